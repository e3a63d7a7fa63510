// Turns what lies between the paragraphs of one flow into their attributes: margins, which collapse, padding, which
// does not, borders and page breaks. Space above and below then adds up to what a browser shows.
import type { ParagraphDraft } from './drafts.js';
import { rounded } from './looks.js';

type Box = ParagraphDraft['box'];

const breaksPage = (value: string): boolean => /^(always|page|left|right)/.test(value);

export class Spacing {
  /** The paragraph before, unless a table has come since. */
  #previous?: Box;
  /** How many paragraphs and tables have come. */
  #count = 0;
  #settled = 0;
  /** The greatest and least of the margins that are still collapsing. */
  #most = 0;
  #least = 0;
  #border?: string;
  #breaks = false;

  /** `trims` leaves no space at the flow's start and end. */
  constructor(private readonly trims = false) {}

  /** A block starts. Gives what `close` needs. */
  open(margin: number, padding: number, border: string | undefined, pageBreak: string): number {
    this.#margin(margin);
    if (padding || border) this.#settled = this.#take() + padding;
    this.#border ??= border;
    this.#breaks ||= breaksPage(pageBreak);
    return this.#count;
  }

  close(opened: number, margin: number, padding: number, border: string | undefined, pageBreak: string): void {
    const last = this.#count > opened ? this.#previous : undefined;
    if (last) {
      last.borderBottom = border ?? last.borderBottom;
      last.spaceBelow ||= margin;
    }
    if (padding || border) this.#settled = this.#take() + padding;
    this.#margin(margin);
    this.#breaks ||= breaksPage(pageBreak);
  }

  paragraph(box: Box): void {
    if (this.trims && !this.#count) this.#take();
    const space = this.#take();
    const below = Math.max(0, Math.min(space, this.#previous?.spaceBelow ?? 0));
    if (this.#previous) this.#previous.spaceBelow = rounded(below);
    const pageBreakBefore = this.#breaks && this.#count > 0;
    Object.assign(box, { spaceAbove: rounded(space - below), spaceBelow: 0, borderTop: this.#border, pageBreakBefore });
    this.#next(box);
  }

  /** A table has no space of its own, so the paragraph before has all of it. Gives whether a new page was due. */
  table(): boolean {
    const breaks = this.#breaks && this.#count > 0;
    const space = this.#take();
    if (this.#previous) this.#previous.spaceBelow = rounded(space);
    this.#next(undefined);
    return breaks;
  }

  end(): void {
    if (this.#previous) this.#previous.spaceBelow = this.trims ? 0 : rounded(this.#take());
  }

  #next(box: Box | undefined): void {
    this.#previous = box;
    this.#count++;
    this.#border = undefined;
    this.#breaks = false;
  }

  #margin(margin: number): void {
    this.#most = Math.max(this.#most, margin);
    this.#least = Math.min(this.#least, margin);
  }

  #take(): number {
    const space = Math.max(0, this.#settled + this.#most + this.#least);
    this.#settled = this.#most = this.#least = 0;
    return space;
  }
}
