// Editing can make a document that is deeper or larger than readers accept. No file is written that they would refuse.
import type { Content } from '../model/styled-document.js';
import { depthOf, flatten } from './flatten.js';
import { checkSize, checkWritable, FLATTENED } from './limits.js';
import { ReadError, type Diagnostic } from './read-error.js';
import type { ReadResult, WriteOptions } from './source.js';

export interface TextFormat {
  write(content: Content, options: WriteOptions): string;
  read(text: string): unknown;
  /** Throws what `read` would throw for too many nodes. It must cost little, and nothing for a short text. */
  checkNodes(text: string): void;
}

/** No format takes twice as many levels as the model does, so a document within this needs no check. */
const SAFE_DEPTH = 240;
/** It leaves room for `<html>`, `<tbody>` and the tags of formats such as bold. */
const USUAL_DEPTH = 496;

function flattenContent(content: Content, levels: number): Content {
  const stories = [...(content.stories ?? [])].map(
    ([id, story]) => [id, { ...story, root: flatten(story.root, levels) }] as const,
  );
  return { ...content, root: flatten(content.root, levels), stories: new Map(stories) };
}

function isTooDeep(text: string, format: TextFormat): boolean {
  try {
    const { diagnostics } = (format.read(text) ?? {}) as Partial<ReadResult>;
    return !!diagnostics?.some(({ code }) => code === FLATTENED.code);
  } catch (error) {
    return error instanceof ReadError && error.code === 'too-deep';
  }
}

/** Flattens what is too deep, with a diagnostic. Throws a RangeError for what is too large. */
export function writeReadable(
  content: Content,
  { onDiagnostic, ...options }: WriteOptions,
  format: TextFormat,
): string {
  let depth = depthOf(content.root);
  for (const { root } of content.stories?.values() ?? []) depth = Math.max(depth, depthOf(root));
  let text = '';
  let diagnostics: Diagnostic[] = [];
  // How a format counts levels is its reader's to say, so a deep document is read back.
  for (const levels of [depth, USUAL_DEPTH, SAFE_DEPTH]) {
    const message = 'The document is nested too deep for this format, so its innermost levels were flattened.';
    diagnostics = levels < depth ? [{ code: FLATTENED.code, message }] : [];
    text = format.write(levels < depth ? flattenContent(content, levels) : content, {
      ...options,
      onDiagnostic: onDiagnostic && ((each) => diagnostics.push(each)),
    });
    checkWritable(() => (checkSize(text.length), format.checkNodes(text)));
    if (levels <= SAFE_DEPTH || !isTooDeep(text, format)) break;
  }
  for (const diagnostic of diagnostics) onDiagnostic?.(diagnostic);
  return text;
}
