import { expect } from '@open-wc/testing';
import { addNote } from '../../model/parts.js';
import { contentOf, seededRandom } from '../../support/editing.js';
import { ends, lines, paged, paragraphs, placedWords, range, sheetsOf, SMALL, textIn } from '../../support/pages.js';

const offsetOf = (pane, word) => pane.document.getText().indexOf(word);
const run = (pane, action, argument?) => expect(pane.actions[action].run(argument), action).to.equal(true);
const format = (pane, word, attributes) => pane.document.setParagraphAttributes(offsetOf(pane, word), 0, attributes);
const endsOf = async (pane) => (await pane.layoutComplete, ends(pane));
const row = (...cells) => `<tr>${cells.map((cell) => `<td>${cell}</td>`).join('')}</tr>`;

describe('where pages end', () => {
  const cases = {
    'between paragraphs': [paragraphs(25), 'p1-p10 p11-p20 p21-p25'],
    'between lines': [`${paragraphs(5)}<p>${lines(22)}</p>`, 'p1-w5 w6-w15 w16-w22'],
    'not after a first line': [`${paragraphs(9)}<p>${lines(4)}</p>`, 'p1-p9 w1-w4'],
    'not before a last line': [`${paragraphs(6)}<p>${lines(5)}</p>`, 'p1-w3 w4-w5'],
    'not after a heading': [`${paragraphs(8)}<h1>a</h1><h2>b</h2><p>c</p>`, 'p1-p8 a-c'],
    'where CSS asks': [`<p>a</p><p style="break-before: page; break-after: page">b</p><p>c</p>`, 'a-a b-b c-c'],
    'not where CSS forbids': [
      `${paragraphs(7)}<div style="break-inside: avoid">${paragraphs(4, 'q')}</div>`,
      'p1-p7 q1-q4',
    ],
    'in text that has no element': [`${paragraphs(5)}${lines(12)}`, 'p1-w5 w6-w12'],
    'in a list': [`<ul><li>${lines(7)}</li><li>${lines(4, 'v')}</li></ul>`, 'w1-v2 v3-v4'],
    'in lines that do not wrap': [
      `<pre style="margin: 0; white-space: pre; font: inherit">${range(14, (i) => `a${i}`).join('\n')}</pre>`,
      'a1-a10 a11-a14',
    ],
    'before an empty line': [`<p>${range(10, (i) => `a${i}`).join('<br>')}<br><br>b<br>c</p>`, 'a1-a10 b-c'],
    'between rows': [`<table>${range(14, (i) => row(`a${i}`, `b${i}`)).join('')}</table>`, 'a1-b10 a11-b14'],
    'in a row taller than a page': [
      `<table>${row(paragraphs(25), paragraphs(12, 'q'))}</table>`,
      'p1-q9 p10-q12 p19-p25',
    ],
    'in a cell that spans rows': [
      `<table><tr><td rowspan=14>${paragraphs(12)}<td>a1${range(13, (i) => row(`a${i + 1}`)).join('')}</table>`,
      'p1-a10 p11-a14',
    ],
    'between the rows of a grid': [
      `<div style="display: grid; grid: auto / 1fr 1fr">${paragraphs(26)}</div>`,
      'p1-p20 p21-p26',
    ],
  };
  for (const [name, [html, expected]] of Object.entries(cases)) {
    it(name, async () => {
      const pane = await paged(html);
      expect(ends(pane).join(' ')).to.equal(expected);
      for (const [page, words] of placedWords(pane).entries())
        for (const { word } of [words[0], words.at(-1)])
          expect(pane.pageOfOffset(pane.document.getText().search(new RegExp(`${word}(?!\\d)`))), word).to.equal(
            page + 1,
          );
    });
  }

  it('follows the keep rules of the model', async () => {
    const pane = await paged(`${paragraphs(7)}<p>${lines(4)}</p>`);
    format(pane, 'w1', { widowControl: false });
    expect(await endsOf(pane)).to.deep.equal(['p1-w3', 'w4-w4']);
    format(pane, 'w1', { keepTogether: true });
    expect(await endsOf(pane)).to.deep.equal(['p1-p7', 'w1-w4']);
    format(pane, 'p7', { keepWithNext: true });
    expect(await endsOf(pane)).to.deep.equal(['p1-p6', 'p7-w4']);
  });

  it('leaves the text nodes of a broken paragraph whole', async () => {
    const pane = await paged(`<p>${lines(25)}</p>`);
    expect([pane.pageCount, contentOf(pane).firstChild.childNodes.length]).to.deep.equal([3, 1]);
  });

  it('repeats header rows', async () => {
    const pane = await paged(`<table><thead>${row('head')}</thead>${range(20, (i) => row(`a${i}`)).join('')}</table>`);
    expect(ends(pane)).to.deep.equal(['head-a9', 'a10-a18', 'a19-a20']);
    expect(sheetsOf(pane).map(textIn)).to.deep.equal(['', 'head', 'head']);
  });

  it('gets past whatever is taller than a page', async () => {
    const picture = `<img height=900 width=50 src="data:image/svg+xml,%3Csvg xmlns='http://www.w3.org/2000/svg'/%3E">`;
    const pane = await paged(`<p>a</p><p>${picture}</p><table><tr style="height: 900px"><td>b</table><p>c</p>`);
    expect(ends(pane).filter(Boolean)).to.deep.equal(['a-a', 'b-b', 'c-c']);
    expect(pane.pageCount).to.be.within(5, 7);
  });
});

describe('sections and columns', () => {
  it('fills columns in turn, also within a paragraph, and evens them out before a continuous break', async () => {
    const pane = await paged(`<p>${lines(26)}</p><p>end</p>`, '', SMALL.replace('400px', '600px'));
    run(pane, 'page-setup', { columns: { count: 2, gap: 15 } });
    const columns = async () => {
      await pane.layoutComplete;
      return placedWords(pane).map((words) =>
        words.filter(({ top }) => top < 60).map(({ word, x }) => `${word} ${Math.round(x)}`),
      );
    };
    expect(await columns()).to.deep.equal([['w1 50', 'w11 310'], ['w21 50']]);
    pane.select(offsetOf(pane, '\nend'), offsetOf(pane, 'end'));
    run(pane, 'insert-section-break', 'continuous');
    run(pane, 'page-setup', { columns: 1 });
    expect((await columns())[1]).to.deep.equal(['w21 50', 'w24 310']);
    expect(placedWords(pane)[1].at(-1).top).to.be.within(108, 114);
  });

  it('gives each section its paper, and a blank page where it must begin on an odd one', async () => {
    const pane = await paged('<p>ab</p>');
    pane.select(1, 1);
    run(pane, 'insert-section-break', 'odd-page');
    run(pane, 'page-setup', { orientation: 'portrait' });
    await pane.layoutComplete;
    expect(sheetsOf(pane).map(({ offsetWidth }) => offsetWidth)).to.deep.equal([400, 300, 300]);
    expect(placedWords(pane).map((words) => words.map(({ word, x }) => `${word} ${Math.round(x)}`))).to.deep.equal([
      ['a 50'],
      [],
      ['b 50'],
    ]);
    expect(() => pane.actions['page-setup'].run({ margins: { left: 500 } })).to.throw(/leave room/);
  });
});

describe('notes and floats', () => {
  const notesOf = (pane) => {
    const sheets = sheetsOf(pane).map((sheet) => sheet.getBoundingClientRect());
    const parts = [...pane.shadowRoot.querySelectorAll('[data-kind=note]')].map((part) => part.getBoundingClientRect());
    return sheets.map((sheet) =>
      parts
        .filter(({ top }) => top > sheet.top && top < sheet.bottom)
        .map(({ top, bottom }) => [top - sheet.top, bottom - sheet.top]),
    );
  };

  it('puts a footnote at the foot of its page, runs a long one on, and ends with the endnotes', async () => {
    const pane = await paged(paragraphs(14));
    addNote(pane.document, offsetOf(pane, 'p1'), 'last', 'endnote');
    addNote(pane.document, offsetOf(pane, 'p6'), range(12, (i) => `n${i}`).join('\n'));
    await pane.layoutComplete;
    const [notes, words] = [notesOf(pane), placedWords(pane)];
    expect(words[0].at(-1).word).to.equal('p6');
    expect([notes[0].length, Math.round(notes[0][0][1]), Math.round(notes[1][0][1])]).to.deep.equal([1, 250, 250]);
    for (const [page, parts] of notes.entries())
      for (const [top] of parts) expect(top).to.be.above(words[page].at(-1)?.bottom ?? 0);
    expect(notes.flat().length).to.be.at.least(3);
    pane.undo();
    pane.undo();
    expect([await endsOf(pane), notesOf(pane).flat()]).to.deep.equal([['p1-p10', 'p11-p14'], []]);
  });

  it('puts a float where the document says, with text beside, around or over it', async () => {
    const pane = await paged(`<p>a b c d e f</p><p>${'word '.repeat(30)}</p>`);
    const place = { horizontal: { relativeTo: 'page', offset: 37.5 }, vertical: { relativeTo: 'margin', offset: 30 } };
    const image = { src: "data:image/svg+xml,%3Csvg xmlns='http://www.w3.org/2000/svg'/%3E", width: 75, height: 30 };
    pane.document.insertString(pane.document.length, '\uFFFC', { image, floatLayout: { wrap: 'square', ...place } });
    const beside = async (wrap) => {
      pane.document.setCharacterAttributes(pane.document.length - 1, 1, { floatLayout: { wrap, ...place } });
      await pane.layoutComplete;
      const [box, sheet] = [contentOf(pane).querySelector('img'), sheetsOf(pane)[0]].map((each) =>
        each.getBoundingClientRect(),
      );
      expect([box.left - sheet.left, box.top - sheet.top].map(Math.round)).to.deep.equal([50, 90]);
      return Math.round(
        Math.min(
          ...placedWords(pane)[0]
            .filter(({ top }) => top > 88 && top < 125)
            .map(({ x }) => x),
        ),
      );
    };
    expect([await beside('square'), await beside('top-and-bottom'), await beside('behind')]).to.deep.equal([
      162,
      Infinity,
      50,
    ]);
  });
});

describe('after random edits', () => {
  const SEEDS = 3;
  for (const seed of range(SEEDS, Number)) {
    it(`pages are those of a fresh layout (seed ${seed})`, async () => {
      const below = seededRandom(seed * 7919);
      const table = `<table><thead>${row('h', 'i')}</thead>${range(6, (i) => row(lines(i, 'c').replaceAll('___', ''), 'd')).join('')}</table>`;
      const pane = await paged(
        `${paragraphs(7)}<p>${lines(14)}</p><h1>x</h1>${table}<ul><li>${lines(9, 'v')}</ul>${paragraphs(9, 'q')}`,
      );
      const edits = [
        ['insert-text', 'k'],
        ['insert-text', ` ${lines(2, 'n')} `],
        ['insert-break'],
        ['delete-previous'],
        ['insert-page-break'],
        ['insert-footnote', 'one two three four five six seven eight nine ten eleven'],
        ['insert-section-break', 'continuous'],
        ['page-setup', { columns: 2 }],
        ['undo'],
      ];
      const done = [];
      for (let step = 0; step < 12; step++) {
        const [from, [name, argument]] = [below(pane.document.length), edits[below(edits.length)]];
        pane.select(from, Math.min(pane.document.length, from + (below(4) ? 0 : below(80))));
        pane.actions[name].run(argument);
        done.push(`${name} at ${from}`);
        await (below(2) ? pane.layoutComplete : undefined);
      }
      await pane.layoutComplete;
      const state = () =>
        placedWords(pane).map((words) => words.map(({ word, x }) => `${word} ${Math.round(x / 10)}`).join());
      const edited = state();
      ends(pane);
      for (const layout of ['flow', 'pages']) await Object.assign(pane, { layout }).layoutComplete;
      expect(edited, done.join(', ')).to.deep.equal(state());
    });
  }
});
