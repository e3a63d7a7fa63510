// Counts words and characters. The counts of large subtrees are kept, so after an edit only what it touched is read.
import { Block, Paragraph, type TreeNode } from './nodes.js';
import type { PlainDocument, TextChunk } from './plain-document.js';
import { Sequence, type Measured } from './sequence.js';
import type { StyledDocument } from './styled-document.js';
import type { TextDocument } from './text-document.js';
import { isHidden } from './typed-attributes.js';

export interface Counts {
  words: number;
  /** Code points, without line ends and objects. */
  characters: number;
  spaces: number;
}

/** As in word processors, a word is what stands between spaces, and each Chinese or Japanese character is one. */
const WORD = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]|[^\s\uFFFC\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]+/gu;
/** Scripts that put no space between words, which only a dictionary can find. */
const UNSPACED = /[\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]/u;
/** Anything shorter is counted again, which costs less than keeping its count. */
const KEPT_LENGTH = 512;

const kept = new WeakMap<Measured, Counts>();
let segmenter: Intl.Segmenter | undefined;

function addText(text: string, into: Counts): void {
  const matches = (pattern: RegExp): string[] => text.match(pattern) ?? [];
  const words = matches(WORD);
  into.words += words.length;
  for (const word of UNSPACED.test(text) ? words.filter((each) => UNSPACED.test(each)) : []) {
    segmenter ??= new Intl.Segmenter(undefined, { granularity: 'word' });
    into.words += [...segmenter.segment(word)].filter(({ isWordLike }) => isWordLike).length - 1;
  }
  into.characters += text.length - matches(/[\n\u2028\uFFFC\uDC00-\uDFFF]/g).length;
  into.spaces += matches(/[^\S\n\u2028]/g).length;
}

function shownText({ runs }: Paragraph, from: number, to: number): string {
  let [shown, at] = ['', 0];
  for (const { text, attributes } of runs) {
    if (!isHidden(attributes) && !attributes.trackedDelete)
      shown += text.slice(Math.max(0, from - at), Math.max(0, to - at));
    at += text.length;
  }
  return shown;
}

/**
 * The counts of a range, without hidden and deleted text. Undefined if `isLate` says so before they are complete; the
 * next call then goes on from there.
 */
export function countWords(
  doc: TextDocument,
  from = 0,
  to = doc.length,
  isLate = (): boolean => false,
): Counts | undefined {
  let hasKept = false;
  const add = (part: Measured, start: number, into: Counts): boolean => {
    if (start >= to || start + part.length <= from) return true;
    const isKept = start >= from && start + part.length <= to && part.length >= KEPT_LENGTH;
    if (!isKept) return addParts(part, start, into);
    if (!kept.has(part)) {
      const counts = { words: 0, characters: 0, spaces: 0 };
      if ((hasKept && isLate()) || !addParts(part, start, counts)) return false;
      kept.set(part, counts);
      hasKept = true;
    }
    return sum(kept.get(part)!, into);
  };
  const addParts = (part: Measured, start: number, into: Counts): boolean => {
    if (part instanceof Block && part.attributes.trackedDelete) return true;
    const list = part instanceof Block ? part.children : part;
    if (list instanceof Sequence)
      return list.parts.every((each: TreeNode) => add(each, (start += each.length) - each.length, into));
    const [first, last] = [Math.max(0, from - start), to - start];
    addText(
      part instanceof Paragraph ? shownText(part, first, last) : (part as TextChunk).text.slice(first, last),
      into,
    );
    return true;
  };
  const counts = { words: 0, characters: 0, spaces: 0 };
  return add((doc as StyledDocument).tree ?? (doc as PlainDocument).chunks, 0, counts) ? counts : undefined;
}

function sum({ words, characters, spaces }: Counts, into: Counts): true {
  into.words += words;
  into.characters += characters;
  into.spaces += spaces;
  return true;
}
