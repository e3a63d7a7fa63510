import { checkRange } from '../model/errors.js';
import type { TextDocument } from '../model/text-document.js';
import { createSheet, swapSheets, windowOf } from './dom.js';

/** A background colour, or the CSS properties that a highlight can have. */
export type HighlightStyle = string | { backgroundColor?: string; color?: string; textDecoration?: string };

/** A marked range. It follows edits, and text typed at either end stays outside it. */
export interface TextHighlight {
  readonly startOffset: number;
  readonly endOffset: number;
  readonly style: HighlightStyle;
}

/** Where highlights are painted. */
export interface HighlightCanvas {
  readonly root: ShadowRoot;
  /** The offsets between which text is laid out. */
  readonly shown: readonly [number, number];
  rangeOf(from: number, to: number): Range;
}

interface Rule {
  name: string;
  sheet: CSSStyleSheet;
  root: ShadowRoot;
  /** The element may be in another window by the time that the rule is removed. */
  registry: HighlightRegistry;
}

const DEFAULT_STYLE = { backgroundColor: 'Mark', color: 'MarkText' };
let lastSerial = 0;

/** Marks ranges of the text without changing the document, through the CSS Custom Highlight API. */
export class Highlighter {
  /** @internal Ranges that are worked out only for the text that is laid out, as the find bar's are. */
  transient: ((from: number, to: number, story?: string) => TextHighlight[]) | undefined;

  readonly #highlights = new Set<TextHighlight>();
  readonly #document: () => TextDocument;
  readonly #invalidate: () => void;
  #painted = new Map<string, Rule>();

  /** @internal */
  constructor(doc: () => TextDocument, invalidate: () => void) {
    this.#document = doc;
    this.#invalidate = invalidate;
  }

  get highlights(): TextHighlight[] {
    return [...this.#highlights];
  }

  /** @internal Whether there is anything to paint or to clear. */
  get active(): boolean {
    return !!(this.#painted.size || this.#highlights.size || this.transient);
  }

  addHighlight(start: number, end: number, style: HighlightStyle = DEFAULT_STYLE): TextHighlight {
    const doc = this.#document();
    checkRange(start, end - start, doc.length);
    const [from, to] = [doc.track(start, 'push'), doc.track(end, 'stay')];
    const highlight = {
      style,
      get startOffset(): number {
        return Math.min(from.offset, to.offset);
      },
      get endOffset(): number {
        return to.offset;
      },
      // So that Vue's `reactive` leaves it alone, and `removeHighlight` knows it.
      [Symbol.toStringTag]: 'TextHighlight',
    };
    this.#highlights.add(highlight);
    this.#invalidate();
    return highlight;
  }

  removeHighlight(highlight: TextHighlight): void {
    if (this.#highlights.delete(highlight)) this.#invalidate();
  }

  removeAllHighlights(): void {
    if (this.#highlights.size) this.#invalidate();
    this.#highlights.clear();
  }

  /** @internal With no canvas, it clears all that it has painted. */
  paint(canvas?: HighlightCanvas): void {
    const old = this.#painted;
    this.#painted = new Map();
    const win = canvas && windowOf(canvas.root);
    if (canvas && win?.CSS.highlights) {
      const [from, to] = canvas.shown;
      for (const { startOffset, endOffset, style } of [...this.#highlights, ...(this.transient?.(from, to) ?? [])]) {
        const [start, end] = [Math.max(from, startOffset), Math.min(to, endOffset)];
        if (start >= end) continue;
        const key = JSON.stringify(style);
        if (!this.#painted.has(key)) {
          const entry = old.get(key) ?? createRule(canvas.root, style);
          old.delete(key);
          this.#painted.set(key, entry);
          win.CSS.highlights.set(entry.name, Object.assign(new win.Highlight(), { priority: this.#painted.size }));
        }
        // A live range would slow down every change of the DOM.
        win.CSS.highlights.get(this.#painted.get(key)!.name)!.add(new win.StaticRange(canvas.rangeOf(start, end)));
      }
    }
    for (const { name, sheet, root, registry } of old.values()) {
      registry.delete(name);
      swapSheets(root, [sheet], []);
    }
  }

  get [Symbol.toStringTag](): string {
    return 'Highlighter';
  }
}

function createRule(root: ShadowRoot, style: HighlightStyle): Rule {
  const name = `editorkit-${++lastSerial}`;
  const sheet = createSheet(root, `::highlight(${name}) {}`);
  const {
    backgroundColor = '',
    color = '',
    textDecoration = '',
  } = typeof style === 'string' ? { backgroundColor: style } : style;
  Object.assign((sheet.cssRules[0] as CSSStyleRule).style, { backgroundColor, color, textDecoration });
  swapSheets(root, [], [sheet]);
  return { name, sheet, root, registry: windowOf(root).CSS.highlights };
}
