// Writes the text of one paragraph. What a character means in Markdown depends on all that is around it, so the writer
// lists those that could mean something, and the parser decides which of them need a backslash.
import { pictureTag } from '../../markup/block-tags.js';
import { withAttributes } from '../../markup/meaning.js';
import type { Attributes } from '../../model/attributes.js';
import type { Tag } from '../../model/markup.js';
import { Paragraph } from '../../model/nodes.js';
import { LINE_BREAK } from '../../model/runs.js';
import { writeRuns, type Loss } from '../html/inline-writer.js';
import { writeElement } from '../html/markup-writer.js';
import { mayRun } from '../html/sanitize.js';
import type { Habits } from './habits.js';
import { has, hasOnly, isEmphasis, type Lose, type Mark, type Span } from './spans.js';
import { KEPT_SPACE, labelKey, md } from './syntax.js';

export interface InlineContext {
  readonly habits: Habits;
  readonly keepsScripts: boolean;
  /** The labels that are defined for an address and title, which a space parts. */
  labelsOfLink(key: string): readonly string[] | undefined;
  labelOfNote(story: string): string | undefined;
  readonly lose?: Lose;
}

/** How to spell emphasis: as the file does, with marks that cannot run together, or as HTML. */
export type Spelling = 'habit' | 'distinct' | 'html';

/** A character of the text that may need a backslash. */
export interface Suspect {
  readonly character: string;
  /** It would mean something only at the start of a line, where it is not unless the line is wrapped there. */
  readonly isRemote: boolean;
}
export type Part = string | Suspect;

const SUSPECTS = new RegExp(
  [
    /[`~[\]|]|\\(?=[!-/:-@[-`{-~\s]|$)|!$|^[:(]/,
    /(?<!\s)\*|\*(?!\s)|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])/u,
    /<(?=[a-z/!?\d])|<$|&(?=#?\w*(?:;|$))|:(?=\/\/)|(?<=www)\.|(?<=[\w.+-]|^)@|(?<=\s)#(?=#*$)/,
    // These open a line.
    /((?<!\S)[#>+*=:-]|(?<=(?<!\S)\d{1,9})[.)](?!\S))/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'giu',
);

const startTag = (tag: Tag): string =>
  writeElement(tag, '')
    .replace(/<\/[^<]*$/, '')
    .replaceAll('\n', '&#10;');
const escapeIn = (text: string, special: RegExp): string =>
  text
    .replace(special, '\\$&')
    .replace(/&(?=#?\w+;)/g, '\\&')
    .replace(/[\r\n]/g, (end) => `&#${end.charCodeAt(0)};`);

function destination(address: string, title: string | undefined): string {
  const encoded = address.replace(/[\s<>\\\p{Cc}]/gu, (each) => encodeURIComponent(each));
  const isBalanced = !/[()]/.test(encoded.replace(/\([^()]*\)/g, ''));
  return `(${escapeIn(encoded, isBalanced ? /$^/ : /[()]/g) || (title ? '<>' : '')}${title ? ` "${escapeIn(title, /["\\]/g)}"` : ''})`;
}

function codeSpan(text: string): string {
  const runs = new Set(text.match(/`+/g));
  let fence = '`';
  while (runs.has(fence)) fence += '`';
  const padding = /^`|`$|^ .*[^ ].* $/.test(text) ? ' ' : '';
  return fence + padding + text + padding + fence;
}

const classOf = (character = ' '): 'space' | 'punctuation' | 'word' =>
  /\s/.test(character) ? 'space' : /[\p{P}\p{S}]/u.test(character) ? 'punctuation' : 'word';

interface Opened {
  readonly mark: Mark;
  /** The index of the part that will hold its opening. */
  readonly at: number;
}

/** `lineBreak` is what to write for one between two lines of text. */
export function partsOf(spans: readonly Span[], context: InlineContext, spelling: Spelling, lineBreak: string): Part[] {
  const parts: Part[] = [];
  const open: Opened[] = [];
  const emphases: [Opened, number][] = [];
  let collapses = true;
  let startsLine = true;

  function target({ attributes: { href, title } = {} }: Tag, words: string): string {
    const address = md.normalizeLink(href);
    if (spelling === 'html') return destination(address, title);
    const labels = context.labelsOfLink(`${address} ${title ?? ''}`);
    if (!labels) return destination(href, title);
    return labels.includes(labelKey(words)) ? (spelling === 'habit' ? '' : '[]') : `[${labels[0].toLowerCase()}]`;
  }

  function close(depth: number): void {
    for (const opened of open.splice(depth).reverse()) {
      const { mark, at } = opened;
      if (isEmphasis(mark)) emphases.push([opened, parts.push('') - 1]);
      else if (mark.kind !== 'a') parts[at] = (parts.push(`</${mark.name}>`), startTag(mark));
      else {
        const words = textOf(parts.slice(at));
        const { href, title } = mark.attributes!;
        const isAddress = /^[a-z][a-z\d+.-]{1,31}:[^\s<>%\\]*$/i.test(href) && !title && spelling !== 'html';
        if (isAddress && (href === words || href === `mailto:${words}`) && /^[^*~`[]*$/.test(words))
          parts.splice(at, Infinity, `<${words}>`);
        else parts[at] = (parts.push(`]${target(mark, words)}`), '[');
      }
    }
  }

  function addText(text: string): void {
    let end = 0;
    const addPlain = (to: number): void => {
      const spell = (space: string, at: number): string =>
        space === ' ' && !(end + at ? text[end + at - 1] === ' ' : collapses)
          ? space
          : (KEPT_SPACE[space] ?? `&#${space.charCodeAt(0)};`);
      parts.push(text.slice(end, to).replace(/[ \t\r\f]/g, spell));
    };
    for (const { 0: character, 1: opens, index } of text.matchAll(SUSPECTS)) {
      addPlain(index);
      parts.push({ character, isRemote: !!opens && !(startsLine && index < 10 && /^\d*$/.test(text.slice(0, index))) });
      end = index + 1;
    }
    addPlain(text.length);
  }

  function objectText(text: string, object: Attributes): string {
    const { noteRef, image, markup } = object;
    const label = noteRef && context.labelOfNote(noteRef.story);
    if (label) return `[^${label}]`;
    const tag = image && pictureTag(image, markup);
    if (tag && hasOnly(tag, 'src', 'alt', 'title') && (context.keepsScripts || !mayRun(`${image.src}`, 'media'))) {
      const { src = '', alt = '', title } = tag.attributes ?? {};
      const words = escapeIn(alt, /[\\`*[\]<~]|(?<!\w)_|_(?!\w)/g);
      return `![${words}]${target(withAttributes(tag, { href: src, title }), words)}`;
    }
    const losses = new Set<Loss>();
    const html = writeRuns(new Paragraph({ html: { empty: true } }, [{ text, attributes: object }]), {}, losses);
    for (const code of losses) context.lose?.(code === 'component-dropped' ? 'object-dropped' : code);
    return html.replaceAll('\n', html.startsWith('<!--') ? ' ' : '&#10;');
  }

  /** For each span and mark, the index of the first span after it that lacks the mark. */
  const reaches: Map<string, number>[] = [];
  for (let i = spans.length; i--;)
    reaches[i] = new Map(spans[i].marks.map(({ key }) => [key, reaches[i + 1]?.get(key) ?? i + 1]));

  spans.forEach(({ text, marks, object }, i) => {
    const code = marks.find(({ kind }) => kind === 'code');
    const isCode = code && !object && spelling !== 'html' && !/ {2}|[\t\r\f]/.test(collapses ? ` ${text}` : text);
    const ended = open.findIndex(({ mark }) => !has(marks, mark) || mark.kind === 'code');
    if (ended >= 0) close(ended);
    const opening = marks.filter(
      (mark) => !(isCode && mark === code) && !open.some((each) => each.mark.key === mark.key),
    );
    const rank = ({ key, kind }: Mark): number =>
      kind === 'code' ? 0 : reaches[i].get(key)! + ['em', 'strong', 'del', 'a', 'html'].indexOf(kind) / 8;
    opening.sort((a, b) => rank(b) - rank(a));
    // Emphasis that another mark's end has interrupted starts again after the white space.
    const space =
      !object && !code && opening.some(isEmphasis) && spelling !== 'html' ? /^[^\S\u2028]*/.exec(text)![0] : '';
    if (space && space !== text) {
      addText(space);
      text = text.slice(space.length);
      collapses = space.endsWith(' ');
    }
    for (const mark of opening) open.push({ mark, at: parts.push('') - 1 });
    startsLine &&= !opening.length;
    if (text === LINE_BREAK) {
      const [before, after] = [spans[i - 1], spans.slice(i + 1, i + 4).find((span) => span.text)];
      const isBetween = before?.text && before.text !== LINE_BREAK && after && after.text !== LINE_BREAK;
      const goesOn = marks.every((mark) => has(spans[i + 1]?.marks, mark)) && !opening.length;
      // A last `<br>` starts no line.
      parts.push(isBetween && goesOn ? lineBreak : after ? '<br>' : '<br><br>');
    } else if (object) parts.push(text || object.markup ? objectText(text, object) : '');
    else if (isCode) parts.push(codeSpan(text));
    else addText(text);
    if (text) collapses = text === LINE_BREAK || text.endsWith(' ');
    startsLine = textOf(parts.slice(-1)).endsWith('\n');
  });
  close(0);

  const beside = (at: number, step: 1 | -1): ReturnType<typeof classOf> => {
    while (parts[at] === '') at += step;
    return classOf(textOf(parts.slice(at, at + 1)).at(step > 0 ? 0 : -1));
  };
  const spelled = emphases.map(([{ mark, at }, end]): [string, string] => {
    const [before, first, last, after] = [beside(at, -1), beside(at, 1), beside(end, -1), beside(end, 1)];
    const flanks = (inner: string, outer: string): boolean =>
      inner === 'word' || (inner !== 'space' && outer !== 'word');
    if (spelling === 'html' || !flanks(first, before) || !flanks(last, after))
      return [`<${mark.name}>`, `</${mark.name}>`];
    const { em, strong } = spelling === 'habit' ? context.habits : { em: '_', strong: '**' };
    const sign = mark.kind === 'del' ? '~~' : mark.kind === 'em' ? em : strong;
    const usable = before === 'word' || after === 'word' ? sign.replaceAll('_', '*') : sign;
    return [usable, usable];
  });
  emphases.forEach(([{ at }, end], i) => ([parts[at], parts[end]] = spelled[i]));
  return parts;
}

export const textOf = (parts: readonly Part[], escapes: (suspect: Suspect) => boolean = () => false): string =>
  parts
    .map((part) => (typeof part === 'string' ? part : escapes(part) ? `\\${part.character}` : part.character))
    .join('');

/** With more suspects than this, those of one character are escaped together or not at all. */
const MAX_SINGLE = 24;

/** The text with no more backslashes than it needs to be `isRight`, or undefined if no number of them will do. */
export function leastEscaped(parts: readonly Part[], isRight: (text: string) => boolean): string | undefined {
  if (isRight(textOf(parts))) return textOf(parts);
  const suspects = parts.filter((part) => typeof part !== 'string' && !part.isRemote) as Suspect[];
  // Of two marks that pair up, both are escaped, although one would do.
  const groupOf = (suspect: Suspect): unknown =>
    suspects.length > MAX_SINGLE || '*_~`'.includes(suspect.character) ? suspect.character : suspect;
  const groups = new Set(suspects.map(groupOf));
  const write = (): string => textOf(parts, (suspect) => !suspect.isRemote && groups.has(groupOf(suspect)));
  if (!groups.size || !isRight(write())) return undefined;
  for (const group of [...groups].reverse())
    if (groups.delete(group) && !(groups.size && isRight(write()))) groups.add(group);
  return write();
}

/** Breaks lines only before what cannot start a block, and only where no tag or title could hold the line end. */
export function wrapped(text: string, width: number): string {
  if (text.length <= width || /<[a-z!/][^>]* |\]\([^)]* |\|/i.test(text)) return text;
  const lines = text.split('\n').flatMap((line) => {
    const rows: string[] = [];
    for (const word of line.split(/(?<![\s\\]) (?=[*_([]*[\p{L}"']|`[^`])/u)) {
      if (rows.length && rows.at(-1)!.length + word.length < width) rows[rows.length - 1] += ` ${word}`;
      else rows.push(word);
    }
    return rows;
  });
  return lines.join('\n');
}
