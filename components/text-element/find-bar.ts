import type { Editor } from '../../core/commands/editor.js';
import {
  findAll,
  nextMatch,
  replaceEverywhere,
  replaceMatches,
  type SearchMatch,
  type SearchOptions,
} from '../../core/commands/text/search.js';
import { createSheet, h, setAttribute, swapSheets } from '../../core/view/dom.js';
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
  /** The one with the caret, or with `ofBody` the body's. */
  editor(ofBody?: boolean): Editor;
  readonly highlighter: Highlighter;
  /** Selects a match and scrolls to it. */
  show(match: SearchMatch): void;
  repaint(): void;
  close(): void;
}

const MATCH = { backgroundColor: '#ffe95e', color: '#000' };
const CURRENT = { backgroundColor: '#ff9632', color: '#000' };
/** Searching megabytes takes too long to do between two keys. */
const PAUSE = { above: 200_000, milliseconds: 200 };

/** With its usual `overflow: hidden`, the element would be what the bar sticks to, rather than the page that scrolls. */
const STICKY = ':host{overflow:clip}';

function field(label: string, enter: (event: KeyboardEvent) => void): HTMLInputElement {
  const input = h('input', { 'aria-label': label, placeholder: label, autocomplete: 'off' });
  input.addEventListener('keydown', (event) => event.key === 'Enter' && !event.isComposing && enter(event));
  return input;
}

function button(label: string, click: () => void, sign = label): HTMLButtonElement {
  const element = h('button', { type: 'button', title: label, 'aria-label': label }, sign);
  element.addEventListener('click', click);
  return element;
}

/**
 * Find and replace over the model, so it also finds what is not in the DOM. It is no Lit template, since a text area
 * would download lit-html for this alone.
 */
export class FindBar {
  readonly element: HTMLElement;
  readonly #host: FindHost;
  readonly #labels: FindLabels;
  readonly #options: SearchOptions = { stories: true };
  readonly #query: HTMLInputElement;
  readonly #replacement: HTMLInputElement;
  readonly #count = new Text();
  readonly #replacing: HTMLElement;
  #sheets: CSSStyleSheet[] = [];
  #invalid = false;
  #matches: SearchMatch[] = [];
  #searched: unknown[] = [];
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(host: FindHost, labels: FindLabels) {
    this.#host = host;
    this.#labels = labels;
    this.#query = field(labels.find, ({ shiftKey }) => this.#move(shiftKey ? -1 : 1));
    this.#query.addEventListener('input', () => this.#soon(() => this.#move(0)));
    this.#replacement = field(labels.replaceWith, () => this.#replace(false));
    const finding = h(
      'span',
      {},
      this.#query,
      h('output', {}, this.#count),
      this.#toggle('caseSensitive', 'Aa'),
      this.#toggle('wholeWord', 'W'),
      this.#toggle('regex', '.*'),
      button(labels.previous, () => this.#move(-1), '↑'),
      button(labels.next, () => this.#move(1), '↓'),
      button(labels.close, () => host.close(), '×'),
    );
    this.#replacing = h(
      'span',
      { part: 'replace' },
      this.#replacement,
      button(labels.replace, () => this.#replace(false)),
      button(labels.replaceAll, () => this.#replace(true)),
    );
    this.#replacing.hidden = host.editor().readOnly;
    this.element = h('div', { part: 'find-bar', role: 'search', 'aria-label': labels.find }, finding, this.#replacing);
    for (const type of ['input', 'beforeinput'])
      this.element.addEventListener(type, (event) => event.stopPropagation());
    this.element.addEventListener('keydown', (event) => {
      if (event.key !== 'Escape') return;
      event.preventDefault();
      host.close();
    });
    host.highlighter.transient = (from, to, story) => this.#highlights(from, to, story);
  }

  focus(query: string | undefined): void {
    // An element that a person can resize has a height of its own, and would lose its handle.
    if (!this.#sheets.length && getComputedStyle(this.#root.host).resize === 'none')
      swapSheets(this.#root, [], (this.#sheets = [createSheet(this.#root, STICKY)]));
    if (query) this.#query.value = query;
    this.#query.focus();
    this.#query.select();
    this.#move(0);
  }

  remove(): void {
    clearTimeout(this.#timer);
    const root = this.#root;
    if (this.element.contains(root.activeElement)) (root.host as HTMLElement).focus({ preventScroll: true });
    swapSheets(root, this.#sheets, []);
    this.element.remove();
    this.#host.highlighter.transient = undefined;
    this.#host.repaint();
  }

  get #root(): ShadowRoot {
    return this.element.getRootNode() as ShadowRoot;
  }

  #toggle(option: keyof SearchOptions & keyof FindLabels, sign: string): HTMLElement {
    const flip = (): void => {
      toggle.setAttribute('aria-pressed', `${(this.#options[option] = !this.#options[option])}`);
      this.#move(0);
    };
    const toggle = button(this.#labels[option], flip, sign);
    toggle.setAttribute('aria-pressed', 'false');
    return toggle;
  }

  #replace(all: boolean): void {
    const editor = this.#host.editor(all);
    const replace = all ? replaceEverywhere : replaceMatches;
    const { value } = this.#replacement;
    this.#search();
    if (all ? this.#matches.length : this.#current >= 0)
      editor.edit(
        'replace',
        () => replace(editor.document, this.#query.value, value, this.#options, editor.selectionStart),
        undefined,
        value,
      );
    this.#move(1);
  }

  get #current(): number {
    const { selectionStart, selectionEnd, document: doc } = this.#host.editor();
    return this.#matches.findIndex(
      ({ start, end, story }) => start === selectionStart && end === selectionEnd && story === doc.partOf?.story,
    );
  }

  get #state(): unknown[] {
    const { document: doc } = this.#host.editor(true);
    return [doc, doc.revision, this.#query.value, JSON.stringify(this.#options)];
  }

  get #outdated(): boolean {
    return this.#state.some((part, i) => part !== this.#searched[i]);
  }

  #soon(run: () => void): void {
    clearTimeout(this.#timer);
    if (this.#host.editor(true).document.length < PAUSE.above) run();
    else this.#timer = setTimeout(run, PAUSE.milliseconds);
  }

  #search(): void {
    if (!this.#outdated) return;
    this.#searched = this.#state;
    this.#matches = [];
    try {
      this.#matches = findAll(this.#host.editor().document, this.#query.value, this.#options);
      this.#invalid = false;
    } catch {
      this.#invalid = true;
    }
  }

  /** 0 stays on a match that starts at the selection. */
  #move(direction: -1 | 0 | 1): void {
    this.#search();
    const editor = this.#host.editor();
    const match =
      this.#matches[
        nextMatch(
          this.#matches,
          editor.document,
          direction > 0 ? editor.selectionEnd : editor.selectionStart,
          direction < 0,
        )
      ];
    if (match) this.#host.show(match);
    this.#host.repaint();
  }

  #highlights(from: number, to: number, within?: string): TextHighlight[] {
    this.#replacing.toggleAttribute('hidden', this.#host.editor().readOnly);
    if (this.#host.editor(true).document.length < PAUSE.above) this.#search();
    if (this.#outdated) {
      if (this.#query.value === this.#searched[2]) this.#soon(() => (this.#search(), this.#host.repaint()));
      return [];
    }
    const current = this.#matches[this.#current];
    const count = this.#invalid
      ? this.#labels.invalid
      : this.#query.value && `${this.#current + 1}/${this.#matches.length}`;
    // A screen reader would announce the same count again.
    if (this.#count.data !== count) this.#count.data = count;
    setAttribute(this.#query, 'aria-invalid', this.#invalid);
    const shown = this.#matches.filter(({ start, end, story }) => story === within && end > from && start < to);
    return shown.map((match) => ({
      startOffset: match.start,
      endOffset: match.end,
      style: match === current ? CURRENT : MATCH,
    }));
  }
}
