// Drives a toolbar over a text pane as a person would.
import { fixture, nextFrame } from '@open-wc/testing';
import type { EditorToolbar, TextPane } from '../../entries/index.js';
import { click as clickOn, press as pressKeys } from './editing.js';

export let bar: EditorToolbar;
export let pane: TextPane;

export async function start(
  html: string,
  from = 0,
  to = from,
  toolbar = '<editor-toolbar for="t"></editor-toolbar>',
): Promise<HTMLElement> {
  const page = await fixture<HTMLElement>(
    `<main><button>before</button>${toolbar}<text-pane id="t" aria-label="Text"></text-pane></main>`,
  );
  [bar, pane] = [page.querySelector('editor-toolbar') as EditorToolbar, page.querySelector('text-pane')!];
  pane.setText(html);
  await pane.updateComplete;
  pane.focus();
  pane.select(from, to);
  await nextFrame();
  return page;
}

export const find = <Found extends HTMLElement>(selector: string): Found =>
  bar.shadowRoot!.querySelector<Found>(selector)!;
export const item = (name: string): HTMLElement => find(`[data-item="${name}"]`);
export const items = (): string[] =>
  [...bar.shadowRoot!.querySelectorAll<HTMLElement>('[data-item]')].map(({ dataset }) => dataset.item!);
export const focused = (): HTMLElement | null => bar.shadowRoot!.activeElement as HTMLElement | null;
export const inPopup = (text: string): HTMLElement =>
  [...find('[part=popup]').querySelectorAll('button')].find((each) => (each.ariaLabel ?? each.textContent) === text)!;

export async function click(element: HTMLElement): Promise<void> {
  element.scrollIntoView({ block: 'nearest' });
  await clickOn(element);
  await nextFrame();
}

export async function choose(name: string, ...entries: string[]): Promise<void> {
  await click(item(name));
  for (const text of entries) await click(inPopup(text));
}

export async function press(...keys: string[]): Promise<void> {
  await pressKeys(...keys);
  await nextFrame();
}

/** For a test that makes its own elements. */
export function use(toolbar: EditorToolbar, target = pane): void {
  [bar, pane] = [toolbar, target];
}
