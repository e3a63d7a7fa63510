// Where a shape floats, and how a text box is framed. A shape is kept whole; these are the parts of it that the model
// holds too, and that the writer puts in place of the kept ones once they have changed.
import { hexColour, opaqueColour } from '../../markup/colours.js';
import { EDGES, type Float, type TextBox } from '../../model/floats.js';
import { parseBorder } from '../word-processing/borders.js';
import { channelsOf } from './resources.js';
import { defined } from './sections.js';
import { childrenOf, find, isGroup, nameOf, textOf, valuesOf, Word, type Group } from './syntax/tree.js';

export interface Placement {
  /** Absent for one that stands in its line. */
  readonly float?: Float;
  readonly width?: number;
  readonly height?: number;
}

export type Frame = Pick<TextBox, 'border' | 'background' | 'padding' | 'verticalAlign'>;

/** Lengths in properties are in English Metric Units. */
const UNITS_PER_POINT = 12700;
const TEXT_BOX_TYPE = 202;
const DEFAULT_PADDING = { top: 3.6, right: 7.2, bottom: 3.6, left: 7.2 };

// Each by RTF's number for it.
const WRAPS = [undefined, 'top-and-bottom', 'square', 'front', 'tight', 'tight'] as const;
const WRAP_SIDES = [undefined, 'left', 'right', 'largest'] as const;
const ACROSS = ['margin', 'page', 'column', 'character'] as const;
const DOWN = ['margin', 'page', 'paragraph', 'line'] as const;
const ALIGNED_ACROSS = [undefined, 'left', 'center', 'right', 'inside', 'outside'] as const;
const ALIGNED_DOWN = [undefined, 'top', 'center', 'bottom'] as const;
const ANCHORS = ['top', 'middle', 'bottom'] as const;

const PLACEMENT_WORDS = /^shp(left|top|right|bottom|b[xy].+|wrk?|fblwtxt|z)$/;
const PLACEMENT_PROPERTIES =
  /^(pos(rel)?[hv]|d[xy]WrapDist.+|fBehindDocument|fPseudoInline|dhgt|pct(Horiz|Vert)(Pos)?)$/;
const FRAME_PROPERTIES = /^(fFilled|fillColor|fLine|line(Color|Width)|d[xy]Text.+|anchorText|fFitShapeToText)$/;

const nameOfProperty = (property: Group): string => textOf(find(property, 'sn')).trim();
const sideName = (infix: string, side: string): string =>
  `d${/left|right/.test(side) ? 'x' : 'y'}${infix}${side[0].toUpperCase()}${side.slice(1)}`;

/** Its words and its numeric properties, whose names do not clash. */
function settingsOf(shape: Group): Partial<Record<string, number>> {
  const instructions = find(shape, 'shpinst') ?? [];
  const settings = valuesOf([...shape, ...instructions]);
  for (const property of childrenOf(instructions, 'sp')) {
    const value = parseInt(textOf(find(property, 'sv')).slice(0, 12));
    if (Number.isFinite(value)) settings[nameOfProperty(property)] = value;
  }
  return settings;
}

const inPoints = (units: number | undefined): number | undefined =>
  units === undefined ? undefined : Math.round((units / UNITS_PER_POINT) * 100) / 100;
const sidesOf = (settings: Partial<Record<string, number>>, infix: string): Float['distance'] =>
  defined(Object.fromEntries(EDGES.map((side) => [side, inPoints(settings[sideName(infix, side)])])));

/** Of a `\shp` or `\shpgrp`, or of the older `\do`. */
export function placementOf(shape: Group): Placement {
  const settings = settingsOf(shape);
  const { dpx, dpy, shpleft = dpx ?? 0, shptop = dpy ?? 0, shpright = 0, shpbottom = 0, posh = 0, posv = 0 } = settings;
  const size = (twips: number): number | undefined => (twips > 0 ? twips / 20 : undefined);
  /** Its words name only the first three areas, and give way to the property. */
  const area = (axis: 'x' | 'y', property?: number): number => {
    const stated = ['margin', 'page'].findIndex(
      (name) => settings[`shpb${axis}${name}`] ?? settings[`dob${axis}${name}`],
    );
    return property ?? (stated < 0 || settings[`shpb${axis}ignore`] ? 2 : stated);
  };
  const wrap = WRAPS[settings.shpwr ?? 3] ?? 'front';
  const float: Float = {
    wrap: wrap === 'front' && (settings.fBehindDocument ?? settings.shpfblwtxt) ? 'behind' : wrap,
    side: WRAP_SIDES[settings.shpwrk ?? 0],
    horizontal: {
      relativeTo: ACROSS[area('x', settings.posrelh)] ?? 'page',
      ...(ALIGNED_ACROSS[posh] ? { align: ALIGNED_ACROSS[posh] } : { offset: shpleft / 20 }),
    },
    vertical: {
      relativeTo: DOWN[area('y', settings.posrelv)] ?? 'page',
      ...(ALIGNED_DOWN[posv] ? { align: ALIGNED_DOWN[posv] } : { offset: shptop / 20 }),
    },
    distance: sidesOf(settings, 'WrapDist'),
    zIndex: settings.shpz || undefined,
  };
  return {
    float: settings.fPseudoInline ? undefined : float,
    width: size(settings.dpxsize ?? shpright - shpleft),
    height: size(settings.dpysize ?? shpbottom - shptop),
  };
}

/** `grows` if it is as high as its text. */
export function frameOf(shape: Group): { frame: Frame; grows: boolean } {
  const settings = settingsOf(shape);
  const { fillColor = 0xffffff, lineColor = 0, lineWidth = 9525, dpfillpat, dplinehollow, anchorText = 0 } = settings;
  // Blue is the high byte.
  const colour = (value: number): string => hexColour([0, 8, 16].map((shift) => (value >> shift) & 255));
  const hasLine = (settings.fLine ?? !dplinehollow) && lineWidth > 0;
  const frame = {
    border: hasLine ? `${inPoints(lineWidth)}pt solid ${colour(lineColor)}` : undefined,
    background: (settings.fFilled ?? dpfillpat ?? 1) ? colour(fillColor) : undefined,
    padding: { ...DEFAULT_PADDING, ...sidesOf(settings, 'Text') },
    verticalAlign: anchorText > 0 && anchorText < 6 && anchorText !== 3 ? ANCHORS[anchorText % 3] : undefined,
  };
  return { frame, grows: !!settings.fFitShapeToText };
}

const rounded = (value: unknown, factor: number): number | undefined =>
  Number.isFinite(value) ? Math.round((value as number) * factor) : undefined;
const indexIn = (choices: readonly unknown[], value: unknown): number | undefined =>
  value !== undefined && choices.includes(value) ? choices.indexOf(value) : undefined;
const sideProperties = (infix: string, sides: Float['distance']): Record<string, number | undefined> =>
  Object.fromEntries(EDGES.map((side) => [sideName(infix, side), rounded(sides?.[side], UNITS_PER_POINT)]));

export const shapeProperty = (name: string, value: Group): Group => [
  new Word('sp'),
  [new Word('sn'), name],
  [new Word('sv'), ...value],
];
const propertiesOf = (values: Record<string, number | undefined>): Group[] =>
  Object.entries(values).flatMap(([name, value]) => (value === undefined ? [] : [shapeProperty(name, [`${value}`])]));

/** A `\shp` with no place yet. */
export const newShape = (type: number, ...content: Group[]): Group => [
  new Word('shp'),
  [new Word('*'), new Word('shpinst'), ...propertiesOf({ shapeType: type }), ...content],
];
export const newTextBox = (): Group => newShape(TEXT_BOX_TYPE, [new Word('shptxt')]);

/** With these words and properties in place of those that match. The copy for older readers goes, being out of date. */
function replaced(shape: Group, oldWords: RegExp, words: Word[], oldProperties: RegExp, properties: Group[]): Group {
  const isLeft = (item: Group[0]): boolean =>
    isGroup(item)
      ? nameOf(item) !== 'shprslt' && !(nameOf(item) === 'sp' && oldProperties.test(nameOfProperty(item)))
      : !(item instanceof Word && oldWords.test(item.name));
  return shape.filter(isLeft).map((item) => {
    if (!isGroup(item) || nameOf(item) !== 'shpinst') return item;
    const left = item.filter(isLeft);
    // LibreOffice needs the shape's type first, and all properties before the text.
    const groups = childrenOf(left);
    const [known, others] = [true, false].map((is) => groups.filter((group) => (nameOf(group) === 'sp') === is));
    return [...left.filter((each) => each instanceof Word), ...words, ...known, ...properties, ...others];
  });
}

export function withPlacement(shape: Group, { float, width = 0, height = 0 }: Placement, room = width): Group {
  const { wrap = 'front', side, horizontal, vertical, distance, zIndex } = float ?? {};
  const across = float ? (indexIn(ACROSS, horizontal?.relativeTo) ?? 2) : 3;
  const down = float ? (indexIn(DOWN, vertical?.relativeTo) ?? 2) : 3;
  // LibreOffice places a picture by its edges alone, and not by its alignment.
  const share = horizontal?.align === 'right' ? 1 : horizontal?.align === 'center' ? 0.5 : 0;
  const [left, top] = [horizontal?.offset ?? share * (room - width), vertical?.offset ?? 0];
  const edges = { shpleft: left, shptop: top, shpright: left + width, shpbottom: top + height };
  const words = [
    ...Object.entries(edges).map(([name, points]) => new Word(name, rounded(points, 20) ?? 0)),
    ...[
      `shpbx${ACROSS[Math.min(across, 2)]}`,
      'shpbxignore',
      `shpby${down < 2 ? DOWN[down] : 'para'}`,
      'shpbyignore',
    ].map((name) => new Word(name)),
    new Word('shpwr', indexIn(WRAPS, wrap) ?? 3),
    new Word('shpwrk', indexIn(WRAP_SIDES, side) ?? 0),
    new Word('shpfblwtxt', +(wrap === 'behind')),
    new Word('shpz', rounded(zIndex, 1) ?? 0),
  ];
  const properties = propertiesOf({
    posh: indexIn(ALIGNED_ACROSS, horizontal?.align),
    posrelh: across,
    posv: indexIn(ALIGNED_DOWN, vertical?.align),
    posrelv: down,
    fBehindDocument: +(wrap === 'behind'),
    fPseudoInline: float ? undefined : 1,
    ...sideProperties('WrapDist', distance),
  });
  return replaced(shape, PLACEMENT_WORDS, words, PLACEMENT_PROPERTIES, properties);
}

export function withFrame(shape: Group, { border, background, padding, verticalAlign }: Frame, grows: boolean): Group {
  const colour = (css: string | undefined): number | undefined => {
    const hex = css && opaqueColour(`${css}`);
    return hex ? channelsOf(hex).reduceRight((value, channel) => value * 256 + channel) : undefined;
  };
  const line = parseBorder(border);
  const properties = propertiesOf({
    fFilled: +(colour(background) !== undefined),
    fillColor: colour(background),
    fLine: +!!line,
    lineColor: colour(line?.colour),
    lineWidth: rounded(line?.width, UNITS_PER_POINT),
    anchorText: indexIn(ANCHORS, verticalAlign),
    fFitShapeToText: +grows,
    ...sideProperties('Text', padding),
  });
  return replaced(shape, /^$/, [], FRAME_PROPERTIES, properties);
}
