// `#view-factories` where there is a DOM. Node and workers get supplied-view-factories.ts instead.
import type { ViewFactory } from '../view/view.js';

export { plainViewFactory } from '../view/plain-view-factory.js';
export { styledViewFactory } from '../view/styled-view-factory.js';

export function supplyViewFactories(_plain: ViewFactory, _styled?: ViewFactory): void {}
