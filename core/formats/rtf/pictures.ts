// Pictures as `\pict` groups and as data URLs.
import { isMetafile } from '../../markup/metafiles.js';
import { bitmapFile, bitmapOfFile, bytesOfDataUrl } from '../../markup/picture-data.js';
import type { Crop, Picture } from '../../model/attributes.js';
import type { Source } from '../source.js';
import { pixelSize, PLACEABLE, typeOf } from '../../markup/picture-files.js';
import { binaryString, fromHex, toHex } from './syntax/hex.js';
import { parseFile } from './syntax/parser.js';
import { childrenOf, escapeText, find, nameOf, textOf, twips, valuesOf, word, type Group } from './syntax/tree.js';

const POINTS_PER_PIXEL = 0.75;
const POINTS_PER_HIMETRIC = 72 / 2540;
const PLACEABLE_LENGTH = 22;
const KINDS = { png: 'pngblip', jpeg: 'jpegblip', bmp: 'dibitmap0', 'x-emf': 'emfblip', 'x-wmf': 'wmetafile8' };
const CROP_SIDES = ['left', 'top', 'right', 'bottom'] as const;
/** Copies for older readers, and what is outside the body's flow. */
const NOT_IN_FLOW = /^(nonshppict|shprslt|listtable|listtext|background|(head|foot)er[lrf]?)$/;

/** A shape's or picture's property, such as its description. */
export function propertyOf(holder: Group | undefined, name: string): string | undefined {
  const property = childrenOf(holder, 'sp').find((each) => textOf(find(each, 'sn')).trim() === name);
  return textOf(find(property, 'sv')) || undefined;
}

/** A side that is not cut is left out. Undefined if none is cut, or nothing would be left. */
function cropOf(shares: readonly number[]): Crop | undefined {
  const cuts = CROP_SIDES.flatMap((side, i) => (shares[i] ? [[side, +shares[i].toFixed(6)]] : []));
  const isLeft = shares.every(Number.isFinite) && shares[0] + shares[2] < 1 && shares[1] + shares[3] < 1;
  return cuts.length && isLeft ? Object.fromEntries(cuts) : undefined;
}

/** That of a shape's picture, in 65536ths. */
export const cropOfShape = (shape: Group | undefined): Crop | undefined =>
  cropOf(['Left', 'Top', 'Right', 'Bottom'].map((side) => Number(propertyOf(shape, `cropFrom${side}`) ?? 0) / 65536));

function fileOf(pict: Group, isBitmap: boolean): string {
  const binary = fromHex(pict.filter((item) => typeof item === 'string').join(''));
  if (!isBitmap || binary.length < 40 || typeOf(binary)) return binary;
  return binaryString(bitmapFile(Uint8Array.from(binary, (byte) => byte.charCodeAt(0))));
}

/** `src` is empty for a format that cannot be shown. */
export function readPicture(pict: Group): Picture {
  const values = valuesOf(pict);
  const binary = fileOf(pict, 'dibitmap' in values);
  const type = typeOf(binary);
  const natural = type?.startsWith('x-')
    ? [values.picw ?? 0, values.pich ?? 0].map((size) => size * POINTS_PER_HIMETRIC)
    : (type ? pixelSize(binary) : [0, 0]).map((size) => size * POINTS_PER_PIXEL);
  const whole = [values.picwgoal, values.pichgoal].map((goal, axis) => goal || natural[axis] * 20);
  const cuts = CROP_SIDES.map((side) => values[`piccrop${side[0]}`] ?? 0);
  const [width, height] = [values.picscalex, values.picscaley].map((scale, axis) => {
    const length = Math.round(((whole[axis] - cuts[axis] - cuts[axis + 2]) * (scale || 100)) / 100);
    return length > 0 ? Math.min(length, 2 ** 20) / 20 : undefined;
  });
  return {
    src: type ? `data:image/${type};base64,${btoa(binary)}` : '',
    alt: propertyOf(find(pict, 'picprop'), 'wzDescription'),
    width,
    height,
    crop: cropOf(cuts.map((cut, i) => cut / whole[i % 2])),
  };
}

/** The data URLs of the pictures in the body that browsers show, in document order. */
export function picturesInRtf(source: Source): string[] {
  const pictures: Picture[] = [];
  const visit = (group: Group): void => {
    const name = nameOf(group);
    if (name === 'pict') pictures.push(readPicture(group));
    else if (name === 'upr') visit(find(group, 'ud') ?? []);
    else if (!NOT_IN_FLOW.test(name)) childrenOf(group).forEach(visit);
  };
  visit(parseFile(source, {}, () => {}));
  return pictures.flatMap((picture) => (picture.src && !isMetafile(picture) ? picture.src : []));
}

/** Undefined unless it is PNG, JPEG, BMP, WMF or EMF data. One with no size of its own is kept within `room`. */
export function writePicture({ src, alt, width, height, crop }: Picture, room: number): string | undefined {
  const bytes = bytesOfDataUrl(src) ?? new Uint8Array();
  let binary = binaryString(bytes);
  const type = typeOf(binary);
  if (!type) return undefined;
  const isDrawing = type.startsWith('x-');
  const cuts = CROP_SIDES.map((side) => crop?.[side] ?? 0);
  const shown = [0, 1].map((axis) => 1 - cuts[axis] - cuts[axis + 2]);
  const pixels = isDrawing ? [room, room].map((size) => size / 2) : pixelSize(binary);
  const [across, down] = pixels.map((size, axis) => size * shown[axis]);
  width ??= height ? (height * across) / down : Math.min(room, across * POINTS_PER_PIXEL);
  height ??= (width * down) / across;
  const whole = [width / shown[0], height / shown[1]];
  const [picw, pich] = isDrawing ? whole.map((size) => size / POINTS_PER_HIMETRIC) : pixels;
  let words = word('picw', picw) + word('pich', pich) + twips('picwgoal', whole[0]) + twips('pichgoal', whole[1]);
  cuts.forEach((cut, i) => (words += cut ? twips(`piccrop${CROP_SIDES[i][0]}`, cut * whole[i % 2]) : ''));
  if (type === 'bmp') binary = binaryString(bitmapOfFile(bytes));
  else if (binary.startsWith(PLACEABLE)) binary = binary.slice(PLACEABLE_LENGTH);
  const description = alt ? `{\\*\\picprop{\\sp{\\sn wzDescription}{\\sv ${escapeText(`${alt}`)}}}}` : '';
  return `{\\pict${description}\\${KINDS[type]}${words}\n${toHex(binary).replace(/.{128}/g, '$&\n')}}`;
}
