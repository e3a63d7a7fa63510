// `#view-factories` in Node and in workers, where a program that only converts must load no view. One that emulates
// a DOM imports an element, whose entry supplies the factories.
import type { ViewFactory } from '../view/view.js';

/** A kit's factory may be taken before the element is imported, and used afterwards. */
function standIn(current: () => ViewFactory): ViewFactory {
  const factory: ViewFactory = {
    create(element, context) {
      if (current() === factory)
        throw new Error('Outside a browser, views come with the panes. Import editorkit or editorkit/text-pane first.');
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
