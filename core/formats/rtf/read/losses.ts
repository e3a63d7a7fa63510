// Gathers the control words that reading loses, so that a few diagnostics can name them all.
import type { Report } from '../../word-processing/report.js';
import { isGroup, Word, type Group } from '../syntax/tree.js';
import { isWithoutEffect } from '../syntax/word-classes.js';

const MESSAGES = {
  'formatting-dropped': 'Some formatting was dropped or approximated',
  'formatting-not-shown': 'Text effects and frames are kept for saving, but shown plainly',
  'definitions-dropped': 'Details of fonts, colours, styles, lists or the info were dropped',
  'field-switches-dropped': 'Switches of links or symbols were dropped',
};
type Kind = keyof typeof MESSAGES;

/** A file can invent any number of words, of any length. RTF allows 32 letters. */
const MAX_NAMES = 100;
const MAX_LETTERS = 32;

export class Losses {
  readonly #names = new Map<Kind, Set<string>>();
  readonly #seen = new Map<Word, Kind>();

  add(word: Word, kind: Kind = 'formatting-dropped'): void {
    const { name } = word;
    // Most of a file's words are repeats.
    if (this.#seen.get(word) === kind) return;
    this.#seen.set(word, kind);
    if (isWithoutEffect(word)) return;
    const names = this.#names.get(kind) ?? new Set();
    this.#names.set(kind, names.add(names.size < MAX_NAMES ? `\\${name.slice(0, MAX_LETTERS)}` : '…'));
  }

  /** All words but those that were read, at any depth. */
  addOthers(group: Group | undefined, read: RegExp, kind?: Kind): void {
    for (const item of group ?? []) {
      if (isGroup(item)) this.addOthers(item, read, kind);
      else if (item instanceof Word && !read.test(item.name)) this.add(item, kind);
    }
  }

  tell(report: Report): void {
    for (const [kind, names] of this.#names) report(kind, `${MESSAGES[kind]}: ${[...names].sort().join(' ')}`);
  }
}
