// The actions that format characters. Each changes the selected runs or, with only a caret, what is typed next.
import { CONTENT_KEYS } from '../../model/attribute-table.js';
import { intern, merge, NO_ATTRIBUTES, omit, pick, type Attributes } from '../../model/attributes.js';
import type { Tag } from '../../model/markup.js';
import { copyOf, type Block } from '../../model/nodes.js';
import { inheritedAttributes } from '../../markup/inheritance.js';
import { divideRuns } from '../../model/runs.js';
import { locate, mapParagraphs, replaceAt } from '../../model/tree.js';
import type { Action, Actions } from '../action.js';
import { cssValue, MAX_POINTS, numberFrom, optional, text, type Check } from '../arguments.js';
import { restructure, type RichEditor } from '../commit.js';
import { keepLookAt } from './empty-looks.js';
import { typingAttributes } from './input-attributes.js';
import { atStart, memoizedBySelection, sample, selectedParagraphs, selectedText, type Span } from '../selection.js';
import { isCell, isItem, isMarkup } from '../blocks/structure.js';
import { hasSelection } from './text-actions.js';
import { inlineTags } from '../../markup/inline-tags.js';
import { FONT_KEYS, pushDown } from '../../markup/push-down.js';

type Restyle = (own: Attributes, inherited: Attributes) => Attributes;

export function restyleSpans(editor: RichEditor, spans: readonly Span[], change: Restyle): Block {
  const { tree, styles } = editor.document;
  const known = new Map<Attributes, Map<Attributes, Attributes>>();
  const restyleSpan = (root: Block, { start: from, end: to }: Span): Block =>
    mapParagraphs(root, from, to, (paragraph, start, ancestors) => {
      const inherited = inheritedAttributes([...ancestors, paragraph], styles);
      const results = known.get(inherited) ?? known.set(inherited, new Map()).get(inherited)!;
      const [before, within, after] = divideRuns(paragraph.runs, Math.max(0, from - start), to - start);
      const restyled = within.map(({ text, attributes: own }) => {
        if (!results.has(own)) results.set(own, isMarkup(own.markup, 'hr') ? own : intern(change(own, inherited)));
        return { text, attributes: results.get(own)! };
      });
      const isSame = restyled.every((run, i) => run.attributes === within[i].attributes);
      return isSame ? paragraph : paragraph.withRuns(before.concat(restyled, after));
    });
  return spans.reduce(restyleSpan, tree);
}

function inheritedAtCaret(editor: RichEditor): Attributes {
  const { ancestors, paragraph } = atStart(editor);
  return inheritedAttributes([...ancestors, paragraph], editor.document.styles);
}

/** Blank lines and empty cells among the selected text. Each becomes a new paragraph, so that undo brings back the old look. */
function restyleEmpty(editor: RichEditor, change: Restyle): void {
  const { tree, styles } = editor.document;
  const looks = new Map<number, Attributes>();
  const renew = (root: Block, { start: from, end: to }: Span): Block =>
    mapParagraphs(root, from, to, (paragraph, start, ancestors) => {
      if (paragraph.length > 1) return paragraph;
      const own = editor.emptyLooks?.at(start) ?? NO_ATTRIBUTES;
      const look = intern(change(own, inheritedAttributes([...ancestors, paragraph], styles)));
      if (look === own) return paragraph;
      looks.set(start, look);
      return copyOf(paragraph);
    });
  restructure(editor, selectedParagraphs(editor).reduce(renew, tree));
  for (const [start, look] of looks) keepLookAt(editor, start, look);
}

function restyle(editor: RichEditor, change: Restyle): void {
  const tree = hasSelection(editor) ? restyleSpans(editor, selectedText(editor), change) : editor.document.tree;
  restructure(editor, tree);
  // A selection with no characters in it, such as one of empty cells, is as good as a caret.
  if (looksInSelection(editor).length) return restyleEmpty(editor, change);
  editor.inputAttributes = change(typingAttributes(editor), inheritedAtCaret(editor));
  editor.history.endTyping?.();
  for (const { start } of selectedText(editor)) keepLookAt(editor, start, editor.inputAttributes);
}

/** The different resolved attributes of the characters at the start of the selection. */
const looksInSelection = memoizedBySelection((editor): Attributes[] => {
  const { tree, styles } = editor.document;
  return sample(tree, selectedText(editor)).flatMap(({ paragraph, ancestors, start, span }) => {
    const within = divideRuns(paragraph.runs, Math.max(0, span.start - start), span.end - start)[1];
    const texts = within.filter((run) => run.text && !isMarkup(run.attributes.markup, 'hr'));
    const inherited = inheritedAttributes([...ancestors, paragraph], styles);
    return [...new Set(texts.map((run) => run.attributes))].map((own) => merge(inherited, own));
  });
});

export function selectedLooks(editor: RichEditor): Attributes[] {
  const looks = hasSelection(editor) ? looksInSelection(editor) : [];
  return looks.length ? looks : [merge(inheritedAtCaret(editor), editor.inputAttributes)];
}

/** Of a family and `code`, the one that was chosen last shows. The family comes back when `code` is taken off. */
const insideFamily = (own: Attributes): Attributes =>
  own.fontFamily && !own.code ? { tags: [...inlineTags(intern(own)), { name: 'code' }] } : {};

/** So that what a paragraph or block says for all of its text can be taken from the selected part. */
function pushDownAtSelection(editor: RichEditor, keys: string[]): void {
  if (!hasSelection(editor)) return;
  const edit = (tree: Block, { start, end }: Span): Block => pushDown(tree, start, end, keys);
  restructure(editor, selectedParagraphs(editor).reduce(edit, editor.document.tree));
}

function toggle(key: string, opposite?: string): Action {
  const selected = (editor: RichEditor): boolean => selectedLooks(editor).every((look) => look[key]);
  return {
    selected,
    run(editor: RichEditor, wanted?: unknown) {
      const on = typeof wanted === 'boolean' ? wanted : !selected(editor);
      restyle(editor, (own, inherited) => ({
        ...own,
        ...(on && key === 'code' && insideFamily(own)),
        [key]: on === !!inherited[key] ? undefined : on,
        ...(on && opposite && { [opposite]: inherited[opposite] ? false : undefined }),
      }));
    },
  };
}

function setting(key: string, check: Check): Action {
  return {
    value(editor: RichEditor) {
      const [first, ...others] = selectedLooks(editor);
      return others.every((look) => look[key] === first[key]) ? first[key] : undefined;
    },
    run(editor: RichEditor, argument: unknown) {
      const value = optional(check, argument);
      if (value === undefined && key !== 'background') pushDownAtSelection(editor, [key]);
      restyle(editor, (own) => {
        // Tags that say the same family outside `code` are removed, or choosing it would show nothing.
        const isHidden = key === 'fontFamily' && own.code && own.fontFamily === value;
        return { ...own, ...(isHidden && { tags: inlineTags(omit(own, [key])) }), [key]: value };
      });
    },
  };
}

const FORMAT_TAGS = /^(span|font|b|strong|i|em|u|s|strike|su[bp]|code|tt|big|small|mark)$/;

/** Tags that mean something stay, less their style. */
function withoutFormat({ attributes: { style, ...attributes } = {}, ...tag }: Tag): Tag[] {
  const isFormat = FORMAT_TAGS.test(tag.name);
  const kept = Object.entries(attributes).filter(([name]) => !isFormat || !/^(class|color|face|size)$/.test(name));
  if (kept.length) return [{ ...tag, name: isFormat ? 'span' : tag.name, attributes: Object.fromEntries(kept) }];
  return isFormat ? [] : [tag];
}

function clearFormatting(editor: RichEditor): void {
  pushDownAtSelection(editor, FONT_KEYS);
  restyle(editor, (own) => {
    const tags = own.tags?.flatMap(withoutFormat);
    return {
      ...pick(own, [...CONTENT_KEYS, 'link', 'hidden', 'preservesSpace']),
      tags: tags?.length ? tags : undefined,
    };
  });
  // As in a word processor, a paragraph that is selected whole loses its own formatting too.
  const holders: number[] = [];
  const clearWhole = (tree: Block, { start: from, end: to }: Span): Block =>
    mapParagraphs(tree, from, to, (paragraph, start, ancestors) => {
      const isWhole = from < to && from <= start && start < to && start + paragraph.length - 1 <= to;
      const parent = ancestors.at(-1)!;
      if (isWhole && parent.lines === 1 && (isItem(parent) || isCell(parent))) holders.push(start);
      const clears = isWhole && paragraph.attributes !== NO_ATTRIBUTES;
      return clears
        ? paragraph.with({ attributes: pick(paragraph.attributes, [...CONTENT_KEYS, 'direction']) })
        : paragraph;
    });
  let tree = selectedText(editor).reduce(clearWhole, editor.document.tree);
  // An item or a cell holds these for its only paragraph.
  for (const start of holders) {
    const { ancestors, path } = locate(tree, start);
    const holder = ancestors.at(-1)!;
    const attributes = omit(holder.attributes, ['alignment', 'lineSpacing']);
    if (attributes !== holder.attributes) tree = replaceAt(tree, path.slice(0, -1), [holder.with({ attributes })]);
  }
  restructure(editor, tree);
}

export const characterActions: Actions = {
  bold: toggle('bold'),
  italic: toggle('italic'),
  underline: toggle('underline'),
  'strike-through': toggle('strikeThrough'),
  subscript: toggle('subscript', 'superscript'),
  superscript: toggle('superscript', 'subscript'),
  code: toggle('code'),
  'font-family': setting('fontFamily', text),
  'font-size': setting('fontSize', numberFrom(1, MAX_POINTS)),
  foreground: setting('foreground', cssValue),
  background: setting('background', cssValue),
  'clear-formatting': { run: clearFormatting },
};
