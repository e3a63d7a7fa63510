import { deepStrictEqual, ok } from 'node:assert';
import { it } from 'node:test';
import fc from 'fast-check';
import { Lines } from '../../../core/formats/markdown/lines.js';
import { finish } from '../../../core/formats/slicing.js';

const LINES = [
  ...['', '', '', '', ' \t', 'text *a', 'b* [x] [y] [^n]', '# head', '===', '---', 'key: value', '    code', '\tmore'],
  ...['- item', '  - inner', '1. one', '  text', '> quote', '> [x]: /in-quote', '```', '  ```', '<div>', '</div>'],
  ...['<!--', '-->', 'a | b', '--|--', '[x]: /first', '[y]:', '/url', '"title', 'end"', '[^n]: note', '> [!TIP]'],
];

function parse(source: string, stretch: number) {
  const lines = finish(new Lines(source, 0, stretch).find());
  const definitions = finish(lines.definitions());
  const stretches = [...lines.tokens(definitions)].filter((tokens) => tokens.length);
  return { count: stretches.length, result: { definitions, tokens: stretches.flat() } };
}

it('gives the same tokens and definitions in stretches of any length as for the whole file', () => {
  let cut = 0;
  fc.assert(
    fc.property(
      fc.array(fc.constantFrom(...LINES), { maxLength: 40, size: 'max' }),
      fc.constantFrom('\n', '\r\n'),
      fc.integer({ min: 1, max: 60 }),
      (lines, ending, stretch) => {
        const [parts, whole] = [stretch, Infinity].map((size) => parse(lines.join(ending), size));
        deepStrictEqual(parts.result, whole.result);
        if (parts.count > 1) cut++;
      },
    ),
    { seed: 1, numRuns: Number(process.env.RUNS ?? 300) },
  );
  ok(cut > 50);
});
