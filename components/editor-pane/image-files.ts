import { describeEdit } from '../../core/commands/edit-input.js';
import type { Editor } from '../../core/commands/editor.js';
import type { Upload } from '../../core/input/picture-uploads.js';
import { COLUMN_WIDTH } from '../../core/markup/block-tags.js';
import type { Picture } from '../../core/model/attributes.js';
import { sectionsOf } from '../../core/model/sections.js';
import { StyledDocument } from '../../core/model/styled-document.js';
import type { PaneControllers } from '../controllers/pane-controllers.js';

/** Stores a picture and inserts it where the selection was. */
export async function insertImageFile(pane: PaneControllers, file: File, alt: string): Promise<void> {
  if (!file.type.startsWith('image/')) throw new TypeError(`${file.name} is not a picture.`);
  const editor = pane.surface.activeEditor;
  const { uploads } = pane.writing;
  const doc = editor.document;
  const from = doc.track(editor.selectionStart, 'stay');
  // A paste or a drop has sent its `beforeinput` already.
  const input = editor.pendingInput ?? describeEdit('insert-image');
  const sizing = sizeFor(file, columnWidth(editor));
  const upload: Upload = {
    editor,
    file,
    at: doc.track(editor.selectionEnd, 'stay'),
    async use(src) {
      const size = await sizing;
      if (doc.owner !== pane.content.document) return;
      const { offset } = upload.at;
      // Pictures for one place keep their order, whichever arrives first.
      const all = [...uploads.pending.keys()];
      const later = all
        .slice(all.indexOf(upload) + 1)
        .filter((each) => each.editor === editor && each.at.offset === offset);
      // The person may have gone on typing, and keeps their place.
      const moved = editor.selectionStart !== from.offset || editor.selectionEnd !== offset;
      const [anchor, head] = [doc.track(editor.anchor, 'push'), doc.track(editor.head, 'push')];
      const insert = (): void => {
        if (moved) editor.setSelection(offset);
        editor.perform('insert-image', { src, alt, ...size });
        for (const each of later) each.at = doc.track(editor.head, 'stay');
        if (moved) editor.setSelection(anchor.offset, head.offset);
      };
      editor.withInput(input, () => editor.edit('insert-image', insert));
    },
  };
  await (pane.host.uploadImage ? uploads.start(upload) : upload.use(await dataUrlOf(file)));
}

/** The width of the text at the selection, in points: that of its cell or its paper, as far as they say. */
function columnWidth({ document: doc, selectionStart: offset }: Editor): number {
  if (!(doc instanceof StyledDocument)) return COLUMN_WIDTH;
  for (let block = doc.getParagraphElement(offset).parent; block; block = block.parent) {
    const { width, padding = 0 } = block.attributes;
    if (width && width > 2 * padding) return width - 2 * padding;
  }
  const { width, margins = {}, columns } = sectionsOf(doc.tree).find(({ end }) => offset < end)!.section;
  if (!width) return COLUMN_WIDTH;
  const { count = 1, gap = 0 } = columns ?? {};
  return (width - (margins.left ?? 0) - (margins.right ?? 0) - (count - 1) * gap) / count;
}

/** No size for a picture that fits as it is. One that cannot be measured, such as an SVG, is told to fit. */
async function sizeFor(file: File, room: number): Promise<Partial<Picture> & { fit?: boolean }> {
  const bitmap = await createImageBitmap(file).catch(() => undefined);
  if (!bitmap) return { fit: file.type === 'image/svg+xml' };
  const { width, height } = bitmap;
  bitmap.close();
  if (room < 1 || width * 0.75 <= room) return {};
  return { width: room, height: Math.max(1, Math.round((100 * room * height) / width) / 100), fit: true };
}

function dataUrlOf(file: File): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result as string);
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(file);
  });
}
