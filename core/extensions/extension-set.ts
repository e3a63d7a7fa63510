// Runs a list of extensions for an editor. Every call into one is guarded: what it throws is reported, its own edits
// are taken back, and what would have happened without it still happens.
import type { Action, Actions } from '../commands/action.js';
import type { Editor } from '../commands/editor.js';
import type { Keymap } from '../input/keymap.js';
import { checkRange } from '../model/errors.js';
import { originOf, type TextSelection, type Transaction } from '../model/text-document.js';
import type { Extension } from './extension.js';
import { PendingTransaction } from './pending-transaction.js';

/** How far back typing rules see, so that a key in a huge paragraph stays cheap. */
const LOOK_BEHIND = 500;

const anchored = new WeakMap<RegExp, RegExp>();

function endingAtCaret(given: RegExp): RegExp {
  if (!anchored.has(given))
    anchored.set(given, new RegExp(`(?:${given.source})(?![^])`, given.flags.replace(/[gy]/g, '')));
  return anchored.get(given)!;
}

export class ExtensionSet<Host> {
  #navigating = false;

  constructor(
    readonly list: readonly Extension<Host>[],
    readonly report: (error: unknown, extension: Extension<Host>) => void,
  ) {}

  /** Undefined if `call` throws. */
  guard<Result>(extension: Extension<Host>, call: () => Result): Result | undefined {
    try {
      return call();
    } catch (error) {
      this.report(error, extension);
    }
  }

  /** `base` with the extensions' actions over it. */
  actions(base: Actions): Actions {
    return this.list.reduceRight((below, extension) => {
      if (extension.unguarded) return { ...below, ...extension.actions };
      const own = Object.entries(extension.actions ?? {});
      const guarded = own.map(([name, action]) => [name, this.#guardAction(extension, action, below[name])]);
      return own.length ? { ...below, ...Object.fromEntries(guarded) } : below;
    }, base);
  }

  #guardAction(extension: Extension<Host>, action: Action, replaced?: Action): Action {
    let running = false;
    const state = (name: 'enabled' | 'selected' | 'value') => (editor: Editor) =>
      (action[name] && this.guard(extension, () => action[name]!(editor))) ?? replaced?.[name]?.(editor);
    const run = (editor: Editor, argument: unknown): void => {
      if (running) return replaced?.run(editor, argument);
      const { document: doc, anchor, head } = editor;
      const body = (): boolean => (action.run(editor, argument), true);
      running = true;
      const done = this.guard(extension, () => (doc.transaction ? doc.transact(body) : body()));
      running = false;
      if (done || !doc.transaction) return;
      editor.setSelection(anchor, head);
      if (replaced) replaced.run(editor, argument);
      else doc.transaction.vetoed = true;
    };
    return {
      ...replaced,
      ...action,
      enabled: state('enabled'),
      selected: state('selected'),
      value: state('value'),
      run,
    } as Action;
  }

  keymaps(): Keymap[] {
    return this.list.flatMap((extension) => {
      const entries = Object.entries(extension.keymap ?? {}).map(([key, binding]) => {
        if (typeof binding !== 'function') return [key, binding];
        const guarded: typeof binding = (editor, event) =>
          this.guard(extension, () => binding(editor, event) !== false) ?? false;
        return [key, guarded];
      });
      return entries.length ? Object.fromEntries(entries) : [];
    });
  }

  /** Runs the first typing rule that matches before the caret and does not decline. */
  typed(editor: Editor): void {
    const { document: doc, anchor, head: to } = editor;
    if (anchor !== to || !to || !this.list.some(({ typingRules }) => typingRules)) return;
    const { startOffset } = doc.getParagraphElement(to - 1);
    const start = Math.max(startOffset, to - LOOK_BEHIND);
    // Where the text is cut off, U+FFFC stands first, so that `^` is only ever the start of a paragraph.
    const text = doc.getText(start, to - start).replace(/^./s, (first) => (start > startOffset ? '\uFFFC' : first));
    this.list.some((extension) =>
      extension.typingRules?.some((rule) =>
        this.guard(extension, () => {
          const match = endingAtCaret(rule.match).exec(text);
          const run = (): void => {
            if (rule.run(editor, match!, start + match!.index, to) === false) doc.transaction!.vetoed = true;
          };
          if (!match) return false;
          // A rule may yet decline, so there is nothing to announce.
          editor.pendingInput = { inputType: 'insertReplacementText', announced: true };
          return editor.edit('typing-rule', run);
        }),
      ),
    );
  }

  /** Undo, loading and the edits of another element are not the extensions' to change. */
  review(transaction: Transaction, editor: Editor): void {
    const author = transaction.author?.deref() ?? editor;
    if (author !== editor || transaction.unrecorded || /^(history|load)$/.test(originOf(transaction))) return;
    const doc = editor.document;
    for (const extension of this.list) {
      if (!extension.beforeCommit || !transaction.changes.length) continue;
      const edit = { steps: [...transaction.steps], changes: [...transaction.changes] };
      const { anchor, head } = editor;
      const pending = new PendingTransaction(transaction, editor);
      const allowed = this.guard(extension, () => extension.beforeCommit!(pending, editor) !== false);
      if (allowed) continue;
      pending.revert();
      if (allowed === false) return void (transaction.vetoed = true);
      doc.apply(edit);
      editor.setSelection(anchor, head);
    }
    if (transaction.author) transaction.selectionAfter = editor.selection;
  }

  navigate(selection: TextSelection, editor: Editor): TextSelection {
    if (this.#navigating) return selection;
    this.#navigating = true;
    for (const extension of this.list) {
      this.guard(extension, () => {
        const verdict = extension.navigationFilter?.(selection, editor) ?? true;
        const { anchor, head } = verdict === true ? selection : verdict || editor;
        for (const offset of [anchor, head]) checkRange(offset, 0, editor.document.length);
        selection = { anchor, head };
      });
    }
    this.#navigating = false;
    return selection;
  }
}
