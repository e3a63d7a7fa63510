/** Turns offsets into lines and columns, both from 1. A line ends in LF, CR or CRLF. */
export class LineIndex {
  private readonly starts: number[] = [0];

  constructor(text: string) {
    const lineEnd = /\r\n?|\n/g;
    // The end of a text that ends in a line break counts as part of its last line.
    while (lineEnd.test(text) && lineEnd.lastIndex < text.length) this.starts.push(lineEnd.lastIndex);
  }

  locate(offset: number): { line: number; column: number } {
    let low = 0;
    let high = this.starts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.starts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low + 1, column: offset - this.starts[low] + 1 };
  }
}
