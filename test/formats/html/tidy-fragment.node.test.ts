import { deepStrictEqual, ok } from 'node:assert';
import { it } from 'node:test';
import fc from 'fast-check';
import { htmlParser } from '../../../core/formats/html/parse5-parser.js';
import type { HtmlParserHandler } from '../../../core/formats/html/parser.js';
import { reportIfTidy } from '../../../core/formats/html/tidy-fragment.js';

function recorder(log: unknown[]): HtmlParserHandler {
  const note = (...values: unknown[]): void => void log.push(values);
  return { doctype: note, startTag: note, endTag: note, text: note, comment: note, error: note };
}

it('reports a tidy fragment exactly as parse5 does, and nothing of any other', () => {
  const names = fc.constantFrom(...'p div h1 h2 ul li a a b b span blockquote table tbody tr td pre B'.split(' '));
  const attributes = fc.constantFrom(
    '',
    '',
    '',
    '',
    ' a="&amp;<>"',
    ' b="1" c=""',
    ' a="1" a="2"',
    ' A="1"',
    ' a=1',
    '/',
  );
  const leaves = fc.constantFrom(
    'a',
    ' ',
    '\n',
    '&lt;&nbsp;',
    '<br>',
    '<hr>',
    '<img src="a">',
    '>',
    '&copy;',
    '<',
    '\r',
    '</p>',
  );
  const { list } = fc.letrec<{ list: string; node: string }>((tie) => ({
    list: fc.array(tie('node'), { maxLength: 2 }).map((nodes) => nodes.join('')),
    node: fc.oneof(
      { maxDepth: 4 },
      leaves,
      fc.tuple(names, attributes, tie('list')).map(([name, given, inside]) => `<${name}${given}>${inside}</${name}>`),
      tie('list').map((inside) => `<table> <tbody><tr><td>${inside}</td></tr></tbody></table>`),
      tie('list').map((inside) => `<ul><li>${inside}</li></ul>`),
    ),
  }));
  let tidy = 0;
  const check = (source: string): void => {
    const [actual, expected]: unknown[][] = [[], []];
    if (reportIfTidy(source, recorder(actual))) {
      htmlParser.parse(source, recorder(expected), 'body');
      if (source) tidy++;
    }
    deepStrictEqual(actual, expected);
  };
  fc.assert(fc.property(list, check), { seed: 3, numRuns: 5000 });
  ok(tidy > 500, `${tidy} fragments were tidy`);
});
