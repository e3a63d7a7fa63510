import { ANYTHING, type Position } from './element-types.js';
import { PCDATA } from '../content-model/model-token.js';
import { listChoices } from '../syntax.js';

// A body allows some sixty elements. The message stays readable, and the error's `allowed` has them all.
const MAX_NAMES_SHOWN = 12;

export interface Expectation {
  readonly allowed: readonly string[];
  readonly sentence: string;
}

export function describeContent(name: string): string {
  return name === PCDATA ? 'text' : `<${name}>`;
}

/** What may come at `position`. `hasEndTag` is false outside all elements. */
export function expectationAt({ type, scope, place }: Position, hasEndTag: boolean): Expectation {
  const names = [...new Set([...place.allowed(), ...scope.included])].filter((name) => !scope.excluded.has(name));
  const ending = place.canEnd && hasEndTag ? [`/${type.name}`] : [];
  const choices = names.slice(0, MAX_NAMES_SHOWN + 1).map(describeContent);
  if (names.length > MAX_NAMES_SHOWN + 1) choices[MAX_NAMES_SHOWN] = `${names.length - MAX_NAMES_SHOWN} other elements`;
  if (place === ANYTHING) choices.push('any element that is not excluded');
  return {
    allowed: [...names, ...ending],
    sentence: `Expected ${listChoices([...choices, ...ending.map(describeContent)])}.`,
  };
}
