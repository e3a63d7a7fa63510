import type { CSSResultGroup, PropertyDeclarations } from '@lit/reactive-element';
import type { EditableSurface } from '../../core/input/editable-surface.js';
import { bindingFor } from '../../core/input/keymap.js';
import type { ViewHost } from '../../core/view/document-view.js';
import { h, setAttribute } from '../../core/view/dom.js';
import type { ViewContext, ViewFactory } from '../../core/view/view.js';
import { FIND_LABELS, FindBar, type FindLabels } from './find-bar.js';
import { setting } from './form-control.js';
import { editableStyles, elementStyles } from './styles.js';
import { TextElement } from './text-element.js';

interface Parts {
  frame: HTMLElement;
  scroller: HTMLElement;
  content: HTMLElement;
}

/**
 * A text element that shows its document through views.
 *
 * @csspart viewport - The element that scrolls.
 * @csspart find-bar - The bar for finding and replacing.
 * @csspart replace - The find bar's field and buttons for replacing.
 */
export abstract class MultilineElement extends TextElement {
  /** @internal */
  static override styles: CSSResultGroup = [elementStyles, editableStyles];
  /** @internal */
  static override properties: PropertyDeclarations = { findLabels: setting };

  /** Words to use in the find bar in place of the English ones. */
  declare findLabels?: Partial<FindLabels>;

  /** @internal */
  declare protected surface: EditableSurface | undefined;
  #parts: Parts | undefined;
  #findBar: FindBar | undefined;

  constructor() {
    super();
    this.addEventListener('keydown', (event) => {
      // While all of the text is in the DOM, the browser's own find serves.
      const ours = this.#findBar || this.surface?.complete === false;
      if (!ours || event.defaultPrevented || !bindingFor({ 'Mod+F': 'find' }, event)) return;
      event.preventDefault();
      this.openFind();
    });
  }

  /** Opens the bar for finding and replacing, with this query or else the selected words. */
  openFind(query?: string): void {
    if (!this.surface) return;
    const { editor } = this;
    const host = {
      editor: () => this.editor,
      highlighter: this.highlighter,
      reveal: (offset: number) => this.surface?.reveal(offset, true),
      repaint: () => this.repaintSoon(),
      close: () => (this.closeFind(), this.focus()),
    };
    const selected = editor.selectionEnd - editor.selectionStart < 200 ? this.getSelectedText() : null;
    if (!this.#findBar) {
      this.#findBar = new FindBar(host, { ...FIND_LABELS, ...this.findLabels });
      // After the text in the tree, so that the element's focus still goes to the text; before it on the screen.
      this.parts.frame.append(this.#findBar.element);
    }
    this.#findBar.focus(query ?? (selected && !selected.includes('\n') ? selected : undefined));
  }

  /** Closes the find bar. */
  closeFind(): void {
    this.#findBar?.remove();
    this.#findBar = undefined;
  }

  /** @internal */
  protected get parts(): Parts {
    if (!this.#parts) {
      const content = h('ek-x-body', { part: 'content' });
      const scroller = h('div', { part: 'viewport' }, h('ek-x-html', {}, content));
      this.#parts = { content, scroller, frame: h('div', { part: 'frame' }, scroller) };
      this.renderRoot.append(this.#parts.frame);
    }
    return this.#parts;
  }

  /** @internal */
  protected get focusTarget(): HTMLElement | undefined {
    return this.#parts?.content;
  }

  /** @internal */
  protected viewHost(factory: ViewFactory, context: ViewContext, page = false): ViewHost {
    const { scroller, content } = this.parts;
    const given = /^(ltr|rtl)$/.test(this.dir) || (this.dir !== 'auto' && this.matches(':dir(rtl)'));
    return { scroller, content, factory, context, autoDirection: !given && !page };
  }

  /** @internal */
  protected override rebuild(): void {
    // The new view knows no heights, so the same scroll position would show other text.
    const old = this.surface?.view;
    const box = old?.large && old.host.scroller.scrollTop && old.host.scroller.getBoundingClientRect();
    const top = box && old.offsetAtPoint(box.left + box.width / 2, box.top + 1);
    super.rebuild();
    if (top) this.surface!.view.scrollTo(() => this.surface!.rectAt(top), 'start', false);
  }

  /** @internal Whether it is a page to read, with headings, links and tables, rather than a field. */
  protected get isDocument(): boolean {
    return false;
  }

  /** @internal */
  protected override updateState(): void {
    const { content } = this.parts;
    const { isEditable, isDisabled, isDocument } = this;
    const attributes = {
      contenteditable: isEditable,
      tabindex: !isDisabled && '0',
      role: isDocument ? 'document' : 'textbox',
      'aria-multiline': !isDocument,
      'aria-readonly': !isDocument && this.readOnly,
      'aria-required': !isDocument && this.required,
      'aria-placeholder': !isDocument && this.placeholder,
      'aria-disabled': isDisabled,
    };
    for (const [name, value] of Object.entries(attributes)) setAttribute(content, name, value);
    super.updateState();
    this.#showPlaceholder();
    if (this.#findBar) this.repaintSoon();
  }

  /** @internal */
  protected override painted(): void {
    super.painted();
    this.#showPlaceholder();
  }

  #showPlaceholder(): void {
    const { length, root } = this.document;
    const empty = !length && !!this.placeholder && root.child(0)?.kind !== 'block' && !this.surface?.view.frozen;
    setAttribute(this.parts.content, 'data-ek-placeholder', empty && this.placeholder);
  }
}
