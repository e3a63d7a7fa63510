// Unpacks a zip archive. Its directory is checked against the limits first, and no part may outgrow what that says.
import { Inflate, inflateSync, zipSync, type Zippable } from 'fflate';
import { binaryTypeOf } from '../../binary-types.js';
import { ReadError } from '../../read-error.js';
import { finish, type Work } from '../../slicing.js';
import type { Bytes } from '../../source.js';

export type Parts = Map<string, Uint8Array>;

/** A report with a thousand charts has about four thousand. */
const MAX_PARTS = 20_000;
const MAX_UNPACKED = 256 * 1024 * 1024;
/** Deflate makes at most a thousand times as much of it, so a part that lies about its size is stopped early. */
const CHUNK = 32_768;
/** Such a part cannot take long, whatever it unpacks to. */
const SMALL_PART = 8 * CHUNK;

/** How many bytes the first screens get: of the body, of one other part, and of all pictures. */
const START = { body: 1 << 17, part: 1 << 19, pictures: 1 << 20 };
export const USUAL_BODY = /^word\/document\d*\.xml$/;

const [LOCAL_HEADER, DIRECTORY_ENTRY, DIRECTORY_END, ZIP64_LOCATOR] = [0x04034b50, 0x02014b50, 0x06054b50, 0x07064b50];
const [STORED, DEFLATED] = [0, 8];
const IN_ZIP64 = 0xffffffff;

export function checkParts(count: number, size = 0): void {
  if (count > MAX_PARTS) throw new ReadError('too-large', `The file has more than the limit of ${MAX_PARTS} parts.`);
  if (size > MAX_UNPACKED) throw new ReadError('too-large', 'Unpacked, the file is larger than the limit of 256 MB.');
}

export const notWordFile = (kind: string): ReadError =>
  new ReadError(
    kind.includes('password') ? 'encrypted' : 'not-docx',
    `The input is ${kind}, and cannot be read as DOCX.`,
  );

interface Entry {
  readonly name: string;
  readonly method: number;
  readonly packed: Uint8Array;
  readonly size: number;
}

function directoryOf(bytes: Uint8Array): Entry[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const short = (at: number): number => view.getUint16(at, true);
  const long = (at: number): number => view.getUint32(at, true);
  const wide = (at: number): number => long(at) + long(at + 4) * 2 ** 32;
  let end = bytes.length - 22;
  while (end >= 0 && long(end) !== DIRECTORY_END) end--;
  if (end < 0)
    throw new ReadError('truncated', 'The file is cut short: the list of its parts, at its end, is missing.');
  const zip64 = end >= 20 && long(end - 20) === ZIP64_LOCATOR && wide(end - 12);
  const count = zip64 ? wide(zip64 + 32) : short(end + 10);
  checkParts(count);
  let at = zip64 ? wide(zip64 + 48) : long(end + 16);
  return Array.from({ length: count }, () => {
    if (long(at) !== DIRECTORY_ENTRY) throw new RangeError();
    if (short(at + 8) & 1) throw notWordFile('a password-protected zip archive');
    const extras = at + 46 + short(at + 28);
    const extrasEnd = extras + short(at + 30);
    let extra = extras;
    while (extra < extrasEnd && short(extra) !== 1) extra += 4 + short(extra + 2);
    const [size, length, header] = [24, 20, 42].map((field) =>
      long(at + field) === IN_ZIP64 ? wide((extra += 8) - 4) : long(at + field),
    );
    if (long(header) !== LOCAL_HEADER) throw new RangeError();
    const start = header + 30 + short(header + 26) + short(header + 28);
    const name = new TextDecoder().decode(bytes.subarray(at + 46, extras)).replaceAll('\\', '/');
    const method = short(at + 10);
    at = extrasEnd + short(at + 32);
    return { name: name.replace(/^\//, ''), method, size, packed: bytes.subarray(start, start + length) };
  });
}

/** It stops once it has `enough` bytes. */
function* unpacking({ method, packed, size }: Entry, enough = Infinity): Work<Uint8Array> {
  // This is quicker than the stream. The spare byte shows whether there is more.
  const whole =
    method === DEFLATED &&
    size &&
    packed.length <= SMALL_PART &&
    size <= Math.min(16 * SMALL_PART, enough) &&
    inflateSync(packed, { out: new Uint8Array(size + 1) });
  if (whole && whole.length === size) return whole;
  const part = new Uint8Array(size);
  let filled = 0;
  // `set` throws if there is no room.
  const add = (chunk: Uint8Array): void => (part.set(chunk, filled), void (filled += chunk.length));
  if (method === STORED) add(packed);
  else if (method === DEFLATED) {
    const stream = new Inflate(add);
    for (let at = 0; at < packed.length && filled < enough; at += CHUNK, yield)
      stream.push(packed.subarray(at, at + CHUNK), at + CHUNK >= packed.length);
  }
  if (size > enough && filled >= enough) return part.subarray(0, enough);
  if (filled !== size) throw new RangeError();
  return part;
}

export const unzip = (bytes: Uint8Array): Parts => finish(unzipping(bytes));

/** For the `start` of a file alone, its body is cut short, and other parts are left out if they would take long. */
export function* unzipping(bytes: Uint8Array, start = false): Work<Parts> {
  if (bytes[0] !== 0x50 || bytes[1] !== 0x4b) throw notWordFile(binaryTypeOf(bytes)?.name ?? 'not a zip archive');
  let place = 'the list of its parts';
  try {
    const entries = directoryOf(bytes).filter(({ name }) => !name.endsWith('/'));
    checkParts(
      0,
      entries.reduce((sum, { size, packed }) => sum + Math.max(size, packed.length), 0),
    );
    const parts: Parts = new Map();
    let room = START.pictures;
    for (const entry of entries) {
      const { name, size } = entry;
      const isBody = start && USUAL_BODY.test(name);
      if (start && !isBody && (size > START.part || (!/\.(xml|rels)$/.test(name) && (room -= size) < 0))) continue;
      parts.set((place = name), yield* unpacking(entry, isBody ? START.body : undefined));
      yield parts.size / entries.length;
    }
    return parts;
  } catch (error) {
    if (error instanceof ReadError) throw error;
    throw new ReadError('damaged', `The file is damaged: ${place} cannot be unpacked.`);
  }
}

/** The same parts give the same bytes. */
export function zip(parts: Parts): Bytes {
  const files: Zippable = Object.create(null);
  for (const [name, bytes] of parts)
    files[name] = [bytes, { level: /\.(png|jpe?g|gif|\w\w[st]x)$/i.test(name) ? 0 : 2 }];
  return zipSync(files, { mtime: new Date(1980, 0, 2) }) as Bytes;
}
