// Word states a second font, size, weight and slant for other scripts. The writer makes them the same as the first.
import type { Attributes } from '../../../model/attributes.js';
import { characterChange } from './format.js';
import type { Header } from './header.js';
import { Word } from '../syntax/tree.js';

/** Reports those that differ from the format of the text that follows them. */
export class ComplexScriptFormat {
  readonly #waiting: { word: Word; key: string; value: unknown; isReported: boolean }[] = [];

  constructor(private readonly header: Header) {}

  /** What to do on meeting a word, if it is one of these. */
  actionOf(word: Word): (() => unknown) | undefined {
    if (!/^a(fs?|b|i)$/.test(word.name)) return undefined;
    const [[key, value]] = Object.entries(
      characterChange(new Word(word.name.slice(1), word.value), this.header.resources)!,
    );
    const setting = { word, key, value, isReported: false };
    return () => setting.isReported || this.#waiting.push(setting);
  }

  compareWith(characters: Attributes): void {
    while (this.#waiting.length) {
      const setting = this.#waiting.pop()!;
      const { word, key, value } = setting;
      if (value === (characters[key] ?? this.header.plain[key] ?? false)) continue;
      setting.isReported = true;
      this.header.resources.losses.add(word);
    }
  }
}
