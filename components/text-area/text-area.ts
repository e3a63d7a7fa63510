import { css, type CSSResultGroup, type PropertyDeclarations } from '@lit/reactive-element';
import { withNewlines } from '../../core/commands/text/boundaries.js';
import { EditableSurface } from '../../core/input/editable-surface.js';
import type { Surface } from '../../core/input/surface.js';
import { EditorKit } from '../../core/kits/editor-kit.js';
import { BadLocationError, checkRange } from '../../core/model/errors.js';
import { PlainDocument } from '../../core/model/plain-document.js';
import type { TextDocument } from '../../core/model/text-document.js';
import { PlainView } from '../../core/view/plain-view.js';
import { count, flag } from '../text-element/form-control.js';
import { MultilineElement } from '../text-element/multiline-element.js';

const kit = new EditorKit();
/** The width with no `columns` where a block is only as wide as its content, as in a flex row. It is a textarea's. */
const FITTED_COLUMNS = 20;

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
 */
export class TextArea extends MultilineElement {
  /** @internal */
  static override styles: CSSResultGroup = [MultilineElement.styles, styles];
  /** @internal */
  static override properties: PropertyDeclarations = {
    rows: count('rows', 0),
    columns: count('columns', 0),
    lineWrap: flag('line-wrap'),
    wrapStyleWord: flag('wrap-style-word'),
    tabSize: count('tab-size', 8),
  };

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

  constructor() {
    super();
    Object.assign(this, { rows: 0, columns: 0, lineWrap: false, wrapStyleWord: false, tabSize: 8 });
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
    if (this.surface) this.surface.append(insert);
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

  /** @internal */
  protected get kit(): EditorKit {
    return kit;
  }

  /** @internal */
  protected createDocument(): TextDocument {
    return new PlainDocument();
  }

  /** @internal */
  protected createSurface(): Surface {
    const host = this.viewHost(kit.viewFactory, { resolveResource: () => null });
    return new EditableSurface(this.editor, new PlainView(this.document, host), this.surfaceHost);
  }

  /** @internal */
  protected override updateState(): void {
    super.updateState();
    const { style } = this.parts.frame;
    style.setProperty('--ek-rows', `${this.rows}`);
    style.setProperty('--ek-columns', `${this.columns || FITTED_COLUMNS}`);
    style.tabSize = `${this.tabSize}`;
  }
}
