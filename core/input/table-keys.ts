// Up and Down in a table keep to the column. Chromium would go through the cells in the order of the text.
import type { RichEditor } from '../commands/commit.js';
import { tableSelection } from '../commands/selection.js';
import { cellAtOffset, type Cell } from '../commands/tables/table-grid.js';
import type { EditableSurface } from './editable-surface.js';

export const onOneLine = (a: DOMRect, b: DOMRect): boolean => a.bottom > b.top + 1 && b.bottom > a.top + 1;

/** False if the caret is in no table, or has another line of its cell to go to. */
export function moveByRow(surface: EditableSurface, down: boolean, extend: boolean): boolean {
  const { view } = surface;
  const editor = surface.editor as RichEditor;
  const { anchor, head } = editor;
  const selection = (extend || anchor === head) && tableSelection(editor);
  if (!selection) return false;
  const { table, grid, cells } = selection;
  const edgeOf = ({ start, node }: Cell, end: boolean): number => table.start + start + (end ? node.length - 1 : 0);
  const cell = cellAtOffset(grid, head - table.start)!;
  const caret = view.rectAt(head);
  if (cells.length === 1 && !onOneLine(caret, view.rectAt(edgeOf(cell, down)))) return false;

  const filled = grid.cells.filter(({ node }) => node.length);
  const beyond = filled.filter(
    ({ top, bottom, left }) => left <= cell.left && (down ? top >= cell.bottom : bottom <= cell.top),
  );
  const inColumn = beyond.filter(({ right }) => right > cell.left);
  const next = (inColumn.length ? inColumn : beyond).at(down ? 0 : -1);
  let target = next ? edgeOf(next, !down) : edgeOf(filled.at(down ? -1 : 0)!, down);
  if (!next) {
    if (!extend) editor.setSelection(target);
    if (!extend && editor.perform(down ? 'leave-block-forward' : 'leave-block-backward')) return true;
    target = Math.max(0, Math.min(target + (down ? 1 : -1), view.doc.length));
  }
  surface.reveal(target, true);
  const line = view.rectAt(target);
  const under = view.offsetAtPoint(caret.left, line.top + line.height / 2);
  const { start, end } = view.slotAt(target);
  if (under >= start && under < end) target = under;
  editor.setSelection(extend ? anchor : target, target);
  return true;
}
