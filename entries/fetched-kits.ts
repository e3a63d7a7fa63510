// What dist/editorkit.js has in place of pane-kits.ts: only HTML's kit comes with a pane.
import { JSON_TYPE } from '../core/formats/json/content-type.js';
import { registerBuiltInKit } from '../core/kits/registry.js';
import { supplyViewFactories } from '../core/kits/view-factories.js';
import { plainViewFactory } from '../core/view/plain-view-factory.js';
import { styledViewFactory } from '../core/view/styled-view-factory.js';
import './html.js';
import './lazy-kits.js';

supplyViewFactories(plainViewFactory, styledViewFactory);
registerBuiltInKit(() => import('./json.js'), JSON_TYPE);
registerBuiltInKit(() => import('./rtf.js'), 'text/rtf', 'application/rtf', 'application/x-rtf');
