import { define } from '../components/define.js';
import { TextField } from '../components/text-field/text-field.js';
import { supplyViewFactories } from '../core/kits/view-factories.js';
import { plainViewFactory } from '../core/view/plain-view-factory.js';
import './typings.js';

supplyViewFactories(plainViewFactory);
define('text-field', TextField);

export { TextField };

declare global {
  interface HTMLElementTagNameMap {
    'text-field': TextField;
  }
}
