import { isElementNode, isText, setAttribute } from '../../core/view/dom.js';

export const NAMING_ATTRIBUTES = [
  'aria-label',
  'aria-labelledby',
  'aria-describedby',
  'aria-description',
  'aria-invalid',
  'title',
  'id',
];

const UNSPOKEN = '[hidden], [aria-hidden=true], script, style, select, textarea';

/** Carries an element's name and description across its shadow boundary, to the element that takes the focus. */
export function passOnNaming(host: HTMLElement, labels: Iterable<Node>, target: HTMLElement, fallback = ''): void {
  const root = host.getRootNode() as Partial<Document>;
  const referenced = (name: string): Element[] =>
    (host.getAttribute(name) ?? '').split(/\s+/).flatMap((id) => (id && root.getElementById?.(id)) || []);
  // A label around the element must not bring the element's own content into its name.
  const partOf = (node: Node): string => {
    if (!isElementNode(node)) return isText(node) ? node.data : '';
    if (node === host || node.matches(UNSPOKEN)) return '';
    return node.matches('div, p, br') ? ` ${textOf(node)} ` : textOf(node);
  };
  const textOf = (node: Node): string =>
    (node as Element).ariaLabel || (node as HTMLImageElement).alt || [...node.childNodes].map(partOf).join('');
  const words = (nodes: Iterable<Node>): string =>
    [...nodes]
      .filter((node) => node !== host)
      .map(textOf)
      .join(' ')
      .replace(/\s+/g, ' ')
      .trim();
  const name =
    words(referenced('aria-labelledby')) || host.getAttribute('aria-label') || words(labels) || host.title || fallback;
  setAttribute(target, 'aria-label', name);
  const describing = referenced('aria-describedby');
  const description = words(describing) || host.getAttribute('aria-description') || (host.title !== name && host.title);
  setAttribute(target, 'aria-description', description);
  // Where the browser has this, it follows an error message that is filled in later.
  if (describing.length || target.hasAttribute('aria-describedby')) target.ariaDescribedByElements = describing;
}
