// Prints a pane's pages, and nothing else of the host page. Each sheet of paper gets a copy of its own part of the
// laid-out text, so the browser breaks nothing itself. A pane in the flow layout has a hidden pane lay out its pages.
import type { Block } from '../../core/model/nodes.js';
import { hasRole } from '../../core/model/block-kinds.js';
import { StyledDocument } from '../../core/model/styled-document.js';
import { locate, startOf } from '../../core/model/tree.js';
import { StyledEditorKit } from '../../core/kits/styled-editor-kit.js';
import { createSheet, h, windowOf } from '../../core/view/dom.js';
import { leftOf } from '../../core/view/pagination/setting.js';
import type { Paper } from '../../core/view/pagination/paper.js';
import { blocksIn, elementOf, isParagraphSlot, nameOf, Ruler, type Box } from '../../core/view/pagination/ruler.js';
import { indexOf } from '../../core/view/slots/block-child.js';
import { owners, type Slot } from '../../core/view/slots/slot.js';
import type { PaneControllers } from '../controllers/pane-controllers.js';
import type { EditorPane } from '../editor-pane/editor-pane.js';
import { Copier } from './copy.js';
import type { PagedView } from './paged-view.js';
import { fixColumns, place, without } from './sheets.js';
import { bringNear } from './page-navigation.js';

const INHERITED = 'font-family font-size font-weight font-style line-height letter-spacing direction text-align'.split(
  ' ',
);
/** Pictures that have not come by then are printed as they are, in milliseconds. */
const PICTURE_WAIT = 10_000;
/** The most rows that a cell may span. */
const MAX_SPAN = 1000;

/** Removes the copies of the last printing. */
let cleanUp: (() => void) | undefined;

/** A copy of a sheet in which media queries give what they give on the screen. */
function asOnScreen(sheet: CSSStyleSheet, node: Node): CSSStyleSheet {
  const copy = createSheet(node, [...sheet.cssRules].map(({ cssText }) => cssText).join('\n'));
  const settle = (rules: CSSRuleList | undefined): void => {
    for (const { media, cssRules } of [...(rules ?? [])] as Partial<CSSMediaRule>[]) {
      if (media) media.mediaText = windowOf(node).matchMedia(media.mediaText).matches ? 'all' : 'not all';
      settle(cssRules);
    }
  };
  settle(copy.cssRules);
  return copy;
}

/** The start of the first row whose cells reach down to an offset, since a row is misplaced without those. */
function withSpanningRows(tree: Block, offset: number): number {
  const { ancestors, path } = locate(tree, offset);
  const depth = ancestors.findIndex(({ name }) => name === 'tr') - 1;
  if (depth < 0) return offset;
  let first = path[depth];
  for (let i = first - 1; i >= Math.max(0, first - MAX_SPAN); i--) {
    const cells = (ancestors[depth].children.at(i) as Partial<Block>).children ?? [];
    if ([...cells].some(({ attributes }) => i + (attributes.rowSpan ?? 1) > first)) first = i;
  }
  return startOf(tree, [...path.slice(0, depth), first]);
}

interface Printed {
  readonly element: HTMLElement;
  /** Once it is laid out, gives a function that moves its text to where the screen has it. */
  measure(): () => void;
}

function copyPage(
  paged: PagedView,
  index: number,
  sheets: (originals: readonly CSSStyleSheet[]) => CSSStyleSheet[],
): Printed {
  const { paginator, view, frame } = paged;
  const { ruler, setting } = paginator;
  const { content, scroller } = view.host;
  const top = bringNear(paged, index);
  const page = paginator.pages[index];
  const paper = paginator.paperOf(page);
  const from =
    page.start.break && !page.start.blank ? withSpanningRows(view.doc.tree, page.start.break.from) : Infinity;
  const isOnPage = (slot: Slot): boolean =>
    hasRole(nameOf(slot), 'cell', 'column') || (slot.start < page.reach && slot.end + +!slot.source.length > from);
  const copier = new Copier({
    sheets,
    keep: (node) => (owners.get(node)?.view === view ? isOnPage(owners.get(node)!) : true),
  });

  const body = copier.copy(content);
  const sheet = paged.sheets.drawn.get(index)!;
  for (const { view: note } of sheet.notes) note.mount();
  const layer = content.nextElementSibling!.cloneNode() as HTMLElement;
  for (const { element } of [sheet, ...sheet.notes]) {
    const copy = layer.appendChild(copier.copy(element));
    place(copy, { top: parseFloat(element.style.top) - top });
  }
  const [html, viewport, outer] = [content.parentElement!, scroller, frame].map(
    (each) => each.cloneNode() as HTMLElement,
  );
  html.append(body, layer);
  outer.appendChild(viewport).append(html);
  outer.toggleAttribute('data-ek-printed', true);
  outer.style.setProperty('--ek-zoom', '1');
  for (const side of ['top', 'bottom']) body.style.setProperty(`padding-${side}`, '0', 'important');
  html.style.setProperty('margin', `0 0 0 ${-leftOf(setting, paper)}px`, 'important');
  place(outer, { width: paper.width, height: Math.floor(paper.height) });

  const leaves: [block: Slot, leaf: Slot, Box][] = [];
  const visit = (slot: Slot, block: Slot): void => {
    const element = elementOf(slot);
    const children = blocksIn(slot).filter(isOnPage);
    const box = (isParagraphSlot(slot) || nameOf(slot) === 'tr') && leaves.at(-1)?.[0] !== block && ruler.ofSlot(slot);
    if (box) leaves.push([block, slot, box]);
    if (nameOf(slot) === 'table' && element) fixColumns(element, copier, ruler);
    const item = nameOf(slot) === 'ol' && children[0] && indexOf(children[0]) && copier.of(elementOf(children[0])!);
    const list = element as HTMLOListElement;
    if (item && !list.reversed && !item.hasAttribute('value')) {
      item.setAttribute('value', `${list.start + indexOf(children[0])}`);
      item.style.counterSet = `list-item ${item.getAttribute('value')}`;
    }
    for (const child of children) visit(child, block);
  };
  for (const block of blocksIn(view.root).filter(isOnPage)) visit(block, block);

  const gaps = paged.sheets.gapsAround(index, 0);
  return {
    element: outer,
    measure() {
      const own = new Ruler(html);
      const errors = leaves.map(
        ([, leaf, box]) =>
          box.top - top - (own.around(leaf.nodes.flatMap((node) => copier.of(node) ?? []))?.top ?? NaN),
      );
      const shift = errors.find(Number.isFinite) ?? 0;
      return () => {
        Object.assign(body.style, {
          position: 'relative',
          top: `${shift}px`,
          clipPath: without(gaps.map(([a, b]) => [a - shift, b - shift])),
        });
        leaves.forEach(([block], i) => {
          const element = Math.abs(errors[i] - shift) > 0.5 && elementOf(block);
          if (element) copier.of(element)!.style.translate = `0 ${errors[i] - shift}px`;
        });
      };
    },
  };
}

const pageRule = ({ width, height }: Paper, name: string): string =>
  `@page ${name} { size: ${width}px ${height}px; margin: 0 }`;

const PRINTED = `
  :host { all: initial; display: block !important; outline: none !important; print-color-adjust: exact; -webkit-print-color-adjust: exact }
  [data-ek-printed] { display: block; contain: strict; break-inside: avoid }
  [data-ek-printed] + [data-ek-printed] { break-before: page }
  [data-ek-printed] > [part='viewport'] { padding: 0; overflow: visible; direction: ltr; background: none !important }
  [data-ek-printed] ek-sheet { box-shadow: none }
  [data-ek-printed] ek-chunk { content-visibility: visible }
  [data-ek-printed] [data-ek-placeholder]::before { content: none }`;

/** Puts the pages in the host page, where only printing shows them. */
function stage(paged: PagedView, host: EditorPane): HTMLElement {
  const { ownerDocument: page } = host;
  const { paginator, view } = paged;
  const known = new Map<CSSStyleSheet, CSSStyleSheet>();
  const sheets = (originals: readonly CSSStyleSheet[]): CSSStyleSheet[] =>
    originals.map((sheet) => known.get(sheet) ?? known.set(sheet, asOnScreen(sheet, host)).get(sheet)!);
  const printed = paged.whileStill(() => paginator.pages.map((_, index) => copyPage(paged, index, sheets)));

  const holder = h('ek-print', { 'aria-hidden': 'true' });
  const root = holder.attachShadow({ mode: 'open' });
  root.adoptedStyleSheets = [
    ...sheets((paged.frame.getRootNode() as ShadowRoot).adoptedStyleSheets),
    createSheet(host, PRINTED),
  ];
  const style = getComputedStyle(view.host.scroller);
  const names = new Map<string, string>();
  for (const [index, { element }] of printed.entries()) {
    const rule = pageRule(paginator.paperOf(paginator.pages[index]), '');
    if (!names.has(rule)) names.set(rule, `editorkit-${names.size}`);
    element.style.setProperty('page', names.get(rule)!);
    for (const name of INHERITED) element.style.setProperty(name, style.getPropertyValue(name));
    const html = element.querySelector<HTMLElement>('ek-x-html')!;
    html.style.direction ||= getComputedStyle(view.host.content.parentElement!).direction;
  }
  root.append(...printed.map(({ element }) => element));
  const [first] = names.keys();
  const rules = createSheet(
    host,
    `@media screen { ek-print { position: fixed !important; top: 0; height: 0; overflow: clip; opacity: 0; pointer-events: none } }
    @media print {
      :root, :root::before, :root::after { all: initial !important } :root { display: block !important }
      :root > :not(ek-print) { display: none !important }
      ${first} ${[...names].map(([rule, name]) => rule.replace('@page ', `@page ${name}`)).join(' ')} }`,
  );
  page.adoptedStyleSheets = [...page.adoptedStyleSheets, rules];
  page.documentElement.append(holder);
  for (const move of printed.map(({ measure }) => measure())) move();
  cleanUp = () => {
    holder.remove();
    page.adoptedStyleSheets = page.adoptedStyleSheets.filter((sheet) => sheet !== rules);
    cleanUp = undefined;
  };
  return holder;
}

function picturesIn(root: ParentNode): Promise<unknown> {
  const waiting = [...root.querySelectorAll('img')].map((image) => ((image.loading = 'eager'), image.decode()));
  return Promise.race([Promise.allSettled(waiting), new Promise((resolve) => setTimeout(resolve, PICTURE_WAIT))]);
}

/** A pane that shows the same document as pages, out of sight. */
function standIn({ host, content, stories }: PaneControllers): EditorPane {
  const pane = host.ownerDocument.createElement(host.localName) as EditorPane;
  const { blockRemote, partLabels, hideMarkup } = host;
  Object.assign(pane, {
    blockRemote,
    partLabels,
    hideMarkup,
    inert: true,
    layout: 'pages',
    getStream: host.getStream.bind(host),
  });
  pane.style.cssText = 'position: fixed; top: 0; left: 0; width: 100px; height: 100px; opacity: 0';
  if (host.dir) pane.dir = host.dir;
  pane.editorKit = stories.document ? content.viewKit : new StyledEditorKit();
  const doc = stories.document ?? new StyledDocument();
  if (!stories.document) doc.insertString(0, content.document.getText(0, content.document.length));
  pane.document = doc;
  pane.readOnly = host.readOnly;
  for (const type of ['caret', 'layoutchange', 'actionschange', 'diagnostics'])
    pane.addEventListener(type, (event) => event.stopPropagation());
  return host.shadowRoot!.appendChild(pane);
}

export async function print(pane: PaneControllers): Promise<void> {
  const { host } = pane;
  const shown = pane.pages.paged && host.offsetWidth ? host : standIn(pane);
  let holder: HTMLElement;
  try {
    await shown.layoutComplete;
    await Promise.all([picturesIn(shown.shadowRoot!), host.ownerDocument.fonts.ready]);
    await shown.layoutComplete;
    const { paged } = pane.of(shown).pages;
    if (!paged?.layOutWhile(() => true))
      throw new DOMException('A pane that is not shown cannot be printed.', 'InvalidStateError');
    cleanUp?.();
    holder = stage(paged, host);
  } finally {
    if (shown !== host) shown.remove();
  }
  await picturesIn(holder.shadowRoot!);
  const win = windowOf(host);
  win.addEventListener('afterprint', () => cleanUp?.(), { once: true });
  win.print();
}
