// Headers, footers, notes and text boxes: the groups whose text is a story.
import { merge, type Attributes } from '../../../model/attributes.js';
import type { Block, Paragraph } from '../../../model/nodes.js';
import type { PageStories } from '../../../model/sections.js';
import { MAX_STORY_DEPTH } from '../../../model/stories.js';
import { removeText } from '../../../model/tree-edits.js';
import { locate } from '../../../model/tree.js';
import { frameOf, placementOf } from '../shapes.js';
import { childrenOf, find, isGroup, isWord, nameOf, textOf, valuesOf, type Group } from '../syntax/tree.js';
import type { Body } from './flow.js';
import { readableText } from './objects.js';

const MAX_MARK = 10;
/** A note's reference is raised anyway. */
const NOT_RAISED = { superscript: undefined, rtfUp: undefined };

/** `side` is the last letter of `\headerl`, `\headerr` or `\headerf`, if any. */
export function readPageStory(body: Body, group: Group, kind: 'header' | 'footer', side: string): void {
  const { setup } = body;
  if (body.flow.kinds.length) return body.read([textOf(group)]);
  const slots: (keyof PageStories)[] = [side === 'f' ? 'first' : side === 'l' ? 'even' : 'default'];
  // With no side, it is for all pages.
  if (!side && setup.differentEven && !setup.pageStories(`${kind}s`).even) slots.push('even');
  for (const slot of slots) {
    const id = `${body.idPrefix}${kind}-${setup.sectionNumber}-${slot}`;
    const details = side === 'r' && !setup.differentEven ? { rtfRight: true } : undefined;
    body.stories.set(id, { kind, root: body.readStory(kind, group), details });
    setup.setPageStory(`${kind}s`, slot, id);
  }
}

const holdsWord = (group: Group, name: string): boolean =>
  group.some((item) => (isGroup(item) ? holdsWord(item, name) : isWord(item, name)));
const firstParagraph = (root: Block): Paragraph => locate(root, 0).paragraph;

/** A mark of the author's own is text before the note, and again at the note's start. */
function takeOwnMark({ flow: { pieces } }: Body, root: Block): { mark: string; format: Attributes } | undefined {
  const piece = pieces.at(-1);
  const [mark] = /^\S*/.exec(firstParagraph(root).runs.find(({ text }) => text)?.text ?? '')!;
  if (!mark || mark.length > MAX_MARK || piece?.object || !piece?.text.endsWith(mark)) return undefined;
  piece.text = piece.text.slice(0, -mark.length);
  if (!piece.text) pieces.pop();
  return { mark, format: piece.format };
}

/** `numbered` is the format of the `\chftn` before it, if there was one. */
export function readNote(body: Body, group: Group, numbered?: Attributes): void {
  const { kinds } = body.flow;
  // Word processors have notes only in the body and its text boxes.
  if (kinds.some((kind) => kind !== 'text-box') || kinds.length >= MAX_STORY_DEPTH)
    return body.read([` [${readableText(group) ?? ''}]`]);
  const kind = valuesOf(group).ftnalt ? 'endnote' : 'footnote';
  const story = body.newId(kind);
  let root = body.readStory(kind, group);
  const own = numbered || holdsWord(group, 'chftn') ? undefined : takeOwnMark(body, root);
  // The mark and the space after it are not the note's text.
  const length = own?.mark.length ?? 0;
  const [gap] = /^[ \t\xa0]?/.exec(firstParagraph(root).text.slice(length))!;
  if (length + gap.length) root = removeText(root, 0, length + gap.length);
  body.stories.set(story, { kind, root, details: gap === ' ' ? undefined : { rtfGap: gap } });
  body.addObject(
    { noteRef: { story, mark: own?.mark } },
    merge(own?.format ?? numbered ?? body.state.characters, NOT_RAISED),
  );
}

/** With nothing in the groups that hold its text, and without a copy for older readers that has no such group. */
function withoutText(group: Group): Group {
  return group.flatMap((item): Group => {
    if (!isGroup(item)) return [item];
    const name = nameOf(item);
    if (name === 'shprslt' && !find(item, 'dptxbxtext')) return [];
    return [name === 'shptxt' || name === 'dptxbxtext' ? item.filter((each) => isWord(each, name)) : withoutText(item)];
  });
}

/** False for a shape that is no text box. */
export function readTextBox(body: Body, shape: Group): boolean {
  const name = nameOf(shape);
  const [text] =
    name === 'do'
      ? childrenOf(shape, 'dptxbxtext')
      : name === 'shp'
        ? childrenOf(childrenOf(shape, 'shpinst')[0], 'shptxt')
        : [];
  if (!text || valuesOf(shape).dpgroup || body.flow.kinds.length >= MAX_STORY_DEPTH) return false;
  const story = body.newId('text-box');
  const root = body.readStory('text-box', text);
  // Word gives many a picture an empty text box.
  if (root.length === 1 && find(shape, 'pict')) return false;
  body.stories.set(story, { kind: 'text-box', root });
  const shell = withoutText(shape);
  const { float, width, height } = placementOf(shell);
  const { frame, grows } = frameOf(shell);
  body.addObject({
    textBox: { story, width, height: grows ? undefined : height, ...frame },
    floatLayout: float,
    rtfObject: body.keep([shell]),
  });
  return true;
}
