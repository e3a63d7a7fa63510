// Pictures whose bytes a document holds, as data URLs.
import type { Crop } from '../model/attributes.js';

/** Well under the number of arguments that a call can take. */
const CHUNK = 8192;
const BMP_HEADER = 14;

/** One character for each byte. */
export function binaryOf(bytes: Uint8Array): string {
  let binary = '';
  for (let at = 0; at < bytes.length; at += CHUNK)
    binary += String.fromCharCode.apply(null, bytes.subarray(at, at + CHUNK) as unknown as number[]);
  return binary;
}

export const toBase64 = (bytes: Uint8Array): string => btoa(binaryOf(bytes));

export const dataUrlOf = (bytes: Uint8Array, subtype: string): string =>
  `data:image/${subtype};base64,${toBase64(bytes)}`;

/** Undefined if it is not Base64. It may be escaped as in an address. */
export function fromBase64(text: string): Uint8Array | undefined {
  try {
    const binary = atob(text.includes('%') ? decodeURIComponent(text) : text);
    const bytes = new Uint8Array(binary.length);
    for (let at = 0; at < bytes.length; at++) bytes[at] = binary.charCodeAt(at);
    return bytes;
  } catch {
    return undefined;
  }
}

/** Undefined unless it is a data URL in Base64. */
export function bytesOfDataUrl(url: string): Uint8Array | undefined {
  const start = /^data:[^,]*;base64,/i.exec(url)?.[0];
  return start ? fromBase64(url.slice(start.length)) : undefined;
}

/** Where the pixels of a device-independent bitmap start: after its header, its masks and its colours. */
export function pixelsStart(bitmap: Uint8Array): number {
  const view = new DataView(bitmap.buffer, bitmap.byteOffset, bitmap.length);
  const size = view.getUint32(0, true);
  const bits = view.getUint16(size === 12 ? 10 : 14, true);
  const colours = bits && bits <= 8 ? 1 << bits : 0;
  if (size === 12) return size + 3 * colours;
  return size + 4 * (view.getUint32(32, true) || colours) + (size === 40 && bitmap[16] === 3 ? 12 : 0);
}

/** A device-independent bitmap as the BMP file that browsers show. */
export function bitmapFile(bitmap: Uint8Array, start = pixelsStart(bitmap)): Uint8Array {
  const file = new Uint8Array(BMP_HEADER + bitmap.length);
  const view = new DataView(file.buffer);
  view.setUint16(0, 0x424d);
  view.setUint32(2, file.length, true);
  view.setUint32(10, BMP_HEADER + start, true);
  file.set(bitmap, BMP_HEADER);
  return file;
}

export const bitmapOfFile = (file: Uint8Array): Uint8Array => file.subarray(BMP_HEADER);

// Only Chromium has CSS that crops a picture, so a cropped one is an SVG picture that shows a part of it.
const WHOLE = 1000;
const CROP_START =
  "data:image/svg+xml,%3Csvg%20xmlns='http://www.w3.org/2000/svg'%20preserveAspectRatio='none'%20viewBox='";
const CROP_MIDDLE = `'%3E%3Cimage%20width='${WHOLE}'%20height='${WHOLE}'%20preserveAspectRatio='none'%20href='`;
const CROP_END = "'/%3E%3C/svg%3E";

const tidy = (share: number): number => +(share || 0).toFixed(6);

/** An SVG picture fetches nothing, so only data can be cropped. */
export function croppedSource(src: string, crop: Crop | undefined): string {
  if (!crop || !/^data:image\/[\w+.-]+;base64,[\w+/=]*$/.test(src)) return src;
  const { left = 0, top = 0, right = 0, bottom = 0 } = crop;
  const box = [left, top, 1 - left - right, 1 - top - bottom].map((share) => tidy(share * WHOLE));
  return box[2] > 0 && box[3] > 0 ? CROP_START + box.join() + CROP_MIDDLE + src + CROP_END : src;
}

/** The reverse. */
export function uncropped(src: string): { src: string; crop?: Crop } {
  const middle = src.startsWith(CROP_START) && src.endsWith(CROP_END) ? src.indexOf(CROP_MIDDLE) : -1;
  if (middle < 0) return { src };
  const [left, top, width, height] = src
    .slice(CROP_START.length, middle)
    .split(',')
    .map((part) => +part / WHOLE);
  const sides = Object.entries({ left, top, right: 1 - left - width, bottom: 1 - top - height });
  const crop = Object.fromEntries(sides.flatMap(([side, share]) => (tidy(share) ? [[side, tidy(share)]] : [])));
  const inner = src.slice(middle + CROP_MIDDLE.length, -CROP_END.length);
  return croppedSource(inner, crop) === src ? { src: inner, crop } : { src };
}
