// Describes an edit in the terms of Input Events Level 2, for the `beforeinput` and `input` events.
import { clipText } from './text/boundaries.js';

export interface EditInput {
  /** Empty for an edit that the standard has no type for, as in browsers. */
  readonly inputType: string;
  readonly data?: string | null;
  readonly dataTransfer?: DataTransfer | null;
  readonly isComposing?: boolean;
  /** No `beforeinput` is due: one was sent already, or the edit can no longer be cancelled. */
  readonly announced?: boolean;
}

/** The standard's type for each action that has one. */
const INPUT_TYPES: Readonly<Record<string, string>> = {
  'insert-text': 'insertText',
  'insert-break': 'insertParagraph',
  'insert-line-break': 'insertLineBreak',
  'numbered-list': 'insertOrderedList',
  'bulleted-list': 'insertUnorderedList',
  'insert-rule': 'insertHorizontalRule',
  link: 'insertLink',
  'delete-previous': 'deleteContentBackward',
  'delete-next': 'deleteContentForward',
  'delete-previous-word': 'deleteWordBackward',
  'delete-next-word': 'deleteWordForward',
  'delete-selection': 'deleteContent',
  undo: 'historyUndo',
  redo: 'historyRedo',
  bold: 'formatBold',
  italic: 'formatItalic',
  underline: 'formatUnderline',
  'strike-through': 'formatStrikeThrough',
  superscript: 'formatSuperscript',
  subscript: 'formatSubscript',
  'align-justify': 'formatJustifyFull',
  'align-center': 'formatJustifyCenter',
  'align-right': 'formatJustifyRight',
  'align-left': 'formatJustifyLeft',
  'increase-indent': 'formatIndent',
  'decrease-indent': 'formatOutdent',
  'clear-formatting': 'formatRemove',
  background: 'formatBackColor',
  foreground: 'formatFontColor',
  'font-family': 'formatFontName',
};

/** Edits that share a type with others, so that the type does not lead back to them. */
const OTHER_EDITS: Readonly<Record<string, [inputType: string, data?: string]>> = {
  'insert-tab': ['insertText', '\t'],
  'leave-block-forward': ['insertParagraph'],
  'leave-block-backward': ['insertParagraph'],
  'left-to-right': ['formatSetBlockTextDirection', 'ltr'],
  'right-to-left': ['formatSetBlockTextDirection', 'rtl'],
  // The standard counts a picture from a library as pasted.
  'insert-image': ['insertFromPaste'],
  paste: ['insertFromPaste'],
  cut: ['deleteByCut'],
  replace: ['insertReplacementText'],
};

export const TAKES_DATA = /^(insert(Text|Link|FromPaste|ReplacementText)|format(BackColor|FontColor|FontName))$/;

/** `name` is that of an action, or of an edit that `Editor.edit` is given. */
export function describeEdit(name: string, argument?: unknown): EditInput {
  const [inputType, fixed] = Object.hasOwn(OTHER_EDITS, name)
    ? OTHER_EDITS[name]
    : [Object.hasOwn(INPUT_TYPES, name) ? INPUT_TYPES[name] : ''];
  const value = typeof argument === 'object' ? (argument as { url?: unknown } | null)?.url : argument;
  return { inputType, data: fixed ?? (value !== undefined && TAKES_DATA.test(inputType) ? `${value}` : null) };
}

export const actionFor = (inputType: string): string | undefined =>
  Object.keys(INPUT_TYPES).find((name) => INPUT_TYPES[name] === inputType);

/** As with a textarea, `input` has only the part of the text that `maxlength` left room for. */
export function asInserted(input: EditInput, room: number): EditInput {
  const { inputType, data } = input;
  return data && /^insert(Text|From)/.test(inputType) ? { ...input, data: clipText(data, room) } : input;
}
