/** The text of a document or of an entity in it. */
export class SourceText {
  private readonly absentFrom = new Map<string, number>();

  constructor(readonly text: string) {}

  /** As `indexOf`, but a search that failed is not made again: many unclosed constructs would take quadratic time. */
  find(needle: string, from: number): number {
    if (from >= (this.absentFrom.get(needle) ?? Infinity)) return -1;
    const index = this.text.indexOf(needle, from);
    if (index < 0) this.absentFrom.set(needle, from);
    return index;
  }
}

export function normalizeLineEnds(text: string): string {
  return text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
}
