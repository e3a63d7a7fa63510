// What the core is told of Markdown. JSON's reader needs this too, so it imports nothing else of the format.
import { hasRole } from '../../model/block-kinds.js';
import type { FormatDescription } from '../../model/formats.js';
import type { Block } from '../../model/nodes.js';
import { all, boolean, listOf, record, string } from '../../model/shapes.js';
import { forEachParagraph } from '../../model/tree.js';

/** The document property `markdown`. It may come from anywhere: the writer uses only what reads as the document is. */
export interface KeptSource {
  /** The file as it was opened, with its byte order mark. */
  readonly source?: string;
  /** Of the file's bytes, if not UTF-8. */
  readonly encoding?: string;
  /** In plain words, what other formats would lose. */
  readonly kept?: readonly string[];
  readonly keepsScripts?: boolean;
}

/** As on GitHub, a heading is named by its words. A name that is taken gets a number. */
function offsetOfHeading(root: Block, anchor: string): number | undefined {
  const offsets = new Map<string, number>();
  const counts = new Map<string, number>();
  forEachParagraph(root, 0, root.length, ({ name, text }, start) => {
    if (!hasRole(name, 'heading')) return;
    const words = text
      .toLowerCase()
      .replace(/[^\p{L}\p{M}\p{Nd}\p{Pc} -]/gu, '')
      .replaceAll(' ', '-');
    let slug = words;
    while (offsets.has(slug)) slug = `${words}-${counts.set(words, (counts.get(words) ?? 0) + 1).get(words)}`;
    offsets.set(slug, start);
  });
  return offsets.get(anchor.toLowerCase().replace(/^user-content-/, ''));
}

export const markdownFormat: FormatDescription<KeptSource> = {
  name: 'Markdown',
  contentType: 'text/markdown',
  property: 'markdown',
  type: record({ ...all('source encoding', string), kept: listOf(string), keepsScripts: boolean }),
  keptParts: ({ kept }) => kept,
  forCopy: () => ({}),
  withoutScripts: (data) => (data.keepsScripts ? { ...data, keepsScripts: undefined } : data),
  offsetOfAnchor: offsetOfHeading,
};
