import type { Extension } from '../../core/extensions/extension.js';
import type { Diagnostic } from '../../core/formats/read-error.js';
import type { DocumentElement } from '../../core/model/element.js';

export interface CaretDetail {
  /** The caret. */
  dot: number;
  /** The other end of the selection. */
  mark: number;
  /** The id of the story that has the caret, if the body does not. `dot` and `mark` are still the body's. */
  story?: string;
}

export interface HyperlinkDetail {
  type: 'entered' | 'exited' | 'activated';
  /** Absolute, or null if the link is no address. */
  url: string | null;
  /** The `href` as the document gives it. */
  description: string;
  /** The name of the frame to load it in, or ''. */
  target: string;
  /** The link's first run. */
  element: DocumentElement;
}

export interface PageDetail {
  url: string;
  oldUrl: string | null;
}

export interface LoadProgressDetail {
  /** Empty for `read`. */
  url: string;
  loaded: number;
  /** In bytes, or 0 if the server does not say. */
  total: number;
  /** Once a large file has arrived, the share of it that has been parsed, from 0 to 1. */
  parsed: number;
}

export interface LoadErrorDetail {
  url: string | null;
  error: Error;
}

export interface FormSubmitDetail {
  /** Absolute, and for GET with the data in it. Null if the action is no address. */
  url: string | null;
  method: 'get' | 'post';
  target: string;
  data: FormData;
}

export interface EditorkitEventMap {
  actionerror: CustomEvent<{ action: string; error: unknown }>;
  actionschange: CustomEvent<null>;
  caret: CustomEvent<CaretDetail>;
  diagnostics: CustomEvent<{ diagnostics: Diagnostic[] }>;
  extensionerror: CustomEvent<{ error: unknown; extension: Extension<never> }>;
  formsubmit: CustomEvent<FormSubmitDetail>;
  historychange: CustomEvent<null>;
  hyperlink: CustomEvent<HyperlinkDetail>;
  layoutchange: CustomEvent<null>;
  loaderror: CustomEvent<LoadErrorDetail>;
  loadprogress: CustomEvent<LoadProgressDetail>;
  page: CustomEvent<PageDetail>;
}

declare global {
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type -- merges into the DOM's own map
  interface HTMLElementEventMap extends EditorkitEventMap {}
}

/** False if a listener cancelled it. */
export function emit<Type extends keyof EditorkitEventMap>(
  target: Element,
  type: Type,
  detail: EditorkitEventMap[Type]['detail'],
): boolean {
  const cancelable = /^(hyperlink|formsubmit|(action|extension)error)$/.test(type);
  return target.dispatchEvent(new CustomEvent(type, { detail, bubbles: true, composed: true, cancelable }));
}
