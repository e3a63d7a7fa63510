// Makes a copied part stand by itself, for programs and documents that know nothing of where it came from.
import { merge, omit } from '../model/attributes.js';
import { itemNumbers } from '../model/list-labels.js';
import { listLabels } from '../model/numbering.js';
import type { Tag } from '../model/markup.js';
import { Block } from '../model/nodes.js';
import { acceptChanges } from '../model/review/resolve-changes.js';
import { mapStories } from '../model/stories.js';
import type { Content } from '../model/styled-document.js';
import { mapCharacters } from '../model/tree-edits.js';
import { locate, replaceAt } from '../model/tree.js';
import { resolveUrl, schemeOf } from '../model/urls.js';
import { mapTags } from '../markup/map-tags.js';
import { withAttributes } from '../markup/meaning.js';
import { numberedListAround } from './blocks/list-levels.js';
import type { RichEditor } from './commit.js';
import { atStart } from './selection.js';

/** The copy of the selection, with its first items numbered as they are shown. */
export function numberedAsShown(editor: RichEditor, copy: Block): Block {
  const source = atStart(editor);
  source.ancestors.forEach((list, depth) => {
    if (list.name !== 'ol') return;
    const { ancestors, path } = locate(copy, 0);
    const at = ancestors.findIndex(({ identity }) => identity === list.identity);
    const label =
      numberedListAround(source) && listLabels(editor.document.tree).get(source.ancestors[depth + 1]?.identity);
    const start = label?.number ?? itemNumbers(list)[source.path[depth]];
    if (at < 0 || itemNumbers(ancestors[at])[0] === start) return;
    copy = replaceAt(copy, path.slice(0, at), [ancestors[at].with({ attributes: merge(list.attributes, { start }) })]);
  });
  return copy;
}

const ADDRESSES = ['href', 'src', 'poster', 'background', 'cite', 'action'];

/** A link to a place in the copy itself, or a drawing's reference to its own part, stays as it is. */
export function withAbsoluteAddresses(copy: Block, base: string): Block {
  const targets = targetsIn(copy);
  const absolute = (url: string): string =>
    !url.trim() || schemeOf(url) || (url[0] === '#' && targets.has(url.slice(1)))
      ? url
      : (resolveUrl(url, base) ?? url);
  return mapTags(copy, (tag) => {
    const { attributes = {} } = tag;
    for (const key of ADDRESSES) if (attributes[key]) tag = withAttributes(tag, { [key]: absolute(attributes[key]) });
    const srcset = attributes.srcset?.replace(
      /([^\s,]\S*[^\s,]|[^\s,])([^,]*)/g,
      (_, url, size) => absolute(url) + size,
    );
    return srcset ? withAttributes(tag, { srcset }) : tag;
  });
}

const targetKeys = ({ name }: Tag): string[] => (name === 'a' ? ['id', 'name'] : ['id']);

/** The ids, and the names of anchors. */
function targetsIn(root: Block): Set<string> {
  const targets = new Set<string>();
  mapTags(root, (tag) => {
    for (const key of targetKeys(tag)) if (tag.attributes?.[key]) targets.add(tag.attributes[key]);
    return tag;
  });
  return targets;
}

/** Content without the ids and anchor names that `tree` has already. Text that is moved while tracking keeps its own. */
export function withoutTakenIds(content: Block, tree: Block): Block {
  if (!targetsIn(content).size) return content;
  const taken = targetsIn(acceptChanges({ root: tree }).root);
  return mapTags(content, (tag) =>
    targetKeys(tag).reduce(
      (rest, key) => (taken.has(tag.attributes?.[key] ?? '') ? withAttributes(rest, { [key]: undefined }) : rest),
      tag,
    ),
  );
}

/** For programs that would show them as text: without comments, headers and footers. */
export function withTextStoriesOnly<Given extends Content>(content: Given): Given {
  const { root, stories } = content;
  if (!stories?.size) return content;
  const strip = (tree: Block): Block => mapCharacters(tree, 0, tree.length, (own) => omit(own, ['commentRefs']));
  const kept = [...stories].filter(([, { kind }]) => !['comment', 'header', 'footer'].includes(kind));
  return { ...content, root: strip(root), stories: mapStories(new Map(kept), strip) };
}
