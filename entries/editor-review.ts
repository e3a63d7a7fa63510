import { define } from '../components/define.js';
import { EditorReview } from '../components/editor-review/editor-review.js';
import './typings.js';

define('editor-review', EditorReview);

export type { ReviewLabels } from '../components/editor-review/labels.js';
export { EditorReview };

declare global {
  interface HTMLElementTagNameMap {
    'editor-review': EditorReview;
  }
}
