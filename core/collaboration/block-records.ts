// The blocks of one text, kept among the attributes of its Y.Text. `#id` holds a block's fields as it was made, and is
// never undone, since someone else may have put a paragraph into it. `#id field` holds a later change of one field.
// Keys without `#` are the fields of the root.
import type * as Y from 'yjs';
import { hasRole } from '../model/block-kinds.js';
import { MARKER, MAX_DEPTH, type Shell } from '../model/nodes.js';
import { isRecord } from '../model/shapes.js';
import { equalShells, type Field, type Fields } from './fields.js';

export interface BlockRecord {
  readonly id: string;
  readonly shell: Shell;
  readonly fields: ReadonlyMap<string, unknown>;
  /** From the root's child down to this block. Null if one is missing, or they go in a circle or too deep. */
  path?: readonly BlockRecord[] | null;
}

export const ROOT = '';
const NO_PATH: readonly BlockRecord[] = [];

export const isBlockDefinition = (key: string | null): boolean => !!key && key[0] === '#' && !key.includes(' ');

/** Lists and quotes that people make beside each other become one, unless the second says that it stands `apart`. */
export const wouldJoin = (a: Shell, b: Shell): boolean => hasRole(a.name, 'list', 'quote') && equalShells(a, b);

function parseKey(key: string): [id: string, field?: string] {
  if (key[0] !== '#') return [ROOT, key];
  const space = key.indexOf(' ');
  return space < 0 ? [key.slice(1)] : [key.slice(1, space), key.slice(space + 1)];
}

const keyOf = (id: string, field: string): string => (id === ROOT ? field : `#${id} ${field}`);

export class BlockRecords {
  /** Set when a block that has been read changes, which may concern any part of the tree. */
  outdated = false;

  readonly #text: Y.Text;
  readonly #fields: Fields;
  readonly #changedFields = new Map<string, Set<string>>();
  readonly #known = new Map<string, BlockRecord | undefined>();

  constructor(text: Y.Text, fields: Fields) {
    this.#text = text;
    this.#fields = fields;
    for (const key of text._map.keys()) this.noteChange(key);
  }

  noteChange(key: string): void {
    const [id, field] = parseKey(key);
    if (field !== undefined) this.#changedFields.set(id, (this.#changedFields.get(id) ?? new Set<string>()).add(field));
    if (this.#known.delete(id) && id !== ROOT) this.outdated = true;
  }

  /** Whether the whole tree must be built again. Asking resets it. */
  takeOutdated(): boolean {
    if (!this.outdated) return false;
    for (const record of this.#known.values()) if (record) record.path = undefined;
    this.outdated = false;
    return true;
  }

  get root(): BlockRecord {
    return this.get(ROOT)!;
  }

  get(id: string): BlockRecord | undefined {
    if (!this.#known.has(id)) this.#known.set(id, this.#read(id));
    return this.#known.get(id);
  }

  #read(id: string): BlockRecord | undefined {
    const made: unknown = id === ROOT ? {} : this.#text.getAttribute(`#${id}`);
    if (!isRecord(made)) return made === undefined ? made : this.#fields.malformed('an invalid block');
    const fields = new Map(Object.entries(made));
    for (const field of this.#changedFields.get(id) ?? []) {
      const value: unknown = this.#text.getAttribute(keyOf(id, field));
      if (value === null) fields.delete(field);
      else if (value !== undefined) fields.set(field, value);
    }
    const shell = this.#fields.shell(fields, 'div');
    return { id, fields, shell: id === ROOT ? { ...shell, name: 'body' } : shell };
  }

  /** The blocks around what has this parent. It is the root's child if they cannot be found. */
  pathTo(parent: string | undefined): readonly BlockRecord[] {
    const unsettled: BlockRecord[] = [];
    let path: BlockRecord['path'];
    for (let id: unknown = parent; path === undefined;) {
      const record = typeof id === 'string' && id !== ROOT ? this.get(id) : undefined;
      path = record ? record.path : id === undefined ? NO_PATH : null;
      if (!record || path !== undefined) break;
      // Meeting it again, in a circle, ends the search.
      record.path = null;
      unsettled.push(record);
      id = record.fields.get('parent');
    }
    for (const record of unsettled.reverse()) {
      const isSound: boolean = !!path && path.length < MAX_DEPTH - 1 && path.at(-1)?.shell.name !== MARKER;
      path = record.path = isSound ? [...path!, record] : null;
    }
    return path ?? NO_PATH;
  }

  define(id: string, fields: Field[]): void {
    this.#text.setAttribute(`#${id}`, Object.fromEntries(fields.filter(([, value]) => value !== null)));
    this.noteChange(`#${id}`);
  }

  change(id: string, fields: Field[]): void {
    for (const [field, value] of fields) {
      this.#text.setAttribute(keyOf(id, field), value);
      this.noteChange(keyOf(id, field));
    }
  }

  /** After loading, when no undo can ask for the others again. */
  keepOnly(ids: ReadonlySet<string>): void {
    for (const [key, item] of this.#text._map) {
      const [id] = parseKey(key);
      if (item.deleted || id === ROOT || ids.has(id)) continue;
      this.#text.removeAttribute(key);
      this.noteChange(key);
    }
  }
}
