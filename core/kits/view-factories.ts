// The kits' view factories. The elements' entries supply them, so that a program that only converts loads no view.
import type { ViewFactory } from '../view/view.js';

/** A kit's factory may be taken before the element is imported, and used afterwards. */
function standIn(current: () => ViewFactory): ViewFactory {
  const factory: ViewFactory = {
    create(element, context) {
      if (current() === factory)
        throw new Error('Views come with the elements. Import editorkit or editorkit/text-pane first.');
      return current().create(element, context);
    },
  };
  return factory;
}

export let plainViewFactory: ViewFactory = standIn(() => plainViewFactory);
export let styledViewFactory: ViewFactory = standIn(() => styledViewFactory);

export function supplyViewFactories(plain: ViewFactory, styled = styledViewFactory): void {
  plainViewFactory = plain;
  styledViewFactory = styled;
}
