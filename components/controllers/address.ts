import type { ReactiveController } from '@lit/reactive-element';
import { FETCHES_PIECES, hasPiece, loadPiece, needPiece } from '../../core/pieces.js';
import { emit } from '../text-element/events.js';
import type { Visit } from './navigation.js';
import type { PaneControllers } from './pane-controllers.js';

/** Passes the addresses from `src` and `setPage` to the navigation, whose code dist/editorkit.js may first have to fetch. */
export class AddressController implements ReactiveController {
  readonly #pane: PaneControllers;
  #srcPending = false;
  #loadCount = 0;

  constructor(pane: PaneControllers) {
    this.#pane = pane;
    pane.host.addController(this);
    // Content inside the tag shows until the page has come.
    pane.content.onLoadStart.add(() => (this.#srcPending &&= pane.shared.initial.loading));
    if (FETCHES_PIECES) pane.content.onLoadStart.add(() => this.#loadCount++);
  }

  hostConnected(): void {
    this.#loadSrc();
  }

  srcChanged(value: string | null): void {
    this.#srcPending = !!value;
    if (this.#pane.surface.current) this.#loadSrc();
  }

  /** Waits a moment, so that the script that sets `src` can go on to set `getStream` or `block-remote`. */
  #loadSrc(): void {
    const { host } = this.#pane;
    const load = (): unknown =>
      this.#srcPending && (FETCHES_PIECES ? this.#loadUntilFetched() : host.setPage(host.src));
    if (this.#srcPending) needPiece('navigation', () => queueMicrotask(load));
  }

  /** No caller can try `src` again if the code for its file could not be fetched, so that is done when the code has come. */
  async #loadUntilFetched(): Promise<void> {
    const { host, content } = this.#pane;
    const done = host.setPage(host.src);
    const state = (): string => `${this.#loadCount} ${content.document.revision}`;
    const before = state();
    try {
      await done;
    } catch (error) {
      const { piece } = Object((error as Error | undefined)?.cause) as { piece?: string };
      if (piece && !hasPiece(piece)) needPiece(piece, () => state() === before && this.#loadUntilFetched());
    }
  }

  visit(address: string | URL, visit: Visit): Promise<void> {
    this.#srcPending = false;
    if (hasPiece('navigation')) return this.#pane.navigation.visit(address, visit);
    const done = this.#visitLater(address, visit);
    // A failure is also an event, so a caller that does not wait gets no unhandled rejection.
    done.catch(() => {});
    return done;
  }

  async #visitLater(address: string | URL, visit: Visit): Promise<void> {
    const { host, content } = this.#pane;
    const signal = content.beginLoad(visit.signal);
    await loadPiece('navigation').catch((error: Error) => {
      if (signal.aborted) return;
      emit(host, 'loaderror', { url: `${address}`, error });
      throw error;
    });
    signal.throwIfAborted();
    return this.visit(address, visit);
  }
}
