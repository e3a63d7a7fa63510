import { define } from '../components/define.js';
import { TextArea } from '../components/text-area/text-area.js';
import { supplyViewFactories } from '../core/kits/view-factories.js';
import { plainViewFactory } from '../core/view/plain-view-factory.js';
import './typings.js';

supplyViewFactories(plainViewFactory);
define('text-area', TextArea);

export { TextArea };

declare global {
  interface HTMLElementTagNameMap {
    'text-area': TextArea;
  }
}
