// Pictures, text boxes and other drawings. A kept one is changed only where the model's differs from it.
import { sizeOf, USUAL_SIZE } from '../../../markup/picture-files.js';
import { sameValue, type Attributes, type Crop, type Picture } from '../../../model/attributes.js';
import { EDGES, type Float, type TextBox } from '../../../model/floats.js';
import { parseBorder } from '../../word-processing/borders.js';
import { ANCHORS, isVmlShape, readDrawing, WRAPS, type Drawing } from '../drawings.js';
import type { Kept } from '../kept.js';
import { inEdition, NAMESPACES } from '../package/namespaces.js';
import { escapeXml, tag, Xml } from '../package/xml.js';
import { EMU_PER_POINT, hexOf, tidy } from '../schema.js';
import { AS_IT_CAME, END_AS_IT_CAME } from './ids.js';
import type { PartWriter } from './part.js';

type Size = Pick<Drawing, 'width' | 'height'>;

/** Where these are not stated, LibreOffice keeps text 9 points from a picture in its line. */
const NO_DISTANCE = { distT: '0', distB: '0', distL: '0', distR: '0' };

const emus = (points: unknown): number => Math.round(tidy(Number(points) || 0) * EMU_PER_POINT);
const extentOf = ({ width, height }: Size): Record<string, string> => ({
  cx: `${Math.max(0, emus(width))}`,
  cy: `${Math.max(0, emus(height))}`,
});
const word = (value: unknown, allowed: string): string | undefined => allowed.split(' ').find((each) => each === value);

/** `description` is the `wp:docPr`, and `graphic` what follows it. */
function frame(size: Size, float: Float | undefined, description: string, graphic: string, effect = ''): string {
  const extent = tag('wp:extent', extentOf(size)) + effect;
  if (!float) return tag('w:drawing', {}, tag('wp:inline', NO_DISTANCE, extent + description + graphic));
  const { wrap, side, horizontal, vertical, distance, zIndex } = float;
  const position = (axis: string, from: string, align: string | undefined, offset: unknown): string =>
    tag(
      `wp:position${axis}`,
      { relativeFrom: from },
      align ? tag('wp:align', {}, align) : tag('wp:posOffset', {}, `${emus(offset)}`),
    );
  // Text follows the outline only of a shape that has one stored.
  const kind = WRAPS.write(wrap === 'tight' ? 'square' : wrap) ?? 'wrapNone';
  const attributes = {
    ...Object.fromEntries(EDGES.map((edge) => [`dist${edge[0].toUpperCase()}`, Math.max(0, emus(distance?.[edge]))])),
    ...{
      simplePos: 0,
      relativeHeight: Math.max(0, Math.floor(Number(zIndex)) || 0) % 2 ** 31,
      behindDoc: +(wrap === 'behind'),
    },
    ...{ locked: 0, layoutInCell: 1, allowOverlap: 1 },
  };
  const inner = [
    '<wp:simplePos x="0" y="0"/>',
    position(
      'H',
      word(horizontal?.relativeTo, 'page margin character') ?? 'column',
      word(horizontal?.align, 'left center right inside outside'),
      horizontal?.offset,
    ),
    position(
      'V',
      word(vertical?.relativeTo, 'page margin line') ?? 'paragraph',
      word(vertical?.align, 'top center bottom'),
      vertical?.offset,
    ),
    extent,
    tag(`wp:${kind}`, {
      wrapText: kind === 'wrapSquare' ? (word(side, 'left right largest') ?? 'bothSides') : undefined,
    }),
  ];
  return tag('w:drawing', {}, tag('wp:anchor', attributes, inner.join('') + description + graphic));
}

const description = (name: string, alt?: string): string => tag('wp:docPr', { id: '', name, descr: alt || undefined });
const graphic = (prefix: string, inner: string, { writer }: PartWriter): string =>
  tag(
    'a:graphic',
    {},
    tag('a:graphicData', { uri: inEdition(NAMESPACES.get(prefix)!, writer.original.word.strict) }, inner),
  );
const outline = (size: Size): string =>
  `<a:xfrm><a:off x="0" y="0"/>${tag('a:ext', extentOf(size))}</a:xfrm><a:prstGeom prst="rect"><a:avLst/></a:prstGeom>`;
const fill = (css: unknown): string =>
  hexOf(css) ? `<a:solidFill><a:srgbClr val="${hexOf(css)}"/></a:solidFill>` : '<a:noFill/>';

function cropElement(crop: Crop | undefined, strict: boolean): string {
  const share = (value = 0): string =>
    strict ? `${+(value * 100).toFixed(3) || 0}%` : `${Math.round(value * 100_000) || 0}`;
  return crop ? tag('a:srcRect', Object.fromEntries(EDGES.map((edge) => [edge[0], share(crop[edge])]))) : '';
}

function newPicture(picture: Picture, float: Float | undefined, part: PartWriter, room: number): string | undefined {
  const { report, original } = part.writer;
  const [attribute, id] = part.picture(picture.src) ?? [];
  if (!attribute) return undefined;
  if (attribute === 'r:link')
    report('picture-linked', 'A picture that is not in the document as data is saved as a link to its address.');
  else if (!/^data:image\/(png|jpe?g|gif|bmp|tiff|(x-)?[we]mf)/.test(picture.src))
    report(
      'picture-type-kept',
      'A picture is saved in a type, such as SVG or WebP, that not every word processor shows.',
    );
  const size = sizeOf(picture, room);
  const inner =
    '<pic:nvPicPr><pic:cNvPr id="0" name="Picture"/><pic:cNvPicPr/></pic:nvPicPr>' +
    `<pic:blipFill><a:blip ${attribute}="${escapeXml(id)}"/>${cropElement(picture.crop, original.word.strict)}<a:stretch><a:fillRect/></a:stretch></pic:blipFill>` +
    tag('pic:spPr', {}, outline(size));
  return frame(size, float, description('Picture', picture.alt), graphic('pic', tag('pic:pic', {}, inner), part));
}

function newTextBox(box: TextBox, float: Float | undefined, content: string, part: PartWriter): string {
  const size = { width: box.width ?? USUAL_SIZE, height: box.height ?? USUAL_SIZE / 4 };
  const border = parseBorder(box.border);
  const line = tag('a:ln', { w: border && emus(border.width) }, fill(border && (border.colour || 'black')));
  const insets = EDGES.map((edge) => [`${edge[0]}Ins`, box.padding && emus(box.padding[edge])]);
  const inner =
    `<wps:cNvSpPr txBox="1"/>${tag('wps:spPr', {}, outline(size) + fill(box.background) + line)}` +
    `<wps:txbx><w:txbxContent>${content}</w:txbxContent></wps:txbx>` +
    tag(
      'wps:bodyPr',
      { ...Object.fromEntries(insets), anchor: ANCHORS.write(box.verticalAlign) },
      box.height ? '<a:noAutofit/>' : '<a:spAutoFit/>',
    );
  return frame(size, float, description('Text box'), graphic('wps', tag('wps:wsp', {}, inner), part));
}

/** Undefined if it cannot be changed so. */
function patched(kept: Xml, given: Drawing, wanted: Drawing, strict: boolean): Xml | undefined {
  const differs = (key: keyof Drawing): boolean => !sameValue(wanted[key] || undefined, given[key] || undefined);
  const isResized = differs('width') || differs('height');
  if (!isResized && !differs('float') && !differs('alt') && !differs('crop')) return kept;
  const old = kept.children.some(isVmlShape) ? undefined : kept.find('wp:inline', 'wp:anchor');
  if (!old) {
    if ((differs('float') || differs('crop')) && kept.name !== 'w:object' && (given.picture ?? given.content))
      return undefined;
    return kept.replace((shape) => {
      if (!isVmlShape(shape)) return undefined;
      const others = (shape.attributes.style ?? '')
        .split(';')
        .filter((each) => each && !/^\s*(width|height)\s*:/.test(each));
      const style = [...others, `width:${tidy(wanted.width ?? 0)}pt`, `height:${tidy(wanted.height ?? 0)}pt`].join(';');
      return shape.withAttributes({ alt: wanted.alt, ...(isResized && { style }) });
    });
  }
  const transform = old.find('a:xfrm');
  const changed = old.replace((each) => {
    if (each.name === 'wp:docPr')
      return differs('alt') ? each.withAttributes({ descr: wanted.alt, title: undefined }) : each;
    if (each.name === 'wp:extent') return each.withAttributes(extentOf(wanted));
    if (isResized && /^wp14:sizeRel/.test(each.name)) return null;
    if (each === transform)
      return each.replace((size) => (size.name === 'a:ext' ? size.withAttributes(extentOf(wanted)) : size));
    if (each.name !== 'pic:blipFill' || !differs('crop')) return undefined;
    return each.withChildren([
      ...each.all('a:blip'),
      Xml.raw(cropElement(wanted.crop, strict)),
      ...each.without('a:blip', 'a:srcRect').children,
    ]);
  });
  // A copy for older programs would show what was there before, so it goes.
  if (!differs('float')) return new Xml('w:drawing', {}, [changed]);
  const parts = (...names: string[]): string => changed.children.filter(({ name }) => names.includes(name)).join('');
  return Xml.raw(
    frame(
      wanted,
      wanted.float,
      parts('wp:docPr'),
      parts('wp:cNvGraphicFramePr', 'a:graphic'),
      parts('wp:effectExtent'),
    ),
  );
}

/** A text box has its text twice, for newer and for older programs. Ranges and inner boxes are only in the first. */
function withText(box: Xml, content: string): Xml {
  let count = 0;
  const copy = (): string =>
    content
      .replaceAll(AS_IT_CAME, '')
      .replaceAll(END_AS_IT_CAME, '')
      .replace(/<w:(bookmark|comment|move\w+Range)\w+\s[^>]*\/>/g, '');
  return box.replace((each) =>
    each.name === 'w:txbxContent'
      ? each.withChildren([
          Xml.raw(!count++ ? content : count > 2 || content.includes('txbxContent') ? '<w:p/>' : copy()),
        ])
      : undefined,
  );
}

/** What stands in a run for an object. Undefined for one that the format cannot hold. `content` is a text box's text. */
export function writeObject(
  attributes: Attributes,
  part: PartWriter,
  room: number,
  content?: string,
): string | undefined {
  const { image, textBox, placeholder, floatLayout: float } = attributes;
  const { sheet, strict } = part.writer.original.word;
  const kept = attributes.docxObject as (Kept & { shown?: Size }) | undefined;
  const shown = image ?? textBox ?? placeholder;
  let element = kept && part.restore(kept, image?.src);
  if (element && /^w:(p|r|tbl|tr|tc|body|sectPr|fldChar)$/.test(element.name)) element = undefined;
  if (element && shown && !kept!.among) {
    const given = { ...readDrawing(element, sheet.theme), ...kept!.shown };
    const { story, width = given.width, height = given.height, ...look } = shown as TextBox;
    const isSame = textBox
      ? given.content && sameValue(look, given.box)
      : !image || given.picture || (kept!.shown && image.src.startsWith('data:image/svg'));
    if (textBox) element = withText(element, content!);
    const wanted = { width, height, float, alt: image ? image.alt : given.alt, crop: image ? image.crop : given.crop };
    element = isSame ? patched(element, given, wanted, strict) : undefined;
  }
  if (element) return `${element}`;
  return textBox ? newTextBox(textBox, float, content!, part) : image && newPicture(image, float, part, room);
}
