// Under dist/editorkit.js a pane is shown before its code for editing has come. This fetches that code when a person
// comes near, and holds the keys, pastes and actions that are there first.
// Invariant: what is held runs once, in its order, at the place in the text where it was made.
import type { ReactiveController } from '@lit/reactive-element';
import type { Action } from '../../core/commands/action.js';
import type { Editor } from '../../core/commands/editor.js';
import type { Extension } from '../../core/extensions/extension.js';
import type { EditableSurface } from '../../core/input/editable-surface.js';
import { copyOfEvent, moveCaret, MOVES_CARET } from '../../core/input/event-copies.js';
import { bindingFor } from '../../core/input/keymap.js';
import { isForeign } from '../../core/input/surface.js';
import type { DocumentElement } from '../../core/model/element.js';
import type { Position } from '../../core/model/position.js';
import { StyledDocument } from '../../core/model/styled-document.js';
import type { TextSelection } from '../../core/model/text-document.js';
import { hasPiece, needPiece, pausePieces, requirePiece, type Piece } from '../../core/pieces.js';
import type { PaneControllers } from './pane-controllers.js';

const TOUCHES = ['pointermove', 'pointerdown', 'focusin', 'dragenter'];
const INPUTS = ['keydown', 'beforeinput', 'input', 'paste', 'dragover', 'drop', 'compositionstart', 'compositionend'];

/** Stands for the tracker, without which an edit by code would go unrecorded. */
const REFUSE_EDITS: Extension = {
  beforeCommit(_, editor) {
    try {
      if (editor.document instanceof StyledDocument) requirePiece('editing');
      return true;
    } catch (error) {
      return (reportError(error), false);
    }
  },
};

/** In a cell or an item, Tab moves or indents. Elsewhere it leaves the pane. */
const takesTab = (element: DocumentElement | null): boolean =>
  !!element && (/^(t[dh]|li)$/.test(element.name) || takesTab(element.parent));

interface Held {
  /** How many things it still waits for. */
  waits: number;
  run(): unknown;
}

export class EarlyInputController implements ReactiveController {
  readonly #pane: PaneControllers;
  #held: Held[] = [];
  /** The selection at the last thing that was held. */
  #place: [editor: Editor, anchor: Position, head: Position] | undefined;
  #replaying = false;
  #lastKey = '';
  /** Present while an input method composes, which cannot be cancelled or held. */
  #composition: { range?: TextSelection; end(): void } | undefined;
  /** The browser has written into the DOM what is also held. */
  #isOverwritten = false;

  constructor(pane: PaneControllers) {
    const { host, content } = (this.#pane = pane);
    host.addController(this);
    for (const type of TOUCHES) host.addEventListener(type, this.#touched, { passive: true });
    const commit = (): void => pane.shared.form.commitChange();
    host.addEventListener('focusout', () => this.#held.length && this.#held.push({ waits: 0, run: commit }));
    const drop = (): void => void ((this.#held = []), (this.#place = undefined));
    content.onLoad.add(drop);
    content.beforeInstall.add(({ editor }) => this.#place?.[0].document.owner === editor.document || drop());
  }

  hostConnected(): void {
    for (const type of INPUTS) this.#pane.host.renderRoot.addEventListener(type, this.#heard, true);
  }

  hostDisconnected(): void {
    this.#endComposition();
  }

  hostUpdated(): void {
    const { host } = this.#pane;
    if (host.hideMarkup || host.commentOnly) needPiece('parts');
    if (host.trackChanges) needPiece('editing');
    this.#pane.shared.extensions.provide(REFUSE_EDITS, !!host.trackChanges && !hasPiece('parts'));
  }

  /** What a person's input needs. */
  get #piece(): Piece {
    const { document: doc, writable } = this.#pane.content;
    return doc instanceof StyledDocument ? (writable ? 'editing' : 'copying') : 'input';
  }

  /** Most people only read what the pointer passes over. */
  readonly #touched = ({ type }: Event): void => {
    if (type !== 'pointermove' || this.#pane.content.writable) needPiece(this.#piece);
  };

  /** The form would be sent without what is held. */
  readonly #submitted = (event: SubmitEvent): void => {
    const { form } = this.#pane.host;
    if (!this.#held.length || event.target !== form) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    this.hold(this.#piece, () => form!.requestSubmit(event.submitter));
  };

  holdAction(action: Action | undefined, perform: () => unknown): boolean {
    if (action?.standsIn) return this.hold('editing', perform);
    return this.#held.length > 0 && this.hold(this.#piece, perform);
  }

  /** Holds `run` until the piece and the kits are here. False if they are, and nothing is held before it. */
  hold(piece: Piece, run: () => unknown, kits: Promise<unknown>[] = [], range?: TextSelection): boolean {
    if (this.#replaying || (hasPiece(piece) && !kits.length && !this.#held.length)) return false;
    this.#notePlace(range);
    this.#pane.host.form?.addEventListener('submit', this.#submitted, { capture: true, once: true });
    const held = { waits: kits.length + 1, run };
    this.#held.push(held);
    const arrived = (): void => {
      held.waits--;
      this.#replay();
    };
    // Later, so that the surfaces have their listeners.
    needPiece(piece, () => queueMicrotask(arrived));
    for (const kit of kits) kit.then(arrived, arrived);
    return true;
  }

  /** The text does not show what is held, so a caret that has stayed is meant to go on from there. */
  #notePlace(range?: TextSelection): void {
    const { surface } = this.#pane;
    const editor = surface.activeEditor;
    const { anchor, head } = range ?? editor;
    const [last, lastAnchor, lastHead] = this.#place ?? [];
    if (last?.document === editor.document && lastAnchor!.offset === anchor && lastHead!.offset === head) return;
    const { document: doc } = editor;
    const [, from, to] = (this.#place = [editor, doc.track(anchor, 'push'), doc.track(head, 'push')]);
    const run = (): void =>
      surface.select(Math.min(from.offset, doc.length), Math.min(to.offset, doc.length), doc.partOf?.story);
    this.#held.push({ waits: 0, run });
  }

  #replay(): void {
    if (!this.#held.length || this.#held.some(({ waits }) => waits)) return;
    // The person may have put the caret elsewhere since.
    this.#notePlace();
    const all = this.#held.splice(0);
    this.#place = undefined;
    this.#replaying = true;
    for (const { run } of all) {
      try {
        run();
      } catch (error) {
        reportError(error);
      }
    }
    this.#replaying = false;
  }

  get #surface(): EditableSurface | undefined {
    return this.#pane.surface.story ?? this.#pane.scroller.surface;
  }

  readonly #heard = (event: Event): void => {
    const { host, content, types } = this.#pane;
    const data = event.type === 'paste' && content.writable ? (event as ClipboardEvent).clipboardData : null;
    const isWaiting = !hasPiece(this.#piece) || this.#held.length > 0;
    const surface = this.#surface;
    if (this.#replaying || !(isWaiting || data) || !surface || event.defaultPrevented || isForeign(event)) return;
    if (event.type !== 'drop' && event.type !== 'dragover' && !event.composedPath().includes(surface.content)) return;
    const again = (kits?: Promise<unknown>[], range?: TextSelection): void => {
      const copy = copyOfEvent(event);
      const run = (): void => {
        this.#surface?.flush();
        const passes = this.#surface?.content.dispatchEvent(copy);
        if (passes && copy.type === 'keydown') moveCaret(copy as KeyboardEvent, this.#surface!);
      };
      if (!this.hold(this.#piece, run, kits, range)) return;
      event.preventDefault();
      // The page hears of it once, when it takes effect.
      event.stopPropagation();
    };

    if (event.type === 'keydown') {
      const key = event as KeyboardEvent;
      const isShortcut = (key.ctrlKey || key.metaKey) && bindingFor(host.keymap, key);
      const follows = this.#held.length && MOVES_CARET.test(key.key) && !key.isComposing;
      // Escape and then Tab always leaves, so that code which never comes is no trap.
      const isTab = key.key === 'Tab' && this.#lastKey !== 'Escape' && content.writable && bindingFor(host.keymap, key);
      if (key.key !== 'Shift') this.#lastKey = key.key;
      const { document: doc, head } = this.#pane.surface.activeEditor;
      if (isShortcut || follows || (isTab && takesTab(doc.getParagraphElement(head)))) again();
    } else if (!content.writable) {
      return;
    } else if (event.type === 'paste') {
      const listed = content.document instanceof StyledDocument ? [...(data?.types ?? [])] : [];
      again(listed.map((type) => types.kits.find(type)).filter((kit) => kit instanceof Promise));
    } else if (event.type === 'drop') {
      again();
    } else if (event.type === 'dragover') {
      event.preventDefault();
    } else if (!hasPiece(this.#piece) || event.type === 'beforeinput') {
      this.#typed(event as InputEvent, surface, again);
    }
  };

  #typed(event: InputEvent, surface: EditableSurface, again: (kits?: [], range?: TextSelection) => void): void {
    const { view, editor } = surface;
    const composition = this.#composition;
    const target = (): TextSelection | undefined => {
      const [range] = event.getTargetRanges();
      const anchor = range && view.offsetAt([range.startContainer, range.startOffset]);
      const head = range && view.offsetAt([range.endContainer, range.endOffset]);
      return anchor === undefined || head === undefined ? undefined : { anchor, head };
    };
    if (event.type === 'compositionstart') {
      surface.readSelection();
      view.frozen = view.slotAt(editor.head);
      const resume = pausePieces();
      this.#composition = { end: () => ((view.frozen = undefined), resume()) };
    } else if (event.type === 'compositionend') {
      const { data } = event;
      const insert = (): unknown =>
        this.#pane.surface.activeEditor.perform(data ? 'insert-text' : 'delete-selection', data);
      if (composition?.range) this.hold(this.#piece, insert, [], composition.range);
      // The caret is now where the held text will begin, and must not count as moved.
      if (composition?.range) editor.setSelection(composition.range.anchor, composition.range.head);
      this.#endComposition();
    } else if (event.type === 'input') {
      // The element sends its own, once the document has changed.
      event.stopPropagation();
      this.#isOverwritten = true;
      if (!composition) this.#endComposition();
    } else if (composition) {
      // Android's keyboards begin over the word at the caret.
      composition.range ??= target() ?? editor.selection;
    } else if (!event.isComposing) {
      again([], event.inputType === 'insertReplacementText' ? target() : undefined);
      if (!event.cancelable) view.frozen = view.slotAt(editor.head);
    }
  }

  #endComposition(): void {
    this.#composition?.end();
    this.#composition = undefined;
    if (this.#isOverwritten) this.#pane.surface.rebuild();
    this.#isOverwritten = false;
  }
}
