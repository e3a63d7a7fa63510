import { describeEdit } from '../../core/commands/edit-input.js';
import type { Editor } from '../../core/commands/editor.js';

/** Stores a picture and inserts it where the selection was. `current` gives the element's editor at that moment. */
export async function insertImageFile(
  current: () => Editor,
  file: File,
  alt: string,
  store: (file: File) => string | Promise<string> = dataUrlOf,
): Promise<void> {
  if (!file.type.startsWith('image/')) throw new TypeError(`${file.name} is not a picture.`);
  const editor = current();
  const doc = editor.document;
  const [from, to] = [doc.track(editor.selectionStart, 'stay'), doc.track(editor.selectionEnd, 'stay')];
  // A paste or a drop has sent its `beforeinput` already.
  const input = editor.pendingInput ?? describeEdit('insert-image');
  const src = await store(file);
  if (editor !== current()) return;
  // The person may have gone on typing, and keeps their place.
  const moved = editor.selectionStart !== from.offset || editor.selectionEnd !== to.offset;
  const [anchor, head] = [doc.track(editor.anchor, 'push'), doc.track(editor.head, 'push')];
  const insert = (): void => {
    if (moved) editor.setSelection(to.offset);
    editor.perform('insert-image', { src, alt });
    if (moved) editor.setSelection(anchor.offset, head.offset);
  };
  editor.withInput(input, () => editor.edit('insert-image', insert));
}

function dataUrlOf(file: File): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result as string);
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(file);
  });
}
