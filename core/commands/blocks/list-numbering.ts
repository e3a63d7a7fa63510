// Choosing a multi-level numbering, and fitting pasted lists to those of the document.
import { attributesShape } from '../../model/attribute-table.js';
import { merge, sameValue } from '../../model/attributes.js';
import { Block, type TreeNode } from '../../model/nodes.js';
import { LIST_LEVELS, numberedLists, type ListLevel, type ListNumbering } from '../../model/numbering.js';
import { newId } from '../../model/stories.js';
import { locate, replaceAt } from '../../model/tree.js';
import type { Action } from '../action.js';
import { checkThat, oneOf } from '../arguments.js';
import { restructure, type RichEditor } from '../commit.js';
import { atStart } from '../selection.js';
import { numberedListAround } from './list-levels.js';
import { itemAround, makeList } from './lists.js';
import { ancestorAt, isList, isTable } from './structure.js';

const chain = (level: number): string => Array.from({ length: level + 1 }, (_, i) => `%${i + 1}`).join('.');
const ALTERNATING = ['decimal', 'lower-alpha', 'lower-roman'];

const SCHEMES: Record<string, (level: number) => ListLevel> = {
  legal: (level) => ({ listStyle: 'decimal', template: level ? chain(level) : '%1.' }),
  lettered: (level) => ({ listStyle: ALTERNATING[Math.max(0, level - 1) % 3], template: level ? chain(level) : '%1.' }),
  outline: (level) => ({
    listStyle: ['upper-roman', 'upper-alpha'][level] ?? ALTERNATING[(level - 2) % 3],
    template: `%${level + 1}.`,
  }),
  parentheses: (level) => ({
    listStyle: ALTERNATING[level % 3],
    template: level < 3 ? `%${level + 1})` : `(%${level + 1})`,
  }),
};

const levelsOf = (scheme: string): ListLevel[] =>
  Array.from({ length: LIST_LEVELS }, (_, level) => SCHEMES[scheme](level));

function checkedLevels(argument: unknown): readonly ListLevel[] {
  if (!Array.isArray(argument)) return levelsOf(oneOf(...Object.keys(SCHEMES))(argument));
  const isRight =
    argument.length &&
    argument.length <= LIST_LEVELS &&
    !attributesShape({ listNumbering: { id: '', levels: argument } });
  checkThat(isRight, 'up to nine levels, each with a listStyle and a template', argument);
  return argument;
}

/** Replaces each list in a block, the block included. */
function mapLists(node: TreeNode, change: (list: Block) => Block): TreeNode {
  if (!(node instanceof Block)) return node;
  const old = node.children.slice();
  const children = old.map((child) => mapLists(child, change));
  const block = children.some((child, i) => child !== old[i]) ? node.withChildren(children) : node;
  return isList(block) ? change(block) : block;
}

const withKeys = (list: Block, changes: object): Block =>
  list.with({ attributes: merge(list.attributes, { ...changes }) });

/** The list and its sublists follow the levels, whatever styles they had. */
function numberedBy(list: Block, listNumbering: ListNumbering | undefined): Block {
  const plain = { listNumbering: undefined, ...(!listNumbering && { listLevel: undefined }) };
  const cleared = mapLists(list, (each) =>
    withKeys(each, { ...plain, ...(each.name === 'ol' && { listStyle: undefined }) }),
  );
  return withKeys(cleared as Block, { listNumbering });
}

export const listNumbering: Action = {
  value(editor: RichEditor) {
    const { levels } = numberedListAround(atStart(editor))?.node.attributes.listNumbering ?? {};
    return levels && (Object.keys(SCHEMES).find((scheme) => sameValue(levelsOf(scheme), levels)) ?? levels);
  },
  run(editor: RichEditor, argument: unknown) {
    const levels = argument == null || argument === '' ? undefined : checkedLevels(argument);
    const { selectionStart: from, selectionEnd: to } = editor;
    let { tree } = editor.document;
    if (levels) tree = makeList(tree, from, to, 'ol');
    const at = locate(tree, from);
    if (!itemAround(at)) return;
    const table = at.ancestors.findLastIndex(isTable);
    const { node, path } =
      numberedListAround(at) ??
      ancestorAt(
        at,
        at.ancestors.findIndex((each, i) => i > table && isList(each)),
      );
    const old = node.attributes.listNumbering;
    const numbering = levels && { id: old?.id ?? newId(), levels };
    // Lists that count together change together.
    const change = (list: Block): Block =>
      list.attributes.listNumbering?.id === old!.id ? numberedBy(list, numbering) : list;
    restructure(editor, old ? (mapLists(tree, change) as Block) : replaceAt(tree, path, [numberedBy(node, numbering)]));
  },
};

/** Pasted items may join a list of another level, so their sublists must say no more than that they are one deeper. */
function withRelativeLevels(node: TreeNode, id?: string, level = -1): TreeNode {
  if (!(node instanceof Block)) return node;
  if (isTable(node)) [id, level] = [undefined, -1];
  const { listNumbering, listLevel = level + 1 } = node.attributes;
  const inner = isList(node) ? ([listNumbering?.id ?? id, listLevel] as const) : ([id, level] as const);
  const block = node.withChildren(node.children.slice().map((child) => withRelativeLevels(child, ...inner)));
  const isImplied = isList(node) && id !== undefined && inner[0] === id && listLevel === level + 1;
  return isImplied ? withKeys(block, { listNumbering: undefined, listLevel: undefined }) : block;
}

/** A pasted list counts on with the lists that it was copied from, and never with others that have its id by chance. */
export function withNumberingFitted(content: Block, tree: Block): Block {
  if (!numberedLists(content).length) return content;
  const present = new Map(
    numberedLists(tree).map(({ value: { attributes } }) => [attributes.listNumbering!.id, attributes.listNumbering]),
  );
  const { ancestors } = locate(content, 0);
  const first = ancestors.findIndex(({ attributes }) => attributes.listNumbering);
  const isKnown =
    first >= 0 &&
    sameValue(present.get(ancestors[first].attributes.listNumbering!.id), ancestors[first].attributes.listNumbering);
  // The start of these is where the original began, or the number that it showed.
  const pinned = new Set(isKnown ? ancestors.slice(first).map(({ identity }) => identity) : []);
  const suffix = newId();
  return mapLists(withRelativeLevels(content), (list) => {
    const own = list.attributes.listNumbering;
    const collides = own && present.has(own.id) && !sameValue(present.get(own.id), own);
    if (collides) return withKeys(list, { listNumbering: { ...own, id: `${own.id}-${suffix}` } });
    return pinned.has(list.identity) ? withKeys(list, { start: undefined }) : list;
  }) as Block;
}
