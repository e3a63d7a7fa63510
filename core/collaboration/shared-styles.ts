// Styles, as a map in which `["name"]` holds a style's parent and place, and `["name","key"]` one of its attributes.
import type * as Y from 'yjs';
import { NO_ATTRIBUTES } from '../model/attributes.js';
import { DEFAULT_STYLE } from '../model/nodes.js';
import { isRecord } from '../model/shapes.js';
import type { StyleDefinition } from '../model/steps.js';
import { withShortChains, type StyleDefinitions } from '../model/style.js';
import { MAX_NESTING } from '../formats/limits.js';
import { compare, type Field, type Fields } from './fields.js';

function parseKey(key: string): string[] | undefined {
  try {
    const parts: unknown = JSON.parse(key);
    return Array.isArray(parts) && parts[0] && parts.every((part) => typeof part === 'string') ? parts : undefined;
  } catch {
    return undefined;
  }
}

export function readStyles(map: Y.Map<unknown>, fields: Fields): StyleDefinitions {
  const heads: { name: string; parent: string | null; order: number }[] = [];
  const attributes = new Map<string, Field[]>();
  for (const [key, value] of map) {
    const [name, field] = parseKey(key) ?? [];
    if (name && field !== undefined) {
      if (!attributes.get(name)?.push([field, value])) attributes.set(name, [[field, value]]);
    } else if (name && isRecord(value)) {
      const { parent, order } = value;
      heads.push({
        name,
        parent: typeof parent === 'string' ? parent : null,
        order: Number.isFinite(order) ? +order! : 0,
      });
    } else fields.malformed('an invalid style');
  }
  if (!heads.length) heads.push({ name: DEFAULT_STYLE, parent: null, order: 0 });
  heads.sort((a, b) => a.order - b.order || compare(a.name, b.name));
  const styles = heads.map(({ name, parent }): [string, StyleDefinition] => [
    name,
    { parent, attributes: fields.attributes(attributes.get(name) ?? []) },
  ]);
  return withShortChains(new Map(styles), MAX_NESTING);
}

export function writeStyles(
  map: Y.Map<unknown>,
  fields: Fields,
  old: StyleDefinitions,
  wanted: StyleDefinitions,
): void {
  const put = (key: string[], value: unknown): unknown =>
    value === null ? map.delete(JSON.stringify(key)) : map.set(JSON.stringify(key), value);
  let last = -1;
  for (const [name, style] of wanted) {
    const was = old.get(name);
    const head = map.get(JSON.stringify([name]));
    const order = isRecord(head) && typeof head.order === 'number' ? head.order : -1;
    if (order < Math.max(0, last) || was?.parent !== style.parent)
      put([name], { parent: style.parent, order: (last = order > last ? order : last + 1) });
    else last = order;
    for (const [key, value] of fields.changes(was?.attributes ?? NO_ATTRIBUTES, style.attributes))
      put([name, key], value);
  }
  for (const [name, style] of old) {
    if (wanted.has(name)) continue;
    put([name], null);
    for (const [key] of fields.changes(style.attributes, NO_ATTRIBUTES)) put([name, key], null);
  }
}
