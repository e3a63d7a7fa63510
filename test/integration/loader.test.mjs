// dist/editorkit.js as it is built, under the documented Content Security Policy.
// It runs in Chromium, or in the ENGINE `firefox` or `webkit`.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { after, describe, it } from 'node:test';
import { caretAt, chord, copy, inPage, pane, valueIs } from './support/loader-page.mjs';
import { closeBrowser, ENGINE, LOADER, openSite } from './support/loader-site.mjs';
import { installed, root } from './support/project.mjs';

after(closeBrowser);

const TOOLBAR = '<editor-toolbar id="t" for="p"></editor-toolbar>';
const RTF = String.raw`{\rtf1\ansi {\b Bold} text\par}`;
const XHTML = '<?xml version="1.0"?><html xmlns="http://www.w3.org/1999/xhtml"><body><p><b/>after</p></body></html>';
const NOTE = String.raw`{\rtf1\ansi Body{\super\chftn{\footnote {\super\chftn} The note.}}\par}`;

describe('finding elements', () => {
  it(
    'fetches nothing for a page without them, and finds those that come later',
    inPage('', async ({ run, until, pieces }) => {
      await run("import('/dist/editorkit.js').then(() => {})");
      assert.deepEqual(pieces, []);
      await run(`const area = Object.assign(document.createElement('text-area'), { id: 'p', value: 'early', readOnly: true });
      document.body.appendChild(document.createElement('div')).append(area)`);
      await until("p.document?.getText(0, 5) === 'early' && p.hasAttribute('readonly')");
      assert.ok(!pieces.includes('pane'), `${pieces}`);
    }),
  );

  it(
    'looks in open shadow roots, also those that come with a later class',
    inPage('<late-host></late-host>', async ({ run, until }) => {
      await run(`const host = document.createElement('div');
      host.attachShadow({ mode: 'open' });
      document.body.append(host);
      setTimeout(() => host.shadowRoot.append(document.createElement('text-field')))`);
      await until("customElements.get('text-field')");
      await run(`customElements.define('late-host', class extends HTMLElement {
      shadow = this.attachShadow({ mode: 'open' }).append(document.createElement('editor-pane'));
    })`);
      await until("customElements.get('editor-pane')");
    }),
  );

  it(
    'holds properties that were set before the class came',
    inPage('', async ({ run, until }) => {
      await run(`document.body.append(Object.assign(document.createElement('editor-pane'),
      { id: 'p', contentType: 'text/rtf', value: ${JSON.stringify(RTF)}, extensions: [{ actions: { own: { run() {} } } }] }))`);
      await until("p.actions.own && p.getText('text/plain') === 'Bold text'");
    }),
  );

  it(
    'gives by `load` all that the classic script has',
    inPage('<script src="/dist/editorkit.min.js"></script>', async ({ run }) => {
      assert.deepEqual(
        await run("load('all').then((all) => Object.keys(all).sort())"),
        await run('Object.keys(editorkit).sort()'),
      );
      assert.match(
        await run("load('nothing').catch((error) => error.message)"),
        /nothing to load by the name "nothing"/,
      );
    }),
  );

  const names = readdirSync(`${installed}/dist/pieces`).flatMap((file) => /^(.+)-\w+\.js$/.exec(file)?.[1] ?? []);
  it(
    'runs every piece',
    inPage(pane('text'), ({ run }) => run(`load(...${JSON.stringify(names)}).then(() => {})`)),
  );
});

describe('a pane that nobody has touched', () => {
  it(
    'answers the common calls at once',
    inPage(pane('<h1 id="a">One</h1><ol><li>two</li></ol>'), async ({ run, pieces }) => {
      const before = [...pieces];
      const results = await run(`p.value = '<p>one two</p>';
      p.document.insertString(0, 'a ');
      p.select(2, 5);
      p.setCharacterAttributes({ bold: true });
      [p.value, p.getText('text/plain'), p.findAll('two').length, p.getSelectedText(), p.getBlob().size, p.getChanges(),
        p.getComments(), p.activeStory, p.replaceAll('two', '2'), p.undo(), p.modelToView(1).height > 0]`);
      assert.deepEqual(results, ['<p>a <b>one</b> two</p>', 'a one two', 1, 'one', 23, [], [], null, 1, true, true]);
      assert.deepEqual(pieces, before);
    }),
  );

  it(
    'has the names of all actions',
    inPage(pane('text'), async ({ run }) => {
      const names = 'Object.keys(p.actions).sort()';
      assert.deepEqual(await run(names), await run(`load('editing').then(() => ${names})`));
    }),
  );

  it(
    'runs actions and insertions in order when their code has come',
    inPage(pane('<p>one two</p>'), async ({ run, until }) => {
      await run(
        "p.select(0, 3); p.actions.bold.run(); p.select(4, 7); p.replaceSelection('2'); p.replaceSelection('!'); p.select(0, 0)",
      );
      await until(`${valueIs('<p><b>one</b> 2!</p>')} && p.selectionEnd === 0`);
    }),
  );

  it(
    'says what to wait for where a call cannot, and changes nothing',
    inPage(pane('<p id="a">one</p>'), async ({ run }) => {
      const edit = "p.document.setInnerHTML(p.document.getElement('a'), 'two')";
      assert.match(
        await run(`(async () => ${edit})().catch((error) => \`\${error} \${p.value}\`)`),
        /^NotLoadedError.*load\('html'\).*>one</,
      );
      assert.equal(await run(`load('html').then(() => (${edit}, p.value))`), '<p id="a">two</p>');
    }),
  );

  it(
    'refuses an edit that it cannot track yet',
    inPage(pane('<p>one</p>'), async ({ run, noteErrors }) => {
      assert.equal(await run("p.trackChanges = true; p.replaceAll('one', '1'); p.value"), '<p>one</p>');
      assert.match((await noteErrors()).splice(0).join(), /load\('editing'\)/);
      assert.equal(await run("load('editing').then(() => (p.replaceAll('one', '1'), p.getChanges().length))"), 2);
    }),
  );

  it(
    'cuts by `cut`',
    inPage(pane('<p>one</p>'), async ({ run, until, click, keys }) => {
      await run(
        `document.body.appendChild(document.createElement('button')).onclick = () => (p.select(0, 2), p.cut())`,
      );
      await click('button');
      await until(valueIs('<p>e</p>'));
      await run(caretAt(1));
      await chord(keys, 'v');
      // WebKit adds styles to the HTML that its asynchronous clipboard is given.
      await until("p.getText('text/plain') === 'eon'");
    }),
  );

  it(
    'draws decorations',
    inPage(pane('one'), async ({ run, until }) => {
      await run("p.extensions = [{ decorations: () => [{ from: 0, to: 1, class: 'marked' }] }]");
      await until("p.shadowRoot.querySelector('.marked')");
    }),
  );

  it('shows and saves the samples as the complete script does', async () => {
    const folder = `${root}/demo/samples/`;
    const paths = readdirSync(folder, { recursive: true }).filter((path) => /\.(html|rtf|txt|ekjson)$/.test(path));
    const files = Object.fromEntries(paths.map((path) => [`/${path}`, readFileSync(folder + path)]));
    const results = [];
    for (const script of [LOADER, '<script src="/dist/editorkit.min.js"></script>']) {
      const site = await openSite(`${script}<editor-pane id="p" readonly></editor-pane>`, { files });
      await site.until('p.hasUpdated');
      // HTML first, so that it meets as little code as it can.
      const inOrder = paths.toSorted((a, b) => b.endsWith('.html') - a.endsWith('.html'));
      const show = (path) => `p.setPage('/${path}').then(() => p.updateComplete).then(() =>
        [p.getText('text/html'), p.shadowRoot.querySelector('[part=content]').textContent].join().replaceAll(location.port, ''))`;
      results.push([]);
      for (const path of inOrder) results.at(-1).push([path, await site.page.evaluate(show(path))]);
      assert.deepEqual(await site.noteErrors(), []);
      await site.close();
    }
    assert.ok(paths.length > 5);
    assert.deepEqual(...results);
  });
});

describe('content that needs more code', () => {
  it(
    'is read by setText when that has come, unless other content is first',
    inPage(
      pane('old'),
      async ({ run, until, release }) => {
        await run(`p.setText(${JSON.stringify(XHTML)}); p.setText('new')`);
        release();
        assert.equal(await run("load('xhtml').then(() => p.value)"), 'new');
        await run(`p.setText(${JSON.stringify('<p>a<sup data-editorkit=\'{"flowBreak":"page"}\'></sup></p>')})`);
        await until("p.document.getText(0, 1) === 'a'");
      },
      { held: ['xhtml'] },
    ),
  );

  for (const [name, call] of [
    ['read of a string', `p.read(${JSON.stringify(XHTML)})`],
    ['read of a stream', `p.read(new Blob([${JSON.stringify(XHTML)}]).stream())`],
    ['setPage', "p.setPage('/a.xhtml')"],
  ])
    it(
      `is waited for by ${name}`,
      inPage(
        pane(''),
        async ({ run }) => {
          assert.match(await run(`${call}.then(() => p.value)`), /<b><\/b>after/);
        },
        { files: { '/a.xhtml': XHTML } },
      ),
    );

  it(
    'shows notes, and opens one at a click',
    inPage(pane('', 'readonly'), async ({ run, until, click, pieces }) => {
      await run(`p.read(new File([${JSON.stringify(NOTE)}], 'a.rtf')).then(() => {})`);
      await click('#p >>> ek-note-ref');
      await until("p.activeStory.kind === 'footnote'");
      assert.ok(!pieces.includes('editing'), `${pieces}`);
    }),
  );

  for (const name of ['handbook.md', 'letter.rtf', 'proposal.docx'])
    it(
      `shows ${name} in a read-only pane without the code for editing`,
      inPage(
        `<editor-pane id="p" readonly src="/${name}"></editor-pane>`,
        async ({ run, until, pieces }) => {
          await until('p.getPage()');
          assert.ok(
            await run(
              "p.updateComplete.then(() => p.shadowRoot.querySelector('[part=content]').textContent.length > 100)",
            ),
          );
          assert.ok(!pieces.includes('editing'), `${pieces}`);
        },
        { files: { [`/${name}`]: readFileSync(`${root}/demo/samples/documents/${name}`) } },
      ),
    );

  it(
    'upgrades stored JSON of version 1, by the kit that wrote its data',
    inPage(pane('', 'content-type="application/vnd.editorkit+json"'), async ({ run, until }) => {
      const object = {
        placeholder: { kind: 'note', label: '1' },
        rtfObject: { rtf: String.raw`{\footnote Old note}` },
      };
      const runs = [{ text: 'Body' }, { text: '\ufffc', attributes: object }];
      const file = { format: 'editorkit', version: 1, root: { name: 'body', children: [{ name: 'p', runs }] } };
      await run(`p.value = ${JSON.stringify(JSON.stringify(file))}`);
      await until("p.document.stories[0].kind === 'footnote'");
    }),
  );

  it(
    'lays out pages, and saves and opens a Word file',
    inPage(pane('<p>one</p>', 'layout="pages"'), async ({ run }) => {
      assert.equal(await run('p.layoutComplete.then(() => p.pageCount)'), 1);
      const type = 'application/vnd.openxmlformats-officedocument.wordprocessingml.document';
      const reopen = `load('docx').then(() => p.read(new File([p.getBlob('${type}')], 'a.docx')))`;
      assert.deepEqual(await run(`${reopen}.then(() => [p.contentType, p.getText('text/plain')])`), [type, 'one']);
    }),
  );

  it(
    'detects a legacy encoding',
    inPage('<text-area id="p"></text-area>', async ({ run }) => {
      const text = 'это простой русский текст который достаточно длинный чтобы узнать его кодировку';
      const bytes = [...text].map((letter) => (letter === ' ' ? 32 : letter.charCodeAt(0) - 0x350));
      assert.equal(await run(`p.read(new Uint8Array([${bytes}])).then(() => p.value)`), text);
    }),
  );
});

describe('input that comes before its code', () => {
  const early = (body, test) => inPage(body, test, { held: ['editing'] });

  it(
    'is typed in order, with shortcuts and moves, and the page hears of it once',
    early(pane('<p>ad</p>'), async ({ run, until, keys, release }) => {
      await run(
        `window.heard = []; for (const type of ['beforeinput', 'input']) addEventListener(type, (event) => event.data === 'b' && heard.push(type)); ${caretAt(1)}`,
      );
      await keys.type('cx');
      await keys.press('Backspace');
      await keys.press('ArrowLeft');
      await keys.type('b');
      await keys.press('End');
      await keys.press('Enter');
      await chord(keys, 'b');
      await keys.type('e');
      assert.equal(await run('p.value'), '<p>ad</p>');
      release();
      await until(valueIs('<p>abcd</p><p><b>e</b></p>'));
      await keys.type('f');
      assert.deepEqual(await run('[p.value, heard]'), ['<p>abcd</p><p><b>ef</b></p>', ['beforeinput', 'input']]);
    }),
  );

  it(
    'goes where the caret was at each key',
    early(pane('<p>one</p><p>two</p>'), async ({ run, until, keys, page, release }) => {
      await run(caretAt(0));
      await keys.type('12');
      const [x, y] = await run('(({ x, y }) => [x + 30, y + 5])(p.modelToView(7))');
      await page.mouse.click(x, y);
      await keys.type('34');
      release();
      await until(valueIs('<p>12one</p><p>two34</p>'));
    }),
  );

  it(
    'is pasted with its formats',
    early(pane('<p>ac</p>'), async (site) => {
      await copy(site, { 'text/html': '<i>b</i>', 'text/plain': 'b' });
      await site.run(caretAt(1));
      await chord(site.keys, 'v');
      site.release();
      await site.until(valueIs('<p>a<i>b</i>c</p>'));
    }),
  );

  it(
    'waits for the kit of what is pasted, and so do the keys after it',
    inPage(
      pane(''),
      async (site) => {
        await site.run(`load('editing').then(() => { ${caretAt(0)} })`);
        // Chromium gives a real paste no RTF that a script has copied.
        await site.run(`const clipboardData = new DataTransfer();
      clipboardData.setData('text/rtf', ${JSON.stringify(RTF)});
      const paste = new ClipboardEvent('paste', { bubbles: true, cancelable: true, composed: true });
      // Firefox ignores the option of that name.
      Object.defineProperty(paste, 'clipboardData', { value: clipboardData });
      p.shadowRoot.querySelector('[part=content]').dispatchEvent(paste)`);
        await site.keys.type('!');
        site.release();
        await site.until("p.getText('text/plain').replace('\\n', '') === 'Bold text!' && p.value.includes('<b>')");
      },
      { held: ['rtf'] },
    ),
  );

  it(
    'takes a composition once, also if the code comes in the middle',
    { skip: ENGINE !== 'chromium' && "It needs Chromium's protocol." },
    early(pane('<p>ab</p>'), async ({ run, until, page, release, scripts }) => {
      const session = await page.createCDPSession();
      const compose = (text) => session.send('Input.imeSetComposition', { text, selectionStart: 1, selectionEnd: 1 });
      await run(caretAt(1));
      await compose('に');
      await session.send('Input.insertText', { text: '日' });
      await compose('ほ');
      release();
      await until("performance.getEntriesByType('resource').some(({ name }) => name.includes('/editing-'))");
      assert.ok(scripts.has('editing'));
      await compose('ほん');
      await session.send('Input.insertText', { text: '本' });
      await until(
        `${valueIs('<p>a日本b</p>')} && p.shadowRoot.querySelector('p').textContent === 'a日本b' && p.caretPosition === 3`,
      );
    }),
  );

  it(
    'keeps a press on the toolbar in its place among the keys',
    early(TOOLBAR + pane('<p>a</p>'), async ({ run, until, keys, click, release }) => {
      await run(caretAt(1));
      await keys.type('b');
      await click('#t >>> [data-item=italic]');
      await keys.type('c');
      await click('#t >>> [data-item=block]');
      release();
      await until(`${valueIs('<p>ab<i>c</i></p>')} && t.shadowRoot.querySelector('[role=menu]')`);
    }),
  );

  it(
    'is in the form that is sent meanwhile, and `change` comes before that',
    early(
      `<form id="f">${pane('<p>a</p>', 'name="n"')}<button id="b">Send</button></form>`,
      async ({ run, until, keys, click, release }) => {
        await run(`window.heard = [];
      f.addEventListener('change', () => heard.push('change'));
      f.addEventListener('submit', (event) => (event.preventDefault(), heard.push(event.submitter.id + new FormData(f).get('n'))));
      ${caretAt(1)}`);
        await keys.type('bc');
        await click('#b');
        release();
        await until('heard.length > 1');
        assert.deepEqual(await run('heard'), ['change', 'b<p>abc</p>']);
      },
    ),
  );

  it(
    'goes on in the next cell after Tab, and leaves the pane after Escape and Tab',
    early(
      `${pane('<table><tr><td>a</td><td></td></tr></table>')}<input id="next">`,
      async ({ run, until, keys, release }) => {
        await run(caretAt(1));
        for (const key of ['Tab', 'b', 'Escape', 'Tab']) await keys.press(key);
        assert.equal(await run('document.activeElement.id'), 'next');
        release();
        await until("p.value.includes('<td>a</td><td>b</td>')");
      },
    ),
  );

  it(
    'opens a form of the toolbar when its action has come',
    early(TOOLBAR + pane('<p><a href="#a">one</a></p>'), async ({ run, until, click, release }) => {
      await run(`load('tools').then(() => { ${caretAt(1)} })`);
      await click('#t >>> [data-item=link]');
      release();
      await until("t.shadowRoot.querySelector('input[name=url]').value === '#a'");
    }),
  );

  it(
    'is dropped with the content that it was meant for',
    early(pane('<p>a</p>'), async ({ run, keys, release }) => {
      await run(caretAt(1));
      await keys.type('b');
      await run("p.setText('<p>other</p>')");
      release();
      assert.equal(await run("load('editing').then(() => p.updateComplete).then(() => p.value)"), '<p>other</p>');
    }),
  );

  it(
    'works in plain text, and the find bar opens',
    inPage(
      '<editor-pane id="p">b</editor-pane>',
      async ({ run, until, keys, release }) => {
        await run(caretAt(0));
        await keys.type('a');
        release();
        await until(valueIs('ab'));
        await run("p.openFind('b')");
        await until("p.shadowRoot.querySelector('output').value === '1/1'");
      },
      { held: ['input'] },
    ),
  );

  it(
    'is copied from a read-only pane without the code for editing',
    inPage(pane('<p><b>one</b></p>', 'readonly'), async ({ run, until, keys, click, pieces }) => {
      await click('#p');
      // Until the click has brought its code, the browser copies the selection by itself.
      await until("performance.getEntriesByType('resource').some(({ name }) => name.includes('/copying-'))");
      await run("load('copying').then(() => {})");
      await chord(keys, 'a');
      await until('p.selectionEnd === 3');
      await run("addEventListener('copy', (event) => setTimeout(() => (window.own = event.defaultPrevented)))");
      await chord(keys, 'c');
      await until('window.own');
      assert.ok(!pieces.includes('editing'), `${pieces}`);
    }),
  );
});

describe('a failed fetch', () => {
  const noteFailures =
    "addEventListener('editorkiterror', (event) => { event.preventDefault(); window.failed = event.detail.piece })";

  it(
    'is an error in the console, and the element comes by a later try',
    inPage(
      pane('one'),
      async ({ until, failing, noteErrors }) => {
        await until("performance.getEntriesByType('resource').some(({ name }) => name.includes('?try=2'))");
        failing.clear();
        await until(valueIs('one'));
        assert.match((await noteErrors()).splice(0)[0], /The code for "element" could not be fetched from http/);
      },
      { failing: ['element'], undefinedAtFirst: true },
    ),
  );

  it(
    'is an event, rejects `load`, and loses no key',
    inPage(
      pane('<p>a</p>'),
      async ({ run, until, keys, failing }) => {
        await run(`${noteFailures}; ${caretAt(1)}`);
        await keys.type('b');
        assert.match(await run("load('editing').catch((error) => error.message)"), /"parts" could not be fetched/);
        assert.equal(await run('failed'), 'parts');
        failing.clear();
        await keys.type('c');
        await until(valueIs('<p>abc</p>'));
      },
      { failing: ['parts'] },
    ),
  );

  it(
    'of the kit for `src` is a load error, and the file is shown when the kit has come',
    inPage(
      '<editor-pane id="p" readonly src="/a.rtf"></editor-pane>',
      async ({ until, failing, noteErrors }) => {
        await until('loadErrors.length');
        failing.clear();
        await until("p.getText('text/plain') === 'Bold text'");
        for (const error of (await noteErrors()).splice(0)) assert.match(error, /"rtf" could not be fetched/);
      },
      { failing: ['rtf'], files: { '/a.rtf': RTF } },
    ),
  );

  it(
    'of a kit keeps the source, which is read when the kit has come',
    inPage(
      pane(''),
      async ({ run, until, failing }) => {
        await run(`${noteFailures}; p.contentType = 'text/rtf'; p.value = ${JSON.stringify(RTF)}`);
        await until('loadErrors.length');
        failing.clear();
        await until("p.contentType === 'text/rtf' && p.getText('text/plain') === 'Bold text'");
      },
      { failing: ['rtf'] },
    ),
  );
});
