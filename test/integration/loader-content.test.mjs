// dist/editorkit.js fetches the code for a kind of content when a document first has it. The judge of what is then
// shown and saved is the classic script, which has all of its code from the start.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { after, describe, it } from 'node:test';
import { inPage, pane, valueIs } from './support/loader-page.mjs';
import { closeBrowser, LOADER, openSite } from './support/loader-site.mjs';
import { root } from './support/project.mjs';

after(closeBrowser);

const VIEWER = '<editor-pane id="p" content-type="text/html" readonly></editor-pane>';
const OPTIONAL = 'sheets forms objects long-html navigation links parts streams input editing tools'.split(' ');
const optionalIn = (pieces) => OPTIONAL.filter((piece) => pieces.includes(piece));
const noteFailures = "addEventListener('editorkiterror', (event) => event.preventDefault())";

/** The DOM and a few computed styles of the content. Slots and groups are numbered as they are made. */
const SHOWN = `[...p.shadowRoot.querySelectorAll('[part=content] *, [part=frameset]')].slice(0, 200).map((each) => {
  const { display, color, textDecorationLine, width } = getComputedStyle(each);
  return [each.cloneNode().outerHTML.replace(/ek-\\d+/g, ''), display, color, textDecorationLine, width].join(' ');
})`;

describe('an untouched pane shows and saves', () => {
  const inserted = '<ins data-editorkit=\'{"trackedInsert":{"author":"Reviewer"}}\'>new</ins>';
  const SAMPLES = {
    'text, lists, pictures and tables': [
      '<h1>a</h1><ol type="i"><li>b</li></ol><p><img src="data:," align="left" alt="c"></p><table><tr><td>d</table>',
      [],
    ],
    'a style sheet': ['<style>p { color: red }</style><p>a</p>', ['sheets']],
    "the body's colours": ['<body text="#008000"><p>a</p></body>', ['sheets']],
    'a form': ['<form><input name="a" value="b"></form>', ['sheets', 'forms', 'navigation', 'links']],
    'tab stops': ['<p style="--tab-stops: 200pt right">a<span style="white-space: pre">\t</span>b</p>', ['objects']],
    'an unknown component': ['<p><object classid="chart">a</object></p>', ['objects']],
    'long HTML': ['<p>Some <b>text</b></p>'.repeat(6000), ['long-html']],
    'a frameset': ['<frameset cols="50%,*"><frame name="a"><frame name="b"></frameset>', ['sheets', 'navigation']],
    'a tracked change': [`<p>old ${inserted}</p>`, ['objects', 'parts'], { isReadLater: true }],
  };
  for (const [name, [html, expected, { isReadLater } = {}]] of Object.entries(SAMPLES))
    it(`${name}, and fetches ${expected.join(', ') || 'nothing'}`, async () => {
      const results = [];
      for (const script of [LOADER, '<script src="/dist/editorkit.min.js"></script>']) {
        const site = await openSite(script + VIEWER);
        try {
          await site.until('p.hasUpdated');
          const saved = "[p.value, p.getText('text/plain')]";
          const atOnce = await site.page.evaluate(`p.value = ${JSON.stringify(html)}; ${saved}`);
          await site.until('p.value && (await p.updateComplete, true)');
          await site.page.evaluate('new Promise(requestAnimationFrame).then(() => new Promise(requestAnimationFrame))');
          const shown = name === 'long HTML' ? [] : await site.page.evaluate(SHOWN);
          results.push({ shown, saved: isReadLater ? await site.page.evaluate(saved) : atOnce });
          if (script === LOADER) assert.deepEqual(optionalIn(site.pieces), expected);
          assert.deepEqual(await site.noteErrors(), []);
        } finally {
          await site.close();
        }
      }
      assert.deepEqual(...results);
    });

  const sample = (name) => readFileSync(`${root}/demo/samples/documents/${name}`);
  for (const [path, content] of Object.entries({
    '/a.rtf': String.raw`{\rtf1\ansi Text\par}`,
    '/a.md': '# Text',
    '/a.docx': sample('proposal.docx'),
  }))
    it(
      `${path} as pages without the code for editing`,
      inPage(
        `<editor-pane id="p" src="${path}" layout="pages" readonly></editor-pane>`,
        async ({ until, pieces }) => {
          await until('p.getPage() && (await p.layoutComplete, p.pageCount)');
          assert.deepEqual(optionalIn(pieces), ['sheets', 'objects', 'navigation', 'parts']);
        },
        { files: { [path]: content } },
      ),
    );

  it(
    'its later rules in a frame too',
    inPage(
      '<iframe id="f" src="/frame.html"></iframe>' + VIEWER,
      async ({ run, until }) => {
        await until("f.contentDocument.querySelector('main')");
        await run(`window.moved = p; f.contentDocument.body.append(p); moved.value = ${JSON.stringify(inserted)}`);
        await until("getComputedStyle(moved.shadowRoot.querySelector('ins')).textDecorationStyle === 'double'");
      },
      { files: { '/frame.html': '<!doctype html><main></main>' } },
    ),
  );
});

describe('before its code has come', () => {
  const files = { '/a.html': '<p><a href="b.html">Next</a></p>', '/b.html': '<p>Second</p>' };

  it(
    'a link is held, and the host page stays',
    inPage(
      '<editor-pane id="p" src="/a.html" readonly></editor-pane>',
      async ({ run, until, click, release }) => {
        await run("window.heard = []; p.addEventListener('hyperlink', ({ detail }) => heard.push(detail.type))");
        await click('#p >>> a');
        release();
        await until("p.getText('text/plain') === 'Second'");
        assert.deepEqual(await run('[heard.slice(0, 2), location.pathname]'), [['entered', 'activated'], '/page.html']);
        assert.deepEqual(await run("p.back().then((went) => [went, p.getText('text/plain')])"), [true, 'Next']);
      },
      { files, held: ['links'] },
    ),
  );

  it(
    'setPage gives way to newer content, and there is no history',
    inPage(
      VIEWER,
      async ({ run, release }) => {
        await run("window.page = p.setPage('/a.html').catch((error) => error.name); p.setText('newer')");
        assert.deepEqual(await run('p.back().then((went) => [went, p.canGoBack, p.canGoForward])'), [
          false,
          false,
          false,
        ]);
        release();
        assert.deepEqual(await run('page.then((result) => [result, p.value])'), ['AbortError', 'newer']);
      },
      { files, held: ['navigation'] },
    ),
  );

  it(
    'a failed fetch rejects setPage, and `src` is loaded by a later try',
    inPage(
      VIEWER,
      async ({ run, until, failing }) => {
        await run(noteFailures);
        assert.match(await run("p.setPage('/a.html').catch((error) => error.message)"), /could not be fetched/);
        assert.equal(await run('loadErrors.length'), 1);
        await run("p.src = '/b.html'");
        failing.clear();
        await until("p.getText('text/plain') === 'Second'");
      },
      { files, failing: ['navigation'] },
    ),
  );

  it(
    'a page whose style sheets cannot be applied is shown without them, and then with them',
    inPage(
      VIEWER,
      async ({ run, until, failing }) => {
        const style = (selector) => `getComputedStyle(p.shadowRoot.querySelector('${selector}'))`;
        await run(`${noteFailures}; p.value = '<style>p { color: red }</style><p>a</p>'`);
        await until(`${style('[part=viewport]')}.opacity === '1' && ${style('p')}`);
        failing.clear();
        await until(`${style('p')}.color === 'rgb(255, 0, 0)'`);
      },
      { failing: ['sheets'] },
    ),
  );

  it(
    'the attribute of a part is refused, and the document stays as it was',
    inPage(pane('<p>a</p>'), async ({ run, until }) => {
      const edit = 'p.document.setParagraphAttributes(0, 1, { keepWithNext: true })';
      assert.match(await run(`try { ${edit} } catch (error) { \`\${error}\` }`), /^NotLoadedError.*load\('parts'\)/);
      await until(valueIs('<p>a</p>'));
      assert.match(await run(`load('parts').then(() => (${edit}, p.value))`), /break-after: avoid/);
    }),
  );

  it(
    "the toolbar's count of words comes without a touch",
    inPage('<editor-toolbar id="t" for="p" items="word-count"></editor-toolbar>' + pane('one two'), ({ until }) =>
      until("t.shadowRoot.querySelector('button').textContent.includes('2 words')"),
    ),
  );

  it(
    'Markdown has its own actions, which are held like any others',
    inPage('<text-pane id="p" content-type="text/markdown">one</text-pane>', async ({ run, until, pieces }) => {
      await until("p.actions['quote-alert']");
      const names = 'Object.keys(p.actions).sort()';
      const before = await run(names);
      assert.ok(!pieces.includes('editing') && !before.includes('underline'));
      await run("p.select(0, 3); p.actions.bold.run(); p.select(3, 3); p.actions['insert-break'].run()");
      await until("p.value.startsWith('**one**') && p.document.length === 4");
      assert.deepEqual(await run(names), before);
    }),
  );
});
