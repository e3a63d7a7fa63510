import type { Editor } from '../commands/editor.js';
import { h, setAttribute } from '../view/dom.js';
import { Popover } from './popover.js';

export const SUGGESTION_LABELS = {
  list: 'Suggestions',
  loading: 'Loading…',
  failed: 'Suggestions could not be loaded.',
};

export type SuggestionLabels = typeof SUGGESTION_LABELS;

const STYLES = `
#ek-suggestions { min-width: 12em; max-height: min(17em, 40vh); overflow-y: auto; outline: none }
[part~=suggestion] { display: flex; align-items: center; justify-content: space-between; gap: 1.5em; box-sizing: border-box;
  min-height: var(--ek-row); padding: 0 0.5em; border: 1px solid transparent; border-radius: 4px; cursor: default }
[part~=suggestion]:hover { background: var(--ek-tint) }
[part~=suggestion] small { opacity: 0.8 }
[part=suggestions] [role=status]:not(:empty) { padding: 0.3em 0.5em }
@media (forced-colors: active) { [part~=suggestion][aria-selected=false] { border-color: Canvas } }`;

/** The list box of `suggestions`. The text keeps the focus, and names the active item to a screen reader. */
export class SuggestionList {
  /** -1 while the items that show belong to an older query. */
  active = -1;
  readonly #popover: Popover;
  readonly #box: HTMLElement;
  readonly #status = h('div', { role: 'status' });
  #owner: HTMLElement | undefined;

  constructor(
    private readonly editor: Editor,
    private readonly labels: SuggestionLabels,
    private readonly anchor: () => DOMRect,
    private readonly choose: (index: number) => void,
  ) {
    this.#box = h('div', { id: 'ek-suggestions', role: 'listbox', 'aria-label': labels.list, tabindex: '0' });
    this.#popover = new Popover(editor, 'suggestions', STYLES);
    this.#popover.element.append(this.#box, this.#status);
  }

  get shown(): boolean {
    return this.#popover.shown;
  }

  show(items: readonly { label: string; detail?: string }[], state?: 'loading' | 'failed'): void {
    if (!items.length && !state) return this.hide();
    const options = items.map(({ label, detail }, index) => {
      const option = h('div', { role: 'option', id: `ek-suggestion-${index}` }, h('bdi', {}, label));
      if (detail) option.append(' ', h('small', { dir: 'auto' }, detail));
      option.onclick = () => this.choose(index);
      return option;
    });
    this.#box.replaceChildren(...options);
    this.#box.hidden = !items.length;
    setAttribute(this.#box, 'aria-busy', state === 'loading');
    this.#popover.show(this.anchor);
    this.#status.textContent = state && !items.length ? this.labels[state] : '';
    this.#activate(state ? -1 : 0);
    this.place();
  }

  place(): void {
    if (this.shown) this.#popover.show(this.anchor);
  }

  hide(): void {
    this.#popover.hide();
    this.#describe(undefined);
  }

  move(step: 1 | -1): void {
    const { length } = this.#box.children;
    this.#activate(this.active < 0 && step < 0 ? length - 1 : (this.active + step + length) % length);
  }

  #activate(active: number): void {
    const box = this.#box;
    this.active = active;
    [...box.children].forEach((option, index) => {
      option.setAttribute('aria-selected', `${index === active}`);
      option.setAttribute('part', index === active ? 'suggestion active' : 'suggestion');
    });
    const option = box.children[active];
    this.#describe(box.hidden ? undefined : this.editor.view?.content, option?.id);
    if (!option) return;
    // `scrollIntoView` would move the page too.
    const [inner, outer] = [option, box].map((each) => each.getBoundingClientRect());
    box.scrollTop += Math.min(0, inner.top - outer.top) + Math.max(0, inner.bottom - outer.bottom);
  }

  #describe(owner: HTMLElement | undefined, active?: string): void {
    const element = owner ?? this.#owner;
    this.#owner = owner;
    const values = { autocomplete: 'list', haspopup: 'listbox', controls: this.#box.id, activedescendant: active };
    if (element)
      for (const [name, value] of Object.entries(values)) setAttribute(element, `aria-${name}`, owner && value);
  }
}
