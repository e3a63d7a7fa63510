// The count on the toolbar's button, and the table behind it. Counting is done between keys, a little at a time.
import type { TextDocument } from '../../../core/model/text-document.js';
import { countWords, type Counts } from '../../../core/model/word-count.js';
import { html } from '../../templates.js';
import type { Content } from '../items/item.js';
import type { Label } from '../labels.js';
import { selectionKey, type ToolbarTarget } from '../target.js';
import type { PopupContext } from '../templates/context.js';

/** In milliseconds: the wait after a change, and the longest stretch of counting. */
const DELAY = 300;
const SLICE = 8;

interface Tally {
  counts?: { body: Counts; whole: Counts; selected?: Counts };
  /** The state of the element that is counted, or being counted. */
  doc?: TextDocument;
  state?: string;
  timer?: ReturnType<typeof setTimeout>;
  readonly waiting: Set<() => void>;
}

const tallies = new WeakMap<ToolbarTarget, Tally>();

function count({ document: doc, activeEditor }: ToolbarTarget): Tally['counts'] {
  const { selectionStart: from, selectionEnd: to } = activeEditor;
  const end = performance.now() + SLICE;
  const of = (part: TextDocument, start?: number, stop?: number): Counts | undefined =>
    countWords(part, start, stop, () => performance.now() > end);
  // As in word processors, headers, footers and comments are no part of the text.
  const stories = (doc.stories ?? []).filter(({ kind }) => !/header|footer|comment/.test(kind));
  const parts = [of(doc), ...stories.map((story) => of(story.document))];
  const selected = from < to ? of(activeEditor.document, from, to) : undefined;
  if (!parts.every((part) => !!part) || (from < to && !selected)) return undefined;
  const total = (key: keyof Counts): number => parts.reduce((sum, part) => sum + part[key], 0);
  return {
    body: parts[0],
    whole: { words: total('words'), characters: total('characters'), spaces: total('spaces') },
    selected,
  };
}

/** The last counts. If they are out of date, `counted` is called once there are new ones. */
function countsOf(target: ToolbarTarget, counted: () => void): Tally['counts'] {
  const tally = tallies.get(target) ?? tallies.set(target, { waiting: new Set() }).get(target)!;
  const { document: doc, activeEditor } = target;
  const state = `${doc.revision} ${activeEditor.anchor !== activeEditor.head && selectionKey(target)}`;
  const step = (): void => {
    const counts = count(target);
    tally.timer = counts ? undefined : setTimeout(step);
    if (!counts) return;
    tally.counts = counts;
    const waiting = [...tally.waiting];
    tally.waiting.clear();
    for (const each of waiting) each();
  };
  if (doc !== tally.doc || state !== tally.state) tally.timer ??= setTimeout(step, tally.counts ? DELAY : 0);
  Object.assign(tally, { doc, state });
  if (tally.timer) tally.waiting.add(counted);
  return tally.counts;
}

export function wordCountText(target: ToolbarTarget, label: Label, refresh: () => void): string | undefined {
  const { whole, selected } = countsOf(target, refresh) ?? {};
  if (!whole) return undefined;
  return label(selected ? 'count-selected' : whole.words === 1 ? 'count-one' : 'count-many')
    .replace('{count}', whole.words.toLocaleString())
    .replace('{selected}', selected?.words.toLocaleString() ?? '');
}

export const wordCountPanel =
  ({ target, label, finish }: PopupContext): Content =>
  (redraw) => {
    const { body, whole, selected } = countsOf(target, redraw) ?? {};
    const columns = Object.entries({
      selection: selected,
      'main-text': body?.words === whole?.words ? undefined : body,
      document: whole,
    }).filter((column): column is [string, Counts] => !!column[1]);
    const row = (name: string, figure: (counts: Counts) => number): unknown =>
      // prettier-ignore
      html`<tr><th scope="row">${label(name)}</th>${columns.map(([, counts]) => html`<td>${figure(counts).toLocaleString()}</td>`)}</tr>`;
    // prettier-ignore
    return html`<div class="form">
      <strong>${label('word-count')}</strong>
      <table>
        <tr><td></td>${columns.map(([name]) => html`<th scope="col">${label(name)}</th>`)}</tr>
        ${row('words', ({ words }) => words)}
        ${row('characters', ({ characters }) => characters)}
        ${row('without-spaces', ({ characters, spaces }) => characters - spaces)}
      </table>
      <div class="buttons"><button type="button" @click=${finish}>${label('close')}</button></div>
    </div>`;
  };
