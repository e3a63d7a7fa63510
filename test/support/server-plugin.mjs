// What the browser tests need from the server: pages that redirect, stall or break, and input methods.
import { PassThrough } from 'node:stream';

const hits = new Map();
const served = new Map();
/** For each page that has been sent in part, what sends the `rest`, or breaks the connection if that is null. */
const held = new Map();

/** Answers /served/PATH as a test has asked with the `serve` command. */
export async function servedPages(context, next) {
  if (!context.path.startsWith('/served/')) return next();
  hits.set(context.path, (hits.get(context.path) ?? 0) + 1);
  const {
    body = '',
    bytes,
    type = 'text/html; charset=utf-8',
    status = 200,
    redirect,
    rest,
    echo,
  } = served.get(context.path) ?? { status: 404 };
  context.set('Cache-Control', 'no-store');
  if (redirect) return context.redirect(redirect);
  context.status = status;
  if (echo) {
    const posted = Buffer.concat(await context.req.toArray());
    context.body =
      echo === 'exactly'
        ? JSON.stringify([context.method, context.url, context.request.type, posted.toString('latin1')])
        : `${context.method} ${context.querystring}${posted}`;
    context.type = 'text/plain';
    return;
  }
  // Past the development server's own handling of HTML.
  context.respond = false;
  context.res.writeHead(status, { 'Cache-Control': 'no-store', ...(type && { 'Content-Type': type }) });
  const stream = new PassThrough();
  stream.pipe(context.res);
  stream.write(bytes ? Buffer.from(bytes) : body);
  if (rest === undefined) stream.end();
  else held.set(context.path, () => (rest === null ? context.res.destroy() : stream.end(rest)));
}

const protocols = new WeakMap();

export const commandsPlugin = {
  name: 'editorkit-commands',
  async executeCommand({ command, payload, session }) {
    if (command === 'serve') {
      for (const [path, page] of Object.entries(payload)) {
        served.set(`/served/${path}`, typeof page === 'string' ? { body: page } : page);
        hits.delete(`/served/${path}`);
      }
      return true;
    }
    if (command === 'release') {
      held.get(`/served/${payload}`)();
      return true;
    }
    if (command === 'hits') return { count: hits.get(`/served/${payload}`) ?? 0 };
    if (command !== 'devtools') return undefined;
    const page = session.browser.getPage(session.id);
    if (!protocols.has(page)) protocols.set(page, await page.createCDPSession());
    return { result: await protocols.get(page).send(payload.method, payload.parameters) };
  },
};
