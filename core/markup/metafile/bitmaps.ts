// Draws the bitmaps in a metafile. Browsers decode them, as BMP files.
import { bitmapFile, dataUrlOf, pixelsStart } from '../picture-data.js';
import { Data, type Rectangle } from './data.js';
import { BLACK, multiply, WHITE, type Device } from './device.js';
import { number } from './svg.js';

export interface Bitmap {
  readonly url: string;
  readonly width: number;
  readonly height: number;
  readonly isTopDown: boolean;
}

/** A place and a size, which is negative for a mirror image. */
export type Area = readonly number[];

/** The blend modes that equal raster operations on masks, by the operation's truth table. */
const BLENDS: Partial<Record<number, string>> = {
  0x88: 'multiply',
  0xa0: 'multiply',
  0xb8: 'multiply',
  0xee: 'screen',
  0xfa: 'screen',
  0x66: 'difference',
  0x5a: 'difference',
  0x55: 'difference',
};
const [JPEG, PNG] = [4, 5];

function joined(...parts: Uint8Array[]): Uint8Array {
  const all = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  parts.reduce((at, part) => (all.set(part, at), at + part.length), 0);
  return all;
}

/** Browsers use the fourth byte of a pixel only under a longer header, with a mask for each channel. */
function headerWithAlpha(header: Uint8Array): Uint8Array {
  const longer = joined(header.subarray(0, 40), new Uint8Array(68));
  longer[0] = 108;
  longer[16] = 3;
  for (const at of [42, 45, 48, 55]) longer[at] = 255;
  return longer;
}

/** Without `pixels`, they follow the header. */
export function readBitmap(device: Device, header: Uint8Array, pixels?: Uint8Array, hasAlpha = false): Bitmap {
  const data = new Data(header);
  const isOld = data.u32(0) === 12;
  const [width, height] = data.numbers(4, 2, isOld ? 2 : 4);
  device.svg.spend('pixels', Math.abs(width * height));
  if (!pixels) [header, pixels] = [data.slice(0, pixelsStart(header)), data.slice(pixelsStart(header))];
  if (hasAlpha && !isOld && data.u16(14) === 32) header = headerWithAlpha(header);
  const packing = isOld ? 0 : data.u32(16);
  const url =
    packing === JPEG || packing === PNG
      ? dataUrlOf(pixels, packing === PNG ? 'png' : 'jpeg')
      : dataUrlOf(bitmapFile(joined(header, pixels), header.length), 'bmp');
  return { url, width, height: Math.abs(height), isTopDown: height < 0 };
}

const imageOf = ({ url, width, height }: Bitmap): string =>
  `<image width="${width}" height="${height}" preserveAspectRatio="none" href="${url}"/>`;

export const patternOf = (device: Device, bitmap: Bitmap): string =>
  device.svg.define(
    'pattern',
    `patternUnits="userSpaceOnUse" width="${bitmap.width}" height="${bitmap.height}">${imageOf(bitmap)}`,
  );

/** A raster operation with no bitmap. */
export function fillArea(device: Device, [x, y, width, height]: Area, operation: number): void {
  const table = (operation >> 16) & 255;
  const box: Rectangle = [x, y, x + width, y + height];
  const paint = table === 0 ? BLACK : table === 0xff || table === 0x55 ? WHITE : device.paintOf(device.state.brush);
  if (table !== 0xaa && paint !== 'none') device.fill(box, paint, BLENDS[table]);
}

/** `from` is counted from the bitmap's top. */
export function drawBitmap(device: Device, bitmap: Bitmap, from: Area, to: Area, operation: number, opacity = 1): void {
  if (!from[2] || !from[3]) return;
  const [across, down] = [to[2] / from[2], to[3] / from[3]];
  const matrix = multiply([across, 0, 0, down, to[0] - from[0] * across, to[1] - from[1] * down], device.matrix);
  const { state } = device;
  const { clip } = state;
  if (Math.abs(from[2]) < bitmap.width || Math.abs(from[3]) < bitmap.height)
    device.clipToBox([to[0], to[1], to[0] + to[2], to[1] + to[3]], 1);
  const transform = matrix.map((each) => (Number.isFinite(each) ? +each.toPrecision(6) : 0)).join(' ');
  const image = `<g transform="matrix(${transform})" opacity="${number(opacity)}">${imageOf(bitmap)}</g>`;
  device.svg.add(image, state.clip?.reference, BLENDS[(operation >> 16) & 255]);
  state.clip = clip;
}

/** For the records that count a bitmap's rows in the order in which they are stored. */
export const fromTop = ({ height, isTopDown }: Bitmap, [x, y, across, down]: Area): Area =>
  isTopDown ? [x, y, across, down] : [x, height - y - down, across, down];
