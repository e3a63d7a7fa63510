// Carries out what a `beforeinput` event asks for. Each input type is done as Input Events Level 2 defines it, or
// changes nothing: an unknown type is never guessed at from its name or its data.
import { actionFor, TAKES_DATA } from '../commands/edit-input.js';
import type { Editor } from '../commands/editor.js';
import { boundary } from '../commands/text/boundaries.js';
import { LINE_BREAK, OBJECT } from '../model/runs.js';
import type { StyledDocument } from '../model/styled-document.js';
import { extendDomSelection, readDomSelection } from './dom-selection.js';
import type { InputContext } from './input-context.js';
import { inputOf } from './input-events.js';

/** The offsets of an event's target range, or of the selection if it has none. */
export type TargetRange = readonly [from: number, to: number];

export function performInput(surface: InputContext, event: InputEvent, range: TargetRange): void {
  const { editor } = surface;
  if (!editor.readOnly) editor.withInput(inputOf(event), () => perform(surface, event, range));
}

function perform(surface: InputContext, { inputType, data, dataTransfer }: InputEvent, range: TargetRange): unknown {
  const { editor, host } = surface;
  const text = data ?? dataTransfer?.getData('text/plain');
  const collapsed = editor.anchor === editor.head;
  switch (inputType) {
    case 'insertText':
    case 'insertFromYank':
    case 'insertFromComposition':
      // An accent picker replaces a letter that is not selected.
      if (collapsed && range[0] < range[1]) return text !== undefined && replaceRange(editor, range, text);
      return text && editor.perform('insert-text', text);
    case 'insertReplacementText':
      return text !== undefined && replaceRange(editor, range, text);
    case 'insertFromPaste':
    case 'insertFromDrop':
      if (dataTransfer) return host.transfer.insert(editor, dataTransfer, false);
      return text && editor.edit('paste', () => editor.perform('insert-text', text));
    case 'insertTranspose':
      // WebKit selects the two characters first.
      return collapsed ? transpose(editor) : text && editor.perform('insert-text', text);
    case 'deleteByDrag':
      // The target is not one of ours, and may have dropped the pictures and other objects.
      return !selectedText(editor).includes(OBJECT) && editor.perform('delete-selection');
    case 'deleteByCut':
    case 'deleteByComposition':
    case 'deleteCompositionText':
      return collapsed ? range[0] < range[1] && replaceRange(editor, range, '') : editor.perform('delete-selection');
    case 'deleteSoftLineBackward':
    case 'deleteSoftLineForward':
    case 'deleteHardLineBackward':
    case 'deleteHardLineForward':
    case 'deleteEntireSoftLine':
      return collapsed ? deleteLine(surface, inputType, range) : editor.perform('delete-selection');
    case 'formatSetBlockTextDirection':
      // Any other value takes the direction away, which the toggle that is on does.
      if (data === 'ltr' || data === 'rtl') return switchOn(editor, DIRECTIONS[data]);
      return Object.values(DIRECTIONS).some((name) => isOn(editor, name) && editor.perform(name));
  }
  const action = actionFor(inputType);
  if (!action) return;
  if (inputType.startsWith('formatJustify')) return switchOn(editor, action);
  return TAKES_DATA.test(inputType) ? data && editor.perform(action, data) : editor.perform(action);
}

const DIRECTIONS = { ltr: 'left-to-right', rtl: 'right-to-left' };
const isOn = (editor: Editor, name: string): boolean => !!editor.actions[name]?.selected?.(editor);
const switchOn = (editor: Editor, name: string): boolean => isOn(editor, name) || editor.perform(name);

export function selectedText({ document: doc, selectionStart: start, selectionEnd: end }: Editor): string {
  return doc.getText(start, end - start);
}

/** A caret that is away from the range stays where it is: autocorrection comes after the next key. */
function replaceRange(editor: Editor, [from, to]: TargetRange, text: string): void {
  const { anchor, head, document: doc } = editor;
  const caret = anchor === head && (head < from || head > to) && doc.track(head, 'push');
  const name = text ? 'insert-text' : 'delete-selection';
  const replace = (): void => {
    editor.setSelection(from, to);
    editor.perform(name, text);
    if (caret) editor.setSelection(caret.offset);
  };
  editor.edit(name, replace, undefined, text);
}

/** Swaps the characters around the caret or, at the end of a line, the two before it. Each keeps its attributes. */
function transpose(editor: Editor): void {
  const { head, document: doc } = editor;
  const breaksLine = (text: string): boolean => text.includes('\n') || text.includes(LINE_BREAK);
  const end = breaksLine(doc.getText(head, 1)) ? head : boundary(doc, head, 1, 'grapheme');
  const middle = boundary(doc, end, -1, 'grapheme');
  const start = boundary(doc, middle, -1, 'grapheme');
  if (start === middle || breaksLine(doc.getText(start, end - start))) return;
  editor.edit('transpose', () => {
    const attributes = (doc as Partial<StyledDocument>).getCharacterElement?.(start).attributes;
    doc.insertString(end, doc.getText(start, middle - start), attributes);
    doc.remove(start, middle - start);
    editor.setSelection(Math.min(end, doc.length));
  });
}

/** With nothing left of the line in that direction, it deletes the break, as native fields do. */
function deleteLine(surface: InputContext, inputType: string, [from, to]: TargetRange): void {
  const { editor } = surface;
  const [forward, backward] = [inputType.endsWith('Forward'), inputType.endsWith('Backward')];
  const edge = (direction: -1 | 1): number =>
    inputType.includes('Hard') ? hardLineEdge(editor, direction) : softLineEdge(surface, direction);
  if (from === to) [from, to] = [forward ? from : edge(-1), backward ? to : edge(1)];
  if (from < to) replaceRange(editor, [from, to], '');
  else if (forward || backward) editor.perform(forward ? 'delete-next' : 'delete-previous');
}

function hardLineEdge({ document: doc, head }: Editor, direction: -1 | 1): number {
  const { startOffset: start, endOffset: end } = doc.getParagraphElement(head);
  if (direction < 0) return start + doc.getText(start, head - start).lastIndexOf(LINE_BREAK) + 1;
  return head + doc.getText(head, end - 1 - head).split(LINE_BREAK, 1)[0].length;
}

/** Only the browser knows where a line wraps, and it tells by extending its selection. */
function softLineEdge({ editor, view, selection }: InputContext, direction: -1 | 1): number {
  const { content } = view.host;
  extendDomSelection(content, direction > 0);
  const point = readDomSelection(content)?.[1];
  const edge = (point && view.offsetAt(point)) ?? editor.head;
  selection.write(true);
  return edge;
}
