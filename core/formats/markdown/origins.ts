// Finds the source of a paragraph or a row wherever it has been moved, for what that holds and the document does not:
// wrapping, backslashes that only another program needs (as in `$\{a\}$`), and cells past the header's count.
// A wrong find costs only a larger diff, since the writer reads back what it makes of it.
import { hasRole } from '../../model/block-kinds.js';
import { Block, Paragraph, type TreeNode } from '../../model/nodes.js';
import { readPart, type Piece, type SourceFile } from './source-file.js';

export interface Origin {
  /** As it was read. */
  readonly paragraph: Paragraph;
  /** Without the marks of the blocks around it, and with `\n` between its lines. */
  readonly text: string;
}

const descendants = (nodes: readonly TreeNode[]): TreeNode[] =>
  nodes.flatMap((node) => (node instanceof Block ? [node, ...descendants(node.children.slice())] : node));
export const paragraphsIn = (nodes: readonly TreeNode[]): Paragraph[] =>
  descendants(nodes).filter((node) => node instanceof Paragraph);
export const rowsIn = (nodes: readonly TreeNode[]): TreeNode[] =>
  descendants(nodes).filter(({ name }) => hasRole(name, 'row'));

const ESCAPE = /\\([!-/:-@[-`{-~])/g;
const hasEscape = (text: string): boolean => text.search(ESCAPE) >= 0;
/** So many characters at either end tell a paragraph that has been edited, split or joined. */
const EDGE = 20;
const edgesOf = ({ text }: Paragraph): string[] => [`^${text.slice(0, EDGE)}`, `$${text.slice(-EDGE)}`];
const wordsOf = (row: TreeNode): string =>
  paragraphsIn([row])
    .flatMap(({ text }) => text || [])
    .join('|');

export class Origins {
  readonly #file: SourceFile;
  /** By identity and, since JSON and the clipboard do not keep that, by text. */
  #paragraphs: Map<unknown, Origin> | undefined;
  readonly #extraCells = new Map<unknown, string>();

  constructor(file: SourceFile) {
    this.#file = file;
    for (const { nodes, extraCells } of file.pieces) {
      const rows = extraCells ? rowsIn(nodes) : [];
      if (rows.length !== extraCells?.length) continue;
      rows.forEach((row, i) => {
        // An ordinary row is listed too, so that it does not get the cells of another with its words.
        this.#extraCells.set(row.identity, extraCells[i]);
        if (extraCells[i] && wordsOf(row)) this.#extraCells.set(wordsOf(row), extraCells[i]);
      });
    }
  }

  #originsIn({ nodes, inlines = [], hasRawHtml }: Piece): Origin[] {
    const paragraphs = paragraphsIn(nodes).filter(({ name, length }) => name !== 'pre' && length > 1);
    if (!hasRawHtml && paragraphs.length === inlines.length)
      return paragraphs.map((paragraph, i) => ({ paragraph, text: inlines[i] }));
    const byText = new Map(paragraphs.map((paragraph) => [paragraph.text, paragraph]));
    return inlines.flatMap((text) => {
      const paragraph = byText.get(paragraphsIn(readPart(text, this.#file) ?? [])[0]?.text);
      return paragraph ? { paragraph, text } : [];
    });
  }

  ofParagraph(paragraph: Paragraph): Origin | undefined {
    if (!this.#paragraphs) {
      this.#paragraphs = new Map();
      for (const origin of this.#file.pieces.flatMap((piece) => this.#originsIn(piece))) {
        const { identity, text } = origin.paragraph;
        for (const key of [identity, `=${text}`, ...(hasEscape(origin.text) ? edgesOf(origin.paragraph) : [])])
          this.#paragraphs.set(key, origin);
      }
    }
    return [paragraph.identity, `=${paragraph.text}`, ...edgesOf(paragraph)]
      .map((key) => this.#paragraphs!.get(key))
      .find(Boolean);
  }

  /** The source of the cells that a row has past its header's count, or ''. */
  extraCellsOf(row: TreeNode): string {
    return (this.#extraCells.size && (this.#extraCells.get(row.identity) ?? this.#extraCells.get(wordsOf(row)))) || '';
  }
}

/** Whether more of the words that had a backslash in `before` stand without it in `after`. */
export function dropsEscapes(before: string, after: string): boolean {
  const [old, now] = [before, after].map((text) => {
    const counts = new Map<string, number>();
    for (const word of text.split(/\s+/)) counts.set(word, (counts.get(word) ?? 0) + 1);
    return counts;
  });
  const growth = (word: string): number => (now.get(word) ?? 0) - (old.get(word) ?? 0);
  return [...old.keys()].some((word) => hasEscape(word) && growth(word) < 0 && growth(word.replace(ESCAPE, '$1')) > 0);
}
