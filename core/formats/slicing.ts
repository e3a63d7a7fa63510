// Long work as a generator that yields wherever it may pause. One body of code then serves both a synchronous call and
// a load that must leave the page responsive.

/** Each value is the share of the work that is done, from 0 to 1, if that is known. */
export type Work<Result> = Generator<number | undefined, Result, void>;

export function finish<Result>(work: Work<Result>): Result {
  for (;;) {
    const next = work.next();
    if (next.done) return next.value;
  }
}

/** `work` as the part of a larger job that lies between two shares. */
export function* between<Result>(from: number, to: number, work: Work<Result>): Work<Result> {
  for (;;) {
    const next = work.next();
    if (next.done) return next.value;
    yield next.value === undefined ? undefined : from + next.value * (to - from);
  }
}

/** In milliseconds. A frame can be drawn between two tasks. */
const TASK_TIME = 16;

/** Unlike a timer, this is not slowed in a background tab. */
export const nextTask = (): Promise<unknown> =>
  new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(0);
  });

/** Does the work in short tasks of its own. Rejects with the signal's reason as soon as that is aborted. */
export async function inTasks<Result>(
  work: Work<Result>,
  signal: AbortSignal,
  onProgress?: (share: number) => void,
): Promise<Result> {
  for (let share = 0, next; ;) {
    await nextTask();
    signal.throwIfAborted();
    if (next?.done) return next.value;
    const end = performance.now() + TASK_TIME;
    while (!(next = work.next()).done) {
      share = Math.max(share, next.value ?? 0);
      if (performance.now() > end) break;
    }
    onProgress?.(next.done ? 1 : share);
  }
}
