// `JSON.parse` in steps. A scan finds stretches of the items of long lists. Each is parsed by itself, and a mark takes its
// place in the text around it. That text is valid exactly when the whole is.
import { newId } from '../../model/stories.js';
import { checkNodeCount, MAX_NODES } from '../limits.js';
import { between, finish, type Work } from '../slicing.js';

const [QUOTE, BACKSLASH, COMMA, BRACE, BRACKET, END_BRACE, END_BRACKET] = [...'"\\,{[}]'].map((each) =>
  each.charCodeAt(0),
);
/** In characters. */
const STRETCH = 1 << 18;
/** No source can know this. */
const MARK = newId();

type Stretch = readonly [from: number, to: number];

/** Inner ones come first. It refuses too many nodes. A node is an object and its list, so each counts as half. */
function* findStretches(text: string, size: number): Work<Stretch[]> {
  const found: Stretch[] = [];
  /** For each open list, where its next stretch starts. */
  const open: number[] = [];
  let [at, count] = [0, 0];
  const scan = (until: number): void => {
    for (; at < until; at++) {
      const code = text.charCodeAt(at);
      if (code === QUOTE) {
        for (let next; ++at < text.length && (next = text.charCodeAt(at)) !== QUOTE;) if (next === BACKSLASH) at++;
      } else if (code === BRACE || code === BRACKET) {
        checkNodeCount((count += 0.5));
        open.push(code === BRACE ? Infinity : at + 1);
      } else if (code === END_BRACE || code === END_BRACKET) open.pop();
      else if (code === COMMA && at - open[open.length - 1] > size) {
        found.push([open.pop()!, at]);
        open.push(at + 1);
      }
    }
  };
  for (; at < text.length; yield at / text.length) scan(Math.min(at + size, text.length));
  return found;
}

/** Refuses JSON with too many nodes before it is parsed. */
export function checkJsonNodes(text: string): void {
  if (text.length > 2 * MAX_NODES) finish(findStretches(text, STRETCH));
}

/** Throws what `JSON.parse` would, or a ReadError for too many nodes. */
export function* parsingJson(text: string, size = STRETCH): Work<unknown> {
  const stretches = text.length > size ? yield* between(0, 0.4, findStretches(text, size)) : [];
  /** The stretches that no parsed text holds yet. */
  const waiting: Stretch[] = [];
  const items = new Map<unknown, unknown[]>();
  const restore = (_: string, value: unknown): unknown =>
    Array.isArray(value) && items.has(value[0]) ? value.flatMap((item) => items.get(item) ?? [item]) : value;
  const parse = (from: number, to: number, before = '', after = ''): unknown => {
    const end = to;
    while (waiting.length && waiting.at(-1)![0] >= from) {
      const [start, stop] = waiting.pop()!;
      after = `"${MARK}${stop}"${text.slice(stop, to)}${after}`;
      to = start;
    }
    return JSON.parse(before + text.slice(from, to) + after, to < end ? restore : undefined);
  };
  try {
    for (const stretch of stretches) {
      const list = parse(...stretch, '[', ']') as unknown[];
      if (!list.length) throw new SyntaxError();
      items.set(MARK + stretch[1], list);
      waiting.push(stretch);
      yield 0.4 + (0.6 * stretch[1]) / text.length;
    }
    return parse(0, text.length);
  } catch {
    // For the error with its place in the whole.
    return JSON.parse(text);
  }
}

/** The start of a file, up to its last whole node and with the brackets that it then lacks. */
export function closedJson(start: string): string {
  let [open, closed] = ['', start];
  for (const { 0: token, index } of start.matchAll(/,(?=\s*\{\s*"name")|[{}[\]]|"[^"\\]*(?:\\.[^"\\]*)*"?/g)) {
    if (token === ',') closed = start.slice(0, index) + open;
    else if (token === '{' || token === '[') open = (token === '{' ? '}' : ']') + open;
    else if (token[0] !== '"') open = open.slice(1);
  }
  return open ? closed : start;
}
