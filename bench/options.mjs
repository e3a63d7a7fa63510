import { parseArgs } from 'node:util';
import { BROWSER_CASES, EDITORS } from './cases.mjs';
import { NODE_CASES } from './node-cases.mjs';

export const CASES = [...BROWSER_CASES, ...NODE_CASES];

/** A name stands for itself and for its family: `rich` is `rich-50`, `rich-5000` and `rich-50000`. */
function choose(what, list, known) {
  const matching = (given) => {
    const found = known.filter((name) => name === given || name.startsWith(`${given}-`));
    if (!found.length) throw new Error(`There is no ${what} "${given}". Choose from: ${known.join(', ')}.`);
    return known.includes(given) ? [given] : found;
  };
  return list === undefined ? known : list.toLowerCase().split(',').flatMap(matching);
}

export function readOptions() {
  const { values } = parseArgs({
    options: {
      only: { type: 'string' },
      editors: { type: 'string' },
      rounds: { type: 'string', default: '3' },
      limit: { type: 'string', default: '15' },
      scale: { type: 'string', default: '1' },
      list: { type: 'boolean' },
      profile: { type: 'boolean' },
    },
  });
  const positive = (name) => {
    const number = Number(values[name]);
    if (!(number > 0 && number < Infinity)) throw new Error(`--${name} needs a number above 0, not "${values[name]}".`);
    return number;
  };
  const names = choose(
    'case',
    values.only,
    CASES.map(({ name }) => name),
  );
  return {
    ...values,
    cases: CASES.filter(({ name }) => names.includes(name)),
    editors: [...new Set(choose('editor', values.editors, EDITORS))],
    rounds: Math.ceil(positive('rounds')),
    limit: positive('limit') * 1000,
    scale: positive('scale'),
  };
}
