import type { ReactiveController } from '@lit/reactive-element';
import type { EditableSurface } from '../../core/input/editable-surface.js';
import type { DocumentView, ViewHost } from '../../core/view/document-view.js';
import { h, setAttribute } from '../../core/view/dom.js';
import { watchSize } from '../../core/view/resize-watch.js';
import type { ViewContext, ViewFactory } from '../../core/view/view.js';
import {
  lastScrollPosition,
  scrollPositionOf,
  scrollToPosition,
  TOP,
  type ScrollPosition,
} from '../../core/view/viewport/scroll-position.js';
import type { Controllers } from './controllers.js';
import { isDisabled } from './form.js';

export interface Parts {
  frame: HTMLElement;
  scroller: HTMLElement;
  content: HTMLElement;
}

/** The scrolling box of an element that shows its document through views: its nodes, their state, and its position. */
export class ScrollerController implements ReactiveController {
  readonly #controllers: Controllers;
  #parts: Parts | undefined;
  /** The view that was last shown, and where it was last scrolled to: a removed element no longer knows. */
  #scrolled: { view: DocumentView; top: number; left: number } | undefined;
  /** The position to return to when the element is in the page again and has a size. */
  #saved: ScrollPosition | undefined;
  #stopWaiting: (() => void) | undefined;

  constructor(controllers: Controllers) {
    const { host, content, surface } = (this.#controllers = controllers);
    host.addController(this);
    surface.onPaint.add(() => this.#showPlaceholder());
    // A new view of a large document knows no heights, so the same number of pixels would show other text.
    let position: ScrollPosition | undefined;
    surface.beforeRebuild.add(() => (position = this.surface!.view.large ? this.position : undefined));
    surface.afterRebuild.add(() => position?.text && (this.position = position));
    content.keepScroll = () => {
      const kept = this.position;
      return () => kept.top && (this.position = kept);
    };
    const forget = (): void => (this.#saved = this.#scrolled = undefined);
    content.afterInstall.add(forget);
    content.onLoad.add(() => (this.#saved = undefined));
  }

  get surface(): EditableSurface | undefined {
    return this.#controllers.surface.current as EditableSurface | undefined;
  }

  get parts(): Parts {
    if (!this.#parts) {
      const content = h('ek-x-body', { part: 'content' });
      const scroller = h('div', { part: 'viewport' }, h('ek-x-html', {}, content));
      scroller.addEventListener('scroll', () => this.#noteScroll());
      this.#parts = { content, scroller, frame: h('div', { part: 'frame' }, scroller) };
      this.#controllers.host.renderRoot.append(this.#parts.frame);
    }
    return this.#parts;
  }

  get focusTarget(): HTMLElement | undefined {
    return this.#parts?.content;
  }

  /** With `ownDirection`, the document decides the direction of its text, as a whole HTML page does. */
  viewHost(factory: ViewFactory, context: ViewContext, ownDirection = false): ViewHost {
    const { host } = this.#controllers;
    const { scroller, content } = this.parts;
    const given = /^(ltr|rtl)$/.test(host.dir) || (host.dir !== 'auto' && host.matches(':dir(rtl)'));
    return { scroller, content, factory, context, autoDirection: !given && !ownDirection };
  }

  get position(): ScrollPosition {
    return this.#saved ?? (this.surface ? scrollPositionOf(this.surface.view) : TOP);
  }

  set position(position: ScrollPosition) {
    if (!this.surface) return;
    this.#saved = undefined;
    scrollToPosition(this.surface.view, position);
    this.#noteScroll();
  }

  #noteScroll(): void {
    const { scrollTop: top, scrollLeft: left, clientHeight } = this.parts.scroller;
    if (this.surface && clientHeight) this.#scrolled = { view: this.surface.view, top, left };
  }

  hostConnected(): void {
    if (!this.#saved || !this.surface) return;
    const restore = (): void => {
      if (this.#saved && this.parts.scroller.clientHeight) this.position = this.#saved;
      if (!this.#saved) this.#stopWaiting?.();
    };
    this.#stopWaiting = watchSize(this.parts.frame, restore);
    restore();
  }

  hostDisconnected(): void {
    this.#stopWaiting?.();
    const { view, top = 0, left = 0 } = this.#scrolled ?? {};
    if (view && (top || left)) this.#saved ??= lastScrollPosition(view, top, left);
    this.#scrolled = undefined;
  }

  /** `isDocument` makes it a text to read, with headings, links and tables, rather than a field. */
  update(isDocument = false): void {
    const { host, content } = this.#controllers;
    const disabled = isDisabled(host);
    const attributes = {
      // Where only comments may be written, the caret still has to move through the text.
      contenteditable: content.writable,
      tabindex: !disabled && '0',
      role: isDocument ? 'document' : 'textbox',
      'aria-multiline': !isDocument,
      'aria-readonly': !isDocument && (host.readOnly || content.isCommentOnly?.()),
      'aria-required': !isDocument && host.required,
      'aria-placeholder': !isDocument && host.placeholder,
      'aria-disabled': disabled,
    };
    for (const [name, value] of Object.entries(attributes)) setAttribute(this.parts.content, name, value);
    this.#showPlaceholder();
  }

  #showPlaceholder(): void {
    const { host, content } = this.#controllers;
    const doc = content.document;
    const empty =
      !doc.length && !!host.placeholder && doc.root.child(0)?.kind !== 'block' && !this.surface?.view.frozen;
    setAttribute(this.parts.content, 'data-ek-placeholder', empty && host.placeholder);
  }
}
