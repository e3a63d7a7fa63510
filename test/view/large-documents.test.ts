import { expect, fixture } from '@open-wc/testing';
import {
  commit,
  compose,
  contentOf,
  click,
  holding,
  isChromium,
  press,
  seededRandom,
  settle,
  type,
  until,
  viewportOf,
} from '../support/editing.js';

const repeat = (count, make) => Array.from({ length: count }, (_, i) => make(i)).join('');
const words = (i) => `row ${i} ${'some words to wrap '.repeat(i % 9)}end`;

const DOCUMENTS = {
  'rich paragraphs': ['text-pane', () => repeat(30000, (i) => `<p id="p${i}">${words(i)}</p>`)],
  'paragraphs in one div': ['text-pane', () => `<div>${repeat(30000, (i) => `<p>${words(i)}</p>`)}</div>`],
  'one list': ['text-pane', () => `<ol>${repeat(30000, (i) => `<li>${words(i)}</li>`)}</ol>`],
  'a million lines': ['text-area', () => repeat(1000000, (i) => `row ${i} end\n`).trimEnd()],
};

async function open(tag, text, attributes = '') {
  const element = await fixture(
    `<${tag} ${attributes} style="width: 600px; height: 400px; font: 16px/20px sans-serif"></${tag}>`,
  );
  element.setText(text);
  element.caretPosition = 0;
  element.focus();
  await settle();
  return element;
}

function isInView(element, offset) {
  const [rect, box] = [element.modelToView(offset), viewportOf(element).getBoundingClientRect()];
  return rect.top >= box.top - 1 && rect.bottom <= box.bottom + 1;
}

/** The line or paragraph that is drawn at a height in the viewport, found without the element's help. */
function rowAt(element, y) {
  const { left, top } = viewportOf(element).getBoundingClientRect();
  const found = [0, 10, 20].map((dy) => element.shadowRoot.elementFromPoint(left + 70, top + y + dy));
  return found.find(
    (each) =>
      each && !each.localName.startsWith('ek-') && /^row/.test(each.textContent) && !each.querySelector('ek-chunk'),
  );
}

const numberOf = (row) => Number(/\d+/.exec(row.textContent)[0]);

for (const [name, [tag, make]] of Object.entries(DOCUMENTS)) {
  describe(`a huge document: ${name}`, () => {
    let text;
    before(() => (text = make()));

    it('keeps little in the DOM, and goes to both ends, by pages and by lines', async () => {
      const element = await open(tag, text);
      const { length } = element.document;
      await press('Control+End');
      await type('!');
      expect([element.document.getText(length - 3), isInView(element, length)]).to.deep.equal(['end!', true]);
      await press('PageUp', 'PageUp', 'PageUp');
      await settle();
      expect(length - element.caretPosition).to.be.within(300, 8000);
      await press('Control+Home');
      expect([element.caretPosition, isInView(element, 0)]).to.deep.equal([0, true]);
      for (let i = 0, last = 0; i < 70; i++, last = element.caretPosition) {
        await press(i % 10 ? 'Shift+ArrowDown' : 'Shift+PageDown');
        expect(element.caretPosition - last, `step ${i}`).to.be.within(1, i % 10 ? 200 : 2500);
      }
      expect(element.selectionStart).to.equal(0);
      await until(() => isInView(element, element.caretPosition));
      expect(contentOf(element).querySelectorAll('*').length).to.be.below(1500);
    });

    it('selects from a caret that is scrolled far away, and goes back to it', async () => {
      const element = await open(tag, text);
      const viewport = viewportOf(element);
      element.caretPosition = 3;
      viewport.scrollTop = viewport.scrollHeight / 2;
      await settle();
      await holding('Shift', () => click(rowAt(element, 190)));
      expect([element.selectionStart, element.selectionEnd > element.document.length / 3]).to.deep.equal([3, true]);
      await press('ArrowLeft');
      await until(() => viewport.scrollTop < 30);
      expect(element.caretPosition).to.equal(3);
    });

    it("is selected whole by the browser's menu", async () => {
      const element = await open(tag, text);
      await until(() => [...contentOf(element).querySelectorAll('ek-chunk')].at(-1).textContent);
      document.execCommand('selectAll');
      expect([element.selectionStart, element.selectionEnd]).to.deep.equal([0, element.document.length]);
    });

    it('keeps its place when its direction changes', async () => {
      const element = await open(tag, text);
      element.caretPosition = element.document.length >> 1;
      await settle();
      const before = numberOf(rowAt(element, 20));
      element.dir = 'ltr';
      await settle();
      expect(numberOf(rowAt(element, 20))).to.be.closeTo(before, 2);
    });

    it('shows the caret when it is drawn at another scale', async () => {
      const element = await open(tag, text);
      for (const [scale, share] of [
        [0.5, 0.6],
        [1.25, 0.3],
      ]) {
        element.style.scale = scale;
        element.caretPosition = Math.floor(element.document.length * share);
        await settle();
        expect(isInView(element, element.caretPosition)).to.equal(true);
      }
    });

    it('is never blank and never jumps while it is scrolled', async () => {
      const element = await open(tag, text);
      const viewport = viewportOf(element);
      const total = element.document.getText().split('\n').length;
      for (const share of [0.5, 0.25, 0.9]) {
        viewport.scrollTop = share * viewport.scrollHeight;
        await settle();
        expect(numberOf(rowAt(element, 20)) / total).to.be.closeTo(share, 0.02);
        for (const step of [-150, 150].flatMap((each) => Array(8).fill(each))) {
          const row = rowAt(element, 190);
          const { top } = row.getBoundingClientRect();
          viewport.scrollTop += step;
          await settle();
          expect(row.getBoundingClientRect().top).to.be.closeTo(top - step, 2);
          expect([5, 360].every((y) => rowAt(element, y))).to.equal(true);
        }
      }
      viewport.scrollTop = viewport.scrollHeight;
      await settle();
      expect(isInView(element, element.document.length)).to.equal(true);
    });

    it('keeps its height while the scroll bar is held, with both ends in reach, and stays put on release', async () => {
      const element = await open(tag, text);
      const viewport = viewportOf(element);
      const { scrollHeight } = viewport;
      viewport.dispatchEvent(new MouseEvent('mousedown', { bubbles: true }));
      for (const share of [0.1, 0.3, 1, 0.6]) {
        viewport.scrollTop = share * scrollHeight;
        await settle();
        expect([viewport.scrollHeight, [5, 360].every((y) => rowAt(element, y))]).to.deep.equal([scrollHeight, true]);
        if (share === 1) expect(isInView(element, element.document.length)).to.equal(true);
      }
      const row = rowAt(element, 190);
      const { top } = row.getBoundingClientRect();
      dispatchEvent(new MouseEvent('mouseup'));
      await settle();
      expect(row.getBoundingClientRect().top).to.be.closeTo(top, 2);
    });

    it('finds far places, edits at a caret that was scrolled away, and selects all', async () => {
      const element = await open(tag, text);
      const far = element.document.getText().indexOf('row 20000 ');
      expect(element.modelToView(far).top).to.be.above(50000);
      element.caretPosition = far;
      await settle();
      const { left, top, height } = element.modelToView(far + 2);
      expect([isInView(element, far), element.viewToModel(left, top + height / 2)]).to.deep.equal([true, far + 2]);
      viewportOf(element).scrollTop = 0;
      await settle();
      await press('ArrowLeft', 'x');
      if (isChromium) await compose('に').then(() => commit('日'));
      else await type('日');
      expect([element.document.getText(far - 4, 9), isInView(element, far)]).to.deep.equal(['endx日\nrow', true]);
      await press('Mod+a');
      expect(element.getSelectedText().length).to.equal(element.document.length);
      await type('y');
      expect(contentOf(element).textContent).to.equal('y');
      await press('Mod+z');
      expect(element.document.getText(far - 4, 9)).to.equal('endx日\nrow');
    });
  });
}

describe('large documents', () => {
  it('get chunks, and small ones do not', async () => {
    const pane = await open(
      'text-pane',
      repeat(200, (i) => `<p>${words(i)}</p>`),
    );
    expect(contentOf(pane).querySelector('ek-chunk')).to.equal(null);
    pane.document.insertString(0, 'more\n'.repeat(2000));
    await pane.updateComplete;
    expect(contentOf(pane).querySelector('ek-chunk')).not.to.equal(null);
  });

  it('reach the DOM in full up to a megabyte, and leave Ctrl+F to the browser', async () => {
    const pane = await open(
      'text-pane',
      repeat(3000, (i) => `<p>${words(i)}</p>`),
    );
    await until(() => contentOf(pane).textContent === pane.document.getText().replaceAll('\n', ''));
    const event = new KeyboardEvent('keydown', {
      key: 'f',
      ctrlKey: true,
      bubbles: true,
      cancelable: true,
      composed: true,
    });
    expect(contentOf(pane).dispatchEvent(event)).to.equal(true);
  });

  it('open our find beyond that, copy everything and print everything', async () => {
    const text = repeat(50000, (i) => `row ${i} end\n`);
    const area = await open('text-area', text);
    await press('Mod+a');
    const copied = {};
    const clipboardData = { clearData() {}, setData: (format, data) => (copied[format] = data) };
    contentOf(area).dispatchEvent(
      Object.assign(new Event('copy', { bubbles: true, cancelable: true }), { clipboardData }),
    );
    expect(copied['text/plain'] === text).to.equal(true);
    await press('Mod+f');
    await type('row 43210');
    await until(() => area.getSelectedText() === 'row 43210');
    expect(isInView(area, area.selectionStart)).to.equal(true);
    dispatchEvent(new Event('beforeprint'));
    expect(contentOf(area).textContent === text.replaceAll('\n', '')).to.equal(true);
    dispatchEvent(new Event('afterprint'));
    expect(contentOf(area).textContent.length).to.be.below(10000);
  });

  it('scroll to a far reference, in a pane that scrolls and in one that the page scrolls', async () => {
    const pane = await open('text-pane', DOCUMENTS['rich paragraphs'][1]());
    for (const [id, height] of [
      ['p25000', '400px'],
      ['p12345', 'auto'],
    ]) {
      pane.style.height = height;
      pane.scrollToReference(id);
      await settle();
      const top = height === 'auto' ? 0 : viewportOf(pane).getBoundingClientRect().top;
      expect(contentOf(pane).querySelector(`#${id}`).getBoundingClientRect().top).to.be.closeTo(top, 2);
    }
    scrollTo(0, 0);
  });

  it('number far list items rightly, also after an edit above them', async () => {
    const pane = await open('text-pane', DOCUMENTS['one list'][1]().replace('<ol>', '<ol start="5">'));
    pane.caretPosition = pane.document.getText().indexOf('row 20000 ');
    const first = () => rowAt(pane, 200).parentElement.firstElementChild;
    expect(first().value).to.equal(numberOf(first()) + 5);
    pane.document.remove(0, pane.document.getText().indexOf('row 3 '));
    await settle();
    expect(first().value).to.equal(numberOf(first()) + 2);
  });

  it('hold the view still when text above it changes', async () => {
    const area = await open(
      'text-area',
      repeat(20000, (i) => `row ${i} end\n`),
    );
    area.caretPosition = area.getLineStartOffset(10000);
    await settle();
    const shown = rowAt(area, 100).textContent;
    area.insert('row 0 new\n'.repeat(30000), 0);
    await settle();
    expect(rowAt(area, 100).textContent).to.equal(shown);
  });

  it("line up a long table's columns, and edit in it", async () => {
    const pane = await open(
      'text-pane',
      `<table>${repeat(3000, (i) => `<tr><td>row ${i} ${'w'.repeat(i % 32)}</td><td>b</td></tr>`)}</table>`,
    );
    pane.caretPosition = pane.document.getText().indexOf('row 2000 ');
    await press('Tab', 'x');
    await settle();
    const cells = [...contentOf(pane).querySelectorAll('ek-chunk[near] > tr > td + td')];
    expect(new Set(cells.map((cell) => cell.getBoundingClientRect().left)).size).to.equal(1);
    expect([
      cells.length > 32,
      cells.filter((cell) => cell.textContent === 'x').length,
      isInView(pane, pane.caretPosition),
    ]).to.deep.equal([true, 1, true]);
  });

  for (const [tag, separator] of [
    ['pre', '\n'],
    ['p', '<br>'],
    ['p', ' '],
  ]) {
    it(`edit one huge <${tag}> whose rows are parted by ${JSON.stringify(separator)}`, async () => {
      const pane = await open(
        'text-pane',
        `<${tag}><i>${repeat(8000, (i) => `row ${i} end${separator}`)}last</i></${tag}>`,
      );
      const doc = pane.document;
      const random = seededRandom(3);
      const shown = () => contentOf(pane).textContent.replaceAll('\n', '');
      const seam = contentOf(pane).querySelectorAll('ek-segment')[5];
      const at = doc
        .getText()
        .replaceAll('\u2028', '\n')
        .indexOf(
          seam.textContent.slice(0, 8) + (tag === 'p' && separator === ' ' ? seam.textContent.slice(8, 30) : ''),
        );
      pane.caretPosition = at;
      await press('a', 'ArrowLeft', 'ArrowLeft', 'ArrowLeft', 'Shift+ArrowDown');
      expect([
        doc.getText(at, 1),
        pane.selectionStart >= at - 2,
        pane.selectionEnd > at,
        isInView(pane, at),
      ]).to.deep.equal(['a', true, true, true]);
      for (let i = 0; i < 20; i++) {
        const from = random(doc.length);
        doc.replace(from, Math.min(random(9000), doc.length - from), 'new\u2028'.repeat(random(3000)));
        await pane.updateComplete;
        expect(shown() === doc.getText().replaceAll('\u2028', ''), `edit ${i}`).to.equal(true);
      }
    });
  }

  it('edit one line of 5 MB', async () => {
    const area = await open('text-area', 'word '.repeat(1000000));
    area.caretPosition = 2500000;
    await type('ab');
    await press('Control+End', 'c');
    expect([area.document.getText(2499999, 4), area.value.slice(-3), area.lineCount]).to.deep.equal([' abw', 'd c', 1]);
    expect([isInView(area, area.document.length), contentOf(area).textContent.length < 100000]).to.deep.equal([
      true,
      true,
    ]);
  });

  for (const tag of ['text-area', 'text-pane']) {
    it(`agree with the model of <${tag}> after random edits, large and small`, async () => {
      const element = await open(tag, '');
      const doc = element.document;
      const random = seededRandom(7);
      doc.insertString(
        0,
        repeat(1500, (i) => `row ${i}\n`),
      );
      for (let i = 0; i < 60; i++) {
        const at = random(doc.length + 1);
        const size = [3, 300, 6000][random(3)];
        doc.replace(at, Math.min(random(size), doc.length - at), 'ab\ncd '.repeat(random(size) / 5));
        element.caretPosition = random(doc.length + 1);
        dispatchEvent(new Event('beforeprint'));
        const rows = [...contentOf(element).querySelectorAll('p, div')].map((row) => row.textContent);
        dispatchEvent(new Event('afterprint'));
        expect(rows.join('\n') === doc.getText(), `edit ${i}`).to.equal(true);
      }
    });
  }
});
