// Editors made from HTML in which `[` and `]` mark the selection.
import assert from 'node:assert/strict';
import { it } from 'node:test';
import type { RichEditor } from '../../core/commands/commit.js';
import { Editor } from '../../core/commands/editor.js';
import { richActions } from '../../core/commands/rich-actions.js';
import { readHtml } from '../../core/formats/html/reader.js';
import { writeHtml } from '../../core/formats/html/writer.js';
import { StyledDocument, type Content } from '../../core/model/styled-document.js';
import { insertText } from '../../core/model/tree-edits.js';

export const content = (html: string): Content => readHtml(html).content;

export function editing(html: string): RichEditor {
  const doc = new StyledDocument();
  doc.insertContent(0, content(html));
  const [anchor, head] = ['[', ']'].map((mark) => {
    const offset = doc.getText().indexOf(mark);
    if (offset >= 0) doc.remove(offset, 1);
    return Math.max(0, offset);
  });
  const editor = Object.assign(new Editor(doc), { actions: richActions });
  editor.setSelection(anchor, head);
  return editor;
}

/** Without `<tbody>`, which the tests leave out too. */
export function marked({ document: doc, selectionStart: from, selectionEnd: to }: RichEditor): string {
  const last = from < to && doc.getText(to - 1, 1) !== '\n' ? to - 1 : to;
  let root = insertText(doc.tree, to, ']', doc.attributesForInput(last, to));
  root = insertText(root, from, '[', doc.attributesForInput(from, to));
  return writeHtml({ root }).replace(/<\/?tbody>/g, '');
}

export type Call = string | [name: string, argument: unknown];

export function perform(editor: RichEditor, ...calls: Call[]): RichEditor {
  for (const call of calls) {
    const [name, argument] = typeof call === 'string' ? [call] : call;
    assert.ok(editor.perform(name, argument), `${name} should have run`);
  }
  return editor;
}

export const type = (text: string): Call => ['insert-text', text];
export const paste = (html: string): Call => ['insert-content', content(html)];

/** A test that the calls turn one document into another, and that undo turns it back. */
export function turns(title: string, before: string, calls: Call[], after: string): void {
  it(title, () => {
    const editor = editing(before);
    const start = JSON.stringify(editor.document.tree);
    assert.equal(marked(perform(editor, ...calls)), after);
    while (editor.perform('undo'));
    assert.equal(JSON.stringify(editor.document.tree), start);
  });
}

/** `a|b/c|d` is two rows of two cells. A cell may start with `2>` or `2v` for its spans. */
export function table(rows: string): string {
  const cell = (text: string): string => {
    const [, columns, down, inside] = /^(?:(\d)>)?(?:(\d)v)?(.*)$/.exec(text)!;
    return `<td${columns ? ` colspan="${columns}"` : ''}${down ? ` rowspan="${down}"` : ''}>${inside || '<br>'}</td>`;
  };
  const row = (cells: string): string => `<tr>${cells.split('|').map(cell).join('')}</tr>`;
  return `<table>${rows
    .split(/(?<!<)\//)
    .map(row)
    .join('')}</table>`;
}
