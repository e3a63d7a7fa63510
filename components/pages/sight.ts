// What of a page layout is in sight, and which pages the browser has laid out.
import type { EditableSurface } from '../../core/input/editable-surface.js';
import type { DocumentView } from '../../core/view/document-view.js';
import { windowOf } from '../../core/view/dom.js';
import { SHEET_GAP } from '../../core/view/pagination/page.js';
import type { Paginator } from '../../core/view/pagination/paginator.js';
import { isParagraphSlot, type Ruler } from '../../core/view/pagination/ruler.js';
import type { Slot } from '../../core/view/slots/slot.js';
import { Chunk } from '../../core/view/viewport/chunk.js';

/** The heights between which the text is in sight. */
export function sightOf({ host: { scroller } }: DocumentView, ruler: Ruler): [number, number] {
  const { top, bottom } = scroller.getBoundingClientRect();
  const height = windowOf(scroller).innerHeight;
  const from = Math.min(Math.max(top, 0), bottom - Math.min(bottom - top, height));
  const box = ruler.box(new DOMRect(0, from, 0, Math.min(bottom - from, height)));
  return [box.top, box.bottom];
}

/** The first element of a paragraph or block that reaches below a height. */
function firstBelow(slot: Slot, y: number, ruler: Ruler): Element | undefined {
  const bottomOf = (each: Slot): number | undefined =>
    each instanceof Chunk ? (each.near ? ruler.box(each.rect).bottom : y) : ruler.ofSlot(each)?.bottom;
  const child = slot.children.find((each) => (bottomOf(each) ?? y) > y);
  return child && ((!isParagraphSlot(child) && firstBelow(child, y, ruler)) || slot.view.holderOf(child));
}

/** Gives the height in the window of what a person is looking at: the caret, or else the first text in sight. */
export function edgeInSight({ view, editor, selection }: EditableSurface, ruler: Ruler): (() => number) | undefined {
  const [top, bottom] = sightOf(view, ruler);
  const [from, to] = view.viewport.shown;
  if (top <= 0) return undefined;
  const caret = selection.focused && editor.head >= from && editor.head <= to && ruler.box(view.rectAt(editor.head));
  if (caret && caret.bottom > top && caret.top < bottom) return () => view.rectAt(editor.head).top;
  const first = firstBelow(view.root, top, ruler);
  return first && (() => first.getBoundingClientRect().top);
}

/** The top of each page that has text which is laid out, by its index. */
export function topsOf(paginator: Paginator): Map<number, number> {
  const {
    pages,
    setting: { view },
  } = paginator;
  const [from, to] = view.viewport.shown;
  const tops = new Map<number, number>();
  const step = (index: number): number => paginator.paperOf(pages[index]).height + SHEET_GAP;
  for (const [index, page] of pages.entries()) {
    const start = Math.min(paginator.startOf(page), view.doc.length);
    if (start < from) continue;
    const previous = tops.get(index - 1);
    const follows = previous !== undefined && (!view.large || start > to || !page.start.break);
    const top = follows ? previous + step(index - 1) : start > to ? undefined : index ? paginator.topOf(page) : 0;
    if (top !== undefined && index && previous === undefined) tops.set(index - 1, top - step(index - 1));
    if (top !== undefined) tops.set(index, top);
    if (start > to) break;
  }
  return tops;
}
