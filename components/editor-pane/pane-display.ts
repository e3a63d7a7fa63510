import type { ReactiveController } from '@lit/reactive-element';
import type { Action } from '../../core/commands/action.js';
import type { Editor } from '../../core/commands/editor.js';
import { plainTransfer, type Transfer } from '../../core/input/clipboard.js';
import { EditableSurface } from '../../core/input/editable-surface.js';
import { listenForForms, setControlState } from '../../core/input/forms.js';
import { listenForLinks } from '../../core/input/links.js';
import { RichPointer } from '../../core/input/rich-pointer.js';
import { RichTransfer } from '../../core/input/rich-transfer.js';
import type { SurfaceHost } from '../../core/input/surface.js';
import { explain, fetchSheet } from '../../core/loading/document-request.js';
import { genericFamily } from '../../core/model/formats.js';
import { baseOf, outerMarkupOf } from '../../core/model/outer-markup.js';
import { StyledDocument } from '../../core/model/styled-document.js';
import type { TextSelection } from '../../core/model/text-document.js';
import { isScriptUrl, resolveUrl, schemeOf } from '../../core/model/urls.js';
import { DocumentStyles, type LinkedSheet } from '../../core/view/css/document-styles.js';
import { modeOf } from '../../core/markup/quirks.js';
import { hasPiece, loadPiece, needPiece, whenPiece, type Piece } from '../../core/pieces.js';
import type { DocumentView, ViewHost } from '../../core/view/document-view.js';
import { setAttribute } from '../../core/view/dom.js';
import { ComponentViews } from '../../core/view/objects/component-views.js';
import type { PaneContext } from '../../core/view/pane-context.js';
import { PlainView } from '../../core/view/plain-view.js';
import { watchSize } from '../../core/view/resize-watch.js';
import { StyledView } from '../../core/view/styled-view.js';
import type { PaneControllers } from '../controllers/pane-controllers.js';
import type { Display } from '../controllers/surface.js';
import { PART_LABELS } from '../parts/labels.js';
import { listenForParts } from '../parts/part-input.js';
import type { StoryView } from '../parts/story-view.js';
import { textBoxView } from '../parts/text-box-view.js';
import { findReference, scrollToReference, TARGET_ATTRIBUTE } from './references.js';

/** Shows a pane's document with its styles, pictures, links, forms and components. */
export class PaneDisplay implements Display, ReactiveController {
  readonly #pane: PaneControllers;
  readonly #sheets = new Map<string, LinkedSheet | undefined>();
  /** The outlines of selected objects, one for each editable area. */
  readonly #pointers = new Set<RichPointer>();
  /** The pieces that views have wanted, each until it has come or its fetch has failed. */
  #wanted: Map<Piece, Promise<unknown>> | undefined;
  #components: ComponentViews | undefined;
  #styles: DocumentStyles | undefined;
  #transfer: Transfer | undefined;
  /** What `blockRemote` was when the view was made. */
  #blocked = false;
  /** The fragment to scroll to once the pane has a size. */
  #fragment: string | undefined;

  constructor(pane: PaneControllers) {
    const { host, content } = (this.#pane = pane);
    host.addController(this);
    host.addEventListener('caret', () => this.#pointers.size && queueMicrotask(() => this.#updatePointers()));
    content.onLoadStart.add(() => this.#sheets.clear());
  }

  hostUpdated(): void {
    if (this.#pane.host.blockRemote !== this.#blocked) this.#pane.surface.rebuild();
  }

  get focusTarget(): HTMLElement | undefined {
    return this.#pane.scroller.focusTarget;
  }

  get title(): string | undefined {
    return this.#pane.content.document.getProperty('title') as string | undefined;
  }

  get transfer(): Transfer {
    const { host, content, types } = this.#pane;
    if (!hasPiece('copying') && !(content.document instanceof StyledDocument)) return plainTransfer;
    return (this.#transfer ??= new RichTransfer({
      kits: types.kits,
      kit: () => content.kit,
      filter: (given) => this.#pane.scripts.filter(given),
      base: () => this.base,
      insertImageFile: (file) => host.insertImageFile(file),
      uploads: () => (host.uploadImage ? (upload) => this.#pane.writing.uploads.start(upload) : undefined),
      report: (diagnostics) => content.report(diagnostics),
    }));
  }

  /** What relative addresses resolve against. */
  get base(): string {
    return baseOf(this.#pane.content.document, this.#pane.host.baseURI)!;
  }

  /** Settles when the document's style sheets have arrived. */
  get stylesReady(): Promise<unknown> | undefined {
    return this.piecesReady?.then(() => this.#styles?.ready) ?? this.#styles?.ready;
  }

  /** Settles when the views have the code that they want, or its fetch has failed. */
  get piecesReady(): Promise<unknown> | undefined {
    return this.#wanted && Promise.all(this.#wanted.values());
  }

  #wantPiece(piece: Piece): boolean {
    if (hasPiece(piece)) return true;
    if (!(this.#wanted ??= new Map()).has(piece)) {
      needPiece(piece, () => this.#pane.surface.rebuild());
      // The loader reports a failure, and tries again.
      this.#wanted.set(
        piece,
        loadPiece(piece).catch(() => {}),
      );
    }
    return false;
  }

  update(): void {
    const { host, content, scroller } = this.#pane;
    scroller.update(host.readOnly && content.document instanceof StyledDocument);
  }

  holdAction(action: Action | undefined, perform: () => unknown): boolean {
    return !!this.#pane.early?.holdAction(action, perform);
  }

  followLinkAt(offset: number): void {
    const [node] = this.#pane.scroller.surface?.view.pointAt(offset, 1) ?? [];
    const link = (node?.nodeType === 3 ? node.parentElement : (node as Element | undefined))?.closest('a');
    link?.dispatchEvent(new MouseEvent('click', { bubbles: true, cancelable: true, ctrlKey: true }));
  }

  selectInStory(id: string, selection: TextSelection, focus?: boolean): void {
    this.#pane.stories.open(id, selection, focus);
  }

  /** False if the fragment names nothing. */
  scrollToFragment(fragment: string): boolean {
    const { content, scroller } = this.#pane;
    const { surface } = scroller;
    const reference = findReference(content.document, fragment);
    surface?.view.host.content.querySelector(`[${TARGET_ATTRIBUTE}]`)?.removeAttribute(TARGET_ATTRIBUTE);
    if (!reference) return false;
    const shown = surface?.view.host.scroller.clientHeight;
    this.#fragment = shown ? undefined : fragment;
    if (shown) {
      surface.flush();
      scrollToReference(surface.view, reference);
    }
    return true;
  }

  createSurface(editor: Editor, surfaceHost: SurfaceHost): EditableSurface {
    const { host, content, scroller } = this.#pane;
    const doc = editor.document;
    const { viewFactory } = content.viewKit;
    const styled = doc instanceof StyledDocument;
    const context = this.contextFor(() => surface.view);
    const viewHost = scroller.viewHost(viewFactory, context, styled && !!outerMarkupOf(doc));
    this.#blocked = host.blockRemote;
    setAttribute(viewHost.content, 'data-ek-plain', !styled);
    const surface: EditableSurface = styled
      ? this.createArea(editor, viewHost, surfaceHost)
      : new EditableSurface(editor, new PlainView(doc, viewHost), surfaceHost);
    if (styled) this.#styleBody(surface.view as StyledView);
    this.#pane.pages.attach(surface);
    return surface;
  }

  /** Makes any element in the pane an editable area for the styled document of `editor`. The body is one such area. */
  createArea(editor: Editor, viewHost: ViewHost, surfaceHost: SurfaceHost): EditableSurface {
    const doc = editor.document as StyledDocument;
    const view = new StyledView(doc, viewHost);
    const surface = new EditableSurface(editor, view, surfaceHost);
    const { signal } = view;
    const addPointer = (): void => {
      const pointer = new RichPointer(surface);
      this.#pointers.add(pointer);
      signal.addEventListener('abort', () => this.#pointers.delete(pointer));
    };
    editor.defaultDirection = () =>
      viewHost.autoDirection ? 'auto' : viewHost.content.matches(':dir(rtl)') ? 'rtl' : 'ltr';
    view.afterPaint.add(() => this.#components?.settle());
    surface.whenUsed(() => {
      whenPiece('editing', addPointer, signal);
      listenForLinks(surface, (use) => needPiece('links', () => this.#pane.links.use(use, doc), signal));
      whenPiece('parts', () => listenForParts(surface, this.#pane.stories), signal);
      whenPiece('forms', () => listenForForms(surface, (submission) => this.#pane.links.submit(submission)), signal);
    });
    signal.addEventListener('abort', () => this.#components && queueMicrotask(() => this.#components!.settle()));
    return surface;
  }

  /** What the views of one area need from the pane. `view` gives the area's view, once that has been made, and `around` its story's. */
  contextFor(view: () => DocumentView, around?: StoryView): PaneContext {
    const { host, content } = this.#pane;
    const { blockRemote } = host;
    const documentBase = this.base;
    return this.#pane.pages.context({
      blockRemote,
      base: documentBase,
      styleSheet: content.kit.styleSheet,
      mode: modeOf(outerMarkupOf(content.document)),
      resolveResource: (url, base = documentBase, use) => {
        const absolute = url.trim() ? resolveUrl(url, base) : null;
        if (!absolute || isScriptUrl(absolute, use ? 'link' : 'media')) return null;
        return blockRemote && !/^(data|blob)$/.test(schemeOf(absolute)) ? null : absolute;
      },
      wantPiece: (piece) => this.#wantPiece(piece),
      genericFamily: (family) => genericFamily(content.document, family),
      createComponentView: (component) => (this.#components ??= new ComponentViews(host)).create(component),
      createStoryView: ({ noteRef, textBox }) => {
        const { stories } = this.#pane;
        return noteRef ? stories.references.createView(noteRef) : textBoxView(stories, textBox!, around);
      },
      label: (name) => host.partLabels?.[name] ?? PART_LABELS[name],
      setControlState: (dom, state) => setControlState(view(), dom, state),
    });
  }

  /** Applies the document's style sheets for as long as `view` lives, and follows its settings and the pane's width. */
  #styleBody(view: StyledView): void {
    const { host, content, surface } = this.#pane;
    const { doc, signal, context } = view;
    const styles = (this.#styles = new DocumentStyles(doc, {
      scroller: view.host.scroller,
      content: view.host.content,
      context,
      fetched: this.#sheets,
      fetchSheet: (url, environment) =>
        fetchSheet((address, request) => host.getStream(address, request), url, signal, environment).catch(
          (error: unknown) => {
            if (!signal.aborted) content.report([{ code: 'sheet-not-loaded', message: explain(error, url).message }]);
            return undefined;
          },
        ),
      onSheets: (styleSheets) => {
        if (styleSheets.some((css) => /white-space[\w-]*\s*:\s*(pre|break)/i.test(css))) {
          surface.current?.readSelection();
          content.reread({ styleSheets });
        }
        view.refresh();
      },
    }));
    const settings = (): string => `${this.base} ${!!outerMarkupOf(doc)} ${modeOf(outerMarkupOf(doc))}`;
    const shown = settings();
    doc.addEventListener('change', () => settings() !== shown && surface.rebuild(), { signal });
    view.beforeRoot = (large) => {
      if (outerMarkupOf(doc)?.frameset) this.#wantPiece('navigation');
      styles.chunked = large;
      styles.update();
    };
    let width = 0;
    const stopWatching = watchSize(view.host.scroller, (size) => {
      if (size.width !== width) {
        ({ width } = size);
        styles.resize();
        if (view.large) view.refresh();
        view.realignTabs();
        this.#updatePointers();
      }
      if (this.#fragment !== undefined) host.scrollToReference(this.#fragment);
    });
    signal.addEventListener('abort', () => {
      stopWatching();
      styles.destroy();
      this.#styles = undefined;
    });
  }

  #updatePointers(): void {
    for (const pointer of this.#pointers) pointer.update();
  }
}
