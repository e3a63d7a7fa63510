// Writes nodes as Markdown, and as HTML those that Markdown has no syntax for.
import { CONTENT_KEYS } from '../../model/attribute-table.js';
import { omit } from '../../model/attributes.js';
import { blockKind, hasRole } from '../../model/block-kinds.js';
import { Block, IMPLIED, MARKER, Paragraph, type TreeNode } from '../../model/nodes.js';
import { LINE_BREAK } from '../../model/runs.js';
import { withNewIds, type Stories } from '../../model/stories.js';
import { blockTag, isRule } from '../../markup/block-tags.js';
import { writeElement } from '../html/markup-writer.js';
import { BLOCK_PARTS, RANGE_PARTS } from '../html/part-tags.js';
import { writeHtml } from '../html/writer.js';
import {
  alertOf,
  childrenOf,
  isCodeBlock,
  isEmpty,
  isList,
  isPipeTable,
  isSeparator,
  isText,
  languageOfCode,
} from './block-shapes.js';
import { USUAL_HABITS } from './habits.js';
import { leastEscaped, partsOf as inlineParts, textOf, wrapped, type InlineContext } from './inline-writer.js';
import { wordsAfterInsertions } from './line-ends.js';
import { merges } from './merge.js';
import { fenceOptions } from './nodes.js';
import type { Origin } from './origins.js';
import { hasOnly, spansOf, trimmedRuns } from './spans.js';
import { NOTE, partsOf } from './source-file.js';
import { NO_STYLES } from '../../model/style.js';

/**
 * - `final`: what is saved.
 * - `merge`: the same without wrapping and padding, which an edit would move.
 * - `escaped`: for a merge too, with a backslash wherever one could be needed.
 * - `signature`: the same text for two nodes if, and only if, saving cannot tell them apart.
 */
export type Mode = 'final' | 'merge' | 'escaped' | 'signature';

export interface BlockContext extends InlineContext {
  readonly mode: Mode;
  /** Whether this text reads as the node. */
  readsAs(text: string, node: TreeNode): boolean;
  stories(): Stories;
  /** Of a paragraph that has left the place of its source. */
  originOf(paragraph: Paragraph): Origin | undefined;
  extraCellsOf(row: TreeNode): string;
}

/** Where the text of a paragraph is to stand. */
interface InlinePlace {
  readonly lineBreak: string;
  /** Makes of the text a block that can be read by itself, which must then give `read`, or else the paragraph. */
  around(text: string): string;
  readonly read?: Paragraph;
}

/** Parts two blocks that would otherwise be one. */
export const SEPARATOR = '<!-- -->';
const KNOWN_KEYS = ['start', 'checked', 'direction', 'preservesSpace', 'listLevel', ...CONTENT_KEYS];

const prefixed = (text: string, first: string, others: string): string =>
  text
    .split('\n')
    .map((line, i) => (line ? (i ? others : first) + line : (i ? others : first).trimEnd()))
    .join('\n');

export class BlockWriter {
  readonly #known = new WeakMap<TreeNode, string>();
  /** How many lists, and how many blocks of any kind, are around what is being written. */
  #lists = 0;
  #depth = 0;

  constructor(private readonly context: BlockContext) {}

  get #habits(): BlockContext['habits'] {
    return this.context.mode === 'signature' ? USUAL_HABITS : this.context.habits;
  }

  blocks(given: readonly TreeNode[], isTight = false): string {
    const nodes = given.filter((node) => !isSeparator(node));
    const texts = nodes.map((node) => this.block(node));
    const gapBefore = (i: number): string => {
      const [previous, node] = [nodes[i - 1], nodes[i]];
      if (isList(node) && isList(previous) && node.name === previous.name) return `\n\n${SEPARATOR}\n\n`;
      const interrupts = /^(([-*+]|1[.)]) +\S|```|~~~)/.test(texts[i]) && isText(previous) && texts[i - 1][0] !== '<';
      return isTight && interrupts ? '\n' : '\n\n';
    };
    return texts.map((text, i) => (i ? gapBefore(i) : '') + text).join('');
  }

  block(node: TreeNode): string {
    if (!(node instanceof Paragraph) || isRule(node)) return this.#block(node);
    // Whether it has been moved depends on the merge.
    if (this.context.mode === 'merge' && this.context.originOf(node)) return this.#block(node);
    return this.#known.get(node) ?? this.#known.set(node, this.#block(node)).get(node)!;
  }

  #block(node: TreeNode): string {
    const { name } = node;
    const { level } = blockKind(name);
    const isParagraph = node instanceof Paragraph;
    if (name === NOTE) return prefixed(this.#inner(node), `[^${node.attributes.label ?? ''}]: `, '    ');
    if (isParagraph && isRule(node) && node.runs.length === 1 && hasOnly(node.runs[0].attributes.markup as object))
      return this.#depth && this.#habits.rule[0] !== '_' && this.context.mode !== 'signature'
        ? '___'
        : this.#habits.rule;
    if (isEmpty(node)) return '<p><br></p>';
    let text: string | undefined;
    if (isParagraph && (isText(node) || (level && hasOnly(node.html)))) text = this.#paragraph(node, level);
    else if (name === 'pre' && isCodeBlock(node)) text = this.#code(node);
    else if (isList(node)) text = this.#list(node as Block);
    else if (isPipeTable(node)) text = this.#table(node as Block);
    else if (
      name === 'blockquote' &&
      !isParagraph &&
      (hasOnly(node.html) || (alertOf(node) && hasOnly(node.html, 'class') && !this.#depth))
    ) {
      const alert = alertOf(node);
      const inner = this.#inner(node).replace(/^\[!\w+\]/, '\\$&');
      text = prefixed(
        alert
          ? `[!${alert.toUpperCase()}]\n${isText(childrenOf(node)[0] ?? node) && inner[0] !== '<' ? '' : '\n'}${inner}`.trimEnd()
          : inner,
        '> ',
        '> ',
      );
    }
    if (text === undefined) return this.#html(node);
    this.#noteLooks(node);
    return text;
  }

  #noteLooks({ attributes }: TreeNode, ...held: string[]): void {
    if (this.context.lose && Object.keys(omit(attributes, [...KNOWN_KEYS, ...held])).length)
      this.context.lose('formatting-dropped');
    if (attributes.listNumbering) this.context.lose?.('formatting-dropped');
  }

  /** An empty paragraph at the end is only a place for the caret, and is left out. */
  #inner(node: TreeNode, children = childrenOf(node), isTight = false): string {
    this.#depth++;
    const text = this.blocks(children.slice(0, children.findLastIndex((child) => !isEmpty(child)) + 1), isTight);
    this.#depth--;
    return text;
  }

  /** Undefined if Markdown cannot spell it. */
  #inline(paragraph: Paragraph, { lineBreak, around, read = paragraph }: InlinePlace): string | undefined {
    const { context } = this;
    const { mode } = context;
    const spans = spansOf(paragraph, context.keepsScripts, context.lose);
    if (mode === 'signature') return textOf(inlineParts(spans, context, 'html', '<br>'), () => true);
    if (mode === 'escaped') return textOf(inlineParts(spans, context, 'habit', lineBreak), () => true);
    for (const spelling of ['habit', 'distinct', 'html'] as const) {
      const parts = inlineParts(spans, context, spelling, lineBreak);
      const isPlain = spans.length === 1 && !spans[0].marks.length && !spans[0].object && parts.length === 1;
      const text = isPlain ? textOf(parts) : leastEscaped(parts, (each) => context.readsAs(around(each), read));
      if (text !== undefined) return text;
    }
    return undefined;
  }

  /** The text that `#inline` gives, in the spelling that the paragraph had in another block. */
  #fromOrigin(paragraph: Paragraph, place: InlinePlace): string | undefined {
    const { lineBreak, around, read = paragraph } = place;
    const { context } = this;
    const origin = (context.mode === 'final' || context.mode === 'merge') && context.originOf(paragraph);
    if (!origin) return undefined;
    // A tab is narrower after the mark of a quote or an item.
    const source = origin.text.replace(/\n[ \t]*/g, (end) =>
      lineBreak.endsWith('\n') ? end.replaceAll('\t', '    ') : ' ',
    );
    const isRight = (text: string): boolean => context.readsAs(around(text), read);
    if (isRight(source)) return source;
    const [base, edited] = [origin.paragraph, paragraph].map((each) =>
      this.#inline(each, { ...place, read: read.withRuns(each.runs) }),
    );
    if (base === undefined || edited === undefined) return undefined;
    for (const text of merges([source, base, edited], '\n', wordsAfterInsertions([paragraph])))
      if (isRight(text)) return text;
    return undefined;
  }

  #paragraph(node: Paragraph, level: number | undefined): string | undefined {
    const { underlined, lineBreak, width } = this.#habits;
    const isFinal = this.context.mode === 'final';
    if (!level) {
      const place = { lineBreak: `${lineBreak}\n`, around: (each: string) => each };
      const kept = this.#fromOrigin(node, place);
      const text = kept ?? this.#inline(node, place);
      // Alone on a line, a tag would be a block that runs on into the next such one.
      if (
        text &&
        /^<[^<>]*>$/.test(text) &&
        node.text[0] !== '<' &&
        !/^<\S*[:@]/.test(text) &&
        node.name === 'p' &&
        this.context.mode !== 'signature'
      )
        return `<p>${text}</p>`;
      return text && isFinal && !kept ? wrapped(text, width - 2 * this.#depth) : text;
    }
    const underline = (text: string): string =>
      `${text}\n${(level > 1 ? '-' : '=').repeat(isFinal ? Math.max(3, text.length) : 3)}`;
    const spell = (text: string): string =>
      underlined.includes(node.name) && text ? underline(text) : `${'#'.repeat(level)} ${text}`.trimEnd();
    const place = { lineBreak: '<br>', around: spell };
    const text = this.#fromOrigin(node, place) ?? this.#inline(node, place);
    return text === undefined ? text : spell(text);
  }

  #code(node: TreeNode): string {
    const text = node instanceof Paragraph ? node.text.replaceAll(LINE_BREAK, '\n') : '';
    const language = (languageOfCode(node) ?? '').replace(/[\\&]/g, '\\$&');
    // A merge finds the options in the source.
    const info = language + ((language && this.context.mode === 'final' && fenceOptions.get(node.identity)) || '');
    let fence = info.includes('`') ? '~~~' : this.#habits.fence;
    for (const [run] of text.matchAll(/^ *(`{3,}|~{3,})/gm)) while (run.includes(fence)) fence += fence[0];
    return `${fence}${info}\n${text && `${text}\n`}${fence}`;
  }

  /** Its items have blank lines between them. */
  isLoose(list: Block): boolean {
    return (
      this.context.mode !== 'signature' &&
      childrenOf(list).some((item) => childrenOf(item).some(({ name }) => name === 'p'))
    );
  }

  marker(list: Block, index: number): string {
    const { bullets, delimiter, repeatsNumber } = this.#habits;
    if (list.name === 'ol') return `${(list.attributes.start ?? 1) + (repeatsNumber ? 0 : index)}${delimiter} `;
    return bullets[this.#lists] ?? bullets.at(-1);
  }

  #list(list: Block): string {
    const isLoose = this.isLoose(list);
    return childrenOf(list)
      .map((item, index) => this.item(item, this.marker(list, index), isLoose))
      .join(isLoose ? '\n\n' : '\n');
  }

  /** `marker` has the spaces before and after it. */
  item(item: TreeNode, marker: string, isLoose: boolean): string {
    const { checked } = item.attributes;
    const children = childrenOf(item).filter((child) => !isSeparator(child));
    while (children.length && isEmpty(children[0])) children.shift();
    this.#noteLooks(item);
    this.#lists++;
    let text = this.#inner(item, children, !isLoose);
    this.#lists--;
    const opensWithText = !children.length || (isText(children[0]) && !/^<(?!\S*[:@])/.test(text));
    // With the marker, these would be a task or a rule.
    if (opensWithText && checked === undefined) text = text.replace(/^(\[[ x]\](\s|$)|[-*][-* ]*(\n|$))/i, '\\$&');
    if (checked !== undefined)
      text = `[${checked ? 'x' : ' '}]${isText(children[0] ?? item) && !text.startsWith('<p>') ? ' ' : text && '\n\n'}${text}`;
    // On the marker's line, the markers of empty items would be a rule.
    const startsBelow = !text || (checked === undefined && isList(children[0]));
    const indent = ' '.repeat(startsBelow ? marker.trimEnd().length + 1 : marker.length);
    if (startsBelow) return prefixed(text && `\n${text}`, marker, indent);
    const extra = Math.min(this.#habits.indent - marker.length, 3);
    const last = children.at(-1);
    if (extra > 0 && children.length > 1 && isList(last!) && !isList(children.at(-2)!)) {
      this.#lists++;
      const sublist = this.#inner(item, [last!]);
      this.#lists--;
      if (text.endsWith(sublist))
        text = text.slice(0, -sublist.length) + prefixed(sublist, ' '.repeat(extra), ' '.repeat(extra));
    }
    return prefixed(text, marker, indent);
  }

  #cell(cell: TreeNode): string {
    const breaks = [{ text: LINE_BREAK, attributes: {} }];
    const children = childrenOf(cell) as Paragraph[];
    const paragraph =
      children.length === 1
        ? children[0]
        : new Paragraph(
            {},
            children.flatMap(({ runs }, i) => (i ? [...breaks, ...runs] : runs)),
          );
    for (const node of [cell, ...children]) this.#noteLooks(node, 'alignment');
    // A heading is a line in which nothing else can start, as a cell is. The word after keeps a last `#`.
    const heading = new Paragraph({ name: 'h1' }, paragraph.runs);
    const place = { lineBreak: '<br>', around: (text: string) => `# ${text} #`, read: heading };
    const text = this.#fromOrigin(paragraph, place) ?? this.#inline(paragraph, place);
    const spans = (): ReturnType<typeof spansOf> => spansOf(paragraph, this.context.keepsScripts);
    return (text ?? textOf(inlineParts(spans(), this.context, 'html', '<br>'), () => true)).replace(
      /(\\*)\|/g,
      (_, slashes: string) => (slashes.length % 2 && text === undefined ? `${slashes}|` : `${slashes}\\|`),
    );
  }

  /** Cells are padded to `widths`. */
  row(row: TreeNode, widths: readonly number[] = []): string {
    const extra = this.context.mode === 'final' && this.context.extraCellsOf(row);
    return this.#cells(row, widths) + (extra ? ` ${extra} |` : '');
  }

  #cells(row: TreeNode, widths: readonly number[]): string {
    return `| ${childrenOf(row)
      .map((cell, i) => this.#cell(cell).padEnd(widths[i] ?? 0))
      .join(' | ')} |`;
  }

  /** The first row, and the line under it. */
  header(row: TreeNode, widths: readonly number[] = []): string {
    const lines = childrenOf(row).map(({ attributes: { alignment } }, i) => {
      const [left, right] = [
        alignment === 'left' || alignment === 'center',
        alignment === 'right' || alignment === 'center',
      ];
      return (left ? ':' : '').padEnd((widths[i] ?? 3) - +right, '-') + (right ? ':' : '');
    });
    return `${this.#cells(row, widths)}\n| ${lines.join(' | ')} |`;
  }

  #table(table: Block): string {
    const [first, ...rows] = partsOf(table);
    const widths: number[] = [];
    const alignments = (row: TreeNode): string => `${childrenOf(row).map(({ attributes }) => attributes.alignment)}`;
    if (this.context.lose && rows.some((row) => alignments(row) !== alignments(first)))
      this.context.lose('formatting-dropped');
    for (const row of this.context.mode === 'final' ? [first, ...rows] : [])
      childrenOf(row).forEach((cell, i) => (widths[i] = Math.max(widths[i] ?? 3, this.#cell(cell).length)));
    // Padding a wide table would make it harder to read.
    if (widths.reduce((sum, width) => sum + width + 3, 0) > 120) widths.length = 0;
    return [this.header(first, widths), ...rows.map((row) => this.row(row, widths))].join('\n');
  }

  /** What is left out here is either no part of Markdown's HTML, or differs between documents that are saved alike. */
  #bare(node: TreeNode): TreeNode {
    const { gap, endGap, dir, textLook, ...source } = node.html ?? {};
    const html = this.context.mode === 'signature' ? source : { ...source, gap, endGap };
    node = node.with({ html, attributes: omit(node.attributes, BLOCK_PARTS) });
    if (node instanceof Block) return node.withChildren(childrenOf(node).map((child) => this.#bare(child)));
    const runs = (hasRole(node.name, 'preformatted') ? node.runs : trimmedRuns(node)).filter(
      ({ attributes: { flowBreak, textBox, rangePoint, noteRef } }) => {
        if (noteRef) this.context.lose?.('note-inlined');
        if (flowBreak ?? textBox) this.context.lose?.('object-dropped');
        return !(flowBreak ?? textBox ?? rangePoint);
      },
    );
    return node.withRuns(runs.map(({ text, attributes }) => ({ text, attributes: omit(attributes, RANGE_PARTS) })));
  }

  #html(node: TreeNode): string {
    const children = childrenOf(node);
    const holdsMarkdown = (child: TreeNode): boolean =>
      (child.name === 'p' && isText(child)) ||
      hasRole(child.name, 'list', 'preformatted', 'quote', 'heading') ||
      isPipeTable(child);
    // A blank line ends a block of HTML, and lets Markdown stand within its element.
    if (/^(div|center|details|section|blockquote|dd)$/.test(node.name) && children.some(holdsMarkdown)) {
      const inner = this.#inner(node);
      return writeElement(blockTag(node, NO_STYLES), `\n${inner.startsWith('<summary') ? '' : '\n'}${inner}\n\n`);
    }
    const paragraph = node.name === IMPLIED && isText(node) ? node.with({ name: 'p' }) : node;
    const content = { root: new Block({ name: 'body' }, [this.#bare(paragraph)]), stories: this.context.stories() };
    const html = writeHtml(
      { root: withNewIds(content, false).root },
      { onDiagnostic: () => this.context.lose?.('object-dropped') },
    ).trim();
    if (
      /^<(!--|pre[ >]|script|style|textarea)/.test(html) && node.name !== MARKER
        ? /^<pre[^]*<\/pre>$/.test(html) && html.indexOf('</pre>') === html.length - 6
        : /^<(!--|style|script)/.test(html)
    )
      return html;
    return html.replace(/\n(?=[ \t]*\n)/g, '&#10;');
  }
}
