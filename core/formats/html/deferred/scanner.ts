// Finds, in one pass over HTML source, the long series of sibling blocks that can be parsed apart from the rest, and
// works out how long their text will be. It builds nothing.
//
// A block is self-contained if all of its tags are followed (tags.ts), properly nested and in their places. On anything
// else the scanner forgets the open elements and starts afresh, so it never knows where a series stands: the parser is
// asked that. A size must be exactly what BlockReader and InlineReader make of the slice; in any doubt there is none.
import type { Work } from '../../slicing.js';
import { readTag, type ElementFacts, type Family, type TagFacts } from './tags.js';
import { TEXT_ONLY } from '../../charset/html-tags.js';

/** The source of some siblings, from the end of the one before them. */
export interface Slice {
  readonly from: number;
  to: number;
  count: number;
  length: number;
  lines: number;
  /** Whether the three sizes hold. */
  isMeasured: boolean;
}

export interface Series {
  readonly family: Family;
  /** The name of the sibling before it, which stays in place. */
  readonly after: string;
  readonly slices: Slice[];
}

interface OpenBlock {
  /** None for the outermost, which stands for whatever is around. */
  readonly element?: ElementFacts;
  readonly start: number;
  length: number;
  lines: number;
  isMeasured: boolean;
  hasBlocks: boolean;
  /** Something other than white space has come since its last block. */
  hasInline: boolean;
  /** The family of its last blocks, how many of them there were, and the name and end of the last. */
  family?: Family;
  count: number;
  last: string;
  end: number;
  current?: Series;
  series?: Series[];
}

/** A slice becomes one leaf of the model's B-tree, and takes a few milliseconds to read. */
const SLICE = { count: 32, source: 32_768 };
/** A shorter series is not worth taking out. */
const MIN_SERIES = 1024;
/** The first screen is read at once, and is laid out in one pass if it is one leaf. */
const FIRST_SCREEN = 24;
const MAX_DEPTH = 64;
const KNOWN_TAGS = { count: 2000, length: 200 };
const STEP = 131_072;

const UNUSUAL = /[&\0\t\n\f\r\u2028]| {2}/g;
const REFERENCE =
  /&(?:amp|[lg]t|quot|apos|nbsp|shy|copy|reg|trade|hellip|[nm]dash|[lr][sda]quo|bull|middot|euro|deg|szlig|[aeiouAEIOU](?:acute|grave|circ|uml)|[cC]cedil|#(\d+|x[\da-fA-F]+));/g;
/** Text with the commonest inline elements, each around some text. Its size is that of the same without the tags. */
const SIMPLE_LINE =
  /(?:[^<&]+|&#?\w+;|<(b|i|u|em|strong|code)>[^<&]+<\/\1>|<a href="(?:http|#)[^">]*">[^<&]+<\/a>){1,200}/y;
const SIMPLE_COMMENT = /<!--[^<>]*-->/y;

/** A letter in the place of a reference to one character that is not white space. */
function withoutReference(reference: string, number?: string): string {
  const code = Number(`0${number ?? 38}`);
  return code > 32 && code < 0xd800 && code !== 0x2028 ? 'x' : reference;
}

const openBlock = (start: number, element?: ElementFacts, isMeasured = true): OpenBlock => ({
  element,
  start,
  length: 0,
  lines: 0,
  isMeasured,
  hasBlocks: false,
  hasInline: false,
  family: undefined,
  count: 0,
  last: '',
  end: start,
  current: undefined,
  series: undefined,
});

class Scanner {
  readonly found: Series[] = [];
  at = 0;

  readonly #source: string;
  readonly #tags = new Map<string, TagFacts>();
  readonly #outer: OpenBlock[] = [];
  #block = openBlock(0);
  /** The open inline elements, and the length of the line where each began. */
  readonly #inlines: string[] = [];
  readonly #inlineStarts: number[] = [];
  /** The line so far. A space collapses unless content came last. */
  #length = 0;
  #last: 'start' | 'break' | 'space' | 'content' = 'start';
  /** The next `>`, and a place before which text needs no closer look. */
  #tagEnd = -1;
  #usualUntil = -1;

  constructor(source: string) {
    this.#source = source;
  }

  scan(until: number): void {
    const source = this.#source;
    let { at } = this;
    while (at < until) {
      let next = source.indexOf('<', at);
      if (next < 0) next = source.length;
      if (next > at) this.#text(at, next);
      at = next < source.length ? this.#markup(next) : next;
    }
    this.at = at;
  }

  /** Keeps the series of all open blocks, and forgets the blocks. */
  restart(): void {
    for (const { series } of [...this.#outer, this.#block])
      for (const each of series ?? [])
        if (each.slices.at(-1)!.to - each.slices[0].from >= MIN_SERIES) this.found.push(each);
    this.#outer.length = this.#inlines.length = this.#inlineStarts.length = this.#length = 0;
    this.#last = 'start';
    this.#block = openBlock(0);
  }

  #text(from: number, to: number): void {
    const source = this.#source;
    if (this.#usualUntil < from) {
      const ahead = source.slice(from, from + STEP);
      UNUSUAL.lastIndex = 0;
      this.#usualUntil = from + (UNUSUAL.exec(ahead)?.index ?? ahead.length - 1);
    }
    if (this.#usualUntil < to) this.#unusualText(source.slice(from, to));
    else this.#addText(source, from, to);
  }

  /** One match of a regular expression for most of a paragraph is several times as quick, above all in cold code. */
  #simpleLine(at: number): number {
    SIMPLE_LINE.lastIndex = at;
    if (!SIMPLE_LINE.test(this.#source)) return at;
    const text = this.#source.slice(at, SIMPLE_LINE.lastIndex).replace(/<[^>]*>/g, '');
    UNUSUAL.lastIndex = 0;
    if (UNUSUAL.test(text)) this.#unusualText(text);
    else this.#addText(text, 0, text.length);
    return SIMPLE_LINE.lastIndex;
  }

  #unusualText(text: string): void {
    text = text.replace(/[ \t\n\f\r]{2,}|[\t\n\f\r]/g, ' ');
    if (text.includes('&')) text = text.replace(REFERENCE, withoutReference);
    if (/[\0\u2028]|&[^ ]/.test(text)) this.#block.isMeasured = false;
    this.#addText(text, 0, text.length);
  }

  /** Its white space is single spaces. */
  #addText(text: string, from: number, to: number): void {
    const startsWithSpace = text.charCodeAt(from) === 32;
    if (!startsWithSpace || to - from > 1) this.#addInline();
    if (startsWithSpace && this.#last !== 'content') from++;
    if (from === to) return;
    this.#length += to - from;
    this.#last = text.charCodeAt(to - 1) === 32 ? 'space' : 'content';
  }

  #addInline(): void {
    // A parser moves it out of the table.
    if (this.#block.element?.holds === 'table parts') this.restart();
    this.#block.hasInline = true;
  }

  /** Gives the place after it. */
  #markup(at: number): number {
    const source = this.#source;
    if (this.#tagEnd < at) this.#tagEnd = (source.indexOf('>', at) + 1 || source.length) - 1;
    const text = this.#tagEnd - at < KNOWN_TAGS.length ? source.slice(at, this.#tagEnd + 1) : '';
    let tag = this.#tags.get(text);
    if (!tag) {
      tag = readTag(source, at);
      if (tag?.length === text.length && (tag.name !== 'a' || tag.isEnd) && this.#tags.size < KNOWN_TAGS.count)
        this.#tags.set(text, tag);
    }
    if (!tag?.element) return this.#skip(at, tag);
    const end = at + tag.length;
    if (!tag.element.isBlock) this.#inlineTag(tag, tag.element);
    else if (this.#inlines.length) return (this.restart(), at);
    else if (tag.isEnd) this.#endTag(tag.name, at, end);
    else {
      this.#startTag(tag, tag.element, at, end);
      if (!tag.element.isVoid && tag.element.holds !== 'table parts') return this.#simpleLine(end);
    }
    return end;
  }

  #skip(at: number, tag: TagFacts | undefined): number {
    const source = this.#source;
    SIMPLE_COMMENT.lastIndex = at;
    if (SIMPLE_COMMENT.test(source)) return ((this.#block.hasInline = true), SIMPLE_COMMENT.lastIndex);
    this.restart();
    const isTextOnly = tag && !tag.isEnd && TEXT_ONLY.test(tag.name);
    if (!isTextOnly && !source.startsWith('<!--', at)) return at + (tag?.length ?? 1);
    const end = new RegExp(isTextOnly ? `</${tag.name}` : '-->', 'gi');
    end.lastIndex = at + 2;
    return end.test(source) ? end.lastIndex : source.length;
  }

  #inlineTag({ name, isEnd, isMeasurable }: TagFacts, { isVoid }: ElementFacts): void {
    const inlines = this.#inlines;
    if (isEnd) {
      if (inlines.pop() !== name) return this.restart();
      // With no text it may be an icon, and then the space after it shows.
      if (this.#inlineStarts.pop() === this.#length && (name === 'i' || name === 'span'))
        this.#block.isMeasured = false;
      return;
    }
    this.#addInline();
    if (!isMeasurable) this.#block.isMeasured = false;
    if (!isVoid) {
      // With one around the series, a third could make the parser forget that.
      const isThird = name !== 'span' && inlines.indexOf(name) < inlines.lastIndexOf(name);
      if (inlines.length > MAX_DEPTH || isThird || (name === 'a' && inlines.includes(name))) return this.restart();
      inlines.push(name);
      this.#inlineStarts.push(this.#length);
    } else if (name !== 'wbr') {
      if (name !== 'br' || this.#last !== 'space') this.#length++;
      this.#last = name === 'br' ? 'break' : 'content';
    }
  }

  /** The line becomes a paragraph if anything in it shows. A last space or break takes no room. */
  #endLine(): void {
    const last = this.#last;
    if (last === 'start') return;
    this.#block.length += this.#length + (last === 'content' ? 1 : 0);
    this.#block.lines++;
    this.#length = 0;
    this.#last = 'start';
  }

  #startTag({ name, isMeasurable }: TagFacts, element: ElementFacts, at: number, end: number): void {
    // Whether a table ends a paragraph depends on the doctype.
    if (name === 'table' && this.#block.element?.name === 'p') this.restart();
    for (let open; (open = this.#block.element)?.endedBy?.test(name);) this.#close(at, open!.family === element.family);
    const parent = this.#block.element;
    const fits = !parent || (element.parents?.includes(parent.name) ?? parent.holds === 'anything');
    if (!fits || this.#outer.length > MAX_DEPTH) this.restart();
    this.#endLine();
    this.#block.hasBlocks = true;
    this.#outer.push(this.#block);
    this.#block = openBlock(at, element, isMeasurable);
    if (name === 'hr') [this.#length, this.#last] = [1, 'content'];
    if (element.isVoid) this.#close(end, true);
  }

  #endTag(name: string, at: number, end: number): void {
    for (let open; (open = this.#block.element)?.name !== name; this.#close(at, false))
      if (!open?.endedBy) return this.restart();
    this.#close(end, true);
  }

  /** Not `isCertain` if only a tag of an outer element ends it, since the parser may know of no such element. */
  #close(end: number, isCertain: boolean): void {
    const block = this.#block;
    const { name, family, holdsCaret } = block.element!;
    this.#endLine();
    if (holdsCaret && !block.hasBlocks && !block.lines) block.length = block.lines = 1;
    // A long block's own series are taken out, and not the block.
    if (block.series && end - block.start > SLICE.source) return this.restart();
    const parent = (this.#block = this.#outer.pop()!);
    parent.length += block.length;
    parent.lines += block.lines;
    parent.isMeasured &&= block.isMeasured;
    if (!isCertain || family !== parent.family || (family === 'tr' && parent.hasInline)) {
      parent.family = isCertain ? family : undefined;
      parent.current = undefined;
      parent.count = 0;
    }
    if (parent.family && parent.count++ >= (this.found.length ? 1 : FIRST_SCREEN)) this.#extend(parent, block, end);
    parent.last = name;
    parent.end = end;
    parent.hasInline = false;
  }

  #extend(parent: OpenBlock, { length, lines, isMeasured }: OpenBlock, end: number): void {
    if (!parent.current)
      (parent.series ??= []).push((parent.current = { family: parent.family!, after: parent.last, slices: [] }));
    const { slices } = parent.current;
    let slice = slices[slices.length - 1];
    if (!slice || slice.count === SLICE.count || slice.to - slice.from > SLICE.source)
      slices.push((slice = { from: parent.end, to: end, count: 0, length: 0, lines: 0, isMeasured: true }));
    slice.to = end;
    slice.count++;
    slice.length += length;
    slice.lines += lines;
    slice.isMeasured &&= isMeasured && !parent.hasInline;
  }
}

/** The series, in the order of the source. */
export function* findSeries(source: string): Work<Series[]> {
  const scanner = new Scanner(source);
  while (scanner.at < source.length) {
    scanner.scan(Math.min(source.length, scanner.at + STEP));
    yield scanner.at / source.length;
  }
  scanner.restart();
  return scanner.found;
}
