import type { CSSResultGroup, PropertyDeclarations } from '@lit/reactive-element';
import { changesOf } from '../../core/commands/review/change-actions.js';
import { commentsIn } from '../../core/commands/review/comment-actions.js';
import { withNewlines } from '../../core/commands/text/boundaries.js';
import type { WritingLabels } from '../../core/extensions/labels.js';
import type { UploadImage } from '../../core/extensions/uploads.js';
import type { ReadOptions, ReadResult } from '../../core/formats/source.js';
import { EditorKit } from '../../core/kits/editor-kit.js';
import type { KitProvider } from '../../core/kits/registry.js';
import { isSource, type Readable } from '../../core/loading/input-stream.js';
import type { Story } from '../../core/model/story.js';
import type { TrackedChange } from '../../core/model/review/list-changes.js';
import type { CommentRange } from '../../core/model/review/list-comments.js';
import { StyledDocument } from '../../core/model/styled-document.js';
import type { TextDocument } from '../../core/model/text-document.js';
import { FETCHES_PIECES, hasPiece, needPiece, requirePiece, withPieces } from '../../core/pieces.js';
import { setAttribute } from '../../core/view/dom.js';
import { PaneControllers } from '../controllers/pane-controllers.js';
import type { PartLabels } from '../parts/labels.js';
import type { StoryView, StoryViewOptions } from '../parts/story-view.js';
import type { HyperlinkDetail } from '../text-element/events.js';
import type { FindLabels } from '../text-element/find-bar.js';
import { choice, count, factor, flag, manual, setting, word } from '../text-element/properties.js';
import { editableStyles, elementStyles } from '../text-element/styles.js';
import { controllersOf, TextElement } from '../text-element/text-element.js';
import { insertImageFile } from './image-files.js';
import { insertAtSelection } from './insert-at-selection.js';
import { laterStyles } from './later-styles.js';
import { paneStyles } from './styles.js';

/** @internal For `<text-pane>` and frames. No entry exports it. */
export let paneControllersOf: (pane: EditorPane) => PaneControllers;

/**
 * A viewer and editor for documents of any registered type, that loads pages and follows their links: Swing's JEditorPane.
 *
 * @tagname editor-pane
 * @fires {CustomEvent<PageDetail>} page - A page has been loaded.
 * @fires {CustomEvent<HyperlinkDetail>} hyperlink - A link is entered, exited or activated. Cancel it to keep the pane from following the link.
 * @fires {CustomEvent<FormSubmitDetail>} formsubmit - A form in the document is submitted. Cancel it to keep the pane from sending the data.
 * @fires {CustomEvent<null>} historychange - A step was added to the history or taken in it, also within a page or a frame. Read `canGoBack` and `canGoForward` again.
 * @fires {CustomEvent<null>} layoutchange - `layout`, `zoom`, `pageCount` or `currentPage` has changed.
 * @csspart page - A sheet of paper, in the page layout.
 * @cssprop --editorkit-desk - The background around the sheets of paper.
 * @csspart viewport - The element that scrolls.
 * @csspart find-bar - The bar for finding and replacing.
 * @csspart replace - The find bar's field and buttons for replacing.
 * @csspart object-outline - The frame around a selected picture.
 * @csspart column-guide - The line that shows while a column's edge is dragged.
 * @csspart resize-handle - The handle that resizes a picture.
 * @csspart bubble - The buttons at a link or a selected picture. It is also `link-bubble` or `picture-bubble`.
 * @csspart upload - The placeholder of a picture that is being stored. It is also `failed` while it offers a retry.
 * @csspart headers - The headers, above the body.
 * @csspart footnotes - The footnotes, below the body.
 * @csspart endnotes - The endnotes, below the footnotes.
 * @csspart footers - The footers, and the headers of later sections.
 * @csspart progress - The bar that shows while a page loads.
 * @cssprop --editorkit-comment - The background of text that has a comment.
 * @cssprop --editorkit-active-comment - The same for the comment at the caret.
 * @csspart frameset - The grid that holds the frames of a page.
 */
export class EditorPane extends TextElement {
  /** @internal */
  static override styles: CSSResultGroup = [elementStyles, editableStyles, paneStyles, laterStyles];
  /** @internal */
  static override properties: PropertyDeclarations = {
    autoformat: flag('autoformat'),
    trackChanges: flag('track-changes'),
    author: word('author'),
    hideMarkup: flag('hide-markup'),
    commentOnly: flag('comment-only'),
    writingLabels: setting,
    findLabels: setting,
    partLabels: setting,
    layout: choice('layout', 'flow', 'pages'),
    zoom: factor('zoom'),
    keepScripts: flag('keep-scripts'),
    contentType: manual,
    editorKit: manual,
    blockRemote: flag('block-remote'),
    getStream: manual,
    uploadImage: setting,
    src: manual,
    tokenThreshold: count('token-threshold', 100),
  };

  /** @internal */
  static override get observedAttributes(): string[] {
    return [...super.observedAttributes, 'content-type', 'src'];
  }

  static {
    paneControllersOf = (pane) => pane.#pane;
  }

  /**
   * Turns typed marks, such as `# `, `- ` and `**bold**`, and typed addresses into formatting.
   * @attr autoformat
   */
  declare autoformat: boolean;
  /**
   * Records each edit of rich text as a tracked change.
   * @attr track-changes
   */
  declare trackChanges: boolean;
  /**
   * The name that new changes and comments get. Without one it is "Author".
   * @attr author
   */
  declare author: string;
  /**
   * Shows the text as if all changes were accepted, and without the marks of comments.
   * @attr hide-markup
   */
  declare hideMarkup: boolean;
  /**
   * Lets a person write comments, but not edit the text.
   * @attr comment-only
   */
  declare commentOnly: boolean;
  /**
   * `pages` shows a styled document as sheets of paper, with its headers, footers and notes. `flow`, the default, fills the pane.
   * @attr layout
   */
  declare layout: 'flow' | 'pages';
  /**
   * How much the document is enlarged, such as 1.5 or `150%`. With `fit`, pages are as wide as the pane.
   * @attr zoom
   */
  declare zoom: number | 'fit' | `${number}%`;
  /** Words to use in the link and picture bubbles and for uploads, in place of the English ones. */
  declare writingLabels?: Partial<WritingLabels>;
  /** Words to use in the find bar in place of the English ones. */
  declare findLabels?: Partial<FindLabels>;
  /** Words for headers, notes and breaks in place of the English ones. Set them before the content. */
  declare partLabels?: Partial<PartLabels>;
  /**
   * Keeps scripts and other active content in the document, for people who edit their own pages. They never run in the
   * pane, but `getText()` is then not safe to put in a page.
   * @attr keep-scripts
   */
  declare keepScripts: boolean;
  /**
   * Stops every request that content would cause: pictures, media, style sheets, fonts and frames.
   * @attr block-remote
   */
  declare blockRemote: boolean;
  /** Stores a picture that is pasted, dropped or picked, and gives its address. Without it, pictures become data URLs. */
  declare uploadImage?: UploadImage;
  /**
   * How many tags, control words or lines of a slow page must arrive before its first screen is shown. 100 by default.
   * @attr token-threshold
   */
  declare tokenThreshold: number;

  readonly #pane: PaneControllers = new PaneControllers(this, controllersOf(this), paneControllersOf);

  /** The model. Assign one element's document to another, and they show the same text, each with its own caret. */
  override get document(): TextDocument {
    return super.document;
  }

  override set document(doc: TextDocument) {
    super.document = doc;
    this.#pane.content.assigned = doc;
  }

  /**
   * The type of the content, such as `text/html`. It may be set with a `charset` parameter, for bytes. Changing it never
   * empties the pane: unedited content is read again under the new type, and edited content is converted.
   * @attr content-type
   */
  get contentType(): string {
    return this.#pane.types.pending?.type ?? this.#pane.content.kit.contentType;
  }

  set contentType(type: string) {
    this.setContentType(type);
  }

  /** Gives `contentType`. */
  getContentType(): string {
    return this.contentType;
  }

  /** Sets `contentType`. */
  setContentType(value: string | null): void {
    this.#pane.types.setType(value);
  }

  /** The kit that reads, writes, shows and edits the content. Setting it is like setting `contentType`. */
  get editorKit(): EditorKit {
    return this.#pane.content.kit;
  }

  set editorKit(kit: EditorKit) {
    if (!(kit instanceof EditorKit)) throw new TypeError('Expected an EditorKit.');
    this.#pane.types.setKit(kit);
  }

  /** Registers a kit, its class, or a function that imports it, for this pane alone. */
  setEditorKitForContentType(type: string, kit: KitProvider): void {
    this.#pane.types.kits.register(type, kit);
  }

  /** The types that this pane can read and save: one for each kit, loaded or not, and plain text. */
  get contentTypes(): string[] {
    return [...new Set([...this.#pane.types.kits.types, this.contentType, 'text/plain'])];
  }

  /**
   * Replaces the content with a source in the pane's type, as a person's edit: it can be undone, and sends `input`.
   * False if the edit is refused, as it is while changes are tracked. If the source cannot be read it throws, and the document is as it was.
   */
  editText(source: string): boolean {
    const { content } = this.#pane;
    const { editor, kit, document: doc } = content;
    const { head } = editor;
    let result: ReadResult | undefined;
    const replace = (): void => {
      const replaces = doc.properties;
      doc.clear();
      if (source) result = content.readInto(doc, kit, source, { replaces });
      editor.setSelection(Math.min(head, doc.length));
    };
    const done = content.editable && !this.trackChanges && editor.edit('replace', replace);
    if (done) content.report(result?.diagnostics ?? []);
    return done;
  }

  /** The tracked changes of the body in order, and then those of each story. */
  getChanges(): TrackedChange[] {
    const doc = this.#pane.content.document;
    return (doc instanceof StyledDocument && hasPiece('parts') ? changesOf(doc) : []).map(
      ({ marks, ...change }) => change,
    );
  }

  /** The comments on the body in order, and then those on each story. */
  getComments(): CommentRange[] {
    const doc = this.#pane.content.document;
    return doc instanceof StyledDocument && doc.storyContents.size ? commentsIn(doc) : [];
  }

  /** The kit that this pane would use for a type. It is a promise until a lazy kit has loaded. */
  getEditorKitForContentType(type: string): EditorKit | Promise<EditorKit> {
    return this.#pane.types.find(type);
  }

  /** The content in the pane's format, or converted to another. A `diagnostics` event tells what that cannot hold. */
  override getText(type?: string): string {
    const { content } = this.#pane;
    // The value of an empty document is '', which is not a file of every format.
    if (type === undefined) return this.value || content.kit.write(content.savedDocument);
    const kit = content.writerFor(type) ?? content.writerFor('text/plain')!;
    return content.writeReporting((doc, options) => kit.write(doc, 0, doc.length, options));
  }

  /** Like `setText`, from a string, bytes, a Blob, a Response or a stream. A string or bytes are read at once. The type or name of a File or a Response becomes the pane's `contentType`. */
  override read(input: Readable, options?: ReadOptions & { signal?: AbortSignal }): Promise<ReadResult> {
    const { pending } = this.#pane.types;
    // Beside the code for streams, and not after it.
    if (!isSource(input)) needPiece('file-types');
    return pending ? pending.done.then(() => super.read(input, options)) : super.read(input, options);
  }

  /** Puts text in place of the selection, or at the caret. */
  override replaceSelection(text: string | null): void {
    if (this.document instanceof StyledDocument) insertAtSelection(this.#pane, withNewlines(text));
    else super.replaceSelection(text);
  }

  /** Inserts a picture at the selection, by way of `uploadImage`. */
  insertImageFile(file: File, { alt = '' }: { alt?: string } = {}): Promise<void> {
    return withPieces(() => (requirePiece('editing'), insertImageFile(this.#pane, file, alt)));
  }

  /** The note, header or other story that has the caret. Null if the body has. */
  get activeStory(): Story | null {
    return (hasPiece('parts') && this.#pane.stories.active?.story) || null;
  }

  /** Puts the focus in a story, or with null in the body. False if the document has no such story, or is not shown. */
  focusStory(id: string | null): boolean {
    requirePiece('parts');
    return this.#pane.stories.open(id ?? undefined, undefined, true);
  }

  /** Shows a story in an element of its own, which may go anywhere in the page. It is edited as a part of this pane. */
  createStoryView(id: string, options?: StoryViewOptions): StoryView {
    requirePiece('parts');
    const { stories } = this.#pane;
    const story = stories.document?.getStory(id);
    if (!story) throw new RangeError(`The document has no story "${id}".`);
    return stories.createView(story, options);
  }

  /** The number of pages that have been counted so far: see `layoutComplete`. It is 0 in the flow layout. */
  get pageCount(): number {
    return this.#pane.pages.current?.paginator.pages.length ?? 0;
  }

  /** The page, from 1, that has the caret if that is in sight, and else the one that is most in sight. Setting it scrolls there. */
  get currentPage(): number {
    return (this.#pane.pages.current?.current ?? -1) + 1;
  }

  set currentPage(page: number) {
    this.#pane.pages.current?.scrollTo(Math.max(1, Math.floor(page) || 1) - 1);
  }

  /** The page, from 1, that an offset of the body is on. Pages are counted as far as that. It is 0 in the flow layout. */
  pageOfOffset(offset: number): number {
    if (!Number.isInteger(offset) || offset < 0 || offset > this.document.length)
      throw new RangeError(`Expected an offset from 0 to ${this.document.length}, not ${offset}.`);
    return (this.#pane.pages.current?.indexAt(offset) ?? -1) + 1;
  }

  /** Settles when the layout has been loaded and all pages have been counted. It does not wait for a hidden pane to be shown. */
  get layoutComplete(): Promise<void> {
    return this.#pane.pages.complete();
  }

  /** Opens the browser's dialog to print the document alone, on its own paper, as the page layout shows it. */
  print(): Promise<void> {
    return this.#pane.pages.print();
  }

  /** Opens the bar for finding and replacing, with this query or else the selected words. */
  openFind(query?: string): void {
    this.#pane.find.open(query);
  }

  /** Closes the find bar. */
  closeFind(): void {
    this.#pane.find.close();
  }

  /** Scrolls to the element with this id, or the anchor with this name. False if there is none. */
  scrollToReference(reference: string): boolean {
    return this.#pane.display.scrollToFragment(reference);
  }

  /**
   * Opens the address of a page, a frame or a style sheet. Replace it to add headers, or to read from somewhere else.
   * It may give a Response, a stream, a Blob, bytes or a string.
   */
  getStream(url: string, request?: RequestInit): Readable | Promise<Readable> {
    return fetch(url, request);
  }

  /**
   * The address of a page to load. It stays as it was set when links are followed; `getPage()` tells where the pane is.
   * @attr src
   */
  get src(): string {
    return this.getAttribute('src') ?? '';
  }

  set src(url: string) {
    setAttribute(this, 'src', url && `${url}`);
  }

  /** The address of the page that is shown, after redirects. Null if the content did not come from one. */
  getPage(): string | null {
    return this.#pane.content.url;
  }

  /**
   * Loads a page, unless it is the one that is shown, and scrolls to its fragment. If that fails, the promise rejects,
   * `loaderror` is sent and the old document stays. If something newer is loaded first, it rejects with an AbortError.
   * `signal` cancels it too.
   */
  setPage(url: string | URL, { signal }: { signal?: AbortSignal } = {}): Promise<void> {
    return this.#pane.address.visit(url, { signal });
  }

  /** Fetches the page again, and keeps the scroll position. The answer to a POST is asked for with `formsubmit` again. */
  reload(): Promise<void> {
    return this.#pane.withLinks((links) => links.reload());
  }

  /** Whether there is an earlier page in the history. */
  get canGoBack(): boolean {
    return hasPiece('navigation') && this.#pane.history.canGoBack;
  }

  /** Whether there is a later page in the history. */
  get canGoForward(): boolean {
    return hasPiece('navigation') && this.#pane.history.canGoForward;
  }

  /** Returns to the page before, scrolled as it was left. False if there is none. */
  back(): Promise<boolean> {
    return hasPiece('navigation') ? this.#pane.history.back() : Promise.resolve(false);
  }

  /** Undoes `back()`. False if there is nothing to go forward to. */
  forward(): Promise<boolean> {
    return hasPiece('navigation') ? this.#pane.history.forward() : Promise.resolve(false);
  }

  /** Loads the address of a `hyperlink` event in its target: `_self`, `_parent`, `_top` or the name of a frame. */
  processFrameHyperlinkEvent(
    event: CustomEvent<HyperlinkDetail> | Pick<HyperlinkDetail, 'url' | 'target'>,
  ): Promise<void> {
    return this.#pane.withLinks((links) => links.loadInTarget('detail' in event ? event.detail : event));
  }

  /** @internal */
  protected override async getUpdateComplete(): Promise<boolean> {
    await this.#pane.types.pending?.done;
    const result = await super.getUpdateComplete();
    if (FETCHES_PIECES) await this.#pane.display.piecesReady;
    return result;
  }

  /** @internal */
  override attributeChangedCallback(name: string, old: string | null, value: string | null): void {
    super.attributeChangedCallback(name, old, value);
    const { content, scripts, address } = this.#pane;
    if (name === 'content-type') content.reportingErrors(() => this.setContentType(value));
    if (name === 'src') address.srcChanged(value);
    if (name === 'keep-scripts' && old !== value) content.reportingErrors(() => scripts.settingChanged());
  }

  /** @internal */
  override formResetCallback(): void {
    if (this.src) void this.#pane.address.visit(this.src, { reload: true });
    else super.formResetCallback();
  }
}
