// Cut, copy, paste, drag and drop.
import type { Editor } from '../commands/editor.js';
import { fillTransfer } from './clipboard.js';
import { readDomSelection } from './dom-selection.js';
import type { EditableSurface } from './editable-surface.js';

/** The text that is being dragged from an element of this page. */
let dragged: { editor: Editor; from: number; to: number } | undefined;

export function listenForTransfers(surface: EditableSurface): void {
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
      if (type === 'cut') editor.edit('cut', () => editor.perform('delete-selection'));
    });
  }
  surface.onOwn(scroller, 'paste', (event) => {
    event.preventDefault();
    surface.readBack.endComposition();
    if (!editor.readOnly && event.clipboardData) host.transfer.insert(editor, event.clipboardData, plain);
  });

  surface.onOwn(scroller, 'dragstart', ({ dataTransfer, clientX, clientY }) => {
    const { selectionStart: from, selectionEnd: to } = editor;
    if (from === to || !dataTransfer) return;
    const at = view.offsetAtPoint(clientX, clientY);
    if (at < from || at > to) return;
    fillTransfer(dataTransfer, host.transfer.write(editor));
    dataTransfer.effectAllowed = editor.readOnly ? 'copy' : 'copyMove';
    dragged = { editor, from, to };
  });
  surface.on(scroller, 'dragend', () => (dragged = undefined));
  view.signal.addEventListener('abort', () => dragged?.editor === editor && (dragged = undefined));
  surface.onOwn(scroller, 'dragover', (event) => {
    // For text the browser accepts the drop by itself, and shows where it would go.
    if (!editor.readOnly && event.dataTransfer?.types.includes('Files')) event.preventDefault();
  });
  surface.onOwn(scroller, 'drop', (event) => {
    const { dataTransfer: data } = event;
    const source = dragged;
    dragged = undefined;
    if (editor.readOnly || !data) return;
    event.preventDefault();
    const at = view.offsetAtPoint(event.clientX, event.clientY);
    const copies = event.ctrlKey || event.altKey || data.effectAllowed === 'copy';
    const moved = copies ? undefined : source;
    const sameDocument = moved?.editor.document === view.doc;
    if (sameDocument && at >= moved!.from && at <= moved!.to) return;
    content.focus({ preventScroll: true });
    const { textRevision } = view.doc;
    const dropped = editor.edit('drop', () => {
      const target = view.doc.track(at, 'stay');
      if (sameDocument) {
        editor.setSelection(moved!.from, moved!.to);
        editor.perform('delete-selection');
      }
      const start = Math.min(target.offset, view.doc.length);
      editor.setSelection(start);
      const { revision } = view.doc;
      host.transfer.insert(editor, data, event.shiftKey);
      // What was taken away must not be lost if nothing could be put down.
      if (sameDocument && view.doc.revision === revision) view.doc.transaction!.vetoed = true;
      else editor.setSelection(Math.min(start, editor.head), editor.head);
    });
    if (moved && !sameDocument && dropped && view.doc.textRevision !== textRevision)
      moved.editor.perform('delete-selection');
  });
}
