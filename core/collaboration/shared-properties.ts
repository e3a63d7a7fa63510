// A document's properties, one entry of a map each. Those of the application, and any that are no plain data, stay local.
import type * as Y from 'yjs';
import { sameValue } from '../model/attributes.js';
import type { TextDocument } from '../model/text-document.js';
import { APPLICATION_PROPERTIES, propertiesShape } from '../formats/json/shapes.js';
import { fits, plainCopy, type Fields } from './fields.js';

type Properties = Record<string, unknown>;

export const isSharedProperty = (key: string, value: unknown): boolean =>
  !APPLICATION_PROPERTIES.includes(key) && fits(propertiesShape, key, value);

export class SharedProperties {
  /** The keys to read again. */
  readonly changed: Set<string>;
  /** The document's values, as they were last read or written. */
  readonly #known = new Map<string, unknown>();

  constructor(
    private readonly doc: TextDocument,
    private readonly map: Y.Map<unknown>,
    private readonly fields: Fields,
    private readonly gate = (properties: Properties): Properties => properties,
  ) {
    this.changed = new Set([...map.keys(), ...Object.keys(doc.properties)]);
  }

  read(): void {
    const { doc } = this;
    for (const key of this.changed) {
      if (APPLICATION_PROPERTIES.includes(key)) continue;
      const [given, own] = [this.map.get(key), doc.getProperty(key)];
      const isValid = given !== undefined && this.fields.accepts(propertiesShape, key, given);
      // The application may change what it is given, and Yjs must not see that.
      const value = isValid ? this.gate({ [key]: plainCopy(given) })[key] : undefined;
      if (isValid ? !sameValue(value, own) : isSharedProperty(key, own)) doc.putProperty(key, value);
      this.#known.set(key, doc.getProperty(key));
    }
    this.changed.clear();
  }

  write(): void {
    for (const key of new Set([...this.#known.keys(), ...Object.keys(this.doc.properties)])) {
      const value = this.doc.getProperty(key);
      if (value === this.#known.get(key) || APPLICATION_PROPERTIES.includes(key)) continue;
      if (!isSharedProperty(key, value)) this.map.delete(key);
      else if (!sameValue(value, this.map.get(key))) this.map.set(key, plainCopy(value));
      this.changed.add(key);
    }
  }
}
