export const POINTS_PER_PIXEL = 0.75;
/** The least size that dragging leaves, in pixels. */
export const MIN_SIZE = 16;

/** Follows a pointer across, from the press `start`. `end` gets 0 if the drag was cancelled. */
export function drag(start: PointerEvent, move: (dx: number) => void, end: (dx: number) => void): void {
  const target = start.currentTarget as HTMLElement;
  const done = new AbortController();
  const options = { signal: done.signal };
  const finish = (dx: number): void => (done.abort(), end(dx));
  // A touch is captured already, and may yet be a tap that places the caret.
  if (start.pointerType !== 'touch') {
    start.preventDefault();
    target.setPointerCapture(start.pointerId);
  }
  for (const type of ['selectstart', 'dragstart'])
    target.addEventListener(type, (event) => event.preventDefault(), options);
  target.addEventListener('pointermove', (event) => move(event.clientX - start.clientX), options);
  target.addEventListener('pointerup', (event) => finish(event.clientX - start.clientX), options);
  target.addEventListener('pointercancel', () => finish(0), options);
}
