// A browser lays a paragraph out as a whole. A huge one, such as a log in a <pre>, is therefore shown in segments
// that it can skip. They end at line breaks where there are any, and then nothing shows of them.
import { pieceEnd } from '../../model/plain-document.js';
import { LINE_BREAK, type Run } from '../../model/runs.js';
import { sharedEnds } from '../../model/steps.js';
import { h } from '../dom.js';

/** Paragraphs up to this length are left whole. */
export const LONG_PARAGRAPH = 20_000;
const SEGMENT_LENGTH = 4000;
/** A guess at how many characters fill a row. */
const ROW_LENGTH = 100;

export interface Segment {
  start: number;
  element: HTMLElement;
}

function create(text: string, start: number, end: number): Segment {
  const element = h('ek-segment');
  const lines = text.slice(start, end - 1).split(LINE_BREAK);
  const rows = lines.reduce((sum, line) => sum + Math.ceil((line.length + 1) / ROW_LENGTH), 0);
  element.style.containIntrinsicBlockSize = `auto ${rows}lh`;
  return { start, element };
}

/** The segments of `text`. Those of `before` are kept wherever the edit has not touched them. */
export function segmentsOf(text: string, before: string, old: readonly Segment[]): Segment[] {
  const [head, tail] = sharedEnds(before, text);
  const kept = old.flatMap((segment) => {
    if (segment.start <= head && segment.start < text.length) return segment;
    return segment.start > before.length - tail
      ? { ...segment, start: segment.start + text.length - before.length }
      : [];
  });
  const segments: Segment[] = [];
  for (let i = 0; i < Math.max(1, kept.length); i++) {
    const end = kept[i + 1]?.start ?? text.length;
    let start = kept[i]?.start ?? 0;
    if (kept[i] && end - start <= LONG_PARAGRAPH) segments.push(kept[i]);
    else {
      while (start < end) {
        const lineEnd = text.slice(start + SEGMENT_LENGTH, start + LONG_PARAGRAPH / 2).indexOf(LINE_BREAK) + 1;
        const cut =
          end - start <= LONG_PARAGRAPH / 2 ? end : lineEnd ? start + SEGMENT_LENGTH + lineEnd : pieceEnd(text, start);
        segments.push(create(text, start, cut));
        start = cut;
      }
    }
  }
  return segments;
}

/** `segments`, or else one for all the text, with those of `cuts` that lie in a paragraph of this length. */
export function withCuts(
  segments: readonly Segment[] | undefined,
  cuts: readonly Segment[],
  length: number,
): Segment[] {
  const all = [...(segments ?? [{ start: 0, element: h('ek-segment') }]), ...cuts];
  const byStart = new Map(all.map((segment) => [segment.start, segment]));
  return [...byStart.values()].filter(({ start }) => !start || start < length).sort((a, b) => a.start - b.start);
}

/** The runs, cut wherever a segment starts. */
export function cutRuns(runs: readonly Run[], segments: readonly Segment[] | undefined): readonly Run[] {
  if (!segments) return runs;
  const cut: Run[] = [];
  let [offset, next] = [0, 1];
  for (const { text, attributes } of runs) {
    let from = 0;
    for (; segments[next]?.start < offset + text.length; next++) {
      const to = segments[next].start - offset;
      if (to > from) cut.push({ text: text.slice(from, to), attributes });
      from = to;
    }
    cut.push({ text: text.slice(from), attributes });
    offset += text.length;
  }
  return cut;
}
