import type { AttributeChecker } from './attribute-checker.js';
import type { ElementType, ElementTypes } from './element-types.js';
import type { FaultLog, Focus } from './fault-log.js';
import type { ReferenceExpander } from '../reference-expander.js';
import type { SourceText } from './source-text.js';
import { isLetter, nameEnd, quote, skipSpace, SYNTAXES, type Syntax } from '../syntax.js';

export interface StartTag {
  readonly type: ElementType;
  readonly attributes: Record<string, string>;
  /** The offset after the tag. */
  end: number;
  /** It is SGML's `<b/`, whose element the next `/` ends. */
  endsAtSlash: boolean;
  /** Set once, when an undeclared element has been reported. */
  isReported: boolean;
  /** The last value, if it ends in `=`: its closing quote may well be the opening one of a later attribute. */
  runaway?: Focus;
}

/** ATTSPLEN and LITLEN in HTML's SGML declaration. */
const MAX_VALID_LENGTH = 65536;
/** How far a browser takes an unquoted value. */
const UNQUOTED_VALUE = /[^ \t\r\n<>]*/y;
const STRAY_CHARACTERS = /[^ \t\r\n<>A-Za-z]+/y;

function isQuote(character: string): boolean {
  return character === '"' || character === "'";
}

function matchEnd(pattern: RegExp, text: string, from: number): number {
  pattern.lastIndex = from;
  return pattern.test(text) ? pattern.lastIndex : from;
}

/** Reads start tags and has their attributes checked. After a fault, it reads on much as a browser would. */
export class StartTagReader {
  private readonly syntax: Syntax;

  constructor(
    private readonly types: ElementTypes,
    private readonly checker: AttributeChecker,
    private readonly references: ReferenceExpander,
    private readonly log: FaultLog,
    private readonly nullEndTags: boolean,
  ) {
    this.syntax = SYNTAXES[types.dtd.syntax];
  }

  /** Reads the tag at `start`, and leaves it as the range that faults are reported at. */
  read(source: SourceText, start: number): StartTag {
    const { text } = source;
    const afterName = nameEnd(text, start + 1, this.syntax);
    const type = this.types.get(text.slice(start + 1, afterName).toLowerCase());
    const tag: StartTag = { type, attributes: {}, end: afterName, endsAtSlash: false, isReported: false };
    let position = skipSpace(text, afterName);
    while (position < text.length && !this.endsTag(text[position])) {
      position = skipSpace(text, this.readAttribute(source, position, tag, start));
    }
    // A tag may be left unclosed if another follows: `<b<i>`.
    tag.end = position < text.length && text[position] !== '<' ? position + 1 : position;
    tag.endsAtSlash = text[position] === '/';
    this.log.focus(start, tag.end, position);
    if (position === text.length) this.log.report('bad-tag', `The tag <${type.name} is never closed. Expected ">".`);
    if (position - afterName > MAX_VALID_LENGTH) {
      this.log.report('too-long', `HTML's SGML declaration allows a tag at most ${MAX_VALID_LENGTH} characters.`);
    }
    this.checkDeclared(tag);
    this.checker.checkRequired(type, tag.attributes);
    return tag;
  }

  private endsTag(character: string): boolean {
    return character === '>' || character === '<' || (character === '/' && this.nullEndTags);
  }

  private checkDeclared(tag: StartTag): void {
    if (tag.type.declaration || tag.isReported) return;
    tag.isReported = true;
    this.log.report('unknown-element', `The element <${tag.type.name}> is not declared in this DTD.`);
  }

  /** Returns the offset after the attribute. */
  private readAttribute(source: SourceText, start: number, tag: StartTag, tagStart: number): number {
    const { text } = source;
    const afterName = nameEnd(text, start, this.syntax);
    if (afterName === start) return this.skipStray(text, start, tag);
    const name = text.slice(start, afterName).toLowerCase();
    const isName = isLetter(text.charCodeAt(start));
    const next = isName ? skipSpace(text, afterName) : start;
    const valueStart = text[next] === '=' ? skipSpace(text, next + 1) : undefined;
    if (tag.type.attributes.size === 0) {
      // OpenSP reports the first attribute of an undeclared element, which may be lines before the tag's end.
      this.log.focus(tagStart, tagStart + 1 + tag.type.name.length, valueStart ?? next);
      this.checkDeclared(tag);
    }
    if (valueStart !== undefined) return this.readValue(source, name, start, valueStart, tag);
    if (tag.runaway && ![...tag.type.attributes.values()].some(({ values }) => values?.includes(name))) {
      this.reportRunaway(tag, text, isName ? next : undefined);
    }
    tag.runaway = undefined;
    this.log.focus(start, afterName, next);
    this.checker.addMinimized(tag.type, name, tag.attributes);
    return afterName;
  }

  /** OpenSP reports a further quote at `next` if there is one, and otherwise the start of the value. */
  private reportRunaway(tag: StartTag, text: string, next: number | undefined): void {
    if (!tag.runaway) return;
    const { start, end, at } = tag.runaway;
    if (next !== undefined && isQuote(text[next])) this.log.focus(start, next + 1, next);
    else this.log.focus(start, end, at);
    this.log.report('bad-tag', 'This value seems to lack its closing quote.');
    tag.runaway = undefined;
  }

  private skipStray(text: string, start: number, tag: StartTag): number {
    if (text[start] === '/') return start + 1;
    this.reportRunaway(tag, text, start);
    const end = matchEnd(STRAY_CHARACTERS, text, start);
    this.log.focus(start, end);
    const found = quote(text.slice(start, end));
    this.log.report('bad-tag', `${found} is not allowed in the tag <${tag.type.name}>. Expected an attribute or ">".`);
    return end;
  }

  private readValue(source: SourceText, name: string, start: number, valueStart: number, tag: StartTag): number {
    const { text } = source;
    const delimiter = text[valueStart];
    const isQuoted = isQuote(delimiter);
    const closing = isQuoted ? source.find(delimiter, valueStart + 1) : -1;
    const end = closing >= 0 ? closing + 1 : this.unquotedEnd(text, valueStart);
    const literal = text.slice(valueStart, end);
    const content = isQuoted ? text.slice(valueStart + 1, closing >= 0 ? closing : end) : literal;
    const contentStart = isQuoted ? valueStart + 1 : valueStart;

    this.checker.checkName(tag.type, name, tag.attributes, { start, end, at: valueStart });
    if (closing < 0) this.checkUnquoted(name, literal, start, valueStart, text.length);
    const value = this.references.attributeValue(content, contentStart);
    tag.runaway = isQuoted && value.trimEnd().endsWith('=') ? { start, end, at: contentStart } : undefined;
    if (!Object.hasOwn(tag.attributes, name)) {
      tag.attributes[name] = this.checker.checkValue(tag.type, { name, value, start, valueStart, end, literal });
    }
    return end;
  }

  private unquotedEnd(text: string, start: number): number {
    const afterToken = nameEnd(text, start, this.syntax);
    const endsHere = afterToken > start && (this.endsTag(text[afterToken]) || text.startsWith('/>', afterToken));
    return endsHere ? afterToken : matchEnd(UNQUOTED_VALUE, text, start);
  }

  private checkUnquoted(name: string, literal: string, start: number, valueStart: number, textEnd: number): void {
    const end = valueStart + literal.length;
    const isUnclosed = isQuote(literal[0]);
    this.log.focus(start, end, isUnclosed ? textEnd : valueStart);
    if (isUnclosed) {
      this.log.report('bad-tag', `The value of ${name} is never closed. Expected ${literal[0]}.`);
    } else if (literal === '') {
      this.log.report('bad-tag', `Expected a value after ${name}=.`);
    } else if (nameEnd(literal, 0, this.syntax) < literal.length) {
      const message = `The value of ${name} needs quotes: without them, only letters, digits, "." and "-" are allowed.`;
      this.log.report('unquoted-value', message);
    }
  }
}
