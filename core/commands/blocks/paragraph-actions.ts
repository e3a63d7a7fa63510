// The actions on whole paragraphs and their lists. None changes the text's length, so the selection stays where it is.
// A value for bare text goes on its item or cell, so that the saved HTML gains no `<p>` and no margins.
import { merge, omit, sameValue, type TabStop } from '../../model/attributes.js';
import { DEFAULT_STYLE, IMPLIED, type Block, type Paragraph } from '../../model/nodes.js';
import { effectiveAttributes } from '../../markup/block-tags.js';
import { resolveStyle } from '../../model/style.js';
import { locate, mapParagraphs, nodeAt, replaceAt, type Located, type Path } from '../../model/tree.js';
import type { Action, Actions } from '../action.js';
import { checkThat, cssValue, numberFrom, oneOf, optional, points, signedPoints, type Check } from '../arguments.js';
import { restructure, rewrite, select, type RichEditor } from '../commit.js';
import { chooseLook } from '../text/empty-looks.js';
import { runsRightToLeft } from '../text/direction.js';
import {
  canNest,
  INDENT_STEP,
  ITEM_KEYS,
  itemAround,
  liftItems,
  makeList,
  nestItems,
  unlist,
  unnumberItems,
  withDirection,
} from './lists.js';
import { HEADING_KEYS, kindOf, setKind } from './paragraph-kinds.js';
import { quote, unquote } from './quotes.js';
import { atStart, mapSelectedParagraphs, sampleParagraphs, selectedParagraphs } from '../selection.js';
import { enclosing, holdsRule, isCell, isItem, isQuote } from './structure.js';
import { changeItems, withListMarkers } from './items.js';

export function editSpans(editor: RichEditor, edit: (tree: Block, from: number, to: number) => Block): void {
  const spans = selectedParagraphs(editor);
  restructure(
    editor,
    spans.reduce((tree, { start, end }) => edit(tree, start, end), editor.document.tree),
  );
}

/** A paragraph's value for `key`. As in CSS, some come down from the blocks around it. */
export function paragraphValue(
  editor: RichEditor,
  { paragraph, ancestors }: Pick<Located, 'paragraph' | 'ancestors'>,
  key: string,
): unknown {
  const own = effectiveAttributes(paragraph, editor.document.styles)[key];
  return own ?? (ITEM_KEYS.includes(key) ? ancestors.findLast((node) => key in node.attributes)?.attributes[key] : own);
}

function shared(editor: RichEditor, read: (at: Located) => unknown): unknown {
  const [first, ...others] = sampleParagraphs(editor).map(read);
  return others.every((value) => sameValue(value, first)) ? first : undefined;
}

function withValue<Node extends Paragraph | Block>(node: Node, key: string, value: unknown): Node {
  const attributes = merge(node.attributes, { [key]: value });
  return attributes === node.attributes ? node : (node.with({ attributes }) as Node);
}

function setValue(editor: RichEditor, key: string, value: unknown): void {
  // Bare text that is all of a cell or an item would need a `<p>`, and its margins, to carry the value itself.
  const bare: number[] = [];
  const lists = new Map<object, Path>();
  let tree = mapSelectedParagraphs(editor, (paragraph, start, ancestors) => {
    if (holdsRule(paragraph.runs)) return paragraph;
    const item = key === 'direction' && ancestors.some(isItem) && itemAround(locate(editor.document.tree, start));
    if (item) {
      if (!ancestors.some(({ identity }) => lists.has(identity))) lists.set(item.list.identity, item.path.slice(0, -1));
      return paragraph;
    }
    const parent = ancestors.at(-1)!;
    const isAll = paragraph.name === IMPLIED && paragraph.style === DEFAULT_STYLE && parent.lines === 1;
    const handsOver = isAll && ITEM_KEYS.includes(key) && (isCell(parent) || isItem(parent));
    if (handsOver) bare.push(start);
    return withValue(paragraph, key, handsOver ? undefined : value);
  });
  for (const start of bare) {
    const { ancestors, path } = locate(tree, start);
    const parent = withValue(ancestors.at(-1)!, key, value);
    if (parent !== ancestors.at(-1)) tree = replaceAt(tree, path.slice(0, -1), [parent]);
  }
  for (const path of lists.values()) tree = replaceAt(tree, path, [withDirection(nodeAt(tree, path) as Block, value)]);
  restructure(editor, tree);
}

function setting(key: string, check: Check): Action {
  return {
    value: (editor: RichEditor) => shared(editor, (at) => paragraphValue(editor, at, key)),
    run: (editor: RichEditor, value: unknown) => setValue(editor, key, optional(check, value)),
  };
}

/** One of the values of `key`, which it sets or, if that is set already, takes away. */
function choice(key: string, value: string, fallback: (editor: RichEditor, at: Located) => unknown): Action {
  return {
    selected: (editor: RichEditor) =>
      shared(editor, (at) => paragraphValue(editor, at, key) ?? fallback(editor, at)) === value,
    run(editor: RichEditor) {
      const holds = (): boolean => shared(editor, (at) => paragraphValue(editor, at, key)) === value;
      if (!holds()) return setValue(editor, key, value);
      setValue(editor, key, undefined);
      // What comes from a style, or from a block around, has to be overruled.
      const usual = key === 'direction' ? 'ltr' : runsRightToLeft(editor, atStart(editor)) ? 'right' : 'left';
      if (holds() && usual !== value) setValue(editor, key, usual);
    },
  };
}

function alignment(value: string): Action {
  return choice('alignment', value, (editor, at) => {
    if (enclosing(at, isCell)?.node.name === 'th') return 'center';
    return runsRightToLeft(editor, at) ? 'right' : 'left';
  });
}

function kind(name: string): Action {
  return {
    selected: (editor: RichEditor) => shared(editor, ({ paragraph }) => kindOf(paragraph)) === name,
    run(editor: RichEditor) {
      const { anchor, head, document: doc, chosenInputAttributes: chosen } = editor;
      rewrite(
        editor,
        selectedParagraphs(editor).reduce((tree, { start, end }) => setKind(doc, tree, start, end, name), doc.tree),
      );
      select(editor, anchor, head);
      if (chosen && name[0] === 'h') chooseLook(editor, omit(chosen, HEADING_KEYS));
    },
  };
}

const checkedAt = (at: Located): boolean | undefined => itemAround(at)?.node.attributes.checked;

/** `name` is that of the list, and `hasBoxes` whether it is a checklist. */
function list(name: string, hasBoxes = false): Action {
  const selected = (editor: RichEditor): boolean =>
    sampleParagraphs(editor).every((at) =>
      checkedAt(at) === undefined ? !hasBoxes && itemAround(at)?.list.name === name : hasBoxes,
    );
  const make = (tree: Block, from: number, to: number): Block =>
    changeItems(
      makeList(hasBoxes ? unnumberItems(tree, from, to) : tree, from, to, name),
      from,
      to,
      ({ attributes: { checked } }) => {
        if (hasBoxes) return { checked: !!checked };
        return checked === undefined ? {} : { checked: undefined, listStyle: undefined };
      },
    );
  return { selected, run: (editor: RichEditor) => editSpans(editor, selected(editor) ? unlist : make) };
}

const isTicked = (editor: RichEditor): boolean => sampleParagraphs(editor).every((at) => checkedAt(at) !== false);
const hasBoxes = (editor: RichEditor): boolean => sampleParagraphs(editor).some((at) => checkedAt(at) !== undefined);

const tick: Action = {
  enabled: hasBoxes,
  selected: (editor: RichEditor) => hasBoxes(editor) && isTicked(editor),
  run(editor: RichEditor, wanted: unknown) {
    const checked = typeof wanted === 'boolean' ? wanted : !isTicked(editor);
    editSpans(editor, (tree, from, to) =>
      changeItems(tree, from, to, ({ attributes }) => (attributes.checked === undefined ? {} : { checked })),
    );
  },
};

function listSetting(key: string, check: Check, applies: (list: Block) => boolean): Action {
  const listOf = (editor: RichEditor): Block | undefined => itemAround(atStart(editor))?.list;
  return {
    enabled: (editor: RichEditor) => !!listOf(editor) && applies(listOf(editor)!),
    value: (editor: RichEditor) => listOf(editor)?.attributes[key],
    run(editor: RichEditor, value: unknown) {
      const { list, path } = itemAround(atStart(editor))!;
      const changed = withValue(key === 'listStyle' ? withListMarkers(list) : list, key, optional(check, value));
      if (changed !== list) restructure(editor, replaceAt(editor.document.tree, path.slice(0, -1), [changed]));
    },
  };
}

function indent(direction: -1 | 1): Action {
  const sideOf = (editor: RichEditor, at: Pick<Located, 'paragraph' | 'ancestors'>): string =>
    runsRightToLeft(editor, at) ? 'rightIndent' : 'leftIndent';
  const amountOf = (editor: RichEditor, at: Pick<Located, 'paragraph' | 'ancestors'>): number =>
    Number(paragraphValue(editor, at, sideOf(editor, at)) ?? 0);
  return {
    enabled: (editor: RichEditor) =>
      sampleParagraphs(editor).some((at) => {
        const item = itemAround(at);
        return direction > 0 ? !item || item.list.lines === 1 || canNest(item) : !!item || amountOf(editor, at) > 0;
      }),
    run: (editor: RichEditor) =>
      editSpans(editor, (tree, from, to) => {
        const indented = mapParagraphs(tree, from, to, (paragraph, start, ancestors) => {
          if (holdsRule(paragraph.runs) || (ancestors.some(isItem) && itemAround(locate(tree, start))))
            return paragraph;
          const side = sideOf(editor, { paragraph, ancestors });
          const steps = amountOf(editor, { paragraph, ancestors }) / INDENT_STEP;
          const amount = Math.max(0, direction > 0 ? Math.floor(steps) + 1 : Math.ceil(steps) - 1) * INDENT_STEP;
          const fromStyle = resolveStyle(editor.document.styles, paragraph.style)[side] ?? 0;
          return withValue(paragraph, side, amount === fromStyle ? undefined : amount);
        });
        return (direction > 0 ? nestItems : liftItems)(indented, from, to);
      }),
  };
}

function tabStops(stops: unknown): TabStop[] | undefined {
  checkThat(Array.isArray(stops), 'an array of tab stops', stops);
  const checked = (stops as Partial<TabStop>[]).map((stop) => ({
    position: points(stop?.position),
    alignment: optional(oneOf('left', 'center', 'right', 'decimal'), stop.alignment),
    leader: optional(oneOf('dots', 'hyphens', 'underline'), stop.leader),
  }));
  return checked.length ? (checked.sort((a, b) => a.position - b.position) as TabStop[]) : undefined;
}

const isQuoted = (editor: RichEditor): boolean => sampleParagraphs(editor).every((at) => enclosing(at, isQuote));

const MEASURES: Actions = {
  'left-indent': setting('leftIndent', signedPoints),
  'right-indent': setting('rightIndent', signedPoints),
  'first-line-indent': setting('firstLineIndent', signedPoints),
  'space-above': setting('spaceAbove', points),
  'space-below': setting('spaceBelow', points),
  'line-spacing': setting('lineSpacing', numberFrom(0.1, 100)),
};

/** Several measures, by the names of their actions, as one step. */
function setMeasures(editor: RichEditor, values?: Record<string, unknown>): void {
  checkThat(values && typeof values === 'object', 'an object of measures', values);
  for (const [name, value] of Object.entries(values!))
    MEASURES[oneOf(...Object.keys(MEASURES))(name)].run(editor, value);
}

export const paragraphActions: Actions = {
  paragraph: kind('p'),
  ...Object.fromEntries([1, 2, 3, 4, 5, 6].map((level) => [`heading-${level}`, kind(`h${level}`)])),
  preformatted: kind('pre'),
  quote: { selected: isQuoted, run: (editor: RichEditor) => editSpans(editor, isQuoted(editor) ? unquote : quote) },
  'align-left': alignment('left'),
  'align-center': alignment('center'),
  'align-right': alignment('right'),
  'align-justify': alignment('justify'),
  'left-to-right': choice('direction', 'ltr', () => undefined),
  'right-to-left': choice('direction', 'rtl', () => undefined),
  'increase-indent': indent(1),
  'decrease-indent': indent(-1),
  ...MEASURES,
  'paragraph-format': { run: setMeasures },
  'tab-stops': setting('tabStops', tabStops),
  'named-style': {
    value: (editor: RichEditor) => shared(editor, ({ paragraph }) => paragraph.style),
    run(editor: RichEditor, name: unknown) {
      const style = (name ?? DEFAULT_STYLE) as string;
      checkThat(name == null || editor.document.styles.has(style), 'the name of a style of the document', name);
      restructure(
        editor,
        mapSelectedParagraphs(editor, (each) =>
          each.style === style || holdsRule(each.runs) ? each : each.with({ style }),
        ),
      );
    },
  },
  'bulleted-list': list('ul'),
  'numbered-list': list('ol'),
  checklist: list('ul', true),
  'check-item': tick,
  'list-style': listSetting('listStyle', cssValue, () => true),
  'list-start': listSetting('start', numberFrom(-1e9, 1e9, true), ({ name }) => name === 'ol'),
};
