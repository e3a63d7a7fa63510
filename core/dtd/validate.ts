import type { Dtd } from './dtd.js';
import type { ContentHandler } from './parser/element-stack.js';
import type { ValidationError } from './parser/fault-log.js';
import { lookUpDtd, parseDocument, type ValidationOptions } from './parser/parse-document.js';

export interface ValidationResult {
  valid: boolean;
  /** In the order found: that of the source, but with dangling IDREFs last. */
  errors: ValidationError[];
  /** Every start and end tag, written or inferred, as in `['p', 'br', '/br', '/p']`. Null if the source is invalid. */
  tags: string[] | null;
}

/**
 * Checks `source` against a DTD: the one given, by itself or by name, or else the one that its doctype declares.
 * Throws a `ReadError` only for input that is past a limit.
 */
export function validate(source: string, dtd?: Dtd | string, options: ValidationOptions = {}): ValidationResult {
  const tags: string[] = [];
  // One string for each name, rather than for each tag, spares the garbage collector.
  const endTags = new Map<string, string>();
  const ignore = (): void => {};
  const handler: ContentHandler = {
    startTag: (name) => tags.push(name),
    endTag: (name) => tags.push(endTags.get(name) ?? endTags.set(name, `/${name}`).get(name)!),
    doctype: ignore,
    text: ignore,
    comment: ignore,
  };
  const errors = parseDocument(source, handler, { ...options, dtd: lookUpDtd(dtd) });
  return { valid: errors.length === 0, errors, tags: errors.length === 0 ? tags : null };
}
