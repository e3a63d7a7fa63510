import type { Editor } from '../../core/commands/editor.js';
import {
  findAll,
  nextMatch,
  replaceMatches,
  type SearchMatch,
  type SearchOptions,
} from '../../core/commands/text/search.js';
import { h, setAttribute } from '../../core/view/dom.js';
import type { Highlighter, TextHighlight } from '../../core/view/highlighter.js';

export const FIND_LABELS = {
  find: 'Find',
  replaceWith: 'Replace with',
  caseSensitive: 'Match case',
  wholeWord: 'Whole word',
  regex: 'Regular expression',
  previous: 'Previous match',
  next: 'Next match',
  close: 'Close',
  replace: 'Replace',
  replaceAll: 'Replace all',
  invalid: 'Invalid expression',
};

export type FindLabels = typeof FIND_LABELS;

interface FindHost {
  editor(): Editor;
  readonly highlighter: Highlighter;
  reveal(offset: number): void;
  repaint(): void;
  close(): void;
}

const MATCH = { backgroundColor: '#ffe95e', color: '#000' };
const CURRENT = { backgroundColor: '#ff9632', color: '#000' };
/** Searching megabytes takes too long to do between two keys. */
const PAUSE = { above: 200_000, milliseconds: 200 };

/** Find and replace over the model, so it also finds what is not in the DOM. */
export class FindBar {
  readonly element: HTMLElement;
  readonly #host: FindHost;
  readonly #labels: FindLabels;
  readonly #options: SearchOptions = {};
  readonly #query: HTMLInputElement;
  readonly #replacing: HTMLElement;
  readonly #count = h('output');
  #matches: SearchMatch[] = [];
  #searched: unknown[] = [];
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(host: FindHost, labels: FindLabels) {
    this.#host = host;
    this.#labels = labels;
    const field = (label: string, enter: (event: KeyboardEvent) => void): HTMLInputElement => {
      const input = h('input', { 'aria-label': label, placeholder: label, autocomplete: 'off' });
      input.addEventListener('keydown', (event) => event.key === 'Enter' && !event.isComposing && enter(event));
      return input;
    };
    const button = (label: string, sign: string, run: (self: HTMLElement) => void): HTMLElement => {
      const element = h('button', { type: 'button', title: label, 'aria-label': label }, sign);
      element.addEventListener('click', () => run(element));
      return element;
    };
    const toggle = (option: keyof SearchOptions, sign: string): HTMLElement => {
      const element = button(labels[option], sign, () => {
        element.ariaPressed = `${(this.#options[option] = !this.#options[option])}`;
        this.#move(0);
      });
      element.ariaPressed = 'false';
      return element;
    };
    const replace = (all: boolean): void => {
      const editor = host.editor();
      const only = all ? undefined : editor.selectionStart;
      this.#search();
      if (all ? this.#matches.length : this.#current >= 0) {
        editor.edit('replace', () =>
          replaceMatches(editor.document, this.#query.value, replacement.value, this.#options, only),
        );
      }
      this.#move(1);
    };
    this.#query = field(labels.find, ({ shiftKey }) => this.#move(shiftKey ? -1 : 1));
    this.#query.addEventListener('input', () => this.#soon(() => this.#move(0)));
    const replacement = field(labels.replaceWith, () => replace(false));
    this.#replacing = h(
      'span',
      { part: 'replace' },
      replacement,
      button(labels.replace, labels.replace, () => replace(false)),
      button(labels.replaceAll, labels.replaceAll, () => replace(true)),
    );
    this.element = h(
      'div',
      { part: 'find-bar', role: 'search', 'aria-label': labels.find },
      h(
        'span',
        {},
        this.#query,
        this.#count,
        toggle('caseSensitive', 'Aa'),
        toggle('wholeWord', 'W'),
        toggle('regex', '.*'),
        button(labels.previous, '↑', () => this.#move(-1)),
        button(labels.next, '↓', () => this.#move(1)),
        button(labels.close, '×', host.close),
      ),
      this.#replacing,
    );
    for (const type of ['input', 'beforeinput'])
      this.element.addEventListener(type, (event) => event.stopPropagation());
    this.element.addEventListener('keydown', (event) => {
      if (event.key !== 'Escape') return;
      event.preventDefault();
      host.close();
    });
    host.highlighter.transient = (from, to) => this.#highlights(from, to);
  }

  focus(query: string | undefined): void {
    if (query) this.#query.value = query;
    this.#query.focus();
    this.#query.select();
    this.#move(0);
  }

  remove(): void {
    clearTimeout(this.#timer);
    this.element.remove();
    this.#host.highlighter.transient = undefined;
    this.#host.repaint();
  }

  get #current(): number {
    const { selectionStart, selectionEnd } = this.#host.editor();
    return this.#matches.findIndex(({ start, end }) => start === selectionStart && end === selectionEnd);
  }

  get #state(): unknown[] {
    const { document: doc } = this.#host.editor();
    return [doc, doc.textRevision, this.#query.value, JSON.stringify(this.#options)];
  }

  get #outdated(): boolean {
    return this.#state.some((part, i) => part !== this.#searched[i]);
  }

  #soon(run: () => void): void {
    clearTimeout(this.#timer);
    if (this.#host.editor().document.length < PAUSE.above) run();
    else this.#timer = setTimeout(run, PAUSE.milliseconds);
  }

  #search(): void {
    if (!this.#outdated) return;
    this.#searched = this.#state;
    this.#matches = [];
    try {
      this.#matches = findAll(this.#host.editor().document, this.#query.value, this.#options);
      setAttribute(this.#query, 'aria-invalid', false);
    } catch {
      setAttribute(this.#query, 'aria-invalid', true);
    }
  }

  /** 0 stays on a match that starts at the selection. */
  #move(direction: -1 | 0 | 1): void {
    this.#search();
    const editor = this.#host.editor();
    const match =
      this.#matches[
        nextMatch(this.#matches, direction > 0 ? editor.selectionEnd : editor.selectionStart, direction < 0)
      ];
    if (match) {
      editor.setSelection(match.start, match.end);
      this.#host.reveal(match.start);
    }
    this.#host.repaint();
  }

  #highlights(from: number, to: number): TextHighlight[] {
    const { document: doc, readOnly } = this.#host.editor();
    this.#replacing.hidden = readOnly;
    if (doc.length < PAUSE.above) this.#search();
    if (this.#outdated) {
      if (this.#query.value === this.#searched[2]) this.#soon(() => (this.#search(), this.#host.repaint()));
      return [];
    }
    const current = this.#matches[this.#current];
    const count = this.#query.ariaInvalid
      ? this.#labels.invalid
      : this.#query.value && `${this.#current + 1}/${this.#matches.length}`;
    if (this.#count.value !== count) this.#count.value = count;
    const shown = this.#matches.filter(({ start, end }) => end > from && start < to);
    return shown.map((match) => ({
      startOffset: match.start,
      endOffset: match.end,
      style: match === current ? CURRENT : MATCH,
    }));
  }
}
