// Builds the gallery and serves it and its rooms, and nothing else, to this machine alone.
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname, join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { rebuildSite, SITE } from './build-site.mjs';
import { addRooms } from './room-server.mjs';

const DEFAULT_PORT = 8000;
const LAST_PORT = 65535;
const TYPES = {
  '.css': 'text/css; charset=utf-8',
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.json': 'application/json',
  '.map': 'application/json',
  '.rtf': 'application/rtf',
  '.svg': 'image/svg+xml',
};

/** Serves the files that are in `folder` now, on `port` or the next free one. Gives the server and its address. */
export async function serve(folder, port) {
  // An address is only ever looked up in this list, so none can lead out of the folder.
  const paths = new Set(readdirSync(folder, { recursive: true }).map((path) => `/${path.replaceAll(sep, '/')}`));
  const server = createServer(async ({ method, url }, response) => {
    const answer = (status, headers, body) =>
      response.writeHead(status, { 'Content-Type': 'text/plain', 'Cache-Control': 'no-cache', ...headers }).end(body);
    if (method !== 'GET' && method !== 'HEAD') return answer(405, { Allow: 'GET, HEAD' }, 'Method not allowed');
    const path = url.replace(/\?.*/, '').replace(/\/$/, '/index.html');
    if (paths.has(`${path}/index.html`)) return answer(302, { Location: `${path}/` });
    const body = paths.has(path) && (await readFile(join(folder, path)).catch(() => undefined));
    if (!body) return answer(404, {}, 'Not found');
    answer(200, { 'Content-Type': TYPES[extname(path)] ?? 'application/octet-stream' }, body);
  });
  for (; ; port++) {
    try {
      await once(server.listen(port, '127.0.0.1'), 'listening');
      return { server, address: `http://localhost:${server.address().port}/` };
    } catch (error) {
      if (error.code !== 'EADDRINUSE' || port === LAST_PORT) throw error;
    }
  }
}

async function main() {
  const port = process.env.PORT || `${DEFAULT_PORT}`;
  if (!/^\d+$/.test(port) || Number(port) > LAST_PORT)
    throw new Error(`PORT must be a number from 0 to ${LAST_PORT}, not "${port}".`);
  await rebuildSite();
  const { server, address } = await serve(SITE, Number(port));
  addRooms(server, join(SITE, '../.rooms'));
  console.log(`The gallery is at ${address} (Ctrl+C stops it)`);
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  await main().catch((error) => {
    console.error(error.message);
    process.exitCode = 1;
  });
}
