// Seeded edits of the kinds that a person makes, and what a document must have in common with its saved copy.
import { deepStrictEqual, ok } from 'node:assert';
import { Editor } from '../../../core/commands/editor.js';
import { richActions } from '../../../core/commands/rich-actions.js';
import { effectiveAttributes } from '../../../core/markup/block-tags.js';
import { resolveLooks } from '../../../core/markup/cascade/resolve-looks.js';
import { opaqueColour } from '../../../core/markup/colours.js';
import { inheritedAttributes } from '../../../core/markup/inheritance.js';
import type { Attributes } from '../../../core/model/attributes.js';
import { hasRole } from '../../../core/model/block-kinds.js';
import { Paragraph, type Block } from '../../../core/model/nodes.js';
import { listLabels } from '../../../core/model/numbering.js';
import { sectionsOf } from '../../../core/model/sections.js';
import { commentsOf } from '../../../core/model/stories.js';
import type { StyledDocument } from '../../../core/model/styled-document.js';
import { forEachParagraph } from '../../../core/model/tree.js';
import { kit, open, PNG } from './samples.js';
import { newFaults } from './schema-check.js';

const EDITS: Record<string, unknown> = {
  ...Object.fromEntries(
    (
      'insert-break insert-line-break delete-previous delete-next delete-selection bold italic underline superscript ' +
      'clear-formatting heading-2 paragraph align-center align-right right-to-left increase-indent decrease-indent ' +
      'bulleted-list numbered-list unlink insert-table insert-row-below insert-column-before delete-row delete-column ' +
      'merge-cells split-cell insert-page-break insert-section-break picture-right undo'
    )
      .split(' ')
      .map((name) => [name, undefined]),
  ),
  'insert-text': 'a <&> "b" ',
  'font-family': 'Georgia',
  'font-size': 9.5,
  foreground: 'red',
  background: '#ffee00',
  link: 'https://example.org/?a=1&b=2#c',
  'insert-image': { src: `data:image/png;base64,${btoa(String.fromCharCode(...PNG, 0))}`, width: 20, height: 10 },
  'space-above': 7,
  'line-spacing': 2,
  'list-start': 4,
  'insert-footnote': 'A note',
  'insert-field': 'PAGE',
  'cell-background': 'red',
};

/** Makes `count` edits. What it pastes comes from the document itself or from `other`. */
export function editRandomly(doc: StyledDocument, other: StyledDocument, seed: number, count: number): string[] {
  let state = Math.imul(seed, 2654435761);
  const below = (limit: number): number =>
    Math.floor(((state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32) * limit);
  const editor = Object.assign(new Editor(doc), { actions: richActions });
  const names = Object.keys(EDITS);
  return Array.from({ length: count }, () => {
    const from = below(doc.length + 1);
    editor.setSelection(from, Math.min(doc.length, from + below(2) * below(30)));
    const place = `at ${from}-${editor.selectionEnd}`;
    if (below(4)) {
      const name = names[below(names.length)];
      return `${name} ${place}: ${editor.perform(name, EDITS[name])}`;
    }
    const source = below(2) ? doc : other;
    const start = below(source.length);
    editor.perform('insert-content', source.getContent(start, Math.min(source.length - start, 1 + below(90))));
    return `paste from ${start} ${place}`;
  });
}

const colour = (css: string | undefined, usual = ''): string => (css && opaqueColour(css)) || usual;

function lookOf(look: Attributes): string {
  const { fontFamily, fontSize, link, image, flowBreak, floatLayout, fieldCodes, trackedInsert, trackedDelete } = look;
  const switches = 'bold italic underline strikeThrough superscript hidden noteRef textBox placeholder markup'.split(
    ' ',
  );
  return JSON.stringify([
    ...[
      fontFamily,
      fontSize,
      colour(look.foreground, '#000000'),
      colour(look.background),
      link,
      flowBreak,
      floatLayout?.wrap,
    ],
    ...[
      switches.filter((key) => look[key]),
      image?.src.length,
      image?.width,
      fieldCodes?.map((each) => each.instruction),
    ],
    ...[trackedInsert?.author, trackedDelete?.author],
  ]);
}

/** Each paragraph with its place, label and look, and its text with the look of each stretch. */
function linesOf(given: Block, { styles }: StyledDocument): string[] {
  const { root } = resolveLooks({ root: given, styles }, { width: 432 });
  const labels = listLabels(root);
  const lines: string[] = [];
  forEachParagraph(root, 0, root.length, (paragraph, _start, ancestors) => {
    const cell = ancestors.findLast(({ name }) => hasRole(name, 'cell'));
    // Word needs a paragraph after a table, and between two.
    if (paragraph.length === 1 && !cell) return;
    const own = effectiveAttributes(paragraph, styles);
    const inherited = inheritedAttributes([...ancestors, paragraph], styles);
    const parent = ancestors.at(-1)!;
    const label = parent.children.at(0) === paragraph ? labels.get(parent.identity) : undefined;
    let [text, last] = ['', ''];
    for (const { text: part, attributes } of paragraph.runs) {
      const link = attributes.link && { underline: true, foreground: '#0000ee' };
      // A note's number is raised whatever its run says, and the fonts of other scripts are Word's to choose.
      const font = /[\u0590-\ufeff]/.test(paragraph.text) && {
        fontFamily: '',
        fontSize: 0,
        bold: false,
        italic: false,
      };
      const stated = {
        ...inherited,
        ...link,
        ...attributes,
        ...font,
        ...(attributes.noteRef && { superscript: true }),
      };
      // An equation is saved as it came, whatever look it is given.
      const look = lookOf(attributes.markup ? { markup: attributes.markup } : stated);
      if (part) text += (look === last ? '' : (last = look)) + part;
    }
    const { colSpan = 1, rowSpan = 1, background } = cell?.attributes ?? {};
    const [group, row] = ancestors.slice(ancestors.indexOf(cell!) - 2);
    const rowsLeft =
      cell && group.children.count - group.children.slice().findIndex((each) => each.identity === row.identity);
    const place = cell && [
      colSpan,
      Math.min(rowSpan, rowsLeft!),
      colour(background),
      cell.children.at(0) instanceof Paragraph,
    ];
    const number = label?.definition.template.includes('%') && !paragraph.attributes.trackedEndDelete ? label.text : '';
    if (text || cell?.children.at(0) === paragraph)
      lines.push(
        JSON.stringify([
          paragraph.style,
          /h\d/.exec(paragraph.name)?.[0],
          (own.alignment ?? ancestors.findLast((each) => each.attributes.alignment)?.attributes.alignment) === 'center',
          place,
          number,
          text,
        ]),
      );
  });
  return lines;
}

/** The saved file is sound, and reads as the document does. `known` are the faults of the file that it came from. */
export function checkSavedCopy(doc: StyledDocument, message: string, known: readonly string[] = []): void {
  const saved = kit.writeBytes(doc);
  deepStrictEqual(newFaults(saved, known), [], message);
  const copy = open(saved);
  const [before, after] = [doc, copy].map((each) => [
    ...linesOf(each.tree, each),
    ...each.stories.flatMap(({ kind, details, document }) => [
      `${kind} ${details.author} ${!!details.resolved}`,
      ...linesOf(document.tree, each),
    ]),
    ...commentsOf(each.tree).map(({ start, end }) => each.getText(start, end - start).replaceAll('\n', '')),
    ...sectionsOf(each.tree).map(
      ({ section }) =>
        `${section.width ?? 612} ${section.columns?.count} ${section.begins?.replace(/^page$/, '') || ''}`,
    ),
  ]);
  // Numbers that HTML's lists count for themselves are spelled out in the copy.
  const isSame = (line: string, index: number): boolean =>
    line === after[index] || line === after[index]?.replace(/,"[^"]+",("(?:[^"\\]|\\.)*"\])$/, ',"",$1');
  const index = before.findIndex((line, at) => !isSame(line, at));
  ok(
    index < 0 && before.length === after.length,
    `${message}\n${before[index]}\n${after[index < 0 ? before.length : index]}`,
  );
}
