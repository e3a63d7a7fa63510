import { merge, NO_ATTRIBUTES, type Attributes } from './attributes.js';
import type { StyleDefinition } from './steps.js';

export type StyleDefinitions = ReadonlyMap<string, StyleDefinition>;

/** The names that word processors give the styles of headings and preformatted text. */
export const KIND_STYLE = /^(heading [1-6]|HTML Preformatted)$/i;

/** A style's attributes laid over those of its ancestors. */
export function resolveStyle(styles: StyleDefinitions, name: string | null): Attributes {
  let resolved = NO_ATTRIBUTES;
  // A file can name a cycle of parents; no honest chain is longer than the table.
  for (let left = styles.size; name !== null && left > 0; left--) {
    const definition = styles.get(name);
    if (!definition) break;
    resolved = merge(definition.attributes, resolved);
    name = definition.parent;
  }
  return resolved;
}

/**
 * The styles as a reader accepts them. One whose parent is missing, or that has more ancestors than `most`, as in a
 * cycle, gets all that it inherited as its own, and no parent.
 */
export function withShortChains(styles: StyleDefinitions, most: number): StyleDefinitions {
  const result = new Map(styles);
  for (const [name, definition] of styles) {
    let above: StyleDefinition | undefined = definition;
    for (let left = most; above && above.parent !== null && left; left--) above = result.get(above.parent);
    if (above?.parent !== null) result.set(name, { parent: null, attributes: resolveStyle(result, name) });
  }
  return result;
}

interface Owner {
  readonly styles: StyleDefinitions;
  getStyle(name: string): Style | null;
  defineStyle(name: string, definition: StyleDefinition | undefined): void;
}

/** A named set of attributes in a document. A change to it shows at once in its paragraphs, and can be undone. */
export class Style {
  readonly #owner: Owner;

  /** @internal */
  constructor(
    owner: Owner,
    readonly name: string,
  ) {
    this.#owner = owner;
  }

  get parent(): Style | null {
    const parent = this.#owner.styles.get(this.name)?.parent;
    return parent == null ? null : this.#owner.getStyle(parent);
  }

  /** Its own. */
  get attributes(): Attributes {
    return this.#owner.styles.get(this.name)?.attributes ?? NO_ATTRIBUTES;
  }

  /** Its own over those of its ancestors. */
  get resolvedAttributes(): Attributes {
    return resolveStyle(this.#owner.styles, this.name);
  }

  addAttribute(key: string, value: unknown): void {
    this.addAttributes({ [key]: value });
  }

  addAttributes(attributes: Attributes): void {
    const definition = this.#owner.styles.get(this.name);
    if (!definition) throw new RangeError(`The style "${this.name}" has been removed from its document.`);
    this.#owner.defineStyle(this.name, { ...definition, attributes: merge(definition.attributes, attributes) });
  }

  removeAttribute(key: string): void {
    this.addAttribute(key, undefined);
  }

  get [Symbol.toStringTag](): string {
    return 'Style';
  }
}

export const NO_STYLES: StyleDefinitions = new Map();
