// What Tab does. Where it would do nothing these are disabled, so that the key leaves the element.
import { locate } from '../../model/tree.js';
import type { Action, Actions } from '../action.js';
import { select, type RichEditor } from '../commit.js';
import { describeEdit, type EditInput } from '../edit-input.js';
import { canNest, itemAround, liftItems, nestItems } from './lists.js';
import { editSpans, paragraphValue } from './paragraph-actions.js';
import { atEnd, atStart, rectangle, sampleParagraphs } from '../selection.js';
import { ancestorAt, enclosing, isCell, isList, tableAround, type Placed } from './structure.js';
import { selectionInNearRows } from '../tables/near-rows.js';
import { addRowBelow } from '../tables/table-actions.js';

/** The next or previous cell of the same table. */
function neighbour(
  { document: { tree } }: RichEditor,
  table: Placed,
  cell: Placed,
  direction: -1 | 1,
): Placed | undefined {
  const offset = direction < 0 ? cell.start - 1 : cell.end + 1;
  if (offset < table.start || offset > table.end) return undefined;
  const at = locate(tree, offset);
  const depth = at.ancestors.findIndex((node, i) => i > table.path.length && isCell(node));
  return depth < 0 ? undefined : ancestorAt(at, depth);
}

/** A move to another cell is no edit, so there is no `beforeinput` to cancel it by. */
const MOVE: EditInput = { inputType: '', announced: true };

function plan(editor: RichEditor, direction: -1 | 1): [input: EditInput, run: () => void] | undefined {
  const at = atStart(editor);
  const [cell, table] = [enclosing(at, isCell), tableAround(at)];
  const items = rectangle(editor) ? [] : sampleParagraphs(editor).map(itemAround);
  // In a cell, Tab moves on unless the caret opens an item that can change its level.
  const opensItem = !cell || (editor.selectionStart === items[0]?.start && editor.selectionStart > cell.start);
  const canShift =
    direction > 0 ? items.some(canNest) : !cell || at.ancestors.slice(cell.path.length).filter(isList).length > 1;
  if (items[0] && opensItem && canShift) {
    const input = describeEdit(direction > 0 ? 'increase-indent' : 'decrease-indent');
    return [input, () => editSpans(editor, direction > 0 ? nestItems : liftItems)];
  }
  if (cell && table) {
    const next = neighbour(editor, table, cell, direction);
    if (next) return [MOVE, () => select(editor, next.start, next.end)];
    if (direction < 0) return undefined;
    const addRow = (): void => {
      const selection = selectionInNearRows(editor);
      if (selection)
        addRowBelow(editor, { ...selection, area: { ...selection.area, bottom: selection.grid.rows.length } }, 0);
    };
    return [{ inputType: '' }, addRow];
  }
  const takesTab = direction > 0 && at.start === atEnd(editor).start && paragraphValue(editor, at, 'tabStops');
  return takesTab ? [describeEdit('insert-tab'), () => editor.perform('insert-text', '\t')] : undefined;
}

function tab(direction: -1 | 1): Action {
  return {
    enabled: (editor: RichEditor) => !!plan(editor, direction),
    input: (editor: RichEditor) => plan(editor, direction)![0],
    run: (editor: RichEditor) => plan(editor, direction)![1](),
  };
}

export const tabActions: Actions = { 'tab-forward': tab(1), 'tab-backward': tab(-1) };
