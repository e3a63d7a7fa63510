// The name of the file that each element shows. The toolbar writes and reads it, and a room clears it.

interface ShowsFile {
  getPage?(): string | null;
}

/** With the page that the element had at the time, which then no longer gives the name. */
export const fileNames = new WeakMap<ShowsFile, { name: string; page?: string | null }>();

export function setFileName(element: ShowsFile, name: string): void {
  fileNames.set(element, { name, page: element.getPage?.() });
}
