// A paragraph as Markdown sees it: pieces of text, each within some marks. Looks that Markdown cannot tell apart, such as
// `<b>` and `<strong>` or a bold space at the end of a word, give the same spans.
import { isObject, OBJECT_KEYS } from '../../model/attribute-table.js';
import { omit, pick, type Attributes } from '../../model/attributes.js';
import { isElement, type Tag } from '../../model/markup.js';
import { Paragraph } from '../../model/nodes.js';
import { LINE_BREAK, OBJECT, type Run } from '../../model/runs.js';
import { inlineTags } from '../../markup/inline-tags.js';
import { isCollapsedSpace } from '../html/collapsed-space.js';
import { mayRun } from '../html/sanitize.js';
import { md } from './syntax.js';

export const LOSSES = {
  'formatting-dropped':
    'Markdown cannot hold fonts, colours, indents, spacing, the looks of tables or kinds of numbering.',
  'object-dropped': 'Markdown cannot hold page breaks or embedded objects.',
  'parts-dropped':
    'Markdown cannot hold comments, headers, footers or a page set-up. Fields and text boxes became text.',
  'changes-accepted': 'Markdown cannot hold tracked changes, so it is as if all were accepted.',
  'note-inlined': 'A note within HTML was written in brackets at its place.',
  'escapes-dropped': 'Text that was moved lost backslashes that CommonMark does not need, but another program may.',
  'extra-cells-dropped': "A row had more cells than its table's header. They were never shown, and are now left out.",
  'script-url-dropped': 'A link or picture whose address runs code was written without it.',
};
export type Lose = (code: keyof typeof LOSSES) => void;

export interface Mark extends Tag {
  /** `html` for a tag that Markdown has no mark for. */
  readonly kind: 'strong' | 'em' | 'del' | 'code' | 'a' | 'html';
  /** Equal for equal marks. */
  readonly key: string;
}

export interface Span {
  text: string;
  marks: readonly Mark[];
  /** Of an object or a marker, which is a span of its own. */
  readonly object?: Attributes;
}

const KINDS = new Map(
  Object.entries({ b: 'strong', strong: 'strong', i: 'em', em: 'em', s: 'del', strike: 'del', del: 'del' } as const),
);
export const isEmphasis = ({ kind }: Mark): boolean => kind === 'strong' || kind === 'em' || kind === 'del';
export const hasOnly = ({ attributes = {} }: Partial<Tag> = {}, ...allowed: string[]): boolean =>
  Object.keys(attributes).every((key) => allowed.includes(key));

/** The language that a `<code>` or a `<pre>` names. */
export const languageOf = ({ attributes }: Partial<Tag> = {}): string | undefined =>
  /(?:^|\s)language-(\S+)/.exec(attributes?.class ?? '')?.[1];
export const isPlainCode = (tag: Tag): boolean =>
  tag.name === 'code' && (hasOnly(tag) || (hasOnly(tag, 'class') && /^language-\S+$/.test(tag.attributes!.class)));

function markOf(tag: Tag): Mark {
  const { name, attributes } = tag;
  const kind = isPlainCode(tag) ? 'code' : hasOnly(tag) && KINDS.get(name);
  if (kind) return { kind, name: kind, key: kind };
  if (name !== 'a' || attributes?.href === undefined || !hasOnly(tag, 'href', 'title'))
    return { kind: 'html', name, attributes, key: JSON.stringify([name, attributes]) };
  return { kind: 'a', name, attributes, key: `${md.normalizeLink(attributes.href)} ${attributes.title ?? ''}` };
}

const known = new WeakMap<Attributes, readonly Mark[]>();

function marksOf(attributes: Attributes): readonly Mark[] {
  if (!known.has(attributes)) {
    const marks = inlineTags(attributes).map(markOf);
    known.set(attributes, [...new Map(marks.map((mark) => [mark.key, mark])).values()]);
  }
  return known.get(attributes)!;
}

export const has = (marks: readonly Mark[] = [], { key }: Pick<Mark, 'key'>): boolean =>
  marks.some((mark) => mark.key === key);

/** Runs without what ends a line and takes no room. No format of text keeps a space there. */
export function trimmedRuns({ runs }: Paragraph): Run[] {
  let endsLine = true;
  const trim = (run: Run): Run => {
    const lines = run.text.split(LINE_BREAK);
    const text = lines
      .map((line, i) => (endsLine || i < lines.length - 1 ? line.slice(0, line.search(/(?<![ \t])[ \t]*$/)) : line))
      .join(LINE_BREAK);
    endsLine = text ? text[0] === LINE_BREAK : endsLine;
    return text === run.text ? run : { text, attributes: run.attributes };
  };
  return runs.toReversed().map(trim).reverse();
}

export function spansOf(paragraph: Paragraph, keepsScripts: boolean, lose?: Lose): Span[] {
  const pieces: Span[] = [];
  for (const run of trimmedRuns(paragraph)) {
    let { attributes } = run;
    const { link, markup, filler, rangePoint, flowBreak, textBox, fieldCodes } = attributes;
    if (flowBreak) lose?.('object-dropped');
    if (textBox ?? fieldCodes) lose?.('parts-dropped');
    if (filler || rangePoint || flowBreak || textBox || isCollapsedSpace(run)) continue;
    if (link !== undefined && !keepsScripts && mayRun(`${link}`)) {
      lose?.('script-url-dropped');
      attributes = omit(attributes, ['link']);
    }
    const marks = marksOf(attributes);
    const isBreak = isElement(markup) && markup.name === 'br';
    if (isObject(attributes) && !isBreak && (!run.text || run.text[0] === OBJECT)) {
      const isEmptyLink = isElement(markup) && !markup.children && markOf(markup).kind === 'a';
      if (isEmptyLink && !mayRun(markup.attributes!.href))
        pieces.push({ text: '', marks: [...marks, markOf(markup)], object: {} });
      else pieces.push({ text: run.text, marks, object: pick(attributes, OBJECT_KEYS) });
      continue;
    }
    for (const line of run.text.split(/(\u2028)/)) {
      const start = line.length - line.trimStart().length;
      const end = Math.max(start, line.trimEnd().length);
      for (const text of [line.slice(0, start), line.slice(start, end), line.slice(end)])
        if (text) pieces.push({ text, marks });
    }
  }

  // A mark of emphasis cannot stand next to white space, so that has it only between words that have it too.
  const isSpace = ({ text, object, marks }: Span): boolean =>
    !object && !text.trim() && (text === LINE_BREAK || !has(marks, { key: 'code' }));
  for (const list of [pieces, pieces.toReversed()]) {
    list.forEach((piece, i) => {
      if (isSpace(piece))
        piece.marks = piece.marks.filter((mark) =>
          mark.kind === 'code' ? false : !isEmphasis(mark) || has(list[i - 1]?.marks, mark),
        );
    });
  }
  const spans: Span[] = [];
  const standsAlone = ({ text, object }: Span): boolean => !!object || text === LINE_BREAK;
  for (const piece of pieces) {
    const last = spans.at(-1);
    const isAlike = last?.marks.length === piece.marks.length && last.marks.every((mark) => has(piece.marks, mark));
    if (isAlike && !standsAlone(last) && !standsAlone(piece)) last.text += piece.text;
    else spans.push(piece);
  }
  return spans;
}
