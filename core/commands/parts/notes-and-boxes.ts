// Notes and text boxes: inserting them, and going into them and back.
import { floatFor, positionOfFloat, type PicturePosition } from '../../markup/picture-position.js';
import type { Attributes } from '../../model/attributes.js';
import { referenceTo, type StoryKind } from '../../model/stories.js';
import type { StyledDocument } from '../../model/styled-document.js';
import type { Action, Actions } from '../action.js';
import { MAX_POINTS, numberFrom, oneOf, optional, text } from '../arguments.js';
import { type RichEditor } from '../commit.js';
import { withNewlines } from '../text/boundaries.js';
import { attributesAt } from '../text/input-attributes.js';
import { insertObject } from '../text/typing.js';

const kindOf = ({ document: doc }: RichEditor): StoryKind | undefined =>
  doc.partOf && doc.storyContents.get(doc.partOf.story)?.kind;

/** Without text, the caret goes into the new story. */
function insertStory(editor: RichEditor, kind: StoryKind, given: unknown, object: (story: string) => Attributes): void {
  const words = withNewlines(optional(text, given) ?? '');
  const { id, document: doc } = editor.document.addStory({ kind });
  const style = doc.styleNames.find((name) => name.toLowerCase() === `${kind} text`);
  if (style) doc.setLogicalStyle(0, doc.getStyle(style));
  doc.insertString(0, words);
  insertObject(editor, object(id));
  if (!words) editor.onSelectElsewhere?.(id);
}

const insertNote = (kind: StoryKind): Action => ({
  enabled: (editor: RichEditor) => !kindOf(editor),
  run(editor: RichEditor, given: unknown) {
    // A note is about the selected words, and does not replace them.
    editor.setSelection(editor.selectionEnd);
    insertStory(editor, kind, given, (story) => ({ noteRef: { story } }));
  },
});

/** The story of the note or box that is selected, or that the caret touches. */
function storyBeside(editor: RichEditor): string | undefined {
  const { selectionStart: from, selectionEnd: to } = editor;
  return (from === to ? [from - 1, from] : to === from + 1 ? [from] : [])
    .map((offset) => (offset < 0 ? {} : attributesAt(editor, offset)))
    .map(({ noteRef, textBox }) => (noteRef ?? textBox)?.story)
    .find(Boolean);
}

/** The text box that has the caret, or is selected or touched by it: the text that holds it, and its place there. */
function boxAt(editor: RichEditor): { doc: StyledDocument; start: number; own: Attributes } | undefined {
  const owner = editor.document.owner as StyledDocument;
  const id = [storyBeside(editor), editor.document.partOf?.story].find(
    (each) => owner.storyContents.get(each!)?.kind === 'text-box',
  );
  const found = id && referenceTo(owner.tree, owner.storyContents, id);
  if (!found) return undefined;
  const doc = found.holder ? owner.getStory(found.holder)!.document : owner;
  return { doc, start: found.start, own: doc.getCharacterElement(found.start).attributes };
}

export const noteAndBoxActions: Actions = {
  'insert-footnote': insertNote('footnote'),
  'insert-endnote': insertNote('endnote'),
  'insert-text-box': {
    enabled: (editor: RichEditor) => [undefined, 'header', 'footer'].includes(kindOf(editor)),
    run: (editor: RichEditor, given: unknown) =>
      insertStory(editor, 'text-box', given, (story) => ({
        textBox: { story, width: 144, border: '0.75pt solid' },
        floatLayout: floatFor('right'),
      })),
  },
  'update-text-box': {
    enabled: (editor: RichEditor) => !!boxAt(editor),
    value(editor: RichEditor) {
      const { textBox, floatLayout } = boxAt(editor)?.own ?? {};
      return textBox && { width: textBox.width, position: floatLayout ? positionOfFloat(floatLayout) : 'inline' };
    },
    run(editor: RichEditor, given: { width?: unknown; position?: unknown } = {}) {
      const { doc, start, own } = boxAt(editor)!;
      const width = optional(numberFrom(1, MAX_POINTS), given.width) ?? own.textBox!.width;
      const position = optional(oneOf('inline', 'left', 'center', 'right'), given.position) as
        PicturePosition | undefined;
      doc.setCharacterAttributes(start, 1, {
        textBox: { ...own.textBox!, width },
        floatLayout: position ? floatFor(position) : own.floatLayout,
      });
    },
  },
  'enter-story': {
    edits: false,
    enabled: (editor: RichEditor) => !!storyBeside(editor),
    run: (editor: RichEditor) => editor.onSelectElsewhere?.(storyBeside(editor)),
  },
  'leave-story': {
    edits: false,
    enabled: ({ document: doc }: RichEditor) => !!doc.partOf,
    run({ document: doc, onSelectElsewhere }: RichEditor) {
      const { holder, end } =
        referenceTo((doc.owner as StyledDocument).tree, doc.storyContents, doc.partOf!.story) ?? {};
      onSelectElsewhere?.(holder, end === undefined ? end : { anchor: end, head: end });
    },
  },
};
