// Draws a metafile's text. Where the file gives each letter's advance, it keeps its place in any font.
import { fromSymbolFont } from '../symbol-fonts.js';
import type { Data, Point, Rectangle } from './data.js';
import type { Device, Font } from './device.js';
import { escaped, number } from './svg.js';

/** As shares of the font size, for a usual font. */
const [ASCENT, DESCENT] = [0.91, 0.21];
const [OPAQUE, CLIPPED] = [2, 4];
const GENERIC_FAMILIES = ['sans-serif', 'serif', 'sans-serif', 'monospace', 'cursive'];
/** Windows draws check boxes and radio buttons with this font's letters from `a` on. */
const MARLETT = '✓✓□□□□■••○○○○●';
// prettier-ignore
const ENCODINGS: Partial<Record<number, string>> = {
  77: 'mac', 128: 'sjis', 129: 'euc-kr', 134: 'gbk', 136: 'big5', 161: 'cp1253', 162: 'cp1254', 163: 'cp1258',
  177: 'cp1255', 178: 'cp1256', 186: 'cp1257', 204: 'cp1251', 222: 'windows-874', 238: 'cp1250',
};

/** One string for each unit, which is empty where a character goes on. */
export function decodeUnits(bytes: Uint8Array, encoding: 'utf-16le' | number): string[] {
  if (encoding === 2) return Array.from(bytes, (byte) => String.fromCharCode(byte));
  const step = encoding === 'utf-16le' ? 2 : 1;
  const decoder = new TextDecoder(encoding === 'utf-16le' ? encoding : (ENCODINGS[encoding] ?? 'cp1252'));
  const length = bytes.length / step;
  return Array.from({ length }, (_, i) => decoder.decode(bytes.subarray(i * step, (i + 1) * step), { stream: true }));
}

/** A LOGFONT, whose first five numbers have `size` bytes. */
export function readFont(data: Data, at: number, size: 2 | 4): Font {
  const [height, , angle, , weight] = data.numbers(at, 5, size);
  const [italic, underline, struck, charset, , , , pitchAndClass] = data.slice((at += 5 * size), 8);
  const name = data.bytes.subarray(at + 8, at + 8 + 16 * size);
  const [family] = decodeUnits(name, size === 4 ? 'utf-16le' : charset)
    .join('')
    .split('\0');
  return { height, angle, weight, italic, underline, struck, charset, pitchAndClass, family };
}

export interface Text {
  readonly at: Point;
  readonly units: readonly string[];
  /** For each unit. */
  readonly advances?: readonly number[];
  readonly options?: number;
  readonly box?: Rectangle;
}

export function drawText(device: Device, { at, units, advances, options = 0, box }: Text): void {
  const { state, matrix } = device;
  const { font, textAlign, clip } = state;
  if (box && options & OPAQUE) device.fill(box, state.groundColour);
  const [a, b, c, d] = matrix;
  const [across, down] = [Math.hypot(a, b), Math.hypot(c, d)];
  // A positive height is that of the line.
  const size = down * (font.height > 0 ? font.height / (ASCENT + DESCENT) : -font.height) || 12;
  const places: number[] = [];
  let [advance, start] = [0, 0];
  units.forEach((unit, i) => {
    advance += advances?.[i] ?? (unit ? size / 2 / across : 0);
    if (unit) start = (places.push(start), advance);
  });
  const share = (textAlign & 6) === 6 ? 0.5 : textAlign & 2 ? 1 : 0;
  if (textAlign & 1) {
    at = state.position;
    state.position = [at[0] + advance * (1 - 2 * share), at[1]];
  }
  let text = fromSymbolFont(units.join(''), font.family).replace(/\0+$/, '');
  if (font.family === 'Marlett') text = text.replace(/./g, (letter) => MARLETT[letter.charCodeAt(0) - 97] ?? ' ');
  if (!text.trim()) return;

  const [left, width] = [-share * advance * across, advance * across];
  const y = size * ((textAlign & 24) === 24 ? 0 : textAlign & 8 ? -DESCENT : ASCENT);
  const x = advances ? places.map((place) => number(left + place * across)).join(' ') : 0;
  const turn = (Math.atan2(b * Math.sign(a || 1), Math.abs(a)) * 180) / Math.PI - font.angle / 10;
  const generic = GENERIC_FAMILIES[font.pitchAndClass >> 4] ?? 'sans-serif';
  const lines = `${font.underline ? 'underline' : ''} ${font.struck ? 'line-through' : ''}`.trim();
  const attributes = Object.entries({
    x,
    y: number(y),
    'font-size': number(size),
    'font-family': `'${font.family.replace(/[^\p{L}\d -]/gu, '')}',${/^(times|symbol)/i.test(font.family) ? 'serif' : generic}`,
    'font-weight': font.weight >= 600 && 'bold',
    'font-style': font.italic && 'italic',
    'text-decoration': lines,
    'text-anchor': !advances && share && (share < 1 ? 'middle' : 'end'),
    fill: state.textColour,
  });
  const area = `x="${number(left)}" y="${number(y - ASCENT * size)}" width="${number(Math.abs(width))}" height="${number(size * (ASCENT + DESCENT))}"`;
  const ground = state.groundMode === 2 && advances ? `<rect ${area} fill="${state.groundColour}"/>` : '';
  const letters = `<text${attributes.map(([name, value]) => (value ? ` ${name}="${value}"` : '')).join('')}>${escaped(text)}</text>`;
  if (box && options & CLIPPED) device.clipToBox(box, 1);
  const placed = `<g transform="${device.trace('translate(', [at])}) rotate(${number(turn)})">${ground}${letters}</g>`;
  device.svg.add(placed, state.clip?.reference);
  state.clip = clip;
}
