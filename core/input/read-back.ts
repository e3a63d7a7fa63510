// Brings into the document what the browser, an input method or a browser extension has written into the DOM.
// A paragraph's text in the DOM is compared with what was last painted, the paragraph is painted again, and the
// difference becomes one edit. While an input method composes, its paragraph is neither read nor painted.
import type { EditInput } from '../commands/edit-input.js';
import type { Editor } from '../commands/editor.js';
import { mapOffset, type Position } from '../model/position.js';
import { LINE_BREAK, OBJECT } from '../model/runs.js';
import type { Change } from '../model/steps.js';
import type { DocumentView } from '../view/document-view.js';
import type { Slot } from '../view/slots/slot.js';
import { TextSlot, units } from '../view/slots/text-slot.js';
import { readDomSelection } from './dom-selection.js';

/** Markup that comes back this often in a second is an extension's, and is left in the DOM. It is never saved. */
const MAX_REPAIRS = 3;

interface Difference {
  from: number;
  to: number;
  text: string;
}

/** What turns `before` into `after`. Where that is ambiguous, as in "aa" to "aaa", the new text ends at the caret. */
export function difference(before: string, after: string, caret: number | undefined, exact?: boolean): Difference {
  // Outside a native control, browsers turn spaces into no-break spaces to keep them from collapsing.
  const same = (a: string, b: string): boolean => a === b || (!exact && /[ \xA0]/.test(a) && /[ \xA0]/.test(b));
  const most = Math.min(before.length, after.length);
  let [start, end] = [0, 0];
  const growEnd = (limit: number): void => {
    while (end < limit && same(before[before.length - 1 - end], after[after.length - 1 - end])) end++;
  };
  if (caret !== undefined) growEnd(Math.min(most, after.length - caret));
  while (start < most - end && same(before[start], after[start])) start++;
  growEnd(most - start);
  if (start && /[\uD800-\uDBFF]/.test(after[start - 1])) start--;
  if (end && /[\uDC00-\uDFFF]/.test(after[after.length - end])) end--;
  return { from: start, to: before.length - end, text: after.slice(start, after.length - end) };
}

/** An end of the browser's selection: an offset in the text that was read from a paragraph, or a place outside it. */
type SelectionEnd = number | Position;

export class ReadBack {
  /** While set, what is written into the DOM is undone rather than read. */
  discarding = false;
  /** The browser's own account of what it is writing, outside a composition. */
  input: EditInput | undefined;

  readonly #editor: Editor;
  readonly #view: DocumentView;
  readonly #flush: () => void;
  readonly #observer = new MutationObserver((records) => this.#mutated(records));
  readonly #repairs = new WeakMap<Slot, number[]>();
  #records: MutationRecord[] = [];
  #composition: { start: number; changes: Change[]; refused: boolean } | undefined;

  constructor(editor: Editor, view: DocumentView, flush: () => void) {
    this.#editor = editor;
    this.#view = view;
    this.#flush = flush;
    this.#observer.observe(view.host.content, { subtree: true, childList: true, characterData: true });
    view.beforePaint.add(() => {
      const foreign = this.#observer.takeRecords();
      if (foreign.length && !this.#records.length) queueMicrotask(() => this.#mutated([]));
      this.#records = this.#records.concat(foreign);
    });
    view.afterPaint.add(() => this.#observer.takeRecords());
    view.signal.addEventListener('abort', () => this.#observer.disconnect());
  }

  get composing(): boolean {
    return !!this.#composition;
  }

  /** Whether someone else has just added or removed paragraphs. */
  get restructured(): boolean {
    this.#records = this.#records.concat(this.#observer.takeRecords());
    return this.#records.some(({ target }) => !(this.#view.slotAround(target) instanceof TextSlot));
  }

  startComposition(): void {
    const editor = this.#editor;
    const view = this.#view;
    this.endComposition();
    // The browser would join the paragraphs in its own way.
    const spans = (): boolean =>
      editor.anchor !== editor.head && editor.selectionEnd >= view.slotAt(editor.selectionStart).end;
    if (spans()) {
      editor.withInput({ inputType: 'insertCompositionText', data: '', isComposing: true, announced: true }, () =>
        editor.edit('delete-selection', () => editor.perform('delete-next'), 'insert'),
      );
    }
    // If a filter has kept them, all that the browser does to them is undone in the end.
    const refused = spans();
    view.frozen = view.slotAt(editor.head);
    this.#composition = { start: view.frozen.start, changes: [], refused };
  }

  /** Edits by others while a person composes move the place where the text will go. */
  documentChanged(changes: readonly Change[], loaded: boolean | undefined): void {
    for (const change of this.#composition ? changes : []) this.#composition!.changes.push(change);
    if (loaded) this.endComposition(undefined, true);
  }

  endComposition(data?: string, discard = false): void {
    const view = this.#view;
    const slot = view.frozen;
    const composition = this.#composition;
    if (!slot || !composition) return;
    const editor = this.#editor;
    discard ||= composition.refused;
    const readable = !discard && !slot.destroyed;
    // Without a selection in the DOM, the caret belongs after the composed text.
    const ends = readable ? (this.#selectionIn(slot) ?? [view.doc.track(editor.selectionEnd, 'push')]) : [];
    const found = readable ? this.#differenceIn(slot, ends.at(-1), data) : undefined;
    view.frozen = this.#composition = undefined;
    this.#repair(slot);
    const place = (offset: number): number => mapOffset(composition.start + offset, composition.changes, 'push');
    const input = { inputType: 'insertCompositionText', data: data ?? found?.text, announced: true };
    if (found) this.#apply(found, ends, place, input);
    // The text is as it was, but what the composition replaced is no longer selected.
    else if (readable) this.#select(ends, place);
    this.#mutated([], discard);
    this.#flush();
  }

  /** Deals at once with mutations that the observer has not been told of yet. */
  check(): void {
    this.#mutated([]);
  }

  #mutated(fresh: MutationRecord[], discard = this.discarding): void {
    const view = this.#view;
    this.#records = this.#records.concat(fresh, this.#observer.takeRecords());
    if (this.#composition || !this.#records.length) return;
    const slots = new Set<Slot>();
    // Where nobody can edit, a translator may do as it likes.
    const isViewer = this.#editor.readOnly && !view.host.content.isContentEditable;
    for (const { target } of view.signal.aborted || isViewer ? [] : this.#records) {
      let inside: Node | null = target;
      while (inside && !units.has(inside)) inside = inside.parentNode;
      if (inside) continue;
      const owner = view.slotAround(target);
      if (owner) slots.add(owner);
      if (owner instanceof TextSlot) continue;
      for (const child of owner?.children ?? []) if (child instanceof TextSlot && !child.holder) slots.add(child);
    }
    this.#records = [];
    const readable = [...slots].filter((slot): slot is TextSlot => slot instanceof TextSlot && !discard && !view.stale);
    const edits = readable.map((slot) => {
      const caret = this.#selectionIn(slot)?.[1];
      const ends = typeof caret === 'number' ? [caret] : undefined;
      return { found: this.#differenceIn(slot, caret), ends, start: slot.start };
    });
    for (const slot of slots) {
      const recent = (this.#repairs.get(slot) ?? []).filter((time) => time > Date.now() - 1000);
      const changed = discard || edits[readable.indexOf(slot as TextSlot)]?.found;
      if (!changed) this.#repairs.set(slot, [...recent, Date.now()]);
      if (changed || recent.length < MAX_REPAIRS) this.#repair(slot);
    }
    // From the end, so that the earlier places stay right.
    for (const { found, ends, start } of edits.sort((a, b) => b.start - a.start)) {
      if (!found) continue;
      const inputType = found.text ? 'insertText' : 'deleteContent';
      const input = this.input ?? { inputType, data: found.text || null, announced: true };
      const kept = [this.#editor.anchor, this.#editor.head].map((offset) => view.doc.track(offset, 'push'));
      this.#apply(found, ends ?? kept, (offset) => start + offset, input);
    }
    if (slots.size) this.#flush();
  }

  /** The anchor and the head. Undefined if the browser's selection is not in the text. */
  #selectionIn(slot: TextSlot): SelectionEnd[] | undefined {
    const view = this.#view;
    return readDomSelection(view.host.content)?.map((point) => {
      if (view.slotNear(point)?.slot === slot) return slot.read(point).length;
      return view.doc.track((view.stale ? undefined : view.offsetAt(point)) ?? this.#editor.head, 'push');
    });
  }

  #differenceIn(slot: TextSlot, caret: SelectionEnd | undefined, data = ''): Difference | undefined {
    const present = slot.read().replaceAll('\n', LINE_BREAK);
    const found = difference(slot.painted, present, typeof caret === 'number' ? caret : undefined);
    if ((found.from === found.to && !found.text) || found.text.includes(OBJECT)) return undefined;
    return data.includes('\xA0') ? found : { ...found, text: found.text.replaceAll('\xA0', ' ') };
  }

  #repair(slot: Slot): void {
    this.#view.paint(() => {
      for (let each: Slot | undefined = slot; each; each = each.parent) if (!each.destroyed) each.repair();
    });
  }

  /** `place` turns an offset in the paragraph into one in the document. */
  #select(ends: SelectionEnd[], place: (offset: number) => number): void {
    const [anchor, head] = ends.map((end) =>
      Math.max(0, Math.min(typeof end === 'number' ? place(end) : end.offset, this.#view.doc.length)),
    );
    this.#editor.setSelection(anchor, head);
  }

  #apply(found: Difference, ends: SelectionEnd[], place: (offset: number) => number, input: EditInput): void {
    const { from, to, text } = found;
    const editor = this.#editor;
    const chosen = editor.chosenInputAttributes;
    const replace = (): void => {
      this.#select([from, to], place);
      if (chosen) editor.inputAttributes = chosen;
      editor.perform(text ? 'insert-text' : 'delete-selection', text);
      // A filter or `maxlength` may have changed the new text's length, so what follows it counts from its end.
      const { head } = editor;
      this.#select(ends, (offset) => (offset < from ? place(offset) : head + offset - from - text.length));
    };
    if (!editor.readOnly) editor.withInput(input, () => editor.edit('insert-text', replace, 'insert', text));
  }
}
