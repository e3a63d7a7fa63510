// Type-checked only, with every declaration file that it reaches, in a project that has no framework.
import * as all from 'editorkit';
import { EditorKit, PlainDocument, StyledDocument, View, type Action, type TextDocument } from 'editorkit/core';
import * as dtd from 'editorkit/dtd';
import { EditorPane } from 'editorkit/editor-pane';
import { EditorToolbar } from 'editorkit/editor-toolbar';
import { HtmlDocument, HtmlEditorKit } from 'editorkit/html';
import { htmlParser } from 'editorkit/parse5';
import { RtfEditorKit } from 'editorkit/rtf';
import { TextArea } from 'editorkit/text-area';
import { TextField } from 'editorkit/text-field';
import { TextPane } from 'editorkit/text-pane';
// @ts-expect-error The base class is not exported.
import type { TextElement } from 'editorkit';
// @ts-expect-error Nor can the controllers' files be reached.
import type { ContentController } from 'editorkit/dist/components/controllers/content.js';

export const elements: [TextArea, TextField, TextPane, EditorPane, EditorToolbar] = [
  document.createElement('text-area'),
  document.createElement('text-field'),
  document.createElement('text-pane'),
  document.createElement('editor-pane'),
  document.createElement('editor-toolbar'),
];
const [area, , pane] = elements;

export const documents: TextDocument[] = [new PlainDocument(), new StyledDocument(), new HtmlDocument(), pane.document];
export const rtf: string = new RtfEditorKit().write(pane.document);
export const valid: boolean = dtd.validate('<p>', 'html32').valid;
new HtmlEditorKit().read('<p>', pane.document, 0, { parser: htmlParser });
pane.addEventListener('hyperlink', ({ detail }) => detail satisfies all.HyperlinkDetail);
pane.document.addEventListener('change', ({ changes }) => changes[0].offset satisfies number);
pane.insertComponent(({ tag }: { tag: string }) => document.createElement(tag), { data: { tag: 'meter' } });

const shout: Action = { run: (editor) => editor.replaceSelection(editor.document.getText().toUpperCase()) };

export class ShoutingKit extends EditorKit {
  override get actions(): all.Actions {
    return { ...super.actions, shout };
  }

  override get viewFactory(): all.ViewFactory {
    return { create: () => new View(document.createElement('div')) };
  }
}

export class LogArea extends TextArea {}

// @ts-expect-error A text pane takes no plain document.
pane.document = new PlainDocument();
// @ts-expect-error Internal members are not declared.
void area.document.revision;

export type Unreachable = [TextElement, ContentController];
