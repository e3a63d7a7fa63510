// Reads markup into blocks and paragraphs. Each node remembers enough of its source for the writer to give it back.
import { merge, NO_ATTRIBUTES, omit } from '../../model/attributes.js';
import { blockKind, isTableFrame } from '../../model/block-kinds.js';
import { isElement, type HtmlSource, type Markup, type MarkupElement, type Tag } from '../../model/markup.js';
import { Block, IMPLIED, MARKER, Paragraph, type Shell, type TreeNode } from '../../model/nodes.js';
import { preservesSpace } from '../../markup/inheritance.js';
import { blockAttributesOf, withAttributes } from '../../markup/meaning.js';
import type { Sequence } from '../../model/sequence.js';
import { NO_STYLES, type StyleDefinitions } from '../../model/style.js';
import { CHECKED_PART, isBlank, isBlock } from './elements.js';
import { InlineReader } from './inline-reader.js';
import { withNamedStyle } from './named-styles.js';
import type { SpaceMatcher } from './style-rules.js';
import { readChecklistItem, readPastedItem } from './checklists.js';
import { markerLook } from '../../markup/list-items.js';

/** In an indented table each cell has the same gap, so sources with no attributes are `shared`. */
function sourceOf(
  shared: Map<string, HtmlSource>,
  attributes?: Tag['attributes'],
  gap?: string,
  endGap?: string,
  empty?: boolean,
): HtmlSource | undefined {
  if (!attributes && !gap && !endGap && !empty) return undefined;
  const source = {
    ...(attributes && { attributes }),
    ...(gap && { gap }),
    ...(endGap && { endGap }),
    ...(empty && { empty }),
  };
  if (attributes) return source;
  const key = `${gap} ${empty} ${endGap}`;
  return shared.get(key) ?? shared.set(key, source).get(key);
}

/** The white space at one end of a stretch of inline markup. */
function edgeSpace(markup: Markup | undefined, edge: 'start' | 'end'): string {
  if (typeof markup !== 'string') return '';
  let count = 0;
  while (count < markup.length && isBlank(markup.at(edge === 'start' ? count : -1 - count)!)) count++;
  return edge === 'start' ? markup.slice(0, count) : markup.slice(markup.length - count);
}

export class BlockReader {
  /** Makes a block's children of the nodes that were read for it. */
  expand?: (nodes: readonly TreeNode[]) => Sequence<TreeNode>;
  readonly #inline: InlineReader;
  readonly #sources = new Map<string, HtmlSource>();

  constructor(
    /** Of the element being read, outermost first. */
    private readonly ancestors: Tag[],
    private readonly sheetPreserves?: SpaceMatcher,
    private readonly styles?: StyleDefinitions,
    /** Whether the markup is cleaned from the clipboard, and so need not be saved as it came. */
    private readonly pasted = false,
  ) {
    this.#inline = new InlineReader(ancestors, sheetPreserves);
  }

  read(element: MarkupElement, inPreserved: boolean, gap = ''): TreeNode {
    const part = element.attributes?.[CHECKED_PART];
    if (part) {
      const { bare, ...attributes } = JSON.parse(part);
      const node = this.read(withAttributes(element, { [CHECKED_PART]: undefined }), inPreserved, gap);
      const shell = bare &&
        node instanceof Paragraph && { name: IMPLIED, html: sourceOf(this.#sources, undefined, gap) };
      return node.with({ ...shell, attributes: merge(node.attributes, attributes) });
    }
    if (element.name !== 'li') return this.#read(element, inPreserved, gap);
    const { rest = element, checked, checkbox } = (this.pasted ? readPastedItem : readChecklistItem)(element) ?? {};
    const item = this.#read(rest, inPreserved, gap);
    if (checked === undefined) return this.pasted ? item : this.#withMarkerAsRead(item);
    const html = checkbox ? { ...item.html, checkbox } : item.html;
    return item.with({ attributes: merge(item.attributes, { checked }), html });
  }

  /** What the tag says only for the marker's sake is no attribute of the item, and what it does not say is not added. */
  #withMarkerAsRead(item: TreeNode): TreeNode {
    const look = markerLook(item, this.ancestors.at(-1)?.name, this.styles ?? NO_STYLES);
    if (look === NO_ATTRIBUTES) return item;
    const said = Object.keys(look).filter((key) => item.attributes[key] === look[key]);
    const textLook = omit(look, said);
    const html = textLook === NO_ATTRIBUTES ? item.html : { ...item.html, textLook };
    return item.with({ attributes: omit(item.attributes, said), html });
  }

  #read(element: MarkupElement, inPreserved: boolean, gap: string): TreeNode {
    const { name, children = [] } = element;
    const declared = preservesSpace(element);
    const bySheet = declared === undefined && !inPreserved && !!this.sheetPreserves?.(element, this.ancestors);
    const preserves = declared ?? (inPreserved || bySheet);
    let attributes = blockAttributesOf(element);
    if (bySheet) attributes = merge(attributes, { preservesSpace: true });
    this.ancestors.push(element);
    let node: TreeNode | undefined;
    const { holds, holdsCaret } = blockKind(name);
    if (holds === 'text' && name !== IMPLIED && !children.some(isBlock)) {
      const { runs, shows } = this.#inline.read(children, preserves);
      if (shows || holdsCaret) {
        const paragraph = new Paragraph(
          { name, attributes, html: sourceOf(this.#sources, element.attributes, gap, '', !shows) },
          runs,
        );
        node = this.styles ? withNamedStyle(paragraph, this.styles) : paragraph;
      }
    }
    if (!node) {
      const { nodes, endGap } = this.readChildren(children, name, preserves);
      const shell: Shell = { name, attributes, html: sourceOf(this.#sources, element.attributes, gap, endGap) };
      node = new Block(shell, this.expand?.(nodes) ?? nodes);
    }
    this.ancestors.pop();
    return node;
  }

  readChildren(children: readonly Markup[], parent: string, preserves: boolean): { nodes: TreeNode[]; endGap: string } {
    const nodes: TreeNode[] = [];
    const keepsSpace = preserves && !isTableFrame(parent);
    let gap = '';
    const takeGap = (): string => {
      const taken = gap;
      gap = '';
      return taken;
    };
    const readLoose = (loose: readonly Markup[], needsCaret = false): void => {
      if (!needsCaret && !keepsSpace && loose.every(isBlank)) return void (gap += loose.join(''));
      // White space at the end is kept as the next gap.
      const line = !keepsSpace && loose.length && isBlank(loose.at(-1)!) ? loose.slice(0, -1) : loose;
      const { runs, shows, spaceBefore, spaceAfter } = this.#inline.read(line, keepsSpace);
      if (shows || needsCaret) {
        if (!keepsSpace && shows) gap += edgeSpace(loose[0], 'start') || (spaceBefore ? ' ' : '');
        nodes.push(
          new Paragraph({ name: IMPLIED, html: sourceOf(this.#sources, undefined, takeGap(), '', !shows) }, runs),
        );
        if (!keepsSpace) gap = edgeSpace(loose.at(-1), 'end') || (spaceAfter ? ' ' : '');
        return;
      }
      for (const markup of loose) {
        if (typeof markup === 'string') gap += markup;
        else
          nodes.push(
            new Block({ name: MARKER, attributes: { markup }, html: sourceOf(this.#sources, undefined, takeGap()) }),
          );
      }
    };

    let start = 0;
    children.forEach((child, index) => {
      if (!isElement(child) || !isBlock(child)) return;
      if (index > start) readLoose(children.slice(start, index));
      start = index + 1;
      if (child.name === 'hr') readLoose([child]);
      else nodes.push(this.read(child, preserves, takeGap()));
    });
    readLoose(children.slice(start), !start && blockKind(parent).holdsCaret);
    return { nodes, endGap: gap };
  }
}
