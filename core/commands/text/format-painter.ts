// The action `apply-format`. Its value is the format at the selection, and running it gives a format to the selection.
import { CONTENT_KEYS, UNTYPED_KEYS } from '../../model/attribute-table.js';
import { omit, pick, type Attributes } from '../../model/attributes.js';
import { inheritedAttributes } from '../../markup/inheritance.js';
import { divideRuns } from '../../model/runs.js';
import type { Action } from '../action.js';
import { checkThat } from '../arguments.js';
import { paragraphActions } from '../blocks/paragraph-actions.js';
import { endOf } from '../blocks/structure.js';
import { restructure, type RichEditor } from '../commit.js';
import { atEnd, atStart, mapSelectedParagraphs, rectangle, selectedText } from '../selection.js';
import { characterActions, restyleSpans } from './character-actions.js';
import { segment } from './boundaries.js';

const KINDS = Object.keys(paragraphActions).filter((name) => /^(paragraph|heading-\d|preformatted)$/.test(name));

class Format {
  constructor(
    /** What the characters state themselves, and what they also have from their paragraph. */
    readonly own: Attributes,
    readonly shown: Attributes,
    /** Present unless it was taken from a part of a paragraph. */
    readonly paragraph?: { kind?: string; style: string | null; attributes: Attributes },
  ) {}
}

const lookOf = (attributes: Attributes): Attributes =>
  omit(attributes, [...UNTYPED_KEYS, 'link', 'tags', 'preservesSpace']);

function hasWholeParagraphs(editor: RichEditor): boolean {
  const [last, end] = [atEnd(editor), editor.selectionEnd];
  return (
    !!rectangle(editor) || (atStart(editor).start === editor.selectionStart && [last.start, endOf(last)].includes(end))
  );
}

function formatAt(editor: RichEditor): Format {
  const { selectionStart: from, selectionEnd: to } = editor;
  const { paragraph, ancestors, start } = atStart(editor);
  const first = divideRuns(paragraph.runs, from - start, to - start)[1].find(({ text }) => text);
  const own = lookOf(first?.attributes ?? editor.inputAttributes);
  const shown = { ...lookOf(inheritedAttributes([...ancestors, paragraph], editor.document.styles)), ...own };
  if (from < to && !hasWholeParagraphs(editor)) return new Format(own, shown);
  const kind = KINDS.find((name) => paragraphActions[name].selected!(editor));
  return new Format(own, shown, {
    kind,
    style: paragraph.style,
    attributes: omit(paragraph.attributes, [...CONTENT_KEYS, 'direction']),
  });
}

/** A caret stands for the word around it. */
function selectWord(editor: RichEditor): void {
  const { paragraph, start } = atStart(editor);
  const word = segment(paragraph.text, 'word').containing(editor.head - start);
  if (word?.isWordLike) editor.setSelection(start + word.index, start + word.index + word.segment.length);
}

function apply(editor: RichEditor, format: Format): void {
  checkThat(format instanceof Format, 'a value of this action', format);
  const { anchor, head, document: doc } = editor;
  if (anchor === head) selectWord(editor);
  const whole = hasWholeParagraphs(editor) && format.paragraph;
  if (whole) {
    if (whole.kind) paragraphActions[whole.kind].run(editor);
    if (whole.style && doc.styles.has(whole.style)) paragraphActions['named-style'].run(editor, whole.style);
  }
  // A format of characters alone leaves the paragraphs theirs, which clearing would take.
  const kept = new Map<object, Attributes>();
  mapSelectedParagraphs(editor, (each) => (kept.set(each.identity, each.attributes), each));
  characterActions['clear-formatting'].run(editor);
  const tree = mapSelectedParagraphs(editor, (each) => {
    const attributes = whole
      ? { ...pick(each.attributes, [...CONTENT_KEYS, 'direction']), ...whole.attributes }
      : kept.get(each.identity)!;
    return attributes === each.attributes ? each : each.with({ attributes });
  });
  restructure(editor, tree);
  const paint = (own: Attributes, inherited: Attributes): Attributes => {
    if (whole) return { ...own, ...format.own };
    const off = Object.keys(lookOf(inherited))
      .filter((key) => inherited[key] === true)
      .map((key) => [key, false]);
    const wanted = Object.entries({ ...Object.fromEntries(off), ...format.shown });
    return { ...own, ...Object.fromEntries(wanted.filter(([key, value]) => value !== (inherited[key] ?? false))) };
  };
  if (editor.anchor === editor.head) editor.inputAttributes = { ...editor.inputAttributes, ...format.own };
  else restructure(editor, restyleSpans(editor, selectedText(editor), paint));
  if (anchor === head && editor.anchor !== editor.head) editor.setSelection(Math.min(head, doc.length));
}

export const applyFormat: Action = { value: formatAt, run: apply };
