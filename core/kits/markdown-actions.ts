// The actions whose results Markdown can hold.
import type { Action, Actions } from '../commands/action.js';
import { ancestorAt, enclosing, isCell, isItem, isQuote, tableAround } from '../commands/blocks/structure.js';
import { restructure, type RichEditor } from '../commands/commit.js';
import { atStart, tableSelection } from '../commands/selection.js';
import { mapCells } from '../commands/tables/grid-edits.js';
import { tableOf } from '../commands/tables/table-grid.js';
import { alertOf, isPipeTable, languageOfCode } from '../formats/markdown/block-shapes.js';
import { simplify, withHeaderRow } from '../formats/markdown/simplify.js';
import { ALERTS } from '../formats/markdown/syntax.js';
import { runAttributesOf } from '../markup/inline-tags.js';
import { merge } from '../model/attributes.js';
import { Block } from '../model/nodes.js';
import { replaceAt } from '../model/tree.js';

const isInCell = (editor: RichEditor): boolean => !!enclosing(atStart(editor), isCell);
const only = (action: Action, test: (editor: RichEditor) => boolean): Action => ({
  ...action,
  enabled: (editor: RichEditor) => test(editor) && (action.enabled?.(editor) ?? true),
});
const outsideCells = (action: Action): Action => only(action, (editor) => !isInCell(editor));

/** `change` is given the table that the action leaves the caret in. */
const thenTable = (action: Action, change: (table: Block) => Block): Action => ({
  ...action,
  run(editor: RichEditor, argument) {
    action.run(editor, argument);
    const table = tableAround(atStart(editor));
    if (table) restructure(editor, replaceAt(editor.document.tree, table.path, [change(table.node)]));
  },
});

const withoutLooks = (table: Block): Block =>
  simplify({ root: new Block({ name: 'body' }, [table]) }, () => {}).root.children.at(0) as Block;

/** Of whole columns, which is all that Markdown aligns. */
const align = (alignment: 'left' | 'center' | 'right'): Action => ({
  enabled: (editor: RichEditor) => !!tableSelection(editor),
  selected: (editor: RichEditor) => enclosing(atStart(editor), isCell)?.node.attributes.alignment === alignment,
  run(editor: RichEditor) {
    const { table, grid, area } = tableSelection(editor)!;
    const aligned = mapCells(grid, { ...area, top: 0, bottom: Infinity }, ({ node }) => {
      const html = { ...node.html, attributes: { ...node.html?.attributes, align: alignment } };
      return node.with({ attributes: merge(node.attributes, { alignment }), html });
    });
    restructure(editor, replaceAt(editor.document.tree, table.path, [tableOf(aligned)!]));
  },
});

const codeLanguage: Action = {
  enabled: (editor: RichEditor) => atStart(editor).paragraph.name === 'pre',
  value: (editor: RichEditor) => languageOfCode(atStart(editor).paragraph) ?? '',
  run(editor: RichEditor, given) {
    const language = String(given ?? '').trim();
    if (/\s/.test(language)) throw new RangeError('The name of a language is one word.');
    const { paragraph, path } = atStart(editor);
    const attributes = runAttributesOf([
      { name: 'code', attributes: language ? { class: `language-${language}` } : undefined },
    ]);
    const runs = paragraph.runs.flatMap((run) =>
      run.text ? { ...run, attributes: merge(run.attributes, { tags: undefined, ...attributes }) } : [],
    );
    // The last line end outlasts all of the text, and the language with it.
    runs.push({ text: '', attributes: merge(attributes, { markup: '\n', filler: true }) });
    restructure(editor, replaceAt(editor.document.tree, path, [paragraph.withRuns(runs)]));
  },
};

/** GitHub knows alerts only outside other blocks. */
const alert: Action = {
  enabled: (editor: RichEditor) => isQuote(atStart(editor).ancestors[1]),
  value: (editor: RichEditor) => alertOf(atStart(editor).ancestors[1] ?? editor.document.tree) ?? '',
  run(editor: RichEditor, kind) {
    if (kind && !ALERTS.includes(`${kind}`)) throw new RangeError(`An alert is one of: ${ALERTS.join(', ')}.`);
    const { node, path } = ancestorAt(atStart(editor), 1);
    const html = kind ? { attributes: { class: `markdown-alert markdown-alert-${kind}` } } : undefined;
    restructure(editor, replaceAt(editor.document.tree, path, [node.with({ html })]));
  },
};

function narrowed(richActions: Actions): Actions {
  const taken = (names: string, change: (action: Action) => Action = (action) => action): Actions =>
    Object.fromEntries(names.split(' ').map((name) => [name, change(richActions[name])]));

  return {
    ...taken(
      'insert-text insert-line-break insert-content delete-selection delete-previous delete-next delete-previous-word ' +
        'delete-next-word select-all caret-begin caret-end selection-begin selection-end undo redo leave-block-forward ' +
        'leave-block-backward tab-forward tab-backward bold italic strike-through code clear-formatting paragraph ' +
        'check-item list-start link unlink insert-image update-image insert-column-before insert-column-after delete-column ' +
        'delete-table select-row select-column select-table insert-footnote enter-story leave-story',
    ),
    ...taken(
      'heading-1 heading-2 heading-3 heading-4 heading-5 heading-6 preformatted quote bulleted-list numbered-list checklist insert-rule',
      outsideCells,
    ),
    ...taken('increase-indent decrease-indent', (action) =>
      only(action, (editor) => !!enclosing(atStart(editor), isItem)),
    ),
    ...taken('insert-row-above insert-row-below delete-row', (action) =>
      thenTable(action, (table) => (isPipeTable(table) ? withHeaderRow(table) : table)),
    ),
    'insert-break': {
      ...richActions['insert-break'],
      run: (editor: RichEditor) => richActions[isInCell(editor) ? 'insert-line-break' : 'insert-break'].run(editor),
    },
    'insert-table': outsideCells(thenTable(richActions['insert-table'], withoutLooks)),
    'align-left': align('left'),
    'align-center': align('center'),
    'align-right': align('right'),
    'code-language': codeLanguage,
    'quote-alert': alert,
  };
}

const known = new WeakMap<Actions, Actions>();

/** `richActions` are the kit's inherited ones, which under dist/editorkit.js are stand-ins until their code has come. */
export const markdownActionsOf = (richActions: Actions): Actions =>
  known.get(richActions) ?? known.set(richActions, narrowed(richActions)).get(richActions)!;
