import { define } from '../components/define.js';
import { EditorToolbar } from '../components/editor-toolbar/editor-toolbar.js';
import './typings.js';

define('editor-toolbar', EditorToolbar);

export { EditorToolbar };

declare global {
  interface HTMLElementTagNameMap {
    'editor-toolbar': EditorToolbar;
  }
}
