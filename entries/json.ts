import { JSON_TYPE } from '../core/formats/json/content-type.js';
import { JsonEditorKit } from './upgrading-json-kit.js';
import { registerBuiltInKit } from '../core/kits/registry.js';

registerBuiltInKit(JsonEditorKit, JSON_TYPE);

export { JsonEditorKit };
