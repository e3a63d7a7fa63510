// Plays the records of a Windows Metafile ([MS-WMF]). Most store their numbers last first.
import { drawBitmap, fillArea, fromTop, patternOf, readBitmap } from './bitmaps.js';
import { Data, divide, type Point, type Rectangle } from './data.js';
import { brushOf, cornersOf, scaled, type Device, type State } from './device.js';
import { decodeUnits, drawText, readFont } from './text.js';

export const PLACEABLE = 0x9ac6cdd7;
const MAX_OBJECTS = 16384;

/** The records that set one number, colour or point, by the low byte of their function. */
// prettier-ignore
const SETTINGS: Partial<Record<number, keyof State>> = {
  0x01: 'groundColour', 0x02: 'groundMode', 0x04: 'mix', 0x06: 'fillMode', 0x09: 'textColour', 0x0b: 'windowOrigin',
  0x0c: 'windowExtent', 0x2e: 'textAlign',
};
const CREATES = [0x42, 0xf7, 0xf9, 0xfa, 0xfb, 0xfc, 0xff];

/** The picture's size in pixels, if its header states one. */
export function wmfSize(file: Data): Point | undefined {
  if (file.u32(0) !== PLACEABLE) return undefined;
  const [left, top, right, bottom, perInch] = file.numbers(6, 5, 2);
  return [(Math.abs(right - left) * 96) / (perInch || 1440), (Math.abs(bottom - top) * 96) / (perInch || 1440)];
}

/** Gives the file's records, each as a function that plays it. */
export function* wmfRecords(file: Data, device: Device, size: Point): Generator<() => void> {
  const isPlaceable = file.u32(0) === PLACEABLE;
  // Whatever window the file sets is fitted to the picture.
  Object.assign(device.state, { mapMode: 8, viewportExtent: size, windowExtent: size });
  if (isPlaceable) {
    const [left, top, right, bottom] = file.rectangle(6, 2);
    Object.assign(device.state, { windowOrigin: [left, top], windowExtent: [right - left, bottom - top] });
  }
  const objects: (Partial<State> | undefined)[] = [];
  let lowestFree = 0;
  for (let at = (isPlaceable ? 22 : 0) + 18; at + 6 <= file.bytes.length;) {
    const [length, type] = [2 * file.u32(at), file.u16(at + 4)];
    if (length < 6 || !type) return;
    const data = new Data(file.bytes.subarray(at + 6, (at += length)));
    const code = type & 255;
    yield () => {
      if (code === 0x2d) Object.assign(device.state, objects[data.u16(0)]);
      else if (code === 0xf0) {
        objects[data.u16(0)] = undefined;
        lowestFree = Math.min(lowestFree, data.u16(0));
      } else if (!CREATES.includes(code)) play(code, data, device, length / 2 === (type >> 8) + 3);
      else {
        const from = lowestFree;
        while (objects[lowestFree]) lowestFree++;
        device.svg.spend('records', (lowestFree - from) >> 8);
        // Even one that is damaged or of no use takes its place in the table.
        if (lowestFree < MAX_OBJECTS) Object.assign((objects[lowestFree] = {}), create(code, data, device));
      }
    };
  }
}

function create(code: number, data: Data, device: Device): Partial<State> {
  if (code === 0xfa) return { pen: { style: data.u16(0), width: data.i16(2), colour: data.colour(6) } };
  if (code === 0xfb) return { font: readFont(data, 0, 2) };
  if (code === 0xfc) return { brush: brushOf(data.u16(0), data.colour(2), data.u16(6)) };
  if (code === 0x42) return { brush: patternOf(device, readBitmap(device, data.slice(4))) };
  return code === 0xf9 ? { brush: 'silver' } : {};
}

/** `isBare` tells that a record that may have a bitmap has none. */
function play(code: number, data: Data, device: Device, isBare: boolean): void {
  const { state } = device;
  const reversed = (count: number, at = 0): number[] => data.numbers(at, count, 2).reverse();
  const point = (at = 0): Point => reversed(2, at) as unknown as Point;
  const box = (at = 0): Rectangle => reversed(4, at) as unknown as Rectangle;
  const key = SETTINGS[code];
  if (key) {
    const value = key.endsWith('Colour') ? data.colour(0) : key.startsWith('window') ? point() : data.u16(0);
    return void Object.assign(state, { [key]: value });
  }
  switch (code) {
    case 0x0f:
      return void (state.windowOrigin = [state.windowOrigin[0] + point()[0], state.windowOrigin[1] + point()[1]]);
    case 0x10:
      return void (state.windowExtent = scaled(state.windowExtent, reversed(4)));
    case 0x13:
      return device.continueWith('L', [point()]);
    case 0x14:
      return device.moveTo(point());
    case 0x15:
    case 0x16:
      return device.clipToBox(box(), code === 0x15 ? 4 : 1);
    case 0x2c:
      return void (state.clip = undefined);
    case 0x17:
    case 0x1a:
    case 0x30:
      return device.arc(box(8), point(4), point(), code === 0x17 ? 'open' : code === 0x1a ? 'pie' : 'chord');
    case 0x18:
      return device.roundRectangle(box());
    case 0x1b:
      return device.polygons([cornersOf(box())]);
    case 0x1c:
      return device.roundRectangle(box(4), point());
    case 0x1d:
      return fillArea(device, reversed(4, 4), data.u32(0));
    case 0x1e:
      return device.save();
    case 0x27:
      return device.restore(data.i16(0));
    case 0x1f:
      return device.fill([...point(4), point(4)[0] + 1, point(4)[1] + 1], data.colour(0));
    case 0x24:
    case 0x25:
      return device.polygons([data.points(2, data.u16(0), 2)], code === 0x24);
    case 0x38: {
      const counts = data.numbers(2, data.u16(0), 2).map((count) => count & 0xffff);
      const total = counts.reduce((a, b) => a + b, 0);
      return device.polygons(divide(data.points(2 + 2 * counts.length, total, 2), counts));
    }
    case 0x21: {
      const count = data.u16(0);
      const units = decodeUnits(data.slice(2, count), state.font.charset);
      return drawText(device, { at: point(2 + count + (count & 1)), units });
    }
    case 0x32: {
      const [count, options] = [data.u16(4), data.u16(6)];
      const start = options & 6 ? 16 : 8;
      const end = start + count + (count & 1);
      const advances = end + 2 * count <= data.bytes.length ? data.numbers(end, count, 2) : undefined;
      const units = decodeUnits(data.slice(start, count), state.font.charset);
      return drawText(device, {
        at: point(),
        units,
        advances,
        options,
        box: options & 6 ? data.rectangle(8, 2) : undefined,
      });
    }
    case 0x22:
    case 0x23:
    case 0x40:
    case 0x41: {
      // The source's size is given only where it may differ from the target's.
      const fields = code & 1 ? 4 : 2;
      const to = reversed(4, 4 + 2 * fields + (isBare ? 2 : 0));
      if (isBare) return fillArea(device, to, data.u32(0));
      // The other two hold bitmaps in a form that only the device knew.
      if (code < 0x40) return;
      const from = [...reversed(fields, 4), ...to.slice(2)];
      return drawBitmap(device, readBitmap(device, data.slice(12 + 2 * fields)), from, to, data.u32(0));
    }
    case 0x43: {
      const bitmap = readBitmap(device, data.slice(22));
      return drawBitmap(device, bitmap, fromTop(bitmap, reversed(4, 6)), reversed(4, 14), data.u32(0));
    }
    case 0x33: {
      const [to, bitmap] = [reversed(4, 10), readBitmap(device, data.slice(18))];
      return drawBitmap(device, bitmap, fromTop(bitmap, [...point(6), ...to.slice(2)]), to, 0);
    }
  }
}
