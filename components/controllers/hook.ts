/** A point at which one controller lets others act, in the order in which they were added. */
export class Hook<Args extends unknown[] = []> {
  readonly #listeners: ((...args: Args) => unknown)[] = [];

  add(listener: (...args: Args) => unknown): void {
    this.#listeners.push(listener);
  }

  run(...args: Args): void {
    for (const listener of this.#listeners) listener(...args);
  }
}
