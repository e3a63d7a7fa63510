// Records an author's edits as tracked changes. No command knows of it: an action runs on the text as it would be with
// the deletions near the selection accepted, so it does exactly what it does untracked, and its result is then recorded.
// Edits that are no action are recorded when their transaction ends.
import type { Block } from '../../model/nodes.js';
import { marksIn, marksOf } from '../../model/review/list-changes.js';
import { acceptChanges, resolveMarks } from '../../model/review/resolve-changes.js';
import type { Revision } from '../../model/revisions.js';
import { invert, type Change, type Edit, type TreeStep } from '../../model/steps.js';
import type { Content, StyledDocument } from '../../model/styled-document.js';
import { originOf, type Transaction } from '../../model/text-document.js';
import { applyTreeStep } from '../../model/tree-steps.js';
import { forEachParagraph, locate, replaceAt } from '../../model/tree.js';
import type { Action } from '../action.js';
import { tableAround } from '../blocks/structure.js';
import { keepLastNewline, select, type RichEditor } from '../commit.js';
import { commentAround } from './places.js';
import { fillTable } from './fill-table.js';
import { editsGrid, marksNear } from './marks-near.js';
import { isOwn, type Shift, type Stamps } from './merge-text.js';
import { recordEdit, type Recorded } from './record-edit.js';

/** Edits within this many milliseconds have the same date, so that typing makes one run and not one for each letter. */
const SAME_TIME = 30_000;

/** In ISO 8601. Word processors keep no fractions of a second. */
export const timeNow = (): string => new Date().toISOString().replace(/\.\d+/, '');

/** How many of each transaction's steps need no recording. */
const recordedSteps = new WeakMap<Transaction, number>();

/** Keeps what the running transaction has done so far, such as accepting a change, from being recorded. */
export function leaveUntracked({ transaction }: StyledDocument): void {
  recordedSteps.set(transaction!, transaction!.steps.length);
}

/** How much of the selection stays in the text when it is deleted. */
function keptLength(
  { document: { tree }, selectionStart: from, selectionEnd: to }: RichEditor,
  stamp: Revision,
): number {
  let length = to - from;
  forEachParagraph(tree, from, to, (paragraph, base) => {
    for (const { type, revision, start, end } of marksOf(paragraph, base))
      if (type === 'insertion' && isOwn(revision, stamp))
        length -= Math.max(0, Math.min(to, end) - Math.max(from, start));
  });
  return length;
}

/** Where an offset lies once deleted text is back. `side` says which side of that a caret takes. */
function shifted(shifts: readonly Shift[], offset: number, side: 'start' | 'end'): number {
  const shift =
    (side === 'start' && shifts.find(({ from, to }) => from === offset && to === offset)) ||
    shifts.findLast(({ from }) => from <= offset);
  if (!shift) return offset;
  const { from, to, inserted, end } = shift;
  if (offset > to) return end + offset - to;
  return from === to ? shift[side] : Math.min(end, inserted + offset - from);
}

function fromNowOn({ steps, changes }: Transaction): () => Edit {
  const [step, change] = [steps.length, changes.length];
  return () => ({ steps: steps.slice(step), changes: changes.slice(change) });
}

const isTreeStep = (step: object): step is TreeStep => 'path' in step;

export class ChangeTracker {
  readonly #author: () => string | undefined;
  #stamp: Revision | undefined;
  #running = false;

  /** Nothing is recorded while there is no author. */
  constructor(author: () => string | undefined) {
    this.#author = author;
  }

  #isOn(doc: StyledDocument): boolean {
    // Writing a comment is no change of the document.
    return this.#author() !== undefined && !commentAround(doc);
  }

  #stamps(changes: readonly Change[] = []): Stamps {
    const author = this.#author()!;
    const isCurrent =
      this.#stamp?.author === author && Math.abs(Date.now() - Date.parse(this.#stamp.date!)) < SAME_TIME;
    const text = (this.#stamp = isCurrent ? this.#stamp! : { author, date: timeNow() });
    return { text, format: changes.some(({ type }) => type !== 'attributes') ? { ...text, incidental: true } : text };
  }

  /** The action, with what it does recorded. */
  tracking(name: string, action: Action): Action {
    if (action.edits === false || action.replays || action.reviews) return action;
    return { ...action, run: (editor: RichEditor, argument) => this.#run(editor, name, action, argument) };
  }

  #run(editor: RichEditor, name: string, action: Action, argument: unknown): void {
    const doc = editor.document;
    const { transaction, owner } = doc;
    if (this.#running || !this.#isOn(doc) || !transaction) return action.run(editor, argument);
    const { tree: before, length } = doc;
    const { maxLength, selection } = editor;
    const firstStep = transaction.steps.length;
    // A story's edit may add styles and other stories, which are the owner's.
    const [editsSince, ownerEditsSince] = [doc, owner].map((each) => fromNowOn(each.transaction!));
    let { chosenInputAttributes: chosen, anchor, head } = editor;
    let [after, edited, moved, refused] = [before, false, false, !!transaction.vetoed];
    let [edit, ownerEdit] = [editsSince(), ownerEditsSince()];
    let stamps = this.#stamps();
    // Pasted text is new here, whatever had been done to it elsewhere.
    if ((argument as Content | undefined)?.root?.length) argument = acceptChanges(argument as Content);

    const keepChosen = (): void => {
      if (chosen && editor.chosenInputAttributes !== chosen) editor.inputAttributes = chosen;
    };
    const run = (): void => {
      const accepted = resolveMarks(before, 'accept', marksNear(editor, name, argument));
      if (accepted.tree !== before) doc.unfiltered(() => doc.commit(accepted.tree, accepted.changes));
      keepChosen();
      const [{ selection: given }, ownEdits] = [editor, fromNowOn(transaction)];
      if (maxLength < Infinity) editor.maxLength -= length - doc.length + keptLength(editor, stamps.text);
      if (editor.canPerform(action)) action.run(editor, argument);
      ({ chosenInputAttributes: chosen, anchor, head } = editor);
      [after, edited] = [doc.tree, doc.tree !== accepted.tree];
      moved = anchor !== given.anchor || head !== given.head;
      stamps = this.#stamps(ownEdits().changes);
      [edit, ownerEdit] = [editsSince(), ownerEditsSince()];
      refused ||= !!transaction.vetoed;
      // All of it is taken back, so that positions in what it deletes stay where they are.
      transaction.vetoed = true;
    };
    this.#running = true;
    try {
      doc.attempt(run);
    } finally {
      [this.#running, editor.maxLength] = [false, maxLength];
    }
    const recorded =
      after === before ? { tree: before, changes: [], shifts: [] } : recordEdit(before, after, edit.changes, stamps);
    transaction.vetoed = refused || !recorded;
    if (!recorded || refused) return select(editor, selection.anchor, selection.head);
    if (owner !== doc) owner.apply(ownerEdit);
    this.#commit(doc, edit, edited ? recorded : undefined);
    if (!moved && !stamps.format.incidental) select(editor, selection.anchor, selection.head);
    else selectShifted(editor, anchor, head, recorded.shifts, name.startsWith('delete-previous') ? 'start' : 'end');
    if (edited && editsGrid(name)) fillGaps(doc, before, Math.min(selection.anchor, selection.head), stamps.text);
    if ((recordedSteps.get(transaction) ?? 0) === firstStep) leaveUntracked(doc);
    keepChosen();
  }

  /** Records what the running transaction has done other than by actions. False if that is not possible. */
  record(editor: RichEditor): boolean {
    const { document: doc, anchor, head } = editor;
    const transaction = doc.transaction!;
    const isDue = this.#isOn(doc) && /^(user|code)$/.test(originOf(transaction)) && !transaction.unrecorded;
    if (!isDue || !transaction.steps.slice(recordedSteps.get(transaction)).some(isTreeStep)) return true;
    const edit = { steps: [...transaction.steps], changes: [...transaction.changes] };
    const before = invert(edit).steps.filter(isTreeStep).reduce(applyTreeStep, doc.tree);
    const recorded = recordEdit(before, doc.tree, edit.changes, this.#stamps(edit.changes), true);
    if (!recorded) return false;
    doc.revert();
    this.#commit(doc, edit, recorded);
    leaveUntracked(doc);
    selectShifted(editor, anchor, head, recorded.shifts, 'end');
    return true;
  }

  /** Styles and stories that the edit has made are made again as they were. */
  #commit(doc: StyledDocument, { steps }: Edit, recorded: Recorded | undefined): void {
    const others = steps.filter((step) => !isTreeStep(step));
    if (others.length) doc.apply({ steps: others, changes: [] });
    if (recorded) doc.unfiltered(() => doc.commit(recorded.tree, recorded.changes));
  }
}

/** In the table that was at `offset` of `before`. */
function fillGaps(doc: StyledDocument, before: Block, offset: number, stamp: Revision): void {
  const former = tableAround(locate(before, offset));
  const table = former && locate(doc.tree, former.start).ancestors[former.path.length];
  if (!former || table?.identity !== former.node.identity || !marksIn(table).length) return;
  const filled = fillTable(former.node, table, former.start, stamp);
  if (!filled) return;
  const tree = replaceAt(doc.tree, former.path, [filled.table]);
  if (filled.changes.length) keepLastNewline(filled.changes, tree.length);
  const restyled: Change = { type: 'attributes', offset: former.start, length: filled.table.length - 1 };
  doc.unfiltered(() => doc.commit(tree, [...filled.changes, restyled]));
}

function selectShifted(
  editor: RichEditor,
  anchor: number,
  head: number,
  shifts: readonly Shift[],
  side: 'start' | 'end',
): void {
  const sideOf = (end: number, other: number): typeof side => (end === other ? side : end < other ? 'end' : 'start');
  select(editor, shifted(shifts, anchor, sideOf(anchor, head)), shifted(shifts, head, sideOf(head, anchor)));
}
