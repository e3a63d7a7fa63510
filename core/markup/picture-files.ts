// What the first bytes of a picture's file tell. `binary` has one character for each byte.
import type { Picture } from '../model/attributes.js';
import { binaryOf, bytesOfDataUrl } from './picture-data.js';

/** In points, for a picture whose file does not tell, and for a text box. */
export const USUAL_SIZE = 144;
/** A JPEG file has its size after any thumbnail and colour profile. */
const HEADER_LENGTH = 100_000;

/** Begins the header that a WMF has as a file. */
export const PLACEABLE = '\xd7\xcd\xc6\x9a';

export function typeOf(binary: string): 'png' | 'jpeg' | 'bmp' | 'x-emf' | 'x-wmf' | undefined {
  if (binary.startsWith('\x89PNG')) return 'png';
  if (binary.startsWith('\xff\xd8')) return 'jpeg';
  if (binary.startsWith('BM') && binary.length > 26) return 'bmp';
  if (binary.startsWith(' EMF', 40)) return 'x-emf';
  return binary.startsWith(PLACEABLE) || binary.startsWith('\0\t\0', 1) ? 'x-wmf' : undefined;
}

/** The width and height that the header of a PNG, JPEG or BMP file gives. */
export function pixelSize(binary: string): [number, number] {
  const short = (at: number): number => (binary.charCodeAt(at) << 8) | binary.charCodeAt(at + 1);
  if (typeOf(binary) === 'png') return [short(18), short(22)];
  const signed = (at: number): number => Math.abs(((binary.charCodeAt(at + 1) << 24) >> 16) | binary.charCodeAt(at));
  if (typeOf(binary) === 'bmp') return [signed(18), signed(binary[14] === '\f' ? 20 : 22)];
  let at = 2;
  while (at < binary.length && !/[\xc0-\xc3\xc5-\xc7\xc9-\xcb\xcd-\xcf]/.test(binary[at + 1])) at += 2 + short(at + 2);
  return [short(at + 7), short(at + 5)];
}

/** In points. A picture that states no size has its file's, but is no wider than `room`. */
export function sizeOf({ src, width, height, crop }: Picture, room: number): { width: number; height: number } {
  if (width && height) return { width, height };
  const binary = binaryOf(bytesOfDataUrl(src)?.subarray(0, HEADER_LENGTH) ?? new Uint8Array());
  const little = (at: number): number => binary.charCodeAt(at) + 256 * binary.charCodeAt(at + 1);
  const pixels = /^(png|jpeg|bmp)$/.test(typeOf(binary)!)
    ? pixelSize(binary)
    : binary.startsWith('GIF')
      ? [little(6), little(8)]
      : [];
  const across = (pixels[0] * 0.75 || USUAL_SIZE) * (1 - (crop?.left ?? 0) - (crop?.right ?? 0));
  const down = (pixels[1] * 0.75 || USUAL_SIZE) * (1 - (crop?.top ?? 0) - (crop?.bottom ?? 0));
  width ||= height ? (height * across) / down : Math.min(room, across);
  return { width, height: height || (width * down) / across };
}
