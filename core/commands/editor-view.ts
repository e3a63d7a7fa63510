/** How an element shows an editor. Each member brings the DOM up to date first. */
export interface EditorView {
  /** The node that takes the focus and the keys. */
  readonly content: HTMLElement;
  /** Where the caret is drawn at `offset`, in the coordinates of the window. */
  rectAt(offset: number): DOMRect;
  /** The picture or other object at `offset`, or else the innermost element around the character there. */
  elementAt(offset: number): Element;
}
