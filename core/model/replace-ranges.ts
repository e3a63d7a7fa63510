// Many replacements at once, for replaceAll. One by one, each would copy all the runs of its paragraph.
// The result is the tree that `removeText` and `insertText` give, but the cost is linear in what is touched.
import { intern } from './attributes.js';
import type { Block, Paragraph } from './nodes.js';
import { splitRuns, type Run } from './runs.js';
import type { ProposedEdit } from './text-document.js';
import { dropParagraphs, insertText, isMarker, markersBeforeInsert } from './tree-edits.js';
import { locate, replaceAt, type Located } from './tree.js';

/** A paragraph that is rebuilt from its end to its start. */
class OpenParagraph {
  /** The runs before `offset`, which no edit has reached. */
  readonly #head: Run[];
  #offset: number;
  /** The paragraphs that inserted newlines have split off, the last first. */
  readonly #splitOff: Paragraph[] = [];
  /** The runs after `offset` up to the next newline, the last first. */
  tail: Run[] = [];

  constructor(readonly at: Located) {
    this.#head = at.paragraph.runs.slice();
    this.#offset = at.start + at.paragraph.length - 1;
  }

  /** Takes the runs after `offset` off the head. */
  takeBackTo(offset: number, markers: 'before' | 'after'): Run[] {
    const head = this.#head;
    let [index, start] = [head.length, this.#offset];
    while (index && (start > offset || (start === offset && !head[index - 1].text))) start -= head[--index].text.length;
    const [before, after] = splitRuns(head.splice(index), offset - start, markers);
    for (const run of before) head.push(run);
    this.#offset = offset;
    return after;
  }

  keepBackTo(offset: number): void {
    for (const run of this.takeBackTo(offset, 'after').reverse()) this.tail.push(run);
  }

  insert({ length, text, attributes: given }: ProposedEdit): void {
    this.keepBackTo(this.#offset);
    const markers: Run[] = [];
    while (isMarker(this.tail.at(-1))) markers.push(this.tail.pop()!);
    const count = markersBeforeInsert(markers, this.#offset === this.at.start, length > 0);
    for (const marker of markers.splice(count).reverse()) this.tail.push(marker);
    for (const marker of markers) this.#head.push(marker);
    const attributes = intern(given);
    const lines = text.split('\n');
    for (let i = lines.length - 1; i >= 0; i--) {
      if (lines[i]) this.tail.push({ text: lines[i], attributes });
      if (i) this.#splitOff.push(this.at.paragraph.sibling(this.tail.splice(0).reverse()));
    }
  }

  close(root: Block): Block {
    const { paragraph, path } = this.at;
    const { html } = paragraph;
    const first =
      this.#splitOff.length && html?.empty ? paragraph.with({ html: { ...html, empty: undefined } }) : paragraph;
    return replaceAt(root, path, [first.withRuns(this.#head.concat(this.tail.reverse())), ...this.#splitOff.reverse()]);
  }
}

/** Each edit must end at or before the start of the one before it. */
export function replaceRanges(root: Block, edits: readonly ProposedEdit[]): Block {
  let open: OpenParagraph | undefined;
  for (const edit of edits) {
    const { offset, length, text } = edit;
    if (!open || offset + length < open.at.start) {
      root = open?.close(root) ?? root;
      open = new OpenParagraph(locate(root, offset + length));
    }
    open.keepBackTo(offset + length);
    if (offset < open.at.start) {
      // The text after the range joins the paragraph in which the range starts.
      const { start } = open.at;
      open.takeBackTo(start, 'after');
      const { tail } = open;
      open.tail = [];
      root = open.close(root);
      open = new OpenParagraph(locate(root, offset));
      open.tail = tail;
      root = dropParagraphs(root, open.at.start + open.at.paragraph.length, start + 1);
    }
    if (length) open.takeBackTo(offset, 'before');
    if (text[0] === '\n' && offset === open.at.start) {
      // Which part of the paragraph stays the original depends on all of it.
      root = insertText(open.close(root), offset, text, intern(edit.attributes), length > 0);
      open = undefined;
    } else if (text) open.insert(edit);
  }
  return open?.close(root) ?? root;
}
