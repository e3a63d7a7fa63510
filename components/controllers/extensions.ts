// Connects an element's extensions to its editor and its surface, and again whenever either is replaced.
// A part that no extension has is not connected at all, so it costs a key nothing.
import type { ReactiveController } from '@lit/reactive-element';
import type { Actions } from '../../core/commands/action.js';
import { Editor } from '../../core/commands/editor.js';
import type { Extension, NavigationFilter } from '../../core/extensions/extension.js';
import { ExtensionSet } from '../../core/extensions/extension-set.js';
import { EditableSurface } from '../../core/input/editable-surface.js';
import type { Keymap } from '../../core/input/keymap.js';
import type { TextDocument, Transaction } from '../../core/model/text-document.js';
import { hasPiece, needPiece } from '../../core/pieces.js';
import { spanOf, type Span } from '../../core/view/decorations/decoration.js';
import { Decorator } from '../../core/view/decorations/decorator.js';
import { createSheet, swapSheets } from '../../core/view/dom.js';
import { clipboardActions } from '../text-element/clipboard-actions.js';
import { emit } from '../text-element/events.js';
import type { TextElement } from '../text-element/text-element.js';
import type { Controllers } from './controllers.js';

type ElementExtension = Extension<TextElement>;

const TYPING = /^insert(Text|CompositionText|Paragraph|LineBreak)$/;

export class ExtensionsController implements ReactiveController {
  list: readonly ElementExtension[] = [];
  navigationFilter: NavigationFilter | null = null;
  /** Gives the kit's actions as the element offers them to extensions. */
  adapt = (actions: Actions): Actions => actions;

  readonly #controllers: Controllers;
  readonly #attached = new Map<ElementExtension, AbortController>();
  /** The element's own, which come after the page's. */
  readonly #builtIn = new Set<ElementExtension>();
  /** The surfaces of the stories that are shown, and the attachments to the one with the caret. */
  readonly #stories = new Set<EditableSurface>();
  readonly #attachedToStory = new Map<ElementExtension, AbortController>();
  #set = this.#createSet();
  #editor: Editor | undefined;
  #stopReviewing: (() => void) | undefined;
  #sheets: CSSStyleSheet[] = [];

  constructor(controllers: Controllers) {
    const { host, content, surface } = (this.#controllers = controllers);
    host.addController(this);
    content.beforeInstall.add(({ editor }) => editor === this.#editor || this.#attach([]));
    content.afterInstall.add(() => {
      const isFirst = !this.#editor;
      this.#connect(content.editor);
      if (!isFirst) emit(host, 'actionschange', null);
    });
    content.onEdit.add(
      ({ inputType, isComposing }) =>
        TYPING.test(inputType) && !isComposing && this.#set.typed(surface.story?.editor ?? content.editor),
    );
    surface.onShow.add(() => this.#decorate());
  }

  hostConnected(): void {
    this.#attach(this.#set.list);
  }

  hostDisconnected(): void {
    this.#attach([]);
  }

  get keymaps(): Keymap[] {
    return this.#set.keymaps();
  }

  configure(list: readonly ElementExtension[], navigationFilter: NavigationFilter | null): void {
    const isSame = list.length === this.list.length && list.every((each, i) => each === this.list[i]);
    if (isSame && navigationFilter === this.navigationFilter) return;
    [this.list, this.navigationFilter] = [Object.freeze(list), navigationFilter];
    this.#renew();
    emit(this.#controllers.host, 'actionschange', null);
  }

  /** Adds or removes one of the element's own extensions. */
  provide(extension: ElementExtension, wanted = true): void {
    if (wanted === this.#builtIn.has(extension)) return;
    this.#builtIn[wanted ? 'add' : 'delete'](extension);
    this.#renew();
    if (extension.actions && this.#editor) emit(this.#controllers.host, 'actionschange', null);
  }

  /** The kit's actions have become others. */
  refreshActions(): void {
    if (!this.#editor) return;
    this.#connect(this.#editor);
    emit(this.#controllers.host, 'actionschange', null);
  }

  #renew(): void {
    this.#set = this.#createSet();
    if (this.#editor) this.#connect(this.#editor);
    this.#decorate();
  }

  refreshDecorations(): void {
    for (const surface of this.#surfaces) {
      const { view } = surface;
      if (!view.decorator) continue;
      view.decorator.outdated = true;
      // An edit that waits to be painted brings them along.
      if (view.stale) continue;
      if (this.#stories.has(surface)) queueMicrotask(() => view.decorator!.outdated && surface.flush());
      else this.#controllers.surface.repaintSoon();
    }
  }

  get #surfaces(): EditableSurface[] {
    const { current } = this.#controllers.surface;
    return current instanceof EditableSurface ? [current, ...this.#stories] : [];
  }

  /** Gives a story's surface what the body's has, for as long as it lives. */
  addStory(surface: EditableSurface): void {
    this.#stories.add(surface);
    surface.view.signal.addEventListener('abort', () => this.#stories.delete(surface));
    this.#equip(surface.editor);
    this.#addDecorator(surface);
  }

  /** The caret has gone into another story, or back to the body. */
  storyChanged(): void {
    const { story } = this.#controllers.surface;
    this.#attach([], this.#attachedToStory);
    if (story) this.#attach(this.#set.list, this.#attachedToStory, story.editor);
  }

  /** Gives any editor the actions of the body's, and the navigation filters. */
  #equip(editor: Editor): Editor {
    const set = this.#set;
    if (editor !== this.#editor) editor.provideActions(() => this.#editor?.actions ?? {});
    editor.navigate = set.list.some((each) => each.navigationFilter)
      ? (selection) => set.navigate(selection, editor)
      : undefined;
    return editor;
  }

  #createSet(): ExtensionSet<TextElement> {
    const { navigationFilter } = this;
    const list = [...this.list, ...this.#builtIn];
    return new ExtensionSet(navigationFilter ? [...list, { navigationFilter }] : list, (error, extension) => {
      if (emit(this.#controllers.host, 'extensionerror', { error, extension })) reportError(error);
    });
  }

  #connect(editor: Editor): void {
    const { host, content, surface } = this.#controllers;
    const set = this.#set;
    this.#editor = editor;
    const { actions } = content.viewKit;
    editor.provideActions(() => set.actions({ ...clipboardActions(this.#controllers), ...this.adapt(actions) }));
    for (const each of [{ editor }, ...this.#stories]) this.#equip(each.editor);
    this.#stopReviewing?.();
    this.#stopReviewing = set.list.some((each) => each.beforeCommit)
      ? reviewWeakly(editor.document, new WeakRef(this))
      : undefined;
    if (host.isConnected) this.#attach(set.list);
    if (surface.story) this.#attach(set.list, this.#attachedToStory, surface.story.editor);
  }

  review(transaction: Transaction, doc: TextDocument): void {
    const author = transaction.author?.deref();
    // Code may edit a story that is not shown.
    const ofStory = (): Editor =>
      [...this.#stories].find(({ editor }) => editor === author)?.editor ?? this.#equip(new Editor(doc));
    this.#set.review(transaction, doc.partOf ? ofStory() : this.#editor!);
  }

  /** Those that are already attached stay so, since frameworks assign a new array at each render. */
  #attach(wanted: readonly ElementExtension[], attached = this.#attached, given?: Editor): void {
    const { host, content } = this.#controllers;
    for (const [extension, life] of attached) {
      if (wanted.includes(extension)) continue;
      attached.delete(extension);
      life.abort();
    }
    for (const extension of wanted) {
      const editor = given ?? content.editor;
      if (!extension.attach || attached.has(extension)) continue;
      const life = new AbortController();
      attached.set(extension, life);
      const report = (error: unknown): void => this.#set.report(error, extension);
      const detach = this.#set.guard(extension, () => extension.attach?.(host, editor, life.signal, report));
      if (typeof detach === 'function') life.signal.addEventListener('abort', () => this.#set.guard(extension, detach));
    }
  }

  #decorate(): void {
    const { host, surface } = this.#controllers;
    const { current } = surface;
    if (!current) return;
    const root = host.shadowRoot!;
    const { list } = this.#set;
    const sheets = list.flatMap(({ styles }) => (styles ? createSheet(root, styles) : []));
    if (sheets.length || this.#sheets.length) swapSheets(root, this.#sheets, (this.#sheets = sheets));
    for (const each of this.#surfaces) this.#addDecorator(each);
    this.refreshDecorations();
  }

  #addDecorator(surface: EditableSurface): void {
    if (!this.#set.list.some(({ decorations }) => decorations)) return;
    if (!hasPiece('decorations')) return needPiece('decorations', () => this.#decorate(), surface.view.signal);
    surface.view.decorator ??= new Decorator(surface.view, {
      spans: (from, to) => this.#spans(surface.editor, from, to),
      keepSelection(change) {
        surface.readSelection();
        change();
        surface.selection.write();
      },
    });
  }

  #spans(editor: Editor, from: number, to: number): Span[] {
    const spansOf = (extension: ElementExtension): Span[] =>
      Array.from(extension.decorations?.(editor, from, to) ?? [], (each) => spanOf(each, editor.document));
    return this.#set.list.flatMap((extension) => this.#set.guard(extension, () => spansOf(extension)) ?? []);
  }
}

/** A shared document may outlive an element, and must not keep it in memory. The result stops the reviewing. */
function reviewWeakly({ reviewers }: TextDocument, controller: WeakRef<ExtensionsController>): () => void {
  const stop = (): void => void reviewers.delete(review);
  function review(transaction: Transaction, doc: TextDocument): void {
    const alive = controller.deref();
    if (alive) alive.review(transaction, doc);
    else stop();
  }
  reviewers.add(review);
  return stop;
}
