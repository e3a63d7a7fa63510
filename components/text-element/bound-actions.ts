import type { BoundAction } from '../../core/commands/action.js';
import type { Editor } from '../../core/commands/editor.js';
import { FETCHES_PIECES } from '../../core/pieces.js';
import type { SurfaceController } from '../controllers/surface.js';

/** Ties each action to an element. `current` gives its editor, with the selection as it is at that moment. */
export function bindActions(surface: SurfaceController): Readonly<Record<string, BoundAction>> {
  const current = (): Editor => surface.activeEditor;
  const bind = (name: string): BoundAction => ({
    name,
    get enabled(): boolean {
      const editor = current();
      return editor.canPerform(editor.actions[name]);
    },
    get selected(): boolean {
      const editor = current();
      return editor.actions[name]?.selected?.(editor) ?? false;
    },
    get value(): unknown {
      const editor = current();
      return editor.actions[name]?.value?.(editor);
    },
    run(argument) {
      const perform = (): boolean => current().perform(name, argument);
      return (FETCHES_PIECES && surface.display.holdAction?.(current().actions[name], perform)) || perform();
    },
  });
  return Object.freeze(Object.fromEntries(Object.keys(current().actions).map((name) => [name, bind(name)])));
}
