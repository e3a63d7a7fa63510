import type { Editor } from '../commands/editor.js';
import { mapOffset } from '../model/position.js';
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

/** Brings into the document what the browser, an input method or an extension has written into the DOM by itself. */
export class ReadBack {
  /** While set, what is written into the DOM is undone rather than read. */
  discarding = false;

  readonly #editor: Editor;
  readonly #view: DocumentView;
  readonly #flush: () => void;
  readonly #observer = new MutationObserver((records) => this.#mutated(records));
  readonly #repairs = new WeakMap<Slot, number[]>();
  #records: MutationRecord[] = [];
  #composition: { start: number; changes: Change[] } | undefined;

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
    if (editor.anchor !== editor.head && editor.selectionEnd >= view.slotAt(editor.selectionStart).end) {
      editor.edit('delete-selection', () => editor.perform('delete-next'), 'insert');
    }
    view.frozen = view.slotAt(editor.head);
    this.#composition = { start: view.frozen.start, changes: [] };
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
    const found = discard || slot.destroyed ? undefined : this.#differenceIn(slot, data);
    view.frozen = this.#composition = undefined;
    this.#repair(slot);
    if (found) this.#apply(found, composition.start, composition.changes);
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
    for (const { target } of view.signal.aborted || this.#editor.readOnly ? [] : this.#records) {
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
    const edits = readable.map((slot) => ({ found: this.#differenceIn(slot), start: slot.start }));
    for (const slot of slots) {
      const recent = (this.#repairs.get(slot) ?? []).filter((time) => time > Date.now() - 1000);
      const changed = discard || edits[readable.indexOf(slot as TextSlot)]?.found;
      if (!changed) this.#repairs.set(slot, [...recent, Date.now()]);
      if (changed || recent.length < MAX_REPAIRS) this.#repair(slot);
    }
    // From the end, so that the earlier places stay right.
    for (const { found, start } of edits.sort((a, b) => b.start - a.start)) if (found) this.#apply(found, start, []);
    if (slots.size) this.#flush();
  }

  #differenceIn(slot: TextSlot, data = ''): (Difference & { caret?: number }) | undefined {
    const view = this.#view;
    const head = readDomSelection(view.host.content)?.[1];
    const caret = head && view.slotNear(head)?.slot === slot ? slot.read(head).length : undefined;
    const found = difference(slot.painted, slot.read().replaceAll('\n', LINE_BREAK), caret);
    if ((found.from === found.to && !found.text) || found.text.includes(OBJECT)) return undefined;
    return { ...found, caret, text: data.includes('\xA0') ? found.text : found.text.replaceAll('\xA0', ' ') };
  }

  #repair(slot: Slot): void {
    this.#view.paint(() => {
      for (let each: Slot | undefined = slot; each; each = each.parent) if (!each.destroyed) each.repair();
    });
  }

  #apply({ from, to, text, caret }: Difference & { caret?: number }, start: number, changes: Change[]): void {
    const editor = this.#editor;
    const doc = editor.document;
    const [anchor, head] = [doc.track(editor.anchor, 'push'), doc.track(editor.head, 'push')];
    const chosen = editor.chosenInputAttributes;
    const place = (offset: number): number => Math.min(mapOffset(start + offset, changes, 'push'), doc.length);
    const replace = (): void => {
      editor.setSelection(place(from), place(to));
      if (chosen) editor.inputAttributes = chosen;
      editor.perform(text ? 'insert-text' : 'delete-selection', text);
      if (caret === undefined) editor.setSelection(anchor.offset, head.offset);
      else editor.setSelection(Math.max(0, Math.min(editor.head + caret - from - text.length, doc.length)));
    };
    if (!editor.readOnly) editor.edit('insert-text', replace, 'insert', text);
  }
}
