import type { Editor } from '../commands/editor.js';
import type { DocumentView } from '../view/document-view.js';
import type { ReadBack } from './read-back.js';
import type { SelectionSync } from './selection-sync.js';
import type { Surface, SurfaceHost } from './surface.js';

type Listen = <Type extends keyof HTMLElementEventMap>(
  target: HTMLElement,
  type: Type,
  listener: (event: HTMLElementEventMap[Type]) => unknown,
) => void;

/** What the handlers of keys, text input and the clipboard may use of the surface that installs them. */
export interface InputContext extends Pick<Surface, 'readSelection' | 'reveal'> {
  readonly editor: Editor;
  readonly view: DocumentView;
  readonly host: SurfaceHost;
  readonly selection: SelectionSync;
  readonly readBack: ReadBack;
  /** Listens until the surface is destroyed. */
  readonly on: Listen;
  /** Listens for what is meant for the text and not yet handled, with the editor brought up to date first. */
  readonly onOwn: Listen;
}
