// Sets of attributes. All that a document holds are interned: frozen, and equal only if they are the same object.
// attribute-table.ts describes the keys.
import { requirePiecesFor } from '../pieces.js';
import type { Markup, Tag } from './markup.js';
import type { PartAttributes } from './part-attributes.js';
import { isRecord } from './shapes.js';
import type { WordAttributes } from './word-attributes.js';

export interface TabStop {
  /** Points from the start edge of the text area. */
  readonly position: number;
  readonly alignment?: 'left' | 'center' | 'right' | 'decimal';
  readonly leader?: 'dots' | 'hyphens' | 'underline';
}

/** The share of a picture's width or height that is cut off at each side. A negative one adds a margin. */
export type Crop = Readonly<Partial<Record<'top' | 'right' | 'bottom' | 'left', number>>>;

export interface Picture {
  readonly src: string;
  readonly alt?: string;
  /** Only for a picture given as a data URL. Its width and height are those of what is left. */
  readonly crop?: Crop;
  readonly width?: number;
  readonly height?: number;
}

export interface EmbeddedComponent {
  /** A live element, which one view at a time can show. */
  readonly element?: Element;
  /** Makes an element for each view. */
  readonly factory?: (data: unknown) => Element;
  /** The name of a registered factory. Only named components can be saved. */
  readonly name?: string;
  readonly data?: unknown;
  /** The share of its height that stands above the baseline. */
  readonly alignmentY?: number;
}

/** What stands in the flow for something that is kept but not edited, such as a footnote. */
export interface Placeholder {
  readonly kind: 'note' | 'object' | 'break';
  readonly label: string;
  /** Text that the reader can call up. */
  readonly text?: string;
  readonly width?: number;
  readonly height?: number;
}

/** What a person has entered in a form control, as distinct from its defaults in the markup. */
export interface ControlState {
  readonly value?: string;
  readonly checked?: boolean;
  readonly selected?: readonly number[];
}

/** Lengths are in points and colours are CSS strings. Keys that are not listed are kept. */
export interface Attributes extends PartAttributes, WordAttributes {
  readonly bold?: boolean;
  readonly italic?: boolean;
  readonly underline?: boolean;
  readonly strikeThrough?: boolean;
  readonly subscript?: boolean;
  readonly superscript?: boolean;
  readonly code?: boolean;
  readonly hidden?: boolean;
  readonly smallCaps?: boolean;
  readonly allCaps?: boolean;
  /** One family's name, or a CSS list of them. */
  readonly fontFamily?: string;
  readonly fontSize?: number;
  readonly foreground?: string;
  readonly background?: string;
  readonly link?: string;
  /** A style sheet preserves this text's white space, so its line breaks are newlines in HTML. */
  readonly preservesSpace?: boolean;
  /** The HTML tags around a run, outermost first. Absent when the keys above say it all. */
  readonly tags?: readonly Tag[];

  readonly image?: Picture;
  readonly component?: EmbeddedComponent;
  readonly placeholder?: Placeholder;
  /** The HTML behind an object or a line break or, in an empty run or block, something that takes no room. */
  readonly markup?: Markup;
  /** Marks the empty run that holds a paragraph's last `<br>` or newline, which starts no line. */
  readonly filler?: boolean;
  readonly control?: ControlState;

  readonly alignment?: 'left' | 'center' | 'right' | 'justify';
  /** In a right-to-left paragraph too, this is the left side. */
  readonly leftIndent?: number;
  readonly rightIndent?: number;
  readonly firstLineIndent?: number;
  readonly spaceAbove?: number;
  readonly spaceBelow?: number;
  /** The line height as a multiple of the font size. */
  readonly lineSpacing?: number;
  readonly tabStops?: readonly TabStop[];
  readonly direction?: 'ltr' | 'rtl';
  readonly pageBreakBefore?: boolean;

  /** A CSS `list-style-type` keyword. */
  readonly listStyle?: string;
  readonly start?: number;
  /** Makes a list item one of a checklist, and says whether its box is ticked. */
  readonly checked?: boolean;
  readonly width?: number;
  readonly colSpan?: number;
  readonly rowSpan?: number;
  readonly verticalAlign?: 'top' | 'middle' | 'bottom';
  readonly padding?: number;
  readonly borderCollapse?: boolean;
  /** A CSS border, such as `0.5pt solid #000000`. */
  readonly borderTop?: string;
  readonly borderRight?: string;
  readonly borderBottom?: string;
  readonly borderLeft?: string;

  readonly [key: string]: unknown;
}

export const NO_ATTRIBUTES: Attributes = Object.freeze({});

const pool = new Map<string, WeakRef<Attributes>>();
/** With their fingerprints. One that is part of another is neither copied nor gone through again. */
const interned = new WeakMap<object, string>();
/** The pool's size at which the keys of collected attributes are next cleared out. */
const FIRST_SWEEP = 8192;
let sweepAt = FIRST_SWEEP;
const serials = new WeakMap<object, number>();
let lastSerial = 0;

/** Equal for equal data. Anything else, such as a DOM element, is equal only to itself. */
function fingerprint(value: unknown, sorted = true): string {
  if (typeof value === 'string') return `${value.length}"${value}`;
  if (Array.isArray(value)) return `[${value.map((item) => fingerprint(item)).join()}]`;
  if (isRecord(value)) {
    const known = sorted && interned.get(value);
    if (known) return known;
    let text = '{';
    for (const key of sorted ? Object.keys(value).sort() : Object.keys(value)) {
      // The order of a tag's attributes is part of what is saved.
      if (value[key] !== undefined) text += `${key.length}"${key}${fingerprint(value[key], key !== 'attributes')},`;
    }
    return text + '}';
  }
  if (Object(value) !== value) return String(value);
  if (!serials.has(value as object)) serials.set(value as object, ++lastSerial);
  return `#${serials.get(value as object)}`;
}

export function sameValue(a: unknown, b: unknown): boolean {
  return a === b || (typeof a === 'object' && typeof b === 'object' && fingerprint(a) === fingerprint(b));
}

function frozenCopy<T>(value: T): T {
  if (Array.isArray(value)) return Object.freeze(value.map(frozenCopy)) as T;
  if (!isRecord(value) || interned.has(value)) return value;
  const entries = Object.entries(value).filter((entry) => entry[1] !== undefined);
  return Object.freeze(Object.fromEntries(entries.map(([key, item]) => [key, frozenCopy(item)]))) as T;
}

/** V8 hashes a longer string by its length alone, so a map with many such keys takes quadratic time. */
const LONGEST_KEY = 16383;

/** @internal A short text that other texts are unlikely to give. */
export function digest(text: string): string {
  let hash = 0;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return `${text.length} ${hash}`;
}

function sweep(): void {
  for (const [key, reference] of pool) if (!reference.deref()) pool.delete(key);
  sweepAt = Math.max(2 * pool.size, FIRST_SWEEP);
}

/** The one frozen object with these keys and values. Keys that are null or undefined are left out. */
export function intern(attributes: Attributes | null | undefined): Attributes {
  if (attributes == null || attributes === NO_ATTRIBUTES) return NO_ATTRIBUTES;
  if (interned.has(attributes)) return attributes;
  if (typeof attributes !== 'object' || Array.isArray(attributes)) throw new TypeError('Attributes must be an object.');
  const own: Record<string, unknown> = { ...attributes };
  let count = 0;
  let isFlat = true;
  for (const name of Object.keys(own)) {
    if (own[name] == null) delete own[name];
    else count++;
    isFlat &&= typeof own[name] !== 'object';
  }
  if (!count) return NO_ATTRIBUTES;
  const print = fingerprint(own);
  const key = print.length > LONGEST_KEY ? digest(print) : print;
  let shared = pool.get(key)?.deref();
  if (!shared || (key !== print && interned.get(shared) !== print)) {
    requirePiecesFor(own);
    shared = isFlat ? Object.freeze(own) : frozenCopy(own);
    pool.set(key, new WeakRef(shared));
    interned.set(shared, print);
    if (pool.size > sweepAt) sweep();
  }
  return shared;
}

/** A document has few looks, and each of its paragraphs merges the same ones again. */
const merged = new WeakMap<Attributes, WeakMap<Attributes, Attributes>>();

/** `base` with `changes` laid over it. A change to undefined removes the key. */
export function merge(base: Attributes, changes: Attributes): Attributes {
  if (changes === NO_ATTRIBUTES) return intern(base);
  if (base === NO_ATTRIBUTES) return intern(changes);
  if (!interned.has(base) || !interned.has(changes)) return intern({ ...base, ...changes });
  let known = merged.get(base);
  if (!known) merged.set(base, (known = new WeakMap()));
  if (!known.has(changes)) known.set(changes, intern({ ...base, ...changes }));
  return known.get(changes)!;
}

export function pick(attributes: Attributes, keys: Iterable<string>): Attributes {
  return intern(Object.fromEntries([...keys].map((key) => [key, attributes[key]])));
}

export function omit(attributes: Attributes, keys: readonly string[]): Attributes {
  if (!keys.some((key) => key in attributes)) return attributes;
  return intern(Object.fromEntries(Object.entries(attributes).filter(([key]) => !keys.includes(key))));
}
