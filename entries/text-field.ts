import { define } from '../components/define.js';
import { TextField } from '../components/text-field/text-field.js';
import './typings.js';

define('text-field', TextField);

export { TextField };

declare global {
  interface HTMLElementTagNameMap {
    'text-field': TextField;
  }
}
