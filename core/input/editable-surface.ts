// The surface of the elements with several lines. The document is the only truth: edits are painted in a microtask,
// and every listener for a person's input first brings the editor up to date with the DOM and its selection.
import type { Editor } from '../commands/editor.js';
import type { Transaction } from '../model/text-document.js';
import { whenPiece } from '../pieces.js';
import type { DocumentView } from '../view/document-view.js';
import { isElementNode, isText } from '../view/dom.js';
import type { HighlightCanvas } from '../view/highlighter.js';
import { watchSize } from '../view/resize-watch.js';
import type { InputContext } from './input-context.js';
import { beforeInputSender } from './input-events.js';
import { listenForKeys } from './keyboard.js';
import { ReadBack } from './read-back.js';
import { SelectionSync } from './selection-sync.js';
import { byDefault, isForeign, type Surface, type SurfaceHost } from './surface.js';
import { listenForTextInput } from './text-input.js';
import { listenForTransfers } from './transfer-events.js';

/** A page can cancel these, as it can on a textarea. */
const CANCELABLE = /^(beforeinput|cut|copy|paste)$/;

/** What a person's input, or a test's imitation of it, can begin with. */
const FIRST_EVENTS =
  'focus pointerover pointerdown pointermove mouseover mousedown click keydown beforeinput input change copy paste dragover drop'.split(
    ' ',
  );

/** A surface on a `contenteditable` element. */
export class EditableSurface implements Surface, InputContext {
  readonly selection: SelectionSync;
  /** It is made when the code for typing is here. */
  readBack!: ReadBack;
  /** What waits for the first use. */
  #due: (() => unknown)[] | undefined = [];
  #scheduled = false;
  #appending = false;
  #pressing = false;
  #atEnd = true;
  /** Present while a log that was added to while hidden waits to be shown. */
  #stopWaiting: (() => void) | undefined;

  constructor(
    readonly editor: Editor,
    readonly view: DocumentView,
    readonly host: SurfaceHost,
  ) {
    const { content, scroller } = view.host;
    const { signal, doc } = view;
    this.selection = new SelectionSync(editor, view);
    // Whether a touch waits for a listener that may cancel it is decided before any event is sent.
    if (this.selection.focused || editor.anchor !== editor.head || navigator.maxTouchPoints) this.#due = undefined;
    else for (const type of FIRST_EVENTS) scroller.addEventListener(type, this.#use, true);
    view.pinned = () => [editor.anchor, editor.head, 0, doc.length];
    view.beforeSync = () => {
      this.readSelection();
      if (this.#appending) this.#noteEnd();
    };
    view.afterSync = () => {
      if (this.#appending && this.#atEnd) this.#follow();
      this.selection.unpainted = [];
      this.selection.modelMoved();
      this.#schedule();
    };
    view.afterLayout.add(host.painted);
    doc.observers.add(this.#documentChanged);

    editor.onBeforeEdit = beforeInputSender((content.getRootNode() as ShadowRoot).host);
    editor.view = this;
    editor.isHiddenByStyle = (offset) => this.#isHiddenByStyle(offset);
    const [typing, copying] = 'tree' in doc ? ['editing', 'copying'] : ['input', 'input'];
    this.on(scroller, 'scroll', () => this.#noteEnd());
    // Other scripts write into the DOM of an element that nobody has touched, too.
    whenPiece(typing, () => (this.readBack = new ReadBack(editor, view, () => this.flush(true))), signal);
    this.whenUsed(() => {
      this.#listen();
      whenPiece(typing, () => listenForTextInput(this), signal);
      whenPiece(copying, () => (listenForKeys(this), listenForTransfers(this)), signal);
    });
  }

  /**
   * Runs `work` when the first event is on its way down to the text, in time for new listeners to hear it, or at once if
   * that is past. A surface has some seventy listeners, and most elements on a page are never touched.
   */
  whenUsed(work: () => unknown): void {
    if (this.#due) this.#due.push(work);
    else work();
  }

  readonly #use = (): void => {
    const due = this.#due;
    if (!due) return;
    this.#due = undefined;
    for (const type of FIRST_EVENTS) this.view.host.scroller.removeEventListener(type, this.#use, true);
    for (const work of due) work();
  };

  #listen(): void {
    const { content, scroller } = this.view.host;
    const { signal } = this.view;
    content.ownerDocument.addEventListener('selectionchange', () => this.readSelection(), { signal });
    this.on(scroller, 'mousedown', (event) => this.#press(event));
    this.on(content, 'focus', () => {
      // Browsers put the caret at the start, and Firefox hides it after a move from one editor to another.
      if (this.#pressing) return;
      this.selection.modelMoved();
      this.flush(true);
    });
    // Firefox lets anything that scrolls take the focus.
    this.on(scroller, 'focus', () => content.focus({ preventScroll: true }));
  }

  on<Type extends keyof HTMLElementEventMap>(
    target: HTMLElement,
    type: Type,
    listener: (event: HTMLElementEventMap[Type]) => unknown,
  ): void {
    // A story that is shown within the text, or beside it, has a surface of its own.
    target.addEventListener(type, (event) => (event.target as Element).localName === 'ek-story' || listener(event), {
      signal: this.view.signal,
    });
  }

  onOwn<Type extends keyof HTMLElementEventMap>(
    target: HTMLElement,
    type: Type,
    listener: (event: HTMLElementEventMap[Type]) => unknown,
  ): void {
    this.on(target, type, (event) => {
      if (event.defaultPrevented || isForeign(event)) return;
      const act = (): void => {
        if (this.view.signal.aborted) return;
        this.readBack?.check();
        this.readSelection();
        listener(event);
      };
      if (CANCELABLE.test(type)) byDefault(event, act);
      else act();
    });
  }

  get content(): HTMLElement {
    return this.view.host.content;
  }

  get canvas(): HighlightCanvas {
    const { view } = this;
    return {
      root: view.host.content.getRootNode() as ShadowRoot,
      shown: view.viewport.shown,
      rangeOf: (from, to) => view.rangeOf(from, to),
    };
  }

  get complete(): boolean {
    return !this.view.large || this.view.viewport.complete;
  }

  readSelection(): void {
    if (this.selection.focused) this.selection.read();
  }

  selectionMoved(): void {
    // Selected cells are marked even without the focus.
    if (this.editor.anchor !== this.editor.head) this.#use();
    if (this.selection.modelMoved()) this.#schedule();
    else this.view.viewport.settleWhenIdle();
  }

  /** Runs an edit that adds to the end. It is drawn with the next frame, and the view follows the end if it was there. */
  append(edit: () => void): void {
    if (!this.#scheduled) requestAnimationFrame(() => this.#appending && this.flush());
    this.#scheduled = this.#appending = true;
    edit();
  }

  /** A hidden log has no scroll position, so the last that it had counts. */
  #noteEnd(): void {
    const { scrollTop, clientHeight, scrollHeight } = this.view.host.scroller;
    if (clientHeight && !this.#stopWaiting) this.#atEnd = scrollTop + clientHeight >= scrollHeight - 4;
  }

  #follow(): void {
    const { scroller, content } = this.view.host;
    if (scroller.clientHeight) {
      this.#stopWaiting?.();
      this.#stopWaiting = undefined;
      scroller.scrollTop = scroller.scrollHeight;
    } else this.#stopWaiting ??= watchSize(content, () => this.#follow());
  }

  flush(rewriteSelection = false): void {
    const { view } = this;
    if (view.signal.aborted) return;
    this.#scheduled = true;
    const before = view.root?.source;
    const edited = view.sync();
    this.#scheduled = this.#appending = false;
    this.selection.write(edited || rewriteSelection);
    // A key within a paragraph brings no chunk near, and asking where they all are would cost more than the edit.
    const { length, lines } = view.root.source;
    const typed =
      edited && before?.lines === lines && Math.abs(before.length - length) === 1 && !view.viewport.unsettled;
    if (typed) view.laidOut();
    else view.refresh();
  }

  reveal(offset: number, outer: boolean): void {
    this.flush();
    if (!this.view.frozen) this.view.reveal(offset, outer);
  }

  rectAt(offset: number): DOMRect {
    if (this.#scheduled) this.flush();
    return this.view.rectAt(offset);
  }

  elementAt(offset: number): Element {
    if (this.#scheduled) this.flush();
    const [node, index] = this.view.pointAt(offset, 1, true);
    const object = node.childNodes[index];
    return isElementNode(object) ? object : isElementNode(node) ? node : node.parentElement!;
  }

  offsetAtPoint(x: number, y: number): number {
    return this.view.offsetAtPoint(x, y);
  }

  destroy(): void {
    this.#due &&= [];
    this.#use();
    this.view.doc.observers.delete(this.#documentChanged);
    this.#stopWaiting?.();
    this.editor.view = undefined;
    this.view.destroy();
  }

  #isHiddenByStyle(offset: number): boolean {
    const { view } = this;
    if (view.stale || view.signal.aborted) return false;
    const holder = view.holderOf(view.slotAt(offset));
    const [node] = view.pointAt(offset, 1);
    for (
      let inline = isText(node) ? node.parentElement : null;
      inline && inline !== holder;
      inline = inline.parentElement
    ) {
      const { display, visibility } = getComputedStyle(inline);
      if (display === 'none' || visibility !== getComputedStyle(holder).visibility) return true;
    }
    return false;
  }

  #schedule(): void {
    if (this.#scheduled) return;
    this.#scheduled = true;
    queueMicrotask(() => this.#scheduled && this.flush());
  }

  readonly #documentChanged = ({ changes, loaded }: Transaction): void => {
    if (this.view.stale) for (const change of changes) this.selection.unpainted.push(change);
    if (loaded) this.#scheduled = this.#appending = false;
    this.readBack?.documentChanged(changes, loaded);
    this.#schedule();
  };

  #press(event: MouseEvent): void {
    const { view, editor } = this;
    const { content, scroller } = view.host;
    if (this.#scheduled) this.flush();
    // A press on the scroll bar leaves the selection alone.
    if (event.target === scroller) return;
    if (event.shiftKey && !this.selection.focused) content.focus({ preventScroll: true });
    if (event.shiftKey && !event.button && view.large) {
      this.readSelection();
      const [from, to] = view.viewport.shown;
      // The browser would move the selection's fixed end out of text that is not laid out.
      if (editor.anchor < from || editor.anchor > to) {
        event.preventDefault();
        return editor.setSelection(editor.anchor, view.offsetAtPoint(event.clientX, event.clientY));
      }
    }
    this.#pressing = true;
    this.selection.yieldToPointer();
    setTimeout(() => (this.#pressing = false));
    if (event.target === content.parentElement && !editor.readOnly) {
      // The page's margin is outside the editable element.
      event.preventDefault();
      content.focus({ preventScroll: true });
      const box = content.getBoundingClientRect();
      const x = Math.max(box.left + 1, Math.min(event.clientX, box.right - 1));
      editor.setSelection(event.clientY > box.bottom ? view.doc.length : view.offsetAtPoint(x, event.clientY));
    } else if (event.detail === 3) {
      // A triple click reaches into the next paragraph, which typing would then pull up.
      const trim = (): void => {
        this.readSelection();
        const { selectionStart: start, selectionEnd: end } = editor;
        if (end > start && view.doc.getText(end - 1, 1) === '\n') editor.setSelection(start, end - 1);
      };
      content.addEventListener('mouseup', trim, { once: true, signal: view.signal });
    }
  }
}
