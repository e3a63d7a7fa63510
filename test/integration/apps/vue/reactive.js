// Uses each kind of model object after it has been through Vue's `reactive`.
import { UndoManager } from 'editorkit';
import { Dtd, validate } from 'editorkit/dtd';
import { HtmlEditorKit } from 'editorkit/html';
import { reactive } from 'vue';

const held = (value) => reactive({ value }).value;

export function useModel() {
  const kit = held(new HtmlEditorKit());
  const doc = held(kit.createDefaultDocument());
  kit.read('<p id="first">one <b id="word">two</b></p>', doc);
  const history = held(new UndoManager(doc));
  const position = held(doc.createPosition(4));
  const style = held(doc.addStyle('Note'));
  style.addAttribute('italic', true);
  doc.setLogicalStyle(0, style);
  doc.insertString(0, 'zero ', held({ tabStops: [{ position: 3 }], underline: true }));
  const paragraph = held(doc.getElement('first'));
  doc.setInnerHTML(held(doc.getElement('word')), 'three');
  doc.insertAfterEnd(paragraph, '<p>four</p>');
  const text = doc.getText();
  history.undo();
  const dtd = held(Dtd.parse('<!ELEMENT a - - (#PCDATA)>'));
  return {
    text,
    undone: doc.getText(),
    position: position.offset,
    run: held(paragraph.child(0)).endOffset,
    italic: held(doc.getResolvedAttributes(0)).italic,
    valid: validate('<a>b</a>', dtd).valid,
  };
}

export function useElement(pane) {
  const other = held(document.body.appendChild(document.createElement('text-pane')));
  pane.value = '<p>one two</p>';
  other.document = held(pane.document);
  other.editorKit = held(new HtmlEditorKit());
  other.keymap = held({ F2: 'bold' });
  other.select(0, 3);
  held(other.actions).bold.run();
  const highlighter = held(other.highlighter);
  const highlight = held(highlighter.addHighlight(4, 7));
  held(pane.document).insertString(0, '>');
  const moved = highlight.startOffset;
  highlighter.removeHighlight(highlight);
  return {
    value: pane.value,
    moved,
    highlights: highlighter.highlights.length,
    word: held(other.accessibleText).getAtIndex('word', 5),
  };
}
