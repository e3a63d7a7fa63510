import { define } from '../components/define.js';
import { TextArea } from '../components/text-area/text-area.js';
import './typings.js';

define('text-area', TextArea);

export { TextArea };

declare global {
  interface HTMLElementTagNameMap {
    'text-area': TextArea;
  }
}
