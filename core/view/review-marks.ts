// The elements and attributes by which a view shows tracked changes and comments. They go inside the document's own
// tags, and set no font, padding or border, so that letters on both sides of their edges are shaped as one word.
import { effectiveAttributes } from '../markup/block-tags.js';
import type { Attributes } from '../model/attributes.js';
import type { Tag } from '../model/markup.js';
import { Paragraph, type TreeNode } from '../model/nodes.js';
import type { Revision } from '../model/revisions.js';
import type { StyleDefinitions } from '../model/style.js';
import { h, setAttribute } from './dom.js';

/** Far apart, in the order in which authors are first shown in the page. */
const HUES = [25, 260, 150, 320, 70, 205, 290, 115];
/** A room sets those of its people. */
export const authorHues = new Map<string, number>();

export const hueOf = (author: string): number =>
  authorHues.get(author) ?? authorHues.set(author, HUES[authorHues.size % HUES.length]).get(author)!;

/** More comments on one letter are listed, but would only darken it. */
const MAX_SHOWN = 6;

const ours = new WeakSet<Tag>();
const known = new WeakMap<Attributes, readonly Tag[]>();

/** `tags`, and then those that show a run's comments and changes. */
export function withReviewTags(tags: readonly Tag[], own: Attributes): readonly Tag[] {
  const { commentRefs, trackedInsert, trackedDelete, trackedFormat } = own;
  if (!(commentRefs ?? trackedInsert ?? trackedDelete ?? trackedFormat)) return tags;
  if (!known.has(own)) {
    const change = (name: string, type: string, revision: Revision | undefined): Tag[] =>
      revision && !revision.incidental
        ? [{ name, attributes: { 'data-ek-change': type, title: revision.author } }]
        : [];
    const shown = [
      ...(commentRefs ?? [])
        .slice(-MAX_SHOWN)
        .map((id) => ({ name: 'ek-comment', attributes: { role: 'mark', 'data-ek-comment': id } })),
      ...change('ek-format', 'format', trackedFormat),
      ...change('ins', 'insertion', trackedInsert),
      ...change('del', 'deletion', trackedDelete),
    ];
    for (const tag of shown) ours.add(tag);
    known.set(own, shown);
  }
  return [...tags, ...known.get(own)!];
}

/** Undefined for a tag of the document. */
export function buildReviewElement(tag: Tag): HTMLElement | undefined {
  if (!ours.has(tag)) return undefined;
  const element = h(tag.name, tag.attributes);
  if (tag.name !== 'ek-comment') element.style.setProperty('--ek-author', `${hueOf(element.title)}`);
  return element;
}

/** The change of a block itself, or of a paragraph's end or format. */
export function changeOf(node: TreeNode): [type: string, revision: Revision] | undefined {
  const {
    trackedEndDelete,
    trackedEndInsert,
    trackedDelete = trackedEndDelete,
    trackedInsert = trackedEndInsert,
    trackedFormat,
  } = node.attributes;
  if (trackedDelete) return ['deletion', trackedDelete];
  if (trackedInsert) return ['insertion', trackedInsert];
  return trackedFormat && !trackedFormat.incidental ? ['format', trackedFormat] : undefined;
}

const isAllDeleted = ({ runs }: Paragraph): boolean =>
  runs.every(({ text, attributes }) => !text || attributes.trackedDelete);

/** What only a block can show. */
const BLOCK_KEYS = /^(border|padding|background)|Indent$/;

/**
 * Marks a paragraph with a deleted end that can run into the next while markup is hidden. Both are then inline, which
 * is right only for two of a kind with plain lines.
 */
export function markJoin(
  element: Element,
  styles: StyleDefinitions,
  node: Paragraph,
  previous?: TreeNode,
  next?: TreeNode,
): void {
  const isPlain = (each: TreeNode | undefined): boolean => {
    if (!(each instanceof Paragraph) || each.name !== node.name || each.html?.dir || each.html?.attributes)
      return false;
    const { alignment = 'left', direction = 'ltr', ...others } = effectiveAttributes(each, styles);
    return (
      alignment === 'left' &&
      direction === 'ltr' &&
      !Object.entries(others).some(([key, value]) => value && BLOCK_KEYS.test(key))
    );
  };
  const joins =
    !!node.attributes.trackedEndDelete &&
    (!isAllDeleted(node) || !!previous?.attributes.trackedEndDelete) &&
    isPlain(node) &&
    isPlain(next);
  setAttribute(element, 'data-ek-joins', joins);
}

export function markChange(element: Element, node: TreeNode): void {
  const isParagraph = node instanceof Paragraph;
  const name = isParagraph ? 'data-ek-end' : 'data-ek-block';
  const change = changeOf(node);
  if (!change && !element.hasAttribute(name)) return;
  const [type, revision] = change ?? [];
  const isGone = type === 'deletion' && (!isParagraph || isAllDeleted(node));
  setAttribute(element, name, type);
  setAttribute(element, 'data-ek-gone', isGone);
  (element as HTMLElement).style.setProperty('--ek-author', revision ? `${hueOf(revision.author)}` : null);
}
