// Checks the DOCX kit on a corpus: against LibreOffice's words and layout, pandoc's reading, and the schemas' order.
import { deepStrictEqual, match, ok } from 'node:assert';
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { unzipSync } from 'fflate';
import { Editor } from '../../core/commands/editor.js';
import { richActions } from '../../core/commands/rich-actions.js';
import { JsonEditorKit } from '../../core/kits/json-editor-kit.js';
import { hasRole } from '../../core/model/block-kinds.js';
import { notesOf } from '../../core/model/numbering.js';
import type { StyledDocument } from '../../core/model/styled-document.js';
import { forEachParagraph } from '../../core/model/tree.js';
import { track } from '../commands/review/reviewing.js';
import { checkSavedCopy, editRandomly } from '../formats/docx/random-edits.js';
import { kit, open, REPORT } from '../formats/docx/samples.js';
import { faultsOf, newFaults } from '../formats/docx/schema-check.js';
import { compareWords, wordsOf } from './rtf-words.js';
import type { Suite } from './run.js';
import { compareLayouts, layoutsOf } from './same-layout.js';

const REQUIRED_WORDS = 0.99;
const LAYOUTS_THAT_MAY_DIFFER = 1;

/** The reference has the numbers of notes as text. */
function textOf(doc: StyledDocument): string {
  const { root, stories } = doc.getContent();
  const notes = new Map(notesOf(root, stories).map(({ offset, label }) => [offset, label]));
  return doc.getText().replace(/\ufffc/g, (character, offset) => notes.get(offset) ?? character);
}

/** LibreOffice runs the lines of a plain-text control together. The file's own XML says where they part. */
function withControlBreaks(reference: string, file: Uint8Array): string {
  const xml = new TextDecoder().decode(unzipSync(file)['word/document.xml']);
  for (const [, content] of xml.matchAll(/<w:text\b[^]*?<w:sdtContent>([^]*?)<\/w:sdtContent>/g)) {
    const lines = content.split('<w:br/>').map((line) => line.replace(/<[^>]*>/g, ''));
    if (lines.length > 1) reference = reference.replace(lines.join(''), () => lines.join('\n'));
  }
  return reference;
}

/**
 * LibreOffice writes a list's label, which may be any text, after four spaces for each level. Indented text looks the
 * same, so a line loses its first word only if the rest of it begins as one of the document's items does.
 */
function withoutLabels(reference: string, { tree }: StyledDocument): string {
  const beginningOf = (text: string): string => wordsOf(text.split('\u2028')[0]).slice(0, 3).join(' ');
  const items = new Set<string>();
  forEachParagraph(tree, 0, tree.length, ({ text }, _start, ancestors) => {
    if (hasRole(ancestors.at(-1)!.name, 'item')) items.add(beginningOf(text));
  });
  return reference.replace(/^(?: {4})+\S+ (.*)/gm, (line, rest) => (items.has(beginningOf(rest)) ? rest : line));
}

function recoloured(file: Uint8Array): Uint8Array {
  const doc = open(file);
  for (const text of [doc, ...doc.stories.map((story) => story.document)])
    text.setCharacterAttributes(0, text.length, { foreground: '#aa0000' });
  return kit.writeBytes(doc);
}

/** With a comment, a footnote, an endnote and a tracked replacement in its first plain word. */
function reviewed(file: Uint8Array): Uint8Array | undefined {
  const doc = open(file);
  const word = [...doc.getText().matchAll(/\p{L}{3}/gu)].find(({ index }) => {
    const { fieldCodes, trackedInsert, trackedDelete } = doc.getResolvedAttributes(index);
    return (
      !(fieldCodes ?? trackedInsert ?? trackedDelete) &&
      doc.cellAt(index) === undefined &&
      doc.getLogicalStyle(index)?.name === 'default'
    );
  });
  if (!word) return undefined;
  const editor = Object.assign(new Editor(doc), { actions: richActions });
  const reviewer = track(editor);
  const steps = [
    [3, 3, 'insert-endnote', 'Newendnote'],
    [3, 3, 'insert-footnote', 'Newfootnote'],
    [0, 3, 'add-comment', 'Newcomment'],
    [1, 2, 'insert-text', 'Newtext'],
  ] as const;
  for (const [from, to, action, text] of steps) {
    reviewer.author = action.endsWith('note') ? undefined : 'Reviewer';
    editor.setSelection(word.index + from, word.index + to);
    ok(editor.perform(action, text), action);
  }
  return kit.writeBytes(doc);
}

const suite: Suite = async (directory, check) => {
  const corpus = join(directory, 'corpus', 'docx');
  const names = readdirSync(corpus).filter((name) => name.endsWith('.docx'));
  const files = names.map((name) => new Uint8Array(readFileSync(join(corpus, name))));
  const copies: Uint8Array[] = [];
  const json = new JsonEditorKit();
  const other = open(REPORT);
  let [lowest, readByPandoc] = [1, 0];

  for (const [index, name] of names.entries()) {
    const file = files[index];
    const known = faultsOf(file);
    const doc = open(file);
    await check(`${name}: its words are read`, () => {
      const { found, missing } = compareWords(
        withoutLabels(withControlBreaks(readFileSync(join(corpus, name.replace(/docx$/, 'txt')), 'utf8'), file), doc),
        textOf(doc),
      );
      lowest = Math.min(lowest, found);
      ok(found >= REQUIRED_WORDS, `${(found * 100).toFixed(1)}%, without ${missing.slice(0, 20).join(' ')}`);
    });
    await check(`${name}: an unedited save has the same parts, also by way of JSON`, () => {
      const restored = json.createDefaultDocument();
      json.read(json.write(doc), restored);
      for (const each of [doc, restored]) deepStrictEqual(unzipSync(kit.writeBytes(each)), unzipSync(file));
    });
    await check(`${name}: with every run rewritten, it keeps its text and follows the schemas`, () => {
      copies[index] = recoloured(file);
      deepStrictEqual([newFaults(copies[index], known), open(copies[index]).getText()], [[], doc.getText()]);
    });
    await check(`${name}: random edits read back the same`, () => {
      checkSavedCopy(doc, editRandomly(doc, other, index + Number(process.env.SEED ?? 1), 6).join('; '), known);
    });
    // pandoc takes a fifth of a second for a file.
    const input = index % 3 ? undefined : reviewed(file);
    if (!input) continue;
    await check(`${name}: pandoc reads a new comment, notes and a tracked change`, () => {
      deepStrictEqual(newFaults(input, known), []);
      const text = execFileSync('pandoc', ['-f', 'docx', '-t', 'markdown', '--track-changes=all', '--wrap=none'], {
        input,
        encoding: 'utf8',
      });
      const expected = [
        /Newcomment\W*\]\{\.comment-start[^}]*author="Reviewer"/,
        /Newtext\W*\]\{\.insertion author="Reviewer"/,
        /\]\{\.deletion author="Reviewer"/,
      ];
      for (const pattern of [...expected, /^\[\^\d+\]:.*Newfootnote/m, /^\[\^\d+\]:.*Newendnote/m])
        match(text, pattern);
      readByPandoc++;
    });
  }
  console.log(
    `  words: at least ${(lowest * 100).toFixed(1)}% in each of ${names.length} files; pandoc: ${readByPandoc} files`,
  );

  await check('recoloured files have the same layout in LibreOffice', () => {
    const layouts = layoutsOf([...files, ...copies].map((content) => ({ content, extension: 'docx' })));
    const differing = names.flatMap((name, index) => {
      const { same, summary } = compareLayouts(layouts[index], layouts[names.length + index]);
      return same ? [] : `${name}: ${summary}`;
    });
    console.log(
      [`  same layout: ${names.length - differing.length} of ${names.length} files`, ...differing].join('\n  '),
    );
    ok(differing.length <= LAYOUTS_THAT_MAY_DIFFER);
  });
};

export default suite;
