// Keeps the bar to a number of rows by hiding its last buttons, which the overflow menu then offers.
// Slotted controls always stay. The bar is measured only when its size or its items change, never for a key.

const shown = (elements: Iterable<Element>): DOMRect[] =>
  [...elements].map((each) => each.getBoundingClientRect()).filter(({ height }) => height);

function rowsOf(bar: HTMLElement): number {
  const parts = [...bar.querySelectorAll('button, slot')];
  let [rows, bottom] = [0, -Infinity];
  for (const box of shown(parts.flatMap((part) => (part as HTMLSlotElement).assignedElements?.() ?? part))) {
    if (box.top >= bottom - 1) rows++;
    bottom = Math.max(bottom, box.bottom);
  }
  return rows;
}

/** `showMore` adds or removes the button of the overflow menu. */
export function fit(bar: HTMLElement, rows: number, showMore: (shown: boolean) => void): void {
  const buttons = [...bar.querySelectorAll<HTMLElement>('[data-item]')];
  let more = bar.querySelector<HTMLElement>('[data-overflow]');
  const fitsWith = (count: number): boolean => {
    buttons.forEach((button, i) => (button.hidden = i >= count));
    if (more) more.hidden = count === buttons.length;
    return !(rows > 0) || rowsOf(bar) <= rows;
  };
  bar.classList.remove('tight');
  // A page may have made a column of it.
  if (fitsWith(buttons.length) || getComputedStyle(bar).flexDirection.startsWith('column')) return showMore(false);
  showMore(true);
  more = bar.querySelector('[data-overflow]');
  // Full rows now matter more than whole groups.
  bar.classList.add('tight');
  let [least, most] = [0, buttons.length];
  while (least < most) {
    const count = Math.ceil((least + most) / 2);
    if (fitsWith(count)) least = count;
    else most = count - 1;
  }
  fitsWith(least);
  showMore(least < buttons.length);
}
