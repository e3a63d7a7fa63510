import { MarkdownEditorKit } from '../core/kits/markdown-editor-kit.js';
import { registerBuiltInKit } from '../core/kits/registry.js';
import { MARKDOWN_TYPES } from '../core/loading/content-types.js';

registerBuiltInKit(MarkdownEditorKit, ...MARKDOWN_TYPES);

export { MarkdownEditorKit };
