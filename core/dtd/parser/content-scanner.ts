// The tokenizer of a document's content. Each step consumes input, also after a fault, and a failed search is not
// repeated, so the time is linear.
import type { AttributeChecker } from './attribute-checker.js';
import { readCommentDeclaration } from '../declarations/comment-declaration.js';
import { isOneOf } from '../declarations/declarations.js';
import type { Doctype } from './doctype.js';
import type { ContentHandler, ElementStack } from './element-stack.js';
import type { ElementType, ElementTypes } from './element-types.js';
import type { FaultLog } from './fault-log.js';
import { ignoredSectionEnd, SECTION_KEYWORDS, sectionStatus } from '../declarations/marked-section.js';
import type { ReferenceExpander } from '../reference-expander.js';
import { normalizeLineEnds, SourceText } from './source-text.js';
import type { StartTagReader } from './start-tag-reader.js';
import { isLetter, nameEnd, quote, skipSpace, splitAtSpace, SYNTAXES, type Syntax } from '../syntax.js';

export interface ScannerParts {
  readonly types: ElementTypes;
  readonly elements: ElementStack;
  readonly startTags: StartTagReader;
  readonly attributes: AttributeChecker;
  readonly references: ReferenceExpander;
  readonly log: FaultLog;
  readonly handler: ContentHandler;
}

const [AMPERSAND, SLASH, LESS_THAN, RIGHT_BRACKET] = [38, 47, 60, 93];
const SECTION_OPENING = /<!\[((?:[\s\w.:%;]|-(?!-)|--(?:[^-<]|-(?!-))*--){0,1000})(\[?)/y;

function hasContentReference({ attributes }: ElementType, given: Record<string, string>): boolean {
  for (const name in given) if (attributes.get(name)?.modifier === 'CONREF') return true;
  return false;
}

/** Tells markup from text in a document, or in the text of an entity, and passes each on. */
export class ContentScanner {
  private readonly source: SourceText;
  private readonly syntax: Syntax;
  private position = 0;
  private openSections = 0;

  constructor(
    private readonly text: string,
    private readonly parts: ScannerParts,
    private readonly doctype?: Doctype,
  ) {
    this.source = new SourceText(text);
    this.syntax = SYNTAXES[parts.types.dtd.syntax];
  }

  scan(start: number): void {
    const { text } = this;
    const { log } = this.parts;
    this.position = start;
    while (this.position < text.length) {
      if (!this.readMarkup()) this.readText();
    }
    log.focus(text.length, text.length);
    if (this.openSections > 0) log.report('bad-marked-section', 'A marked section is never closed. Expected "]]>".');
  }

  /** Reads the markup at the current position. False if there is none. */
  private readMarkup(): boolean {
    const { elements } = this.parts;
    const { rawText } = elements.top.type;
    switch (this.text.charCodeAt(this.position)) {
      case LESS_THAN:
        return this.text[this.position + 1] === '/' ? this.readEndTag() : !rawText && this.readOpening();
      case AMPERSAND:
        return rawText !== 'CDATA' && this.readReference();
      case RIGHT_BRACKET:
        return !rawText && this.readSectionEnd();
      case SLASH:
        if (elements.slashEnds === 0) return false;
        this.consume(this.position + 1);
        elements.endAtSlash();
        return true;
      default:
        return false;
    }
  }

  private consume(end: number, at: number = this.position): void {
    this.parts.log.focus(this.position, end, at);
    this.position = end;
  }

  private readText(): void {
    const { text, position: start } = this;
    const { elements } = this.parts;
    const slash = elements.slashEnds > 0 ? SLASH : LESS_THAN;
    let end = start + 1;
    for (; end < text.length; end++) {
      const code = text.charCodeAt(end);
      if (code === LESS_THAN || code === AMPERSAND || code === RIGHT_BRACKET || code === slash) break;
    }
    if (!elements.top.type.mixed) {
      this.position = skipSpace(text, start);
      if (this.position > start) elements.separator(normalizeLineEnds(text.slice(start, this.position)));
      if (this.position >= end) return;
    }
    const data = text.slice(this.position, end);
    this.consume(end);
    elements.text(normalizeLineEnds(data));
  }

  /** Reads whatever a `<` opens, other than an end tag. */
  private readOpening(): boolean {
    const { text, position } = this;
    const next = text[position + 1];
    if (isLetter(text.charCodeAt(position + 1))) this.readStartTag();
    else if (next === '>') this.readEmptyStartTag();
    else if (next === '?') this.readInstruction();
    else if (next !== '!') return false;
    else if (text.startsWith('--', position + 2) || text[position + 2] === '>') this.readComment();
    else if (text[position + 2] === '[') this.readMarkedSection();
    else if (isLetter(text.charCodeAt(position + 2))) this.readDeclaration();
    else return false;
    return true;
  }

  private readStartTag(): void {
    const { type, attributes, end, endsAtSlash } = this.parts.startTags.read(this.source, this.position);
    this.position = end;
    this.parts.elements.startTag(type, attributes, endsAtSlash, type.isEmpty || hasContentReference(type, attributes));
  }

  /** `<>` starts another of the current element. */
  private readEmptyStartTag(): void {
    const { elements, types, attributes, log } = this.parts;
    this.consume(this.position + 2);
    const name = elements.isOutsideRoot ? elements.top.place.required : elements.top.type.name;
    if (!name) return log.report('misplaced-element', '<> is not allowed after the document element.');
    const type = types.get(name);
    attributes.checkRequired(type, {});
    elements.startTag(type, {}, false, type.isEmpty);
  }

  private readEndTag(): boolean {
    const { text, position: start } = this;
    const { elements, log } = this.parts;
    const current = elements.top.type;
    if (text[start + 2] === '>') {
      this.consume(start + 3);
      if (elements.depth > 0) elements.endTag(current.name);
      else log.report('unexpected-end-tag', '</> ends nothing: no element is open.');
      return true;
    }
    if (!isLetter(text.charCodeAt(start + 2))) return false;
    const afterName = nameEnd(text, start + 2, this.syntax);
    const name = text.slice(start + 2, afterName).toLowerCase();
    const close = skipSpace(text, afterName);
    if (current.rawText && name !== current.name && !current.omitEnd) {
      // Nearly always a string in a script, so it stays text, as in a browser.
      log.focus(start, text[close] === '>' ? close + 1 : afterName, close);
      log.report('unexpected-end-tag', `"</" ends the text of <${current.name}>. Expected </${current.name}>.`);
      return false;
    }
    this.consume(this.endTagEnd(name, close), close);
    elements.endTag(name);
    return true;
  }

  private endTagEnd(name: string, close: number): number {
    const { text } = this;
    if (text[close] === '>') return close + 1;
    if (text[close] === '<') return close;
    const rest = /[^<>]*>/y;
    rest.lastIndex = close;
    // With no ">" before the next tag, what follows is more likely text than part of this one.
    const end = rest.test(text) ? rest.lastIndex : close;
    this.parts.log.focus(this.position, end, close);
    this.parts.log.report('bad-tag', `Expected ">" after </${name}.`);
    return end;
  }

  private readReference(): boolean {
    const { references, elements, handler, log } = this.parts;
    const reference = references.read(this.text, this.position);
    if (!reference) return false;
    const { kind, text, entity } = reference;
    this.position = reference.end;
    if (kind !== 'data' || !text) elements.requireRoot('A reference');
    if (kind === 'instruction') {
      handler.comment(`?${text}`);
    } else if (kind === 'markup' && entity) {
      references.within(entity, text, () => {
        if (elements.top.type.rawText) return this.addText(references.expand(text, 0, normalizeLineEnds));
        new ContentScanner(text, this.parts).scan(0);
        const { rawText, name } = elements.top.type;
        if (rawText)
          log.report('missing-end-tag', `<${name}> starts in the entity ${entity.name}, and must end there.`);
      });
    } else if (kind === 'space' && !elements.top.type.mixed) {
      elements.separator(text);
    } else if (text || entity?.notation) {
      elements.text(text);
    }
    return true;
  }

  private addText(text: string): void {
    if (text) this.parts.elements.text(text);
  }

  private readComment(): void {
    const { text, end, fault } = readCommentDeclaration(this.source, this.position);
    this.consume(end, fault?.at);
    if (fault) this.parts.log.report('bad-comment', fault.message);
    this.parts.handler.comment(normalizeLineEnds(text));
  }

  /** Passes on markup up to the next `>` as a comment, as browsers do. `opening` is its delimiter's length. */
  private skipAsComment(opening: number, faultAt?: number): boolean {
    const start = this.position;
    const close = this.source.find('>', start);
    this.consume(close < 0 ? start + 2 : close + 1, faultAt ?? (close < 0 ? this.text.length : start));
    if (close >= 0) this.parts.handler.comment(normalizeLineEnds(this.text.slice(start + opening, close)));
    return close >= 0;
  }

  private readInstruction(): void {
    if (this.skipAsComment(1)) return;
    this.parts.log.report('bad-instruction', 'The processing instruction is never closed. Expected ">".');
  }

  private readDeclaration(): void {
    const { doctype, text, position } = this;
    const { handler, log } = this.parts;
    if (position === doctype?.start) {
      this.position = doctype.end;
      return handler.doctype(doctype.name, doctype.publicId ?? '', doctype.systemId ?? '');
    }
    const keyword = text.slice(position, nameEnd(text, position + 2, this.syntax));
    this.skipAsComment(2, position);
    log.report('misplaced-declaration', `${quote(keyword)} is not allowed here. A comment starts with "<!--".`);
  }

  private readMarkedSection(): void {
    const { log, elements } = this.parts;
    const start = this.position;
    SECTION_OPENING.lastIndex = start;
    const [opening, keywordText, bracket] = SECTION_OPENING.exec(this.text) ?? ['<![', '', ''];
    const { keywords, faultAt } = this.readSectionKeywords(keywordText);
    if (faultAt !== undefined || !bracket) {
      this.skipAsComment(2, start + (faultAt === undefined ? opening.length : 3 + faultAt));
      return log.report('bad-marked-section', `Expected ${SECTION_KEYWORDS.join(', ')} or "[" after "<![".`);
    }
    this.consume(start + opening.length);
    elements.requireRoot('A marked section');
    const status = sectionStatus(keywords);
    if (status === 'INCLUDE' || status === 'TEMP') this.openSections++;
    else this.readSectionText(status);
  }

  private readSectionKeywords(written: string): { keywords: string[]; faultAt?: number } {
    const keywords: string[] = [];
    for (const { 0: word, 1: entity, index } of written.matchAll(/--.*?--|%([\w.:-]+);?|[^\s%]+|%/gs)) {
      if (word.startsWith('--')) continue;
      const text = entity ? this.parts.references.parameterText(entity) : word;
      const words = splitAtSpace(text?.toUpperCase() ?? word);
      if (!words.every((each) => isOneOf(each, SECTION_KEYWORDS))) return { keywords, faultAt: index };
      keywords.push(...new Set(words));
    }
    return { keywords };
  }

  /** Reads the rest of a section in which tags are not recognised. */
  private readSectionText(status: 'IGNORE' | 'CDATA' | 'RCDATA'): void {
    const { text, position: start } = this;
    const { references, log } = this.parts;
    const close = status === 'IGNORE' ? ignoredSectionEnd(text, start) : text.indexOf(']]>', start);
    const end = close < 0 ? text.length : close;
    if (status !== 'IGNORE' && end > start) {
      log.focus(start, end);
      this.parts.elements.text('');
      const data = text.slice(start, end);
      this.addText(status === 'CDATA' ? normalizeLineEnds(data) : references.expand(data, start, normalizeLineEnds));
    }
    this.position = close < 0 ? end : close + 3;
    if (close < 0) this.openSections++;
  }

  private readSectionEnd(): boolean {
    if (!this.text.startsWith(']]>', this.position)) return false;
    if (this.openSections === 0) {
      this.parts.log.focus(this.position, this.position + 3);
      this.parts.log.report('bad-marked-section', '"]]>" ends no marked section. For the text, write "]]&gt;".');
      return false;
    }
    this.openSections--;
    this.position += 3;
    return true;
  }
}
