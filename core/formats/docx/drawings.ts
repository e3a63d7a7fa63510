// What the model needs to know of a drawing, whether it is in DrawingML or in the older VML.
import { parseDeclarations } from '../../markup/declarations.js';
import type { Crop } from '../../model/attributes.js';
import { EDGES, type Float, type TextBox } from '../../model/floats.js';
import type { Xml } from './package/xml.js';
import { EMU_PER_POINT, hexOf, integer, isTrue, measure, Words } from './schema.js';
import type { Theme } from './theme.js';

export interface Drawing {
  readonly width?: number;
  readonly height?: number;
  readonly alt?: string;
  readonly float?: Float;
  /** The id of the relationship to the picture that shows it. */
  readonly picture?: string;
  readonly crop?: Crop;
  /** Its `w:txbxContent`, if it is a single shape with text. */
  readonly content?: Xml;
  readonly box?: Omit<TextBox, 'story'>;
  /** Of a single shape, such as `rect` or `line`. */
  readonly outline?: string;
  /** A line runs from the top right. */
  readonly isFlipped?: boolean;
  /** Of a shape that is one stretched line of text, as Word's own watermarks are. `rotation` is in degrees. */
  readonly wordArt?: {
    readonly text: string;
    readonly font?: string;
    readonly rotation: number;
    readonly opacity: number;
  };
}

export const WRAPS = new Words<Float['wrap']>(
  'wp:wrapSquare:square wp:wrapTight:tight wp:wrapThrough:tight wp:wrapTopAndBottom:top-and-bottom'.replaceAll(
    'wp:',
    '',
  ),
);
const ACROSS = new Words<'page'>(
  'page margin column character char:character text:column leftMargin:page insideMargin:page',
);
const DOWN = new Words<'page'>('page margin paragraph line text:paragraph topMargin:page insideMargin:page');
const ALIGNMENTS = new Words<'center'>('left center right inside outside top bottom');
const TEXT_SIDES = new Words<'left'>('left right largest');
export const ANCHORS = new Words<'top'>('t:top ctr:middle b:bottom top middle bottom');
/** In points, in the order of `EDGES`. */
const USUAL_PADDING = [3.6, 7.2, 3.6, 7.2];

const emus = (value: string | undefined): number | undefined => measure(value, EMU_PER_POINT);
const byEdge = (value: (edge: string, index: number) => number | undefined): Crop =>
  Object.fromEntries(EDGES.map((edge, index) => [edge, value(edge, index)]));

function cropOf(share: (edge: string) => number): Crop | undefined {
  const crop = byEdge((edge) => +share(edge).toFixed(5) || undefined);
  return Object.values(crop).some(Boolean) ? crop : undefined;
}

function floatOf(anchor: Xml): Float {
  const { attributes } = anchor;
  const wrap = anchor.children.find(({ name }) => name.startsWith('wp:wrap'));
  const [horizontal, vertical] = (['H', 'V'] as const).map((axis) => {
    const position = anchor.find(`wp:position${axis}`);
    const from = position?.attributes.relativeFrom;
    const relativeTo = (axis === 'H' ? ACROSS : DOWN).read(from);
    const align = ALIGNMENTS.read(position?.child('wp:align')?.text);
    // The model has no area that is the right or bottom margin alone.
    if (!relativeTo) return { relativeTo: 'page' as const, align: (axis === 'H' ? 'right' : 'bottom') as 'center' };
    return { relativeTo, align, offset: align ? undefined : (emus(position?.child('wp:posOffset')?.text.trim()) ?? 0) };
  });
  return {
    wrap: WRAPS.read(wrap?.name.slice(3)) ?? (isTrue(attributes.behindDoc) ? 'behind' : 'front'),
    side: TEXT_SIDES.read(wrap?.attributes.wrapText),
    horizontal,
    vertical,
    distance: byEdge((edge) => emus(attributes[`dist${edge[0].toUpperCase()}`]) || undefined),
    zIndex: integer(attributes.relativeHeight),
  };
}

function fromDrawingMl(frame: Xml, theme: Theme): Drawing {
  const { cx, cy } = frame.child('wp:extent')?.attributes ?? {};
  const { descr, title } = frame.child('wp:docPr')?.attributes ?? {};
  const graphic = frame.find('a:graphicData')?.children[0];
  const shape = graphic?.name.endsWith(':wsp') ? graphic : undefined;
  const part = (name: string): Xml | undefined => shape?.children.find((each) => each.name.endsWith(`:${name}`));
  const [look, body, style, content] = [part('spPr'), part('bodyPr'), part('style'), shape?.find('w:txbxContent')];
  const fill = (graphic?.name === 'pic:pic' ? graphic : look)?.find('pic:blipFill', 'a:blipFill');
  const blip = fill?.child('a:blip')?.attributes;
  const cut = fill?.child('a:srcRect')?.attributes ?? {};
  const paint = (holder: Xml | undefined, reference: string): string | undefined => {
    const stated = holder?.children.find(({ name }) => name.endsWith('Fill'));
    if (stated) return theme.drawingColour(stated.find('a:gs') ?? stated);
    return style?.child(reference)?.attributes.idx === '0' ? undefined : theme.drawingColour(style?.child(reference));
  };
  const line = look?.child('a:ln');
  const stroke = paint(line, 'a:lnRef');
  const { flipH, flipV } = look?.child('a:xfrm')?.attributes ?? {};
  return {
    width: emus(cx),
    height: emus(cy),
    alt: descr || title || undefined,
    float: frame.name === 'wp:anchor' ? floatOf(frame) : undefined,
    picture: blip?.['r:embed'] ?? blip?.['r:link'],
    crop: cropOf((edge) => parseFloat(cut[edge[0]] ?? '0') / (cut[edge[0]]?.endsWith('%') ? 100 : 100_000)),
    content,
    outline: look?.child('a:prstGeom')?.attributes.prst?.replace(/^straightConnector1$/, 'line'),
    isFlipped: isTrue(flipH) !== isTrue(flipV),
    box: {
      border: stroke && `${emus(line?.attributes.w) || 0.75}pt solid ${stroke}`,
      background: paint(look, 'a:fillRef'),
      padding: byEdge((edge, index) => emus(body?.attributes[`${edge[0]}Ins`]) ?? USUAL_PADDING[index]),
      verticalAlign: ANCHORS.read(body?.attributes.anchor),
    },
  };
}

export const isVmlShape = ({ name }: Xml): boolean => /^v:(?!shapetype|background)/.test(name);

function fromVml(shape: Xml): Drawing {
  const { attributes } = shape;
  const style = new Map(parseDeclarations(attributes.style));
  // A number with no unit is in pixels.
  const length = (value: string | undefined): number | undefined => measure(value?.trim(), 4 / 3);
  const [from, to] = [attributes.from, attributes.to].map((point) =>
    point?.split(',').map((each) => length(each) ?? 0),
  );
  const extent = (axis: number): number | undefined => (from && to ? Math.abs(to[axis] - from[axis]) || 0 : undefined);
  const [horizontal, vertical] = ['horizontal', 'vertical'].map((axis, index) => {
    const align = ALIGNMENTS.read(style.get(`mso-position-${axis}`));
    const edge = index ? 'top' : 'left';
    const start = from && to ? Math.min(from[index], to[index]) || 0 : 0;
    const offset = start + (length(style.get(`margin-${edge}`)) ?? 0) + (length(style.get(edge)) ?? 0);
    const relativeTo = (index ? DOWN : ACROSS).read(style.get(`mso-position-${axis}-relative`) ?? 'text') ?? 'page';
    return { relativeTo, align, offset: align ? undefined : offset };
  });
  const zIndex = integer(style.get('z-index'));
  const wrapping = shape.child('w10:wrap')?.attributes.type ?? '';
  const wrap =
    WRAPS.read(`wrap${wrapping.replace(/./, (first) => first.toUpperCase())}`) ?? (zIndex! < 0 ? 'behind' : 'front');
  const image = shape.child('v:imagedata')?.attributes;
  const paint = (isOn: string | undefined, colour: string): string | undefined =>
    /^f/.test(isOn ?? '') ? undefined : `#${hexOf(colour.split(' ')[0]) ?? '000000'}`.toLowerCase();
  const stroke = paint(attributes.stroked, attributes.strokecolor ?? 'black');
  const textBox = shape.child('v:textbox');
  const path = shape.child('v:textpath')?.attributes;
  const opacity = shape.child('v:fill')?.attributes.opacity ?? '1';
  const [left, top, right, bottom] = textBox?.attributes.inset?.split(',') ?? [];
  return {
    width: length(style.get('width')) ?? extent(0),
    height: length(style.get('height')) ?? extent(1),
    alt: attributes.alt || shape.child('v:textpath')?.attributes.string || undefined,
    float:
      style.get('position') === 'absolute'
        ? { wrap, horizontal, vertical, zIndex: zIndex && Math.abs(zIndex) }
        : undefined,
    picture: image?.['r:id'] ?? image?.['o:relid'],
    crop: cropOf(
      (edge) => parseFloat(image?.[`crop${edge}`] ?? '0') / (image?.[`crop${edge}`]?.endsWith('f') ? 65_536 : 1),
    ),
    content: textBox?.find('w:txbxContent'),
    outline:
      attributes['o:connectortype'] === 'straight'
        ? 'line'
        : shape.name.slice(2).replace('oval', 'ellipse').replace('roundrect', 'roundRect'),
    isFlipped: /^[xy]$/.test(style.get('flip') ?? ''),
    wordArt: path?.string
      ? {
          text: path.string,
          font: new Map(parseDeclarations(path.style)).get('font-family'),
          rotation: parseFloat(style.get('rotation') ?? '') || 0,
          opacity: parseFloat(opacity) / (opacity.endsWith('f') ? 65_536 : 1),
        }
      : undefined,
    box: {
      border: stroke && `${length(attributes.strokeweight) || 0.75}pt solid ${stroke}`,
      background: paint(attributes.filled, attributes.fillcolor ?? 'white'),
      padding: byEdge((_, index) => length([top, right, bottom, left][index]) ?? USUAL_PADDING[index]),
      verticalAlign: ANCHORS.read(style.get('v-text-anchor')),
    },
  };
}

/** Of a `w:drawing`, a `w:pict`, a `w:object`, or an `mc:AlternateContent` that holds them. */
export function readDrawing(holder: Xml, theme: Theme): Drawing {
  const [frame, ...fallbacks] = holder.findAll('wp:inline', 'wp:anchor', 'w:pict');
  const describe = (each: Xml): Drawing => {
    if (each.name.startsWith('wp:')) return fromDrawingMl(each, theme);
    const shape = each.children.find(isVmlShape);
    return shape ? fromVml(shape) : {};
  };
  const drawing = describe(
    holder.name !== 'mc:AlternateContent' && holder.children.some(isVmlShape) ? holder : (frame ?? holder),
  );
  const stored = fallbacks[0] && !drawing.picture && !drawing.content ? describe(fallbacks[0]).picture : undefined;
  return stored ? { ...drawing, picture: stored } : drawing;
}
