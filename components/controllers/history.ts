import { hasPiece } from '../../core/pieces.js';
import type { ScrollPosition } from '../../core/view/viewport/scroll-position.js';
import { emit } from '../text-element/events.js';
import type { ContentState } from './content.js';
import type { PaneControllers } from './pane-controllers.js';

/** A step of the history: a page, and where each of its frames was. */
interface Entry {
  url: string | null;
  scroll: ScrollPosition;
  /** Kept only when fetching the address would not bring it back: edits, a POST's result, text that was set. */
  state?: ContentState;
  frames: Entry[];
}

const MAX_ENTRIES = 100;

/** Back and forward. A pane and all of its frames share the history of the outermost. */
export class HistoryController {
  readonly #pane: PaneControllers;
  readonly #back: Entry[] = [];
  readonly #forward: Entry[] = [];
  #lastStep: Promise<unknown> = Promise.resolve();

  constructor(pane: PaneControllers) {
    this.#pane = pane;
  }

  get canGoBack(): boolean {
    return this.#back.length > 0;
  }

  get canGoForward(): boolean {
    return this.#forward.length > 0;
  }

  back(): Promise<boolean> {
    return this.#go(this.#back, this.#forward);
  }

  forward(): Promise<boolean> {
    return this.#go(this.#forward, this.#back);
  }

  /** Records where the pane is, just before it goes elsewhere. */
  push(): void {
    const { content, frames } = this.#pane;
    // The first page of a pane or a frame has nothing before it.
    if (!content.url && (frames.parent || !content.document.length)) return;
    const { host, history } = frames.top;
    history.#back.push(history.#entry);
    history.#back.splice(0, history.#back.length - MAX_ENTRIES);
    history.#forward.length = 0;
    // Listeners must find the pane at its new address.
    queueMicrotask(() => emit(host, 'historychange', null));
  }

  get #isPosted(): boolean {
    return hasPiece('links') && this.#pane.links.isPosted;
  }

  get #entry(): Entry {
    const { content, scroller, frames } = this.#pane;
    const { state } = content;
    const fetchable = state.url && state.origin && !this.#isPosted;
    return {
      url: state.url,
      scroll: scroller.position,
      state: fetchable ? undefined : state,
      frames: frames.children.map(({ history }) => history.#entry),
    };
  }

  /** One step at a time, so that two quick calls go two pages. */
  #go(from: Entry[], to: Entry[]): Promise<boolean> {
    const { host, content, frames } = this.#pane;
    const step = async (): Promise<boolean> => {
      const arriving = frames.subtree.filter((pane) => pane.content.previewing && pane.content.url);
      for (const pane of arriving) pane.content.beginLoad();
      // To the person reading, the page that was arriving was the present one.
      if (arriving.length && from === this.#back) return true;
      const entry = from.pop();
      if (!entry) return false;
      to.push(this.#entry);
      try {
        await this.#restore(entry);
      } catch (error) {
        if (content.url !== entry.url && to.pop()) from.push(entry);
        throw error;
      } finally {
        emit(host, 'historychange', null);
      }
      return true;
    };
    const done = this.#lastStep.then(step);
    this.#lastStep = done.catch(() => {});
    return done;
  }

  async #restore({ url, scroll, state, frames: entries }: Entry): Promise<void> {
    const { host, content, scroller, navigation, frames } = this.#pane;
    const oldUrl = content.url;
    if (state) {
      content.beginLoad();
      content.install(state);
      scroller.position = scroll;
      if (url && url !== oldUrl) emit(host, 'page', { url, oldUrl });
    } else {
      await navigation.visit(url!, { scroll, reload: this.#isPosted });
    }
    await Promise.all(frames.children.map(({ history }, i) => entries[i]?.url && history.#restore(entries[i])));
  }
}
