import type { Editor } from '../commands/editor.js';
import { createSheet, h, swapSheets, windowOf } from '../view/dom.js';

/** The space kept from the text and from the edge of the window, in pixels. */
const GAP = 6;

export const TOOL_STYLES = `
[data-ek-tool] { box-sizing: border-box; padding: 4px; border: 1px solid color-mix(in srgb, CanvasText 32%, Canvas);
  border-radius: var(--editorkit-radius, 6px); background: Canvas; color: CanvasText; font: 0.875rem/1.3 system-ui, sans-serif;
  text-indent: 0; white-space: normal; --ek-tint: color-mix(in srgb, var(--ek-accent) 18%, Canvas); --ek-row: 2.15em }
[data-ek-tool][popover] { position: fixed; inset: auto; margin: 0; width: max-content; box-shadow: 0 2px 10px #0004 }
[data-ek-tool] :is(button, input) { box-sizing: border-box; min-width: var(--ek-row); height: var(--ek-row); padding: 0 0.5em;
  border: 1px solid transparent; border-radius: 4px; background: none; color: inherit; font: inherit }
[data-ek-tool] :is(button:hover, [aria-pressed=true], [aria-selected=true]) { background: var(--ek-tint) }
[data-ek-tool] :is([aria-pressed=true], [aria-selected=true]) { border-color: var(--ek-accent) }
[data-ek-tool] :focus-visible { outline: 2px solid var(--ek-accent); outline-offset: -1px }
[data-ek-tool] svg { display: block; width: 1.3em; margin: auto; fill: none; stroke: currentColor; stroke-width: 1.5;
  stroke-linecap: round; stroke-linejoin: round }
@media (pointer: coarse) { [data-ek-tool] { --ek-row: 44px } [data-ek-tool] input { font-size: max(1em, 16px) } }
@media print { [data-ek-tool] { display: none !important } }`;

/** Innermost first. */
function hostsAround(node: Node): Element[] {
  const root = node.getRootNode() as ShadowRoot;
  return root.nodeType === Node.DOCUMENT_FRAGMENT_NODE ? [root.host, ...hostsAround(root.host)] : [];
}

/** A box beside the text, in the top layer, where the element cannot clip it. It is in the DOM only while it shows. */
export class Popover {
  readonly element: HTMLElement;
  readonly #editor: Editor;
  readonly #styles: string;
  #anchor!: () => DOMRect;
  #life: AbortController | undefined;

  constructor(editor: Editor, part: string, styles: string) {
    this.#editor = editor;
    this.#styles = TOOL_STYLES + styles;
    this.element = h('div', { part, popover: 'manual', 'data-ek-tool': '' });
    // A press must leave the focus, and so the caret and a phone's keyboard, where they are.
    this.element.onmousedown = (event) =>
      void ((event.target as Element).closest('input, label') || event.preventDefault());
    // To the page these would be edits of the document.
    for (const type of ['beforeinput', 'input'])
      this.element.addEventListener(type, (event) => event.stopPropagation());
  }

  get shown(): boolean {
    return !!this.#life;
  }

  /** `anchor` gives what it stands by, and is asked again when anything scrolls. */
  show(anchor: () => DOMRect): void {
    this.#anchor = anchor;
    if (!this.#life) this.#open();
    this.#place();
  }

  hide(): void {
    this.#life?.abort();
    this.#life = undefined;
  }

  #open(): void {
    const { element } = this;
    const root = this.#editor.view!.content.getRootNode() as ShadowRoot;
    const sheets = [createSheet(root, this.#styles)];
    const { signal } = (this.#life = new AbortController());
    swapSheets(root, [], sheets);
    root.append(element);
    element.showPopover();
    signal.onabort = () => (element.remove(), swapSheets(root, sheets, []));
    const { visualViewport } = windowOf(root);
    // A scroll event does not leave its shadow root.
    const roots = [root, ...hostsAround(root).map((host) => host.getRootNode())];
    for (const target of [...roots, visualViewport])
      for (const type of ['scroll', 'resize', 'load'])
        target?.addEventListener(type, () => this.#place(), { signal, capture: true });
  }

  /** Below its anchor, or above where there is more room, and clear of a phone's keyboard. */
  #place(): void {
    const { element } = this;
    const { style } = element;
    const { view } = this.#editor;
    if (!view) return;
    const anchor = this.#anchor();
    // A story is shown inside the pane, and either may have scrolled it away.
    const boxes = [
      anchor,
      ...hostsAround(element)
        .slice(0, this.#editor.document.partOf ? 2 : 1)
        .map((host) => host.getBoundingClientRect()),
    ];
    const { offsetLeft: x, offsetTop: y, width, height } = windowOf(element).visualViewport!;
    const [top, bottom] = [
      Math.max(y, ...boxes.map((box) => box.top)),
      Math.min(y + height, ...boxes.map((box) => box.bottom)),
    ];
    style.visibility = top > bottom && !element.matches(':focus-within') ? 'hidden' : '';
    style.maxWidth = `${width - 2 * GAP}px`;
    const { offsetWidth, offsetHeight } = element;
    const [above, below] = [top - y, y + height - bottom];
    const wanted = below < offsetHeight + 2 * GAP && above > below ? top - GAP - offsetHeight : bottom + GAP;
    const left = getComputedStyle(view.content).direction === 'rtl' ? anchor.right - offsetWidth : anchor.left;
    style.left = `${Math.max(x + GAP, Math.min(left, x + width - offsetWidth - GAP))}px`;
    style.top = `${Math.max(y + GAP, Math.min(wanted, y + height - offsetHeight - GAP))}px`;
  }
}

/** Calls `update` once after each burst of changes to the selection, the document or the focus. */
export function followCaret(element: HTMLElement, editor: Editor, signal: AbortSignal, update: () => void): () => void {
  let due = false;
  const soon = (): void => {
    if (due) return;
    due = true;
    queueMicrotask(() => {
      due = false;
      if (!signal.aborted) update();
    });
  };
  element.addEventListener('caret', soon, { signal });
  // In the shadow root, since a move between two of its nodes is not told outside.
  const root = editor.view?.content.getRootNode() ?? element.shadowRoot!;
  root.addEventListener('focusin', soon, { signal });
  root.addEventListener('focusout', (event) => ((event as FocusEvent).relatedTarget ? setTimeout(soon) : soon()), {
    signal,
  });
  editor.document.addEventListener('change', soon, { signal });
  soon();
  return soon;
}

/** Whether a person is writing in this editor now. */
export function isWriting({ view, readOnly }: Editor): boolean {
  return !!view && !readOnly && (view.content.getRootNode() as ShadowRoot).activeElement === view.content;
}
