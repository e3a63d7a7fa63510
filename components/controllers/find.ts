import type { ReactiveController } from '@lit/reactive-element';
import type { SearchMatch } from '../../core/commands/text/search.js';
import type { EditableSurface } from '../../core/input/editable-surface.js';
import { bindingFor } from '../../core/input/keymap.js';
import { FETCHES_PIECES, hasPiece, needPiece } from '../../core/pieces.js';
import { FIND_LABELS, FindBar, type FindLabels } from '../text-element/find-bar.js';
import type { Controllers } from './controllers.js';
import type { ScrollerController } from './scroller.js';

/** The public members of an element that has a find bar. */
export interface FindHost {
  readonly findLabels?: Partial<FindLabels>;
  openFind(query?: string): void;
  closeFind(): void;
}

/** A longer selection is not offered as the query. */
const MAX_SELECTED_QUERY = 200;

/** Opens and closes the find bar. */
export class FindController implements ReactiveController {
  readonly #element: FindHost;
  readonly #controllers: Controllers;
  readonly #scroller: ScrollerController;
  #bar: FindBar | undefined;
  /** Cancels an opening that waits for the bar's code. */
  #opening: AbortController | undefined;

  constructor(element: FindHost, controllers: Controllers, scroller: ScrollerController) {
    const { host, surface, extensions } = (this.#controllers = controllers);
    this.#element = element;
    this.#scroller = scroller;
    host.addController(this);
    extensions.provide({
      actions: {
        find: { edits: false, run: (_, query) => element.openFind(typeof query === 'string' ? query : undefined) },
      },
    });
    // Ahead of need, or the first letters of a query would be typed into the text.
    if (FETCHES_PIECES) host.addEventListener('focusin', () => needPiece('find'));
    host.addEventListener('keydown', (event) => {
      // While all of the text is in the DOM, the browser's own find serves.
      const ours = this.#bar || surface.current?.complete === false;
      if (!ours || event.defaultPrevented || bindingFor({ 'Mod+F': 'find', ...host.keymap }, event) !== 'find') return;
      event.preventDefault();
      element.openFind();
    });
  }

  hostUpdated(): void {
    if (this.#bar) this.#controllers.surface.repaintSoon();
  }

  open(query: string | undefined): void {
    const { host, surface } = this.#controllers;
    if (!surface.current) return;
    if (!hasPiece('find'))
      return needPiece('find', () => this.open(query), (this.#opening ??= new AbortController()).signal);
    const { selectionStart: start, selectionEnd: end, document: doc } = surface.activeEditor;
    const selected = end - start < MAX_SELECTED_QUERY ? doc.getText(start, end - start) : null;
    if (!this.#bar) {
      this.#bar = new FindBar(
        {
          editor: (ofBody) => (ofBody ? surface.editor : surface.activeEditor),
          highlighter: surface.highlighter,
          show: (match) => this.#show(match),
          repaint: () => surface.repaintSoon(),
          close: () => (this.#element.closeFind(), host.focus()),
        },
        { ...FIND_LABELS, ...this.#element.findLabels },
      );
      // After the text in the tree, so that the element's focus still goes to the text; before it on the screen.
      this.#scroller.parts.frame.append(this.#bar.element);
    }
    this.#bar.focus(query ?? (selected && !selected.includes('\n') ? selected : undefined));
  }

  /** The bar may lie over the text, so there must be room for it above the match. */
  #show({ start: offset, end, story }: SearchMatch): void {
    const controller = this.#controllers.surface;
    controller.select(offset, end, story, false);
    const surface = controller.story ?? (controller.current as EditableSurface | undefined);
    surface?.reveal(offset, true);
    const { bottom, height: room } = this.#bar!.element.getBoundingClientRect();
    if (!surface || surface.rectAt(offset).top >= bottom) return;
    const withBar = (): DOMRect => {
      const { x, y, height } = surface.rectAt(offset);
      return new DOMRect(x, y - room, 0, height + room);
    };
    surface.view.scrollTo(withBar, 'nearest', true);
  }

  close(): void {
    this.#bar?.remove();
    this.#opening?.abort();
    this.#bar = this.#opening = undefined;
  }
}
