// Keeps the views of a pane's stories, and knows which of them has the caret. That one is active until the body or
// another story gets the focus, so that a toolbar which takes the focus still works on it.
import type { ReactiveController } from '@lit/reactive-element';
import type { EditableSurface } from '../../core/input/editable-surface.js';
import { isTyping, type Step } from '../../core/model/steps.js';
import { referenceTo, storiesInUse } from '../../core/model/stories.js';
import type { Story } from '../../core/model/story.js';
import { StyledDocument } from '../../core/model/styled-document.js';
import type { TextSelection } from '../../core/model/text-document.js';
import { windowOf } from '../../core/view/dom.js';
import { FlowParts } from '../parts/flow-parts.js';
import { PART_LABELS, type PartLabels } from '../parts/labels.js';
import { NoteReferences } from '../parts/note-references.js';
import { StoryView, type StoryViewOptions } from '../parts/story-view.js';
import { emit } from '../text-element/events.js';
import { isDisabled } from './form.js';
import { Hook } from './hook.js';
import type { PaneControllers } from './pane-controllers.js';

/** Up to this many stories have their views wherever they are, so that an ordinary document is complete at once. */
const ALWAYS_MOUNTED = 32;

export class StoriesController implements ReactiveController {
  /** The view that actions work on. Undefined for the body. */
  active: StoryView | undefined;
  readonly mounted = new Set<StoryView>();
  readonly references = new NoteReferences(this);
  /** Puts notes, headers and footers around the body. */
  readonly flow: FlowParts;
  /** The caret is to go into a story that has no editable view. A listener may make one; otherwise `flow` does. */
  readonly onOpen = new Hook<[story: Story]>();
  /** Stories, or references to them, may have come, gone or moved. */
  readonly onRestructure = new Hook();
  /** The ids of the stories from top to bottom, with undefined for the body, where that is not the flow's order. */
  order: (() => (string | undefined)[]) | undefined;
  /** Whether a person may edit a story. */
  isEditable = (_story: Story): boolean => this.#pane.content.editable;

  readonly #pane: PaneControllers;
  readonly #views = new Map<Element, StoryView>();
  #nearness: IntersectionObserver | undefined;
  #sheets: CSSStyleSheet[] = [];
  #outdated = false;
  #pending: (() => void) | undefined;

  constructor(pane: PaneControllers) {
    const { host, content, surface } = (this.#pane = pane);
    this.flow = new FlowParts(pane);
    host.addController(this);
    surface.whenShown(() => this.#show(pane.scroller.surface!));
    surface.onPaint.add(() => this.#painted());
    content.onSelect.add(() => this.active && this.#moveTo(undefined, this.active.focused));
    content.onLoad.add(() => this.flow.forget());
    content.onEdit.add(() => this.#openPending());
  }

  /** Undefined for plain text. */
  get document(): StyledDocument | undefined {
    const doc = this.#pane.content.document;
    return doc instanceof StyledDocument ? doc : undefined;
  }

  get labels(): PartLabels {
    const { partLabels } = this.#pane.host;
    return partLabels ? { ...PART_LABELS, ...partLabels } : PART_LABELS;
  }

  /** Whether the Tab key stops at references. With a caret in the text it need not. */
  get tabsToReferences(): boolean {
    return !this.#pane.content.editable && !isDisabled(this.#pane.host);
  }

  hostUpdated(): void {
    for (const view of this.mounted) view.update();
    this.references.update();
  }

  holds(story: Story): boolean {
    return this.document?.getStory(story.id) === story;
  }

  createView(story: Story, options: StoryViewOptions = {}, around?: StoryView): StoryView {
    const view = new StoryView(this.#pane, story, { ...options }, around);
    this.#views.set(view.element, view);
    (this.#nearness ??= this.#watchNearness()).observe(view.element);
    if (this.mounted.size < ALWAYS_MOUNTED) view.mount();
    this.#mountForPrint();
    view.showText();
    return view;
  }

  viewOf(element: Element): StoryView | undefined {
    return this.#views.get(element);
  }

  #watchNearness(): IntersectionObserver {
    const margins = { rootMargin: '100% 0px', scrollMargin: '100% 0px' };
    return new (windowOf(this.#pane.host).IntersectionObserver)((entries) => {
      for (const { target, isIntersecting } of entries) {
        const view = this.#views.get(target);
        if (isIntersecting) view?.mount();
        else if (view?.surface && this.mounted.size > ALWAYS_MOUNTED && view !== this.active && !view.focused)
          view.unmount();
      }
    }, margins);
  }

  remove(view: StoryView): void {
    this.#views.delete(view.element);
    this.#nearness?.unobserve(view.element);
    if (view === this.active) this.#moveTo(undefined, view.focused);
  }

  activate(view: StoryView | undefined): void {
    if (view === this.active) return;
    this.active = view;
    this.#pane.surface.story = view?.surface;
    this.#pane.shared.extensions.storyChanged();
    this.tellCaret();
  }

  /** `dot` and `mark` are the body's, as they always are. */
  tellCaret(): void {
    const { head: dot, anchor: mark } = this.#pane.content.editor;
    emit(this.#pane.host, 'caret', { dot, mark, ...(this.active && { story: this.active.story.id }) });
  }

  /**
   * Puts the caret in a story, or in the body if there is no id, and scrolls to it. By default the focus follows only if
   * it is in the text already. False if the document has no such story.
   */
  open(id: string | undefined, selection?: TextSelection, focus?: boolean): boolean {
    const { host, content, scroller } = this.#pane;
    if (content.document.transaction) {
      // The story has no view until the edit is done.
      this.#pending = () => this.open(id, selection, focus);
      queueMicrotask(() => this.#openPending());
      return true;
    }
    focus ??= host.matches(':focus-within') || !!this.active?.focused;
    scroller.surface?.flush();
    const view = id === undefined ? undefined : this.#viewOf(id);
    const surface = id === undefined ? scroller.surface : view?.mount();
    if (!surface) return false;
    const { editor } = surface;
    const { length } = editor.document;
    this.#moveTo(view, focus);
    if (selection) editor.setSelection(Math.min(selection.anchor, length), Math.min(selection.head, length));
    surface.reveal(editor.head, focus || !!view);
    return true;
  }

  /** Opens the story that an action has worked on, unless it is another's comment, where the next undo would be refused. */
  follow(id: string | undefined, selection?: TextSelection): void {
    const story = id === undefined ? undefined : this.document?.getStory(id);
    if (story?.kind !== 'comment' || this.isEditable(story)) this.open(id, selection);
  }

  #openPending(): void {
    const open = this.#pending;
    this.#pending = undefined;
    open?.();
  }

  #moveTo(view: StoryView | undefined, focus: boolean): void {
    this.activate(view);
    if (focus) this.#pane.host.focus({ preventScroll: true });
  }

  #viewOf(id: string): StoryView | undefined {
    const doc = this.document;
    const story = doc?.getStory(id);
    if (!doc || !story || !this.#pane.scroller.surface) return undefined;
    const find = (): StoryView | undefined =>
      [this.active, ...this.#views.values()].find(
        (view) => view?.story === story && !view.options.readOnly && view.element.isConnected,
      );
    if (!find() && story.kind === 'text-box') {
      // It is made with the paragraph that holds it.
      const { holder, start = 0 } = referenceTo(doc.tree, doc.storyContents, id) ?? {};
      (holder ? this.#viewOf(holder)?.mount() : this.#pane.scroller.surface)?.view.slotAt(start, true);
    }
    if (!find()) this.onOpen.run(story);
    if (!find()) this.flow.include(story);
    return find();
  }

  #show(body: EditableSurface): void {
    const { editor, view } = body;
    const doc = this.document;
    if (!doc) return;
    editor.onSelectElsewhere = (story, selection) => this.follow(story, selection);
    body.whenUsed(() => body.on(view.host.content, 'focus', () => this.activate(undefined)));
    const observe = ({ steps }: { steps: Step[] }): void => this.#changed(steps);
    doc.observers.add(observe);
    view.signal.addEventListener('abort', () => {
      doc.observers.delete(observe);
      this.activate(undefined);
      this.flow.clear();
      for (const each of [...this.mounted]) each.unmount();
    });
    // Those that others have put in the page.
    for (const [element, each] of this.#views) {
      this.#nearness!.unobserve(element);
      this.#nearness!.observe(element);
      if (this.mounted.size < ALWAYS_MOUNTED) each.mount();
    }
    if (this.#views.size) this.#mountForPrint();
    this.#outdated = true;
    this.#painted();
  }

  readonly #mountAll = (): void => this.#views.forEach((each) => each.mount());

  #mountForPrint(): void {
    const signal = this.#pane.scroller.surface?.view.signal;
    if (signal) windowOf(this.#pane.host).addEventListener('beforeprint', this.#mountAll, { signal });
  }

  #changed(steps: readonly Step[]): void {
    this.#outdated ||= !steps.every(isTyping);
    if (this.#views.size === this.mounted.size) return;
    const edited = new Set(steps.flatMap((step) => (step.type === 'story-edit' ? step.id : [])));
    if (edited.size) for (const view of this.#views.values()) if (edited.has(view.story.id)) view.showText();
  }

  #painted(): void {
    const doc = this.document;
    if (this.#outdated && doc && (doc.storyContents.size || this.#views.size)) {
      this.#outdated = false;
      const { active } = this;
      if (active && !(this.holds(active.story) && storiesInUse(doc.tree, doc.storyContents).has(active.story.id)))
        this.#moveTo(undefined, active.focused);
      for (const view of [...this.mounted]) if (!this.holds(view.story)) view.unmount();
      this.references.number(doc);
      this.flow.update(doc);
      this.onRestructure.run();
    }
    if (!this.mounted.size) return;
    const [old, sheets] = [this.#sheets, [...this.#pane.host.shadowRoot!.adoptedStyleSheets]];
    const restyled = sheets.length !== old.length || sheets.some((sheet, i) => sheet !== old[i]);
    this.#sheets = sheets;
    for (const view of this.mounted) {
      if (restyled) view.update();
      view.paintHighlights();
    }
  }
}
