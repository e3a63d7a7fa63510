import { css, type CSSResultGroup, type PropertyDeclarations } from '@lit/reactive-element';
import type { Actions } from '../../core/commands/action.js';
import { withNewlines } from '../../core/commands/text/boundaries.js';
import type { SearchOptions } from '../../core/commands/text/search.js';
import { textActions } from '../../core/commands/text/text-actions.js';
import { decode } from '../../core/formats/charset/decode.js';
import type { ReadOptions, ReadResult, Source } from '../../core/formats/source.js';
import { oneLine } from '../../core/input/field-surface.js';
import { EditorKit } from '../../core/kits/editor-kit.js';
import type { TextDocument } from '../../core/model/text-document.js';
import { fixedFormat } from '../controllers/content-format.js';
import { count, word } from '../text-element/properties.js';
import { elementStyles } from '../text-element/styles.js';
import { controllersOf, TextElement } from '../text-element/text-element.js';
import { FieldDisplay } from './field-display.js';

const flatten = (text: string): string => oneLine(withNewlines(text));
const { 'insert-break': _enter, 'insert-line-break': _shiftEnter, 'insert-text': insertText, ...others } = textActions;
const actions: Actions = {
  ...others,
  'insert-text': { ...insertText, run: (editor, text) => insertText.run(editor, flatten(`${text ?? ''}`)) },
};

class LineKit extends EditorKit {
  override get actions(): Actions {
    return actions;
  }

  override read(source: Source, doc: TextDocument, offset = 0, options: ReadOptions = {}): ReadResult {
    const { text, diagnostics } = decode(source, options);
    doc.insertString(offset, flatten(text));
    return { diagnostics };
  }
}

const format = fixedFormat(new LineKit());

const styles = css`
  :host {
    display: inline-flex;
    max-width: 100%;
  }
  [part='frame'] {
    padding: var(--editorkit-padding, 0.4em 0.7em);
    box-sizing: border-box;
    display: grid;
    align-items: center;
  }
  input,
  [aria-hidden] {
    grid-area: 1 / 1;
    min-width: 0;
    padding: 0;
    border: 0;
    outline: none;
    background: none;
    color: inherit;
    font: inherit;
    letter-spacing: inherit;
    text-align: inherit;
  }
  input {
    position: relative;
  }
  input::placeholder {
    color: var(--editorkit-placeholder, color-mix(in srgb, currentColor 62%, transparent));
  }
  [aria-hidden] {
    contain: inline-size;
    overflow: hidden;
    min-height: 1lh;
    color: transparent;
    white-space: pre;
    forced-color-adjust: none;
    user-select: none;
  }
`;

/**
 * One line of text, on a native input: Swing's JTextField and JPasswordField.
 *
 * @tagname text-field
 */
export class TextField extends TextElement {
  /** @internal */
  static override styles: CSSResultGroup = [elementStyles, styles];
  /** @internal */
  static override properties: PropertyDeclarations = {
    columns: count('columns', 0),
    type: word('type'),
    autocomplete: word('autocomplete'),
  };

  /**
   * The preferred width in characters. With 0, that of a native input.
   * @attr columns
   */
  declare columns: number;
  /**
   * `password` hides the text and keeps it off the clipboard.
   * @attr type
   */
  declare type: string;
  /**
   * As an input's.
   * @attr autocomplete
   */
  declare autocomplete: string;

  constructor() {
    super();
    const controllers = controllersOf(this);
    controllers.content.format = format;
    controllers.surface.display = new FieldDisplay(this, controllers);
  }

  /** Puts text in place of the selection. Line breaks become spaces. */
  override replaceSelection(text: string | null): void {
    super.replaceSelection(flatten(`${text ?? ''}`));
  }

  /** Replaces every match as one undo step, and returns how many there were. Line breaks become spaces. */
  override replaceAll(query: string | RegExp, replacement: string, options?: SearchOptions): number {
    return super.replaceAll(query, flatten(`${replacement}`), options);
  }
}
