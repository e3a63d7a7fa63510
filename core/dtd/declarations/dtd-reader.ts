import { checkNesting, checkSize } from '../../formats/limits.js';
import { ReadError, type Diagnostic } from '../../formats/read-error.js';
import { ContentModel } from '../content-model/content-model.js';
import { DeclarationScanner, MAX_LIST_LENGTH } from './declaration-scanner.js';
import {
  ATTRIBUTE_MODIFIERS,
  ATTRIBUTE_TYPES,
  checkAmbiguity,
  CONTENT_KEYWORDS,
  DEFAULT_ENTITY,
  type AttributeDefinition,
  type EntityDefinition,
  type EntityResolver,
} from './declarations.js';
import type { Dtd } from '../dtd.js';
import { ignoredSectionEnd, sectionStatus } from './marked-section.js';
import { ReferenceExpander } from '../reference-expander.js';

const TYPE_KEYWORDS = ATTRIBUTE_TYPES.filter((type) => type !== 'ENUMERATION');
const MODIFIER_KEYWORDS = ATTRIBUTE_MODIFIERS.filter((modifier) => modifier !== 'DEFAULT');
const BRACKETS = { STARTTAG: ['<', '>'], ENDTAG: ['</', '>'], MS: ['<![', ']]>'], MD: ['<!', '>'] } as const;

/** Adds the declarations in a text to a `Dtd`. As in SGML, the first declaration of an entity or attribute wins. */
export class DtdReader {
  private readonly scanner: DeclarationScanner;
  private readonly references: ReferenceExpander;
  private openSections = 0;
  private warn: ((warning: Diagnostic, offset: number) => void) | undefined;

  constructor(
    private readonly dtd: Dtd,
    text: string,
    resolve?: EntityResolver,
    start: number = text.startsWith('\ufeff') ? 1 : 0,
  ) {
    checkSize(text.length);
    this.scanner = new DeclarationScanner(dtd, text, start, resolve);
    this.references = new ReferenceExpander(dtd, this.scanner.entities, {
      focus: () => {},
      holdingFocus: (body) => body(),
      report: (code, message) => {
        throw new ReadError(code, message);
      },
    });
  }

  readAll(): void {
    this.readDeclarations(() => this.scanner.peek() === '');
  }

  /** Reads a doctype's internal subset, and returns the offset after its `]`. `warn` is called for ambiguous models. */
  readSubset(warn: (warning: Diagnostic, offset: number) => void): number {
    this.warn = warn;
    this.readDeclarations(() => !this.scanner.inEntity && this.scanner.accept(']'));
    return this.scanner.offset;
  }

  private readDeclarations(isAtEnd: () => boolean): void {
    const { scanner } = this;
    scanner.locatingFaults(() => {
      for (scanner.skipSpace(); this.openSections > 0 || !isAtEnd(); scanner.skipSpace()) {
        if (this.openSections > 0 && scanner.accept(']]>')) this.openSections--;
        else if (scanner.accept('<![')) this.readMarkedSection();
        else if (scanner.accept('<?')) scanner.readUntil('>', 'processing instruction');
        else if (scanner.accept('<!')) this.readDeclaration();
        else scanner.unexpected(this.openSections > 0 ? 'a declaration or "]]>"' : 'a declaration');
      }
    });
  }

  private readMarkedSection(): void {
    const { scanner } = this;
    const keywords: string[] = [];
    for (scanner.skipSeparators(); !scanner.accept('['); scanner.skipSeparators()) {
      keywords.push(scanner.readKeyword(['INCLUDE', 'IGNORE', 'TEMP']));
    }
    if (sectionStatus(keywords) !== 'IGNORE') return checkNesting(++this.openSections);
    const end = ignoredSectionEnd(scanner.input.text, scanner.input.position);
    if (end < 0) throw new ReadError('bad-dtd', 'The marked section is never closed by "]]>".');
    scanner.input.position = end + 3;
  }

  private readDeclaration(): void {
    const { scanner } = this;
    if (!scanner.sees('--') && !scanner.sees('>')) {
      const keyword = scanner.readKeyword(['ELEMENT', 'ATTLIST', 'ENTITY', 'NOTATION', 'SHORTREF', 'USEMAP']);
      scanner.skipSeparators();
      if (keyword === 'ELEMENT') this.readElement();
      else if (keyword === 'ATTLIST') this.readAttributeList();
      else if (keyword === 'ENTITY') this.readEntity();
      else if (keyword === 'NOTATION') this.readNotation();
      else throw new ReadError('unsupported', `Short references (<!${keyword}>) are not supported.`);
    }
    scanner.skipSeparators();
    scanner.expect('>');
  }

  /** Reads a parameter, and the separators after it. */
  private parameter<Value>(value: Value): Value {
    this.scanner.skipSeparators();
    return value;
  }

  /** What would be a bad argument in a call is a fault in the text here. */
  private define(call: () => void): void {
    try {
      call();
    } catch (error) {
      throw error instanceof RangeError ? new ReadError('bad-dtd', error.message) : error;
    }
  }

  private readOmission(): boolean | undefined {
    return this.parameter(this.scanner.accept('-') ? false : this.scanner.acceptKeyword(['O']) ? true : undefined);
  }

  private readElement(): void {
    const { scanner } = this;
    const names = this.parameter(scanner.readNames());
    // DTDs in the style of XML have no omission flags.
    const omitStart = this.readOmission();
    const omitEnd = omitStart !== undefined && (this.readOmission() ?? scanner.unexpected('"-" or "O"'));
    const content = this.parameter(
      scanner.sees('(') ? ContentModel.parse(scanner.readModelText()) : scanner.readKeyword(CONTENT_KEYWORDS),
    );
    const exclusions = scanner.accept('-') ? this.parameter(scanner.readTokenGroup()) : [];
    const inclusions = scanner.accept('+') ? scanner.readTokenGroup() : [];
    const ambiguity = this.warn && checkAmbiguity({ name: names[0], content });
    if (ambiguity) this.warn?.(ambiguity, scanner.offset);
    for (const name of names) {
      if (this.dtd.getElement(name)) throw new ReadError('bad-dtd', `The element ${name} is declared twice.`);
      this.define(() => this.dtd.defineElement(name, content, { omitStart, omitEnd, inclusions, exclusions }));
    }
  }

  private readAttributeList(): void {
    const { scanner } = this;
    // The attributes of a notation describe external data, which is never read.
    const isForNotation = scanner.accept('#') && this.parameter(scanner.readKeyword(['NOTATION']));
    const elements = this.parameter(scanner.readNames());
    const attributes = new Map<string, AttributeDefinition>();
    while (!scanner.sees('>')) {
      const attribute = this.parameter(this.readAttribute());
      if (!attributes.has(attribute.name)) attributes.set(attribute.name, attribute);
    }
    for (const element of isForNotation ? [] : elements) {
      const added = [...attributes.values()].filter(({ name }) => !this.dtd.getAttribute(element, name));
      if (this.dtd.getAttributes(element).size + added.length > MAX_LIST_LENGTH) {
        throw new ReadError(
          'too-large',
          `The element ${element} has more than the limit of ${MAX_LIST_LENGTH} attributes.`,
        );
      }
      if (added.length > 0) this.define(() => this.dtd.defineAttributes(element, added));
    }
  }

  private readAttribute(): AttributeDefinition {
    const { scanner } = this;
    const name = this.parameter(scanner.readName('an attribute name or ">"')).toLowerCase();
    const type = scanner.sees('(') ? 'ENUMERATION' : this.parameter(scanner.readKeyword(TYPE_KEYWORDS));
    const values = type === 'ENUMERATION' || type === 'NOTATION' ? this.parameter(scanner.readTokenGroup()) : undefined;
    const modifier = scanner.accept('#') ? this.parameter(scanner.readKeyword(MODIFIER_KEYWORDS)) : 'DEFAULT';
    if (modifier !== 'DEFAULT' && modifier !== 'FIXED') return { name, type, values, modifier };
    const value = scanner.seesLiteral()
      ? this.references.attributeValue(scanner.readLiteral(), 0)
      : scanner.readToken('a default value, #REQUIRED or #IMPLIED');
    return { name, type, values, modifier, value };
  }

  private readEntity(): void {
    const { scanner, dtd } = this;
    const isParameter = this.parameter(scanner.accept('%'));
    const isDefault = !isParameter && scanner.accept('#') && scanner.readKeyword(['DEFAULT']);
    const name = this.parameter(isDefault ? DEFAULT_ENTITY : scanner.readName('an entity name'));
    const definition = this.readExternalEntity() ?? this.readInternalEntity();
    if (isParameter && !dtd.getParameterEntity(name)) dtd.defineParameterEntity(name, definition);
    if (!isParameter && !dtd.getEntity(name)) dtd.defineEntity(name, definition);
  }

  private readExternalEntity(): EntityDefinition | undefined {
    const { scanner } = this;
    const identifier = this.parameter(scanner.readExternalId());
    const type = identifier && this.parameter(scanner.acceptKeyword(['CDATA', 'SDATA', 'NDATA']));
    if (!type) return identifier;
    const notation = this.parameter(scanner.readName('a notation name')).toLowerCase();
    if (scanner.accept('[')) scanner.readUntil(']', 'list of data attributes');
    return { ...identifier, type, notation };
  }

  private readInternalEntity(): EntityDefinition {
    const { scanner } = this;
    const type = this.parameter(scanner.acceptKeyword(['CDATA', 'SDATA', 'PI']));
    const bracketed = type ? undefined : this.parameter(scanner.acceptKeyword(['STARTTAG', 'ENDTAG', 'MS', 'MD']));
    const [open, close] = bracketed ? BRACKETS[bracketed] : ['', ''];
    return { type, text: open + scanner.readParameterLiteral() + close };
  }

  private readNotation(): void {
    this.parameter(this.scanner.readName('a notation name'));
    if (!this.scanner.readExternalId()) this.scanner.unexpected('PUBLIC or SYSTEM');
  }
}
