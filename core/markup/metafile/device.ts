// The drawing state of Windows' GDI, which both kinds of metafile drive. Points are given in the file's logical units,
// and are drawn in the pixels of the picture as it is shown.
import type { Point, Rectangle } from './data.js';
import { number, type Svg } from './svg.js';

export type Matrix = readonly [number, number, number, number, number, number];

export interface Pen {
  readonly style: number;
  readonly width: number;
  readonly colour: string;
}

export interface Font {
  readonly height: number;
  /** In tenths of a degree, anticlockwise. */
  readonly angle: number;
  readonly weight: number;
  readonly italic?: number;
  readonly underline?: number;
  readonly struck?: number;
  readonly charset: number;
  readonly family: string;
  readonly pitchAndClass: number;
}

/** An SVG paint, or the style of a hatch with its colour. */
export type Brush = string | readonly [hatch: number, colour: string];

export const IDENTITY: Matrix = [1, 0, 0, 1, 0, 0];
export const [BLACK, WHITE] = ['rgb(0,0,0)', 'rgb(255,255,255)'];
export const NULL_PEN = 5;

const initialState = () => ({
  pen: { style: 0, width: 0, colour: BLACK } as Pen,
  brush: WHITE as Brush,
  font: { height: 16, angle: 0, weight: 400, charset: 0, family: 'Arial', pitchAndClass: 0 } as Font,
  textColour: BLACK,
  groundColour: WHITE,
  /** 2 fills the ground behind text and hatches. */
  groundMode: 2,
  textAlign: 0,
  /** 1 is even-odd. */
  fillMode: 1,
  /** How lines and fills mix with what is there. 13 covers it. */
  mix: 13,
  arcDirection: 1,
  mapMode: 1,
  position: [0, 0] as Point,
  windowOrigin: [0, 0] as Point,
  windowExtent: [1, 1] as Point,
  viewportOrigin: [0, 0] as Point,
  viewportExtent: [1, 1] as Point,
  world: IDENTITY,
  clip: undefined as Clip | undefined,
});

export type State = ReturnType<typeof initialState>;

interface Clip {
  readonly reference: string;
  readonly depth: number;
}

/** Each clip refers to the one before, and browsers follow such a chain only so far. */
const MAX_CLIPS = 16;
const MAX_SAVED = 1024;
const DASHES = ['', '6 2', '1 1', '3 2 1 2', '3 1 1 1 1 1'];
const HATCHES = ['M0 4H8', 'M4 0V8', 'M0 0L8 8', 'M8 0L0 8', 'M0 4H8M4 0V8', 'M0 0L8 8M8 0L0 8'];
const MIXES: Partial<Record<number, string>> = { 7: 'difference', 9: 'multiply', 15: 'screen' };
const EVERYWHERE = 'M-99999 -99999H99999V99999H-99999Z';
/** Millimetres to the unit, for the mapping modes from 2 to 6. */
const FIXED_UNITS = [0.1, 0.01, 0.254, 0.0254, 25.4 / 1440];

/** First `a`, then `b`. */
export const multiply = (a: Matrix, b: Matrix): Matrix => [
  a[0] * b[0] + a[1] * b[2],
  a[0] * b[1] + a[1] * b[3],
  a[2] * b[0] + a[3] * b[2],
  a[2] * b[1] + a[3] * b[3],
  a[4] * b[0] + a[5] * b[2] + b[4],
  a[4] * b[1] + a[5] * b[3] + b[5],
];

export const cornersOf = ([left, top, right, bottom]: Rectangle): Point[] => [
  [left, top],
  [right, top],
  [right, bottom],
  [left, bottom],
];

const isUpright = (points: readonly Point[]): boolean =>
  points.length >> 1 === 2 && points.every(([x, y], i) => x === points.at(i - 1)![0] || y === points.at(i - 1)![1]);

export class Device {
  state = initialState();
  /** From the pixels of the device that the file was made for to those of the picture. */
  output = IDENTITY;
  pixelsPerMillimetre: Point = [96 / 25.4, 96 / 25.4];
  /** Between a path's beginning and end, shapes are added to it and not drawn. */
  isRecording = false;
  path = '';
  readonly #saved: State[] = [];

  constructor(readonly svg: Svg) {}

  save(): void {
    if (this.#saved.length < MAX_SAVED) this.#saved.push({ ...this.state });
  }

  /** A negative level counts back from the last. */
  restore(level: number): void {
    this.state = this.#saved.splice(level > 0 ? level - 1 : level || -1)[0] ?? this.state;
  }

  get matrix(): Matrix {
    const { mapMode, windowOrigin, windowExtent, viewportOrigin, viewportExtent, world } = this.state;
    const unit = FIXED_UNITS[mapMode - 2];
    let scale = [0, 1].map((axis) =>
      unit
        ? unit * this.pixelsPerMillimetre[axis] * (axis ? -1 : 1)
        : mapMode > 6
          ? viewportExtent[axis] / (windowExtent[axis] || 1)
          : 1,
    );
    if (mapMode === 7) scale = scale.map((each) => Math.sign(each) * Math.min(...scale.map(Math.abs)));
    const [x, y] = scale.map((each, axis) => viewportOrigin[axis] - windowOrigin[axis] * each);
    return multiply(multiply(world, [scale[0], 0, 0, scale[1], x, y]), this.output);
  }

  /** Path data: `command` and the points. */
  trace(command: string, points: readonly Point[], [a, b, c, d, e, f] = this.matrix): string {
    if (!points.length) return '';
    const data =
      command + points.map(([x, y]) => `${number(a * x + c * y + e)} ${number(b * x + d * y + f)}`).join(' ');
    this.svg.spend('characters', data.length);
    return data;
  }

  polygons(polygons: readonly (readonly Point[])[], isClosed = true): void {
    const { matrix } = this;
    const [first = []] = polygons;
    const { pen, brush, mix } = this.state;
    const isPlainFill =
      isClosed && !this.isRecording && mix === 13 && (pen.style & 15) === NULL_PEN && brush !== 'none';
    if (isPlainFill && polygons.length === 1 && isUpright(first)) return this.#fillUpright(first, this.paintOf(brush));
    const traced = polygons.map((points) => this.trace('M', points, matrix));
    this.shape(traced.map((each) => (each && isClosed ? `${each}Z` : each)).join(''), isClosed);
  }

  moveTo(point: Point): void {
    this.state.position = point;
    if (this.isRecording) this.path += this.trace('M', [point]);
  }

  /** Goes on from the current position with lines (`L`) or curves (`C`). */
  continueWith(command: 'L' | 'C', points: readonly Point[]): void {
    const start = this.isRecording && this.path ? '' : this.trace('M', [this.state.position]);
    this.shape(start + this.trace(command, points), false);
    this.state.position = points.at(-1) ?? this.state.position;
  }

  /** The part of an ellipse between the directions of two points. It is open, or closed by a `chord` or as a `pie`. */
  arc(box: Rectangle, from: Point, to: Point, kind: 'open' | 'chord' | 'pie' | 'continued'): void {
    const [left, top, right, bottom] = box;
    const centre: Point = [(left + right) / 2, (top + bottom) / 2];
    const radii: Point = [Math.abs(right - left) / 2, Math.abs(bottom - top) / 2];
    const [start, end] = [from, to].map(([x, y]) => Math.atan2((y - centre[1]) * radii[0], (x - centre[0]) * radii[1]));
    // The direction is that on the page, whichever way the logical axes point.
    const [a, b, c, d] = this.matrix;
    const sign = (this.state.arcDirection === 2) === a * d > b * c ? 1 : -1;
    const sweep = sign * ((sign * (end - start) + 2 * Math.PI) % (2 * Math.PI) || 2 * Math.PI);
    const [first, ...curves] = curvesOf(centre, radii, start, sweep);
    if (kind === 'continued') {
      this.continueWith('L', [first]);
      return this.continueWith('C', curves);
    }
    const close = kind === 'open' ? '' : `${kind === 'pie' ? this.trace('L', [centre]) : ''}Z`;
    this.shape(this.trace('M', [first]) + this.trace('C', curves) + close, !!close);
  }

  /** An ellipse, unless the size of the `corner` is given. */
  roundRectangle([x1, y1, x2, y2]: Rectangle, corner: Point = [Infinity, Infinity]): void {
    const [left, right, top, bottom] = [Math.min(x1, x2), Math.max(x1, x2), Math.min(y1, y2), Math.max(y1, y2)];
    const [x, y] = [right - left, bottom - top].map((side, axis) => Math.min(side, Math.abs(corner[axis])) / 2);
    const quarters = cornersOf([left + x, top + y, right - x, bottom - y]).map((centre, i) => {
      const [first, ...curves] = curvesOf(centre, [x, y], ((i + 2) * Math.PI) / 2, Math.PI / 2);
      return this.trace(i ? 'L' : 'M', [first]) + this.trace('C', curves);
    });
    this.shape(`${quarters.join('')}Z`, true);
  }

  shape(data: string, fills: boolean, strokes = true): void {
    if (this.isRecording) return void (this.path += data);
    const { pen, brush, fillMode, mix, clip } = this.state;
    const fill = fills ? this.paintOf(brush) : 'none';
    const stroke = strokes && (pen.style & 15) !== NULL_PEN ? this.#strokeOf(pen) : '';
    // Mix 11 changes nothing.
    if (!data || mix === 11 || (fill === 'none' && !stroke)) return;
    const rule = fills && fillMode === 1 ? ' fill-rule="evenodd"' : '';
    this.svg.add(`<path d="${data}" fill="${fill}"${rule}${stroke}/>`, clip?.reference, MIXES[mix]);
  }

  fill(box: Rectangle, paint: string, blend?: string): void {
    this.#fillUpright(cornersOf(box), paint, blend);
  }

  paintOf(brush: Brush): string {
    if (typeof brush === 'string') return brush;
    const { groundMode, groundColour } = this.state;
    const ground = groundMode === 2 ? `<path d="M0 0H8V8H0Z" fill="${groundColour}"/>` : '';
    const lines = `<path d="${HATCHES[brush[0]] ?? ''}" stroke="${brush[1]}"/>`;
    return this.svg.define('pattern', `patternUnits="userSpaceOnUse" width="8" height="8">${ground}${lines}`);
  }

  /** `mode` is GDI's: 1 intersects, 4 excludes and 5 replaces. The others would widen the clip, and lift it. */
  clip(data: string, mode: number): void {
    const outer = mode === 1 || mode === 4 ? this.state.clip : undefined;
    if (outer?.depth === MAX_CLIPS) return;
    const rule = mode === 4 || this.state.fillMode === 1 ? 'evenodd' : 'nonzero';
    const path = `<path clip-rule="${rule}" d="${mode === 4 ? EVERYWHERE : ''}${data}"/>`;
    const reference = this.svg.define('clipPath', `${outer ? `clip-path="${outer.reference}"` : ''}>${path}`);
    this.state.clip = mode === 2 || mode === 3 ? undefined : { reference, depth: (outer?.depth ?? 0) + 1 };
  }

  clipToBox(box: Rectangle, mode: number): void {
    this.clip(`${this.trace('M', cornersOf(box))}Z`, mode);
  }

  /** Gradients are made of thin strips, and smoothing their edges would let the paper through between them. */
  #fillUpright(corners: readonly Point[], paint: string, blend?: string): void {
    const edge = `stroke="${paint}" stroke-width="${blend ? 0 : 0.5}" shape-rendering="crispEdges"`;
    this.svg.add(`<path d="${this.trace('M', corners)}Z" fill="${paint}" ${edge}/>`, this.state.clip?.reference, blend);
  }

  #strokeOf({ style, width, colour }: Pen): string {
    const [a, b] = this.matrix;
    // No line is thinner than a device's pixel.
    const pixels = Math.max(width * Math.hypot(a, b), width > 1 ? 0.5 : 0.75);
    const dashes = DASHES[style & 15]?.replace(/\d/g, (length) => `${number(+length * Math.max(pixels, 3))}`);
    const cap = dashes ? 'butt' : (['round', 'square'][(style >> 8) & 15] ?? 'butt');
    const join = ['round', 'bevel'][(style >> 12) & 15] ?? 'miter';
    const line = ` stroke="${colour}" stroke-width="${number(pixels)}" stroke-linecap="${cap}" stroke-linejoin="${join}"`;
    return dashes ? `${line} stroke-dasharray="${dashes}"` : line;
  }
}

/** The first point of an elliptical arc, then three for each of its Bézier curves. */
function curvesOf([x, y]: Point, [across, down]: Point, start: number, sweep: number): Point[] {
  const count = Math.ceil(Math.abs(sweep) / 1.6);
  const reach = (4 / 3) * Math.tan(sweep / count / 4);
  const at = (step: number, along = 0): Point => {
    const [cos, sin] = [Math.cos, Math.sin].map((each) => each(start + (sweep * step) / count));
    return [x + across * (cos - along * sin), y + down * (sin + along * cos)];
  };
  return [at(0), ...Array.from({ length: count }, (_, i) => [at(i, reach), at(i + 1, -reach), at(i + 1)]).flat()];
}

/** From a brush's style, colour and hatch. */
export const brushOf = (style: number, colour: string, hatch: number): Brush =>
  style === 1 ? 'none' : style === 2 ? [hatch, colour] : colour;

/** Gives a copy of `point`, scaled by the two fractions. */
export const scaled = ([x, y]: Point, [a, b, c, d]: readonly number[]): Point => [(x * a) / b || x, (y * c) / d || y];
