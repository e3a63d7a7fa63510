// The pane's `layout` and `zoom`, and the one way to the page layout, which is loaded when it is first needed.
import type { ReactiveController } from '@lit/reactive-element';
import type { Extension } from '../../core/extensions/extension.js';
import type { EditableSurface } from '../../core/input/editable-surface.js';
import { StyledDocument } from '../../core/model/styled-document.js';
import { FETCHES_PIECES, whenPiece } from '../../core/pieces.js';
import type { PaneContext } from '../../core/view/pane-context.js';
import type * as PageLayout from '../pages/page-layout.js';
import { emit } from '../text-element/events.js';
import type { PaneControllers } from './pane-controllers.js';

const ZOOM_RANGE = [0.1, 8];

let layout: typeof PageLayout | undefined;

const load = async (): Promise<typeof PageLayout> => (layout ??= await import('../pages/page-layout.js'));

export class PagesController implements ReactiveController {
  /** Present while the body is shown as pages. */
  paged: PageLayout.PagedView | undefined;

  readonly #pane: PaneControllers;
  #extension: Extension | undefined;
  #loading: Promise<unknown> | undefined;
  #zoom: number | 'fit' = 1;

  constructor(pane: PaneControllers) {
    const { host, surface, shared } = (this.#pane = pane);
    host.addController(this);
    surface.onShow.add(() => {
      if (this.paged && !this.#extension) {
        this.#extension = layout!.pageExtension(() => this.paged!);
        pane.stories.onOpen.add((story) => this.paged && layout!.showStory(this.paged, story));
      }
      if (!this.#extension) return;
      shared.extensions.provide(this.#extension, !!this.paged);
      if (this.paged) this.paged.start();
      else emit(host, 'layoutchange', null);
    });
  }

  /** A factor, or `fit`. What is neither counts as 1. */
  get zoom(): number | 'fit' {
    const text = `${this.#pane.host.zoom}`.trim();
    const factor = parseFloat(text) / (text.endsWith('%') ? 100 : 1);
    return /^fit/i.test(text) ? 'fit' : factor > 0 ? Math.max(ZOOM_RANGE[0], Math.min(factor, ZOOM_RANGE[1])) : 1;
  }

  get #wanted(): boolean {
    return this.#pane.host.layout === 'pages' && this.#pane.content.document instanceof StyledDocument;
  }

  hostUpdated(): void {
    const { host, surface, scroller, content } = this.#pane;
    if (host.layout === 'pages' && !layout) {
      this.#loading ??= load().then(
        () => this.hostUpdated(),
        (cause: unknown) => {
          this.#loading = undefined;
          if (FETCHES_PIECES) whenPiece('pages', () => this.hostUpdated());
          content.report([{ code: 'layout-not-loaded', message: `The page layout could not be loaded: ${cause}` }]);
        },
      );
    } else if (this.#wanted !== !!this.paged) surface.rebuild();
    if (this.zoom === this.#zoom) return;
    this.#zoom = this.zoom;
    if (this.paged) this.paged.zoom();
    else scroller.parts.frame.style.setProperty('--ek-zoom', `${+this.#zoom || 1}`);
    if (!this.paged) scroller.surface?.flush();
    emit(host, 'layoutchange', null);
  }

  /** The page layout, once the pane's settings have taken effect. */
  get current(): PageLayout.PagedView | undefined {
    if (this.#wanted !== !!this.paged) this.hostUpdated();
    return this.paged;
  }

  /** What the views of the body and the stories are given in place of `context`. */
  context(context: PaneContext): PaneContext {
    return this.#wanted && layout ? layout.pagedContext(context) : context;
  }

  /** Called with the body's new surface, before anything is painted. */
  attach(surface: EditableSurface): void {
    const { stories, scroller, host } = this.#pane;
    if (host.layout === 'pages' && !layout) this.hostUpdated();
    if (!layout) return;
    const paged = (this.paged = this.#wanted ? layout.showPages(this.#pane, surface) : undefined);
    stories.flow.enabled = !paged;
    stories.order = paged && (() => layout!.storyOrder(paged));
    if (!paged) return;
    surface.view.signal.addEventListener('abort', () => {
      this.paged = undefined;
      scroller.parts.frame.style.setProperty('--ek-zoom', `${+this.zoom || 1}`);
    });
  }

  async complete(): Promise<void> {
    const { host, display } = this.#pane;
    do {
      // One that is in no page is never updated.
      if (host.isConnected) await host.updateComplete;
      else this.hostUpdated();
      await this.#loading;
      await display.stylesReady;
      const { paged } = this;
      await paged?.whenComplete;
      if (paged === this.paged) break;
    } while (this.paged);
  }

  async print(): Promise<void> {
    await (await load()).print(this.#pane);
  }
}
