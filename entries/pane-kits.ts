// The kits that every pane needs, for its content and its clipboard.
import { JSON_TYPE } from '../core/formats/json/content-type.js';
import { JsonEditorKit } from '../core/kits/json-editor-kit.js';
import { registerBuiltInKit } from '../core/kits/registry.js';
import { supplyViewFactories } from '../core/kits/view-factories.js';
import { plainViewFactory } from '../core/view/plain-view-factory.js';
import { styledViewFactory } from '../core/view/styled-view-factory.js';
import './html.js';
import './lazy-kits.js';

supplyViewFactories(plainViewFactory, styledViewFactory);
registerBuiltInKit(JsonEditorKit, JSON_TYPE);
