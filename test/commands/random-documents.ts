import fc from 'fast-check';
import { table } from './editing.js';

const inline = fc.constantFrom(
  '',
  'a',
  'one two',
  '<b>b</b>c',
  '<a href="x">link</a>',
  'x<br>y',
  '<img src="p">',
  '<a id="k"></a>z',
);

/** `untidy` adds what real pages have and no editor would make. */
export function documents(untidy: boolean): fc.Arbitrary<string> {
  const some = (part: fc.Arbitrary<string>, maxLength = 3): fc.Arbitrary<string> =>
    fc.array(part, { minLength: 1, maxLength }).map((parts) => parts.join(''));
  const inside = (name: string, part: fc.Arbitrary<string>): fc.Arbitrary<string> =>
    part.map((html) => `<${name}>${html}</${name}>`);
  const extra = (...parts: fc.Arbitrary<string>[]): fc.Arbitrary<string>[] => (untidy ? parts : []);
  const comment = fc.constant('<!--c-->');
  const blocks = (depth: number): fc.Arbitrary<string> => {
    const paragraph = fc.oneof(
      ...['p', 'p', 'h2', 'pre'].map((name) =>
        inside(
          name,
          inline.map((text) => text || 'q'),
        ),
      ),
      fc.constantFrom('<p></p>', '<hr>'),
    );
    if (!depth) return paragraph;
    const flow = fc.oneof(inline, inline, some(blocks(depth - 1), 2));
    const sublist = inside('ul', some(inside('li', inline)));
    const item = fc.oneof(
      inside('li', flow),
      inside(
        'li',
        sublist.map((html) => `i${html}`),
      ),
      ...extra(sublist, comment),
    );
    const shapes = ['@|@/@|@', '2>@|@/@|@|@', '2v@|@/@/@|@', '@|2>2v@/@/@|@|@', '@'].map(table);
    const odd = [
      '<table><caption>@</caption><colgroup><col span="2"></colgroup><thead><tr><th>@</th></tr></thead><tr></tr><tr><!--c--><td rowspan="9">@</td><td>@</td></tr><tr><td>@</td><td>@</td></tr></table>',
      '<table></table>',
    ];
    const tables = fc
      .tuple(fc.constantFrom(...shapes, ...(untidy ? odd : [])), fc.array(flow, { minLength: 1, maxLength: 3 }))
      .map(([shape, cells]) => shape.replace(/@/g, (_, at: number) => cells[at % cells.length]));
    const wrappers = extra(
      inside('div', flow),
      comment,
      fc.constant('<dl><dt>t</dt><dd>d</dd></dl>'),
      inside('section', flow),
    );
    return fc.oneof(
      paragraph,
      inside('ol', some(item)),
      inside('ul', some(item)),
      tables,
      inside('blockquote', some(blocks(depth - 1))),
      ...wrappers,
    );
  };
  return some(blocks(2), 4);
}
