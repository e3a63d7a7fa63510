// Moving whole words leaves one space where they were, and one on each side where they land.
import type { Editor } from '../editor.js';

/** Letters of scripts that put spaces between words. */
const WORD = /(?![\p{sc=Han}\p{sc=Hira}\p{sc=Kana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmr}\p{sc=Mymr}])[\p{L}\p{N}\p{M}]/u;
const CLOSING = /[.,;:!?)\]]/;

/** A paragraph's end stands for the ends of the document. */
const characterAt = ({ document: doc }: Editor, offset: number): string =>
  offset < 0 || offset >= doc.length ? '\n' : doc.getText(offset, 1);

/** The offsets of the characters before `from` and after `to`, beyond any whose deletion is tracked. */
function neighbours({ document: doc }: Editor, from: number, to: number): [number, number] {
  const isDeleted = (offset: number): unknown => offset >= 0 && doc.attributesForReplacement(offset)?.trackedDelete;
  while (isDeleted(from - 1)) from--;
  while (isDeleted(to)) to++;
  return [from - 1, to];
}

/** Whether the range starts and ends with a word, or a sentence's last mark, and cuts none. */
export function isWholeWords(editor: Editor, from: number, to: number): boolean {
  const [before, first, last, after] = [from - 1, from, to - 1, to].map((offset) => characterAt(editor, offset));
  return WORD.test(first) && (WORD.test(last) || CLOSING.test(last)) && !WORD.test(before + after);
}

/** After words were removed at `offset`: removes the space that is no longer between two words. */
export function closeGap(editor: Editor, offset: number): void {
  const [previous, next] = neighbours(editor, offset, offset);
  const [before, after] = [previous, next].map((at) => characterAt(editor, at));
  if (before === ' ' && (/\s/.test(after) || CLOSING.test(after))) editor.document.remove(previous, 1);
  else if (after === ' ' && /[\n\u2028([]/.test(before)) editor.document.remove(next, 1);
}

/** Parts the selected words from their neighbours, unless they were put inside a word. They stay selected. */
export function spaceSelection(editor: Editor): void {
  const { selectionStart: from, selectionEnd: to, document: doc } = editor;
  const [before, after] = neighbours(editor, from, to).map((offset) => characterAt(editor, offset));
  if (WORD.test(before) && WORD.test(after)) return;
  const lead = Number(WORD.test(before) || CLOSING.test(before));
  const space = (at: number, like: number): void => {
    const attributes = doc.attributesForInput(like, like + 1);
    doc.replace(at, 0, ' ', attributes.link === undefined ? attributes : undefined);
  };
  if (WORD.test(after)) space(to, to);
  if (lead) space(from, from - 1);
  editor.setSelection(from + lead, to + lead);
}
