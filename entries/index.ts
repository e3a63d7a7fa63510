import { registerBuiltInKit } from '../core/kits/registry.js';
import { RtfEditorKit } from '../core/kits/rtf-editor-kit.js';

export type {
  CaretDetail,
  FormSubmitDetail,
  HyperlinkDetail,
  LoadErrorDetail,
  LoadProgressDetail,
  PageDetail,
} from '../components/text-element/events.js';
export * from './core.js';
export * from './editor-pane.js';
export * from './text-area.js';
export * from './text-field.js';
export * from './text-pane.js';

registerBuiltInKit(RtfEditorKit, 'text/rtf', 'application/rtf', 'application/x-rtf');
