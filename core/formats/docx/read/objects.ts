// How drawings, equations and embedded objects show in the text. Each keeps its XML.
import { equationMarkup, type MathNode } from '../../../markup/equations.js';
import type { Attributes } from '../../../model/attributes.js';
import { parseBorder } from '../../word-processing/borders.js';
import { readDrawing, type Drawing } from '../drawings.js';
import type { Kept } from '../kept.js';
import { kindOf } from '../package/package.js';
import { escapeXml, tag, type Xml } from '../package/xml.js';
import type { FileReader } from './reader.js';

/** By the element that tells what a drawing is: its label, and what it is called among the things that only DOCX keeps. */
const KINDS = [
  ['Chart', 'c:chart', 'cx:chart'],
  ['SmartArt', 'dgm:relIds'],
  ['Embedded object', 'o:OLEObject', 'w:objectEmbed', 'w:control'],
];
const MAX_TEXT = 20_000;

const mathNode = ({ name, attributes, children, ownText }: Xml): MathNode => ({
  name: name.replace(/^m:/, ''),
  value: name === 'm:t' ? ownText : attributes['m:val'],
  // What is tracked or wrapped in an equation is a part of it.
  children: children.flatMap((child) =>
    child.name.startsWith('m:') ? mathNode(child) : child.name.endsWith('Pr') ? [] : mathNode(child).children!,
  ),
});

export const readEquation = (equation: Xml): Attributes => ({
  markup: equationMarkup(mathNode(equation)),
  docxObject: { xml: `${equation}`, among: 'runs' },
});

export function readRuby(ruby: Xml): Attributes {
  const [base, guide] = ['w:rubyBase', 'w:rt'].map(
    (name) =>
      ruby
        .child(name)
        ?.findAll('w:t')
        .map(({ text }) => text) ?? [],
  );
  return {
    markup: { name: 'ruby', children: [...base, { name: 'rt', children: guide }] },
    docxObject: { xml: `${ruby}` },
  };
}

/** The words in an element, a line for each paragraph or value. */
export function readableText(element: Xml | undefined): string {
  const lines = element?.findAll('w:p', 'a:p', 'c:v').map(
    (line) =>
      line.ownText +
      line
        .findAll('w:t', 'a:t')
        .map(({ text }) => text)
        .join(''),
  );
  return [...new Set(lines)]
    .filter((line) => line.trim())
    .join('\n')
    .slice(0, MAX_TEXT);
}

function textOfParts({ targets = {} }: Kept, { word }: FileReader): string[] {
  return Object.values(targets).map((target) => {
    try {
      return /^(chart|diagramData)$/.test(kindOf(target)) ? readableText(word.file.xml(target.part?.name)) : '';
    } catch {
      // The part is kept as it is, and only its words are missing.
      return '';
    }
  });
}

function svgPicture(shape: string, width: number, height: number): Attributes['image'] {
  const svg = tag(
    'svg',
    { xmlns: 'http://www.w3.org/2000/svg', viewBox: `0 0 ${width} ${height}`, preserveAspectRatio: 'none' },
    shape,
  ).replace(/[^ -~]/gu, (character) => `&#${character.codePointAt(0)};`);
  return { src: `data:image/svg+xml;base64,${btoa(svg)}`, width, height };
}

/** A line, a rectangle or an ellipse is simple enough to draw. */
function drawnShape({ outline, width = 0, height = 0, box = {}, isFlipped }: Drawing): Attributes['image'] {
  if (!/^(line|rect|roundRect|ellipse)$/.test(outline!)) return undefined;
  const border = parseBorder(box.border);
  const line = border?.width ?? 0;
  // A rule with no width is as wide as the text.
  [width, height] = [Math.max(width || (outline === 'line' ? 0 : 432), line), Math.max(height, line, 0.75)];
  const inner = { x: line / 2, y: line / 2, width: width - line, height: height - line };
  const paint = { fill: `${box.background ?? 'none'}`, stroke: border?.colour, 'stroke-width': line };
  const [x1, x2] = isFlipped ? [width - line / 2, line / 2] : [line / 2, width - line / 2];
  const rx = outline === 'roundRect' ? Math.min(width, height) / 6 : outline === 'ellipse' ? width : undefined;
  const shape =
    outline === 'line'
      ? tag('line', { x1, x2, y1: line / 2, y2: height - line / 2, ...paint })
      : tag('rect', { ...inner, rx, ry: outline === 'ellipse' ? height : rx, ...paint });
  return svgPicture(shape, width, height);
}

/** The picture is as large as the turned text needs. */
function drawnWordArt({ wordArt, width = 0, height = 0, box }: Drawing): Attributes['image'] {
  if (!wordArt || !(width > 0 && height > 0)) return undefined;
  const { text, font, rotation, opacity } = wordArt;
  const [cos, sin] = [Math.cos, Math.sin].map((ratio) => Math.abs(ratio((rotation * Math.PI) / 180)));
  const [across, down] = [width * cos + height * sin, width * sin + height * cos].map(Math.round);
  const place = { x: -width / 2, y: height * 0.35, textLength: width, lengthAdjust: 'spacingAndGlyphs' };
  const look = { 'font-size': height, 'font-family': `${font ?? 'Calibri'}, sans-serif`, opacity };
  const transform = `translate(${across / 2} ${down / 2}) rotate(${rotation})`;
  const fill = `${box?.background ?? 'silver'}`;
  return svgPicture(tag('text', { ...place, ...look, fill, transform }, escapeXml(text)), across, down);
}

/** A text box, else a picture, else a labelled box. `part` holds it. */
export function readObject(
  element: Xml,
  part: string,
  reader: FileReader,
  readTextBox: (content: Xml) => string | undefined,
): Attributes {
  const { word, kinds } = reader;
  const drawing = readDrawing(element, word.sheet.theme);
  const { width, height, alt, crop, float: floatLayout, content } = drawing;
  const story = content && readTextBox(content);
  if (story) {
    const emptied = element.replace((each) => (each.name === 'w:txbxContent' ? each.withChildren([]) : undefined));
    return { textBox: { ...drawing.box, story, width, height }, floatLayout, docxObject: word.keep(emptied, part) };
  }
  const relationship = word.file.relationships(part).get(drawing.picture!);
  const src = relationship && word.pictureSource(relationship);
  const docxObject = word.keep(element, part, src && drawing.picture);
  const [label] = KINDS.find(([, ...names]) => element.find(...names)) ?? [];
  if (label ?? !src)
    kinds.add(label ? `${label.replace(/^[CE]/, (first) => first.toLowerCase())}s`.replace('Arts', 'Art') : 'shapes');
  if (src) return { image: { src, alt, width, height, crop }, floatLayout, docxObject };
  const drawn = !content && (drawnWordArt(drawing) ?? drawnShape(drawing));
  if (drawn)
    return {
      image: { ...drawn, alt: alt ?? '' },
      floatLayout,
      docxObject: { ...docxObject, shown: { width: drawn.width, height: drawn.height } },
    };
  const text = [readableText(element), ...textOfParts(docxObject, reader)].join('\n').trim() || alt;
  const name = label ?? (drawing.picture ? 'Picture' : 'Shape');
  return { placeholder: { kind: 'object', label: name, text, width, height }, floatLayout, docxObject };
}
