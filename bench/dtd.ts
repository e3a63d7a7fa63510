// node --conditions=editorkit-source --import tsx bench/dtd.ts
// Each input is timed at two sizes: if time is linear, the two rates are alike.
import { Dtd, DtdParser, validate } from '../entries/dtd.js';

const TARGET_MB_PER_SECOND = 5;
const SIZES_IN_MB = [1, 4];
const RUNS = 3;

const article = (index: number): string => `<h2 id="s${index}">Section ${index}</h2>
<p class="lead">Tides follow the <em>moon</em> more than the sun, as <a href="/notes?n=${index}&amp;v=2">the notes</a>
explain &mdash; and a harbour&#8217;s shape does the rest.
<ul><li>Spring tides<li>Neap tides<br>twice a month</ul>
<table border=1 summary="Heights"><tr><th align=left>Port<th>Range<tr><td>Brest<td nowrap>7 m</table>
<!-- checked -->
`;
const tags = (): string => '<p><b>a</b><i>b</i><br>';
const faults = (): string => '<p wobble=1><b>bold<p>next &nothing; <li>item</i><img src=a.gif>\n';

const members = Array.from({ length: 20 }, (_, index) => `m${index}`);
const andGroup = new Dtd({ root: 'list' })
  .defineElement('list', '(record+)', { omitStart: true, omitEnd: true })
  .defineElement('record', `(${members.join(' & ')})`, { omitEnd: true })
  .defineElement(members, '(#PCDATA)', { omitEnd: true });
let seed = 1;
const random = (): number => (seed = (seed * 48271) % 2147483647);
function shuffledRecord(): string {
  const order = members.map((name) => ({ name, rank: random() })).sort((a, b) => a.rank - b.rank);
  return `<record>${order.map(({ name }) => `<${name}>a field's value\n`).join('')}`;
}

function build(start: string, part: (index: number) => string, megabytes: number): string {
  const parts = [start];
  for (let size = 0; size < megabytes * 1e6; size += parts[parts.length - 1].length) parts.push(part(parts.length));
  return parts.join('');
}

const ignore = (): void => {};
const handler = { doctype: ignore, startTag: ignore, endTag: ignore, text: ignore, comment: ignore, error: ignore };
const check = (source: string): unknown => validate(source, 'html401-transitional');
const title = '<title>Tides</title>';

const workloads: [string, string, (index: number) => string, (source: string) => unknown][] = [
  ['validate: articles', title, article, check],
  ['validate: dense tags', title, tags, check],
  ['validate: a fault every 13 characters', title, faults, check],
  ['validate: & group of 20, shuffled', '', shuffledRecord, (source) => validate(source, andGroup)],
  ['DtdParser: articles', title, article, (source) => new DtdParser('html401-transitional').parse(source, handler)],
];

for (const [name, start, part, run] of workloads) {
  const rates = SIZES_IN_MB.map((megabytes) => {
    const source = build(start, part, megabytes);
    const times = Array.from({ length: RUNS }, () => {
      const before = performance.now();
      run(source);
      return performance.now() - before;
    });
    return source.length / 1000 / Math.min(...times);
  });
  const figures = rates.map((rate, index) => `${rate.toFixed(1).padStart(6)} MB/s at ${SIZES_IN_MB[index]} MB`);
  const isSlow = Math.min(...rates) < TARGET_MB_PER_SECOND;
  console.log(name.padEnd(40), figures.join(' '), isSlow ? ` below the target of ${TARGET_MB_PER_SECOND}` : '');
}
