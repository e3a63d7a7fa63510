// Links, pictures, components and rules.
import { fitted, pictureTag } from '../../markup/block-tags.js';
import { intern, type EmbeddedComponent, type Picture } from '../../model/attributes.js';
import { IMPLIED, Paragraph } from '../../model/nodes.js';
import { OBJECT, runAt } from '../../model/runs.js';
import { isScriptUrl } from '../../model/urls.js';
import type { Actions } from '../action.js';
import { checkThat, numberFrom, optional, text } from '../arguments.js';
import { restyleSpans, selectedLooks } from './character-actions.js';
import { refuse, restructure, select, type RichEditor } from '../commit.js';
import { attributesAt, typingAttributes, withoutLink } from './input-attributes.js';
import { atEnd, atStart, selectedText, type Span } from '../selection.js';
import { hasSelection } from './text-actions.js';
import { canInsertBlock, insertBlock, insertObject, insertRun } from './typing.js';
import { sharedEnds } from '../../model/steps.js';

/** The whole of the link that the caret touches, or that the selection lies in. */
function linkAround(editor: RichEditor): (Span & { readonly url: string }) | undefined {
  const { selectionStart: from, selectionEnd: to } = editor;
  const {
    paragraph: { runs },
    start: base,
  } = atStart(editor);
  const found = (from === to ? [from - 1, from] : [from])
    .map((offset) => runAt(runs, offset - base))
    .find((each) => each?.run.attributes.link !== undefined);
  if (!found) return undefined;
  const url = found.run.attributes.link!;
  const belongs = (index: number): boolean =>
    !!runs[index] && (runs[index].attributes.link === url || !runs[index].text);
  let [start, end] = [base + found.start, base + found.start];
  for (let i = found.index - 1; belongs(i); i--) start -= runs[i].text.length;
  for (let i = found.index; belongs(i); i++) end += runs[i].text.length;
  return to <= end ? { start, end, url } : undefined;
}

/** What a link action works on: the selection or, with only a caret, the link that it touches. */
function linkSpans(editor: RichEditor): Span[] {
  const around = !hasSelection(editor) && linkAround(editor);
  return around ? [around] : selectedText(editor);
}

/** Enough for any link's words, and a bound on what is read at each move of the caret. */
const MAX_LINK_TEXT = 2000;

/** The words that a link would have. Undefined if they are more than plain text in one paragraph. */
function linkText(editor: RichEditor): string | undefined {
  if (atStart(editor).start !== atEnd(editor).start) return undefined;
  const [{ start, end }] = linkSpans(editor);
  const words = end - start <= MAX_LINK_TEXT ? editor.document.getText(start, end - start) : OBJECT;
  return words.includes(OBJECT) ? undefined : words;
}

function link(editor: RichEditor, argument: unknown): void {
  const given = (typeof argument === 'object' && argument ? argument : { url: argument }) as Record<string, unknown>;
  const url = text(given.url).trim();
  if (!url || isScriptUrl(url)) return refuse(editor);
  const spans = linkSpans(editor);
  const old = linkText(editor);
  const words = optional(text, given.text) ?? (old === '' ? url : old);
  restructure(
    editor,
    restyleSpans(editor, spans, (own) => ({ ...own, link: url })),
  );
  if (words === old) return;
  if (spans.length > 1 || !old) return insertRun(editor, words!, { ...typingAttributes(editor), link: url });
  // Only what differs is replaced, so that the rest keeps its formats.
  const [{ start }] = spans;
  const [before, after] = [[...old], [...words!]];
  const [head, tail] = sharedEnds(before, after);
  const [from, to] = [head, before.length - tail].map((count) => start + before.slice(0, count).join('').length);
  select(editor, from, to);
  const like = from < to || !head ? from : from - 1;
  insertRun(
    editor,
    after.slice(head, after.length - tail).join(''),
    editor.document.attributesForInput(like, like + 1),
  );
  select(editor, start + words!.length);
}

function unlink(editor: RichEditor): void {
  const tree = restyleSpans(editor, linkSpans(editor), (own) => {
    const isTarget = own.tags?.some(({ name, attributes }) => name === 'a' && (attributes?.id || attributes?.name));
    return isTarget ? { ...own, link: undefined } : withoutLink(own);
  });
  restructure(editor, tree);
}

const pictureSize = numberFrom(0.1, 100_000);

function checkedPicture({ src, alt, width, height }: Partial<Picture>): Picture {
  const sizes = { width: optional(pictureSize, width), height: optional(pictureSize, height) };
  return { src: text(src), alt: alt == null ? undefined : text(alt), ...sizes };
}

export function selectedPicture(editor: RichEditor): Picture | undefined {
  const { selectionStart: from, selectionEnd: to } = editor;
  return to === from + 1 ? attributesAt(editor, from).image : undefined;
}

export const objectActions: Actions = {
  link: {
    run: link,
    selected: (editor: RichEditor) => !!linkAround(editor),
    value: (editor: RichEditor) => ({ url: linkAround(editor)?.url, text: linkText(editor) }),
  },
  unlink: {
    run: unlink,
    enabled: (editor: RichEditor) =>
      !!linkAround(editor) || (hasSelection(editor) && selectedLooks(editor).some((look) => look.link !== undefined)),
  },
  'insert-image': {
    run(editor: RichEditor, picture?: Picture & { fit?: boolean }) {
      const image = checkedPicture(picture ?? {});
      if (isScriptUrl(image.src, 'media')) refuse(editor);
      else
        insertObject(editor, {
          image,
          markup: picture!.fit ? fitted(pictureTag({ ...image, src: '' }, undefined), true) : undefined,
        });
    },
  },
  'update-image': {
    enabled: (editor: RichEditor) => !!selectedPicture(editor),
    value: selectedPicture,
    run(editor: RichEditor, changes?: Partial<Picture>) {
      const old = selectedPicture(editor)!;
      const changed = checkedPicture({ ...old, ...changes });
      // A crop belongs to the picture's data.
      const image = changed.src === old.src ? { ...old, ...changed } : changed;
      if (isScriptUrl(image.src, 'media')) refuse(editor);
      else
        restructure(
          editor,
          restyleSpans(editor, selectedText(editor), (own) => (own.image ? { ...own, image } : own)),
        );
    },
  },
  'insert-component': {
    run(editor: RichEditor, component?: EmbeddedComponent) {
      checkThat(
        component?.element ?? component?.factory ?? component?.name,
        'an element, a factory or a name',
        component,
      );
      insertObject(editor, { component });
    },
  },
  'insert-rule': {
    enabled: canInsertBlock,
    run(editor: RichEditor) {
      const rule = new Paragraph({ name: IMPLIED }, [{ text: OBJECT, attributes: intern({ markup: { name: 'hr' } }) }]);
      select(editor, insertBlock(editor, rule) + rule.length);
    },
  },
};
