import { once } from 'node:events';
import { createServer } from 'node:http';
import { after } from 'node:test';
import { chromiumOptions, launchChromium } from '../../../scripts/browser.mjs';

const files = new Map([['/favicon.ico', '']]);
const server = createServer(({ url }, response) => {
  const type = url.endsWith('.js') ? 'text/javascript' : 'text/html';
  response.writeHead(files.has(url) ? 200 : 404, { 'content-type': `${type}; charset=utf-8` }).end(files.get(url));
});
await once(server.listen(0, '127.0.0.1'), 'listening');
// Going back must load the page anew, or no form would have to be restored.
const browser = await launchChromium({ args: [...(await chromiumOptions()).args, '--disable-back-forward-cache'] });

after(async () => {
  await browser.close();
  server.close();
});

/** Gives the address that it is served at. */
export function serve(content, extension) {
  const path = `/${files.size}.${extension}`;
  files.set(path, content);
  return `http://127.0.0.1:${server.address().port}${path}`;
}

export const servePage = (body) => serve(`<!doctype html><html lang="en"><title>Check</title><body>${body}`, 'html');

/** Runs `use` on a new page, and fails if the page throws or, unless it may, complains on the console. */
export async function withPage(url, use, { mayComplain = false } = {}) {
  const page = await browser.newPage();
  const faults = [];
  page.on('pageerror', (error) => faults.push(error.stack));
  page.on('console', (message) => !mayComplain && /error|warn/.test(message.type()) && faults.push(message.text()));
  try {
    await page.goto(url);
    await use(page);
  } catch (error) {
    if (!faults.length) throw error;
    faults.push(error.stack);
  } finally {
    await page.close();
  }
  if (faults.length) throw new Error(faults.join('\n'));
}

export const valueOf = (page, selector) => page.$eval(selector, (element) => element.value);

/** Types with real keys, from an offset that the arrow key has reached. */
export async function typeAt(page, selector, offset, text) {
  await page.focus(selector);
  await page.keyboard.press('Home');
  for (let step = 0; step < offset; step++) await page.keyboard.press('ArrowRight');
  await page.keyboard.type(text);
}
