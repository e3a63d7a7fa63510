// What the toolbar knows of the file that a text element shows: its name, and whether it has been saved.
import type { TextDocument } from '../../core/model/text-document.js';
import { fileNames, setFileName } from '../file-names.js';
import type { ToolbarTarget } from './target.js';

const savedRevisions = new WeakMap<TextDocument, number>();

export function isModified({ document: doc }: ToolbarTarget): boolean {
  const saved = savedRevisions.get(doc);
  // Loading empties the history. Undoing all the way leads back to what was loaded, but not to what was saved since.
  return saved !== doc.revision && (doc.history.canUndo || (saved !== undefined && doc.history.canRedo));
}

export function noteLoaded(target: ToolbarTarget, name: string): void {
  setFileName(target, name);
  savedRevisions.delete(target.document);
}

export function noteSaved(target: ToolbarTarget, name: string): void {
  noteLoaded(target, name);
  savedRevisions.set(target.document, target.document.revision);
}

/** The name of the file or page that it last showed or was saved as, or ''. */
export function fileNameOf(target: ToolbarTarget): string {
  const [file, page] = [fileNames.get(target), target.getPage?.()];
  if (!page || page === file?.page) return file?.name ?? '';
  const name = /^(?:https?|file):[^?#]*\/([^/?#]*)/.exec(page)?.[1] ?? '';
  try {
    return decodeURIComponent(name);
  } catch {
    return name;
  }
}

/** Runs a write only to learn what it loses, so the element's listeners are not told. */
export function lossesOf<Result>(target: ToolbarTarget, write: () => Result): [Result, string[]] {
  const losses = new Set<string>();
  const note = (event: HTMLElementEventMap['diagnostics']): void => {
    event.stopImmediatePropagation();
    for (const { message } of event.detail.diagnostics) losses.add(message);
  };
  target.addEventListener('diagnostics', note, true);
  try {
    return [write(), [...losses]];
  } finally {
    target.removeEventListener('diagnostics', note, true);
  }
}

export const typesOf = ({ contentTypes = ['text/plain'] }: ToolbarTarget): string[] => contentTypes;

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : `${error}`);
