import { css, type CSSResultGroup, type PropertyDeclarations } from '@lit/reactive-element';
import type { Actions } from '../../core/commands/action.js';
import { withNewlines } from '../../core/commands/text/boundaries.js';
import type { SearchOptions } from '../../core/commands/text/search.js';
import { textActions } from '../../core/commands/text/text-actions.js';
import { decode } from '../../core/formats/charset/decode.js';
import type { ReadOptions, ReadResult, Source } from '../../core/formats/source.js';
import { FieldSurface, oneLine } from '../../core/input/field-surface.js';
import { byDefault, type Surface } from '../../core/input/surface.js';
import { EditorKit } from '../../core/kits/editor-kit.js';
import { PlainDocument } from '../../core/model/plain-document.js';
import type { TextDocument } from '../../core/model/text-document.js';
import { h, setAttribute } from '../../core/view/dom.js';
import { count, word } from '../text-element/form-control.js';
import { elementStyles } from '../text-element/styles.js';
import { TextElement } from '../text-element/text-element.js';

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

const kit = new LineKit();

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

  #input: HTMLInputElement | undefined;

  constructor() {
    super();
    Object.assign(this, { columns: 0, type: '', autocomplete: '' });
  }

  /** Puts text in place of the selection. Line breaks become spaces. */
  override replaceSelection(text: string | null): void {
    super.replaceSelection(flatten(`${text ?? ''}`));
  }

  /** Replaces every match as one undo step, and returns how many there were. Line breaks become spaces. */
  override replaceAll(query: string | RegExp, replacement: string, options?: SearchOptions): number {
    return super.replaceAll(query, flatten(`${replacement}`), options);
  }

  /** As Enter in a native input: by way of the form's default button, if it has one. */
  #submit(): void {
    this.commitChange();
    const { form } = this;
    const button = ([...(form?.elements ?? [])] as HTMLButtonElement[]).find(({ type }) => type === 'submit');
    if (button) button.click();
    else form?.requestSubmit();
  }

  /** @internal */
  protected get kit(): EditorKit {
    return kit;
  }

  /** @internal */
  protected override get isSecret(): boolean {
    return this.type.toLowerCase() === 'password';
  }

  /** @internal */
  protected get focusTarget(): HTMLElement | undefined {
    return this.#input;
  }

  /** @internal */
  protected createDocument(): TextDocument {
    return new PlainDocument();
  }

  /** @internal */
  protected createSurface(): Surface {
    if (!this.#input) {
      this.#input = h('input', { part: 'content' });
      this.#input.addEventListener('keypress', (event) => {
        if (event.key === 'Enter' && !event.isComposing) byDefault(event, () => this.#submit());
      });
      this.renderRoot.append(h('div', { part: 'frame' }, h('div', { 'aria-hidden': 'true' }), this.#input));
    }
    return new FieldSurface(this.editor, this.#input, this.#input.previousSibling as HTMLElement, this.surfaceHost);
  }

  /** @internal */
  protected override updateState(): void {
    const attributes = {
      type: this.isSecret ? 'password' : 'text',
      size: this.columns > 0 && `${this.columns}`,
      maxlength: this.maxLength >= 0 && `${this.maxLength}`,
      placeholder: this.placeholder,
      autocomplete: this.autocomplete,
      readonly: this.readOnly,
      disabled: this.isDisabled,
      'aria-required': this.required,
    };
    for (const [name, value] of Object.entries(attributes)) setAttribute(this.#input!, name, value);
    super.updateState();
    this.surface?.flush();
  }
}
