// Breaks, headers and footers: the actions that change a document's sections.
import { merge } from '../../model/attributes.js';
import type { Block } from '../../model/nodes.js';
import { sectionsOf, type PageStories, type PlacedSection, type Section } from '../../model/sections.js';
import type { StyledDocument } from '../../model/styled-document.js';
import { locate, replaceAt } from '../../model/tree.js';
import type { Action, Actions } from '../action.js';
import { oneOf, optional } from '../arguments.js';
import { tableAround } from '../blocks/structure.js';
import type { RichEditor } from '../commit.js';
import { atStart } from '../selection.js';
import { typingAttributes } from '../text/input-attributes.js';
import { insertObject, insertRun } from '../text/typing.js';

/** Replaces the settings of each section of a body for which `change` gives new ones. */
export function changeSections(
  doc: StyledDocument,
  change: (placed: PlacedSection, index: number) => Section | undefined,
): void {
  let { tree } = doc;
  sectionsOf(tree).forEach((placed, index, all) => {
    const sectionSetup = change(placed, index);
    if (!sectionSetup) return;
    const { paragraph, path } = locate(tree, placed.end - 1);
    if (index === all.length - 1) tree = tree.with({ attributes: merge(tree.attributes, { sectionSetup }) });
    else tree = replaceAt(tree, path, [paragraph.with({ attributes: merge(paragraph.attributes, { sectionSetup }) })]);
  });
  if (tree !== doc.tree) doc.commit(tree, [{ type: 'attributes', offset: 0, length: doc.length }]);
}

const canBreak = (editor: RichEditor): boolean => !editor.document.partOf && !tableAround(atStart(editor));

const flowBreak = (kind: 'page' | 'column'): Action => ({
  enabled: canBreak,
  run(editor: RichEditor) {
    insertObject(editor, { flowBreak: kind });
    insertRun(editor, '\n', typingAttributes(editor));
  },
});

function insertSectionBreak(editor: RichEditor, argument: unknown): void {
  const begins = optional(
    oneOf('page', 'continuous', 'column', 'even-page', 'odd-page'),
    argument,
  ) as Section['begins'];
  const doc = editor.document;
  insertRun(editor, '\n', typingAttributes(editor));
  const index = sectionsOf(doc.tree).findIndex(({ end }) => editor.head < end);
  const { section } = sectionsOf(doc.tree)[index];
  // Both halves name the headers, so that they outlast a deletion of the break.
  const pageNumbers = section.pageNumbers && { ...section.pageNumbers, start: undefined };
  changeSections(doc, (_, i) =>
    i === index ? { ...section, begins, pageNumbers, differentFirst: undefined } : undefined,
  );
  doc.setParagraphAttributes(Math.max(0, editor.head - 1), 0, { sectionSetup: section });
}

type Slot = keyof PageStories;

/** A section whose break is deleted is a part of the next, and what it states goes when that is accepted. */
const isDeleted = (root: Block, { end }: PlacedSection): boolean =>
  end < root.length && !!locate(root, end - 1).paragraph.attributes.trackedEndDelete;

/** The section that the caret is in or, in a header or footer, the first that shows it; and which pages that is for. */
function placeOf({
  document: doc,
  head,
}: RichEditor): { placed: PlacedSection; index: number; slot: Slot } | undefined {
  const story = doc.partOf?.story;
  const { tree } = doc.owner as StyledDocument;
  let [headers, footers]: PageStories[] = [{}, {}];
  for (const [index, stated] of sectionsOf(tree).entries()) {
    if (!story && isDeleted(tree, stated)) continue;
    headers = { ...headers, ...stated.section.headers };
    footers = { ...footers, ...stated.section.footers };
    const placed = { ...stated, headers, footers };
    const slot = (['default', 'first', 'even'] as const).find((each) =>
      story ? placed.headers[each] === story || placed.footers[each] === story : head < placed.end,
    );
    if (slot) return { placed, index, slot };
  }
}

function pageStoryActions(kind: 'header' | 'footer'): Actions {
  const key = `${kind}s` as const;
  const present = (editor: RichEditor): string | undefined => {
    // This is asked at every key, and must not search a document that has no stories.
    const place = editor.document.storyContents.size ? placeOf(editor) : undefined;
    return place?.placed[key][place.slot];
  };
  const edit: Action = {
    edits: false,
    enabled: (editor: RichEditor) =>
      !!present(editor) || (!editor.readOnly && (!editor.document.partOf || !!placeOf(editor))),
    run(editor: RichEditor, argument: unknown) {
      const doc = editor.document.owner as StyledDocument;
      const { placed, index, slot: own } = placeOf(editor)!;
      const slot = (optional(oneOf('default', 'first', 'even'), argument) as Slot | undefined) ?? own;
      const flag = slot === 'first' ? 'differentFirst' : slot === 'even' ? 'differentEven' : undefined;
      let id = placed[key][slot];
      const create = (): void => {
        const made = !id && (id = doc.addStory({ kind }).id);
        // The sections after the first take it from that one.
        const first = sectionsOf(doc.tree).findIndex((each) => !isDeleted(doc.tree, each));
        changeSections(doc, ({ section }, i) => {
          const stories = made && i === first && { [key]: { ...section[key], [slot]: made } };
          const flags = flag && (i === index || slot === 'even') && { [flag]: true };
          return stories || flags ? { ...section, ...stories, ...flags } : undefined;
        });
      };
      if (!editor.readOnly && (!id || (flag && !placed.section[flag]))) editor.edit(`edit-${kind}`, create);
      if (id) editor.onSelectElsewhere?.(id);
    },
  };
  const remove: Action = {
    enabled: (editor: RichEditor) => !!present(editor),
    run(editor: RichEditor) {
      const doc = editor.document.owner as StyledDocument;
      const [id, { slot }, sections] = [present(editor), placeOf(editor)!, sectionsOf(doc.tree)];
      changeSections(doc, ({ section }, i) => {
        if (section[key]?.[slot] !== id) return undefined;
        const { [slot]: _, ...others } = section[key]!;
        // With none of its own, it would show that of the section before.
        const needsEmpty = (sections[i - 1]?.[key][slot] ?? id) !== id;
        return { ...section, [key]: needsEmpty ? { ...others, [slot]: doc.addStory({ kind }).id } : others };
      });
    },
  };
  return { [`edit-${kind}`]: edit, [`remove-${kind}`]: remove };
}

export const sectionActions: Actions = {
  'insert-page-break': flowBreak('page'),
  'insert-column-break': flowBreak('column'),
  'insert-section-break': { enabled: canBreak, run: insertSectionBreak },
  ...pageStoryActions('header'),
  ...pageStoryActions('footer'),
};
