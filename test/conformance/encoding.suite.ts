// The html5lib encoding tests. They expect windows-1252 where nothing is declared; we try UTF-8 first.
import { strictEqual } from 'node:assert';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { decode, encodingOf } from '../../core/formats/charset/decode.js';
import { declaredInHtml } from '../../core/formats/charset/html-charset.js';
import type { Suite } from './run.js';

const suite: Suite = async (directory, check) => {
  const folder = join(directory, 'corpus', 'encoding');
  for (const name of readdirSync(folder)) {
    const cases = readFileSync(join(folder, name), 'latin1').matchAll(/#data\n([^]*?)\n#encoding\n(.*)/g);
    for (const [index, [, data, label]] of [...cases].entries()) {
      await check(`${name} ${index + 1}: ${JSON.stringify(data.slice(0, 120))}`, () => {
        const declaredOrDefault = (bytes: Uint8Array): string => declaredInHtml(bytes) ?? 'windows-1252';
        strictEqual(decode(Buffer.from(data, 'latin1'), {}, declaredOrDefault).encoding, encodingOf(label));
      });
    }
  }
};

export default suite;
