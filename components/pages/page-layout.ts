// All that a pane loads when it first shows pages or prints. `controllers/pages.ts` is the one way here.
import { contentsActions } from '../../core/commands/parts/contents.js';
import { pageSetupAction } from '../../core/commands/parts/page-setup.js';
import type { Extension } from '../../core/extensions/extension.js';
import type { EditableSurface } from '../../core/input/editable-surface.js';
import { formatNumber } from '../../core/model/number-formats.js';
import type { PaneContext } from '../../core/view/pane-context.js';
import { prepareForPages, metricFallbacks } from '../../core/view/pagination/line-heights.js';
import { PIXELS_PER_POINT, type PagedSection } from '../../core/view/pagination/paper.js';
import type { PaneControllers } from '../controllers/pane-controllers.js';
import { listenOnPages } from './page-input.js';
import { PagedView } from './paged-view.js';

export { showStory, storyOrder } from './page-input.js';
export { print } from './print.js';
export type { PagedView };

export const pagedContext = (context: PaneContext): PaneContext => ({
  ...context,
  genericFamily: (family) => [metricFallbacks(family), context.genericFamily(family)].filter(Boolean).join(', '),
  paragraphPainted: prepareForPages,
});

export function showPages(pane: PaneControllers, surface: EditableSurface): PagedView {
  const paged = new PagedView(pane, surface);
  listenOnPages(pane, paged);
  return paged;
}

/** The actions that need pages. */
export function pageExtension(current: () => PagedView): Extension {
  const sectionAt = (offset: number): PagedSection => current().paginator.sectionAt(offset);
  return {
    unguarded: true,
    actions: {
      'page-setup': pageSetupAction((offset) => sectionAt(offset).setup),
      ...contentsActions({
        widthAt: (offset) => sectionAt(offset).paper.columns[0].width / PIXELS_PER_POINT,
        labelsAt(offsets) {
          const paged = current();
          paged.layOutWhile(() => true);
          return offsets.map((offset) => {
            const { PAGE, format } = paged.sheets.factsOf(paged.indexAt(offset));
            return formatNumber(PAGE, format);
          });
        },
      }),
    },
    keymap: { 'Alt+PageUp': 'edit-header', 'Alt+PageDown': 'edit-footer' },
  };
}
