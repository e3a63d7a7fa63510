import { ReactiveElement, type PropertyValues } from '@lit/reactive-element';
import type { RichEditor } from '../../core/commands/commit.js';
import { resolveChanges } from '../../core/commands/review/change-actions.js';
import { bindingFor } from '../../core/input/keymap.js';
import type { Verdict } from '../../core/model/review/resolve-changes.js';
import type { Story } from '../../core/model/story.js';
import type { StyledDocument } from '../../core/model/styled-document.js';
import { watchSize } from '../../core/view/resize-watch.js';
import type { PaneControllers } from '../controllers/pane-controllers.js';
import { EditorPane, paneControllersOf } from '../editor-pane/editor-pane.js';
import { TargetLink } from '../editor-toolbar/target.js';
import { render, type TemplateResult } from '../templates.js';
import { alignCards, entriesInView } from './alignment.js';
import { dateFormat, type CardContext } from './cards.js';
import { CommentTexts } from './comment-texts.js';
import { entriesOf, entryAt, treeOf, type Entry } from './entries.js';
import { REVIEW_LABELS, type ReviewLabels } from './labels.js';
import { styles } from './styles.js';
import { listTemplate } from './list-template.js';

/** Only this many cards are in the DOM. Empty space of about their height stands for the others. */
const RENDERED = 40;
const CARD_HEIGHT = 100;
/** While a person types, a longer list is drawn no more often than this, in milliseconds, so that keys do not wait for it. */
const SHORT_LIST = 10;
const TYPING_INTERVAL = 400;

/**
 * Lists the comments and tracked changes of a pane. Where it stands beside the pane, each card is level with its text.
 *
 * @tagname editor-review
 * @csspart header - The row with the count and the filter.
 * @csspart viewport - The element that scrolls.
 * @csspart card - A comment with its replies, or a change. It is also `comment`, `insertion`, `deletion` or `format`, and may be `current` and `resolved`.
 * @csspart author - The name of an author.
 * @csspart date - When it was written.
 * @csspart excerpt - The text that a card is about.
 * @csspart answer - A reply.
 * @csspart field - The field for a new reply.
 * @csspart button - Each button. It also has the name of its label as a part.
 * @cssprop --editorkit-accent - The colour of the focus ring.
 * @cssprop --editorkit-border - The colour of borders.
 * @cssprop --editorkit-radius - The radius of corners.
 */
export class EditorReview extends ReactiveElement {
  /** @internal */
  static override styles = styles;
  /** @internal */
  static override properties = { htmlFor: { attribute: 'for' }, show: {}, labels: { type: Object } };

  /**
   * The id of the pane, in the same document or shadow root.
   * @attr for
   */
  declare htmlFor: string;
  /**
   * What is listed: `all` (the default), `open` for all but resolved comments, `comments` or `changes`.
   * @attr show
   */
  declare show: string | null | undefined;
  /**
   * Words to use in place of the English ones. The attribute is JSON.
   * @attr labels
   */
  declare labels: Partial<ReviewLabels> | undefined;

  readonly #link = new TargetLink(this, { input: (event) => this.#onInput(event as InputEvent) }, [], () => false);
  readonly #texts = new CommentTexts();
  #pane: PaneControllers | undefined;
  #attachment: AbortController | undefined;
  #entries: Entry[] = [];
  #listed: unknown[] = [];
  #frame = 0;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #isTyping = false;
  /** No card may move under a pointer that is down, or the click would miss. */
  #isPressed = false;
  /** The index of the first card that is rendered, and of the current one or -1. */
  #first = 0;
  #current = -1;
  #caret = '';
  #scrolledTo = 0;
  #message: keyof ReviewLabels | undefined;

  /** Moves the focus to the card of the text at the caret, or else to the first that is shown. */
  override focus(options?: FocusOptions): void {
    this.#refreshNow();
    this.renderRoot.querySelector<HTMLElement>('[role=listitem][tabindex="0"], [part=empty]')?.focus(options);
  }

  /** @internal */
  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#attach(undefined);
  }

  get #document(): StyledDocument | undefined {
    return this.#pane?.stories.document;
  }

  get #viewport(): HTMLElement {
    return this.renderRoot.querySelector('[part=viewport]')!;
  }

  get #cards(): HTMLElement[] {
    return [...this.renderRoot.querySelectorAll<HTMLElement>('[role=listitem]')];
  }

  #attach(pane: PaneControllers | undefined): void {
    if (pane === this.#pane) return;
    this.#attachment?.abort();
    this.#texts.sweep();
    this.#pane = pane;
    if (!pane) return;
    const { signal } = (this.#attachment = new AbortController());
    pane.stories.onOpen.add((story) => this.#open(story), signal);
    const follow = (): void => this.#alignSoon();
    pane.host.shadowRoot?.addEventListener('scroll', follow, { capture: true, signal });
    this.ownerDocument.addEventListener('scroll', follow, { signal });
    signal.addEventListener('abort', watchSize(pane.host, follow));
  }

  get #isStale(): boolean {
    return this.#listed[1] !== this.#document?.revision;
  }

  /** The first key after a pause shows at once. */
  #onInput({ inputType }: InputEvent): void {
    const isKey = /^(insert(Text|Paragraph|CompositionText)|delete(Content|Word)(Back|For)ward)$/.test(inputType);
    this.#isTyping = isKey && !!this.#timer;
    if (isKey)
      this.#timer ??= setTimeout(() => {
        this.#timer = undefined;
        if (this.#isTyping) this.#refreshNow();
      }, TYPING_INTERVAL);
  }

  /** @internal */
  protected override shouldUpdate(changed: PropertyValues): boolean {
    return !(this.#isTyping && this.#entries.length > SHORT_LIST) || changed.size > 0;
  }

  #refreshNow(): void {
    this.#isTyping = false;
    this.requestUpdate();
    if (this.hasUpdated) this.performUpdate();
  }

  /** @internal */
  protected override update(changed: PropertyValues): void {
    super.update(changed);
    const { element } = this.#link;
    this.#attach(element instanceof EditorPane ? paneControllersOf(element) : undefined);
    const hadFocus = !!this.shadowRoot!.activeElement;
    const isNew = this.#list();
    const hasMoved = this.#followCaret();
    this.#render();
    // The card that had the focus has gone.
    if (hadFocus && !this.shadowRoot!.activeElement && !this.#pane?.host.matches(':focus-within')) this.#focusCard();
    else if (isNew || hasMoved) this.#alignSoon();
  }

  /** False if the list is as it was. */
  #list(): boolean {
    const doc = this.#document;
    const state = [doc, doc?.revision, this.show];
    if (state.every((value, i) => value === this.#listed[i])) return false;
    this.#listed = state;
    const { key } = this.#entries[this.#current] ?? {};
    const isShown = ({ comment }: Entry): boolean =>
      this.show === 'open'
        ? !(comment && doc!.getStory(comment.id)!.details.resolved)
        : this.show !== (comment ? 'changes' : 'comments');
    this.#entries = doc ? entriesOf(doc).filter(isShown) : [];
    const index = this.#entries.findIndex((entry) => entry.key === key);
    this.#current = index < 0 ? Math.min(this.#current, this.#entries.length - 1) : index;
    return true;
  }

  /** Makes the card of the text at the caret the current one. False if the caret has not moved. */
  #followCaret(): boolean {
    const { activeEditor: editor } = this.#pane?.host ?? {};
    if (!editor || !this.#document) return false;
    const [story, from, to] = [editor.document.partOf?.story, editor.selectionStart, editor.selectionEnd];
    const caret = `${story} ${from} ${to}`;
    if (caret === this.#caret) return false;
    this.#caret = caret;
    const comment = this.#pane!.review.activeComment;
    const isInComment = this.#document.getStory(story ?? '')?.kind === 'comment';
    if (!isInComment && this.shadowRoot!.activeElement) return false;
    this.#current = entryAt(this.#entries, { story, start: from, end: to }, comment, this.#current);
    this.#include(this.#current);
    return true;
  }

  /** Has a card rendered, with some on each side of it. */
  #include(index: number): void {
    const isNearEdge = index < this.#first + RENDERED / 8 || index > this.#first + RENDERED / 2;
    const first = index >= 0 && isNearEdge ? index - RENDERED / 4 : this.#first;
    this.#first = Math.max(0, Math.min(first, this.#entries.length - RENDERED));
  }

  #render(): void {
    const entries = this.#entries;
    this.#include(-1);
    const first = this.#first;
    const shown = entries.slice(first, first + RENDERED);
    render(this.#template(shown), this.renderRoot);
    this.#texts.sweep();
    const padding = `${first * CARD_HEIGHT}px 0 ${(entries.length - first - shown.length) * CARD_HEIGHT}px`;
    (this.#viewport.firstElementChild as HTMLElement).style.padding = padding;
  }

  #template(shown: readonly Entry[]): TemplateResult {
    const labels = { ...REVIEW_LABELS, ...this.labels };
    const count = this.#entries.length;
    return listTemplate({
      shown,
      first: this.#first,
      count,
      current: this.#current,
      show: this.show,
      message: this.#message,
      labels,
      context: count ? this.#context(labels) : undefined,
      onKey: (event) => this.#onKey(event),
      onFocus: ({ target }) => this.#isPressed || this.#choose(target as Element),
      onPress: () => this.#onPress(),
      onClick: (event) => this.#onClick(event),
      onScroll: () => this.#onScroll(),
      onFilter: (show) => (this.show = show),
    });
  }

  #context(labels: ReviewLabels): CardContext {
    const { content, review, stories } = this.#pane!;
    const doc = this.#document!;
    const dates = dateFormat(this.closest<HTMLElement>('[lang]')?.lang);
    return {
      labels,
      editable: content.editable,
      writable: content.writable,
      treeOf: (entry) => treeOf(doc, entry),
      story: (id) => doc.getStory(id)!,
      textOf: (story, tabStop) => this.#texts.elementFor(stories, story, labels, tabStop),
      formatDate: (date) => dates.format(date),
      mayDelete: (story) => review.mayDelete(story),
      resolve: (entry, verdict) => this.#resolve(entry, verdict),
      perform: (action, argument) =>
        this.#done(content.editor.perform(action, argument), action === 'delete-comment' ? 'deleted' : undefined),
    };
  }

  /** The entry as it is now, since a long list may lag behind the text. */
  #fresh({ key }: Entry): Entry | undefined {
    if (this.#isStale) this.#refreshNow();
    return this.#entries.find((entry) => entry.key === key);
  }

  #resolve(entry: Entry, verdict: Verdict): void {
    const { content } = this.#pane!;
    const { change } = this.#fresh(entry) ?? {};
    const editor = content.editor as RichEditor;
    const done =
      !!change &&
      content.editable &&
      editor.edit(`${verdict}-change`, () => resolveChanges(editor.document, verdict, [change]));
    this.#done(done, `${verdict}ed`);
  }

  #done(done: boolean, message?: keyof ReviewLabels): boolean {
    this.#message = done ? message : 'refused';
    this.#refreshNow();
    return done;
  }

  /** The caret is to go into a comment, so its card must be there. */
  #open({ id, kind, details }: Story): void {
    if (kind !== 'comment' || !this.getClientRects().length) return;
    if (this.show === 'changes' || (this.show === 'open' && details.resolved)) this.show = 'all';
    this.#refreshNow();
    this.#makeCurrent(
      this.#entries.findIndex(({ comment }) => comment && [comment.id, ...comment.replies].includes(id)),
    );
  }

  #makeCurrent(index: number): void {
    this.#current = index;
    this.#include(index);
    this.#render();
  }

  /** Selects the text of the current card, and scrolls the pane to it. */
  #showText(focus: boolean): void {
    const current = this.#entries[this.#current];
    const entry = current && this.#fresh(current);
    if (entry) this.#pane!.stories.open(entry.story, { anchor: entry.start, head: entry.end }, focus);
    this.#alignSoon();
  }

  #focusCard(): void {
    this.#makeCurrent(Math.max(0, this.#current));
    const element = this.#cards[this.#current - this.#first] ?? this.renderRoot.querySelector('[part=empty]');
    element.focus({ preventScroll: true });
    // WebKit scrolls to the focus only later, when the list has been drawn again for where it was.
    element.scrollIntoView({ block: 'nearest' });
    this.#scrolledTo = this.#viewport.scrollTop;
    this.#showText(false);
  }

  /** Makes the card around an element the current one. False if there is none. */
  #choose(element: Element): boolean {
    if (this.#isStale) this.#refreshNow();
    const index = this.#cards.findIndex((each) => each.contains(element));
    if (index >= 0 && this.#first + index !== this.#current) this.#makeCurrent(this.#first + index);
    return index >= 0;
  }

  #onPress(): void {
    const released = new AbortController();
    const release = (): void => {
      this.#isPressed = false;
      released.abort();
    };
    this.#isPressed = true;
    for (const type of ['click', 'pointercancel', 'contextmenu', 'keydown'])
      this.ownerDocument.addEventListener(type, release, { capture: true, signal: released.signal });
  }

  #onClick({ target }: Event): void {
    const element = target as Element;
    if (this.#choose(element) && !element.closest('button, form, ek-story')) this.#showText(false);
  }

  #onKey(event: KeyboardEvent): void {
    const { key, target, defaultPrevented, isComposing, ctrlKey, metaKey, altKey } = event;
    if (defaultPrevented || isComposing) return;
    const { host } = this.#pane ?? {};
    const action = host && bindingFor(host.keymap, event);
    // The field for a reply has its own undo.
    if ((action === 'undo' || action === 'redo') && (target as Element).localName !== 'input') {
      event.preventDefault();
      return void host!.actions[action].run();
    }
    if (ctrlKey || metaKey || altKey || !this.#entries.length) return;
    const onCard = (target as Element).role === 'listitem';
    const last = this.#entries.length - 1;
    const step = { ArrowDown: 1, ArrowUp: -1, PageDown: 10, PageUp: -10, End: last, Home: -last }[key];
    if (onCard && step !== undefined) {
      this.#current = Math.max(0, Math.min(this.#current + step, last));
      this.#focusCard();
    } else if (onCard && (key === 'Enter' || key === 'Escape')) this.#showText(true);
    else if (key === 'Escape') this.#focusCard();
    else return;
    event.preventDefault();
  }

  /** Renders the cards that a person has scrolled to, and keeps those that are in view where they are. */
  #onScroll(): void {
    const viewport = this.#viewport;
    if (this.#entries.length <= RENDERED || viewport.scrollTop === this.#scrolledTo) return;
    if (this.#isStale) this.#refreshNow();
    const [{ top, bottom }, cards] = [viewport.getBoundingClientRect(), this.#cards];
    const seen = cards.findIndex((each) => each.getBoundingClientRect().bottom > top);
    const before = cards[seen]?.getBoundingClientRect().top;
    const isInView = before < bottom;
    const hadFocus = !!this.shadowRoot!.activeElement;
    const index = isInView
      ? this.#first + seen
      : Math.floor((viewport.scrollTop / viewport.scrollHeight) * this.#entries.length);
    this.#include(index);
    this.#render();
    const now = this.#cards[index - this.#first];
    viewport.scrollTop += now.getBoundingClientRect().top - (isInView ? before : top);
    this.#scrolledTo = viewport.scrollTop;
    if (hadFocus && !this.shadowRoot!.activeElement) now.focus({ preventScroll: true });
  }

  #alignSoon(): void {
    cancelAnimationFrame(this.#frame);
    this.#frame = requestAnimationFrame(() => {
      if (!this.#isStale && !this.#isPressed && this.#entries.length) this.#align();
    });
  }

  #align(): void {
    const { view: text } = this.#pane?.scroller.surface ?? {};
    if (!text || text.stale) return;
    const viewport = this.#viewport;
    const [from, to] = entriesInView(viewport, text, this.#entries) ?? [-1, -1];
    const isInView = (index: number): boolean => index >= from && index < to;
    // The card that is being worked in stays, wherever the text is.
    const follows = to >= 0 && !isInView(this.#current) && !this.shadowRoot!.activeElement;
    const pivot = follows ? from : this.#current;
    const first = this.#first;
    this.#include(pivot);
    if (this.#first !== first) this.#render();
    const cards = this.#cards;
    // The first lines of the text may be level with the list's header, which would cover their cards.
    const { top: highest } = viewport.getBoundingClientRect();
    const tops = cards.map((_, i) =>
      isInView(this.#first + i) ? Math.max(highest, text.rectAt(this.#entries[this.#first + i].anchor).top) : undefined,
    );
    alignCards(viewport, cards, tops, pivot - this.#first);
    const [box, view] = [cards[pivot - this.#first]?.getBoundingClientRect(), viewport.getBoundingClientRect()];
    if (box && !(follows && isInView(pivot)))
      viewport.scrollTop += Math.min(box.top - view.top, Math.max(0, box.bottom - view.bottom));
    this.#scrolledTo = viewport.scrollTop;
  }
}
