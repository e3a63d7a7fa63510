import { html, nothing, type TemplateResult } from '../../templates.js';

export interface GridCell {
  readonly name: string;
  readonly face?: string;
  readonly marked?: boolean;
  pick(): void;
}

/** Buttons in rows, which are one Tab stop with arrow keys inside. */
export class ButtonGrid {
  /** The cell that was last pointed at or focused. */
  current = 0;

  constructor(
    private readonly className: string,
    private readonly columns: number,
    /** It takes the focus when its popup opens. */
    private readonly first: boolean,
  ) {}

  template(label: string, cells: GridCell[], redraw: () => void): TemplateResult {
    const enter = (index: number) => (): void => {
      this.current = index;
      redraw();
    };
    const buttons = cells.map(
      ({ name, face, marked, pick }, index) =>
        // prettier-ignore
        html`<button
          type="button"
          aria-label=${name}
          class=${marked ? 'marked' : nothing}
          tabindex=${index === this.current ? 0 : -1}
          ?data-first=${this.first && index === this.current}
          @focus=${enter(index)}
          @pointerenter=${enter(index)}
          @click=${pick}
        >${face}</button>`,
    );
    // prettier-ignore
    return html`<div role="toolbar" aria-label=${label} class="grid ${this.className}" @keydown=${(event: KeyboardEvent) => this.#onKey(event)}>${buttons}</div>`;
  }

  #onKey(event: KeyboardEvent): void {
    const grid = event.currentTarget as HTMLElement;
    const buttons = [...grid.querySelectorAll('button')];
    const { columns } = this;
    const index = buttons.indexOf(event.target as HTMLButtonElement);
    const forward = getComputedStyle(grid).direction === 'rtl' ? -1 : 1;
    const column = index % columns;
    const across = (by: number): number => Math.max(0, Math.min(column + by, columns - 1)) - column;
    const step = {
      ArrowRight: across(forward),
      ArrowLeft: across(-forward),
      Home: across(-columns),
      End: across(columns),
      ArrowDown: columns,
      ArrowUp: -columns,
    }[event.key];
    if (step === undefined) return;
    event.preventDefault();
    buttons[index + step]?.focus();
  }
}
