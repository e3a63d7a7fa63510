import { define } from '../components/define.js';
import { TextPane } from '../components/text-pane/text-pane.js';
import './pane-kits.js';
import './typings.js';

define('text-pane', TextPane);

export { TextPane };

declare global {
  interface HTMLElementTagNameMap {
    'text-pane': TextPane;
  }
}
