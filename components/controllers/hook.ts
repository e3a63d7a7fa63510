/** A point at which one controller lets others act, in the order in which they were added. */
export class Hook<Args extends unknown[] = []> {
  #listeners: ((...args: Args) => unknown)[] = [];

  /** It is removed when `signal` aborts. */
  add(listener: (...args: Args) => unknown, signal?: AbortSignal): void {
    this.#listeners.push(listener);
    signal?.addEventListener('abort', () => (this.#listeners = this.#listeners.filter((each) => each !== listener)));
  }

  run(...args: Args): void {
    for (const listener of this.#listeners) listener(...args);
  }
}
