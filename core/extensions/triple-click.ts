import { compartmentOf, endOf } from '../commands/blocks/structure.js';
import type { RichEditor } from '../commands/commit.js';
import { keepParagraphEnd } from '../commands/text/typing.js';
import { StyledDocument } from '../model/styled-document.js';
import { locate } from '../model/tree.js';
import type { Extension } from './extension.js';
import { isWriting } from './popover.js';

/** A triple click takes a paragraph with its end, so that cutting it leaves no empty line. Browsers differ on that. */
export const tripleClick: Extension = {
  attach(element, editor, signal) {
    const takeEnd = (event: MouseEvent): void => {
      const { document: doc, selectionStart: from, selectionEnd: to, view } = editor;
      if (event.detail !== 3 || editor.readOnly || !(doc instanceof StyledDocument) || to === doc.length) return;
      if (from === to || !event.composedPath().includes(view?.content as EventTarget)) return;
      const [first, last, next] = [from, to, to + 1].map((offset) => locate(doc.tree, offset));
      // Reaching into another cell would select cells.
      if (from === first.start && to === endOf(last) && compartmentOf(last) === compartmentOf(next))
        editor.setSelection(from, to + 1);
    };
    const beforeComposing = (): void => {
      if (isWriting(editor) && editor.document instanceof StyledDocument) keepParagraphEnd(editor as RichEditor);
    };
    element.addEventListener('mouseup', takeEnd, { signal });
    element.addEventListener('compositionstart', beforeComposing, { signal, capture: true });
  },
};
