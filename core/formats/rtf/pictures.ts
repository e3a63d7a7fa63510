// Pictures as `\pict` groups and as data URLs.
import type { Picture } from '../../model/attributes.js';
import type { Source } from '../source.js';
import { fromHex, toHex } from './syntax/hex.js';
import { parseFile } from './syntax/parser.js';
import { childrenOf, escapeText, find, nameOf, textOf, twips, valuesOf, word, type Group } from './syntax/tree.js';

const POINTS_PER_PIXEL = 0.75;
/** Copies for older readers, and what is outside the body's flow. */
const NOT_IN_FLOW = /^(nonshppict|shprslt|listtable|listtext|background|(head|foot)er[lrf]?)$/;

const typeOf = (binary: string): string | undefined =>
  binary.startsWith('\x89PNG') ? 'png' : binary.startsWith('\xff\xd8') ? 'jpeg' : undefined;

/** The width and height that the header of a PNG or JPEG file gives. */
function pixelSize(binary: string): [number, number] {
  const short = (at: number): number => (binary.charCodeAt(at) << 8) | binary.charCodeAt(at + 1);
  if (typeOf(binary) === 'png') return [short(18), short(22)];
  let at = 2;
  while (at < binary.length && !/[\xc0-\xc3\xc5-\xc7\xc9-\xcb\xcd-\xcf]/.test(binary[at + 1])) at += 2 + short(at + 2);
  return [short(at + 7), short(at + 5)];
}

/** A shape's or picture's property, such as its description. */
export function propertyOf(holder: Group | undefined, name: string): string | undefined {
  const property = childrenOf(holder, 'sp').find((each) => textOf(find(each, 'sn')).trim() === name);
  return textOf(find(property, 'sv')) || undefined;
}

/** `src` is empty for a format that browsers do not show. */
export function readPicture(pict: Group): Picture {
  const values = valuesOf(pict);
  const binary =
    values.pngblip || values.jpegblip ? fromHex(pict.filter((item) => typeof item === 'string').join('')) : '';
  const type = typeOf(binary);
  const pixels = type ? pixelSize(binary) : [0, 0];
  const size = (goal = 0, natural: number, scale = 0, cropStart = 0, cropEnd = 0): number | undefined => {
    const length = Math.round(
      (((goal || natural * POINTS_PER_PIXEL * 20) - cropStart - cropEnd) * (scale || 100)) / 100,
    );
    return length > 0 ? Math.min(length, 2 ** 20) / 20 : undefined;
  };
  return {
    src: type ? `data:image/${type};base64,${btoa(binary)}` : '',
    alt: propertyOf(find(pict, 'picprop'), 'wzDescription'),
    width: size(values.picwgoal, pixels[0], values.picscalex, values.piccropl, values.piccropr),
    height: size(values.pichgoal, pixels[1], values.picscaley, values.piccropt, values.piccropb),
  };
}

/** The data URLs of the PNG and JPEG pictures in the body, in document order. */
export function picturesInRtf(source: Source): string[] {
  const pictures: string[] = [];
  const visit = (group: Group): void => {
    const name = nameOf(group);
    if (name === 'pict') pictures.push(readPicture(group).src);
    else if (name === 'upr') visit(find(group, 'ud') ?? []);
    else if (!NOT_IN_FLOW.test(name)) childrenOf(group).forEach(visit);
  };
  visit(parseFile(source, {}, () => {}));
  return pictures.filter(Boolean);
}

/** Undefined unless the picture is PNG or JPEG data. One with no size of its own is kept within `room`. */
export function writePicture({ src, alt, width, height }: Picture, room: number): string | undefined {
  let binary;
  try {
    binary = atob(decodeURIComponent(/^data:[^,]*;base64,([^]*)/i.exec(src)![1]));
  } catch {
    return undefined;
  }
  const type = typeOf(binary);
  if (!type) return undefined;
  const [across, down] = pixelSize(binary);
  width ??= height ? (height * across) / down : Math.min(room, across * POINTS_PER_PIXEL);
  height ??= (width * down) / across;
  const description = alt ? `{\\*\\picprop{\\sp{\\sn wzDescription}{\\sv ${escapeText(`${alt}`)}}}}` : '';
  const size = word('picw', across) + word('pich', down) + twips('picwgoal', width) + twips('pichgoal', height);
  return `{\\pict${description}\\${type}blip${size}\n${toHex(binary).replace(/.{128}/g, '$&\n')}}`;
}
