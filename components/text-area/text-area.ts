import { css, type CSSResultGroup, type PropertyDeclarations } from '@lit/reactive-element';
import { withNewlines } from '../../core/commands/text/boundaries.js';
import { EditorKit } from '../../core/kits/editor-kit.js';
import { BadLocationError, checkRange } from '../../core/model/errors.js';
import { fixedFormat } from '../controllers/content-format.js';
import { FindController } from '../controllers/find.js';
import { ScrollerController } from '../controllers/scroller.js';
import type { FindLabels } from '../text-element/find-bar.js';
import { count, flag, setting } from '../text-element/properties.js';
import { editableStyles, elementStyles } from '../text-element/styles.js';
import { controllersOf, TextElement } from '../text-element/text-element.js';
import { AreaDisplay } from './area-display.js';

const format = fixedFormat(new EditorKit());

const styles = css`
  :host([columns]) {
    display: inline-flex;
    max-width: 100%;
    vertical-align: top;
  }
  [part='content'] {
    width: max-content;
    min-width: 100%;
    min-height: 2lh;
    white-space: pre;
  }
  :host([rows]) [part='content'] {
    min-height: 0;
  }
  :host([line-wrap]) [part='content'] {
    width: auto;
    white-space: break-spaces;
    line-break: anywhere;
  }
  :host([line-wrap][wrap-style-word]) [part='content'] {
    white-space: pre-wrap;
    line-break: auto;
  }
  /* The preferred size: a box of so many rows and columns, which the text lies over and which CSS can override. */
  [part='frame'] {
    display: grid;
    grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
  }
  [part='frame']::before {
    content: '';
    width: calc(var(--ek-columns) * 1ch);
    height: calc(var(--ek-rows) * 1lh);
    padding: var(--ek-padding);
  }
  [part='frame']::before,
  [part='viewport'] {
    grid-area: 2 / 1;
  }
  [part='viewport'],
  [part='find-bar'] {
    contain: inline-size;
  }
  :host([rows]) [part='viewport'] {
    contain: size;
  }
`;

/**
 * Plain text of any length, in lines: Swing's JTextArea.
 *
 * @tagname text-area
 * @csspart viewport - The element that scrolls.
 * @csspart find-bar - The bar for finding and replacing.
 * @csspart replace - The find bar's field and buttons for replacing.
 */
export class TextArea extends TextElement {
  /** @internal */
  static override styles: CSSResultGroup = [elementStyles, editableStyles, styles];
  /** @internal */
  static override properties: PropertyDeclarations = {
    findLabels: setting,
    rows: count('rows', 0),
    columns: count('columns', 0),
    lineWrap: flag('line-wrap'),
    wrapStyleWord: flag('wrap-style-word'),
    tabSize: count('tab-size', 8),
  };

  /** Words to use in the find bar in place of the English ones. */
  declare findLabels?: Partial<FindLabels>;
  /**
   * The preferred height in lines. With 0, it grows with its text.
   * @attr rows
   */
  declare rows: number;
  /**
   * The preferred width in characters. With 0, it is as wide as a block.
   * @attr columns
   */
  declare columns: number;
  /**
   * Wraps lines that are too long.
   * @attr line-wrap
   */
  declare lineWrap: boolean;
  /**
   * Wraps between words rather than between any characters.
   * @attr wrap-style-word
   */
  declare wrapStyleWord: boolean;
  /**
   * The distance between tab stops, in spaces. 8 by default.
   * @attr tab-size
   */
  declare tabSize: number;

  readonly #scroller: ScrollerController;
  readonly #find: FindController;

  constructor() {
    super();
    const controllers = controllersOf(this);
    this.#scroller = new ScrollerController(controllers);
    this.#find = new FindController(this, controllers, this.#scroller);
    controllers.content.format = format;
    controllers.surface.display = new AreaDisplay(this, this.#scroller);
  }

  /** Opens the bar for finding and replacing, with this query or else the selected words. */
  openFind(query?: string): void {
    this.#find.open(query);
  }

  /** Closes the find bar. */
  closeFind(): void {
    this.#find.close();
  }

  /** The number of lines, however they wrap. */
  get lineCount(): number {
    return this.document.root.childCount;
  }

  /** Adds text at the end. Many calls are drawn together, and the view follows the end if it was there. */
  override append(...texts: (string | Node | null)[]): void {
    // Frameworks add child nodes with the DOM's method of the same name.
    if (texts.some((text) => typeof text === 'object' && text)) return super.append(...(texts as Node[]));
    const insert = (): void => this.insert(texts.join(''), this.document.length);
    const { surface } = this.#scroller;
    if (surface) surface.append(insert);
    else insert();
  }

  /** Inserts text at an offset. */
  insert(text: string | null, offset: number): void {
    this.document.insertString(offset, withNewlines(text));
  }

  /** Puts text in place of the range from `start` up to `end`. */
  replaceRange(text: string | null, start: number, end: number): void {
    this.document.replace(start, end - start, withNewlines(text));
  }

  /** The line that holds an offset, from 0. */
  getLineOfOffset(offset: number): number {
    checkRange(offset, 0, this.document.length);
    return this.document.root.childIndexAt(offset);
  }

  /** The offset of a line's first character. */
  getLineStartOffset(line: number): number {
    return this.#line(line).startOffset;
  }

  /** The offset after a line's newline, or the end of the text for the last line. */
  getLineEndOffset(line: number): number {
    return Math.min(this.#line(line).endOffset, this.document.length);
  }

  #line(line: number): { startOffset: number; endOffset: number } {
    const element = this.document.root.child(line);
    if (!element)
      throw new BadLocationError(`There is no line ${line}: the lines are 0 to ${this.lineCount - 1}.`, line);
    return element;
  }
}
