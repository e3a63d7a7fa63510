import type { Editor } from '../../core/commands/editor.js';
import { plainTransfer } from '../../core/input/clipboard.js';
import { EditableSurface } from '../../core/input/editable-surface.js';
import type { Surface, SurfaceHost } from '../../core/input/surface.js';
import { PlainView } from '../../core/view/plain-view.js';
import { plainViewFactory } from '../../core/view/plain-view-factory.js';
import type { ScrollerController } from '../controllers/scroller.js';
import type { Display } from '../controllers/surface.js';
import type { TextArea } from './text-area.js';

/** The width with no `columns` where a block is only as wide as its content, as in a flex row. It is a textarea's. */
const FITTED_COLUMNS = 20;

/** Shows a text area's lines. */
export class AreaDisplay implements Display {
  readonly transfer = plainTransfer;

  readonly #host: TextArea;
  readonly #scroller: ScrollerController;

  constructor(host: TextArea, scroller: ScrollerController) {
    this.#host = host;
    this.#scroller = scroller;
  }

  get focusTarget(): HTMLElement | undefined {
    return this.#scroller.focusTarget;
  }

  createSurface(editor: Editor, host: SurfaceHost): Surface {
    const viewHost = this.#scroller.viewHost(plainViewFactory, { resolveResource: () => null });
    return new EditableSurface(editor, new PlainView(editor.document, viewHost), host);
  }

  update(): void {
    const { rows, columns, tabSize } = this.#host;
    const { style } = this.#scroller.parts.frame;
    this.#scroller.update();
    style.setProperty('--ek-rows', `${rows}`);
    style.setProperty('--ek-columns', `${columns || FITTED_COLUMNS}`);
    style.tabSize = `${tabSize}`;
  }
}
