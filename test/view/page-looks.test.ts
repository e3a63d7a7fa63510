import { expect, fixture } from '@open-wc/testing';
import '../../entries/index.js';
import '../../entries/rtf.js';
import { contentOf, serve, served, settle, until } from '../support/editing.js';

const GREEN = 'rgb(0, 128, 0)';
const BLACK = 'rgb(0, 0, 0)';
const SQUARE = "data:image/svg+xml,%3Csvg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 1 1'/%3E";

async function show(text, attributes = '') {
  const type = text.startsWith('{') ? 'rtf' : 'html';
  const pane = await fixture(
    `<editor-pane readonly content-type="text/${type}" style="width: 400px; height: 200px" ${attributes}></editor-pane>`,
  );
  pane.setText(text);
  await settle(pane);
  return pane;
}

const all = (pane, selector) => [...contentOf(pane).querySelectorAll(selector)];
const looks = (pane, selector, property, pseudo?) =>
  all(pane, selector).map((element) => getComputedStyle(element, pseudo)[property]);

describe('RTF in the pane', () => {
  it('falls back to the class of a font, and saves only its name', async () => {
    const pane = await show(
      String.raw`{\rtf1{\fonttbl{\f0\fswiss Aa;}{\f1\fmodern Bb;}{\f2\froman Cc;}{\f3\fnil Consolas;}}a{\f1 b}{\f2 c}{\f3 d}}`,
    );
    expect(looks(pane, 'p, span', 'fontFamily')).to.deep.equal([
      'Aa, sans-serif',
      'Bb, monospace',
      'Cc, serif',
      'Consolas, monospace',
    ]);
    expect(pane.document.getResolvedAttributes(1).fontFamily).to.equal('Bb');
  });

  it('shows the text around the number of an item', async () => {
    const pane = await show(String.raw`{\rtf1{\*\pn\pnlvlbody\pnlcltr{\pntxtb (}{\pntxta )}}a\par b\par}`);
    expect(looks(pane, 'li', 'listStyleType')).to.deep.equal(['"(a) "', '"(b) "']);
    expect(pane.getText('text/html')).to.contain('(b)');
  });
});

describe('a picture with a width and a height', () => {
  it('fills them, and keeps their proportions if it must shrink', async () => {
    const sizes = ['width="100" height="20"', 'width="1000" height="200"', 'style="width: 1000px; height: 200px"'];
    const pane = await show(sizes.map((size) => `<p><img src="${SQUARE}" ${size}></p>`).join(''));
    const boxes = all(pane, 'img').map((image) => image.getBoundingClientRect());
    expect(looks(pane, 'img', 'objectFit')).to.deep.equal(['fill', 'fill', 'fill']);
    expect(boxes[0].width).to.equal(100);
    for (const { width, height } of boxes) expect([width < 400, Math.round(width / height)]).to.deep.equal([true, 5]);
  });
});

describe("a page's rules", () => {
  it('select by addresses and targets as they were written', async () => {
    const pane = await show(
      '<style>[href^="http"], [target], [src="p"] { color: green }</style><a href="a">a</a> <a href="http://example.org/">b</a> <a href="c" target="t">c</a><img src="p">',
      'block-remote',
    );
    expect(looks(pane, 'a, img', 'color').map((colour) => colour === GREEN)).to.deep.equal([false, true, true, true]);
  });

  it('select the place that was last scrolled to', async () => {
    const pane = await show('<style>:target { color: green }</style><p id="a">a<p id="b">b');
    pane.scrollToReference('a');
    pane.scrollToReference('b');
    expect(looks(pane, 'p', 'color')).to.deep.equal([BLACK, GREEN]);
  });

  it('keep a shorthand with a variable that is partly overridden, and the case of variables', async () => {
    const pane = await show(
      '<style>html { font-size: 10px } p { --myGap: 2rem; --c: green; border: 1px solid var(--c); border-top: 0; padding: var(--myGap); margin: 1rem var(--myGap) !important }</style><p style="margin: 0">a',
    );
    expect(['borderLeftColor', 'padding', 'margin'].flatMap((name) => looks(pane, 'p', name))).to.deep.equal([
      GREEN,
      '20px',
      '10px 20px',
    ]);
  });

  it('hide no address from block-remote in such a shorthand, nor in a fragment', async () => {
    const pane = await show(
      '<p style="--c: red; background: var(--c) url(/served/r); background-size: 1px">a<p style="background: url(#a)">b',
      'block-remote',
    );
    expect(looks(pane, 'p', 'backgroundImage')).to.deep.equal(['none', 'none']);
  });

  it('test ranges of width against the pane', async () => {
    const pane = await show(
      '<style>@media (300px <= width < 500px) { #a { color: green } } @media (500px < width) { #b { color: green } }</style><p id="a">a<p id="b">b',
    );
    expect(looks(pane, 'p', 'color')).to.deep.equal([GREEN, BLACK]);
  });

  it('find a web font through a variable', async () => {
    const pane = await show(
      '<style>@font-face { font-family: F; src: local(G) } p { --f: "F", serif; font-family: var(--f) }</style><p>a',
    );
    expect(looks(pane, 'p', 'fontFamily')[0]).to.match(/^editorkit-font-\d+, "?F/);
  });

  it('are ignored past 32 levels', async () => {
    const nested = (id, levels) => `${'@media all {'.repeat(levels - 1)} #${id} { color: green ${'}'.repeat(levels)}`;
    const pane = await show(`<style>${nested('a', 32)} ${nested('b', 33)}</style><p id="a">a<p id="b">b`);
    expect(looks(pane, 'p', 'color')).to.deep.equal([GREEN, BLACK]);
  });

  it('are imported after a layer statement, and do not wait for a sheet that never comes', async () => {
    const pane = await show('');
    pane.getStream = (url) => (url.endsWith('a.css') ? 'p { color: green }' : new Promise(() => {}));
    pane.setText('<style>@layer x, y; @import "a.css"; @import "never.css";</style><p>a');
    await settle(pane);
    await until(() => looks(pane, 'p', 'color')[0] === GREEN);
  });

  it('are decoded by their @charset', async () => {
    const pane = await show('');
    pane.getStream = () =>
      Uint8Array.from('@charset "windows-1251"; p::after { content: "\xcf" }', (each) => each.charCodeAt(0));
    pane.setText('<link rel="stylesheet" href="a.css"><p>a');
    await settle(pane);
    await until(() => looks(pane, 'p', 'content', '::after')[0] === '"П"');
  });
});

describe('a page', () => {
  it("does not step the host page's counters", async () => {
    const pane = await show('<p style="counter-increment: n 1000">a');
    pane.parentElement.style.counterReset = 'n 1';
    pane.insertAdjacentHTML(
      'afterend',
      '<b></b><i>1</i><style>b::before { content: counter(n) } b, i { font: 1em monospace }</style>',
    );
    const [counted, one] = [...pane.parentElement.querySelectorAll<HTMLElement>('b, i')];
    expect(counted.offsetWidth).to.be.closeTo(one.offsetWidth, 1);
  });

  it('hides closed dialogs and popovers', async () => {
    const pane = await show('<dialog>a</dialog><div popover>b</div><dialog open>c</dialog>');
    expect(contentOf(pane).innerText.trim()).to.equal('c');
  });

  it('shows its background picture over its colour', async () => {
    const pane = await show(`<body bgcolor="green" background="${SQUARE}">a`);
    const root = getComputedStyle(contentOf(pane).parentElement);
    expect([root.backgroundColor, getComputedStyle(contentOf(pane)).backgroundColor]).to.deep.equal([
      GREEN,
      'rgba(0, 0, 0, 0)',
    ]);
  });

  it('obeys a <base> in a fragment, which stays a fragment', async () => {
    const html = '<base href="http://example.org/d/"><p><a href="a">a</a></p>';
    const pane = await show(html);
    expect([all(pane, 'a')[0].href, pane.getText()]).to.deep.equal(['http://example.org/d/a', html]);
  });

  it('has empty elements if it is served as XHTML', async () => {
    const body = '<html><head><title/><script src="a.js"/></head><body><p><a id="a"/>b<br/>c</p></body></html>';
    await serve({ 'x.xhtml': { body, type: 'application/xhtml+xml' } });
    const pane = await show('');
    await pane.setPage(served('x.xhtml'));
    expect(pane.getText()).to.contain('<p><a id="a"></a>b<br>c</p>');
  });

  it('stays for an answer with no content, a drawing or an archive', async () => {
    const pane = await show('');
    const types = { svg: 'image/svg+xml', zip: 'application/zip' };
    pane.getStream = (url) => {
      const name = new URL(url).pathname.slice(1);
      if (name === 'none') return new Response(null, { status: 204 });
      return types[name]
        ? new Blob(['x'], { type: types[name] })
        : '<p><a href="none">a</a><a href="svg">b</a></p><form action="zip"><button>c</button></form>';
    };
    await pane.setPage('/start');
    const { open } = window;
    const opened = [];
    window.open = (url) => (opened.push(new URL(url).pathname), null);
    try {
      for (const element of all(pane, 'a, button')) {
        element.click();
        await until(() => !pane.shadowRoot.querySelector('progress'));
      }
    } finally {
      window.open = open;
    }
    expect([new URL(pane.getPage()).pathname, opened]).to.deep.equal(['/start', ['/svg', '/zip']]);
  });
});

describe('the selectors of a large page', () => {
  const CSS = `
    body > p { color: green }
    p.early { color: red }
    .box > ul > li { font-style: italic }
    ul > * { font-size: 2em }
    li:first-child { text-transform: uppercase }
    li:last-child { text-transform: lowercase }
    li:not(:first-child) { letter-spacing: 1px }
    div > p { text-indent: 5px }
    ${'b > '.repeat(40)}b { color: blue }`;
  const PROPERTIES = ['color', 'fontStyle', 'fontSize', 'textTransform', 'letterSpacing', 'textIndent'];
  const page = (count) =>
    `<!doctype html><style>${CSS}</style><body style="font-size: 10px"><p class="early">x</p>${'<p>x</p>'.repeat(count)}` +
    `<div class="box"><p>x</p><ul>${'<li>x</li>'.repeat(count)}</ul></div>`;
  const stylesIn = (root) =>
    [...root.querySelectorAll('p, li')].map((element) => {
      const style = element.ownerDocument.defaultView.getComputedStyle(element);
      return PROPERTIES.map((name) => style[name]).join();
    });

  async function expectAsInBrowser(pane) {
    const frame = await fixture('<iframe></iframe>');
    await new Promise((onload) => Object.assign(frame, { onload, srcdoc: pane.getText() }));
    const expected = stylesIn(frame.contentDocument);
    await until(() => all(pane, 'p, li').length === expected.length);
    expect(all(pane, 'ek-chunk ek-chunk').length).to.be.above(0);
    expect(stylesIn(contentOf(pane))).to.deep.equal(expected);
  }

  it('match through chunks as they do in the browser', async () => expectAsInBrowser(await show(page(1100))));

  it('do so once a small page has grown', async () => {
    const pane = await show(page(3));
    pane.document.insertString(3, '\nx'.repeat(1200));
    await expectAsInBrowser(pane);
  });

  for (const [kind, start] of [
    ['fragment', ''],
    ['page in quirks mode', '<html><body>'],
  ]) {
    it(`leave no margin above a ${kind}, as in a small one`, async () => {
      const tops = [];
      for (const count of [3, 3000]) {
        const pane = await show(start + '<p>x</p>'.repeat(count));
        tops.push(pane.modelToView(0).top - pane.getBoundingClientRect().top);
      }
      expect(tops[1]).to.be.closeTo(tops[0], 0.1);
    });
  }
});

describe('the columns of a large page', () => {
  const BODY = `<nav>n</nav><main>${'<p>x</p>'.repeat(3000)}<p id="end">end</p></main><aside>a</aside><div></div><div></div>`;
  const SIDES = 'body { margin: 0 } nav, aside { width: 50px }';

  for (const layout of [
    'body { display: flex } main { flex: 1 }',
    'body { display: grid; grid: auto / 50px 1fr 50px }',
  ]) {
    for (const linked of [false, true]) {
      it(`stand side by side with ${layout}${linked ? ' in a linked sheet' : ''}`, async () => {
        const pane = await show('');
        pane.getStream = () => settle().then(() => SIDES + layout);
        pane.setText(
          `<!doctype html>${linked ? '<link rel="stylesheet" href="s.css">' : `<style>${SIDES + layout}</style>`}${BODY}`,
        );
        const boxes = () => all(pane, 'nav, main, aside').map((element) => element.getBoundingClientRect());
        await until(() => boxes()[1]?.left === boxes()[0]?.left + 50);
        const [nav, main, aside] = boxes();
        expect([main.top, aside.top, aside.left]).to.deep.equal([nav.top, nav.top, main.right]);
        pane.scrollToReference('end');
        await settle();
        const { top, bottom } = pane.getBoundingClientRect();
        expect(all(pane, '#end')[0].getBoundingClientRect().top).to.be.within(top, bottom);
      });
    }
  }
});

describe('an item that runs against its list', () => {
  it('has room for its marker', async () => {
    const pane = await show('<ul><li>a</li><li dir="rtl">b</li></ul>');
    const [list, plain, turned] = all(pane, 'ul, li').map((element) => element.getBoundingClientRect());
    expect([list.right - plain.right, list.right - turned.right]).to.deep.equal([0, 40]);
  });
});

describe('an old page', () => {
  const HTML_2 = '<!DOCTYPE HTML PUBLIC "-//IETF//DTD HTML 2.0//EN">';
  const LOOSE = '<!DOCTYPE HTML PUBLIC "-//W3C//DTD HTML 4.01 Transitional//EN" "loose.dtd">';
  const boxes = (pane, selector) => all(pane, selector).map((element) => element.getBoundingClientRect());

  for (const [doctype, quirks] of [
    ['', true],
    [HTML_2, true],
    [LOOSE, false],
    ['<!doctype html>', false],
  ]) {
    it(`${quirks ? 'may' : 'may not'} leave out px and #, and mix cases, after "${doctype}"`, async () => {
      const pane = await show(
        `${doctype}<html><style>p.Note { color: 008000 } #Main { padding: 0 30; line-height: 2 }</style><p class="note" id="main" style="font-size: 10; margin-left: 7">a`,
      );
      const seen = ['color', 'paddingLeft', 'marginLeft'].flatMap((property) => looks(pane, 'p', property));
      expect(seen).to.deep.equal(quirks ? [GREEN, '30px', '7px'] : [BLACK, '0px', '0px']);
      if (quirks) expect(looks(pane, 'p', 'lineHeight')).to.deep.equal(['20px']);
    });
  }

  it('keeps the margins between loose text and a paragraph', async () => {
    const pane = await show('<body style="font-size: 16px">a<p>b<table><tr><td>c<p>d</p>e<td><p>f</table>');
    expect(looks(pane, 'p', 'marginTop')).to.deep.equal(['16px', '16px', '0px']);
    expect(looks(pane, 'td p', 'marginBottom')).to.deep.equal(['16px', '0px']);
  });

  it('has no gaps between the pictures in its cells, until text joins them', async () => {
    const row = (height) => `<tr><td><a href="a"><img src="${SQUARE}" width="50" height="${height}"></a> `;
    const pane = await show(`${LOOSE}<table cellpadding="0" cellspacing="0">${row(2)}${row(40)}</table>`);
    expect(boxes(pane, 'td').map(({ height }) => height)).to.deep.equal([2, 40]);
    pane.document.insertString(1, 'text');
    await settle(pane);
    expect(boxes(pane, 'td')[0].height).to.be.above(10);
  });

  it('fills the pane with a table that is 100% tall', async () => {
    const pane = await show('<body topmargin="0"><table height="100%"><tr><td>a</table>');
    expect(boxes(pane, 'table')[0].height).to.be.closeTo(200, 3);
  });

  it('gives a form between cells no room', async () => {
    const pane = await show('<html><table><tr><form><td>a</td></form></tr><tr><td>b</table>');
    const [first, second] = boxes(pane, 'td');
    expect([first.left, first.height]).to.deep.equal([second.left, second.height]);
  });
});

describe('a manual', () => {
  it('has no empty line after a block of code', async () => {
    const pane = await show(
      '<style>code { display: block }</style><pre><code>a\n</code></pre><pre><code>a</code></pre>',
    );
    const [closed, open] = all(pane, 'pre').map((element) => element.offsetHeight);
    expect(closed).to.equal(open);
  });

  it('leaves room for its header above the place that it scrolls to', async () => {
    const filler = '<p>a</p>'.repeat(40);
    const pane = await show(`<style>h2 { scroll-margin-top: 50px }</style>${filler}<h2 id="h">b</h2>${filler}`);
    pane.scrollToReference('h');
    expect(all(pane, 'h2')[0].getBoundingClientRect().top - pane.getBoundingClientRect().top).to.be.closeTo(50, 3);
  });

  it('starts no transitions when its sheet comes', async () => {
    const pane = await show('');
    pane.getStream = async (url) => {
      if (!url.endsWith('.css')) return '<!doctype html><link rel="stylesheet" href="a.css"><p>a';
      await until(() => looks(pane, 'p', 'color').length);
      return 'p { color: green; transition: color 1000s }';
    };
    await pane.setPage('/moving.html');
    await until(() => looks(pane, 'p', 'transitionProperty')[0] === 'color');
    expect(looks(pane, 'p', 'color')).to.deep.equal([GREEN]);
  });
});

describe('a long numbered list', () => {
  for (const [attributes, numberOf] of [
    ['start="5"', (index) => 5 + index],
    ['reversed', (index) => 1500 - index],
  ]) {
    it(`counts on from chunk to chunk with ${attributes}`, async () => {
      const items = Array.from({ length: 1500 }, (_, index) => `<li>${numberOf(index)}</li>`);
      const pane = await show(`<ol ${attributes}>${items.join('')}</ol>`);
      await until(() => all(pane, 'li').length === items.length);
      const firsts = all(pane, 'li:first-child');
      expect(firsts.length).to.be.above(40);
      expect(firsts.map((item) => [`${item.value}`, item.style.counterSet])).to.deep.equal(
        firsts.map(({ textContent }) => [textContent, `list-item ${textContent}`]),
      );
    });
  }
});
