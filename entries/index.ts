// First, so that the panes already in the page find the kit when they are defined.
import './rtf.js';

export type {
  CaretDetail,
  FormSubmitDetail,
  HyperlinkDetail,
  LoadErrorDetail,
  LoadProgressDetail,
  PageDetail,
} from '../components/text-element/events.js';
export type { PartLabels } from '../components/parts/labels.js';
export type { StoryView, StoryViewOptions } from '../components/parts/story-view.js';
export type { FindLabels } from '../components/text-element/find-bar.js';
export type { ComponentOptions } from '../components/text-pane/text-pane.js';
export type { WritingLabels } from '../core/extensions/labels.js';
export type { UploadOptions } from '../core/extensions/uploads.js';
export type { TrackedChange } from '../core/model/review/list-changes.js';
export type { CommentRange } from '../core/model/review/list-comments.js';
export * from './core.js';
export * from './editor-pane.js';
export * from './editor-review.js';
export * from './editor-toolbar.js';
export * from './suggestions.js';
export * from './text-area.js';
export * from './text-field.js';
export * from './text-pane.js';
