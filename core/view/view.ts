import type { DocumentElement } from '../model/element.js';

/**
 * The DOM for one element of a document. The framework fills `content` with the element's text or its children's
 * views, keeps it current, and maps offsets to it. A view with no `content` is one unit, which the caret cannot enter.
 */
export class View {
  constructor(
    readonly dom: Node,
    readonly content: Element | null = null,
  ) {}

  /**
   * Called when the element's name or attributes, or the text of a run or line, have changed. Return true after bringing the DOM up to date, or
   * false to be replaced by a new view.
   */
  update(_element: DocumentElement): boolean {
    return false;
  }

  /** Called when the view is no longer shown. */
  destroy(): void {}
}

/** Makes the view of each element. To add views of your own, wrap a kit's factory and pass on what you do not handle. */
export interface ViewFactory {
  create(element: DocumentElement, context: ViewContext): View;
}

/** What a view may need to know about the element that shows it. */
export interface ViewContext {
  /** The absolute address to load for one that the document gives, or null if it must not be loaded. */
  resolveResource(url: string): string | null;
}
