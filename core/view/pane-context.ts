import type { Attributes, ControlState, EmbeddedComponent } from '../model/attributes.js';
import type { Piece } from '../pieces.js';
import type { CompatibilityMode } from '../markup/quirks.js';
import type { ParagraphSlot } from './slots/paragraph-slot.js';
import type { View, ViewContext } from './view.js';

/** What the built-in views of rich content need from their pane. */
export interface PaneContext extends ViewContext {
  readonly blockRemote: boolean;
  /** What the document's relative addresses resolve against. */
  readonly base: string;
  readonly mode: CompatibilityMode;
  /** The kit's CSS, which the document's own goes before. */
  readonly styleSheet?: string;
  resolveResource(url: string, base?: string, use?: 'sheet'): string | null;
  /** What to fall back to if this font is not installed, where the document's format says so. */
  genericFamily(family: string): string | undefined;
  /** False until dist/editorkit.js has fetched the piece, which it now does. The view is then made again. */
  wantPiece(piece: Piece): boolean;
  /** Present in the page layout. */
  paragraphPainted?(slot: ParagraphSlot): void;
  /** Undefined if the component has a name that nobody has registered. */
  createComponentView(component: EmbeddedComponent): View | undefined;
  /** For a run with `noteRef` or `textBox`. */
  createStoryView(attributes: Attributes): View;
  /** The pane's word for something. */
  label(name: `${'page' | 'column' | 'section'}Break` | 'formField'): string;
  /** Stores what a person has entered in the form control that is, or is inside, the object at `dom`. */
  setControlState(dom: Node, state: ControlState | undefined): void;
}
