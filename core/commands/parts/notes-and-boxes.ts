// Notes and text boxes: inserting them, and going into them and back.
import type { Attributes } from '../../model/attributes.js';
import { referenceTo, type StoryKind } from '../../model/stories.js';
import type { StyledDocument } from '../../model/styled-document.js';
import type { Action, Actions } from '../action.js';
import { optional, text } from '../arguments.js';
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

export const noteAndBoxActions: Actions = {
  'insert-footnote': insertNote('footnote'),
  'insert-endnote': insertNote('endnote'),
  'insert-text-box': {
    enabled: (editor: RichEditor) => [undefined, 'header', 'footer'].includes(kindOf(editor)),
    run: (editor: RichEditor, given: unknown) =>
      insertStory(editor, 'text-box', given, (story) => ({
        textBox: { story, width: 144, border: '0.75pt solid' },
        floatLayout: {
          wrap: 'square',
          horizontal: { relativeTo: 'column', align: 'right' },
          vertical: { relativeTo: 'paragraph', offset: 0 },
        },
      })),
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
