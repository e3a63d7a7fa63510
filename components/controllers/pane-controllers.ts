import { FETCHES_PIECES, hasPiece, loadPiece, whenPiece } from '../../core/pieces.js';
import type { EditorPane } from '../editor-pane/editor-pane.js';
import { PaneDisplay } from '../editor-pane/pane-display.js';
import { AddressController } from './address.js';
import { ContentTypeController } from './content-type.js';
import type { ContentController } from './content.js';
import type { Controllers } from './controllers.js';
import { EarlyInputController } from './early-input.js';
import { FindController } from './find.js';
import { FramesController } from './frames.js';
import { HistoryController } from './history.js';
import { LinksController } from './links.js';
import { NavigationController } from './navigation.js';
import { ReviewController } from './review.js';
import { PagesController } from './pages.js';
import { ScriptsController } from './scripts.js';
import { ScrollerController } from './scroller.js';
import { StoriesController } from './stories.js';
import type { SurfaceController } from './surface.js';
import { WritingController } from './writing.js';

/** The controllers that a pane has beyond those of every text element. */
export class PaneControllers {
  readonly content: ContentController;
  readonly surface: SurfaceController;
  readonly scroller: ScrollerController;
  readonly find: FindController;
  readonly types: ContentTypeController;
  readonly scripts: ScriptsController;
  readonly display: PaneDisplay;
  readonly address: AddressController;
  /** These three are made when the piece `navigation` is here. */
  navigation!: NavigationController;
  history!: HistoryController;
  frames!: FramesController;
  /** It is made when the piece `links` is here. */
  links!: LinksController;
  /** These two are made when the piece `parts` is here. */
  stories!: StoriesController;
  review!: ReviewController;
  /** It is made when the piece `editing` is here. */
  writing!: WritingController;
  readonly pages: PagesController;
  /** Present only under dist/editorkit.js. */
  readonly early: EarlyInputController | undefined;

  constructor(
    readonly host: EditorPane,
    readonly shared: Controllers,
    /** Gives the controllers of another pane, such as a frame. */
    readonly of: (pane: EditorPane) => PaneControllers,
  ) {
    this.content = shared.content;
    this.surface = shared.surface;
    this.scroller = new ScrollerController(shared);
    this.find = new FindController(host, shared, this.scroller);
    this.types = this.content.format = new ContentTypeController(this);
    this.scripts = new ScriptsController(this);
    this.display = this.surface.display = new PaneDisplay(this);
    this.address = new AddressController(this);
    this.addArrived();
    this.pages = new PagesController(this);
    if (!FETCHES_PIECES) return;
    this.early = new EarlyInputController(this);
    followArrivals(new WeakRef(this));
  }

  /** Makes the controllers whose code is here. */
  addArrived(): void {
    if (hasPiece('navigation')) {
      this.navigation ??= new NavigationController(this);
      this.history ??= new HistoryController(this);
      this.frames ??= new FramesController(this);
    }
    if (hasPiece('links')) this.links ??= new LinksController(this);
    if (hasPiece('parts')) this.stories ??= new StoriesController(this);
    if (hasPiece('editing')) this.writing ??= new WritingController(this);
    if (hasPiece('parts')) this.review ??= new ReviewController(this);
  }

  withLinks(use: (links: LinksController) => Promise<void>): Promise<void> {
    return hasPiece('links') ? use(this.links) : loadPiece('links').then(() => use(this.links));
  }
}

/** Weak, since a piece may never come, and a pane that is not in the page must still take it on. */
function followArrivals(reference: WeakRef<PaneControllers>): void {
  for (const piece of ['navigation', 'links', 'objects', 'parts', 'editing']) {
    if (hasPiece(piece)) continue;
    whenPiece(piece, () => {
      const pane = reference.deref();
      if (!pane) return;
      pane.addArrived();
      if (piece === 'editing') pane.shared.extensions.refreshActions();
      // In a frame or another window it has copies of the style sheets, which lack the piece's rules.
      if (pane.host.ownerDocument !== document) {
        pane.host.adoptedCallback();
        pane.surface.rebuild();
      }
      pane.host.requestUpdate();
    });
  }
}
