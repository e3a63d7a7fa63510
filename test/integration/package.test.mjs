import { checkPackage, createPackageFromTarballData } from '@arethetypeswrong/core';
import Ajv from 'ajv';
import assert from 'node:assert/strict';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { pathToFileURL } from 'node:url';
import { publint } from 'publint';
import { serve, typeAt, valueOf, withPage } from './support/browser.mjs';
import { bundle } from './support/bundle.mjs';
import { checkInstalled, modulePage } from './support/installed-checks.mjs';
import { elements, evaluate, here, installed, project, readJson, root, tarball } from './support/project.mjs';

const { exports } = readJson(installed, 'package.json');
const entries = Object.keys(exports).filter((name) => exports[name].types);
const tags = elements().map(({ tagName }) => tagName);
const definedIn = (page) => page.evaluate((names) => names.filter((name) => customElements.get(name)), tags);

describe('the packed project', () => {
  const bytes = new Uint8Array(readFileSync(tarball));
  checkInstalled(project);

  it('is clean for publint', async () => {
    assert.deepEqual((await publint({ pack: { tarball: bytes.buffer }, level: 'warning' })).messages, []);
  });

  it('is clean for are-the-types-wrong, as a package of ES modules', async () => {
    const { problems } = await checkPackage(createPackageFromTarballData(bytes), { entrypoints: entries });
    assert.deepEqual(
      problems.filter(({ resolutionKind }) => !['node10', 'node16-cjs'].includes(resolutionKind)),
      [],
    );
  });

  it('holds only the build', () => {
    assert.deepEqual(
      readdirSync(installed)
        .filter((name) => !/^(README\.md|LICENSE|node_modules)$/.test(name))
        .sort(),
      ['custom-elements.json', 'dist', 'package.json'],
    );
  });

  it('has lock files that name no registry', () => {
    for (const folder of [root, here])
      assert.doesNotMatch(readFileSync(join(folder, 'package-lock.json'), 'utf8'), /"resolved"/);
  });

  for (const entry of entries) {
    it(`loads editorkit${entry.slice(1)} in Node, and makes no DOM there`, async () => {
      const main = `const names = Object.keys(await import('editorkit${entry.slice(1)}'));
        console.log(names.length > 0, typeof document, typeof window);`;
      assert.equal(await evaluate(project, main), 'true undefined undefined\n');
    });
  }

  it('lets a deploy script find the module script and its pieces', async () => {
    const names = ['editorkit.js', ...readdirSync(join(installed, 'dist/pieces')).map((name) => `pieces/${name}`)];
    const main = `for (const name of ${JSON.stringify(names)}) console.log(import.meta.resolve('editorkit/dist/' + name))`;
    assert.deepEqual(
      (await evaluate(project, main)).trim().split('\n'),
      names.map((name) => `${pathToFileURL(join(installed, 'dist', name))}`),
    );
  });

  it('refuses imports of its inner files', async () => {
    await assert.rejects(evaluate(project, "import 'editorkit/dist/components/define.js'"), /PATH_NOT_EXPORTED/);
  });
});

describe('a bundler', () => {
  for (const tag of tags) {
    it(`keeps the definition of <${tag}>, and adds no other`, async () => {
      const url = await modulePage(project, `import 'editorkit/${tag}';`, '');
      await withPage(url, async (page) => assert.deepEqual(await definedIn(page), [tag]));
    });
  }

  const pane = String.raw`<editor-pane content-type="text/rtf">{\rtf1 {\b Hi}}</editor-pane>`;
  for (const names of [[''], ['/rtf', '/editor-pane'], ['/editor-pane', '/rtf']]) {
    const source = names.map((name) => `import 'editorkit${name}';`).join(' ');
    it(`keeps the kits with ${source}`, async () => {
      await withPage(await modulePage(project, source, pane), async (page) => {
        const texts = (each) => [each.getText('text/html'), each.getText('application/vnd.editorkit+json')];
        const [html, json] = await page.$eval('editor-pane', texts);
        assert.match(html, /<b>Hi<\/b>/);
        assert.match(json, /"bold": ?true/);
      });
    });
  }

  it('leaves out what is not imported', async () => {
    assert.doesNotMatch(await bundle(project, "import 'editorkit/core'; import 'editorkit/dtd';"), /class/);
    assert.doesNotMatch(
      await bundle(project, "import 'editorkit/text-area';"),
      /text\/rtf|class (StyledDocument|extends StyledDocument)|parse5/,
    );
    assert.doesNotMatch(await bundle(project, "import 'editorkit';"), /node_modules\/(parse5|@exodus)/);
  });
});

describe('the classic scripts, from file:', () => {
  function pageWith(...scripts) {
    const file = join(project, `${scripts.join('+')}.html`);
    const loads = scripts.map((name) => `<script src="node_modules/editorkit/dist/${name}.min.js"></script>`);
    const before = '<script>const globalsBefore = Object.getOwnPropertyNames(window);</script>';
    writeFileSync(file, `<!doctype html>${before}${loads.join('')}<text-area>ad</text-area><text-pane>ad</text-pane>`);
    return `${pathToFileURL(file)}`;
  }
  it('are ASCII, and so mean the same in a page of any encoding', () => {
    for (const name of ['editorkit', 'text-area'])
      assert.ok(
        readFileSync(join(installed, `dist/${name}.min.js`)).every((byte) => byte < 128),
        name,
      );
  });

  // Every copy of Lit shares these two.
  const known = "[...globalsBefore, 'litPropertyMetadata', 'reactiveElementVersions']";
  const newGlobals = (page) => page.evaluate(`Object.getOwnPropertyNames(window).filter((n) => !${known}.includes(n))`);

  for (const scripts of [['editorkit'], ['editorkit', 'editorkit'], ['text-area', 'editorkit']]) {
    it(`edit after loading ${scripts.join(' and ')}`, () =>
      withPage(pageWith(...scripts), async (page) => {
        // Yjs is not in the script.
        assert.deepEqual(
          await definedIn(page),
          tags.filter((tag) => tag !== 'editor-room'),
        );
        assert.deepEqual(await newGlobals(page), ['editorkit']);
        await page.evaluate("document.querySelector('text-pane').document = new editorkit.HtmlDocument()");
        await typeAt(page, 'text-pane', 0, 'bc');
        await typeAt(page, 'text-area', 1, 'bc');
        assert.deepEqual([await valueOf(page, 'text-area'), await valueOf(page, 'text-pane')], ['abcd', '<p>bc</p>']);
      }));
  }

  it('keep every style sheet of a pane through minifying', () =>
    withPage(pageWith('editorkit'), async (page) => {
      const sheets = "document.querySelector('text-pane').shadowRoot.adoptedStyleSheets";
      assert.equal(
        await page.evaluate(`${sheets}.every((sheet) => sheet.cssRules.length) && ${sheets}.length > 2`),
        true,
      );
    }));

  it('give <text-area> alone and no global of ours, however often they are loaded', () =>
    withPage(pageWith('text-area', 'text-area'), async (page) => {
      assert.deepEqual(await newGlobals(page), []);
      assert.deepEqual(await definedIn(page), ['text-area']);
      await typeAt(page, 'text-area', 1, 'bc');
      assert.equal(await valueOf(page, 'text-area'), 'abcd');
    }));

  it('put on the global all that editorkit, /html and /rtf export', async () => {
    const main = `const all = await Promise.all(['', '/html', '/rtf'].map((name) => import('editorkit' + name)));
      console.log(JSON.stringify(Object.keys(Object.assign({}, ...all)).sort()));`;
    const names = JSON.parse(await evaluate(project, main));
    await withPage(pageWith('editorkit'), async (page) =>
      assert.deepEqual(await page.evaluate('Object.keys(editorkit).sort()'), names),
    );
  });
});

describe('Trusted Types', () => {
  const body = '<editor-toolbar for="t"></editor-toolbar><text-pane id="t">ad</text-pane><text-area>ad</text-area>';
  function pageUnder(policies, script) {
    const policy = `default-src 'self'; require-trusted-types-for 'script'; trusted-types ${policies}`;
    const meta = `<meta http-equiv="Content-Security-Policy" content="${policy}">`;
    return serve(`<!doctype html>${meta}<body>${body}<script src="${serve(script, 'js')}"></script>`, 'html');
  }
  const built = (name) => readFileSync(join(installed, `dist/${name}.min.js`), 'utf8');
  const bundled = (source) => bundle(project, source, { format: 'iife' });
  async function findsText(page) {
    await page.$eval('text-area', (area) => area.openFind('d'));
    await page.waitForFunction("document.querySelector('text-area').shadowRoot.querySelector('output').value == '1/1'");
  }
  async function opensForm(page) {
    await page.locator('editor-toolbar >>> [data-item=link]').click();
    await page.waitForSelector('editor-toolbar >>> input[name=url]');
  }

  it('need only our policy for text-area.min.js', () =>
    withPage(pageUnder('editorkit', built('text-area')), findsText));

  for (const [name, script] of [
    ['both classic scripts', () => built('text-area') + built('editorkit')],
    ['bundled imports', () => bundled("import 'editorkit';")],
  ]) {
    it(`need only our policy for ${name}`, async () =>
      withPage(pageUnder('editorkit', await script()), async (page) => (await findsText(page), opensForm(page))));
  }

  it("leave a page's own Lit its policy, and count as no second version of it", async () => {
    const source = `import 'editorkit'; import { html, render } from 'lit';
      render(html\`<h1>\${litHtmlVersions.length}</h1>\`, document.body);`;
    await withPage(pageUnder('editorkit lit-html', await bundled(source)), async (page) => {
      await opensForm(page);
      assert.equal(await page.$eval('h1', (heading) => heading.textContent), '1');
    });
  });
});

describe('the manifest', () => {
  it('fits its schema', () => {
    const ajv = new Ajv({ strict: false });
    const schema = readJson(here, 'node_modules/custom-elements-manifest/schema.json');
    assert.ok(ajv.validate(schema, readJson(installed, 'custom-elements.json')), ajv.errorsText());
  });

  it('describes and types every member', () => {
    const bare = (member) => !member.description || !(member.type ?? member.return?.type);
    assert.deepEqual(
      elements().flatMap(({ members }) => members.filter(bare).map(({ name }) => name)),
      [],
    );
  });

  it('tells the truth about the elements', async () => {
    const compare = ({ tagName, members, attributes }) => {
      const element = document.createElement(tagName);
      // Every HTML element has these, so the manifest does not list them.
      const global = /^(aria-.*|dir|id|title|spellcheck|inputmode|enterkeyhint|autocapitalize|autocorrect)$/;
      const observed = element.constructor.observedAttributes.filter((name) => !global.test(name));
      const names = attributes.map(({ name }) => name);
      return [
        ...members
          .filter(({ kind, name }) => (kind === 'method') !== (typeof element[name] === 'function'))
          .map(({ name }) => name),
        ...members.filter(({ name }) => !(name in element)).map(({ name }) => `${name} is no member`),
        ...observed.filter((name) => !names.includes(name)).map((name) => `${name} is not listed`),
        ...names.filter((name) => !observed.includes(name)).map((name) => `${name} is not observed`),
      ];
    };
    await withPage(await modulePage(project, "import 'editorkit'; import 'editorkit/yjs';", ''), async (page) => {
      const faults = [];
      for (const element of elements())
        for (const fault of await page.evaluate(compare, element)) faults.push(`${element.tagName}: ${fault}`);
      assert.deepEqual(faults, []);
    });
  });
});
