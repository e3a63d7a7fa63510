/** Something that reading or writing dropped, guessed or approximated. */
export interface Diagnostic {
  code: string;
  message: string;
  line?: number;
  column?: number;
}

/** Where in the input a fault lies, as far as it is known. */
export interface Place {
  line?: number;
  column?: number;
  offset?: number;
  /** In JSON, the path to the value. */
  path?: string;
}

/** Input that cannot be read. The document is as it was before the call. */
export class ReadError extends Error implements Place {
  override readonly name = 'ReadError';
  declare readonly line?: number;
  declare readonly column?: number;
  declare readonly offset?: number;
  declare readonly path?: string;

  constructor(
    readonly code: string,
    message: string,
    place: Place = {},
  ) {
    super(message);
    Object.assign(this, place);
  }
}
