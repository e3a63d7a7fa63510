// Draws WMF and EMF pictures as SVG. Only `../metafiles.ts` imports this, when a document has such a picture.
import { Data, type Point } from './data.js';
import { Device } from './device.js';
import { EMF_SIGNATURE, emfRecords, emfSize } from './emf.js';
import { Svg } from './svg.js';
import { PLACEABLE, wmfRecords, wmfSize } from './wmf.js';

/** In pixels, for a picture that states no size. */
const USUAL_SIZE: Point = [300, 200];

/**
 * A WMF or EMF file as the text of an SVG picture, which has no script, link or address. `size` is its width and height
 * in pixels, where the file's own is not wanted. Throws if the bytes are no metafile, draw nothing or pass a limit.
 */
export function metafileToSvg(bytes: Uint8Array, size?: readonly [width: number, height: number]): string {
  const svg = new Svg();
  svg.spend('bytes', bytes.length);
  const file = new Data(bytes);
  const isEmf = bytes.length >= 88 && file.u32(40) === EMF_SIGNATURE;
  const isWmf = bytes.length >= 24 && (file.u32(0) === PLACEABLE || file.u16(2) === 9);
  if (!isEmf && !isWmf) throw new TypeError('The picture is neither WMF nor EMF.');
  const shown = [size, (isEmf ? emfSize : wmfSize)(file)].find((each) => each?.every((side) => side > 0)) ?? USUAL_SIZE;
  for (const play of (isEmf ? emfRecords : wmfRecords)(file, new Device(svg), shown)) {
    svg.spend('records');
    try {
      play();
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      // Throwing is slow, so a file of damaged records must meet the limit sooner.
      svg.spend('records', 100);
    }
  }
  const text = svg.finish(...shown);
  if (!text) throw new TypeError('The picture has nothing that can be drawn.');
  return text;
}
