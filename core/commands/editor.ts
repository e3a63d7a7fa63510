import { intern, type Attributes } from '../model/attributes.js';
import { checkRange } from '../model/errors.js';
import type { Position } from '../model/position.js';
import type { TextDocument, TextSelection } from '../model/text-document.js';
import type { UndoHistory } from '../model/undo-manager.js';
import type { Action, Actions } from './action.js';
import { asInserted, describeEdit, type EditInput } from './edit-input.js';
import type { EditorView } from './editor-view.js';
import type { EmptyLooks } from './text/empty-looks.js';

/** Typing that goes on after this many milliseconds is a new undo step. */
const TYPING_PAUSE = 1500;

/** A document with a selection in it: what actions work on. Each element has one. */
export class Editor<Doc extends TextDocument = TextDocument> {
  /** Present while an element in a page shows it. */
  view: EditorView | undefined;
  /** @internal */
  readOnly = false;
  /** @internal Actions cannot make the text longer than this. */
  maxLength = Infinity;
  /** @internal Decides where the selection goes when it is set outside an edit, and after one. */
  navigate?: (selection: TextSelection) => TextSelection;
  /** @internal Called when the selection is set or the input attributes are. */
  onSelect?: () => void;
  /** @internal Asks for the caret to go to another story, or to the body if there is no id. */
  onSelectElsewhere?: (story: string | undefined, selection?: TextSelection) => void;
  /** @internal Called before an action or an edit by a person. False cancels it. */
  onBeforeEdit?: (input: EditInput) => boolean;
  /** @internal Called after one has changed the document. */
  onEdit?: (input: EditInput) => void;
  /** @internal Describes the next edit, while `withInput` runs. */
  pendingInput: EditInput | undefined;
  /** @internal How the element shows a paragraph that the document gives no direction. */
  defaultDirection?: () => 'ltr' | 'rtl' | 'auto';
  /** @internal Whether a style sheet hides the character at an offset. */
  isHiddenByStyle?: (offset: number) => boolean;
  /** @internal Present once a look has been kept for an empty paragraph. */
  emptyLooks?: EmptyLooks;

  #actions: Actions | (() => Actions) = {};
  #typedAt = 0;
  #anchor: Position;
  #head: Position;
  #reference: WeakRef<this> | undefined;
  #input: { attributes: Attributes; textRevision: number } | undefined;

  /** @internal */
  constructor(readonly document: Doc) {
    this.#anchor = this.#head = document.track(0, 'push');
    // The history records from the moment that it is first asked for.
    void document.history;
  }

  /** @internal */
  get actions(): Actions {
    return typeof this.#actions === 'function' ? (this.#actions = this.#actions()) : this.#actions;
  }

  /** @internal */
  set actions(actions: Actions) {
    this.#actions = actions;
  }

  /** @internal They are made on first use, since most elements on a page never run one. */
  provideActions(make: () => Actions): void {
    this.#actions = make;
  }

  /** @internal Editors of one document share it, since each one's undo must account for the other's edits. */
  get history(): UndoHistory {
    return this.document.history;
  }

  /** The end of the selection that stays when it is extended. */
  get anchor(): number {
    return Math.min(this.#anchor.offset, this.document.length);
  }

  /** The end of the selection where the caret is. */
  get head(): number {
    return Math.min(this.#head.offset, this.document.length);
  }

  get selectionStart(): number {
    return Math.min(this.anchor, this.head);
  }

  get selectionEnd(): number {
    return Math.max(this.anchor, this.head);
  }

  /** @internal */
  get selection(): TextSelection {
    return { anchor: this.anchor, head: this.head };
  }

  setSelection(anchor: number, head = anchor): void {
    checkRange(anchor, 0, this.document.length);
    checkRange(head, 0, this.document.length);
    if (this.navigate && !this.document.transaction) ({ anchor, head } = this.navigate({ anchor, head }));
    const moves = anchor !== this.anchor || head !== this.head;
    if (moves && !this.document.transaction) this.history.endTyping?.();
    this.#place(anchor, head);
  }

  #place(anchor: number, head: number): void {
    if (anchor !== this.anchor || head !== this.head) this.#input = undefined;
    this.#anchor = this.document.track(anchor, 'push');
    this.#head = this.document.track(head, 'push');
    this.onSelect?.();
  }

  /** What typed text will have. Once set, they hold until the selection moves or the text changes. */
  get inputAttributes(): Attributes {
    return this.chosenInputAttributes ?? this.document.attributesForInput(this.selectionStart, this.selectionEnd);
  }

  set inputAttributes(attributes: Attributes) {
    this.#input = { attributes: intern(attributes), textRevision: this.document.textRevision };
    this.emptyLooks?.forget(this.selectionStart);
    this.onSelect?.();
  }

  /** @internal The input attributes if they were set, rather than taken from the text. */
  get chosenInputAttributes(): Attributes | undefined {
    if (this.#input?.textRevision === this.document.textRevision) return this.#input.attributes;
    return this.emptyLooks?.at(this.selectionStart);
  }

  /** Puts text with the input attributes in place of the selection. */
  replaceSelection(text: string): void {
    const replace = (): void => {
      const start = this.selectionStart;
      this.document.replace(start, this.selectionEnd - start, text, this.inputAttributes);
    };
    this.edit(text ? 'insert-text' : 'delete-selection', replace, undefined, text);
  }

  /** Only a limit makes it worth adding up the stories. */
  get #used(): number {
    return this.maxLength < Infinity ? this.document.totalLength : 0;
  }

  /** @internal How many characters may replace the selection. */
  get room(): number {
    return Math.max(0, this.maxLength - this.#used + this.selectionEnd - this.selectionStart);
  }

  /** @internal */
  canPerform(action: Action | undefined): action is Action {
    const isBarred = this.readOnly && action?.edits !== false && !action?.despiteReadOnly?.();
    return !!action && !isBarred && (action.enabled?.(this) ?? true);
  }

  /** Runs an action of the kit. False if there is none by that name, it is disabled, or its edit is refused. */
  perform(name: string, argument?: unknown): boolean {
    const action = Object.hasOwn(this.actions, name) ? this.actions[name] : undefined;
    if (!this.canPerform(action)) return false;
    // A `beforeinput` listener may have disabled it.
    const run = (): void => void (this.canPerform(action) && action.run(this, argument));
    if (!action.replays && action.edits !== false) {
      this.pendingInput ??= this.document.transaction ? undefined : action.input?.(this);
      return this.edit(name, run, action.typing, argument);
    }
    const input = action.replays ? this.#announceNext(name, argument) : describeEdit(name, argument);
    if (!input) return false;
    const { revision } = this.document;
    run();
    if (this.document.revision !== revision) this.onEdit?.(input);
    return true;
  }

  /** @internal Sends `beforeinput` if it is due. Undefined if it was cancelled. */
  announce(input: EditInput): EditInput | undefined {
    return input.announced || this.onBeforeEdit?.(input) !== false ? { ...input, announced: true } : undefined;
  }

  #announceNext(name: string, argument: unknown): EditInput | undefined {
    const input = this.pendingInput ?? describeEdit(name, argument);
    this.pendingInput = undefined;
    return this.announce(input);
  }

  /** @internal Announces `input` and, unless it is cancelled, runs `body`. The first edit there is told of as `input`. */
  withInput(input: EditInput, body: () => unknown): void {
    this.pendingInput = this.announce(input);
    try {
      if (this.pendingInput) body();
    } finally {
      this.pendingInput = undefined;
    }
  }

  /** @internal Runs an edit that is made by code, so that undoing it brings back the selection that it worked on. */
  atSelection(body: () => void): void {
    const doc = this.document;
    const before = this.selection;
    doc.transact(() => {
      body();
      this.#noteSelection(before);
    });
  }

  #noteSelection(before: TextSelection): void {
    const transaction = this.document.transaction!;
    transaction.selectionBefore ??= before;
    transaction.selectionAfter = this.selection;
    transaction.author = this.#reference ??= new WeakRef(this);
  }

  /** @internal Ends the undo step if nothing has been typed for a while. */
  notePause(): void {
    if (performance.now() - this.#typedAt >= TYPING_PAUSE) this.history.endTyping?.();
  }

  /** @internal Runs `body` as one edit by the user: all of it or none, one undo step, one `beforeinput` and one `input`. */
  edit(name: string, body: () => void, typing?: string, argument?: unknown): boolean {
    const doc = this.document;
    if (doc.transaction) return (body(), true);
    const input = this.#announceNext(name, argument);
    if (!input) return false;
    const { revision } = doc;
    const used = this.#used;
    const { selection: before, room } = this;
    let done = false;
    // The drafts of one composition are one step, however long it takes to choose.
    if (typing && !input.isComposing) this.notePause();
    try {
      done = doc.attempt((transaction) => {
        body();
        Object.assign(transaction, { typing, origin: 'user', action: name });
        this.#noteSelection(before);
        if (!transaction.vetoed) doc.review();
        // A native input lets a composition grow past its `maxlength`, and cuts it when it ends.
        if (this.#used > Math.max(this.maxLength, used) && !input.isComposing) transaction.vetoed = true;
      });
    } finally {
      if (!done) this.#place(before.anchor, before.head);
    }
    if (done && this.navigate) this.setSelection(this.anchor, this.head);
    if (done && doc.revision !== revision) this.onEdit?.(asInserted(input, room));
    // Afterwards, so that a slow edit is not taken for a pause.
    this.#typedAt = performance.now();
    return done;
  }

  get [Symbol.toStringTag](): string {
    return 'Editor';
  }
}
