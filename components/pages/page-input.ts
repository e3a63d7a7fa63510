// Takes the caret into the headers, footers and notes of pages, and between the parts of a note that runs on.
import { onOneLine } from '../../core/input/table-keys.js';
import type { Story } from '../../core/model/story.js';
import { middleOf } from '../../core/view/pagination/ruler.js';
import type { PaneControllers } from '../controllers/pane-controllers.js';
import type { StoryView } from '../parts/story-view.js';
import type { PagedView } from './paged-view.js';
import { KINDS } from './sheets.js';

/** Gives a story that the caret is to enter a view, by laying out and showing a page that has it. */
export function showStory(paged: PagedView, { id, kind }: Story): void {
  const { paginator, sheets } = paged;
  paged.layOutWhile(() => true);
  const index = paginator.pages.findIndex((page) =>
    kind === 'header' || kind === 'footer'
      ? sheets.marginOn(page, kind)?.view.story.id === id
      : page.notes.some(({ story }) => story === id),
  );
  if (index >= 0) paged.scrollTo(index, 'nearest');
}

/** The stories of the page with the caret, from top to bottom, with undefined for the body. */
export function storyOrder(paged: PagedView): (string | undefined)[] {
  const { paginator, sheets } = paged;
  const page = paginator.pages[paged.current];
  const [header, footer] = KINDS.map((kind) => sheets.marginOn(page, kind)?.view.story.id ?? []);
  return [header, undefined, ...page.notes.map(({ story }) => story), footer].flat();
}

export function listenOnPages(pane: PaneControllers, paged: PagedView): void {
  const { host, stories, content } = pane;
  const { paginator, sheets, view } = paged;
  const { signal } = view;
  /** The page that a header was asked for on. */
  let asked: number | undefined;
  let active: StoryView | undefined;

  function follow(): void {
    if (stories.active !== active) {
      const near = asked ?? paged.current;
      const was = sheets.live;
      sheets.showLive((active = stories.active), near);
      if (sheets.live) paged.scrollTo(sheets.live.index, 'nearest');
      if (sheets.live ?? was) paged.draw();
    }
    if (active?.story.kind.endsWith('note')) queueMicrotask(followInNote);
  }

  function followInNote(): void {
    const parts = active?.surface && !active.surface.view.frozen ? paged.stories.partsOfNote(active.story) : [];
    if (parts.length < 2) return;
    const { anchor, head } = active!.surface!.editor;
    const shown = parts.find(({ element, view: part }) => {
      const y = middleOf(part.mount()!.rectAt(head));
      const { top, bottom } = element.getBoundingClientRect();
      return y > top && y < bottom;
    });
    if (!shown || shown.view === active) return;
    stories.activate(shown.view);
    stories.open(shown.view.story.id, { anchor, head }, true);
  }

  function press(event: MouseEvent): void {
    const target = event.target as Element;
    if (event.detail !== 2 || event.button || !content.editable || target.closest('ek-story, [data-ek-placed]')) return;
    for (const [index, { element }] of sheets.drawn) {
      const page = paginator.pages[index];
      const paper = paginator.paperOf(page);
      const { top, height } = element.getBoundingClientRect();
      const y = ((event.clientY - top) * paper.height) / height;
      const footer = sheets.marginOn(page, 'footer');
      const foot = Math.min(paper.height - paper.bottom, footer ? paged.stories.topOf(footer) : Infinity);
      const kind =
        y < 0 || y > paper.height ? undefined : y < page.textTop ? 'header' : y > foot ? 'footer' : undefined;
      if (!kind) continue;
      event.preventDefault();
      event.stopPropagation();
      const { section, start } = paginator.sectionOf(page);
      const margin = sheets.marginOn(page, kind);
      const slot =
        page.start.firstOfSection && section.differentFirst
          ? 'first'
          : section.differentEven && page.start.number % 2 === 0
            ? 'even'
            : 'default';
      asked = index;
      if (margin) {
        stories.activate(undefined);
        margin.view.focus({ preventScroll: true });
        margin.view.surface?.editor.setSelection(margin.view.surface.offsetAtPoint(event.clientX, event.clientY));
      } else {
        content.editor.setSelection(Math.min(Math.max(start, paginator.startOf(page)), view.doc.length));
        content.editor.perform(`edit-${kind}`, slot);
      }
      queueMicrotask(() => (asked = undefined));
      return;
    }
  }

  /** Safari fills the gap in a paragraph with empty lines, from which Up and Down go to the paragraph's ends. */
  function crossGap(event: KeyboardEvent): void {
    const { key, shiftKey, ctrlKey, metaKey, altKey, isComposing, defaultPrevented, target } = event;
    const down = key === 'ArrowDown';
    if ((!down && key !== 'ArrowUp') || ctrlKey || metaKey || altKey || isComposing || defaultPrevented) return;
    const { editor } = pane.surface;
    if (target !== view.host.content || editor.readOnly || (!shiftKey && editor.anchor !== editor.head)) return;
    const { start, end } = view.slotAt(editor.head);
    const points = paginator.pages.flatMap((page) => page.start.break?.points ?? []);
    for (const { offset } of points.filter(({ kind, offset }) => kind === 'line' && offset > start && offset < end)) {
      const [caret, above, below] = [editor.head, offset - 1, offset].map((each) => view.rectAt(each));
      if (!onOneLine(caret, down ? above : below) || onOneLine(above, below)) continue;
      const head = view.offsetAtPoint(caret.left, middleOf(down ? below : above));
      event.preventDefault();
      const next = down ? Math.max(head, offset) : Math.min(head, offset - 1);
      editor.setSelection(shiftKey ? editor.anchor : next, next);
      return pane.scroller.surface!.reveal(next, true);
    }
  }

  view.host.content.addEventListener('keydown', crossGap, { signal });
  host.addEventListener('caret', follow, { signal });
  host.addEventListener('input', () => active && follow(), { signal });
  view.host.scroller.addEventListener('mousedown', press, { capture: true, signal });
}
