import { setAttribute } from '../../core/view/dom.js';

export const NAMING_ATTRIBUTES = ['aria-label', 'aria-labelledby', 'aria-describedby', 'aria-invalid', 'title', 'id'];

/** Carries an element's name and description across its shadow boundary, to the element that takes the focus. */
export function passOnNaming(host: HTMLElement, labels: Iterable<Node>, target: HTMLElement, fallback = ''): void {
  const root = host.getRootNode() as Partial<Document>;
  const referenced = (name: string): Element[] =>
    (host.getAttribute(name) ?? '').split(/\s+/).flatMap((id) => (id && root.getElementById?.(id)) || []);
  // A label around the element must not bring the element's own content into its name.
  const textOf = (node: Node): string =>
    node === host ? '' : node.nodeType === 3 ? node.nodeValue! : [...node.childNodes].map(textOf).join('');
  const words = (nodes: Iterable<Node>): string => [...nodes].map(textOf).join(' ').replace(/\s+/g, ' ').trim();
  const name =
    words(referenced('aria-labelledby')) || host.getAttribute('aria-label') || words(labels) || host.title || fallback;
  setAttribute(target, 'aria-label', name);
  setAttribute(target, 'aria-description', words(referenced('aria-describedby')));
}
