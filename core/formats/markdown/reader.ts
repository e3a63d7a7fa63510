import { Block, Paragraph, type TreeNode } from '../../model/nodes.js';
import type { StoryContent } from '../../model/stories.js';
import type { Content } from '../../model/styled-document.js';
import { decoding } from '../charset/decode.js';
import type { HtmlReadOptions } from '../html/markup-tree.js';
import { collectInto } from '../html/reader.js';
import { between, finish, type Work } from '../slicing.js';
import { findingStories } from '../word-processing/find-stories.js';
import { textOrBytes, type ReadResult, type Source } from '../source.js';
import type { Diagnostic } from '../read-error.js';
import type { KeptSource } from './description.js';
import { cuttingSource, readPart, type SourceFile } from './source-file.js';
import { labelKey } from './syntax.js';

const files = new WeakMap<KeptSource, SourceFile>();

/** A document that has come through JSON, or from another person, has its source cut again, once. */
export function sourceFileOf(kept: KeptSource): SourceFile {
  if (!files.has(kept))
    files.set(
      kept,
      finish(cuttingSource(typeof kept.source === 'string' ? kept.source : '', { keepScripts: !!kept.keepsScripts })),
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

/** The nodes of a text that goes into another document, whose own source stays the one that is kept. */
function nodesToInsert(file: SourceFile, source: string, diagnostics: Diagnostic[]): TreeNode[] {
  const { pieces, definitions } = file;
  const nodes = pieces.flatMap((piece) => piece.nodes);
  const uses = new Map<string, number>();
  for (const [, label] of source.matchAll(/\[([^[\]]+)\]/g))
    uses.set(labelKey(label), (uses.get(labelKey(label)) ?? 0) + 1);
  const labels = [...Object.keys(definitions.references), ...[...definitions.notes.keys()].map((key) => `^${key}`)];
  if (labels.some((label) => uses.get(label) === 1) || pieces.some(({ extraCells }) => extraCells))
    diagnostics.push({
      code: 'hidden-source-dropped',
      message: "Definitions that nothing refers to, and cells past a table's header, are not inserted.",
    });
  if (!file.hasFrontMatter) return nodes;
  diagnostics.push({ code: 'front-matter-as-code', message: 'The front matter was inserted as a block of code.' });
  const { text } = pieces[0];
  const code = `${text[0] === '+' ? 'toml' : 'yaml'}\n${text}`;
  const fence = '~'.repeat([...code.matchAll(/~+/g)].reduce((most, [run]) => Math.max(most, run.length + 1), 3));
  return [...readPart(`${fence}${code}\n${fence}`, file)!, ...nodes];
}

/** `isInserted` tells that the text will be only a part of a document. */
export function* readingMarkdown(
  given: Source,
  options: HtmlReadOptions,
  isInserted: boolean,
): Work<ReadResult & { content: Content }> {
  const replaced = options.replaces?.markdown as KeptSource | undefined;
  const { text, encoding = replaced?.encoding, diagnostics } = yield* between(0, 0.02, decoding(given, options));
  const source = hasByteOrderMark(textOrBytes(given)) ? `\uFEFF${text}` : text;
  const file = yield* between(0.02, 1, cuttingSource(source, options, collectInto(diagnostics)));
  const nodes = isInserted ? nodesToInsert(file, source, diagnostics) : [];
  const notes = new Map<string, StoryContent>();
  for (const piece of file.pieces) {
    if (!isInserted) for (const node of piece.nodes) nodes.push(node);
    for (const note of piece.notes ?? []) notes.set(note.id, { kind: 'footnote', root: bodyOf(note.nodes) });
    if (piece.index % 1000 === 0) yield;
  }
  const root = bodyOf(nodes);
  yield;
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
  return { content: { root, properties, stories: yield* findingStories(root, notes) }, diagnostics };
}
