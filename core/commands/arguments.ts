// Checks of what callers pass to actions. Null or undefined always means "none".
import { plainValue } from '../markup/declarations.js';

export type Check<Value = unknown> = (value: unknown) => Value;

export function checkThat(isRight: unknown, expected: string, value: unknown): void {
  if (!isRight) throw new RangeError(`Expected ${expected}, not ${JSON.stringify(value)}.`);
}

export function numberFrom(least: number, most: number, whole = false): Check<number> {
  return (value) => {
    const number = typeof value === 'string' && value.trim() ? Number(value) : value;
    const isRight = typeof number === 'number' && number >= least && number <= most && !(whole && number % 1);
    checkThat(isRight, `a ${whole ? 'whole ' : ''}number from ${least} to ${most}`, value);
    return number as number;
  };
}

export function oneOf(...words: string[]): Check<string> {
  return (value) => (checkThat(words.includes(value as string), words.join(' or '), value), value as string);
}

export const text: Check<string> = (value) => (
  checkThat(typeof value === 'string', 'a string', value),
  value as string
);
export const cssValue: Check<string> = (value) => (
  checkThat(plainValue(value), 'a plain CSS value', value),
  value as string
);

/** Word's limit too: 22 inches. */
export const MAX_POINTS = 1584;
export const points = numberFrom(0, MAX_POINTS);
export const signedPoints = numberFrom(-MAX_POINTS, MAX_POINTS);

export const optional = <Value>(check: Check<Value>, value: unknown): Value | undefined =>
  value == null || value === '' ? undefined : check(value);
