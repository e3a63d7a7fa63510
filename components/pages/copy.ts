// Copies of what a pane shows, for the headers of each page and for printing.
import { isElementNode } from '../../core/view/dom.js';

export interface CopyOptions {
  /** False leaves a node out. */
  keep?(node: Node): boolean;
  /** The sheets for the copy of a shadow root that has these. */
  sheets?(originals: readonly CSSStyleSheet[]): CSSStyleSheet[];
}

/** Makes copies that look the same as their originals, stories included, and remembers which is whose. */
export class Copier {
  readonly #copies = new Map<Node, Node>();

  constructor(private readonly options: CopyOptions = {}) {}

  of<Kind extends Node>(original: Kind): Kind | undefined {
    return this.#copies.get(original) as Kind | undefined;
  }

  copy<Kind extends Node>(node: Kind): Kind {
    const { keep, sheets } = this.options;
    const copy = node.cloneNode() as Kind;
    const fill = (parent: Node, children: Iterable<Node>): void => {
      for (const child of children) if (keep?.(child) ?? true) parent.appendChild(this.copy(child));
    };
    this.#copies.set(node, copy);
    if (!isElementNode(node) || !isElementNode(copy)) return copy;
    const { localName, shadowRoot } = node;
    if (localName === 'ek-story') {
      const root = copy.attachShadow({ mode: 'open' });
      root.adoptedStyleSheets = sheets?.(shadowRoot!.adoptedStyleSheets) ?? [...shadowRoot!.adoptedStyleSheets];
      fill(root, shadowRoot!.childNodes);
    } else
      fill(copy, localName === 'slot' ? (node as HTMLElement as HTMLSlotElement).assignedNodes() : node.childNodes);
    if (localName === 'ek-field') copy.toggleAttribute('data-ek-copied', true);
    if (localName === 'select') Object.assign(copy, { value: (node as HTMLElement as HTMLSelectElement).value });
    if (localName === 'canvas' && node.offsetWidth)
      (copy as HTMLElement as HTMLCanvasElement)
        .getContext('2d')
        ?.drawImage(node as HTMLElement as HTMLCanvasElement, 0, 0);
    copy.removeAttribute('data-ek-selected');
    return copy;
  }
}
