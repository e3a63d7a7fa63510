// The groups that hold stories: headers and footers, notes, comments and text boxes.
import { sameValue, type Attributes } from '../../../model/attributes.js';
import { Paragraph, type Block } from '../../../model/nodes.js';
import type { NoteReference } from '../../../model/part-attributes.js';
import type { Section } from '../../../model/sections.js';
import { MAX_STORY_DEPTH, repliesIn, type Stories, type StoryKind } from '../../../model/stories.js';
import { restore } from '../kept.js';
import { packDate } from '../revisions.js';
import { sectionWords } from '../sections.js';
import { frameOf, newTextBox, placementOf, withFrame, withPlacement } from '../shapes.js';
import { childrenOf, escapeText, find, nameOf, type Group } from '../syntax/tree.js';
import type { RangeCounts } from './range-counts.js';
import type { ResourceWriter } from './resources.js';

/** How a story is written. Without `lead`, its last paragraph has an end of its own, as in a header. */
export interface StoryShape {
  /** What comes before its text. */
  readonly lead?: string;
  /** The width of its text. */
  readonly room?: number;
}

const PAGE_SIDES = { even: 'l', default: '', first: 'f' } as const;
/** In points, for a text box that states none. */
const DEFAULT_BOX = { width: 144, height: 36 };

/** Of a box that grows with its text. LibreOffice gives a picture in it this height, and only then lets the box grow. */
function startingHeight(root: Block | undefined): number {
  let height = 0;
  for (const child of root?.children ?? [])
    if (child instanceof Paragraph)
      height += child.runs.reduce((most, { attributes }) => Math.max(most, attributes.image?.height ?? 0), 0);
  return height || DEFAULT_BOX.height;
}

const entry = (name: string, value: unknown): string =>
  value === undefined ? '' : `{\\*\\${name} ${escapeText(`${value}`)}}`;

export class StoryWriter {
  readonly #replies: Map<string, string[]>;
  /** Those of the comments that have begun. */
  readonly #numbers = new Map<string, number>();
  readonly #open = new Set<string>();

  constructor(
    private readonly stories: Stories,
    private readonly resources: ResourceWriter,
    private readonly writeRoot: (root: Block, shape: StoryShape) => string,
    readonly counts: () => RangeCounts,
    readonly longCodes: unknown,
  ) {
    this.#replies = repliesIn(stories);
  }

  #text(id: string, shape: StoryShape = {}): string {
    const story = this.stories.get(id);
    const isWritable = story && !this.#open.has(id) && this.#open.size < MAX_STORY_DEPTH;
    if (!isWritable) return shape.lead ?? '';
    const source = restore(story.details?.rtfSource, this.resources, this.resources.report);
    if (source) return `\n${source}`;
    this.#open.add(id);
    const rtf = this.writeRoot(story.root, shape);
    this.#open.delete(id);
    return rtf;
  }

  /** All that stands before a section's text. */
  section(section: Section, room: number): string {
    let rtf = `\\sectd${restore(section.rtfKept, this.resources, this.resources.report)}${sectionWords(section)}`;
    for (const kind of ['header', 'footer'] as StoryKind[]) {
      const ids = section[`${kind}s`] as Section['headers'];
      for (const [slot, side] of Object.entries(PAGE_SIDES)) {
        const id = ids?.[slot as keyof typeof PAGE_SIDES];
        if (id === undefined) continue;
        const isRight = !side && (section.differentEven || this.stories.get(id)?.details?.rtfRight);
        rtf += `\n{\\${kind}${isRight ? 'r' : side}${this.#text(id, { room })}}`;
      }
    }
    return rtf;
  }

  /** `words` are those of the reference's look. */
  note({ story, mark }: NoteReference, words: string): string {
    const { kind, details } = this.stories.get(story) ?? {};
    const label = mark === undefined ? '\\chftn' : ` ${escapeText(`${mark}`)}`;
    const gap = /^[\t\xa0]?$/.test(`${details?.rtfGap}`) ? escapeText(details!.rtfGap as string) : ' ';
    const style = /\\cs\d+/.exec(words)?.[0] ?? '';
    const text = this.#text(story, { lead: `{${style}\\super${label}}${gap}` });
    const group = `{\\footnote${kind === 'endnote' ? '\\ftnalt' : ''}${text}}`;
    // LibreOffice takes text for a note's mark only if the note is in its group.
    return mark === undefined ? `{\\super${label}}${group}` : `{\\super${label}${group}}`;
  }

  #threadOf(id: string): string[] {
    return this.stories.get(id)?.kind === 'comment' ? [id, ...(this.#replies.get(id) ?? [])] : [];
  }

  /** Before a run with these comments. As in Word, a reply has the range of its comment. */
  commentStarts(ids: readonly string[]): string {
    const due = ids.flatMap((id) => (this.#numbers.has(id) ? [] : this.#threadOf(id)));
    return due.map((id) => entry('atrfstart', this.#numbers.set(id, this.#numbers.size + 1).get(id))).join('');
  }

  /** After such a run. */
  commentEnds(ids: readonly string[]): string {
    const { commentRuns } = this.counts();
    let rtf = '';
    for (const id of ids) {
      const left = (commentRuns.get(id) ?? 0) - 1;
      commentRuns.set(id, left);
      if (!left) this.#threadOf(id).forEach((each, index) => (rtf += this.#comment(each, index)));
    }
    return rtf;
  }

  #comment(id: string, placeInThread: number): string {
    const { author, initials, date, resolved } = this.stories.get(id)!.details ?? {};
    const number = this.#numbers.get(id);
    const facts =
      entry('atnref', number) + entry('atndate', packDate(date)) + entry('atnparent', -placeInThread || undefined);
    // RTF has no word for this. Other readers pass over the group.
    const state = resolved ? '{\\*\\atnresolved}' : '';
    const lead = entry('atrfend', number) + entry('atnid', initials ?? '') + entry('atnauthor', author ?? '');
    return `${lead}\\chatn{\\*\\annotation${facts}${state}${this.#text(id, { lead: '{\\chatn}' })}}`;
  }

  textBox({ textBox, floatLayout: float, rtfObject }: Attributes): string {
    const { story, width = DEFAULT_BOX.width, height, border, background, padding, verticalAlign } = textBox!;
    const frame = { border, background, padding, verticalAlign };
    const update = (items: Group): Group => {
      const [kept = []] = childrenOf(items);
      const [placement, framed] = [placementOf(kept), frameOf(kept)];
      const isPlaced = sameValue(placement, { float, width: textBox!.width, height: height ?? placement.height });
      const isFramed = sameValue(framed.frame, frame) && (height === undefined) === (framed.grows || !placement.height);
      if (isPlaced && isFramed && (find(kept, 'shptxt') ?? find(kept, 'dptxbxtext'))) return [kept];
      const isUsable = nameOf(kept) === 'shp' && find(kept, 'shptxt');
      let shape = isUsable ? kept : newTextBox();
      if (!isUsable || !isPlaced)
        shape = withPlacement(shape, {
          float,
          width,
          height: height ?? placement.height ?? startingHeight(this.stories.get(story)?.root),
        });
      return [isUsable && isFramed ? shape : withFrame(shape, frame, height === undefined)];
    };
    const { resources } = this;
    const shape =
      restore(rtfObject, resources, resources.report, update) ||
      restore({ rtf: '' }, resources, resources.report, update);
    const text = this.#text(story, { room: width });
    // A copy of a box in a box, for older readers, would double the text at each level.
    const copy = text.includes('{\\shptxt') && shape.includes('{\\shptxt}') ? '' : text;
    return shape
      .replace('{\\shptxt}', () => `{\\shptxt${text}}`)
      .replace('{\\dptxbxtext}', () => `{\\dptxbxtext${copy}}`);
  }
}
