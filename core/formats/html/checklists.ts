// A checklist item is an `li` with the attribute `checked`, true or false. Its box is no character of the text.
// In HTML it is as GitHub and Markdown converters write it: a disabled checkbox and a space open the item.
import { sameValue } from '../../model/attributes.js';
import { hasRole } from '../../model/block-kinds.js';
import { isElement, type HtmlSource, type Markup, type MarkupElement } from '../../model/markup.js';
import type { TreeNode } from '../../model/nodes.js';
import { parseDeclarations } from '../../markup/declarations.js';
import { withAttributes, withDeclarations } from '../../markup/meaning.js';
import { isBlank } from './elements.js';
import { writeElement } from './markup-writer.js';
import { sanitizeTag } from './sanitize.js';

/** The margin hangs the box where the marker would be. */
const OWN_BOX = { type: 'checkbox', disabled: '', style: 'margin-inline: -20px 3px' };

const mayHoldBox = ({ name }: MarkupElement): boolean => name === 'p' || name === 'div' || hasRole(name, 'heading');
/** The start tags of those same elements, in the writer's own output. */
const OPENING = /^(?:[ \t\n\r\f]*<(?:p|div|h[1-6])(?: [^>]*)?>)*[ \t\n\r\f]*/;

/** The element that opens an item or its first paragraph, if it passes `test`, and the item without it. */
export function takeOpening(
  item: MarkupElement,
  test: (opening: MarkupElement, next: Markup | undefined) => boolean,
): { opening: MarkupElement; rest: MarkupElement } | undefined {
  const index = item.children?.findIndex((child) => !isBlank(child)) ?? -1;
  const first = item.children?.[index];
  if (!isElement(first)) return undefined;
  const inner = mayHoldBox(first) ? takeOpening(first, test) : undefined;
  const next = item.children![index + 1];
  if (!inner && !test(first, next)) return undefined;
  const children = [...item.children!];
  if (inner) children[index] = inner.rest;
  else if (typeof next === 'string') children.splice(index, 2, next.replace(/^[ \t\n\r\f]/, ''));
  else children.splice(index, 1);
  return { opening: inner?.opening ?? first, rest: { ...item, children: children.filter(Boolean) } };
}

/** A checkbox that a form could send, or a person could tick, stays a control. */
export const isTaskBox = ({ name, attributes = {} }: MarkupElement): boolean =>
  name === 'input' &&
  attributes.type?.toLowerCase() === 'checkbox' &&
  !('name' in attributes) &&
  ('disabled' in attributes || /\btask-list-item-checkbox\b/.test(attributes.class));

/** An item without its box, whether that is ticked, and what to remember of a box that is not as we write it. */
export function readChecklistItem(
  item: MarkupElement,
): { rest: MarkupElement; checked: boolean; checkbox?: HtmlSource['checkbox'] } | undefined {
  const found = takeOpening(item, (box, next) => isTaskBox(box) && typeof next === 'string' && isBlank(next[0]));
  if (!found) return undefined;
  const { checked, ...others } = found.opening.attributes!;
  const declarations = parseDeclarations(item.attributes?.style);
  const kept = declarations.filter((each) => each.join() !== 'list-style-type,none');
  const isOwn = sameValue(others, OWN_BOX) && kept.length < declarations.length;
  return {
    rest: isOwn ? withDeclarations(found.rest, kept) : found.rest,
    checked: checked !== undefined,
    checkbox: isOwn ? undefined : found.opening.attributes,
  };
}

/** The clipboard's cleaner has put `aria-checked` in the place of any kind of box. */
export function readPastedItem(item: MarkupElement): ReturnType<typeof readChecklistItem> {
  const state = item.attributes?.['aria-checked'];
  const rest = withAttributes(item, { 'aria-checked': undefined, role: undefined });
  return state === undefined ? undefined : { rest, checked: state === 'true' };
}

/** Puts an item's box, if it has one, into the HTML of its content. */
export function withCheckbox({ name, attributes: { checked }, html }: TreeNode, content: string): string {
  if (checked === undefined || name !== 'li') return content;
  const attributes = html?.checkbox ?? OWN_BOX;
  const box = withAttributes(
    { name: 'input', attributes },
    { type: 'checkbox', checked: checked ? (html?.checkbox?.checked ?? '') : undefined },
  );
  return content.replace(OPENING, (opening) => `${opening}${writeElement(sanitizeTag(box)!, '')} `);
}
