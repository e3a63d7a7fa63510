// Every code sample is type-checked or compiled. Scripts are run too, in Node or in a page, and HTML is opened.
import { transform } from 'esbuild';
import assert from 'node:assert/strict';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, describe, it } from 'node:test';
import { serve as serveFolder } from '../../scripts/serve.mjs';
import { serve, servePage, withPage } from './support/browser.mjs';
import { bundle, compileSvelte, compileVue } from './support/bundle.mjs';
import { apps, elements, evaluate, installed, node, root } from './support/project.mjs';
import { readSamples, withAssertions } from './support/samples.mjs';
import { typeCheck } from './support/type-check.mjs';

const UNCHECKED = ['text', 'sh', 'bash', 'shell', 'console', 'css', 'java', 'rtf', 'http', 'xml', ''];
const NEEDS_A_PAGE = /\b(document|window|customElements)\./;
// These need a framework or a server. collaboration.test.mjs runs the server's sample.
const NEEDS_MORE = /'@angular|'@hocuspocus/;
/** What the samples that run in a page may look for. */
const ELEMENTS = `<!doctype html><editor-toolbar for="pane"></editor-toolbar><text-pane id="pane"></text-pane>
  <editor-pane readonly></editor-pane><text-area></text-area><button>Save</button>`;
const RECORDER = `export const checks = [];
  const assertSample = (actual, expected) => checks.push(structuredClone({ actual, expected }));`;
const INLINE_MODULE = /<script type="module">([^]*?)<\/script>/g;
const SCRIPT_SOURCE = /(<script[^>]* src=")[^"]*\b(editorkit|text-area)\.min\.js/g;

// Names are checked against the classic script, which defines the elements before the page has loaded.
const LOADER = /<script type="module" src="dist\/editorkit\.js"><\/script>/;

// A sample may load the gallery's documents.
const gallery = await serveFolder(join(root, 'demo/samples'), 0);
after(() => gallery.server.close());

const samples = readSamples();
const inLanguage = (...languages) => samples.filter(({ language }) => languages.includes(language));
const classic = (name) => serve(readFileSync(join(installed, `dist/${name}.min.js`)), 'js');

/** Runs in the page: the tags and attributes of ours that are misspelled. */
function unknownNames(known) {
  return [...document.querySelectorAll('*')]
    .filter(({ localName }) => /^(text|editor)-/.test(localName))
    .flatMap((element) => {
      const { localName } = element;
      // The classic script lacks the room, whose attributes the manifest still knows.
      if (!element.matches(':defined, editor-room')) return localName;
      const isGlobal = (name) => name in HTMLElement.prototype || /^(aria-|data-|(class|form|tabindex)$)/.test(name);
      return element.getAttributeNames().filter((name) => !known[localName].includes(name) && !isGlobal(name));
    });
}

async function runInPage(code) {
  const script = await bundle(apps, code);
  await withPage(
    `${gallery.address}manual/index.html`,
    async (page) => {
      await page.setContent(`${ELEMENTS}<base href="${gallery.address}">`);
      const run = async (text) =>
        (await import(URL.createObjectURL(new Blob([text], { type: 'text/javascript' })))).checks;
      for (const { actual, expected } of await page.evaluate(run, script)) assert.deepEqual(actual, expected);
    },
    { mayComplain: true },
  );
}

describe('the manual', () => {
  it('has a current element reference', () => node(root, 'scripts/element-reference.mjs', '--check'));

  it('has samples only in languages that are known here', () => {
    const known = [...UNCHECKED, 'js', 'ts', 'jsx', 'tsx', 'html', 'json', 'vue', 'svelte'];
    assert.deepEqual(
      samples.filter(({ language }) => !known.includes(language)),
      [],
    );
    assert.ok(inLanguage('js', 'ts').length > 0);
  });

  const modules = inLanguage('html').flatMap(({ name, code }) =>
    [...code.matchAll(INLINE_MODULE)].map((match, i) => ({ name: `${name}-${i}`, language: 'js', code: match[1] })),
  );
  // JavaScript has no way to say that a query finds its element, and annotates no parameters.
  for (const [language, group, options] of [
    ['ts', inLanguage('ts', 'tsx'), {}],
    ['js', [...inLanguage('js', 'jsx'), ...modules], { checkJs: true, strictNullChecks: false, noImplicitAny: false }],
  ]) {
    it(`has ${language} samples that type-check`, async () => {
      const folder = join(apps, `${language}-samples`);
      mkdirSync(join(folder, 'dist'), { recursive: true });
      // A page imports the module script by its address.
      writeFileSync(join(folder, 'dist/editorkit.d.ts'), "export * from 'editorkit/dist/editorkit.js';");
      for (const sample of group) writeFileSync(join(folder, `${sample.name}.${sample.language}`), sample.code);
      const shared = { types: ['node'], jsx: 'react-jsx', experimentalDecorators: true, moduleDetection: 'force' };
      assert.deepEqual(await typeCheck(folder, ['*'], { ...shared, ...options }), []);
    });
  }

  const compile = async (code, prelude) => (await transform(withAssertions(code, prelude), { loader: 'ts' })).code;
  for (const { name, code } of inLanguage('js', 'ts').filter(({ code }) => !NEEDS_MORE.test(code))) {
    if (NEEDS_A_PAGE.test(code)) it(`runs ${name} in a page`, async () => runInPage(await compile(code, RECORDER)));
    else it(`runs ${name}`, async () => evaluate(apps, await compile(code)));
  }

  for (const { name, code } of inLanguage('json')) it(`parses ${name}`, () => void JSON.parse(code));
  for (const { name, code } of inLanguage('vue')) it(`compiles ${name}`, () => compileVue(code, `${name}.vue`));
  for (const { name, code } of inLanguage('svelte')) it(`compiles ${name}`, () => compileSvelte(code, 'App.svelte'));

  const known = Object.fromEntries(elements().map((each) => [each.tagName, each.attributes.map(({ name }) => name)]));
  for (const { name, code } of inLanguage('html')) {
    it(`opens ${name}`, () => {
      const own = code
        .replace(INLINE_MODULE, '')
        .replace(LOADER, '')
        .replace(SCRIPT_SOURCE, (_, start, script) => start + classic(script));
      const page = code.match(SCRIPT_SOURCE) ? own : `<script src="${classic('editorkit')}"></script>${own}`;
      const check = async (opened) => assert.deepEqual(await opened.evaluate(unknownNames, known), []);
      // The pages and pictures that samples name are not there.
      return withPage(servePage(page), check, { mayComplain: true });
    });
  }
});
