// Where a word processor draws paragraphs otherwise than CSS would: lines are spaced by the font's own height, the spaces between two may add up, and neighbours
// with the same borders and shading stand in one box. The pane's styles act on the attribute that is set here.
import { effectiveAttributes } from '../../markup/block-tags.js';
import { plainValue } from '../../markup/declarations.js';
import { pick, type Attributes } from '../../model/attributes.js';
import { addsSpacing, formatOf } from '../../model/formats.js';
import { Paragraph, type TreeNode } from '../../model/nodes.js';
import type { StyledDocument } from '../../model/styled-document.js';
import { setAttribute } from '../dom.js';

const DRAWN_KEYS = ['borderTop', 'borderRight', 'borderBottom', 'borderLeft', 'borderBetween', 'background'];

/** As a multiple of its size. It also stands for single spacing, and for any font that is not listed. */
const LINE_OF_TIMES = 1.149;
const LINES: [RegExp, number][] = [
  [/calibri|carlito|aptos|verdana/i, 1.22],
  [/tahoma/i, 1.207],
  [/cambria|caladea|consolas/i, 1.172],
  [/segoe/i, 1.33],
  [/courier|georgia/i, 1.135],
];

function setVariable({ style }: HTMLElement, name: string, value: string): void {
  if (style.getPropertyValue(name) !== value) style.setProperty(name, value);
}

function spaceLines(element: HTMLElement, { runs }: Paragraph, { lineSpacing, fontFamily }: Attributes): void {
  const font = runs.find(({ text }) => text)?.attributes.fontFamily ?? fontFamily;
  const line = LINES.find(([name]) => name.test(`${font}`))?.[1] ?? LINE_OF_TIMES;
  setVariable(element, '--ek-lines', lineSpacing === LINE_OF_TIMES ? 'normal' : (lineSpacing! * line).toFixed(3));
}

const boxes = new WeakMap<Attributes, Attributes | null>();

/** The same object for paragraphs that share a box, and null for one that draws none. */
function boxOf(attributes: Attributes): Attributes | null {
  if (!boxes.has(attributes)) {
    const drawn = DRAWN_KEYS.filter((key) => attributes[key] && !/^(none|transparent)$/.test(`${attributes[key]}`));
    const indents = ['leftIndent', 'rightIndent'].filter((key) => attributes[key]);
    boxes.set(attributes, drawn.length ? pick(attributes, [...drawn, ...indents]) : null);
  }
  return boxes.get(attributes)!;
}

/** For a paragraph's element, whenever the paragraph or a neighbour may have changed. */
export function placeBox(
  element: HTMLElement,
  doc: StyledDocument,
  node: Paragraph,
  previous?: TreeNode,
  next?: TreeNode,
): void {
  const lookOf = (each?: TreeNode): Attributes | undefined =>
    each instanceof Paragraph ? effectiveAttributes(each, doc.styles) : undefined;
  const format = formatOf(doc);
  const own = format?.onPaper ? lookOf(node)! : undefined;
  if (element.toggleAttribute('data-ek-lines', !!own?.lineSpacing && !!format!.spacesByLines?.(own)))
    spaceLines(element, node, own!);
  const box = own && boxOf(own);
  const adds = !!own?.spaceAbove && own.spaceAbove > 0 && addsSpacing(doc);
  if (!own || !(box ?? adds)) return setAttribute(element, 'data-ek-box', false);

  const [before, after] = box ? [lookOf(previous), lookOf(next)] : [];
  const [above, below] = [before, after].map((other) => !!other && boxOf(other) === box);
  const { spaceAbove = 0, spaceBelow = 0, borderDistances, padding = 0 } = own;
  const [top = padding, right = padding, bottom = padding, left = padding] = borderDistances ?? [];
  const earlier = before?.spaceBelow ?? 0;
  // Margins collapse and padding does not. Inside a shared box, all space must be padding so that it is shaded.
  const extra = adds ? spaceAbove : Math.max(0, spaceAbove - earlier);
  const margins = [!box || above ? 0 : spaceAbove + (adds ? earlier : 0), below ? 0 : spaceBelow];
  const paddings = [!box || above ? extra : top, right, below ? spaceBelow : bottom, left];
  const values = {
    '--ek-box-margin': `${margins.join('pt ')}pt`,
    '--ek-box-padding': `${paddings.join('pt ')}pt`,
    '--ek-box-between': plainValue(own.borderBetween) ?? 'none',
  };
  for (const [name, value] of Object.entries(values)) setVariable(element, name, value);
  setAttribute(element, 'data-ek-box', `${above ? 'above' : ''} ${below ? 'below' : ''}`.trim() || 'alone');
}
