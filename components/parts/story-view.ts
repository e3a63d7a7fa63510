// Shows one story, anywhere in the page, with the views and the input handling of its pane's body.
// It has a shadow root of its own, so the text around it never takes its nodes, selection or events for its own.
// Until it is near the viewport it is only plain text, which the browser can still find and read out.
import { Editor } from '../../core/commands/editor.js';
import type { EditableSurface } from '../../core/input/editable-surface.js';
import { createInputEvent, inputOf } from '../../core/input/input-events.js';
import type { Story } from '../../core/model/story.js';
import { visibleText } from '../../core/model/visible-text.js';
import { h, setAttribute, swapSheets } from '../../core/view/dom.js';
import { Highlighter } from '../../core/view/highlighter.js';
import { ComponentViews } from '../../core/view/objects/component-views.js';
import { isDisabled } from '../controllers/form.js';
import type { PaneControllers } from '../controllers/pane-controllers.js';
import { storySheet } from './styles.js';

export interface StoryViewOptions {
  /** A copy to read, which never has the caret. */
  readOnly?: boolean;
  /** The accessible name. By default, the story's kind. */
  label?: string;
  /** False leaves it out of the order of the Tab key. */
  tabStop?: boolean;
}

/** A story that is shown in an element of its own. */
export class StoryView {
  /** Put it where the story is to be shown. */
  readonly element: HTMLElement = h('ek-story');
  /** @internal Present while it has views. */
  surface: EditableSurface | undefined;

  readonly #pane: PaneControllers;
  readonly #root = this.element.attachShadow({ mode: 'open' });
  #editor: Editor | undefined;
  #sheets: readonly CSSStyleSheet[] = [];
  #highlighter: Highlighter | undefined;

  /** @internal */
  constructor(
    pane: PaneControllers,
    readonly story: Story,
    /** @internal Call `update` after changing them. */
    readonly options: StoryViewOptions,
    /** @internal The view of the story that holds this one. */
    readonly around?: StoryView,
  ) {
    this.#pane = pane;
    this.element.style.display = 'block';
  }

  /** Gives it the caret. */
  focus(options?: FocusOptions): void {
    this.mount()?.view.host.content.focus(options);
  }

  /** Removes its element. Call this when it is no longer needed. */
  destroy(): void {
    this.#pane.stories.remove(this);
    this.unmount();
    this.element.remove();
  }

  /** @internal */
  get focused(): boolean {
    return !!this.#root.activeElement;
  }

  /** @internal Undefined while the pane is not in a page, or if the story has left its document. */
  mount(): EditableSurface | undefined {
    const { content: paneContent, display, scroller: body, stories, shared } = this.#pane;
    if (this.surface || !body.surface || !stories.holds(this.story)) return this.surface;
    const content = h('ek-x-body', { part: 'content' });
    const scroller = h('div', { part: 'viewport' }, h('ek-x-html', {}, content));
    this.#root.replaceChildren(h('div', { part: 'frame' }, scroller));

    const editor = (this.#editor ??= new Editor(this.story.document));
    const components = new ComponentViews(this.element);
    const context = {
      ...display.contextFor(() => surface.view, this),
      createComponentView: components.create.bind(components),
    };
    const viewHost = { ...body.surface.view.host, scroller, content, context };
    const painted = (): void => this.paintHighlights();
    // Spreading would read `transfer`, whose code may not have been fetched yet.
    const host = Object.assign(Object.create(body.surface.host) as typeof body.surface.host, { painted });
    const surface: EditableSurface = display.createArea(editor, viewHost, host);
    this.surface = surface;
    surface.view.afterPaint.add(() => components.settle());
    editor.onBeforeEdit = paneContent.editor.onBeforeEdit;
    shared.extensions.addStory(surface);
    this.#listen(surface);
    stories.mounted.add(this);
    this.update();
    surface.flush();
    return surface;
  }

  #listen(surface: EditableSurface): void {
    const { host, content, stories, shared } = this.#pane;
    const { editor, view } = surface;
    const isOutside = (event: Event): boolean => !event.composedPath().includes(host);
    editor.onSelectElsewhere = (story, selection) => stories.follow(story, selection);
    editor.onSelect = () => {
      surface.selectionMoved();
      if (stories.active === this && !editor.document.transaction) stories.tellCaret();
    };
    editor.onEdit = (input) => {
      if (surface.selection.focused) surface.reveal(editor.head, true);
      else surface.flush();
      content.onEdit.run(input);
    };
    surface.whenUsed(() => {
      surface.on(view.host.content, 'focus', () => this.options.readOnly || stories.activate(this));
      // The pane sends these for its stories too, wherever they are shown.
      surface.on(view.host.content, 'focusout', (event) => isOutside(event) && shared.form.commitChange());
      surface.on(view.host.content, 'beforeinput', (event) => {
        if (isOutside(event) && !host.dispatchEvent(createInputEvent('beforeinput', inputOf(event))))
          event.preventDefault();
      });
    });
  }

  /** @internal */
  unmount(): void {
    const { surface } = this;
    surface?.readSelection();
    this.surface = undefined;
    this.#pane.stories.mounted.delete(this);
    this.paintHighlights();
    surface?.destroy();
    this.showText();
  }

  /** @internal */
  showText(): void {
    if (!this.surface) this.#root.replaceChildren(visibleText(this.story.content.root));
  }

  /** @internal Follows the pane's attributes and style sheets. */
  update(): void {
    if (!this.surface) return;
    const { host, content, stories } = this.#pane;
    const { editor, view } = this.surface;
    const { readOnly, label = stories.labels[this.story.kind], tabStop = !readOnly } = this.options;
    editor.readOnly = !!readOnly || !stories.isEditable(this.story);
    editor.maxLength = content.editor.maxLength;
    const attributes = {
      contenteditable: !editor.readOnly,
      tabindex: !isDisabled(host) && (tabStop && !editor.readOnly ? '0' : '-1'),
      role: editor.readOnly ? 'group' : 'textbox',
      'aria-multiline': !editor.readOnly,
      'aria-label': label,
      spellcheck: host.getAttribute('spellcheck'),
    };
    for (const [name, value] of Object.entries(attributes)) setAttribute(view.host.content, name, value);
    const sheets = [...host.shadowRoot!.adoptedStyleSheets, storySheet(this.element)];
    if (sheets.length !== this.#sheets.length || sheets.some((sheet, i) => sheet !== this.#sheets[i]))
      swapSheets(this.#root, this.#sheets, (this.#sheets = sheets));
  }

  /** @internal Marks the find bar's matches. */
  paintHighlights(): void {
    const { transient } = this.#pane.surface.highlighter;
    if (!transient && !this.#highlighter) return;
    const highlighter = (this.#highlighter ??= new Highlighter(() => this.story.document, Boolean));
    highlighter.transient = transient && ((from, to) => transient(from, to, this.story.id));
    highlighter.paint(this.surface?.canvas);
    if (!transient) this.#highlighter = undefined;
  }
}
