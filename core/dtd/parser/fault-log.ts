import { ReadError } from '../../formats/read-error.js';
import { LineIndex } from './line-index.js';
import type { ReferenceFaults } from '../reference-expander.js';
import type { Syntax } from '../syntax.js';

export interface ValidationError {
  code: string;
  message: string;
  /** From 1. In markup that spans lines, the line on which the fault shows: for a misplaced tag, that of its `>`. */
  line: number;
  column: number;
  /** The range of the source to highlight, in UTF-16 units. */
  offset: number;
  length: number;
  /** For a fault in the structure, all that could have come instead: names, `#PCDATA`, and `/name` for an end tag. */
  allowed?: readonly string[];
}

export interface Focus {
  readonly start: number;
  readonly end: number;
  /** Where the fault shows. */
  readonly at: number;
}

// Nobody reads further, and a file that is not markup at all would fill memory with messages.
const MAX_ERRORS = 10_000;

/** Collects faults. The scanner tells it the range of the markup being read, so that checks need not know places. */
export class FaultLog implements ReferenceFaults {
  readonly errors: ValidationError[] = [];
  private start = 0;
  private end = 0;
  private at = 0;
  private holds = 0;
  private lines: LineIndex | undefined;
  private nextIllegal: RegExpExecArray | null;
  private readonly illegalCharacter: RegExp;

  constructor(
    private readonly source: string,
    syntax: Syntax,
    start = 0,
  ) {
    // One search ahead of the scanner finds these in every kind of markup, at no cost to its loops.
    this.illegalCharacter = new RegExp(syntax.illegalCharacter);
    this.illegalCharacter.lastIndex = start;
    this.nextIllegal = this.illegalCharacter.exec(source);
  }

  get isFull(): boolean {
    return this.errors.length > MAX_ERRORS;
  }

  get currentFocus(): Focus {
    return { start: this.start, end: this.end, at: this.at };
  }

  focus(start: number, end: number, at: number = start): void {
    if (this.holds > 0) return;
    this.start = start;
    this.end = end;
    this.at = at;
  }

  holdingFocus<Result>(body: () => Result): Result {
    this.holds++;
    const result = body();
    this.holds--;
    return result;
  }

  report(code: string, message: string, allowed?: readonly string[]): void {
    this.reportIllegalCharacters(this.at);
    this.add(code, message, this.currentFocus, allowed);
  }

  reportIllegalCharacters(upTo: number): void {
    while (this.nextIllegal && this.nextIllegal.index <= upTo && !this.isFull) {
      const { 0: character, index } = this.nextIllegal;
      const message = `Character number ${character.codePointAt(0)} is not in this DTD's character set.`;
      this.add('illegal-character', message, { start: index, end: index + character.length, at: index });
      this.nextIllegal = this.illegalCharacter.exec(this.source);
    }
  }

  /** Gives a refusal the place of the current range. */
  locate(error: ReadError): ReadError {
    return new ReadError(error.code, error.message, { ...this.lineOf(this.currentFocus), offset: this.start });
  }

  private lineOf({ start, at }: Focus): { line: number; column: number } {
    this.lines ??= new LineIndex(this.source);
    const first = this.lines.locate(start);
    const shown = this.lines.locate(at);
    return shown.line === first.line ? first : shown;
  }

  private add(code: string, message: string, focus: Focus, allowed?: readonly string[]): void {
    if (this.isFull) return;
    const { line, column } = this.lineOf(focus);
    const error: ValidationError = {
      code,
      message,
      line,
      column,
      offset: focus.start,
      length: focus.end - focus.start,
    };
    if (this.errors.length === MAX_ERRORS)
      Object.assign(error, { code: 'too-many-errors', message: `Only the first ${MAX_ERRORS} errors are reported.` });
    else if (allowed) error.allowed = allowed;
    this.errors.push(error);
  }
}
