export { RtfEditorKit } from '../core/kits/rtf-editor-kit.js';
