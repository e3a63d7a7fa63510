import { registerBuiltInKit } from '../core/kits/registry.js';
import { RtfEditorKit } from '../core/kits/rtf-editor-kit.js';

registerBuiltInKit(RtfEditorKit, 'text/rtf', 'application/rtf', 'application/x-rtf');

export { RtfEditorKit };
