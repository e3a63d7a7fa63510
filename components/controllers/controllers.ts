import type { TextElement } from '../text-element/text-element.js';
import { ContentController } from './content.js';
import { ExtensionsController } from './extensions.js';
import { FocusController } from './focus.js';
import { FormController } from './form.js';
import { InitialContentController } from './initial-content.js';
import { SurfaceController } from './surface.js';

/** The controllers that every text element has. They connect, and their hooks run, in the order in which they are made. */
export class Controllers {
  readonly content: ContentController;
  readonly form: FormController;
  readonly focus: FocusController;
  readonly initial: InitialContentController;
  readonly surface: SurfaceController;
  readonly extensions: ExtensionsController;

  constructor(readonly host: TextElement) {
    this.content = new ContentController(host);
    this.form = new FormController(this);
    this.focus = new FocusController(this);
    this.initial = new InitialContentController(this);
    this.surface = new SurfaceController(this);
    this.extensions = new ExtensionsController(this);
  }
}
