import type { Action, Actions } from '../../core/commands/action.js';
import type { Editor } from '../../core/commands/editor.js';
import type { Controllers } from '../controllers/controllers.js';
import { emit } from './events.js';

/** An element's `cut`, `copy` and `paste` as actions. Each only starts the work, which ends in an edit of its own. */
export function clipboardActions({ host, surface }: Controllers): Actions {
  const canCopy = ({ anchor, head }: Editor): boolean => anchor !== head && !surface.display.secret;
  const action = (name: 'cut' | 'copy' | 'paste', enabled: Action['enabled']): Action => ({
    edits: false,
    enabled,
    run: () =>
      void host[name]().catch((error) => emit(host, 'actionerror', { action: name, error }) && reportError(error)),
  });
  return {
    cut: action('cut', (editor) => canCopy(editor) && !editor.readOnly),
    copy: action('copy', canCopy),
    paste: action('paste', ({ readOnly }) => !readOnly),
  };
}
