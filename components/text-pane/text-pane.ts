import type { RichEditor } from '../../core/commands/commit.js';
import {
  merge,
  NO_ATTRIBUTES,
  type Attributes,
  type EmbeddedComponent,
  type Picture,
} from '../../core/model/attributes.js';
import { OBJECT } from '../../core/model/runs.js';
import type { Style } from '../../core/model/style.js';
import { attributesOf, StyledDocument } from '../../core/model/styled-document.js';
import { isScriptUrl } from '../../core/model/urls.js';
import { componentFactories } from '../../core/view/objects/component-registry.js';
import { isElementNode } from '../../core/view/dom.js';
import { EditorPane, paneControllersOf } from '../editor-pane/editor-pane.js';
import { insertAtSelection } from '../editor-pane/insert-at-selection.js';

export interface ComponentOptions {
  /** The share of its height that stands above the baseline, from 0 to 1. Without it, baselines line up. */
  alignmentY?: number;
  /** The name that it is saved under, and that `registerComponent` has given a factory. */
  name?: string;
  /** JSON that is saved with it and given to its factory. */
  data?: unknown;
}

/**
 * A word processor for styled text, lists, tables, pictures and components: Swing's JTextPane. Its content type is
 * `text/html` by default, and it always holds a `StyledDocument`.
 *
 * @tagname text-pane
 */
export class TextPane extends EditorPane {
  constructor() {
    super();
    const { types } = paneControllersOf(this);
    types.defaultType = 'text/html';
    types.alwaysStyled = true;
  }

  get #editor(): RichEditor {
    return paneControllersOf(this).surface.editor as RichEditor;
  }

  /** The model. Assign one element's document to another, and they show the same text, each with its own caret. */
  override get document(): StyledDocument {
    return super.document as StyledDocument;
  }

  override set document(doc: StyledDocument) {
    if (!(doc instanceof StyledDocument)) throw new TypeError('A <text-pane> needs a StyledDocument.');
    super.document = doc;
  }

  /** What typed text will have. Once set, they hold until the selection moves or the text changes. */
  get inputAttributes(): Attributes {
    return this.#editor.inputAttributes;
  }

  set inputAttributes(attributes: Attributes) {
    this.#editor.inputAttributes = attributesOf(attributes);
  }

  /** The own attributes of the character after the caret. */
  get characterAttributes(): Attributes {
    return this.document.getCharacterElement(this.caretPosition).attributes;
  }

  /** The own attributes of the caret's paragraph. */
  get paragraphAttributes(): Attributes {
    return this.document.getParagraphElement(this.caretPosition).attributes;
  }

  /** Merges attributes into those of the selection, or replaces them. With no selection, sets the input attributes. */
  setCharacterAttributes(attributes: Attributes | Style, replace = false): void {
    const { selectionStart: start, selectionEnd: end, inputAttributes } = this.#editor;
    if (start < end)
      this.#editor.atSelection(() => this.document.setCharacterAttributes(start, end - start, attributes, replace));
    else this.#editor.inputAttributes = merge(replace ? NO_ATTRIBUTES : inputAttributes, attributesOf(attributes));
  }

  /** The same for the selected paragraphs. */
  setParagraphAttributes(attributes: Attributes | Style, replace = false): void {
    const { selectionStart: start, selectionEnd: end } = this.#editor;
    this.document.setParagraphAttributes(start, end - start, attributes, replace);
  }

  /** The named style of the caret's paragraph. */
  getLogicalStyle(): Style | null {
    return this.document.getLogicalStyle(this.caretPosition);
  }

  /** Gives the caret's paragraph a named style. */
  setLogicalStyle(style: Style | null): void {
    this.document.setLogicalStyle(this.caretPosition, style);
  }

  /** Adds a named style to the document. */
  addStyle(name: string, parent: Style | null = null): Style {
    return this.document.addStyle(name, parent);
  }

  /** A named style of the document. */
  getStyle(name: string): Style | null {
    return this.document.getStyle(name);
  }

  /** Removes a named style from the document. */
  removeStyle(name: string): void {
    this.document.removeStyle(name);
  }

  /** Puts a picture in place of the selection: an address, an `<img>`, or `{ src, alt, width, height }` in points. */
  insertIcon(icon: string | URL | HTMLImageElement | Picture, options: Omit<Picture, 'src'> = {}): void {
    const points = (name: string): number | undefined =>
      Number((icon as Element).getAttribute(name)) * 0.75 || undefined;
    const given = typeof icon === 'string' || icon instanceof URL ? { src: `${icon}` } : icon;
    const image = isElementNode(given)
      ? { src: given.src, alt: given.alt, width: points('width'), height: points('height') }
      : given;
    if (typeof image?.src !== 'string' || !image.src || isScriptUrl(image.src, 'media'))
      throw new TypeError('A picture needs the address of an image.');
    this.#insertObject({ image: { ...image, ...options } });
  }

  /**
   * Puts a live element in place of the selection, as one character. A factory makes one for each pane that shows the
   * document. The name of a registered factory does too, and can be saved with its `data`.
   */
  insertComponent<Data>(component: Element | ((data: Data) => Element) | string, options: ComponentOptions = {}): void {
    const { alignmentY, data, name = typeof component === 'string' ? component : undefined } = options;
    if (alignmentY !== undefined && !(alignmentY >= 0 && alignmentY <= 1))
      throw new RangeError('alignmentY must be from 0 to 1.');
    if (typeof component === 'string' && !componentFactories.has(component))
      throw new RangeError(`No component is registered as "${component}".`);
    let source: EmbeddedComponent = {};
    // A function of its own tells this insertion from others of the same factory.
    if (typeof component === 'function') source = { factory: (given) => component(given as Data) };
    else if (isElementNode(component)) source = { element: component };
    else if (typeof component !== 'string')
      throw new TypeError('Expected an element, a function that makes one, or a registered name.');
    this.#insertObject({ component: { ...source, name, data, alignmentY } });
  }

  #insertObject(object: Attributes): void {
    insertAtSelection(paneControllersOf(this), OBJECT, object);
  }
}
