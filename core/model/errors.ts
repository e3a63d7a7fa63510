/** An offset, range or line that lies outside the document. */
export class BadLocationError extends RangeError {
  override readonly name = 'BadLocationError';

  constructor(
    message: string,
    readonly offset: number,
  ) {
    super(message);
  }
}

/** Throws unless `offset` and `length` are whole numbers that name a range within `0..limit`. */
export function checkRange(offset: number, length: number, limit: number): void {
  if (Number.isInteger(offset) && Number.isInteger(length) && offset >= 0 && length >= 0 && offset + length <= limit) {
    return;
  }
  const what = length === 0 ? `Offset ${offset}` : `The range of length ${length} at ${offset}`;
  throw new BadLocationError(`${what} is not within the text (0 to ${limit}).`, offset);
}
