import { ReadError } from '../../formats/read-error.js';
import { readCharacterReference, referenceEnd } from '../character-reference.js';
import type { EntityDeclaration, EntityResolver, ExternalId } from './declarations.js';
import type { Dtd } from '../dtd.js';
import { EntityStack } from '../entity-stack.js';
import { LineIndex } from '../parser/line-index.js';
import { isLetter, nameEnd, quote, skipSpace, splitAtSpace, SYNTAXES, type Syntax } from '../syntax.js';

/** For the names in a group, and an element's attributes. HTML's SGML declaration allows 64 and 200. */
export const MAX_LIST_LENGTH = 500;

export interface DeclarationInput {
  readonly text: string;
  position: number;
  readonly entity?: EntityDeclaration;
}

/** Reads the parts of markup declarations, going in and out of parameter entities. Faults are thrown. */
export class DeclarationScanner {
  readonly entities: EntityStack;
  /** The text that is being read: the source, or an entity's. */
  input: DeclarationInput;
  private readonly source: DeclarationInput;
  private readonly suspended: DeclarationInput[] = [];
  private readonly syntax: Syntax;

  constructor(
    private readonly dtd: Dtd,
    text: string,
    position: number,
    resolve?: EntityResolver,
  ) {
    this.input = this.source = { text, position };
    this.entities = new EntityStack(text.length, resolve);
    this.syntax = SYNTAXES[dtd.syntax];
  }

  /** How far the source has been read. */
  get offset(): number {
    return this.source.position;
  }

  get inEntity(): boolean {
    return this.input !== this.source;
  }

  /** The next character, or '' at the end of the current input. */
  peek(): string {
    return this.input.text.charAt(this.input.position);
  }

  sees(text: string): boolean {
    return this.input.text.startsWith(text, this.input.position);
  }

  accept(text: string): boolean {
    if (!this.sees(text)) return false;
    this.input.position += text.length;
    return true;
  }

  expect(text: string): void {
    if (!this.accept(text)) this.unexpected(quote(text));
  }

  unexpected(expected: string): never {
    const found = this.input.text.slice(this.input.position, this.input.position + 20).split(/\s/)[0];
    throw new ReadError('bad-dtd', `Expected ${expected}, but found ${this.peek() ? quote(found || ' ') : 'the end'}.`);
  }

  /** Runs `body`, giving any `ReadError` the place that reading had reached. */
  locatingFaults<Result>(body: () => Result): Result {
    try {
      return body();
    } catch (error) {
      if (!(error instanceof ReadError) || error.line !== undefined) throw error;
      const { entity, text, position } = this.input;
      const where = entity ? ` (In %${entity.name}; at line ${new LineIndex(text).locate(position).line}.)` : '';
      const place = { offset: this.offset, ...new LineIndex(this.source.text).locate(this.offset) };
      throw new ReadError(error.code, error.message + where, place);
    }
  }

  /** Skips white space, the ends of entities and references to parameter entities, whose text is read next. */
  skipSpace(): void {
    for (;;) {
      this.input.position = skipSpace(this.input.text, this.input.position);
      if (this.peek() === '' && this.inEntity) this.leaveEntity();
      else if (!this.enterEntity()) return;
    }
  }

  /** Skips comments too, as between the parameters of a declaration. */
  skipSeparators(): void {
    for (this.skipSpace(); this.accept('--'); this.skipSpace()) this.readUntil('--', 'comment');
  }

  readUntil(delimiter: string, subject: string): string {
    const { text, position } = this.input;
    const end = text.indexOf(delimiter, position);
    if (end < 0) throw new ReadError('bad-dtd', `The ${subject} is never closed by ${quote(delimiter)}.`);
    this.input.position = end + delimiter.length;
    return text.slice(position, end);
  }

  readToken(expected: string): string {
    const { text, position } = this.input;
    const end = nameEnd(text, position, this.syntax);
    if (end === position) this.unexpected(expected);
    this.input.position = end;
    return text.slice(position, end);
  }

  readName(expected = 'a name'): string {
    if (!isLetter(this.peek().charCodeAt(0))) this.unexpected(expected);
    return this.readToken(expected);
  }

  /** Reads the next name if it is one of `keywords`, in any case. */
  acceptKeyword<const Keyword extends string>(keywords: readonly Keyword[]): Keyword | undefined {
    const { text, position } = this.input;
    const word = text.slice(position, nameEnd(text, position, this.syntax)).toUpperCase();
    const keyword = keywords.find((each) => each === word);
    if (keyword) this.input.position += word.length;
    return keyword;
  }

  readKeyword<const Keyword extends string>(keywords: readonly Keyword[]): Keyword {
    return this.acceptKeyword(keywords) ?? this.unexpected(`one of ${keywords.join(', ')}`);
  }

  /** Reads a group of tokens; SGML lets any connector part them. */
  readTokenGroup(): string[] {
    const tokens: string[] = [];
    this.expect('(');
    do {
      this.skipSpace();
      if (tokens.push(this.readToken('a name').toLowerCase()) > MAX_LIST_LENGTH) {
        throw new ReadError('too-large', `A group has more than the limit of ${MAX_LIST_LENGTH} names.`);
      }
      this.skipSpace();
    } while (this.accept('|') || this.accept(',') || this.accept('&'));
    this.expect(')');
    return tokens;
  }

  readNames(): string[] {
    return this.sees('(') ? this.readTokenGroup() : [this.readName('a name or "("').toLowerCase()];
  }

  /** The text of a model group, with its parameter entities expanded. */
  readModelText(): string {
    let model = '';
    let depth = 0;
    do {
      this.skipSpace();
      const character = this.peek();
      if (/[(),|&?*+#]/.test(character) && this.accept(character)) model += character;
      else model += `${this.readName('a name, a connector or ")"')} `;
      if (character === '(') depth++;
      if (character === ')') depth--;
    } while (depth > 0);
    const occurrence = ['?', '*', '+'].find((sign) => !this.sees('+(') && this.accept(sign));
    return model.replaceAll(/ (?!\w)/g, '') + (occurrence ?? '');
  }

  seesLiteral(): boolean {
    return this.sees('"') || this.sees("'");
  }

  readLiteral(): string {
    const delimiter = this.peek();
    if (!this.seesLiteral()) this.unexpected('a quoted text');
    this.input.position++;
    return this.readUntil(delimiter, 'quoted text');
  }

  /** Reads an entity's value, replacing references to characters and parameter entities. */
  readParameterLiteral(): string {
    return this.replaceReferences(this.readLiteral());
  }

  readExternalId(): ExternalId | undefined {
    const keyword = this.acceptKeyword(['PUBLIC', 'SYSTEM']);
    if (!keyword) return undefined;
    this.skipSeparators();
    const publicId = keyword === 'PUBLIC' ? splitAtSpace(this.readLiteral()).join(' ') : undefined;
    this.skipSeparators();
    const systemId = this.seesLiteral() ? this.readLiteral() : undefined;
    if (publicId === undefined) return { systemId: systemId ?? '' };
    return systemId === undefined ? { publicId } : { publicId, systemId };
  }

  private replaceReferences(literal: string): string {
    const start = /%(?=[A-Za-z])|&#/g;
    let result = '';
    let copied = 0;
    for (let match = start.exec(literal); match; match = start.exec(literal)) {
      result += literal.slice(copied, match.index);
      if (match[0] === '%') {
        const { text, end } = this.openEntity(literal, match.index);
        result += this.replaceReferences(text);
        this.entities.pop();
        copied = end;
      } else {
        const character = readCharacterReference(literal, match.index, this.syntax);
        if (character?.fault) throw new ReadError('bad-character-reference', character.fault);
        result += character?.text ?? '';
        copied = character?.end ?? match.index;
      }
    }
    return result + literal.slice(copied);
  }

  private openEntity(within: string, start: number): { entity: EntityDeclaration; text: string; end: number } {
    const name = within.slice(start + 1, nameEnd(within, start + 1, this.syntax));
    const entity = this.dtd.getParameterEntity(name);
    if (!entity) throw new ReadError('unknown-entity', `The parameter entity ${quote(name)} is not declared.`);
    if (this.entities.includes(entity)) throw new ReadError('recursive-entity', `The entity ${name} refers to itself.`);
    const text = this.entities.textOf(entity);
    if (text === undefined) {
      const identifier = entity.publicId ?? entity.systemId;
      throw new ReadError('unresolved-entity', `The entity ${name} is external, and no resolver gave "${identifier}".`);
    }
    this.entities.push(entity, text);
    return { entity, text, end: referenceEnd(within, start + 1 + name.length) };
  }

  private enterEntity(): boolean {
    const outer = this.input;
    if (!this.sees('%') || !isLetter(outer.text.charCodeAt(outer.position + 1))) return false;
    const { entity, text, end } = this.openEntity(outer.text, outer.position);
    outer.position = end;
    this.suspended.push(outer);
    this.input = { text: entity.type === 'PI' ? '' : text, position: 0, entity };
    return true;
  }

  private leaveEntity(): void {
    this.entities.pop();
    this.input = this.suspended.pop() ?? this.source;
  }
}
