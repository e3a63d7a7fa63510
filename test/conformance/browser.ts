// A browser with the product loaded, and the reference data served beside it on localhost.
import { build } from 'esbuild';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { join, normalize } from 'node:path';
import { launchChromium } from '../../scripts/browser.mjs';

const HOST_PAGE =
  '<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,"><body style="margin: 0"><script src="/bundle.js"></script>';

export async function withBrowser(directory: string, body: (page, origin: string) => Promise<void>): Promise<void> {
  const { outputFiles } = await build({
    stdin: {
      contents: `export * from '../../entries/script-docx.js'; export * from './swing-replay.js';`,
      resolveDir: import.meta.dirname,
    },
    bundle: true,
    write: false,
    globalName: 'editorkit',
    conditions: ['editorkit-source'],
  });
  const own = { '/': ['text/html', HOST_PAGE], '/bundle.js': ['text/javascript', outputFiles[0].text] };
  const server = createServer(async (request, response) => {
    const path = normalize(decodeURIComponent(new URL(request.url, 'http://localhost').pathname));
    const [type, content] = own[path] ?? [
      path.endsWith('.rtf') ? 'text/rtf' : 'text/html',
      await readFile(join(directory, path)).catch(() => null),
    ];
    response.writeHead(content === null ? 404 : 200, { 'Content-Type': type }).end(content ?? '');
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const browser = await launchChromium({ defaultViewport: { width: 900, height: 700 } });
  try {
    const origin = `http://127.0.0.1:${server.address().port}`;
    const page = await browser.newPage();
    // The pages name remote pictures and sheets; nothing but our own server is asked.
    await page.setRequestInterception(true);
    page.on('request', (request) =>
      request.url().startsWith(`${origin}/`) || request.url().startsWith('data:')
        ? request.continue()
        : request.abort(),
    );
    // tsx wraps named functions in this helper, which page.evaluate does not take along.
    await page.evaluateOnNewDocument('globalThis.__name = (value) => value');
    await page.goto(origin);
    await body(page, origin);
  } finally {
    await browser.close();
    server.close();
  }
}
