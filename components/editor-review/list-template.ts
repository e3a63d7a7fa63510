// The header, the status line and the cards that are rendered.
import { repeat } from 'lit/directives/repeat.js';
import { html, nothing, type TemplateResult } from '../templates.js';
import { card, type CardContext } from './cards.js';
import type { Entry } from './entries.js';
import type { ReviewLabels } from './labels.js';

const FILTERS = ['all', 'open', 'comments', 'changes'] as const;

interface ListView {
  /** The entries that are rendered, from index `first` of `count`. */
  readonly shown: readonly Entry[];
  readonly first: number;
  readonly count: number;
  readonly current: number;
  readonly show: string | null | undefined;
  readonly message: keyof ReviewLabels | undefined;
  readonly labels: ReviewLabels;
  /** Undefined if there are no entries. */
  readonly context: CardContext | undefined;
  onKey(event: KeyboardEvent): void;
  onFocus(event: Event): void;
  onPress(): void;
  onClick(event: Event): void;
  onScroll(): void;
  onFilter(show: string): void;
}

export function listTemplate(view: ListView): TemplateResult {
  const { shown, first, count, current, show, message, labels, context } = view;
  const tabStop = shown[current - first] ?? shown[0];
  const cards = shown.map((entry, i) =>
    card(entry, context!, {
      index: first + i,
      count,
      isCurrent: first + i === current,
      isTabStop: entry === tabStop,
    }),
  );
  const list = html`<div
    role="list"
    aria-labelledby="title"
    @keydown=${view.onKey}
    @focusin=${view.onFocus}
    @pointerdown=${view.onPress}
    @click=${view.onClick}
  >
    ${repeat(
      cards,
      (_, i) => shown[i].key,
      (template) => template,
    )}
  </div>`;
  const option = (name: (typeof FILTERS)[number]): TemplateResult =>
    html`<option value=${name} .selected=${name === (show ?? 'all')}>${labels[name]}</option>`;
  return html`<div part="header">
      <b id="title">${labels.list} (${count})</b>
      <select
        aria-label=${labels.show}
        @change=${(event: Event) => view.onFilter((event.target as HTMLSelectElement).value)}
      >
        ${FILTERS.map(option)}
      </select>
    </div>
    <div role="status" class=${message === 'refused' ? 'shown' : ''}>${message ? labels[message] : nothing}</div>
    <div part="viewport" @scroll=${view.onScroll}>
      <div>${count ? list : html`<p part="empty" @keydown=${view.onKey} tabindex="-1">${labels.empty}</p>`}</div>
    </div>`;
}
