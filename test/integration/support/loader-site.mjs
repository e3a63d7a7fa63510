// Serves the built dist/ and pages of a test's own, under the documented policy. It can delay and fail the loader's files.
import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname } from 'node:path';
import { newPage } from './engines.mjs';
import { installed } from './project.mjs';

export const LOADER = '<script type="module" src="/dist/editorkit.js"></script>';

const POLICY = "default-src 'self'; img-src 'self' data:; require-trusted-types-for 'script'; trusted-types editorkit";
const TYPES = { '.js': 'text/javascript', '.html': 'text/html', '.xhtml': 'application/xhtml+xml' };

const pieceOf = (path) => /^\/dist\/pieces\/(.+)-\w+\.js$/.exec(path)?.[1];

export { closeBrowser } from './engines.mjs';

export const { ENGINE = 'chromium' } = process.env;

/** Runs in each page, before anything else. */
function probe() {
  const errors = (window.pageErrors = []);
  addEventListener('error', ({ error, message }) => errors.push(error?.message ?? message));
  addEventListener('unhandledrejection', ({ reason }) => errors.push(reason?.message ?? `${reason}`));
  addEventListener('securitypolicyviolation', ({ violatedDirective }) => errors.push(violatedDirective));
  addEventListener('loaderror', ({ detail }) => (window.loadErrors ??= []).push(detail.error.message), true);
  window.load = async (...names) => (await import('/dist/editorkit.js')).load(...names);
  /** Each ` >>> ` in the selector enters a shadow root. */
  window.middleOf = (selector) => {
    const element = selector.split(' >>> ').reduce((at, part) => (at.shadowRoot ?? at).querySelector(part), document);
    const { x, y, width, height } = element.getBoundingClientRect();
    return width && [x + width / 2, y + height / 2];
  };
}

/**
 * Opens a page with this body. `files` are served beside it. The pieces in `held` wait for `release`, and those in
 * `failing` are answered with an error for as long as they are in that set.
 */
export async function openSite(body, { files = {}, held = [], failing = [], engine = ENGINE } = {}) {
  const site = { scripts: new Map(), pieces: [], errors: [], failing: new Set(failing) };
  const gates = new Map();
  for (const name of held) {
    const gate = {};
    gates.set(name, Object.assign(gate, { opened: new Promise((open) => (gate.open = open)) }));
  }
  site.release = (...names) => (names.length ? names : held).forEach((name) => gates.get(name).open());
  files = {
    '/page.html': `<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,"><script src="/probe.js"></script><body>${body}`,
    '/probe.js': `(${probe})()`,
    ...files,
  };
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url, 'http://localhost');
    const piece = pieceOf(pathname);
    if (piece) site.pieces.push(piece);
    await gates.get(piece)?.opened;
    const isBuilt = pathname.startsWith('/dist/') && existsSync(installed + pathname);
    const content = files[pathname] ?? (isBuilt ? readFileSync(installed + pathname) : undefined);
    if (content === undefined || site.failing.has(piece)) return response.writeHead(content ? 503 : 404).end();
    if (isBuilt) site.scripts.set(piece ?? pathname.slice('/dist/'.length), content);
    const type = TYPES[extname(pathname)] ?? 'application/octet-stream';
    response.writeHead(200, { 'content-type': type, 'content-security-policy': POLICY }).end(content);
  });
  // A test that fails before it closes the site must not keep the process alive.
  server.unref();
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const page = (site.page = await newPage(engine));
  await page.goto(`http://127.0.0.1:${server.address().port}/page.html`);
  /** Brings `errors` up to date, and gives it. */
  site.noteErrors = async () => (site.errors.push(...(await page.evaluate('pageErrors.splice(0)'))), site.errors);
  /** Waits until the expression is true, which it need not be able to evaluate before. */
  site.until = async (expression) => {
    const holds = () => page.evaluate(`(async () => !!(${expression}))().catch(() => false)`);
    for (const end = Date.now() + 20_000; !(await holds()); await new Promise((resolve) => setTimeout(resolve, 20)))
      if (Date.now() > end)
        throw new Error(
          `Never true: ${expression}\n${await page.evaluate('window.p?.value')}\n${(await site.noteErrors()).join('\n')}`,
        );
  };
  site.click = async (selector) => {
    const middle = `middleOf(${JSON.stringify(selector)})`;
    await site.until(middle);
    await page.mouse.click(...(await page.evaluate(middle)));
  };
  site.close = async () => {
    await page.close();
    server.closeAllConnections();
    server.close();
  };
  return site;
}
