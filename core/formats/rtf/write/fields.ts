// Fields that lie between two marks, such as a table of contents. An edit may have removed either mark.
import { restore } from '../kept.js';
import type { ResourceWriter } from './resources.js';

/** Each takes two levels of groups, and the saved file must stay readable. */
const MAX_OPEN_FIELDS = 32;

/** A field is opened only once its end has come, so the braces balance whatever the marks are. */
export class FieldWriter {
  readonly #open: { type: unknown; code: unknown; part: number }[] = [];

  constructor(
    private readonly parts: string[],
    private readonly resources: ResourceWriter,
  ) {}

  start(type: unknown, code: unknown): void {
    if (this.#open.length === MAX_OPEN_FIELDS) this.#flatten(0, 1);
    this.#open.push({ type, code, part: this.parts.push('') - 1 });
  }

  /** The closing braces bring back the format that held at the start, so `format` says what holds now. */
  end(type: unknown, format: string): void {
    const { parts, resources } = this;
    const index = this.#open.findLastIndex((field) => field.type === type);
    if (index < 0) return this.#report();
    this.#flatten(index + 1, Infinity);
    const { code, part } = this.#open.pop()!;
    parts[part] = `{${restore(code, resources, resources.report)}{\\fldrslt `;
    parts.push(`}}${format}`);
  }

  finish(): void {
    this.#flatten(0, Infinity);
  }

  #flatten(from: number, count: number): void {
    if (this.#open.splice(from, count).length) this.#report();
  }

  #report(): void {
    this.resources.report('field-flattened', 'A field that has lost its start or its end is now ordinary text.');
  }
}
