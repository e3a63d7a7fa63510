// The measure of agreement between two texts of one document.

/** A word is a row of letters and digits, or one character of a script that is written without spaces. */
export function wordsOf(text: string): string[] {
  const joined = text.normalize('NFC').replace(/[\xad\u200b-\u200f]/g, '');
  return (
    joined.replace(/[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]/gu, ' $& ').match(/[\p{L}\p{N}\p{M}]+/gu) ??
    []
  );
}

/** LibreOffice writes a list's marker as text, after four spaces for each level. */
export const withoutListMarkers = (text: string): string => text.replace(/^(?: {4})+(?:\S{1,12}[.)]|\d[\d.]*) /gm, '');

export interface Agreement {
  /** The share of the reference's words that the text has, counting repeats. */
  found: number;
  /** The share of the text's words that the reference lacks. */
  extra: number;
  agrees: boolean;
  missing: string[];
  surplus: string[];
}

export function compareWords(reference: string, text: string): Agreement {
  const [wanted, given] = [reference, text].map(wordsOf);
  const left = new Map<string, number>();
  for (const word of wanted) left.set(word, (left.get(word) ?? 0) + 1);
  const surplus = given.filter((word) => !(left.get(word) && left.set(word, left.get(word)! - 1)));
  const missing = [...left].flatMap(([word, count]) => Array<string>(count).fill(word));
  const found = wanted.length ? 1 - missing.length / wanted.length : 1;
  const extra = given.length ? surplus.length / given.length : 0;
  return { found, extra, agrees: found >= 0.99 && extra <= 0.1, missing, surplus };
}
