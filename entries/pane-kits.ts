// The kits that every pane needs, for its content and its clipboard.
import { JSON_TYPE } from '../core/formats/json/content-type.js';
import { JsonEditorKit } from '../core/kits/json-editor-kit.js';
import { registerBuiltInKit } from '../core/kits/registry.js';
import './html.js';
import './lazy-kits.js';

registerBuiltInKit(JsonEditorKit, JSON_TYPE);
