// The kits that every pane needs, for its content and its clipboard.
import { JsonEditorKit } from '../core/kits/json-editor-kit.js';
import { registerBuiltInKit } from '../core/kits/registry.js';
import './html.js';

registerBuiltInKit(JsonEditorKit, 'application/vnd.editorkit+json');
