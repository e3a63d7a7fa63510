import { DOCX_TYPES } from '../core/formats/binary-types.js';
import { DocxEditorKit } from '../core/kits/docx-editor-kit.js';
import { registerBuiltInKit } from '../core/kits/registry.js';

registerBuiltInKit(DocxEditorKit, ...DOCX_TYPES);

export { DocxEditorKit };
