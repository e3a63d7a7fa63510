// Builds documents that have stories, sections, fields and numbering.
import { Editor } from '../../core/commands/editor.js';
import { richActions } from '../../core/commands/rich-actions.js';
import { OBJECT } from '../../core/model/runs.js';
import { StyledDocument } from '../../core/model/styled-document.js';

export function documentOf(text) {
  const doc = new StyledDocument();
  doc.insertString(0, text);
  return doc;
}

export const editorOf = (doc) => Object.assign(new Editor(doc), { actions: richActions });

export const addStory = (doc, kind, text, details?) => doc.addStory({ kind, details, root: documentOf(text).tree });

export function addNote(doc, offset, text, kind = 'footnote', mark?) {
  return doc.transact(() => {
    const story = addStory(doc, kind, text);
    doc.insertString(offset, OBJECT, { noteRef: { story: story.id, mark } });
    return story;
  });
}

export const storyTexts = (doc) => doc.stories.map((story) => `${story.kind}: ${story.document.getText()}`);
