// What an import does lasts for the process, so each case has one of its own.
import { deepStrictEqual } from 'node:assert';
import { execFileSync } from 'node:child_process';
import { it } from 'node:test';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';

function readWith(module: string): unknown {
  const contents = `
    import { JsonEditorKit } from '../../../${module}';
    import stored from '../rtf/version-1.json';
    const kit = new JsonEditorKit();
    const doc = kit.createDefaultDocument();
    const { diagnostics } = kit.read(JSON.stringify(stored.notes), doc);
    console.log(JSON.stringify([doc.stories.some(({ kind }) => kind === 'footnote'), diagnostics.map(({ code }) => code)]));`;
  const stdin = { contents, resolveDir: fileURLToPath(new URL('.', import.meta.url)) };
  const [{ text }] = buildSync({
    stdin,
    bundle: true,
    write: false,
    platform: 'node',
    conditions: ['editorkit-source'],
  }).outputFiles;
  return JSON.parse(execFileSync(process.execPath, { input: text, encoding: 'utf8' }));
}

for (const entry of ['core', 'json'])
  it(`editorkit/${entry} alone turns the raw notes of version 1 into stories`, () =>
    deepStrictEqual(readWith(`entries/${entry}.js`), [true, []]));

it('the kit that a pane has by itself says that it leaves them raw', () =>
  deepStrictEqual(readWith('core/kits/json-editor-kit.js'), [false, ['not-upgraded']]));
