// Plays the records of an Enhanced Metafile ([MS-EMF]). Offsets count from a record's start. EMF+ records are comments
// here, and nearly every program writes plain ones beside them.
import { drawBitmap, fillArea, fromTop, patternOf, readBitmap, type Bitmap } from './bitmaps.js';
import { Data, divide, type Point } from './data.js';
import {
  BLACK,
  brushOf,
  cornersOf,
  IDENTITY,
  multiply,
  NULL_PEN,
  scaled,
  WHITE,
  type Device,
  type Matrix,
  type State,
} from './device.js';
import { decodeUnits, drawText, readFont } from './text.js';

export const EMF_SIGNATURE = 0x464d4520;

/** The records that set one number, colour or point. */
// prettier-ignore
const SETTINGS: Partial<Record<number, keyof State>> = {
  9: 'windowExtent', 10: 'windowOrigin', 11: 'viewportExtent', 12: 'viewportOrigin', 17: 'mapMode', 18: 'groundMode',
  19: 'fillMode', 20: 'mix', 22: 'textAlign', 24: 'textColour', 25: 'groundColour', 57: 'arcDirection',
};
const STOCK = 0x80000000;
const STOCK_OBJECTS: Partial<State>[] = [
  ...[WHITE, 'silver', 'gray', '#404040', BLACK, 'none'].map((brush) => ({ brush })),
  ...[WHITE, BLACK, ''].map((colour) => ({ pen: { style: colour ? 0 : NULL_PEN, width: 0, colour } })),
];
const [GLYPH_INDEXES, NO_BOX, SMALL_CHARACTERS, VERTICAL_ADVANCES] = [0x10, 0x100, 0x200, 0x2000];
/** In the usual TrueType fonts, the glyphs from 3 on are ASCII's from the space on. */
const GLYPH_SHIFT = 29;

/** The picture's size in pixels. Its frame is in hundredths of a millimetre. */
export function emfSize(file: Data): Point {
  const [left, top, right, bottom] = file.rectangle(24, 4);
  return [((right - left) * 96) / 2540, ((bottom - top) * 96) / 2540];
}

/** Gives the file's records, each as a function that plays it. */
export function* emfRecords(file: Data, device: Device, size: Point): Generator<() => void> {
  const [pixels, millimetres] = file.points(72, 2, 4);
  const density = (device.pixelsPerMillimetre = [pixels[0] / millimetres[0] || 4, pixels[1] / millimetres[1] || 4]);
  const [left, top, right, bottom] = file.rectangle(24, 4).map((edge, i) => (edge * density[i % 2]) / 100);
  const [across, down] = [size[0] / (right - left), size[1] / (bottom - top)];
  device.output = [across, 0, 0, down, -left * across, -top * down];
  const objects = new Map(STOCK_OBJECTS.map((object, i) => [STOCK + i, object]));
  for (let at = 0; at + 8 <= file.bytes.length;) {
    const [type, length] = [file.u32(at), file.u32(at + 4)];
    if (length < 8 || type === 14) return;
    const data = new Data(file.bytes.subarray(at, (at += length)));
    yield () => {
      const object = create(type, data, device);
      if (object) objects.set(data.u32(8), object);
      else if (type === 37) Object.assign(device.state, objects.get(data.u32(8)));
      else if (type === 71) fillRegion(data, device, objects.get(data.u32(28)));
      else play(type, data, device);
    };
  }
}

/** The bitmap whose header's and pixels' offsets and sizes stand at `at`. */
function bitmapAt(data: Data, device: Device, at: number, hasAlpha?: boolean): Bitmap {
  const [header, pixels] = [at, at + 8].map((field) => data.slice(data.u32(field), data.u32(field + 4)));
  return readBitmap(device, header, pixels, hasAlpha);
}

function create(type: number, data: Data, device: Device): Partial<State> | undefined {
  switch (type) {
    case 38:
      return { pen: { style: data.u32(12), width: data.i32(16), colour: data.colour(24) } };
    case 95:
      return {
        pen: {
          style: data.u32(36) === 1 ? NULL_PEN : data.u32(28),
          width: data.u32(28) & 0x10000 && data.u32(32),
          colour: data.colour(40),
        },
      };
    case 39:
      return { brush: brushOf(data.u32(12), data.colour(16), data.u32(20)) };
    case 82:
      return { font: readFont(data, 12, 4) };
    case 93:
    case 94:
      return { brush: patternOf(device, bitmapAt(data, device, 16)) };
    default:
      return undefined;
  }
}

/** The path data of the region at `at`. */
function regionAt(data: Data, device: Device, at: number, matrix: Matrix): string {
  const corners = data.points(at + 32, 2 * data.u32(at + 8), 4);
  const boxes = corners.flatMap((corner, i) => (i % 2 ? [cornersOf([...corners[i - 1], ...corner])] : []));
  return boxes.map((box) => `${device.trace('M', box, matrix)}Z`).join('');
}

function fillRegion(data: Data, device: Device, brush: Partial<State> | undefined): void {
  const { state } = device;
  const region = regionAt(data, device, 32, device.matrix);
  device.state = { ...state, ...brush };
  device.shape(region, true, false);
  device.state = state;
}

/** The records for lines and curves, which come with long and with short numbers. */
function playPoints(type: number, data: Data, device: Device, size: 2 | 4): void {
  if (type > 6) {
    const counts = data.numbers(32, data.u32(24), 4);
    return device.polygons(divide(data.points(32 + 4 * counts.length, data.u32(28), size), counts), type === 8);
  }
  const points = data.points(28, data.u32(24), size);
  if (type === 2) device.shape(device.trace('M', points.slice(0, 1)) + device.trace('C', points.slice(1)), false);
  else if (type < 5) device.polygons([points], type === 3);
  else device.continueWith(type === 5 ? 'C' : 'L', points);
}

/** Each point has a byte that tells whether it moves, draws a line or belongs to a curve, and whether it closes. */
function playDrawing(data: Data, device: Device, size: 2 | 4): void {
  const points = data.points(28, data.u32(24), size);
  const kinds = data.slice(28 + 2 * size * points.length, points.length);
  for (let i = 0; i < points.length; i++) {
    if (kinds[i] === 6) device.moveTo(points[i]);
    else if (kinds[i] & 2) device.continueWith('L', [points[i]]);
    else device.continueWith('C', points.slice(i, (i += 2) + 1));
    if (kinds[i] & 1 && device.isRecording) device.path += 'Z';
  }
}

function playText(type: number, data: Data, device: Device): void {
  const isSmall = type === 108;
  const [count, options] = isSmall ? [data.u32(16), data.u32(20)] : [data.u32(44), data.u32(52)];
  const box = options & NO_BOX ? undefined : data.rectangle(isSmall ? 36 : 56, 4);
  const isWide = isSmall ? !(options & SMALL_CHARACTERS) : type === 84;
  const bytes = data.slice(isSmall ? (box ? 52 : 36) : data.u32(48), isWide ? 2 * count : count);
  device.svg.spend('records', count >> 2);
  let units = decodeUnits(bytes, isWide ? 'utf-16le' : device.state.font.charset);
  if (options & GLYPH_INDEXES)
    units = units.map((unit) => (unit < 'b' ? String.fromCharCode(unit.charCodeAt(0) + GLYPH_SHIFT) : '\ufffd'));
  const [step, start] = [options & VERTICAL_ADVANCES ? 2 : 1, isSmall ? 0 : data.u32(box ? 72 : 56)];
  const advances = start ? data.numbers(start, count * step, 4).filter((_, i) => i % step === 0) : undefined;
  drawText(device, { at: data.points(isSmall ? 8 : 36, 1, 4)[0], units, advances, options, box });
}

function playGradient(data: Data, device: Device): void {
  const [vertices, count, mode] = data.numbers(24, 3, 4);
  const corners = mode === 2 ? 3 : 2;
  const places = data.numbers(36 + 16 * vertices, count * corners, 4).map((index) => 36 + 16 * index);
  for (let i = 0; i < places.length; i += corners) {
    const own = places.slice(i, i + corners);
    const points = own.map((at) => data.points(at, 1, 4)[0]);
    const colours = own.map((at) => `rgb(${[9, 11, 13].map((channel) => data.u8(at + channel))})`);
    const stops = `<stop stop-color="${colours[0]}"/><stop offset="1" stop-color="${colours.at(-1)}"/>`;
    const paint = device.svg.define('linearGradient', `x2="${+!mode}" y2="${+!!mode}">${stops}`);
    const outline = device.trace('M', mode === 2 ? points : cornersOf([...points[0], ...points[1]]));
    device.svg.add(`<path d="${outline}Z" fill="${paint}"/>`, device.state.clip?.reference);
  }
}

function play(type: number, data: Data, device: Device): void {
  const { state } = device;
  const point = (at = 8): Point => data.points(at, 1, 4)[0];
  const matrix = (): Matrix => [8, 12, 16, 20, 24, 28].map((at) => data.f32(at)) as unknown as Matrix;
  const key = SETTINGS[type];
  if (key) {
    const value = key.endsWith('Colour') ? data.colour(8) : type < 13 ? point() : data.u32(8);
    return void Object.assign(state, { [key]: value });
  }
  if (type >= 2 && type <= 8) return playPoints(type, data, device, 4);
  if (type >= 85 && type <= 91) return playPoints(type - 83, data, device, 2);
  switch (type) {
    case 15:
      return device.fill([...point(), point()[0] + 1, point()[1] + 1], data.colour(16));
    case 27:
      return device.moveTo(point());
    case 54:
      return device.continueWith('L', [point()]);
    case 29:
    case 30:
      return device.clipToBox(data.rectangle(8, 4), type === 29 ? 4 : 1);
    case 31:
      return void (state.viewportExtent = scaled(state.viewportExtent, data.numbers(8, 4, 4)));
    case 32:
      return void (state.windowExtent = scaled(state.windowExtent, data.numbers(8, 4, 4)));
    case 33:
      return device.save();
    case 34:
      return device.restore(data.i32(8));
    case 35:
      return void (state.world = matrix());
    case 36: {
      const [own, old] = [matrix(), state.world];
      return void (state.world = [IDENTITY, multiply(own, old), multiply(old, own)][data.u32(32) - 1] ?? own);
    }
    case 42:
      return device.roundRectangle(data.rectangle(8, 4));
    case 43:
      return device.polygons([cornersOf(data.rectangle(8, 4))]);
    case 44:
      return device.roundRectangle(data.rectangle(8, 4), point(24));
    case 45:
    case 46:
    case 47:
    case 55:
      return device.arc(
        data.rectangle(8, 4),
        point(24),
        point(32),
        (['open', 'chord', 'pie'] as const)[type - 45] ?? 'continued',
      );
    case 56:
    case 92:
      return playDrawing(data, device, type === 56 ? 4 : 2);
    case 59:
    case 68:
      return void Object.assign(device, { path: '', isRecording: type === 59 });
    case 60:
      return void (device.isRecording = false);
    case 61:
      return void (device.path &&= `${device.path}Z`);
    case 62:
    case 63:
    case 64:
    case 67:
      device.isRecording = false;
      if (type === 67) device.clip(device.path, data.u32(8));
      else device.shape(device.path, type < 64, type > 62);
      return void (device.path = '');
    case 75:
      if (!data.u32(8)) return void (state.clip = undefined);
      return device.clip(regionAt(data, device, 16, device.output), data.u32(12));
    case 76:
    case 77:
    case 114:
    case 116: {
      const to = data.numbers(24, 4, 4);
      if (!data.u32(88)) return fillArea(device, to, data.u32(40));
      const from = [...point(44), ...(type === 76 ? to.slice(2) : point(100))];
      const bitmap = bitmapAt(data, device, 84, type === 114 && data.u8(43) === 1);
      return drawBitmap(device, bitmap, from, to, type < 114 ? data.u32(40) : 0, type === 114 ? data.u8(42) / 255 : 1);
    }
    case 80:
    case 81: {
      const bitmap = bitmapAt(data, device, 48);
      const to = [...point(24), ...point(type === 81 ? 72 : 40)];
      return drawBitmap(device, bitmap, fromTop(bitmap, data.numbers(32, 4, 4)), to, type === 81 ? data.u32(68) : 0);
    }
    case 83:
    case 84:
    case 108:
      return playText(type, data, device);
    case 118:
      return playGradient(data, device);
  }
}
