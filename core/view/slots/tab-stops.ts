// CSS has only evenly spaced tabs, so each tab before a stop is given its width from where the browser put the text.
import type { TabStop } from '../../model/attributes.js';
import { isText, setAttribute } from '../dom.js';

const PIXELS_PER_POINT = 4 / 3;
/** Past the last stop, tabs go to every half inch, as in word processors. */
const DEFAULT_INTERVAL = 48;

export interface TabbedParagraph {
  holder: Element;
  tabs: HTMLElement[];
  stops: readonly TabStop[];
}

/** Each round sets the nth tab of all paragraphs, so the page is laid out once a round rather than once a tab. */
export function alignTabs(paragraphs: TabbedParagraph[]): void {
  for (const { tabs } of paragraphs) for (const tab of tabs) tab.style.width = '0';
  for (let n = 0; (paragraphs = paragraphs.filter(({ tabs }) => tabs[n])).length; n++) {
    const results = paragraphs.map((paragraph) => measure(paragraph, n));
    results.forEach(([width, leader], i) => {
      const tab = paragraphs[i].tabs[n];
      tab.style.width = `${width}px`;
      setAttribute(tab, 'leader', leader);
    });
  }
}

function measure({ holder, tabs, stops }: TabbedParagraph, n: number): [number, string?] {
  const style = getComputedStyle(holder);
  const rtl = style.direction === 'rtl';
  const box = holder.getBoundingClientRect();
  const tab = tabs[n].getBoundingClientRect();
  const indent = (parseFloat(style.marginInlineStart) || 0) + indentAround(holder);
  const scale = scaleAcross(holder, box);
  const x = (rtl ? box.right - tab.right : tab.left - box.left) / scale + indent;
  const stop = stops
    .filter(({ position }) => position * PIXELS_PER_POINT > x + 0.5)
    .sort((a, b) => a.position - b.position)[0];
  const position = stop ? stop.position * PIXELS_PER_POINT : (Math.floor(x / DEFAULT_INTERVAL) + 1) * DEFAULT_INTERVAL;
  // A hanging indent is a stop too.
  if (x + 0.5 < indent && (!stop || indent < position)) return [indent - x];
  const alignment = stop?.alignment ?? 'left';
  const whole = alignment === 'left' ? 0 : widthAfter(holder, tabs[n], tabs[n + 1], false) / scale;
  const lead =
    alignment === 'decimal'
      ? widthAfter(holder, tabs[n], tabs[n + 1], true) / scale
      : alignment === 'center'
        ? whole / 2
        : whole;
  // A stop beyond a narrow pane's edge would push its text to the next line.
  const width = box.width / scale + indent;
  const after = whole || (position > width ? widthAfter(holder, tabs[n], tabs[n + 1], false) / scale : 0);
  const room = width - x - after - 1;
  return [Math.max(0, Math.min(position - x - lead, room)), stop?.leader];
}

/** Stops count from the edge of the column or cell, and not from that of a list or a quote. */
function indentAround({ parentElement: outer }: Element): number {
  if (!outer?.matches('li, ul, ol, blockquote, ek-chunk')) return 0;
  const { marginInlineStart, paddingInlineStart } = getComputedStyle(outer);
  return parseFloat(marginInlineStart) + parseFloat(paddingInlineStart) + indentAround(outer);
}

/** Under a zoom. The element's own width is rounded. */
function scaleAcross(holder: Element, { width }: DOMRect): number {
  const own = (holder as HTMLElement).offsetWidth;
  return own && Math.abs(width - own) > 1 ? width / own : 1;
}

function widthAfter(holder: Element, tab: Element, next: Element | undefined, toDecimal: boolean): number {
  const range = holder.ownerDocument.createRange();
  range.selectNodeContents(holder);
  range.setStartAfter(tab);
  if (next) range.setEndBefore(next);
  const walker = holder.ownerDocument.createTreeWalker(holder);
  walker.currentNode = tab.firstChild ?? tab;
  for (let node; toDecimal && (node = walker.nextNode()) && node !== next;) {
    // The last point or comma before digits, so that both 1,234.5 and 1.234,5 line up.
    const at = isText(node) ? node.data.search(/[.,]\d+(?![\d.,]*[.,]\d)/) : -1;
    if (at >= 0) range.setEnd(node, at);
  }
  const { top, bottom } = tab.getBoundingClientRect();
  const rects = [...range.getClientRects()].filter((rect) => rect.width && rect.top < bottom && rect.bottom > top);
  return rects.length ? Math.max(...rects.map((rect) => rect.right)) - Math.min(...rects.map((rect) => rect.left)) : 0;
}
