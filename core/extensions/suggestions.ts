// A list at the caret that follows what is typed after a trigger. The focus stays in the text throughout.
// Only the answer to the latest query is ever shown or taken.
import type { Editor } from '../commands/editor.js';
import type { Attributes } from '../model/attributes.js';
import type { Position } from '../model/position.js';
import { isInCode } from './autoformat.js';
import type { Extension } from './extension.js';
import { followCaret, isWriting } from './popover.js';
import { SuggestionList, SUGGESTION_LABELS, type SuggestionLabels } from './suggestion-list.js';

/** Choosing it removes the trigger and the query. With no `text`, `action` or `run`, its label is inserted. */
export interface Suggestion {
  readonly label: string;
  /** Shown beside the label. */
  readonly detail?: string;
  /** Inserted, with a space after it. */
  readonly text?: string;
  /** For the inserted text, over those that typing would have. */
  readonly attributes?: Attributes;
  /** An action to run with `argument`. The item is left out while that is missing or disabled. */
  readonly action?: string;
  readonly argument?: unknown;
  /** Its edits are a part of the same undo step. */
  run?(editor: Editor): void;
}

type Answer = Iterable<Suggestion | string> | null | undefined;

export interface SuggestionOptions {
  /** What opens the list when it is typed at the start of a word, such as `@`. */
  readonly trigger: string;
  /** The items for what has been typed since. `signal` aborts when the answer is no longer wanted. */
  items(query: string, context: { editor: Editor; signal: AbortSignal }): Answer | PromiseLike<Answer>;
  /** Lets a query go on after a space, as a full name does. */
  readonly spaces?: boolean;
  readonly labels?: Partial<SuggestionLabels>;
}

/** In characters. It bounds what is read at each key. */
const MAX_QUERY = 60;
const MAX_ITEMS = 100;

class Session {
  readonly #list: SuggestionList;
  /** Where the trigger is, while its query is followed. */
  #start: Position | undefined;
  #dismissed: Position | undefined;
  #query: string | undefined;
  #asking: AbortController | undefined;
  #items: Suggestion[] = [];
  /** Enter was pressed before the answer came. */
  #takesFirst = false;
  #typed = false;
  /** What an input method is writing, which is not in the document yet, and the word that it began with. */
  #draft: { text: string; replaces: string; revision: number } | undefined;

  constructor(
    private readonly options: SuggestionOptions,
    element: HTMLElement,
    private readonly editor: Editor,
    signal: AbortSignal,
    private readonly report: (error: unknown) => void,
  ) {
    const labels = { ...SUGGESTION_LABELS, ...options.labels };
    this.#list = new SuggestionList(
      editor,
      labels,
      () => this.#anchor(),
      (index) => this.#choose(index),
    );
    const updateSoon = followCaret(element, editor, signal, () => this.#update());
    const on = (type: string, listener: (event: InputEvent) => unknown): void =>
      element.addEventListener(type, (event) => (listener(event as InputEvent), updateSoon()), { signal });
    on('input', ({ inputType }) => (this.#typed ||= /^insert(Text|CompositionText)$/.test(inputType)));
    on('compositionstart', ({ data }) => {
      this.#draft = { text: data ?? '', replaces: data ?? '', revision: editor.document.revision };
    });
    on('compositionupdate', ({ data }) => this.#draft && ((this.#draft.text = data ?? ''), (this.#typed = true)));
    on('compositionend', () => (this.#draft = undefined));
    signal.addEventListener('abort', () => this.#close());
  }

  #anchor(): DOMRect {
    return this.editor.view!.rectAt(Math.min(this.#start!.offset, this.editor.document.length));
  }

  /** The trigger and query that end at the caret. */
  #match(): { start: number; query: string } | undefined {
    const { editor } = this;
    const { trigger, spaces } = this.options;
    const { document: doc, selectionEnd: end } = editor;
    // A field has its drafts in the document.
    const draft = this.#draft?.revision === doc.revision ? this.#draft : undefined;
    if (!isWriting(editor) || (editor.selectionStart < end && !this.#draft)) return undefined;
    const from = Math.max(doc.getParagraphElement(end).startOffset, end - MAX_QUERY - trigger.length - 1);
    let text = doc.getText(from, end - from);
    if (draft)
      text = text.slice(0, text.length - (text.endsWith(draft.replaces) ? draft.replaces.length : 0)) + draft.text;
    const at = text.lastIndexOf(trigger);
    if (at < 0) return undefined;
    const query = text.slice(at + trigger.length);
    const ended = query.length > MAX_QUERY || (spaces ? /^\s|\s\s|[\t\u2028\uFFFC]/ : /[\s\uFFFC]/).test(query);
    // Chinese, Japanese and Thai have no spaces between words.
    const startsWord = !at || /[\s\p{Ps}\p{Pi}"\p{scx=Han}\p{scx=Hira}\p{scx=Kana}\p{sc=Thai}]/u.test(text[at - 1]);
    return ended || !startsWord || isInCode(editor) ? undefined : { start: from + at, query };
  }

  #update(): void {
    const typed = this.#typed;
    this.#typed = false;
    // Only typing opens the list: moving the caret past an old trigger does not.
    if (!typed && !this.#start) return;
    const match = this.#match();
    if (typed && !match?.query) this.#dismissed = undefined;
    const follows = match && (typed || match.start === this.#start!.offset);
    if (!follows || match.start === this.#dismissed?.offset) return this.#close();
    const { document: doc } = this.editor;
    this.#start = doc.createPosition(Math.min(match.start, doc.length), this.#draft ? 'stay' : 'push');
    if (match.query !== this.#query) this.#ask(match.query);
    else this.#list.place();
  }

  #ask(query: string): void {
    this.#asking?.abort();
    const { signal } = (this.#asking = new AbortController());
    [this.#query, this.#takesFirst] = [query, false];
    const failed = (error: unknown): void => {
      if (signal.aborted) return;
      [this.#asking, this.#items] = [undefined, []];
      this.#list.show([], 'failed');
      this.report(error);
    };
    const arrived = (answer: Answer): void => void (signal.aborted || this.#answer(answer));
    try {
      const answer = this.options.items(query, { editor: this.editor, signal });
      if (!answer || !('then' in answer)) return arrived(answer);
      this.#list.show(this.#items, 'loading');
      Promise.resolve(answer).then(arrived).catch(failed);
    } catch (error) {
      failed(error);
    }
  }

  #answer(answer: Answer): void {
    const { editor } = this;
    this.#items = Array.from(answer ?? [], (item): Suggestion => (typeof item === 'string' ? { label: item } : item))
      .filter(({ action }) => action === undefined || editor.canPerform(editor.actions[action]))
      .slice(0, MAX_ITEMS);
    this.#asking = undefined;
    this.#list.show(this.#items);
    if (this.#takesFirst && this.#items.length) this.#choose(0);
  }

  #close(): void {
    this.#asking?.abort();
    this.#start = this.#query = this.#asking = undefined;
    this.#items = [];
    this.#list.hide();
  }

  #choose(index: number): void {
    const { editor } = this;
    const item = this.#items[index];
    if (this.#draft) {
      // Only so does the input method learn that it is done.
      editor.view!.content.blur();
      editor.view!.content.focus({ preventScroll: true });
    }
    const match = this.#match();
    this.#close();
    if (!match) return;
    this.#dismissed = editor.document.createPosition(match.start, 'stay');
    try {
      const input = { inputType: 'insertReplacementText', data: item.text };
      editor.withInput(input, () => editor.edit('suggestion', () => insert(editor, match.start, item)));
    } catch (error) {
      this.report(error);
    }
  }

  /** False passes the key on. */
  press(key: string): boolean {
    const list = this.#list;
    if (!list.shown) return false;
    if (key === 'Escape') {
      this.#dismissed = this.editor.document.createPosition(this.#start!.offset, 'stay');
      this.#close();
    } else if (!this.#items.length) return false;
    else if (key.startsWith('Arrow')) list.move(key === 'ArrowUp' ? -1 : 1);
    else if (this.#asking && list.active < 0) this.#takesFirst = true;
    else this.#choose(list.active);
    return true;
  }
}

function insert(editor: Editor, start: number, item: Suggestion): void {
  const { document: doc, head, inputAttributes: look } = editor;
  const text = item.text ?? (item.action || item.run ? '' : item.label);
  doc.replace(start, head - start, text, { ...look, ...item.attributes });
  if (text) {
    const end = editor.head;
    if (end < doc.length && doc.getText(end, 1) === ' ') editor.setSelection(end + 1);
    else doc.insertString(end, ' ', look);
  }
  if (item.action) editor.perform(item.action, item.argument);
  item.run?.(editor);
}

/** An extension that offers items for what is typed after a trigger, such as people after `@`. */
export function suggestions(options: SuggestionOptions): Extension {
  if (typeof options?.trigger !== 'string' || !options.trigger || typeof options.items !== 'function')
    throw new TypeError('Suggestions need a trigger, such as "@", and an items function.');
  const sessions = new WeakMap<Editor, Session>();
  const keys = ['ArrowDown', 'ArrowUp', 'Enter', 'Tab', 'Escape'];
  return {
    keymap: Object.fromEntries(keys.map((key) => [key, (editor: Editor) => !!sessions.get(editor)?.press(key)])),
    attach: (element, editor, signal, report) =>
      void sessions.set(editor, new Session(options, element, editor, signal, report)),
  };
}
