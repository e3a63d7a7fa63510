// The kits that every pane needs, for its content and its clipboard.
import { HtmlEditorKit } from '../core/kits/html-editor-kit.js';
import { JsonEditorKit } from '../core/kits/json-editor-kit.js';
import { registerBuiltInKit } from '../core/kits/registry.js';

registerBuiltInKit(HtmlEditorKit, 'text/html', 'application/xhtml+xml');
registerBuiltInKit(JsonEditorKit, 'application/vnd.editorkit+json');
