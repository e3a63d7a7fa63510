// Turns typed marks into formatting. Each rule works through the kit's actions, and declines if one is missing.
import type { Editor } from '../commands/editor.js';
import { withoutClosingPunctuation, withScheme } from '../commands/text/addresses.js';
import type { Extension, TypingRule } from './extension.js';

const isOn = (editor: Editor, ...names: string[]): boolean =>
  names.some((name) => editor.actions[name]?.selected?.(editor));

/** Whether the selection is code, or preformatted text. */
export const isInCode = (editor: Editor): boolean => isOn(editor, 'code', 'preformatted');

/** Neither end of a match may be in code, nor may it follow a backtick that is yet to be closed. */
function rule(match: RegExp, run: TypingRule['run']): TypingRule {
  return {
    match,
    run(editor, found, from, to) {
      if (isInCode(editor) || found.input.slice(0, found.index).split('`').length % 2 === 0) return false;
      const look = editor.inputAttributes;
      editor.setSelection(from, from + 1);
      if (isInCode(editor)) return false;
      editor.setSelection(to);
      if (run(editor, found, from, to) === false) return false;
      // What is typed next looks as the marks did, though they are gone.
      if (editor.inputAttributes !== look) editor.inputAttributes = look;
    },
  };
}

function blockRule(match: RegExp, format: (editor: Editor, match: RegExpExecArray) => boolean): TypingRule {
  return rule(match, (editor, found, from, to) => {
    editor.document.remove(from, to - from);
    return format(editor, found);
  });
}

/** The actions toggle, and a mark never takes a format off. */
const turnOn = (editor: Editor, name: string): boolean => !isOn(editor, name) && editor.perform(name);

const HEADINGS = [1, 2, 3, 4, 5, 6].map((level) => `heading-${level}`);

/** "1. Introduction" is a heading's text. */
const startList = (editor: Editor, name: string): boolean => !isOn(editor, ...HEADINGS) && turnOn(editor, name);

function startNumbering(editor: Editor, [, digits]: RegExpExecArray): boolean {
  if (!startList(editor, 'numbered-list')) return false;
  let list = editor.document.getParagraphElement(editor.head);
  while (list.parent && list.name !== 'ol') list = list.parent;
  // An item that has joined the list before it counts on from that.
  return digits === '1' || list.startOffset < editor.head || editor.perform('list-start', Number(digits));
}

/** Within a word or a path, as in `2*3*4`, a mark is only a character. */
function inlineRule(mark: string, ...actions: string[]): TypingRule {
  const sign = `[${mark[0]}]`;
  const marks = `${sign}{${mark.length}}`;
  const match = new RegExp(`(?<![\\w\\\\/${mark[0]}])${marks}(?!\\s)[^${mark[0]}]+(?<!\\s)${marks}`);
  return rule(match, (editor, _, from, to) => {
    const end = to - 2 * mark.length;
    editor.document.remove(to - mark.length, mark.length);
    editor.document.remove(from, mark.length);
    editor.setSelection(from, end);
    const done = actions.every((name) => editor.perform(name, true));
    editor.setSelection(end);
    return done;
  });
}

/** Up to the white space after it. Chinese and Japanese put none after their own punctuation. */
const ADDRESS =
  /(?<![\w@./+-])((?:https?:\/\/|www\.)[^\s<>"\uFFFC、。，）」]+|[\w.+-]+@[\w-]+(?:\.[\w-]+)+(?![\w-]|[:/]\S))\S*\s/i;

function linkAddress(editor: Editor, [, typed]: RegExpExecArray, from: number, to: number): boolean {
  const address = withoutClosingPunctuation(typed);
  const url = withScheme(address);
  if (!/^(mailto:|https?:\/\/(?!www$)[\p{L}\p{N}[])/iu.test(url)) return false;
  editor.setSelection(from, from + address.length);
  if (editor.canPerform(editor.actions.unlink) || !editor.perform('link', url)) return false;
  editor.setSelection(to);
  return true;
}

export const autoformat: Extension = {
  typingRules: [
    blockRule(/^[-*+] /, (editor) => startList(editor, 'bulleted-list')),
    blockRule(/^(\d{1,3})[.)] /, startNumbering),
    blockRule(
      /^\[( ?|x)\] /i,
      (editor, [, tick]) => startList(editor, 'checklist') && (!tick.trim() || editor.perform('check-item', true)),
    ),
    blockRule(/^(#{1,6}) /, (editor, [, marks]) => editor.perform(HEADINGS[marks.length - 1])),
    blockRule(/^> /, (editor) => turnOn(editor, 'quote')),
    blockRule(/^```/, (editor) => editor.perform('preformatted')),
    blockRule(/^---/, (editor) => editor.perform('insert-rule')),
    inlineRule('***', 'bold', 'italic'),
    inlineRule('**', 'bold'),
    inlineRule('*', 'italic'),
    inlineRule('~~', 'strike-through'),
    inlineRule('`', 'code'),
    rule(ADDRESS, linkAddress),
  ],

  // By `beforeinput`, since a phone's keyboard does not say which key was pressed.
  attach(element, editor, signal) {
    /** Where a rule left the caret, until anything else happens. */
    let caret: number | undefined;
    const isStill = (): boolean => editor.head === caret && editor.anchor === caret;
    editor.document.addEventListener(
      'change',
      (event) => (caret = event.action === 'typing-rule' && event.editor === editor ? editor.head : undefined),
      { signal },
    );
    element.addEventListener('caret', () => isStill() || (caret = undefined), { signal });
    /** Android's keyboards cannot be stopped, so their deletion is undone too. */
    let late = false;
    const before = (event: InputEvent): void => {
      const restores = event.inputType === 'deleteContentBackward' && !event.defaultPrevented && isStill();
      late = restores && !event.cancelable;
      if (restores && !late && editor.perform('undo')) event.preventDefault();
    };
    const after = (): void => {
      if (!late) return;
      late = false;
      if (editor.perform('undo')) editor.perform('undo');
    };
    element.addEventListener('beforeinput', before, { signal });
    element.addEventListener('input', after, { signal });
  },
};
