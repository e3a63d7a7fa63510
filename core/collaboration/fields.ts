// Attributes and shells as flat fields, each of which merges by itself. Whatever is read is checked as a file's is.
import { attributesShape, htmlSourceShape } from '../model/attribute-table.js';
import { intern, NO_ATTRIBUTES, sameValue, type Attributes, type EmbeddedComponent } from '../model/attributes.js';
import type { HtmlSource } from '../model/markup.js';
import { DEFAULT_STYLE, IMPLIED, type ParagraphShell, type Shell } from '../model/nodes.js';
import { isRecord, type Shape } from '../model/shapes.js';
import { newId } from '../model/stories.js';
import { isJson } from '../formats/json/shapes.js';
import type { Diagnostic } from '../formats/read-error.js';

/** In a list of changes, null removes the field. */
export type Field = [key: string, value: unknown];

/** Each comment is a field of its own, so that two people can comment on the same words. */
const COMMENT = 'commentRefs ';
/** Stands for a value that is no plain data, such as a live component, which only its own peer has. */
const LOCAL = 'editorkit:local';
const HTML_KEYS = ['attributes', 'gap', 'endGap', 'empty', 'dir', 'checkbox', 'textLook'];
/** The levels of JSON around a value in a saved file. */
const VALUE_DEPTH = 4;

export const PLAIN_PARAGRAPH: ParagraphShell = { name: 'p', attributes: NO_ATTRIBUTES, style: DEFAULT_STYLE };

export const compare = (a: string, b: string): number => (a < b ? -1 : Number(a > b));

export const fits = (shape: Shape, key: string, value: unknown): boolean =>
  isJson(value, VALUE_DEPTH) && shape({ [key]: value }) === null;

/** Yjs keeps the very object that it is given, and other peers get it without its undefined values. */
export const plainCopy = <Value>(value: Value): Value =>
  typeof value === 'object' ? JSON.parse(JSON.stringify(value)) : value;

export const equalShells = (a: Partial<ParagraphShell>, b: Partial<ParagraphShell>): boolean =>
  a.name === b.name && a.attributes === b.attributes && a.style === b.style && sameValue(a.html, b.html);

export class Fields {
  readonly #localIds = new Map<Attributes, string>();
  readonly #locals = new Map<unknown, unknown>();

  constructor(readonly report: (diagnostic: Diagnostic) => void) {}

  malformed(what: string): undefined {
    this.report({ code: 'malformed-update', message: `The shared document has ${what}, which was left out.` });
    return undefined;
  }

  /** Whether a value that was read has its shape. If not, that is reported. */
  accepts(shape: Shape, key: string, value: unknown): boolean {
    return fits(shape, key, value) || !!this.malformed(`an invalid value for "${key.slice(0, 40)}"`);
  }

  /** The fields that turn one set of attributes into another. */
  changes(old: Attributes, wanted: Attributes, prefix = ''): Field[] {
    const fields: Field[] = [];
    if (old === wanted) return fields;
    for (const key of Object.keys({ ...old, ...wanted }).sort()) {
      const value = wanted[key];
      if (sameValue(old[key], value)) continue;
      if (key === 'commentRefs') {
        const ids = wanted.commentRefs ?? [];
        for (const id of old.commentRefs ?? []) if (!ids.includes(id)) fields.push([prefix + COMMENT + id, null]);
        ids.forEach((id, index) => fields.push([prefix + COMMENT + id, index]));
      } else fields.push([prefix + key, value === undefined ? null : this.#encode(key, value)]);
    }
    return fields;
  }

  #encode(key: string, value: unknown): unknown {
    if (fits(attributesShape, key, value)) return plainCopy(value);
    const holder = intern({ value });
    if (!this.#localIds.has(holder)) this.#localIds.set(holder, newId());
    const id = this.#localIds.get(holder)!;
    this.#locals.set(id, value);
    // The others keep its place, and show the component if they have registered its name.
    const { name = '', data, alignmentY } = value as EmbeddedComponent;
    const named = { name, data, alignmentY };
    const standIn = fits(attributesShape, key, named) ? named : { name: '' };
    return plainCopy({ [LOCAL]: id, others: key === 'component' ? standIn : undefined });
  }

  /** Of the fields whose keys start with `prefix`. */
  attributes(fields: Iterable<Field>, prefix = ''): Attributes {
    const entries: Field[] = [];
    const comments: [id: string, index: number][] = [];
    for (const [name, given] of fields) {
      if (given == null || !name.startsWith(prefix)) continue;
      const key = name.slice(prefix.length);
      const isLocal = isRecord(given) && LOCAL in given;
      const value = isLocal ? given.others : given;
      if (key.startsWith(COMMENT)) comments.push([key.slice(COMMENT.length), typeof given === 'number' ? given : 0]);
      else if (isLocal && this.#locals.has(given[LOCAL])) entries.push([key, this.#locals.get(given[LOCAL])]);
      else if (value !== undefined && this.accepts(attributesShape, key, value)) entries.push([key, value]);
    }
    comments.sort((a, b) => a[1] - b[1] || compare(a[0], b[0]));
    if (comments.length) entries.push(['commentRefs', comments.map(([id]) => id)]);
    // Peers meet the fields in different orders.
    return entries.length ? intern(Object.fromEntries(entries.sort((a, b) => compare(a[0], b[0])))) : NO_ATTRIBUTES;
  }

  shellChanges(old: Shell, wanted: Shell): Field[] {
    const fields = this.changes(old.attributes, wanted.attributes, '.');
    if (old.name !== wanted.name) fields.push(['name', wanted.name]);
    if (!sameValue(old.html, wanted.html)) fields.push(['html', plainCopy(wanted.html ?? null)]);
    return fields;
  }

  /** `bare` is apart from `name`, so that a paragraph can become an item for one person and a heading for another. */
  paragraphChanges(old: ParagraphShell, wanted: ParagraphShell): Field[] {
    const fields = this.shellChanges(old, wanted);
    const name = fields.find(([key]) => key === 'name');
    if (name && (wanted.name === 'p' || wanted.name === IMPLIED)) {
      name[1] = null;
      fields.push(['bare', wanted.name === IMPLIED || null]);
    }
    if (old.style !== wanted.style) fields.push(['style', wanted.style ?? false]);
    return fields;
  }

  shell(fields: ReadonlyMap<string, unknown>, usualName: string): Shell {
    const [name, html] = [fields.get('name') ?? usualName, fields.get('html') ?? undefined];
    return {
      name: typeof name === 'string' && name ? name : (this.malformed('an invalid name') ?? usualName),
      attributes: this.attributes(fields, '.'),
      html: html === undefined ? html : this.#source(html),
    };
  }

  paragraph(fields: ReadonlyMap<string, unknown>): ParagraphShell {
    if (!fields.size) return PLAIN_PARAGRAPH;
    const style = fields.get('style') ?? DEFAULT_STYLE;
    const shell = this.shell(fields, fields.get('bare') ? IMPLIED : 'p');
    return { ...shell, style: typeof style === 'string' ? style : null };
  }

  #source(html: unknown): HtmlSource | undefined {
    if (!isJson(html, VALUE_DEPTH) || htmlSourceShape(html) !== null) return this.malformed('invalid HTML data');
    return Object.fromEntries(Object.entries(html as object).filter(([key]) => HTML_KEYS.includes(key)));
  }
}
