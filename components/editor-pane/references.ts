import { formatOf } from '../../core/model/formats.js';
import { offsetOfReference } from '../../core/model/references.js';
import { StyledDocument } from '../../core/model/styled-document.js';
import type { TextDocument } from '../../core/model/text-document.js';
import type { DocumentView } from '../../core/view/document-view.js';

/** Marks the element that was last scrolled to, which a document's `:target` selects. */
export const TARGET_ATTRIBUTE = 'ek-target-place';

/** An id or an anchor's name, and its offset. Without a name, it is the top of the document. */
export interface Reference {
  name?: string;
  offset: number;
}

/** What the fragment of an address names in a document, as written or percent-decoded. */
export function findReference(doc: TextDocument, fragment: string): Reference | undefined {
  for (const name of [fragment, decoded(fragment)]) {
    if (!name || !(doc instanceof StyledDocument)) break;
    const offset = offsetOfReference(doc.tree, name) ?? formatOf(doc)?.offsetOfAnchor?.(doc.tree, name);
    if (offset !== undefined) return { name, offset: Math.min(offset, doc.length) };
  }
  return /^(top)?$/i.test(fragment) ? { offset: 0 } : undefined;
}

export function scrollToReference(view: DocumentView, { name, offset }: Reference): void {
  const { scroller, content } = view.host;
  const locate = (): DOMRect => {
    const caret = view.rectAt(offset);
    if (!name) return content.parentElement!.getBoundingClientRect();
    const target = content.querySelector(`#${CSS.escape(name)}, a[name="${CSS.escape(name)}"]`);
    target?.setAttribute(TARGET_ATTRIBUTE, '');
    for (let above = target; above; above = above.parentElement)
      if (above.localName === 'details') above.setAttribute('open', '');
    const box = target?.getClientRects()[0];
    if (!box) return caret;
    // Pages keep this much room for a header that stays in view.
    const room = [getComputedStyle(target!).scrollMarginTop, getComputedStyle(content.parentElement!).scrollPaddingTop];
    const top = room.reduce((y, length) => y - (length.endsWith('px') ? parseFloat(length) : 0), box.top);
    return new DOMRect(box.left, top, box.width, box.bottom - top);
  };
  // A pane that is as tall as its content is scrolled by the page.
  view.scrollTo(locate, 'start', scroller.scrollHeight <= scroller.clientHeight && (!!name || locate().top < 0));
}

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
