import type { Editor } from '../commands/editor.js';
import { withScheme } from '../commands/text/addresses.js';
import { writeClipboard } from '../input/clipboard.js';
import { byDefault } from '../input/surface.js';
import { bubbleExtension, type Bubble, type BubbleButton, type BubbleContent } from './bubble.js';
import type { Extension } from './extension.js';
import type { WritingLabels } from './labels.js';

export interface LinkHost {
  labels(): WritingLabels;
  /** Makes an address of the document absolute. */
  resolve(url: string): string;
  /** Follows the link that the character at `offset` is in. */
  open(editor: Editor, offset: number): void;
}

const ICONS = {
  edit: 'M3.5 16.5l1-4 9-9 3 3-9 9zM11.5 5.5l3 3',
  copy: 'M7 7h9v10H7zM4 13V3h9',
  remove: 'M9 6l2-2a3.5 3.5 0 015 5l-2 2M11 14l-2 2a3.5 3.5 0 01-5-5l2-2M4 4l12 12',
};

const linkAt = (editor: Editor): { url?: string; text?: string } => editor.actions.link.value?.(editor) ?? {};

/** Opens, edits, copies or removes the link at the caret. */
export function linkBubble({ labels, resolve, open }: LinkHost): Extension {
  function edit(bubble: Bubble, editor: Editor): void {
    const { url, text } = linkAt(editor);
    const words = labels();
    bubble.ask({
      label: words.link,
      fields: [
        { label: words.address, value: url, isAddress: true },
        ...(text === undefined ? [] : [{ label: words.text, value: text }]),
      ],
      submit: ([address, typed]) =>
        editor.perform('link', {
          url: address === url ? url : withScheme(address),
          text: typed === text?.trim() ? undefined : typed,
        }),
    });
  }

  function contentAt(editor: Editor): BubbleContent | undefined {
    const { actions, document: doc, selectionStart: start, selectionEnd: end } = editor;
    // A selection is the toolbar's to stand by, or the picture's own bubble.
    if (start < end || !actions.link?.selected?.(editor)) return undefined;
    const url = linkAt(editor).url!;
    const offset = start && doc.attributesForInput(start - 1, start).link === url ? start - 1 : start;
    const words = labels();
    const copy = (bubble: Bubble): Promise<void> =>
      writeClipboard(editor.view!.content.ownerDocument, { 'text/plain': resolve(url) }).then(
        () => bubble.say(words.copied),
        () => bubble.say(words.refused),
      );
    const buttons: BubbleButton[] = [
      { label: words.openLink, text: url || words.link, run: () => open(editor, offset) },
      { label: words.editLink, icon: ICONS.edit, run: (bubble) => edit(bubble, editor) },
      { label: words.copyLink, icon: ICONS.copy, run: copy },
    ];
    if (actions.unlink)
      buttons.push({ label: words.removeLink, icon: ICONS.remove, run: () => editor.perform('unlink') });
    const anchor = (): DOMRect => {
      // From the link's own edge on the caret's line, so that it keeps still while the caret moves along.
      const caret = editor.view!.rectAt(editor.head);
      const lines = editor.view!.elementAt(Math.min(offset, doc.length)).closest('a')?.getClientRects() ?? [];
      return [...lines].find(({ top, bottom }) => top < caret.bottom && bottom > caret.top + caret.height / 2) ?? caret;
    };
    return { subject: `link ${url}`, label: words.link, buttons, anchor };
  }

  return bubbleExtension('link-bubble', labels, contentAt, {
    'Mod+K'(bubble, editor, event) {
      // A toolbar, or the page, may want the key.
      if (editor.canPerform(editor.actions.link))
        byDefault(event, () => (event.preventDefault(), edit(bubble, editor)));
      return false;
    },
  });
}
