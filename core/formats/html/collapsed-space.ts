// In `a <span id="total"></span> b` the second space collapses, but is needed once a program fills the span.
// The model keeps such a space as a marker. The reader makes it, the writer writes it for as long as it still
// collapses, and an edit that puts text beside it makes it a character.
import { omit } from '../../model/attributes.js';
import { isElement, type Markup } from '../../model/markup.js';
import { LINE_BREAK, type Run } from '../../model/runs.js';
import { roleOf } from './elements.js';

/** The `markup` of that marker. */
export const COLLAPSED_SPACE = ' ';

export const isCollapsedSpace = (run: Run | undefined): boolean => run?.attributes.markup === COLLAPSED_SPACE;

/** An empty element that a program is likely to fill. */
export function isFillable(markup: Markup | undefined): boolean {
  return isElement(markup) && !!markup.attributes?.id && markup.name !== 'a' && roleOf(markup) === 'inline';
}

/** Whether only markers lie between `index` and the end of its line, where any space collapses. */
export function endsLine(runs: readonly Run[], index: number): boolean {
  while (index < runs.length && !runs[index].text) index++;
  return index === runs.length || runs[index].text[0] === LINE_BREAK;
}

/** `runs` lead away from new text. A collapsed space between that and the next word becomes a character. */
export function withSpaceShown(runs: readonly Run[], edge: 0 | -1): readonly Run[] {
  const next = runs.findIndex((run) => run.text);
  const index = runs.findIndex(isCollapsedSpace);
  if (index < 0 || index > next || /[ \u2028]/.test(runs[next].text.at(edge)!)) return runs;
  return runs.with(index, { text: ' ', attributes: omit(runs[index].attributes, ['markup']) });
}
