import type { BoundAction } from '../commands/action.js';
import { segment } from '../commands/text/boundaries.js';
import type { Attributes } from '../model/attributes.js';
import type { DocumentElement } from '../model/element.js';
import type { StyledDocument } from '../model/styled-document.js';
import type { TextDocument } from '../model/text-document.js';

/** A `line` is a line on the screen, or a paragraph if the element is not shown. */
export type TextPart = 'character' | 'word' | 'sentence' | 'line' | 'attribute-run';

export interface TextSequence {
  readonly startIndex: number;
  readonly endIndex: number;
  readonly text: string;
}

export interface AccessibleLink extends TextSequence {
  /** As the document gives it. */
  readonly href: string;
  /** Does what a click on it does. */
  activate(): void;
}

export interface AccessibleHost {
  readonly document: TextDocument;
  readonly actions: Readonly<Record<string, BoundAction>>;
  readonly caretPosition: number;
  select(start: number, end: number): void;
  getSelectedText(): string | null;
  modelToView(offset: number): DOMRect | null;
  viewToModel(x: number, y: number): number;
  cut(): Promise<void>;
  paste(): Promise<void>;
}

/** What the element does for it beyond its public methods. */
export interface AccessibleHooks {
  edit(name: string, body: () => void): boolean;
  boundsOf(start: number, end: number): DOMRect | null;
  /** Hides the text of a password. */
  mask?(text: string): string;
  followLink?(offset: number): void;
}

/** Swing's AccessibleText, AccessibleEditableText and AccessibleHypertext, over the model. */
export class AccessibleText {
  readonly #host: AccessibleHost;
  readonly #hooks: AccessibleHooks;

  /** @internal */
  constructor(host: AccessibleHost, hooks: AccessibleHooks) {
    this.#host = host;
    this.#hooks = hooks;
  }

  get charCount(): number {
    return this.#host.document.length;
  }

  get caretPosition(): number {
    return this.#host.caretPosition;
  }

  get selectedText(): string | null {
    const text = this.#host.getSelectedText();
    return text && (this.#hooks.mask?.(text) ?? text);
  }

  get actions(): BoundAction[] {
    return Object.values(this.#host.actions);
  }

  getTextRange(start: number, end: number): string {
    const text = this.#host.document.getText(start, end - start);
    return this.#hooks.mask?.(text) ?? text;
  }

  /** The part that holds `index`, or null if the index is outside the text. The space between words is a part too. */
  getTextSequenceAt(part: TextPart, index: number): TextSequence | null {
    if (!(index >= 0 && index < this.charCount)) return null;
    const paragraph = this.#host.document.getParagraphElement(index);
    let [start, end] = [paragraph.startOffset, Math.min(paragraph.endOffset, this.charCount)];
    if (part === 'attribute-run') {
      const run = paragraph.child(paragraph.childIndexAt(index));
      [start, end] = run ? [run.startOffset, run.endOffset] : [0, this.charCount];
    } else if (part === 'line') {
      const here = this.#host.modelToView(index);
      if (here)
        start = firstWhere(start, index, (at) => this.#host.modelToView(at)!.bottom > here.top + here.height / 2);
      if (here) end = firstWhere(index, end, (at) => this.#host.modelToView(at)!.top > here.top + here.height / 2);
    } else {
      const found = segment(this.getTextRange(start, end), part === 'character' ? 'grapheme' : part).containing(
        index - start,
      )!;
      [start, end] = [start + found.index, start + found.index + found.segment.length];
    }
    return { startIndex: start, endIndex: end, text: this.getTextRange(start, end) };
  }

  /** Between words, it passes over spaces and punctuation. */
  getTextSequenceBefore(part: TextPart, index: number): TextSequence | null {
    const start = index === this.charCount ? index : this.getTextSequenceAt(part, index)?.startIndex;
    return this.#neighbour(part, start === undefined ? -1 : start - 1, true);
  }

  getTextSequenceAfter(part: TextPart, index: number): TextSequence | null {
    return this.#neighbour(part, this.getTextSequenceAt(part, index)?.endIndex ?? -1, false);
  }

  #neighbour(part: TextPart, index: number, backward: boolean): TextSequence | null {
    let found = this.getTextSequenceAt(part, index);
    while (found && part === 'word' && !/[\p{L}\p{N}]/u.test(found.text)) {
      found = this.getTextSequenceAt(part, backward ? found.startIndex - 1 : found.endIndex);
    }
    return found;
  }

  getAtIndex(part: TextPart, index: number): string | null {
    return this.getTextSequenceAt(part, index)?.text ?? null;
  }

  getBeforeIndex(part: TextPart, index: number): string | null {
    return this.getTextSequenceBefore(part, index)?.text ?? null;
  }

  getAfterIndex(part: TextPart, index: number): string | null {
    return this.getTextSequenceAfter(part, index)?.text ?? null;
  }

  /** With all that the character inherits. */
  getCharacterAttribute(index: number): Attributes {
    return (this.#host.document as Partial<StyledDocument>).getResolvedAttributes?.(index) ?? {};
  }

  /** In the coordinates of the window. Null if the index is outside the text, or the element is not shown. */
  getCharacterBounds(index: number): DOMRect | null {
    const found = this.getTextSequenceAt('character', index);
    return found && this.getTextBounds(found.startIndex, found.endIndex);
  }

  getTextBounds(start: number, end: number): DOMRect | null {
    const [first, last] = [start, end].map((offset) => this.#host.modelToView(offset));
    const bounds = first && last && this.#hooks.boundsOf(start, end);
    return bounds?.height ? bounds : first;
  }

  /** The character under a point, or the nearest. -1 if the element is not shown. */
  getIndexAtPoint(x: number, y: number): number {
    const offset = this.#host.viewToModel(x, y);
    const before = this.getTextSequenceAt('character', offset - 1);
    const box = before && this.getCharacterBounds(before.startIndex);
    return box && x >= box.left && x < box.right && y >= box.top && y < box.bottom ? before.startIndex : offset;
  }

  get links(): AccessibleLink[] {
    const found: { startIndex: number; endIndex: number; href: string }[] = [];
    const visit = (element: DocumentElement): void => {
      const { startOffset: startIndex, endOffset: endIndex, attributes, name } = element;
      const href =
        attributes.link ??
        (name === 'a' ? this.getCharacterAttribute(Math.min(startIndex, this.charCount)).link : undefined);
      const last = found.at(-1);
      if (href === undefined) for (let i = 0; i < element.childCount; i++) visit(element.child(i)!);
      else if (last?.endIndex === startIndex && last.href === href) last.endIndex = endIndex;
      else if (endIndex > startIndex) found.push({ startIndex, endIndex: Math.min(endIndex, this.charCount), href });
    };
    const { root } = this.#host.document;
    if (root.name !== 'root') visit(root);
    return found.map((link) => ({
      ...link,
      text: this.getTextRange(link.startIndex, link.endIndex),
      activate: () => this.#hooks.followLink?.(link.startIndex),
    }));
  }

  /** The index in `links` of the link that holds a character, or -1. */
  getLinkIndex(index: number): number {
    return this.links.findIndex(({ startIndex, endIndex }) => index >= startIndex && index < endIndex);
  }

  selectText(start: number, end: number): void {
    this.#host.select(start, end);
  }

  /** Like the edits below, this acts for a person: it sends `input`, and returns false in a read-only element. */
  replaceText(start: number, end: number, text: string): boolean {
    const doc = this.#host.document;
    return this.#hooks.edit('replace', () => doc.replace(start, end - start, text, doc.attributesForInput(start, end)));
  }

  setTextContents(text: string): boolean {
    return this.replaceText(0, this.charCount, text);
  }

  insertTextAtIndex(index: number, text: string): boolean {
    return this.replaceText(index, index, text);
  }

  delete(start: number, end: number): boolean {
    return this.replaceText(start, end, '');
  }

  setAttributes(start: number, end: number, attributes: Attributes): boolean {
    const doc = this.#host.document as Partial<StyledDocument>;
    return (
      !!doc.setCharacterAttributes &&
      this.#hooks.edit('set-attributes', () => doc.setCharacterAttributes!(start, end - start, attributes))
    );
  }

  cut(start: number, end: number): Promise<void> {
    this.selectText(start, end);
    return this.#host.cut();
  }

  paste(index: number): Promise<void> {
    this.selectText(index, index);
    return this.#host.paste();
  }

  get [Symbol.toStringTag](): string {
    return 'AccessibleText';
  }
}

/** The first offset in `low..high` from which `test` holds, or `high`. */
function firstWhere(low: number, high: number, test: (offset: number) => boolean): number {
  while (low < high) {
    const middle = (low + high) >> 1;
    if (test(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}
