import { readCharacterReference, referenceEnd } from './character-reference.js';
import { DEFAULT_ENTITY, type EntityDeclaration } from './declarations/declarations.js';
import type { Dtd } from './dtd.js';
import type { EntityStack } from './entity-stack.js';
import { isLetter, nameEnd, quote, SYNTAXES, type Syntax } from './syntax.js';

/** Where faults in references go. */
export interface ReferenceFaults {
  /** Names the range that the following reports are about. */
  focus(start: number, end: number): void;
  report(code: string, message: string): void;
  /** Runs `body` with every fault reported at the current range. */
  holdingFocus<Result>(body: () => Result): Result;
}

export interface Reference {
  end: number;
  /** What it stands for; or the reference as written, if it is faulty. */
  text: string;
  /** `markup` is still to be read, by `within`. `space` is not data in element content. */
  kind: 'data' | 'space' | 'markup' | 'instruction';
  entity?: EntityDeclaration;
}

/** Replaces references to characters and to general entities. */
export class ReferenceExpander {
  private readonly syntax: Syntax;

  constructor(
    private readonly dtd: Dtd,
    private readonly stack: EntityStack,
    private readonly faults: ReferenceFaults,
  ) {
    this.syntax = SYNTAXES[dtd.syntax];
  }

  /** Reads the reference that the `&` at `start` begins, if any. `base` is the offset of `text` in the source. */
  read(text: string, start: number, base = 0): Reference | undefined {
    if (!isLetter(text.charCodeAt(start + 1))) {
      const character = readCharacterReference(text, start, this.syntax);
      if (!character) return undefined;
      this.faults.focus(base + start, base + character.end);
      if (character.fault) this.faults.report('bad-character-reference', character.fault);
      return { end: character.end, text: character.text, kind: character.isSpace ? 'space' : 'data' };
    }
    const name = text.slice(start + 1, nameEnd(text, start + 1, this.syntax));
    const end = referenceEnd(text, start + 1 + name.length);
    this.faults.focus(base + start, base + end);
    const entity = this.dtd.getEntity(name) ?? this.dtd.getEntity(DEFAULT_ENTITY);
    const replacement = entity?.notation ? '' : entity && this.stack.textOf(entity);
    if (!entity) {
      this.faults.report('unknown-entity', `The entity ${quote(name)} is not declared. For "&" itself, write &amp;.`);
    } else if (replacement === undefined) {
      this.faults.report('unresolved-entity', `The entity ${name} is external, and no resolver gave its text.`);
    } else if (this.stack.includes(entity)) {
      this.faults.report('recursive-entity', `The entity ${name} refers to itself.`);
    } else if (entity.type === 'TEXT') {
      return { end, text: replacement, kind: 'markup', entity };
    } else {
      this.stack.charge(entity, replacement.length);
      return { end, text: replacement, kind: entity.type === 'PI' ? 'instruction' : 'data', entity };
    }
    return { end, text: text.slice(start, end), kind: 'data' };
  }

  /** The text of an internal parameter entity, which a document may use among a marked section's keywords. */
  parameterText(name: string): string | undefined {
    const entity = this.dtd.getParameterEntity(name);
    if (entity?.text) this.stack.charge(entity, entity.text.length);
    return entity?.text;
  }

  /** Runs `body`, which reads the text of `entity`. */
  within<Result>(entity: EntityDeclaration, text: string, body: () => Result): Result {
    this.stack.push(entity, text);
    const result = this.faults.holdingFocus(body);
    this.stack.pop();
    return result;
  }

  /** The value of an attribute literal, in which line breaks and tabs are spaces. */
  attributeValue(literal: string, base: number): string {
    return /[&\t\r\n]/.test(literal)
      ? this.expand(literal, base, (text) => text.replace(/\r\n|[\t\r\n]/g, ' '))
      : literal;
  }

  /** Replaces the references in text that can hold no other markup. `tidy` is applied to what lies between them. */
  expand(text: string, base: number, tidy: (text: string) => string): string {
    let result = '';
    let copied = 0;
    for (let at = text.indexOf('&'); at >= 0; at = text.indexOf('&', Math.max(at + 1, copied))) {
      const reference = this.read(text, at, base);
      if (!reference) continue;
      const { entity, kind, text: replacement } = reference;
      result += tidy(text.slice(copied, at));
      copied = reference.end;
      if (entity && (kind === 'instruction' || entity.notation)) {
        this.faults.report('misplaced-entity', `The entity ${entity.name} is not text, and only text is allowed here.`);
      } else if (entity && kind === 'markup') {
        result += this.within(entity, replacement, () => this.expand(replacement, 0, tidy));
      } else {
        result += kind === 'space' ? tidy(replacement) : replacement;
      }
    }
    return result + tidy(text.slice(copied));
  }
}
