// Word states a second font, size, weight and slant for other scripts. The writer makes them the same as the first.
import type { Attributes } from '../../../model/attributes.js';
import { characterChange } from './format.js';
import type { Header } from './header.js';
import { Word } from '../syntax/tree.js';

/** Reports those that differ from the look of the text that follows them. */
export class SecondLooks {
  readonly #waiting: { word: Word; key: string; value: unknown; isReported: boolean }[] = [];

  constructor(private readonly header: Header) {}

  /** What to do on meeting a word, if it is one of these. */
  actionOf(word: Word): (() => unknown) | undefined {
    if (!/^a(fs?|b|i)$/.test(word.name)) return undefined;
    const [[key, value]] = Object.entries(
      characterChange(new Word(word.name.slice(1), word.value), this.header.resources)!,
    );
    const look = { word, key, value, isReported: false };
    return () => look.isReported || this.#waiting.push(look);
  }

  compareWith(characters: Attributes): void {
    while (this.#waiting.length) {
      const look = this.#waiting.pop()!;
      const { word, key, value } = look;
      if (value === (characters[key] ?? this.header.plain[key] ?? false)) continue;
      look.isReported = true;
      this.header.resources.losses.add(word);
    }
  }
}
