// Reads the numbers of a metafile's record. Reading past its end throws a RangeError.

export type Point = readonly [x: number, y: number];
export type Rectangle = readonly [left: number, top: number, right: number, bottom: number];

export class Data {
  readonly #view: DataView;

  constructor(readonly bytes: Uint8Array) {
    this.#view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  u8(at: number): number {
    return this.#view.getUint8(at);
  }

  i16(at: number): number {
    return this.#view.getInt16(at, true);
  }

  u16(at: number): number {
    return this.#view.getUint16(at, true);
  }

  i32(at: number): number {
    return this.#view.getInt32(at, true);
  }

  u32(at: number): number {
    return this.#view.getUint32(at, true);
  }

  f32(at: number): number {
    return this.#view.getFloat32(at, true);
  }

  colour(at: number): string {
    return `rgb(${this.u8(at)},${this.u8(at + 1)},${this.u8(at + 2)})`;
  }

  /** `count` signed numbers of `size` bytes each. */
  numbers(at: number, count: number, size: 2 | 4): number[] {
    this.slice(at, count * size);
    return Array.from({ length: count }, (_, i) => (size === 2 ? this.i16(at + 2 * i) : this.i32(at + 4 * i)));
  }

  points(at: number, count: number, size: 2 | 4): Point[] {
    const numbers = this.numbers(at, 2 * count, size);
    return Array.from({ length: count }, (_, i) => [numbers[2 * i], numbers[2 * i + 1]]);
  }

  rectangle(at: number, size: 2 | 4): Rectangle {
    return this.numbers(at, 4, size) as unknown as Rectangle;
  }

  slice(at: number, length = this.bytes.length - at): Uint8Array {
    if (length < 0 || at + length > this.bytes.length) throw new RangeError('The record is cut short.');
    return this.bytes.subarray(at, at + length);
  }
}

/** Cuts `points` into lines of the given lengths. */
export function divide(points: readonly Point[], counts: readonly number[]): Point[][] {
  let end = 0;
  return counts.map((count) => points.slice(end, (end += Math.max(0, count))));
}
