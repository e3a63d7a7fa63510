// The action that sets the paper, margins, columns and page numbers of sections.
import { sectionsOf, type Section } from '../../model/sections.js';
import type { StyledDocument } from '../../model/styled-document.js';
import type { Action } from '../action.js';
import { checkThat, cssValue, numberFrom, oneOf, optional, signedPoints, points } from '../arguments.js';
import type { RichEditor } from '../commit.js';
import { changeSections } from './sections.js';

const SIDES = ['top', 'right', 'bottom', 'left', 'header', 'footer', 'gutter'] as const;
/** The least room for text, in points. */
const MIN_TEXT = 36;
const paperSide = numberFrom(72, 1584);

/** In the body, the selection. From a story, all sections that show it or else the first. */
function rangeOf({ document: doc, selectionStart, selectionEnd }: RichEditor): [number, number] {
  const story = doc.partOf?.story;
  if (!story) return [selectionStart, selectionEnd];
  const placed = sectionsOf((doc.owner as StyledDocument).tree);
  const { start } =
    placed.find(({ headers, footers }) => [headers, footers].some((each) => Object.values(each).includes(story))) ??
    placed[0];
  return [start, start];
}

function changed(section: Section, given: Record<string, unknown>): Section {
  const part = (key: string): Record<string, unknown> => (given[key] ?? {}) as Record<string, unknown>;
  let width = optional(paperSide, given.width) ?? section.width!;
  let height = optional(paperSide, given.height) ?? section.height!;
  const orientation = optional(oneOf('portrait', 'landscape'), given.orientation);
  if (orientation === (width > height ? 'portrait' : 'landscape')) [width, height] = [height, width];
  const check = (side: string): typeof points => (side === 'top' || side === 'bottom' ? signedPoints : points);
  const margins = Object.fromEntries(
    SIDES.map((side) => [side, optional(check(side), part('margins')[side]) ?? section.margins![side]!]),
  );
  const across = width - margins.left - margins.right - margins.gutter;
  const down = height - Math.abs(margins.top) - Math.abs(margins.bottom);
  checkThat(Math.min(across, down) >= MIN_TEXT, 'margins that leave room for text', given.margins ?? margins);

  let { columns, pageNumbers } = section;
  const asked = typeof given.columns === 'number' ? { count: given.columns } : part('columns');
  const count = optional(numberFrom(1, 16, true), asked.count) ?? columns?.count ?? 1;
  const gap = optional(points, asked.gap) ?? columns?.gap ?? 36;
  const separator = (asked.separator ?? columns?.separator) ? true : undefined;
  checkThat((across - gap * (count - 1)) / count >= MIN_TEXT / 2, 'columns that leave room for text', { count, gap });
  const same = count === columns?.count && gap === (columns.gap ?? 36) && width === section.width;
  columns = count === 1 ? undefined : same ? { ...columns!, separator } : { count, gap, separator };
  if (given.pageNumbers) {
    const { format, start } = { ...pageNumbers, ...part('pageNumbers') };
    pageNumbers = { format: optional(cssValue, format), start: optional(numberFrom(0, 32767, true), start) };
  }
  const flag = (key: 'differentFirst' | 'differentEven'): true | undefined =>
    (given[key] ?? section[key]) ? true : undefined;
  const next = {
    ...section,
    width,
    height,
    margins,
    columns,
    pageNumbers,
    differentFirst: flag('differentFirst'),
    differentEven: flag('differentEven'),
  };
  // Without the keys that have no value.
  return JSON.parse(JSON.stringify(next));
}

/** `setupAt` gives the section at an offset of the body with all of its sizes, stated or not. */
export const pageSetupAction = (setupAt: (offset: number) => Section): Action => ({
  value: (editor: RichEditor) => setupAt(rangeOf(editor)[0]),
  run(editor: RichEditor, argument: unknown) {
    checkThat(argument && typeof argument === 'object', 'an object, such as { orientation: "landscape" }', argument);
    const given = argument as Record<string, unknown>;
    const all = optional(oneOf('section', 'document'), given.scope) === 'document';
    const [from, to] = rangeOf(editor);
    changeSections(editor.document.owner as StyledDocument, ({ start, end, section }) => {
      if (start < end && (all || (start <= to && end > from))) return changed(setupAt(start), given);
      // Word processors have this one for the whole document.
      return given.differentEven === undefined ? undefined : { ...section, differentEven: !!given.differentEven };
    });
  },
});
