import { define } from '../components/define.js';
import { EditorPane } from '../components/editor-pane/editor-pane.js';
import './pane-kits.js';
import './typings.js';

define('editor-pane', EditorPane);

export { EditorPane };

declare global {
  interface HTMLElementTagNameMap {
    'editor-pane': EditorPane;
  }
}
