// The one place where a pane takes on tracked changes and comments.
import type { ReactiveController } from '@lit/reactive-element';
import type { Action, Actions } from '../../core/commands/action.js';
import type { RichEditor } from '../../core/commands/commit.js';
import { changeActions } from '../../core/commands/review/change-actions.js';
import { commentActions, commentAt, commentsIn } from '../../core/commands/review/comment-actions.js';
import { ChangeTracker } from '../../core/commands/review/tracker.js';
import type { Extension } from '../../core/extensions/extension.js';
import type { Story } from '../../core/model/story.js';
import { StyledDocument } from '../../core/model/styled-document.js';
import { UndoManager } from '../../core/model/undo-manager.js';
import { visibleText } from '../../core/model/visible-text.js';
import { hasPiece } from '../../core/pieces.js';
import { createSheet, swapSheets } from '../../core/view/dom.js';
import { HIDDEN_MARKUP } from '../editor-pane/review-styles.js';
import type { PaneControllers } from './pane-controllers.js';

export class ReviewController implements ReactiveController {
  readonly #pane: PaneControllers;
  #changeTracker: ChangeTracker | undefined;
  readonly #recording: Extension = {
    beforeCommit: (_, editor) => {
      if (!(editor.document instanceof StyledDocument)) return true;
      try {
        return this.#tracker.record(editor as RichEditor);
      } catch (error) {
        // An extension that throws lets the edit pass, and here it would pass untracked.
        return (reportError(error), false);
      }
    },
  };
  /** It has the rules that depend on the state, so that a change of state paints no text again. */
  #sheet: CSSStyleSheet | undefined;
  #rules = '';
  #resolved: { table: object; revision: number; selectors: string } | undefined;

  constructor(pane: PaneControllers) {
    const { host, content, stories, surface, scroller, shared } = (this.#pane = pane);
    host.addController(this);
    shared.extensions.adapt = (actions) =>
      content.document instanceof StyledDocument && hasPiece('editing') ? this.#adapt(actions) : actions;
    stories.isEditable = (story) =>
      story.kind === 'comment' ? content.writable && this.isOwn(story) : content.editable;
    content.isCommentOnly = () => host.commentOnly;
    surface.onPaint.add(() => this.#style());
    host.addEventListener('caret', () => this.#style());
    surface.whenShown(() => {
      const body = scroller.surface!;
      body.whenUsed(() => body.on(scroller.parts.scroller, 'pointerover', (event) => this.#showComments(event)));
    });
  }

  get #tracker(): ChangeTracker {
    return (this.#changeTracker ??= new ChangeTracker(() => (this.#pane.host.trackChanges ? this.author : undefined)));
  }

  get author(): string {
    return this.#pane.host.author || 'Author';
  }

  isOwn({ details }: Story): boolean {
    return (details.author ?? this.author) === this.author;
  }

  mayDelete(comment: Story): boolean {
    return this.#pane.content.editable || this.isOwn(comment);
  }

  /** The comment at the caret. */
  get activeComment(): string | undefined {
    const { stories, content } = this.#pane;
    return stories.document && commentAt((stories.active?.surface?.editor ?? content.editor) as RichEditor);
  }

  hostUpdated(): void {
    this.#pane.shared.extensions.provide(this.#recording, !!this.#pane.host.trackChanges);
    this.#style();
  }

  #adapt(given: Actions): Actions {
    const { host, content } = this.#pane;
    const comments = commentActions({ author: () => this.author, mayDelete: (comment) => this.mayDelete(comment) });
    const adapted = (name: string, action: Action): Action => {
      if (action.reviews === 'comments')
        return { ...action, despiteReadOnly: () => host.commentOnly && content.writable };
      if (action.replays) return this.#replaying(name, action, comments);
      return this.#tracker.tracking(name, action);
    };
    const entries = Object.entries(content.kit.lacksReview ? given : { ...changeActions, ...comments, ...given });
    return Object.fromEntries(entries.map(([name, action]) => [name, adapted(name, action)]));
  }

  /** Where only comments may be written, only what was done to comments can be undone. */
  #replaying(name: string, action: Action, comments: Actions): Action {
    const { host, content } = this.#pane;
    const isAllowed = ({ history, document: doc }: RichEditor): boolean => {
      if (content.editable || !(history instanceof UndoManager)) return true;
      const { action = '', story = '' } = history.next(name === 'undo') ?? {};
      return Object.hasOwn(comments, action) || doc.getStory(story)?.kind === 'comment';
    };
    return {
      ...action,
      despiteReadOnly: () => host.commentOnly && content.writable,
      enabled: (editor: RichEditor) => isAllowed(editor) && (action.enabled?.(editor) ?? true),
    };
  }

  /** A tooltip, so that comments can be read in a page with no list of them. */
  #showComments(event: Event): void {
    const doc = this.#pane.stories.document;
    if (!doc?.storyContents.size) return;
    const marks = (event.composedPath() as HTMLElement[]).filter(({ localName }) => localName === 'ek-comment');
    const ids = marks.map(({ dataset }) => dataset.ekComment).reverse();
    const threads =
      ids.length && !this.#pane.host.hideMarkup ? commentsIn(doc).filter(({ id }) => ids.includes(id)) : [];
    const lines = threads
      .flatMap(({ id, replies }) => [id, ...replies])
      .map((id) => {
        const { details, content } = doc.getStory(id)!;
        return [details.author, visibleText(content.root)].filter(Boolean).join(': ');
      });
    if (marks.length) marks[0].title = lines.join('\n');
  }

  #style(): void {
    const { host } = this.#pane;
    const rules = host.hideMarkup ? HIDDEN_MARKUP : this.#commentRules();
    const root = host.shadowRoot;
    if (rules === this.#rules || !root) return;
    if (this.#sheet && root.adoptedStyleSheets.includes(this.#sheet)) this.#sheet.replaceSync(rules);
    else swapSheets(root, [], [(this.#sheet = createSheet(root, rules))]);
    this.#rules = rules;
    for (const view of this.#pane.stories.mounted) view.update();
  }

  #commentRules(): string {
    const doc = this.#pane.stories.document;
    if (!doc?.storyContents.size) return '';
    const selector = (id: string): string => `ek-comment[data-ek-comment="${CSS.escape(id)}"]`;
    const { storyTable: table } = doc;
    if (this.#resolved?.table !== table || this.#resolved.revision !== table.revision) {
      const selectors = [...table.contents].flatMap(([id, { details }]) => (details?.resolved ? selector(id) : []));
      this.#resolved = { table, revision: table.revision, selectors: selectors.join() };
    }
    const [{ selectors }, active] = [this.#resolved, this.activeComment];
    return (
      (selectors && `${selectors} { all: unset; &::before { display: none } }`) +
      (active === undefined
        ? ''
        : `${selector(active)} { background: var(--editorkit-active-comment, rgb(255 190 0 / 0.42)); box-shadow: 0 2px }`)
    );
  }
}
