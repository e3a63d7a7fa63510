import { checkAttributeValue } from '../declarations/attribute-value.js';
import type { AttributeDeclaration } from '../declarations/declarations.js';
import type { Dtd } from '../dtd.js';
import type { ElementType } from './element-types.js';
import type { FaultLog, Focus } from './fault-log.js';
import { listChoices, quote, splitAtSpace, SYNTAXES, type Syntax } from '../syntax.js';

/** An attribute as it is written. */
export interface WrittenAttribute {
  readonly name: string;
  readonly value: string;
  readonly start: number;
  readonly valueStart: number;
  readonly end: number;
  /** The source from `valueStart` to `end`. */
  readonly literal: string;
}

function tokenOffsets(literal: string): number[] {
  return [...literal.matchAll(/[^\s"']+/g)].map((token) => token.index);
}

/** Checks attributes against their declarations, and IDs and references to them against each other. */
export class AttributeChecker {
  private readonly syntax: Syntax;
  private readonly ids = new Set<string>();
  private readonly forwardReferences: { id: string; focus: Focus }[] = [];
  private readonly currentGiven = new Set<AttributeDeclaration>();

  constructor(
    private readonly dtd: Dtd,
    private readonly log: FaultLog,
  ) {
    this.syntax = SYNTAXES[dtd.syntax];
  }

  /** Reports an attribute that is not declared, or is already among those `given`. */
  checkName(type: ElementType, name: string, given: Record<string, string>, { start, end, at }: Focus): void {
    this.log.focus(start, end, at);
    if (Object.hasOwn(given, name)) {
      this.log.report('duplicate-attribute', `The attribute ${name} is given twice.`);
    } else if (!type.attributes.has(name) && (type.declaration || type.attributes.size > 0) && !this.log.isFull) {
      const expected = type.attributes.size ? listChoices([...type.attributes.keys()]) : 'no attributes';
      this.log.report('unknown-attribute', `<${type.name}> has no attribute ${quote(name)}. Expected ${expected}.`);
    }
  }

  /** Returns the value in its normal form; or as it is if it is faulty, so that a repair loses nothing. */
  checkValue(type: ElementType, written: WrittenAttribute): string {
    const { name, value, start, valueStart, end, literal } = written;
    const declaration = type.attributes.get(name);
    if (!declaration) return value;
    const fault = checkAttributeValue(declaration, value, this.syntax);
    this.log.focus(
      start,
      end,
      fault?.tokenIndex === undefined ? end - 1 : valueStart + (tokenOffsets(literal)[fault.tokenIndex] ?? 0),
    );
    if (fault) {
      this.log.report('bad-attribute-value', fault.message);
      return value;
    }
    if (declaration.type === 'CDATA') {
      this.checkModifier(declaration, value);
      return value;
    }
    const tokens = splitAtSpace(value);
    const normal = tokens.join(' ');
    this.checkModifier(declaration, normal.toLowerCase());
    if (declaration.type.startsWith('ID') || declaration.type.startsWith('ENTIT')) {
      const offsets = literal.includes('\n') ? tokenOffsets(literal) : [];
      for (const [index, token] of tokens.entries()) {
        this.log.focus(start, end, valueStart + (offsets[index] ?? 0));
        this.checkTarget(declaration, token);
      }
    }
    return declaration.values ? normal.toLowerCase() : normal;
  }

  /** Adds a value that stands alone, as in `<td nowrap>` or `<p center>`, to the attribute that lists it. */
  addMinimized(type: ElementType, value: string, given: Record<string, string>): void {
    const owners = [...type.attributes.values()].filter(({ values }) => values?.includes(value));
    if (owners.length === 1) {
      const [owner] = owners;
      if (Object.hasOwn(given, owner.name)) {
        return this.log.report('duplicate-attribute', `The attribute ${owner.name} is given twice.`);
      }
      given[owner.name] = value;
      return this.checkModifier(owner, value);
    }
    if (/^[a-z]/.test(value) && !Object.hasOwn(given, value)) given[value] = '';
    if (!type.declaration || this.log.isFull) return;
    const names = (owners.length ? owners : [type.attributes.get(value)]).flatMap((owner) => owner?.name ?? []);
    const choices = names.length
      ? names.map((name) => `${name}="…"`)
      : [...[...type.attributes.values()].flatMap(({ values = [] }) => values), 'name="value"'];
    const message = `${quote(value)} cannot stand alone in <${type.name}>. Expected ${listChoices(choices)}.`;
    this.log.report('unknown-attribute', message);
  }

  checkRequired(type: ElementType, given: Record<string, string>): void {
    for (const declaration of type.requiredAttributes) {
      if (Object.hasOwn(given, declaration.name) || this.currentGiven.has(declaration)) continue;
      this.log.report('missing-attribute', `<${type.name}> needs the attribute ${declaration.name}.`);
    }
  }

  /** Reports the references to IDs that never came. */
  finish(): void {
    for (const { id, focus } of this.forwardReferences) {
      if (this.ids.has(id.toLowerCase())) continue;
      this.log.focus(focus.start, focus.end, focus.at);
      this.log.report('dangling-idref', `No element has the ID ${quote(id)}.`);
    }
  }

  private checkModifier(declaration: AttributeDeclaration, value: string): void {
    const { name, modifier, value: fixed = '' } = declaration;
    if (modifier === 'CURRENT') this.currentGiven.add(declaration);
    if (modifier === 'FIXED' && value !== fixed) {
      this.log.report('bad-attribute-value', `The attribute ${name} is fixed. Expected ${JSON.stringify(fixed)}.`);
    }
  }

  private checkTarget({ type }: AttributeDeclaration, name: string): void {
    if (type === 'ENTITY' || type === 'ENTITIES') {
      if (this.dtd.getEntity(name)?.notation) return;
      return this.log.report('unknown-entity', `${quote(name)} is not declared as an external data entity.`);
    }
    const isKnown = this.ids.has(name.toLowerCase());
    if (type !== 'ID' && !isKnown) this.forwardReferences.push({ id: name, focus: this.log.currentFocus });
    if (type === 'ID' && isKnown) this.log.report('duplicate-id', `The ID ${quote(name)} is already in use.`);
    if (type === 'ID') this.ids.add(name.toLowerCase());
  }
}
