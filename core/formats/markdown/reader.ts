import { Block, Paragraph, type TreeNode } from '../../model/nodes.js';
import { storiesInUse, type StoryContent } from '../../model/stories.js';
import type { Content } from '../../model/styled-document.js';
import { decode } from '../charset/decode.js';
import type { HtmlReadOptions } from '../html/markup-tree.js';
import { collectInto } from '../html/reader.js';
import { textOrBytes, type ReadResult, type Source } from '../source.js';
import type { KeptSource } from './description.js';
import { cutSource, type SourceFile } from './source-file.js';

const files = new WeakMap<KeptSource, SourceFile>();

/** A document that has come through JSON, or from another person, has its source cut again, once. */
export function sourceFileOf(kept: KeptSource): SourceFile {
  if (!files.has(kept))
    files.set(
      kept,
      cutSource(typeof kept.source === 'string' ? kept.source : '', { keepScripts: !!kept.keepsScripts }),
    );
  return files.get(kept)!;
}

function hasByteOrderMark(source: string | Uint8Array): boolean {
  return typeof source === 'string'
    ? source[0] === '\uFEFF'
    : /^(239,187,191|255,254|254,255)/.test(`${source.subarray(0, 3)}`);
}

const bodyOf = (nodes: readonly TreeNode[]): Block =>
  new Block({ name: 'body' }, nodes.some(({ length }) => length) ? nodes : [...nodes, new Paragraph()]);

export function readMarkdown(given: Source, options: HtmlReadOptions = {}): ReadResult & { content: Content } {
  const replaced = options.replaces?.markdown as KeptSource | undefined;
  const { text, encoding = replaced?.encoding, diagnostics } = decode(given, options);
  const source = hasByteOrderMark(textOrBytes(given)) ? `\uFEFF${text}` : text;
  const file = cutSource(source, options, collectInto(diagnostics));
  const nodes = file.pieces.flatMap((piece) => piece.nodes);
  const root = bodyOf(nodes);
  const notes = new Map<string, StoryContent>();
  for (const note of file.pieces.flatMap((piece) => piece.notes ?? []))
    notes.set(note.id, { kind: 'footnote', root: bodyOf(note.nodes) });
  const parts = file.hasFrontMatter
    ? ['front matter']
    : file.pieces.length && !nodes.length
      ? ['definitions']
      : undefined;
  const kept: KeptSource = {
    source,
    ...(encoding && encoding !== 'utf-8' && { encoding }),
    ...(parts && { kept: parts }),
    ...(options.keepScripts && { keepsScripts: true }),
  };
  files.set(kept, file);
  const properties = { markdown: kept, ...(options.base !== undefined && { base: options.base }) };
  return { content: { root, properties, stories: storiesInUse(root, notes) }, diagnostics };
}
