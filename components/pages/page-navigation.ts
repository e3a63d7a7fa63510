// Which page a person is at, and going to another.
import type { EditableSurface } from '../../core/input/editable-surface.js';
import { sightOf } from './sight.js';
import type { PagedView } from './paged-view.js';

/** The index of the page that the caret is on if that is in sight, and else of the page that most of the sight is on. */
export function currentPage({ paginator, sheets, view }: PagedView, { editor, selection }: EditableSurface): number {
  paginator.ruler.reset();
  const [from, to] = sightOf(view, paginator.ruler);
  const shown = (index: number): number => {
    const top = paginator.pages[index] && sheets.drawn.get(index)?.top;
    return top === undefined
      ? 0
      : Math.min(to, top + paginator.paperOf(paginator.pages[index]).height) - Math.max(from, top);
  };
  const own =
    sheets.live?.index ?? (selection.focused && !editor.readOnly && !view.stale ? paginator.indexAt(editor.head) : -1);
  if (shown(own) > 0) return own;
  const [first = Math.max(0, paginator.pages.length - 1), ...others] = [...sheets.drawn.keys()].sort((a, b) => a - b);
  return others.reduce((best, index) => (shown(index) > shown(best) + 1 ? index : best), first);
}

/** Has the browser lay out a page wherever it is, and draws only its sheet. Gives its top. */
export function bringNear({ paginator, sheets, view }: PagedView, index: number): number {
  const page = paginator.pages[index];
  if (view.large) {
    if (index % 8 === 0) view.paint(() => view.viewport.update());
    if (page.slots.some(({ destroyed }) => destroyed)) paginator.layOut(index);
    for (const { start } of [page.anchor!.slot, ...page.slots]) view.slotAt(start, true);
    view.slotAt(Math.min(page.reach - 1, view.doc.length), true);
  }
  paginator.ruler.reset();
  const top = paginator.topOf(page) ?? 0;
  sheets.draw(new Map([[index, top]]));
  return top;
}

/** The page must have been laid out. */
export function scrollToPage(paged: PagedView, index: number, align: 'start' | 'nearest'): void {
  const { paginator, sheets, view } = paged;
  const page = paginator.pages[index];
  if (align === 'nearest' && sheets.drawn.has(index)) return;
  // The host page is scrolled only if the pane is as tall as its pages.
  const outer = view.host.scroller.scrollHeight <= view.host.scroller.clientHeight;
  if (!sheets.drawn.has(index))
    view.scrollTo(() => view.rectAt(Math.min(paginator.startOf(page), view.doc.length)), 'start', outer);
  paged.draw();
  const sheet = sheets.drawn.get(index)?.element;
  if (sheet) view.scrollTo(() => sheet.getBoundingClientRect(), 'start', outer);
}
