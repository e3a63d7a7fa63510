// The gallery's Hocuspocus. It asks for no token, so it takes connections only from the gallery's own pages.
import { Database } from '@hocuspocus/extension-database';
import { Server } from '@hocuspocus/server';
import { createHash } from 'node:crypto';
import { mkdir, readFile, rename, writeFile } from 'node:fs/promises';
import { join } from 'node:path';

const isOwnPage = ({ host = '', origin }) => /^(localhost|127\.0\.0\.1):\d+$/.test(host) && origin === `http://${host}`;

/** Serves rooms at any path of `server` that ends in /rooms, and stores each as a file in `folder`. */
export function addRooms(server, folder) {
  const fileOf = (room) => join(folder, createHash('sha256').update(room).digest('hex'));
  const storage = new Database({
    fetch: ({ documentName }) =>
      readFile(fileOf(documentName)).catch((error) => (error.code === 'ENOENT' ? null : Promise.reject(error))),
    async store({ documentName, state }) {
      await mkdir(folder, { recursive: true });
      await writeFile(`${fileOf(documentName)}.new`, state);
      await rename(`${fileOf(documentName)}.new`, fileOf(documentName));
    },
  });
  const rooms = new Server({ debounce: 200, maxDebounce: 1000, extensions: [storage] });
  server.on('upgrade', (request, socket, head) => {
    if (request.url.endsWith('/rooms') && isOwnPage(request.headers))
      rooms.httpServer.emit('upgrade', request, socket, head);
    else socket.destroy();
  });
}
