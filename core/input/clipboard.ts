import type { Editor } from '../commands/editor.js';
import type * as WordSpacing from '../commands/text/word-spacing.js';

/** What the clipboard or a drag holds. A `DataTransfer` is one. */
export interface Transferred {
  getData(type: string): string;
  readonly files: ArrayLike<File>;
}

/** How an element's content goes to and comes from the clipboard. */
export interface Transfer {
  /** The selection in each format, by content type. */
  write(editor: Editor): Record<string, string>;
  /** Puts the richest form of `data` in place of the selection. */
  insert(editor: Editor, data: Transferred, plain: boolean): void;
  /** Present if words that are dragged keep one space on each side. */
  readonly spacing?: typeof WordSpacing;
}

export const plainTransfer: Transfer = {
  write: ({ document: doc, selectionStart: start, selectionEnd: end }) => ({
    'text/plain': doc.getText(start, end - start),
  }),
  insert(editor, data) {
    const text = data.getData('text/plain');
    if (text) editor.edit('paste', () => editor.perform('insert-text', text), undefined, text);
  },
};

export function fillTransfer(target: DataTransfer, formats: Record<string, string>): void {
  target.clearData();
  for (const [type, data] of Object.entries(formats)) target.setData(type, data);
}

/** Only a `copy` event can carry formats of our own, so the asynchronous clipboard is the second choice. */
export async function writeClipboard(owner: Document, formats: Record<string, string>): Promise<void> {
  let written = false;
  const listener = (event: ClipboardEvent): void => {
    event.preventDefault();
    event.stopImmediatePropagation();
    fillTransfer(event.clipboardData!, formats);
    written = true;
  };
  owner.addEventListener('copy', listener, true);
  owner.execCommand('copy');
  owner.removeEventListener('copy', listener, true);
  if (written) return;
  const blobs = ['text/plain', 'text/html']
    .filter((type) => type in formats)
    .map((type) => [type, new Blob([formats[type]], { type })]);
  await systemClipboard().write([new ClipboardItem(Object.fromEntries(blobs))]);
}

/** For formats whose code is still being fetched. WebKit allows a write only in the task of the click or the key. */
export async function writeClipboardLater(owner: Document, formats: Promise<Record<string, string>>): Promise<void> {
  const blobs = ['text/plain', 'text/html'].map((type) => [
    type,
    formats.then((all) => new Blob([all[type]], { type })),
  ]);
  const early = (async () => systemClipboard().write([new ClipboardItem(Object.fromEntries(blobs))]))();
  await Promise.allSettled([early, ...blobs.map(([, blob]) => blob)]);
  // Where the browser still allows it, this adds our own format.
  await writeClipboard(owner, await formats).catch(() => early);
}

export async function readClipboard(): Promise<Transferred> {
  const texts = new Map<string, string>();
  const files: File[] = [];
  for (const item of await systemClipboard().read()) {
    for (const type of item.types) {
      const blob = await item.getType(type);
      if (type.startsWith('image/')) files.push(new File([blob], 'image', { type }));
      else texts.set(type, await blob.text());
    }
  }
  return { getData: (type) => texts.get(type) ?? '', files };
}

function systemClipboard(): Clipboard {
  if (!navigator.clipboard)
    throw new Error('A script can use the clipboard only on a secure page (https or localhost).');
  return navigator.clipboard;
}
