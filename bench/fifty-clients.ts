// Fifty documents type into one room through a Hocuspocus server. The server has a process of its own; the clients
// share this one, so the delay includes waiting for the 49 others' work.
import { HocuspocusProvider, HocuspocusProviderWebsocket } from '@hocuspocus/provider';
import { Server } from '@hocuspocus/server';
import { fork } from 'node:child_process';
import { createRequire } from 'node:module';
import { once } from 'node:events';
import { setTimeout as pause } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { StyledDocument } from '../entries/core.js';
import { collaborate } from '../entries/yjs.js';

// Node 20 has none of its own, so this is the server's.
const WebSocket = createRequire(import.meta.resolve('@hocuspocus/server'))('ws');
const [CLIENTS, KEYS, KEY_INTERVAL, PARAGRAPHS] = [Number(process.argv[2] ?? 50), 20, 500, 500];
/** Each key is another ideograph, so that it can be told when it arrives. */
const FIRST_LETTER = 0x4e00;

async function until(condition: () => boolean): Promise<void> {
  for (const end = Date.now() + 120_000; !condition(); await pause(10))
    if (Date.now() > end) throw new Error('The clients did not converge.');
}

async function measure(port: number): Promise<object> {
  const initial = 'A paragraph of a few ordinary words.\n'.repeat(PARAGRAPHS);
  const [sentAt, delays]: number[][] = [[], []];
  const docs: StyledDocument[] = [];
  while (docs.length < CLIENTS) {
    const websocketProvider = new HocuspocusProviderWebsocket({
      url: `ws://127.0.0.1:${port}`,
      WebSocketPolyfill: WebSocket,
    });
    const provider = new HocuspocusProvider({ name: 'room', websocketProvider, awareness: null });
    provider.attach();
    await until(() => provider.isSynced);
    const doc = new StyledDocument();
    collaborate(doc, provider.document, { initial });
    doc.addEventListener('change', ({ origin, changes }) => {
      for (const { type, offset, length } of origin === 'remote' ? changes : [])
        for (const letter of type === 'insert' ? doc.getText(offset, length) : '')
          delays.push(performance.now() - sentAt[letter.charCodeAt(0) - FIRST_LETTER]);
    });
    docs.push(doc);
  }
  const start = process.cpuUsage();
  const typeIn = async (doc: StyledDocument, index: number): Promise<void> => {
    // Two to a paragraph.
    const caret = doc.createPosition(Math.floor(index / 2) * 370 + 5 + (index % 2) * 10);
    await pause((index * KEY_INTERVAL) / CLIENTS);
    for (let key = 0; key < KEYS; key++, await pause(KEY_INTERVAL))
      doc.insertString(caret.offset, String.fromCharCode(FIRST_LETTER + sentAt.push(performance.now()) - 1));
  };
  await Promise.all(docs.map(typeIn));
  await until(() => delays.length >= CLIENTS * KEYS * (CLIENTS - 1));
  const { user, system } = process.cpuUsage(start);
  const text = docs[0].getText();
  delays.sort((a, b) => a - b);
  return {
    converged: text.length === initial.length + CLIENTS * KEYS && docs.every((doc) => doc.getText() === text),
    median: delays[delays.length >> 1],
    slow: delays[Math.floor(delays.length * 0.95)],
    cpuPerUpdate: (user + system) / 1000 / delays.length,
  };
}

if (process.send) {
  const server = new Server({ address: '127.0.0.1', port: 0, quiet: true });
  await server.listen();
  process.on('disconnect', () => process.exit()).send!(server.address.port);
} else {
  const [port] = await once(fork(fileURLToPath(import.meta.url)), 'message');
  console.log(JSON.stringify(await measure(port)));
  process.exit();
}
