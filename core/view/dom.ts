/** Makes one of our own elements. Content goes through `build.ts` instead. */
export function h<Name extends string>(
  name: Name,
  attributes: Record<string, string> = {},
  ...children: (Node | string)[]
): Name extends keyof HTMLElementTagNameMap ? HTMLElementTagNameMap[Name] : HTMLElement {
  const element = document.createElement(name);
  for (const key in attributes) element.setAttribute(key, attributes[key]);
  if (children.length) element.append(...children);
  return element as never;
}

/** A value for each of some nodes. It is kept on the node, since a large WeakMap makes garbage collection slow. */
export class NodeData<Value> {
  readonly #key = Symbol();

  get(node: Node): Value | undefined {
    return (node as Node & Record<symbol, Value>)[this.#key];
  }

  has(node: Node): boolean {
    return this.#key in node;
  }

  set(node: Node, value: Value): void {
    (node as Node & Record<symbol, Value>)[this.#key] = value;
  }
}

/** Sets an attribute, or removes it for null, undefined, false or ''. */
export function setAttribute(element: Element, name: string, value: string | boolean | null | undefined): void {
  if (!value) element.removeAttribute(name);
  else if (element.getAttribute(name) !== `${value}`) element.setAttribute(name, `${value}`);
}

/** Makes `nodes` the children of `parent` without moving those that are in place, which would disturb the caret. */
export function placeChildren(parent: Node, nodes: readonly Node[]): void {
  let next = parent.firstChild;
  if (!next) {
    for (let i = 0; i < nodes.length; i++) parent.appendChild(nodes[i]);
    return;
  }
  let wanted: Set<Node> | undefined;
  const removeNext = (): void => {
    const stale = next!;
    next = stale.nextSibling;
    stale.remove();
  };
  for (const node of nodes) {
    while (next && next !== node && !(wanted ??= new Set(nodes)).has(next)) removeNext();
    if (next === node) next = next.nextSibling;
    else parent.insertBefore(node, next);
  }
  while (next) removeNext();
}

// By node type, since `instanceof` fails for nodes that another window made.
export const isText = (node: Node): node is Text => node.nodeType === 3;
export const isElementNode = (node: unknown): node is HTMLElement => (node as Node | null)?.nodeType === 1;

export type Point = readonly [node: Node, offset: number];

export function pointBeside(node: Node, side: 0 | 1): Point {
  const parent = node.parentNode!;
  return [parent, Array.prototype.indexOf.call(parent.childNodes, node) + side];
}

export const windowOf = (node: Node): Window & typeof globalThis => node.ownerDocument!.defaultView ?? window;

/** A style sheet that `root` can adopt. Unlike `<style>`, it needs no `unsafe-inline`. */
export function createSheet(root: Node, css: string): CSSStyleSheet {
  const sheet = new (windowOf(root).CSSStyleSheet)();
  sheet.replaceSync(css);
  return sheet;
}

/** Puts `fresh` in the place of `old` among the sheets of a shadow root. */
export function swapSheets(root: ShadowRoot, old: readonly CSSStyleSheet[], fresh: readonly CSSStyleSheet[]): void {
  root.adoptedStyleSheets = [...root.adoptedStyleSheets.filter((sheet) => !old.includes(sheet)), ...fresh];
}

/** How many pixels of the window one of an element's own takes, under transforms and zoom. */
export function scaleOf(element: Element): number {
  const { height } = element.getBoundingClientRect();
  const own = (element as HTMLElement).offsetHeight;
  // The element's own height is rounded.
  return Math.abs(height - own) > 1 ? height / own || 1 : 1;
}

/** The element that another is laid out in, across slots and shadow roots. */
export function parentOf(element: Element): Element | null {
  return element.assignedSlot ?? element.parentElement ?? (element.getRootNode() as ShadowRoot).host ?? null;
}
