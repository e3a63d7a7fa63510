// A named component in HTML: `<object classid="NAME" data-component="JSON">`.
import type { EmbeddedComponent } from '../../model/attributes.js';
import type { MarkupElement } from '../../model/markup.js';
import { MAX_NESTING } from '../limits.js';

/** Undefined if the component has no name, or data that JSON cannot hold. */
export function componentTag({ name, data, alignmentY }: EmbeddedComponent): MarkupElement | undefined {
  try {
    const attributes = { classid: String(name), 'data-component': JSON.stringify({ data, alignmentY }) };
    return name ? { name: 'object', attributes } : undefined;
  } catch {
    return undefined;
  }
}

const isShallow = (value: unknown, depth = 0): boolean =>
  Object(value) !== value || (depth < MAX_NESTING && Object.values(value!).every((item) => isShallow(item, depth + 1)));

/** An `<object>` that says anything more than `componentTag` writes stays markup. */
export function componentOf({ name, attributes = {}, children }: MarkupElement): EmbeddedComponent | undefined {
  if (name !== 'object' || children || !attributes.classid || Object.keys(attributes).length !== 2) return undefined;
  try {
    const { data, alignmentY } = JSON.parse(attributes['data-component']);
    if (!isShallow(data)) return undefined;
    return { name: attributes.classid, data, alignmentY: Number.isFinite(alignmentY) ? alignmentY : undefined };
  } catch {
    return undefined;
  }
}
