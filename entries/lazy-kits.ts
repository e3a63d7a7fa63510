// The kits that a pane fetches when it first meets their type. A classic script cannot, and is built without this.
import { DOCX_TYPES } from '../core/formats/binary-types.js';
import { registerBuiltInKit } from '../core/kits/registry.js';
import { MARKDOWN_TYPES } from '../core/loading/content-types.js';

registerBuiltInKit(() => import('./docx.js'), ...DOCX_TYPES);
registerBuiltInKit(() => import('./markdown.js'), ...MARKDOWN_TYPES);
