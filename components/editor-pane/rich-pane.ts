import type { CSSResultGroup, PropertyDeclarations, PropertyValues } from '@lit/reactive-element';
import type { RichEditor } from '../../core/commands/commit.js';
import { replaceSelected } from '../../core/commands/text/typing.js';
import type { Transfer } from '../../core/input/clipboard.js';
import { EditableSurface } from '../../core/input/editable-surface.js';
import { listenForForms, setControlState, type Submission } from '../../core/input/forms.js';
import { listenForLinks, type LinkUse } from '../../core/input/links.js';
import { RichPointer } from '../../core/input/rich-pointer.js';
import { RichTransfer } from '../../core/input/rich-transfer.js';
import type { Surface } from '../../core/input/surface.js';
import type { Readable } from '../../core/loading/input-stream.js';
import { explain, fetchSheet } from '../../core/loading/page-request.js';
import { baseOf, pageOf } from '../../core/model/page.js';
import { genericFamily } from '../../core/markup/rtf-looks.js';
import { offsetOfReference } from '../../core/model/references.js';
import { StyledDocument } from '../../core/model/styled-document.js';
import { isScriptUrl, resolveUrl, schemeOf } from '../../core/model/urls.js';
import { ComponentViews } from '../../core/view/objects/component-views.js';
import { setAttribute } from '../../core/view/dom.js';
import { PageStyles, type LinkedSheet } from '../../core/view/css/page-styles.js';
import type { PaneContext } from '../../core/view/pane-context.js';
import { PlainView } from '../../core/view/plain-view.js';
import { modeOf } from '../../core/view/css/quirks.js';
import { watchSize } from '../../core/view/resize-watch.js';
import { StyledView } from '../../core/view/styled-view.js';
import { flag, manual, setting } from '../text-element/form-control.js';
import { MultilineElement } from '../text-element/multiline-element.js';
import { KitPane } from './kit-pane.js';
import { paneStyles } from './styles.js';

/**
 * Shows a pane's document with its styles, pictures, links, forms and components.
 *
 * @csspart object-outline - The frame around a selected picture.
 * @csspart column-guide - The line that shows while a column's edge is dragged.
 * @csspart resize-handle - The handle that resizes a picture.
 */
export abstract class RichPane extends KitPane {
  /** @internal */
  static override styles: CSSResultGroup = [MultilineElement.styles, paneStyles];
  /** @internal */
  static override properties: PropertyDeclarations = {
    blockRemote: flag('block-remote'),
    getStream: manual,
    uploadImage: setting,
  };

  /**
   * Stops every request that content would cause: pictures, media, style sheets, fonts and frames.
   * @attr block-remote
   */
  declare blockRemote: boolean;

  /** Stores a picture that is pasted, dropped or picked, and gives its address. Without it, pictures become data URLs. */
  declare uploadImage?: (file: File) => string | Promise<string>;

  readonly #components = new ComponentViews(this);
  readonly #sheets = new Map<string, LinkedSheet | undefined>();
  #styles: PageStyles | undefined;
  #pointer: RichPointer | undefined;
  #transfer: Transfer | undefined;
  #reference: string | undefined;

  constructor() {
    super();
    this.blockRemote = false;
    this.addEventListener('caret', () => this.#pointer && queueMicrotask(() => this.#pointer?.update()));
  }

  /**
   * Opens the address of a page, a frame or a style sheet. Replace it to add headers, or to read from somewhere else.
   * It may give a Response, a stream, a Blob, bytes or a string.
   */
  getStream(url: string, request?: RequestInit): Readable | Promise<Readable> {
    return fetch(url, request);
  }

  /** Puts text in place of the selection, or at the caret. */
  override replaceSelection(text: string | null): void {
    const editor = this.editor as RichEditor;
    if (editor.document instanceof StyledDocument) editor.atSelection(() => replaceSelected(editor, text ?? ''));
    else super.replaceSelection(text);
  }

  /** Inserts a picture at the selection, by way of `uploadImage`. */
  async insertImageFile(file: File, { alt = '' }: { alt?: string } = {}): Promise<void> {
    if (!file.type.startsWith('image/')) throw new TypeError(`${file.name} is not a picture.`);
    const { editor } = this;
    const doc = editor.document;
    const [from, to] = [doc.track(editor.selectionStart, 'stay'), doc.track(editor.selectionEnd, 'stay')];
    const src = await (this.uploadImage ?? dataUrlOf)(file);
    if (editor !== this.editor) return;
    // The person may have gone on typing, and keeps their place.
    const moved = editor.selectionStart !== from.offset || editor.selectionEnd !== to.offset;
    const [anchor, head] = [doc.track(editor.anchor, 'push'), doc.track(editor.head, 'push')];
    editor.edit('insert-image', () => {
      if (moved) editor.setSelection(to.offset);
      editor.perform('insert-image', { src, alt });
      if (moved) editor.setSelection(anchor.offset, head.offset);
    });
  }

  /** Scrolls to the element with this id, or the anchor with this name. False if there is none. */
  scrollToReference(reference: string): boolean {
    const doc = this.document;
    const names = [reference, decoded(reference)];
    const offsets = names.map((name) =>
      doc instanceof StyledDocument && name ? offsetOfReference(doc.tree, name) : undefined,
    );
    const index = offsets.findIndex((offset) => offset !== undefined);
    const { surface } = this;
    const { scroller, content } = surface ? this.parts : { scroller: undefined, content: undefined };
    content?.querySelector('[ek-target-place]')?.removeAttribute('ek-target-place');
    if (index < 0 && !/^(top)?$/i.test(reference)) return false;
    // A pane that is not shown yet goes there when it is.
    this.#reference = scroller?.clientHeight ? undefined : reference;
    if (!surface || !scroller?.clientHeight) return true;
    surface.flush();
    const offset = Math.min(offsets[index] ?? 0, doc.length);
    const name = CSS.escape(names[index] ?? '');
    const locate = (): DOMRect => {
      const caret = surface.view.rectAt(offset);
      if (index < 0) return content.parentElement!.getBoundingClientRect();
      const target = content.querySelector(`#${name}, a[name="${name}"]`);
      target?.setAttribute('ek-target-place', '');
      for (let above = target; above; above = above.parentElement)
        if (above.localName === 'details') above.setAttribute('open', '');
      const box = target?.getClientRects()[0];
      if (!box) return caret;
      // Pages keep this much room for a header that stays in view.
      const room = [
        getComputedStyle(target!).scrollMarginTop,
        getComputedStyle(content.parentElement!).scrollPaddingTop,
      ];
      const top = room.reduce((y, length) => y - (length.endsWith('px') ? parseFloat(length) : 0), box.top);
      return new DOMRect(box.left, top, box.width, box.bottom - top);
    };
    // A pane that is as tall as its content is scrolled by the page.
    surface.view.scrollTo(
      locate,
      'start',
      scroller.scrollHeight <= scroller.clientHeight && (index >= 0 || locate().top < 0),
    );
    return true;
  }

  /** @internal What relative addresses resolve against. */
  protected get base(): string {
    return baseOf(this.document, this.baseURI)!;
  }

  /** @internal Settles when the document's style sheets have arrived. */
  protected get stylesReady(): Promise<unknown> | undefined {
    return this.#styles?.ready;
  }

  /** @internal */
  protected override beginLoad(): AbortSignal {
    this.#sheets.clear();
    return super.beginLoad();
  }

  /** @internal */
  protected abstract useLink(use: LinkUse): void;
  /** @internal */
  protected abstract submitForm(submission: Submission): void;

  /** @internal */
  protected override get transfer(): Transfer {
    return (this.#transfer ??= new RichTransfer({
      kits: this.kits,
      kit: () => this.kit,
      insertImageFile: (file) => this.insertImageFile(file),
      report: (diagnostics) => this.report(diagnostics),
    }));
  }

  /** @internal */
  protected override get isDocument(): boolean {
    return this.readOnly && this.document instanceof StyledDocument;
  }

  /** @internal */
  protected override followLinkAt(offset: number): void {
    const [node] = this.surface?.view.pointAt(offset, 1) ?? [];
    const link = (node?.nodeType === 3 ? node.parentElement : (node as Element | undefined))?.closest('a');
    link?.dispatchEvent(new MouseEvent('click', { bubbles: true, cancelable: true, ctrlKey: true }));
  }

  /** @internal */
  protected createSurface(): Surface {
    const { editor, document: doc } = this;
    const { viewFactory } = this.viewKit;
    const { scroller, content } = this.parts;
    const context = this.#context();
    setAttribute(content, 'data-ek-plain', !(doc instanceof StyledDocument));
    if (!(doc instanceof StyledDocument))
      return new EditableSurface(editor, new PlainView(doc, this.viewHost(viewFactory, context)), this.surfaceHost);

    const view = new StyledView(doc, this.viewHost(viewFactory, context, !!pageOf(doc)));
    const { signal } = view;
    editor.defaultDirection = () => (view.host.autoDirection ? 'auto' : content.matches(':dir(rtl)') ? 'rtl' : 'ltr');
    const styles = (this.#styles = new PageStyles(doc, {
      scroller,
      content,
      context,
      fetched: this.#sheets,
      fetchSheet: (url) =>
        fetchSheet((address, request) => this.getStream(address, request), url, signal).catch((error: unknown) => {
          if (!signal.aborted) this.report([{ code: 'sheet-not-loaded', message: explain(error, url).message }]);
          return undefined;
        }),
      onSheets: (styleSheets) => {
        if (styleSheets.some((css) => /white-space[\w-]*\s*:\s*(pre|break)/i.test(css))) this.reread({ styleSheets });
        view.refresh();
      },
    }));
    const surface = new EditableSurface(editor, view, this.surfaceHost);
    const settings = (): string => `${this.base} ${!!pageOf(doc)} ${modeOf(pageOf(doc))}`;
    const shown = settings();
    const changed = (): void => void (settings() !== shown && this.rebuild());
    doc.addEventListener('change', changed, { signal });
    view.beforeRoot = (large) => {
      styles.chunked = large;
      styles.update();
    };
    view.afterPaint.add(() => this.#components.settle());
    let width = 0;
    const stopWatching = watchSize(scroller, (size) => {
      if (size.width !== width) {
        ({ width } = size);
        styles.resize();
        if (view.large) view.refresh();
        view.realignTabs();
        this.#pointer?.update();
      }
      if (this.#reference !== undefined) this.scrollToReference(this.#reference);
    });
    this.#pointer = new RichPointer(surface);
    listenForLinks(surface, (use) => this.useLink(use));
    listenForForms(surface, (submission) => this.submitForm(submission));
    signal.addEventListener('abort', () => {
      stopWatching();
      styles.destroy();
      this.#styles = this.#pointer = undefined;
      queueMicrotask(() => this.#components.settle());
    });
    return surface;
  }

  #context(): PaneContext {
    const { blockRemote, base: documentBase } = this;
    return {
      blockRemote,
      base: documentBase,
      mode: modeOf(pageOf(this.document)),
      resolveResource: (url, base = documentBase, use) => {
        const absolute = url.trim() ? resolveUrl(url, base) : null;
        if (!absolute || isScriptUrl(absolute, use ? 'link' : 'media')) return null;
        return blockRemote && !/^(data|blob)$/.test(schemeOf(absolute)) ? null : absolute;
      },
      genericFamily: (family) => genericFamily(this.document, family),
      createComponentView: (component) => this.#components.create(component),
      setControlState: (dom, state) => setControlState(this.surface!.view, dom, state),
    };
  }

  /** @internal */
  protected override update(changed: PropertyValues): void {
    super.update(changed);
    if (changed.has('blockRemote') && this.surface) this.rebuild();
  }
}

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

function dataUrlOf(file: File): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result as string);
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(file);
  });
}
