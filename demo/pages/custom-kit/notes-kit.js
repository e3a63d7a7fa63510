import { StyledEditorKit, View } from 'editorkit/core';
import { readNotes, writeNotes } from './notes-format.js';

const TOOTH = encodeURIComponent(
  `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 8 6">
    <path d="M0 5 4 1l4 4" fill="none" stroke="#a855f7"
      stroke-width="1.6"/>
  </svg>`,
);

// The pane puts the run's text in the span, and keeps it current.
class JaggedView extends View {
  constructor() {
    const span = document.createElement('span');
    super(span, span);
    span.part = 'jagged';
    Object.assign(span.style, {
      paddingBottom: '5px',
      background: '0 100% / 8px 6px repeat-x',
      backgroundImage: `url("data:image/svg+xml,${TOOTH}")`,
    });
  }

  update(run) {
    return run.attributes.jagged === true;
  }
}

const toggleJagged = {
  selected: (editor) => editor.inputAttributes.jagged === true,
  run(editor) {
    const {
      selectionStart: start,
      selectionEnd: end,
      inputAttributes,
    } = editor;
    const change = {
      jagged: inputAttributes.jagged ? undefined : true,
    };
    if (start < end)
      editor.document.setCharacterAttributes(
        start,
        end - start,
        change,
      );
    else editor.inputAttributes = { ...inputAttributes, ...change };
  },
};

export class NotesKit extends StyledEditorKit {
  get contentType() {
    return 'application/x-notes+xml';
  }

  get actions() {
    return { ...super.actions, jagged: toggleJagged };
  }

  get viewFactory() {
    const standard = super.viewFactory;
    return {
      create(element, context) {
        const view = standard.create(element, context);
        return element.attributes.jagged && view.dom instanceof Text
          ? new JaggedView()
          : view;
      },
    };
  }

  read(source, doc, offset = 0, { charset } = {}) {
    readNotes(
      typeof source === 'string'
        ? source
        : new TextDecoder(charset).decode(source),
      doc,
      offset,
    );
    return { diagnostics: [] };
  }

  write(
    doc,
    offset = 0,
    length = doc.length - offset,
    { onDiagnostic } = {},
  ) {
    return writeNotes(doc, offset, offset + length, onDiagnostic);
  }
}
