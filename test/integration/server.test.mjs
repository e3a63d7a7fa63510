// A program that only converts loads no view, input or element code: not in Node, and not in a bundle for a server.
import { build } from 'esbuild';
import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { pathToFileURL } from 'node:url';
import { bundle } from './support/bundle.mjs';
import { evaluate, node, project } from './support/project.mjs';

const FOR_A_PAGE = /\/dist\/(core\/(view|input|extensions)|components|vendor)\/|node_modules\/(@lit|lit)[^/]*\//;
/** `editorkit/core` exports the base class `View` and `registerComponent`. Each module holds only that. */
const EXPORTED_BY_CORE = ['core/view/objects/component-registry.js', 'core/view/view.js'];

const CONVERTER = String.raw`
  import { DocxEditorKit } from 'editorkit/docx';
  import { Dtd, validate } from 'editorkit/dtd';
  import { HtmlEditorKit } from 'editorkit/html';
  import { JsonEditorKit } from 'editorkit/json';
  import { MarkdownEditorKit } from 'editorkit/markdown';
  import { metafileToSvg } from 'editorkit/metafile';
  import { htmlParser } from 'editorkit/parse5';
  import { RtfEditorKit } from 'editorkit/rtf';

  const html = new HtmlEditorKit();
  let doc = html.createDefaultDocument();
  html.read('<h1>Plan</h1><ul><li>a <b>bold</b> step</ul><table><tr><th>A<tr><td>1</table>', doc, 0, { parser: htmlParser });
  for (const kit of [new RtfEditorKit(), new JsonEditorKit(), new DocxEditorKit(), new MarkdownEditorKit()]) {
    const bytes = kit.writeBytes(doc);
    kit.read(bytes, (doc = kit.createDefaultDocument()));
  }
  console.log(html.write(doc), [Dtd, validate, metafileToSvg].map((each) => typeof each).join());`;
const CONVERTED = /<(b|strong)>bold<\/\1>[^]*<table[^]*function,function,function/;

const forAPage = (paths) =>
  paths
    .filter((path) => FOR_A_PAGE.test(path))
    .map((path) => path.replace(/^.*\/dist\//, ''))
    .sort();

/** Runs the program, and gives what it printed and the address of each module that Node loaded. */
async function recorded(source) {
  const log = join(project, 'loaded.txt');
  writeFileSync(log, '');
  const hook = `import { appendFileSync } from 'node:fs';
    export const load = (url, context, next) => (appendFileSync(${JSON.stringify(log)}, url + '\\n'), next(url, context));`;
  const moduleOf = (code) => `data:text/javascript,${encodeURIComponent(code)}`;
  const register = `import { register } from 'node:module'; register(${JSON.stringify(moduleOf(hook))});`;
  const printed = await node(project, '--import', moduleOf(register), '--input-type=module', '--eval', source);
  return { printed, loaded: readFileSync(log, 'utf8').split('\n') };
}

describe('a server that converts', () => {
  it('loads no view, input or element code', async () => {
    const { printed, loaded } = await recorded(CONVERTER);
    assert.match(printed, CONVERTED);
    assert.deepEqual(forAPage(loaded), []);
  });

  it('loads, with editorkit/core, only the two modules of views that it exports', async () => {
    const { loaded } = await recorded("import 'editorkit/core';");
    assert.deepEqual(forAPage(loaded), EXPORTED_BY_CORE);
  });

  for (const [name, options] of [
    ['Node', { platform: 'node' }],
    ['a worker', { platform: 'browser', conditions: ['worker'] }],
  ])
    it(`gets none in a bundle for ${name}`, async () => {
      const outfile = join(project, 'converter.mjs');
      const contents = `${CONVERTER} export { createEditorKit, PlainDocument, StyledEditorKit } from 'editorkit/core';`;
      const stdin = { contents, resolveDir: project };
      const { metafile } = await build({ stdin, outfile, bundle: true, format: 'esm', metafile: true, ...options });
      const inputs = Object.values(metafile.outputs)
        .flatMap((output) => Object.keys(output.inputs))
        .map((path) => pathToFileURL(path).href);
      assert.ok(inputs.some((path) => path.endsWith('/dist/core/kits/editor-kit.js')));
      assert.deepEqual(forAPage(inputs), []);
      assert.match(await node(project, outfile), CONVERTED);
    });

  it("gets no reader of HTML with the JSON kit's upgrade of version 1", async () => {
    const code = await bundle(project, "export { JsonEditorKit } from 'editorkit/core';");
    assert.match(code, /rtf\/upgrade\/upgrade\.js/);
    assert.doesNotMatch(code, /formats\/html\/reader\.js/);
  });
});

describe("a kit's view factory in Node", () => {
  const program = (entry, kit) => `import * as core from 'editorkit/core';
    const kit = new core.${kit}();
    const early = kit.viewFactory;
    ${entry ? `await import('${entry}');` : ''}
    globalThis.document = { createElement: (name) => ({ name }) };
    globalThis.Text = class { name = 'text' };
    const run = { kind: 'run', attributes: {} };
    console.log([early, kit.viewFactory].map((factory) => factory.create(run, {}).dom.name).join());`;

  for (const [entry, kit, name] of [
    ['editorkit/editor-pane', 'StyledEditorKit', 'text'],
    ['editorkit/text-pane', 'EditorKit', 'div'],
    ['editorkit/text-area', 'EditorKit', 'div'],
    ['editorkit/text-field', 'EditorKit', 'div'],
  ])
    it(`makes the views of ${kit} with ${entry}, also if it was taken before that import`, async () => {
      assert.equal(await evaluate(project, program(entry, kit)), `${name},${name}\n`);
    });

  it('says what to import if there is no element', async () => {
    await assert.rejects(evaluate(project, program('', 'StyledEditorKit')), /Import editorkit or editorkit\/text-pane/);
  });
});
