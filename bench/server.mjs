// Bundles the editors in memory and serves them, one to a page, on localhost.
import { build } from 'esbuild';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { basename, extname } from 'node:path';
import { fileURLToPath } from 'node:url';

export const OURS = 'editorkit';

const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css' };

// The text under the box loads the fonts, so that no editor pays for that.
const pageFor = (name) => `<!doctype html>
<html lang="en"><meta charset="utf-8"><title>${name}</title>
<link rel="stylesheet" href="/${name}.css">
<style>
  body { margin: 0 }
  body, #box :is(.fill, .ql-editor, .cm-scroller) { font: 16px/1.4 var(--family, sans-serif) }
  .plain { --family: monospace }
  #box { width: 800px; height: 600px; overflow: auto }
  .fill { width: 100%; height: 100%; box-sizing: border-box; margin: 0; vertical-align: top }
  .pane { height: 150px; overflow: auto }
</style>
<body spellcheck="false"><div id="box"></div>a <b>b <i>c</i></b> <i>d</i>
<script type="module">window.steps = await import('/steps.js');</script>`;

/** The files of one entry point, as pairs of name and bytes. */
export async function bundle(entry, { minify = true } = {}) {
  const { outputFiles } = await build({
    absWorkingDir: fileURLToPath(new URL('..', import.meta.url)),
    entryPoints: [`bench/${entry}.mjs`],
    outdir: 'served',
    write: false,
    bundle: true,
    minify,
    format: 'esm',
    target: 'es2022',
    conditions: ['editorkit-source', 'production', 'module'],
    define: { 'process.env.NODE_ENV': '"production"' },
    logLevel: 'error',
  });
  return outputFiles.map(({ path, contents }) => [basename(path), Buffer.from(contents)]);
}

export async function startServer(editors, { profile }) {
  const files = new Map(await bundle('page/steps'));
  for (const name of editors) {
    files.set(`${name}.html`, pageFor(name)).set(`${name}.css`, '');
    for (const file of await bundle(`editors/${name}`, { minify: !(profile && name === OURS) })) files.set(...file);
  }
  const server = createServer(({ url }, response) => {
    const body = files.get(url.slice(1));
    if (body === undefined) return response.writeHead(404).end();
    response.writeHead(200, {
      'Content-Type': `${TYPES[extname(url)]}; charset=utf-8`,
      // An isolated page has a finer clock.
      'Cross-Origin-Opener-Policy': 'same-origin',
      'Cross-Origin-Embedder-Policy': 'require-corp',
    });
    response.end(body);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { origin: `http://127.0.0.1:${server.address().port}`, files, close: () => server.close() };
}
