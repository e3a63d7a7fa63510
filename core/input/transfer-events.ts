// Cut, copy, paste, drag and drop. A drag removes its text from the source only if all of it has reached the target.
import type { EditInput } from '../commands/edit-input.js';
import type { Editor } from '../commands/editor.js';
import { OBJECT } from '../model/runs.js';
import { fillTransfer } from './clipboard.js';
import { readDomSelection } from './dom-selection.js';
import type { InputContext } from './input-context.js';
import { selectedText } from './perform-input.js';

/** The editor whose selection is being dragged, if it is one of this page. */
let dragSource: Editor | undefined;

const countObjects = (editor: Editor): number => selectedText(editor).split(OBJECT).length - 1;

/** As the standard has it, plain text gets `data` and rich text `dataTransfer`. */
function transferInput(editor: Editor, inputType: string, dataTransfer: DataTransfer): EditInput {
  const isPlain = !editor.actions['insert-content'];
  return { inputType, ...(isPlain ? { data: dataTransfer.getData('text/plain') } : { dataTransfer }) };
}

export function listenForTransfers(surface: InputContext): void {
  const { editor, view, host } = surface;
  const { scroller, content } = view.host;
  let plain = false;

  // A paste event does not say which keys are down. Shift+Insert is an ordinary paste.
  surface.on(scroller, 'keydown', (event) => (plain = event.shiftKey && (event.ctrlKey || event.metaKey)));
  surface.on(scroller, 'keyup', () => (plain = false));
  surface.on(scroller, 'focusout', () => (plain = false));

  for (const type of ['copy', 'cut'] as const) {
    surface.onOwn(scroller, type, (event) => {
      // A selection that goes on beyond a read-only pane is the page's to copy.
      if (editor.anchor === editor.head || (editor.readOnly && event.isTrusted && !readDomSelection(content))) return;
      event.preventDefault();
      fillTransfer(event.clipboardData!, host.transfer.write(editor));
      if (type === 'cut' && !editor.readOnly) editor.edit('cut', () => editor.perform('delete-selection'));
    });
  }
  surface.onOwn(scroller, 'paste', (event) => {
    event.preventDefault();
    surface.readBack.endComposition();
    const data = event.clipboardData;
    if (editor.readOnly || !data) return;
    editor.withInput(transferInput(editor, 'insertFromPaste', data), () => host.transfer.insert(editor, data, plain));
  });

  surface.onOwn(scroller, 'dragstart', ({ dataTransfer, clientX, clientY }) => {
    const { selectionStart: from, selectionEnd: to } = editor;
    if (from === to || !dataTransfer) return;
    const at = view.offsetAtPoint(clientX, clientY);
    if (at < from || at > to) return;
    fillTransfer(dataTransfer, host.transfer.write(editor));
    dataTransfer.effectAllowed = editor.readOnly ? 'copy' : 'copyMove';
    dragSource = editor;
    content.ownerDocument.addEventListener('drop', noteTarget, { capture: true, signal: view.signal });
  });
  /** A native field cuts off what exceeds its `maxlength`, and the browser would still have it all deleted here. */
  let targetIsFull = false;
  const noteTarget = (event: Event): void => {
    const { maxLength, value } = event.composedPath()[0] as HTMLInputElement;
    targetIsFull = maxLength >= 0 && value.length + editor.selectionEnd - editor.selectionStart > maxLength;
  };
  surface.on(content, 'beforeinput', (event) => {
    if (event.inputType === 'deleteByDrag' && targetIsFull) event.preventDefault();
  });
  surface.on(scroller, 'dragend', () => {
    content.ownerDocument.removeEventListener('drop', noteTarget, true);
    dragSource = undefined;
    targetIsFull = false;
  });
  view.signal.addEventListener('abort', () => dragSource === editor && (dragSource = undefined));
  surface.onOwn(scroller, 'dragover', (event) => {
    // For text the browser accepts the drop by itself, and shows where it would go.
    if (!editor.readOnly && event.dataTransfer?.types.includes('Files')) event.preventDefault();
  });
  surface.onOwn(scroller, 'drop', (event) => {
    const source = dragSource;
    dragSource = undefined;
    if (editor.readOnly || !event.dataTransfer) return;
    event.preventDefault();
    drop(surface, event, event.dataTransfer, source);
  });
}

function drop(surface: InputContext, event: DragEvent, data: DataTransfer, source: Editor | undefined): void {
  const { editor, view, host } = surface;
  const { doc } = view;
  const target = doc.track(view.offsetAtPoint(event.clientX, event.clientY), 'stay');
  const copies = event.ctrlKey || event.altKey || data.effectAllowed === 'copy';
  const moved = copies ? undefined : source;
  const [from, to] = [moved?.selectionStart ?? 0, moved?.selectionEnd ?? 0];
  const isWithin = moved?.document === doc;
  if (isWithin && target.offset >= from && target.offset <= to) return;
  const [start, end] = [from, to].map((offset) => moved?.document.track(offset, 'stay'));
  const objects = moved ? countObjects(moved) : 0;
  const deleteSource = (holder: Editor): void => {
    holder.setSelection(start!.offset, end!.offset);
    holder.perform('delete-selection');
  };

  // Within a document both halves are one undo step, so both are announced first. Without the deletion it is a copy.
  const deletion = isWithin && moved.announce({ inputType: 'deleteByDrag' });
  const insertion = editor.announce(transferInput(editor, 'insertFromDrop', data));
  if (!insertion) return;
  view.host.content.focus({ preventScroll: true });
  let arrived = false;
  let done = false;
  const insert = (): void => {
    const { spacing } = host.transfer;
    const movesWords = deletion && !!editor.actions['insert-content'] && spacing?.isWholeWords(editor, from, to);
    if (deletion) deleteSource(editor);
    if (movesWords) spacing!.closeGap(editor, editor.head);
    const at = Math.min(target.offset, doc.length);
    editor.setSelection(at);
    const { textRevision } = doc;
    const fits = isWithin || to - from <= editor.room;
    // The browser adds a file for a dragged picture, which would be uploaded again.
    const content = source ? { getData: (type: string) => data.getData(type), files: [] } : data;
    // A file is inserted later, as an edit of its own, which must not be announced again.
    editor.withInput(insertion, () => host.transfer.insert(editor, content, event.shiftKey));
    editor.setSelection(Math.min(at, editor.head), editor.head);
    arrived = fits && doc.textRevision !== textRevision && countObjects(editor) >= objects;
    if (movesWords) spacing!.spaceSelection(editor);
    if (deletion && !arrived) doc.transaction!.vetoed = true;
  };
  editor.withInput(deletion || insertion, () => (done = editor.edit('drop', insert)));
  if (!done || !arrived) return;
  if (deletion) editor.onEdit?.(insertion);
  else if (moved && !isWithin && !moved.readOnly)
    moved.withInput({ inputType: 'deleteByDrag' }, () => moved.edit('drag', () => deleteSource(moved)));
}
