import { ReadError } from '../formats/read-error.js';
import type { EntityDeclaration, EntityResolver } from './declarations/declarations.js';

// Twice what HTML's SGML declaration allows.
const MAX_ENTITY_DEPTH = 32;
// What entities may add grows with the input, so that a long ordinary document passes and time stays linear.
const EXPANSION_ALLOWANCE = 2_000_000;
const EXPANSION_PER_CHARACTER = 10;

/** The entities that are being expanded, with the limits on expansion. */
export class EntityStack {
  private readonly open: EntityDeclaration[] = [];
  private readonly resolved = new Map<EntityDeclaration, string | undefined>();
  private limit: number;
  private expanded = 0;

  constructor(
    inputLength: number,
    private readonly resolve?: EntityResolver,
  ) {
    this.limit = EXPANSION_ALLOWANCE + inputLength * EXPANSION_PER_CHARACTER;
  }

  /** Undefined for an external entity that the resolver does not give. */
  textOf(entity: EntityDeclaration): string | undefined {
    if (entity.text !== undefined) return entity.text;
    if (!this.resolved.has(entity)) {
      const text = resolveExternal(this.resolve, entity);
      this.resolved.set(entity, text);
      this.limit += text?.length ?? 0;
    }
    return this.resolved.get(entity);
  }

  includes(entity: EntityDeclaration): boolean {
    return this.open.includes(entity);
  }

  /** Counts text that `entity` adds. */
  charge(entity: EntityDeclaration, length: number): void {
    this.expanded += length;
    if (this.expanded <= this.limit) return;
    const { name } = this.open[0] ?? entity;
    throw new ReadError(
      'too-large',
      `The entity ${name} expands the input past the limit of ${this.limit} characters.`,
    );
  }

  push(entity: EntityDeclaration, text: string): void {
    if (this.open.length === MAX_ENTITY_DEPTH) {
      throw new ReadError(
        'too-deep',
        `The entity ${entity.name} is nested deeper than the limit of ${MAX_ENTITY_DEPTH} levels.`,
      );
    }
    this.charge(entity, text.length);
    this.open.push(entity);
  }

  pop(): void {
    this.open.pop();
  }
}

export function resolveExternal(
  resolve: EntityResolver | undefined,
  { name, publicId, systemId }: Parameters<EntityResolver>[0],
): string | undefined {
  const text = resolve?.({ name, publicId, systemId }) ?? undefined;
  if (text !== undefined && typeof text !== 'string') {
    throw new TypeError(`The resolver must return a string or undefined for ${name}, not ${typeof text}.`);
  }
  return text?.replace(/^\ufeff/, '');
}
