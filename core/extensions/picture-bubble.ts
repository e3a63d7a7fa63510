import type { Editor } from '../commands/editor.js';
import type { Picture } from '../model/attributes.js';
import { bubbleExtension, type BubbleButton, type BubbleContent } from './bubble.js';
import type { Extension } from './extension.js';
import type { WritingLabels } from './labels.js';

/** Each is the action `picture-NAME`. */
export const PICTURE_ICONS = {
  inline: 'M3 4h14M7 7.5h6V13H7zM3 13h1.5M15.5 13H17M3 16.5h14',
  left: 'M3 4h14M3 7.5h6V13H3zM12 8h5M12 12.5h5M3 16.5h14',
  center: 'M3 4h14M6 7.5h8V13H6zM3 16.5h14',
  right: 'M3 4h14M11 7.5h6V13h-6zM3 8h5M3 12.5h5M3 16.5h14',
  caption: 'M3.5 3.5h13v9h-13zM6 16.5h8',
};

/** Places, captions and describes the selected picture. */
export function pictureBubble(labels: () => WritingLabels): Extension {
  return bubbleExtension('picture-bubble', labels, (editor: Editor): BubbleContent | undefined => {
    const { actions, selectionStart: offset } = editor;
    const picture = actions['update-image']?.value?.(editor) as Picture | undefined;
    if (!picture) return undefined;
    const words = labels();
    const buttons = Object.entries(PICTURE_ICONS).flatMap(([name, icon]): BubbleButton[] => {
      const action = `picture-${name}`;
      if (!editor.canPerform(actions[action])) return [];
      const pressed = !!actions[action].selected?.(editor);
      return [{ label: words[name as keyof typeof PICTURE_ICONS], icon, pressed, run: () => editor.perform(action) }];
    });
    buttons.push({
      label: words.alt,
      icon: 'M2 14l3-8 3 8M3 11.5h4M11 5v9M15.5 6v7q0 1 2 1M14 8.5h3.5',
      run: (bubble) =>
        bubble.ask({
          label: words.picture,
          fields: [{ label: words.alt, value: picture.alt }],
          submit: ([alt]) => editor.perform('update-image', { alt }),
        }),
    });
    const anchor = (): DOMRect => {
      const { x, y, width, height } = editor.view!.elementAt(editor.selectionStart).getBoundingClientRect();
      // Clear of the handle that resizes it.
      return new DOMRect(x, y, width, height + 6);
    };
    return { subject: `picture ${offset}`, label: words.picture, buttons, anchor };
  });
}
