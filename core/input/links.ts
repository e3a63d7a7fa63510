import { tagsOf } from '../view/build.js';
import { isElementNode } from '../view/dom.js';
import type { EditableSurface } from './editable-surface.js';

export interface LinkUse {
  type: 'entered' | 'exited' | 'activated';
  /** The `<a>` or `<area>` in the view, and its attributes in the document. */
  dom: Element;
  attributes: Readonly<Record<string, string>>;
  offset: number;
}

function linkAround(node: Node | null, content: Element): Element | undefined {
  for (; node && node !== content; node = node.parentNode) {
    const tag = isElementNode(node) && tagsOf.get(node);
    if (tag && /^(a|area)$/.test(tag.name) && (tag.attributes?.href ?? tag.attributes?.['xlink:href']) !== undefined)
      return node as Element;
  }
  return undefined;
}

/** Reports links as they are pointed at and followed: always in a read-only pane, with Ctrl or Cmd in an editable one. */
export function listenForLinks(surface: EditableSurface, report: (use: LinkUse) => void): void {
  const { editor, view } = surface;
  const { content } = view.host;
  let current: Element | undefined;

  const tell = (type: LinkUse['type'], dom: Element): void => {
    const given = tagsOf.get(dom)!.attributes!;
    const offset = Math.min(view.offsetAt([dom, 0]) ?? 0, view.doc.length);
    report({ type, dom, attributes: { href: given['xlink:href'], ...given }, offset });
  };
  const point = (link: Element | undefined): void => {
    const old = current;
    if (link === old) return;
    current = link;
    if (old) tell('exited', old);
    if (link) tell('entered', link);
  };
  const target = (event: Event): Element | undefined =>
    content.contains(event.target as Node) ? linkAround(event.target as Node, content) : undefined;
  const armed = (event: MouseEvent | KeyboardEvent): boolean => editor.readOnly || event.ctrlKey || event.metaKey;

  const hover = (event: MouseEvent): void => {
    point(armed(event) ? target(event) : undefined);
    content.toggleAttribute('data-ek-following', !!current);
  };
  surface.on(content, 'mouseover', hover);
  surface.on(content, 'mousemove', hover);
  surface.on(content, 'mouseleave', () => point(undefined));
  surface.on(content, 'focusin', (event) => editor.readOnly && target(event) && point(target(event)));
  surface.on(content, 'focusout', (event) => target(event) === current && point(undefined));
  view.signal.addEventListener('abort', () => point(undefined));

  surface.on(content, 'click', (event) => {
    const link = target(event);
    if (!link) return;
    const cancelled = event.defaultPrevented;
    // Whatever happens next, the host page does not navigate.
    event.preventDefault();
    if (armed(event) && !cancelled) tell('activated', link);
  });
  surface.on(content, 'keydown', (event) => {
    if (event.key !== 'Enter' || editor.readOnly || !armed(event) || event.defaultPrevented) return;
    const link = ([-1, 1] as const)
      .map((side) => linkAround(view.pointAt(editor.head, side)[0], content))
      .find(Boolean);
    if (!link) return;
    event.preventDefault();
    tell('activated', link);
  });
}
