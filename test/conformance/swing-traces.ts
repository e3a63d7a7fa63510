import { readFileSync } from 'node:fs';
import { join } from 'node:path';

const ERRORS = { BadLocationException: 'BadLocationError', IllegalArgumentException: 'RangeError' };

/** The traces of one file, each with the outcomes that its steps must have in our terms. */
export function readTraces(directory: string, kind: string) {
  const lines = readFileSync(join(directory, 'swing', `${kind}.jsonl`), 'utf8').split('\n');
  return lines.filter(Boolean).map((line) => {
    const { name, steps } = JSON.parse(line);
    const expected = steps.map(({ op, result, throws, state }) => {
      if (op === 'undo' || op === 'redo') return { op, result: !throws, state };
      return throws ? { op, throws: ERRORS[throws], state } : { op, result, state };
    });
    return { name, steps, expected };
  });
}
