// Small metafiles, built record by record.

const bytesOf = (numbers: number[], Type: typeof Int16Array | typeof Int32Array): number[] => [
  ...new Uint8Array(Type.from(numbers).buffer),
];
export const shorts = (...numbers: number[]): number[] => bytesOf(numbers, Int16Array);
export const longs = (...numbers: number[]): number[] => bytesOf(numbers, Int32Array);
export const letters = (text: string): number[] => [...text].map((letter) => letter.charCodeAt(0));

type Entry = [type: number, ...bytes: number[]];
export const [RED, BLUE] = [0x0000ff, 0xff0000];

/** Its window is 100 by 100. */
export function wmf(...records: Entry[]): Uint8Array {
  const all: Entry[] = [[0x20c, ...shorts(100, 100)], ...records, [0]];
  const body = all.flatMap(([type, ...data]) => [...longs(3 + data.length / 2), ...shorts(type), ...data]);
  return Uint8Array.from([...shorts(1, 9, 0x300), ...longs(9 + body.length / 2), ...shorts(8, 0, 0, 0), ...body]);
}

/** It is 100 by 100 of its device's pixels. */
export function emf(...records: Entry[]): Uint8Array {
  const header = longs(0, 0, 99, 99, 0, 0, 2500, 2500, 0x464d4520, 0x10000, 0, 0, 8, 0, 0, 0, 1000, 1000, 250, 250);
  const all: Entry[] = [[1, ...header], ...records, [14]];
  return Uint8Array.from(all.flatMap(([type, ...data]) => [...longs(type, 8 + data.length), ...data]));
}

/** Two pixels: red, then blue. */
export const BITMAP = [...longs(40, 2, 1), ...shorts(1, 24), ...longs(0, 8, 0, 0, 0, 0), 0, 0, 255, 255, 0, 0, 0, 0];

const wmfBrush = (colour: number): Entry => [0x2fc, ...shorts(0), ...longs(colour), ...shorts(0)];

/** Each is red on the left and blue on the right, by other means. */
export const HALVES = {
  'WMF shapes, with an object that takes a freed place': wmf(
    wmfBrush(RED),
    [0x12d, ...shorts(0)],
    [0x41b, ...shorts(100, 50, 0, 0)],
    [0x1f0, ...shorts(0)],
    wmfBrush(BLUE),
    [0x12d, ...shorts(0)],
    [0x418, ...shorts(100, 100, 0, 50)],
  ),
  'a WMF bitmap': wmf([0xf43, ...longs(0xcc0020), ...shorts(0, 1, 2, 0, 0, 100, 100, 0, 0), ...BITMAP]),
  'an EMF path, clip and transform': emf(
    [39, ...longs(1, 0, RED, 0)],
    [39, ...longs(2, 0, BLUE, 0)],
    [37, ...longs(2)],
    [43, ...longs(0, 0, 100, 100)],
    [33],
    [37, ...longs(1)],
    [30, ...longs(0, 0, 50, 100)],
    [35, ...new Uint8Array(Float32Array.of(10, 0, 0, 10, 0, 0).buffer)],
    [59],
    [86, ...longs(0, 0, 0, 0, 4), ...shorts(0, 0, 10, 0, 10, 10, 0, 10)],
    [60],
    [62, ...longs(0, 0, 0, 0)],
    [34, ...longs(-1)],
  ),
};
