import { expect } from '@open-wc/testing';
import { sendMouse } from '@web/test-runner-commands';
import {
  contentOf,
  drag,
  editing,
  isWebKit,
  marked,
  pasteData,
  placeOf,
  press,
  record,
  seededRandom,
  type,
  until,
} from '../support/editing.js';
import { barePage, lettersIn } from '../support/looks.js';

const PNG =
  'data:image/png;base64,iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==';
const DARK =
  '<div style="color:#ccc;background:#1f1f1f;font-family:monospace;white-space:pre"><div><span style="color:#dcdcaa">let</span> a</div><div>b</div></div>';
const docs = (html) => `<b style="font-weight:normal" id="docs-internal-guid-1">${html}</b>`;
const arial = (text, more = '') => `<span style="font-size:11pt;font-family:Arial;${more}">${text}</span>`;
const excel = (cells) =>
  `<html xmlns:x="urn:schemas-microsoft-com:office:excel"><style>.xl65{color:white;background:#203864;font-family:Verdana}</style><table><tr>${cells}</tr></table></html>`;

const CLIPBOARDS = [
  DARK,
  docs(
    `<p>${arial('a ')}${arial('b', 'font-weight:700')}${arial('c', 'color:#f00;text-decoration:line-through')}</p><p>${arial('d')}${arial('e', 'vertical-align:super')}</p>`,
  ),
  docs(`<ol><li><p>${arial('a', 'color:#06c')}</p></li><ol><li><p>${arial('b')}</p></li></ol></ol>`),
  docs(
    `<ul><li role="checkbox" aria-checked="true"><img aria-roledescription="checkbox"><p>${arial('a')}</p></li></ul>`,
  ),
  excel('<td class=xl65>a</td><td>b</td>'),
  excel('<td class=xl65>a</td>'),
  '<p style="font:italic 18px Georgia;color:#333">a <code>b</code> <a href="/c">c</a> <mark>d</mark><sub>e</sub></p>',
  '<h2 style="color:white;background:navy">a <a href="/b">b</a></h2><blockquote><p>שלום</p><p>c</p></blockquote>',
  '<span style="background:black;color:yellow"><u>a</u> <del class="x">b</del> <small>c</small></span>',
  '<ul style="list-style:none;padding:0"><li>שלום</li><li><p>b</p></li></ul><pre style="font-size:9pt">c\nd</pre>',
];
const STARTS = [
  '',
  '<p>one two</p><p>three</p>',
  '<h1>one</h1><ol><li>two <b>three</b></li><li><font color="red">four</font></li></ol>',
  '<table><tr><td bgcolor="black"><font color="white">one</font></td><td>two</td></tr></table><p>three</p>',
];
const TOGGLES =
  'bold italic underline strike-through subscript superscript code clear-formatting heading-2 paragraph preformatted quote ' +
  'bulleted-list numbered-list checklist check-item increase-indent decrease-indent align-center right-to-left ' +
  'insert-break delete-previous delete-next unlink undo redo';
const CALLS = [
  ...TOGGLES.split(' ').map((name) => [name]),
  ...Object.entries({
    'font-size': [9, 30, null],
    'font-family': ['Georgia', 'Arial', null],
    foreground: ['rgb(200, 0, 0)', 'rgb(255, 255, 255)', null],
    background: ['rgb(255, 255, 0)', 'rgb(0, 0, 90)', null],
    'cell-background': ['#123'],
    link: ['/x'],
    'insert-text': ['ab cd', 'x\ny', 'שלום', '12'],
  }).flatMap(([name, values]) => values.map((value) => [name, value])),
];

/** What each selected letter must show after a call, whatever other formats it has. */
const EFFECTS = {
  'font-size': ({ size, script }, points) =>
    script.length ? size < points / 0.75 - 1 : Math.abs(size - points / 0.75) < 0.1,
  'font-family': ({ family }, name) => family.includes(name),
  foreground: ({ colour }, value) => colour === value,
  background: ({ shading }, value) => shading === value,
};

const pasteHtml = (pane, html) => pasteData(pane, { 'text/html': html });

/** The formats that a copy of the selection has. */
function copied(pane) {
  const formats = {};
  const clipboardData = { clearData() {}, setData: (name, data) => (formats[name] = data) };
  contentOf(pane).dispatchEvent(
    Object.assign(new Event('copy', { bubbles: true, cancelable: true }), { clipboardData }),
  );
  return formats;
}

const clickAt = (x, y) => sendMouse({ type: 'click', position: [Math.round(x), Math.round(y)] });

describe('saved HTML in a bare page', () => {
  const [FIRST, SEEDS, STEPS] = [1, 15, 14];
  it('gives each letter the look that it has in the pane, after random formatting and pastes', async function () {
    this.timeout(0);
    const show = await barePage();
    const [pane, reopened] = [await editing(''), await editing('')];
    const shownIn = (element) => (element.modelToView(0), lettersIn(contentOf(element)));
    const faults = [];
    for (let seed = FIRST; seed < FIRST + SEEDS; seed++) {
      const random = seededRandom(seed * 7919);
      const pick = (list) => list[random(list.length)];
      pane.setText(pick(STARTS));
      for (let step = 0; step < STEPS; step++) {
        const before = pane.value;
        const start = random(pane.document.length + 1);
        const end = Math.min(pane.document.length, start + pick([0, 0, 2, 6, 30]));
        pane.select(start, end);
        const [name, value] = random(4) ? pick(CALLS) : ['clipboard', random(3) ? pick(CLIPBOARDS) : null];
        if (name !== 'clipboard') pane.actions[name].run(value);
        else if (value) pasteHtml(pane, value);
        else {
          const formats = copied(pane);
          pane.select(...Array(2).fill(random(pane.document.length + 1)));
          pasteData(pane, formats);
        }
        const shown = shownIn(pane);
        reopened.setText(pane.value);
        const others = { saved: lettersIn(show(pane.value)), reopened: shownIn(reopened) };
        let fault;
        for (const [which, letters] of Object.entries(others)) {
          const at = shown.findIndex((look, i) => JSON.stringify(look) !== JSON.stringify(letters[i]));
          if (at >= 0 || letters.length !== shown.length) fault ??= [which, shown[at], letters[at]];
        }
        if (
          EFFECTS[name] &&
          value &&
          pane.document.getParagraphElement(start) === pane.document.getParagraphElement(end)
        ) {
          const count = (offset) => pane.document.getText(0, offset).replace(/[\s\ufffc]/g, '').length;
          const wrong = shown.slice(count(start), count(end)).find((look) => !EFFECTS[name](look, value));
          if (wrong) fault ??= ['no effect', wrong];
        }
        if (!fault) continue;
        faults.push(
          `seed ${seed}: ${name}(${value}) at ${start}-${end} of ${before} gave ${pane.value}: ${JSON.stringify(fault)}`,
        );
        break;
      }
    }
    expect(
      faults
        .sort((a, b) => a.length - b.length)
        .slice(0, 8)
        .join('\n\n'),
      `${faults.length} seeds`,
    ).to.equal('');
  });

  it('has scripts and lines that fit the size and colour of their text, in whichever order they were set', async () => {
    const show = await barePage();
    const calls = [
      ['font-size', 36],
      ['foreground', 'rgb(200, 0, 0)'],
      ['superscript'],
      ['strike-through'],
      ['underline'],
    ];
    for (const source of [
      'a',
      '<del class="x">a</del>',
      '<span style="text-decoration: underline line-through; font-size: 9pt">a</span>',
    ]) {
      for (let turn = 0; turn < calls.length; turn++) {
        const pane = await editing(`<p>[${source}]</p>`);
        for (const [name, value = true] of [...calls.slice(turn), ...calls.slice(0, turn)])
          pane.actions[name].run(value);
        const [{ size, colour, lines }] = lettersIn(show(pane.value));
        expect(size, pane.value).to.be.within(30, 43);
        expect(
          lines.map((line) => [line.size, line.colour]),
          pane.value,
        ).to.deep.equal(Array(2).fill([size, colour]));
      }
    }
  });

  it('has markers in the size and colour of their text, and leaves a sublist its own', async () => {
    const pane = await editing('<ol><li>[a]</li><li>b</li></ol>');
    pane.actions['font-size'].run(24);
    pane.actions.foreground.run('red');
    const body = (await barePage())(pane.value);
    for (const root of [body, contentOf(pane)]) {
      const { color, fontSize } = getComputedStyle(root.querySelector('li'), '::marker');
      expect([color, fontSize]).to.deep.equal(['rgb(255, 0, 0)', '32px']);
    }
    pane.select(2, 2);
    await press('Tab');
    expect(lettersIn(contentOf(pane))[1]).to.include({ colour: 'rgb(0, 0, 0)', size: 16 });
  });

  it('has the columns of a pasted sheet, and of a new table', async () => {
    const pane = await editing('');
    pasteHtml(
      pane,
      '<google-sheets-html-origin><table style="table-layout:fixed;width:0px"><colgroup><col width="240"></colgroup><tr><td>a b c</td><td>1</td></tr></table>',
    );
    const show = await barePage();
    expect(show(pane.value).querySelector('td').offsetWidth).to.be.within(235, 245);
    pane.setText('');
    pane.actions['insert-table'].run({ rows: 4, columns: 3 });
    expect(pane.value.length).to.be.below(1000);
    const cell = show(pane.value).querySelector('td');
    cell.style.height = '100px';
    const gap = cell.firstChild.getBoundingClientRect().top - cell.getBoundingClientRect().top;
    expect(gap).to.be.below(15);
    expect(parseFloat(getComputedStyle(cell).borderTopWidth)).to.be.above(0);
  });

  it('has a picture as wide as it is shown', async () => {
    const pane = await editing(`<p>[<img src="${PNG}" width="100" height="50">]</p>`);
    const show = await barePage();
    const sizes = () =>
      [contentOf(pane), show(pane.value)]
        .map((root) => root.querySelector('img'))
        .map(({ width, height }) => [width, height]);
    const handle = pane.shadowRoot.querySelector('[part=resize-handle]');
    await until(() => handle.offsetWidth);
    await drag(placeOf(handle), [innerWidth - 5, placeOf(handle)[1]]);
    for (const change of [() => {}, () => pane.actions['update-image'].run({ width: 900, height: 450 })]) {
      change();
      pane.modelToView(0);
      const [shown, saved] = sizes();
      expect(shown[0]).to.be.above(500);
      saved.forEach((side, i) => expect(side).to.be.closeTo(shown[i], 2));
    }
  });
});

describe('a copy', () => {
  it('has addresses that lead to the same place elsewhere, and stays relative at home', async () => {
    const pane = await editing('<p>[<a href="b.html">a</a><img src="c.png" srcset="d.png 2x">]</p>');
    pane.document.base = '/m/a.html';
    const formats = copied(pane);
    const absolute = `<p><a href="@b.html">a</a><img src="@c.png" srcset="@d.png 2x"></p>`.replaceAll(
      '@',
      `${location.origin}/m/`,
    );
    const other = await editing('');
    pasteData(other, formats);
    expect([formats['text/html'], other.value]).to.deep.equal([absolute, absolute]);
    pasteData(pane, formats);
    expect(pane.value).to.equal('<p><a href="b.html">a</a><img src="c.png" srcset="d.png 2x"></p>');
  });

  it('has the numbers that are shown', async () => {
    const formats = copied(await editing('<ol type="I"><li>a</li><li>[b<ul><li>c</li></ul></li><li>d]</li></ol>'));
    expect(formats['text/plain']).to.equal('II. b\n    • c\nIII. d');
    expect(formats['text/html']).to.include('start="2"');
  });
});

describe('a pasted picture that comes as data', () => {
  it('goes through the upload hook, in the undo step of the paste', async () => {
    const pane = await editing('<p>a[]</p>');
    const files = [];
    pane.uploadImage = async (file) => (files.push([file.type, file.size]), '/up.png');
    const inputs = record(pane, 'input');
    pasteHtml(pane, `b<img src="${PNG}"><img src="${PNG}">`);
    const uploaded = () => pane.value === '<p>ab<img src="/up.png"><img src="/up.png"></p>';
    await until(uploaded);
    expect([files, inputs.length]).to.deep.equal([[['image/png', 70]], 2]);
    pane.undo();
    expect(pane.value).to.equal('<p>a</p>');
    pane.redo();
    await until(uploaded);
  });

  it('stays if the upload fails, which is reported', async () => {
    const pane = await editing('');
    pane.uploadImage = () => Promise.reject(new Error('Full'));
    const reports = record(pane, 'diagnostics');
    pasteHtml(pane, `b<img src="${PNG}">`);
    await until(() => reports.length);
    expect(pane.value).to.include(PNG);
  });
});

describe('a box that ends the document', () => {
  it('is left by Down', async () => {
    const pane = await editing('');
    pasteHtml(pane, DARK);
    await press('ArrowDown');
    await type('x');
    expect(pane.value).to.match(/<\/div><p>x<\/p>$/);
  });

  if (isWebKit) return;
  it('is left by a click below it', async () => {
    const pane = await editing('<blockquote><p>a</p></blockquote>');
    const { left, bottom } = contentOf(pane).getBoundingClientRect();
    await clickAt(left + 100, bottom - 4);
    expect(marked(pane)).to.equal('<blockquote><p>a</p></blockquote><p>[]</p>');
  });
});

describe('the box of a checklist item', () => {
  if (isWebKit) return;
  it('is ticked by a click, which leaves the caret where it is', async () => {
    const pane = await editing('<p>[a</p><p>b]</p>');
    pane.actions.checklist.run();
    pane.select(3, 3);
    const { left, top, height } = pane.modelToView(0);
    await clickAt(left - 13, top + height / 2);
    const saved = lettersIn((await barePage())(pane.value));
    expect([saved.map(({ ticked }) => ticked), pane.selectionStart]).to.deep.equal([['true', 'false'], 3]);
  });
});
