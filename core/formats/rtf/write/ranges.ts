// Fields, links and comments lie over stretches of runs. In RTF a field is a group, which may cross paragraphs and
// cells. It is closed once a run comes that is not in it, at the last run that was, so the braces always balance.
import type { Attributes } from '../../../model/attributes.js';
import type { Field } from '../../../model/fields.js';
import type { Run } from '../../../model/runs.js';
import { fieldWords, linkWords, type FieldWords } from './fields.js';
import type { RangeCounts } from './range-counts.js';
import type { RunWriter } from './runs.js';
import type { StoryWriter } from './stories.js';
import { hasPlace } from '../../word-processing/runs.js';

/** Each takes two levels of groups, and the saved file must stay readable. */
const MAX_OPEN_FIELDS = 32;
const NO_FIELDS: readonly Field[] = [];

/** A stretch of text with one address, in one paragraph. */
interface Link {
  readonly link: string;
  /** How many of a run's fields are around it. */
  readonly depth: number;
  readonly key: object;
}

interface Open extends FieldWords {
  readonly key: string | object;
  /** The number of the paragraph where it begins. */
  readonly paragraph: number;
}

const keyOf = (range: Field | Link): string | object => ('instruction' in range ? range.id : range.key);

/** The link of each run that has one. A field that has all of its runs in a link lies inside it, and any other outside. */
function linksOf(runs: readonly Run[], look: Attributes, totals: () => RangeCounts): (Link | undefined)[] {
  const stretches: { link?: string; indexes: number[] }[] = [];
  runs.forEach((run, index) => {
    if (!hasPlace(run)) return;
    const link = run.text ? (run.attributes.link ?? look.link) : stretches.at(-1)?.link;
    if (!stretches.length || stretches.at(-1)!.link !== link) stretches.push({ link, indexes: [] });
    stretches.at(-1)!.indexes.push(index);
  });
  const links: (Link | undefined)[] = [];
  for (const { link, indexes } of stretches) {
    if (typeof link !== 'string') continue;
    const fieldsAt = (index: number): readonly Field[] => runs[index].attributes.fieldCodes ?? NO_FIELDS;
    const counts = new Map<string, number>();
    for (const { id } of indexes.flatMap(fieldsAt)) counts.set(id, (counts.get(id) ?? 0) + 1);
    for (const index of indexes)
      links[index] = {
        link,
        depth: fieldsAt(index).findLastIndex(({ id }) => counts.get(id) !== totals().fieldRuns.get(id)) + 1,
        key: indexes,
      };
  }
  return links;
}

/** Writes the runs of the body, or of one story, into `parts`. */
export class RangeWriter {
  /** The number of parts when last a field was open that began in an earlier paragraph. */
  crossed = -1;
  readonly #open: Open[] = [];
  #paragraph = 0;
  /** Where the last run in a field was written. */
  #last = { part: 0, paragraph: 0, format: '' };

  constructor(
    private readonly parts: string[],
    private readonly runs: RunWriter,
    private readonly stories: StoryWriter,
  ) {}

  /** `format` is what the paragraph has stated, which the end of a group that began before it would undo. */
  write(runs: readonly Run[], look: Attributes, room: number, format: string): void {
    const { parts, stories } = this;
    const open = this.#open;
    const paragraph = ++this.#paragraph;
    let links: (Link | undefined)[] | undefined;
    runs.forEach((run, index) => {
      const { fieldCodes: fields = NO_FIELDS, commentRefs: comments, link = look.link } = run.attributes;
      if (!hasPlace(run) || (!open.length && fields === NO_FIELDS && !comments && link === undefined))
        return void parts.push(this.runs.write(run, look, room));
      const ranges: (Field | Link)[] = fields.slice(0, MAX_OPEN_FIELDS);
      const own = (links ??= linksOf(runs, look, stories.counts))[index];
      if (own) ranges.splice(own.depth, 0, own);
      let kept = 0;
      while (kept < ranges.length && open[kept]?.key === keyOf(ranges[kept])) kept++;
      this.close(kept);
      let rtf = comments ? stories.commentStarts(comments) : '';
      const isFirst = kept < ranges.length;
      for (const range of ranges.slice(kept)) {
        const words =
          'instruction' in range ? this.#fieldWords(range, runs, index) : linkWords(range.link, this.runs.resources);
        open.push({ ...words, key: keyOf(range), paragraph });
        rtf += words.start;
      }
      const { content, paragraph: begun } = open.at(-1) ?? {};
      const standIn = begun === paragraph && content !== undefined ? (isFirst ? content : '') : undefined;
      this.#last = { part: parts.push(rtf + this.runs.write(run, look, room, standIn)) - 1, paragraph, format };
      if (open[0]?.paragraph < paragraph) this.crossed = parts.length;
      if (comments) parts.push(stories.commentEnds(comments));
    });
  }

  /** Leaves this many fields open. */
  close(kept = 0): void {
    const { part, paragraph, format } = this.#last;
    for (const { end, paragraph: begun } of this.#open.splice(kept).reverse())
      this.parts[part] += end + (end && begun < paragraph ? format : '');
  }

  #fieldWords(field: Field, runs: readonly Run[], from: number): FieldWords {
    let text = '';
    for (let index = from; index < runs.length; index++) {
      const run = runs[index];
      if (hasPlace(run) && !run.attributes.fieldCodes?.some(({ id }) => id === field.id)) break;
      text += run.text;
    }
    const { placeholder, rtfObject } = runs[from].attributes;
    const isLabel = !!placeholder && !rtfObject && text === runs[from].text;
    return fieldWords(field, text, isLabel, this.stories.longCodes, this.runs.resources);
  }
}
