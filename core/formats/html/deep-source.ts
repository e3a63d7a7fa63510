// Makes HTML that nests too deep shallow enough to parse, as browsers do: the deepest elements become siblings. It works
// on the source, since parsers take time in the square of the depth, and each browser's flattens in a way of its own.
import { scanTags } from '../charset/html-tags.js';
import { checkFlattenable, SHALLOW_LEVELS } from '../limits.js';
import { isBlockName, VOID } from './elements.js';

interface Element {
  readonly name: string;
  /** The start tag. */
  readonly tag: string;
  readonly parent?: Element;
  readonly depth: number;
  /** How many levels it holds. */
  height: number;
}

/** A tag that starts or ends an element. An end that is implied has no length. */
type Edge = readonly [element: Element, isStart: boolean, from: number, to: number];

/** The start of one of these ends the one before it, which is looked for no further than the list or table. */
const SIBLINGS = /^(li|d[dt]|t[dhr]|tbody|option)$/;
const FRAME = /^([oud]l|table|select)$/;
/** A longer start tag is not repeated. */
const MAX_REPEATED = 1000;

/** A guess at the elements from the tags alone. A `<p>` holds no block and ends no `<b>` for good, so it is left out. */
function edgesOf(source: string): Edge[] {
  const edges: Edge[] = [];
  const counts = new Map<string, number>();
  let open: Element | undefined;
  const close = (name: string, from: number, to: number): void => {
    for (let isLast = !counts.get(name); !isLast; open = open!.parent) {
      const { name: own, parent, height } = open!;
      isLast = own === name;
      counts.set(own, counts.get(own)! - 1);
      if (parent) parent.height = Math.max(parent.height, height + 1);
      edges.push([open!, false, from, isLast ? to : from]);
    }
  };
  for (const { name, start, end } of scanTags(source, undefined, true)) {
    if (name[0] === '/') close(name.slice(1), start, end);
    else if (!VOID.has(name) && !/^(p|html|head|body|!doctype)$/.test(name)) {
      let earlier = SIBLINGS.test(name) ? open : undefined;
      for (let left = SHALLOW_LEVELS; earlier && earlier.name !== name; earlier = earlier.parent)
        if (FRAME.test(earlier.name) || !left--) break;
      if (earlier?.name === name) close(name, start, start);
      open = { name, tag: source.slice(start, end), parent: open, depth: (open?.depth ?? 0) + 1, height: 0 };
      checkFlattenable(open.depth);
      counts.set(name, (counts.get(name) ?? 0) + 1);
      edges.push([open, true, start, end]);
    }
  }
  while (open) close(open.name, source.length, source.length);
  return edges;
}

/** The outer `levels` stay, and so do the innermost few, which are most of what shapes the text. */
export function flattenSource(source: string, levels: number): string {
  const isFlat = (element?: Element): element is Element =>
    !!element && element.depth > levels && element.height > SHALLOW_LEVELS;
  // The parts of a table or list mean nothing side by side.
  const nameOf = ({ name }: Element): string => (isBlockName(name) ? 'div' : name);
  let flat = '';
  let at = 0;
  /** The flat element that the source from `at` on is directly in. */
  let holder: Element | undefined;
  for (const [element, isStart, from, to] of edgesOf(source)) {
    if (!isFlat(element)) continue;
    const content = source.slice(at, from);
    const name = holder && nameOf(holder);
    const attributes = holder && holder.tag.length < MAX_REPEATED ? holder.tag.slice(1 + holder.name.length) : '>';
    flat += holder && (content || name === 'div') ? `<${name}${attributes}${content}</${name}>` : content;
    holder = isStart ? element : isFlat(element.parent) ? element.parent : undefined;
    at = to;
  }
  return flat + source.slice(at);
}
