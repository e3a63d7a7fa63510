import type { RichEditor } from '../../core/commands/commit.js';
import { replaceSelected } from '../../core/commands/text/typing.js';
import type { Attributes } from '../../core/model/attributes.js';
import type { PaneControllers } from '../controllers/pane-controllers.js';

/** Puts text or an object in place of the selection of a styled document, for a call by code. */
export function insertAtSelection({ surface, early }: PaneControllers, text: string, object?: Attributes): void {
  const insert = (): void => {
    const editor = surface.editor as RichEditor;
    editor.atSelection(() => replaceSelected(editor, text, object));
  };
  if (!early?.hold('editing', insert)) insert();
}
