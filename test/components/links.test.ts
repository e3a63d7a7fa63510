import { expect, fixture } from '@open-wc/testing';
import {
  click,
  contentOf,
  editing,
  holding,
  hover,
  press,
  record,
  rejection,
  serve,
  served,
  type,
  until,
  viewportOf,
} from '../support/editing.js';

const PICTURE = 'data:image/svg+xml,%3Csvg xmlns="http://www.w3.org/2000/svg"/%3E';

async function open(pages, name = Object.keys(pages)[0]) {
  await serve(pages);
  const pane = await fixture('<editor-pane readonly style="height: 300px"></editor-pane>');
  await pane.setPage(served(name));
  return pane;
}

const find = (pane, selector) => contentOf(pane).querySelector(selector);
const framesOf = (pane) => [...pane.shadowRoot.querySelectorAll('editor-pane')];

describe('links', () => {
  const { open: realOpen } = window;
  let opened;
  beforeEach(() => {
    opened = [];
    window.open = (...call) => void opened.push(call);
  });
  afterEach(() => (window.open = realOpen));

  it('leave the focus in the pane when their page goes', async () => {
    const pane = await open({ 'k/a.html': '<a href="b.html">on</a>', 'k/b.html': '<p><a href="a.html">back</a></p>' });
    find(pane, 'a').focus();
    await press('Enter');
    await until(() => pane.getPage() === served('k/b.html'));
    expect(pane.shadowRoot.activeElement === contentOf(pane)).to.be.true;
    find(pane, 'a').focus();
    pane.setText('<h1>Other</h1>');
    await pane.updateComplete;
    expect(pane.shadowRoot.activeElement === contentOf(pane)).to.be.true;
  });

  it('are entered, exited and followed with the mouse', async () => {
    const pane = await open({ 'l/a.html': '<p>text <a href="b.html" target="x"><b>link</b></a></p>', 'l/b.html': 'B' });
    await hover(pane, 1);
    const events = record(document, 'hyperlink');
    await hover(pane, 7);
    await hover(pane, 1);
    await click(pane, 7);
    await until(() => pane.getPage() === served('l/b.html'));
    expect(events.slice(0, 4).map(({ detail }) => detail.type)).to.deep.equal([
      'entered',
      'exited',
      'entered',
      'activated',
    ]);
    const { url, description, target, element } = events[3].detail;
    expect([url, description, target, element.startOffset, element.attributes.link]).to.deep.equal([
      served('l/b.html'),
      'b.html',
      'x',
      5,
      'b.html',
    ]);
  });

  it('are reached and followed with the keyboard, unless the event is cancelled', async () => {
    const pane = await open({ keys: '<a href="one">1</a> <a href="two">2</a>', two: 'two' });
    const seen = [];
    pane.addEventListener('hyperlink', (event) => {
      if (event.detail.type === 'activated') seen.push(event.detail.description);
      if (event.detail.description === 'one') event.preventDefault();
    });
    pane.focus();
    await press('Tab', 'Enter', 'Tab', 'Enter');
    await until(() => pane.getPage() === served('two'));
    expect(seen).to.deep.equal(['one', 'two']);
  });

  it('need Ctrl or Cmd in an editable pane', async () => {
    const pane = await editing('<p><a href="https://example.com/">link</a></p>');
    await click(pane, 2);
    await type('x');
    expect([pane.document.getText(), opened]).to.deep.equal(['lixnk', []]);
    await holding('Control', () => click(pane, 4));
    pane.caretPosition = 2;
    await press('Control+Enter');
    expect(opened).to.deep.equal(Array(2).fill(['https://example.com/', '_blank', 'noopener']));
    expect(pane.document.getText()).to.equal('lixnk');
  });

  it('open outside only for the web, mail and telephone, and never move the host page', async () => {
    const hrefs = ['mailto:a@example.com', 'tel:1', 'app:open', 'http://['];
    const pane = await open({ out: hrefs.map((href) => `<p><a href="${href}">link</a></p>`).join('') });
    const events = record(pane, 'hyperlink');
    for (const link of contentOf(pane).querySelectorAll('a')) await click(link);
    expect(opened.map(([url]) => url)).to.deep.equal(hrefs.slice(0, 2));
    expect(events.filter(({ detail }) => detail.type === 'activated').map(({ detail }) => detail.url)).to.deep.equal([
      ...hrefs.slice(0, 3),
      null,
    ]);
  });

  it('leave a file that no kit reads to the browser', async () => {
    const pane = await open({ files: '<a href="a.zip">zip</a>', 'a.zip': { body: 'PK', type: 'application/zip' } });
    await click(find(pane, 'a'));
    await until(() => opened.length);
    expect([opened[0][0], pane.getPage()]).to.deep.equal([served('a.zip'), served('files')]);
  });

  it('scroll to a fragment of text that was set', async () => {
    const pane = await fixture('<editor-pane readonly content-type="text/html" style="height: 100px"></editor-pane>');
    pane.setText(`<a href="#end">go</a>${'<p>x</p>'.repeat(30)}<p id="end">end</p>`);
    await click(pane, 1);
    expect([viewportOf(pane).scrollTop > 500, location.hash]).to.deep.equal([true, '']);
  });

  it('come from image maps', async () => {
    const pane = await open({
      map: `<img src='${PICTURE}' width="100" height="60" usemap="#m"><map name="m"><area shape="rect" coords="30,10,70,50" href="hit"></map>`,
      hit: 'hit',
    });
    await until(() => find(pane, 'img').complete);
    await click(find(pane, 'img'));
    await until(() => pane.getPage() === served('hit'));
  });
});

describe('frames', () => {
  const pages = {
    'f/index.html':
      '<frameset cols="120,*"><frame name="menu" src="menu.html"><frame name="main" src="inner.html"></frameset>',
    'f/menu.html':
      '<p><a href="b.html" target="main">main</a></p><p><a href="b.html" target="_top">top</a></p><p><a href="b.html">self</a></p>',
    'f/inner.html': '<frameset rows="50%,50%"><frame src="up.html"><frame src="b.html"></frameset>',
    'f/up.html': '<a href="b.html" target="_parent">parent</a>',
    'f/b.html': 'B',
  };
  const shown = (pane) => (framesOf(pane).length ? framesOf(pane).map(shown) : pane.getPage().split('/').pop());
  const START = ['menu.html', ['up.html', 'b.html']];

  for (const [text, expected] of [
    ['main', ['menu.html', 'b.html']],
    ['top', 'b.html'],
    ['self', ['b.html', START[1]]],
    ['parent', ['menu.html', 'b.html']],
  ]) {
    it(`follow a link to "${text}", and go back`, async () => {
      const pane = await open(pages);
      expect([shown(pane), framesOf(pane)[0].offsetWidth]).to.deep.equal([START, 120]);
      const holder = text === 'parent' ? framesOf(framesOf(pane)[1])[0] : framesOf(pane)[0];
      await click([...contentOf(holder).querySelectorAll('a')].find((link) => link.textContent === text));
      await until(() => pane.canGoBack);
      expect(shown(pane)).to.deep.equal(expected);
      await pane.back();
      expect(shown(pane)).to.deep.equal(START);
    });
  }

  it('tell of each step in the history, also one that loads no page into the pane', async () => {
    const pane = await open(pages);
    const states = [];
    pane.addEventListener('historychange', () => states.push([pane.canGoBack, pane.canGoForward]));
    await click(find(framesOf(pane)[0], 'a'));
    await until(() => states.length);
    await pane.back();
    await pane.setPage('#part');
    await until(() => states.length > 2);
    expect(states).to.deep.equal([
      [true, false],
      [false, true],
      [true, false],
    ]);
  });

  it('let a listener process the event itself', async () => {
    const pane = await open(pages);
    let done;
    pane.addEventListener('hyperlink', (event) => {
      event.preventDefault();
      if (event.detail.type === 'activated') done = pane.processFrameHyperlinkEvent(event);
    });
    await click(contentOf(framesOf(pane)[0]).querySelectorAll('a')[2]);
    await done;
    expect(shown(pane)).to.deep.equal(['b.html', START[1]]);
  });

  it('stop at the limits', async () => {
    await serve({
      many: `<frameset>${'<frame>'.repeat(65)}</frameset>`,
      self: '<frameset><frame src="self"></frameset>',
    });
    const pane = await fixture('<editor-pane readonly></editor-pane>');
    expect((await rejection(pane.setPage(served('many')))).message).to.include('64');
    const errors = record(pane, 'loaderror');
    await pane.setPage(served('self'));
    await until(() => errors.length);
    const depth = (each) => (framesOf(each).length ? 1 + depth(framesOf(each)[0]) : 0);
    expect([depth(pane), errors[0].detail.error.name]).to.deep.equal([8, 'ReadError']);
  });
});

describe('forms in a document', () => {
  const form = (attributes) =>
    `<form ${attributes}><input name="q" value="a" required><input type="hidden" name="parentNode" value="h"><input type="checkbox" name="c">` +
    '<input type="radio" name="r" value="1" checked><input type="radio" name="r" value="2"><select name="s"><option>x<option>y</select>' +
    '<input type="reset"><button name="go" value="1">Go</button></form>';

  it('keep their state in the model, apart from the history and the host form', async () => {
    const host = await fixture(
      '<form><editor-pane content-type="text/html"></editor-pane><editor-pane readonly></editor-pane></form>',
    );
    const [one, other] = host.children;
    one.setText(form(''));
    other.document = one.document;
    await one.updateComplete;
    const inputs = record(host, 'input', 'change', 'submit');
    await click(find(one, '[name=q]'));
    await type('bc');
    await click(find(other, '[value="2"]'));
    const state = (pane) => [
      find(pane, '[name=q]').value,
      ...[...contentOf(pane).querySelectorAll('[type=radio]')].map(({ checked }) => checked),
    ];
    expect([state(one), state(other)]).to.deep.equal(Array(2).fill(['abc', false, true]));
    await click(find(one, '[type=reset]'));
    await click(find(other, 'button'));
    expect([state(one), state(other)]).to.deep.equal(Array(2).fill(['a', true, false]));
    expect([inputs.length, [...new FormData(host)], one.undo()]).to.deep.equal([0, [], false]);
  });

  for (const method of ['GET', 'POST']) {
    it(`load the result of a ${method}`, async () => {
      const pane = await open({ form: form(`action="echo" method="${method}"`), echo: { echo: true } });
      const events = record(pane, 'formsubmit');
      await click(find(pane, '[name=c]'));
      await click(find(pane, '[name=q]'));
      await type('&b');
      await press('Enter');
      await until(() => pane.contentType === 'text/plain');
      expect(pane.value).to.equal(`${method} q=a%26b&parentNode=h&c=on&r=1&s=x&go=1`);
      expect(events[0].detail.data.get('q')).to.equal('a&b');
    });
  }

  it('are not sent with method="dialog"', async () => {
    const pane = await open({ form: form('method="dialog"') + form('method="post"') });
    const methods = [];
    pane.addEventListener('formsubmit', (event) => (event.preventDefault(), methods.push(event.detail.method)));
    for (const button of contentOf(pane).querySelectorAll('button')) await click(button);
    expect(methods).to.deep.equal(['post']);
  });

  it('are not sent when invalid, cancelled, or meant for another origin', async () => {
    const pane = await open({ away: form('action="https://example.com/"') + form('action="echo"') });
    const requests = [];
    pane.getStream = (url) => requests.push(url);
    const events = record(pane, 'formsubmit', 'diagnostics');
    const [away, here] = contentOf(pane).querySelectorAll('button');
    await click(away);
    pane.addEventListener('formsubmit', (event) => event.preventDefault());
    await click(here);
    contentOf(pane).querySelectorAll('[name=q]')[1].value = '';
    await click(here);
    expect([events.map((event) => event.type), requests]).to.deep.equal([
      ['formsubmit', 'diagnostics', 'formsubmit'],
      [],
    ]);
  });
});

describe('a link to a fragment', () => {
  const filler = '<p>a</p>'.repeat(60);

  it('takes the focus along, so that Tab goes on from there', async () => {
    const pane = await open({
      'skip.html': `<a href="#main">skip</a> <a href="#">menu</a>${filler}<h1 id="main">b</h1><a id="next" href="#">c</a>`,
    });
    find(pane, 'a').focus();
    await press('Enter');
    await until(() => pane.shadowRoot.activeElement.id === 'main');
    await press('Tab');
    expect([pane.shadowRoot.activeElement.id, find(pane, 'h1').hasAttribute('tabindex')]).to.deep.equal([
      'next',
      false,
    ]);
  });

  it('leaves the pane where it is if nothing has that name', async () => {
    const pane = await open({ 'stay.html': filler });
    viewportOf(pane).scrollTop = 200;
    await pane.setPage('#nothing');
    expect(viewportOf(pane).scrollTop).to.equal(200);
  });
});

describe('a page that is still arriving', () => {
  async function arriving() {
    const pane = await fixture('<editor-pane readonly style="height: 300px"></editor-pane>');
    const filler = '<p>a</p>'.repeat(100);
    let source;
    const start = (controller) =>
      (source = controller).enqueue(`<a href="#near">n</a><a href="#far">f</a>${filler}<h1 id="near">b</h1>${filler}`);
    pane.getStream = (url) => (url.endsWith('slow.html') ? new ReadableStream({ start }) : '<p>old</p>');
    await pane.setPage('/first.html');
    await pane.setPage('/second.html');
    const loading = pane.setPage('/slow.html');
    await until(() => find(pane, 'h1'));
    return { pane, loading, finish: () => (source.enqueue(`<h2 id="far">c</h2>${filler}`), source.close()) };
  }

  for (const [name, heading] of [
    ['near', 'h1'],
    ['far', 'h2'],
  ]) {
    it(`follows a link to a place in itself that is ${name}`, async () => {
      const { pane, loading, finish } = await arriving();
      find(pane, `a[href$="#${name}"]`).click();
      finish();
      await loading;
      expect(pane.getPage()).to.contain('/slow.html');
      expect(find(pane, heading).getBoundingClientRect().top).to.be.closeTo(pane.getBoundingClientRect().top, 3);
    });
  }

  it('gives way to the page before it on back(), and stays out of the history', async () => {
    const { pane, loading } = await arriving();
    await pane.back();
    expect((await rejection(loading)).name).to.equal('AbortError');
    expect([pane.getPage().split('/').pop(), pane.value, pane.canGoForward]).to.deep.equal([
      'second.html',
      '<p>old</p>',
      false,
    ]);
  });
});

describe('a frame', () => {
  it('shows a picture, and has its own margins and scrolling', async () => {
    const pane = await open({
      'banner/index.html':
        '<frameset rows="50,*"><frame src="logo.svg"><frame src="a.html" marginwidth="0" marginheight="3" scrolling="no"></frameset>',
      'banner/logo.svg': { body: '<svg xmlns="http://www.w3.org/2000/svg"/>', type: 'image/svg+xml' },
      'banner/a.html': '<body>a',
    });
    const [logo, page] = framesOf(pane);
    await until(() => find(logo, 'img') && page.getPage());
    expect(find(logo, 'img').src).to.equal(served('banner/logo.svg'));
    expect(getComputedStyle(contentOf(page)).margin).to.equal('3px 0px');
    expect(getComputedStyle(viewportOf(page)).overflowY).to.equal('hidden');
  });
});

describe('a form that crosses the tags of a table', () => {
  const radio = (value) =>
    `<form><tr><td><input type="radio" name="r" value="${value}" checked><input type="submit"></tr></form>`;
  for (const [where, html, expected] of [
    ['two cells', '<table><tr><td><form><input name="q" value="1"><td><input type="submit"></form></table>', ['q=1']],
    ['the end', '<table><form><tr><td><input name="q" value="1"></table><input type="submit"></form>', ['q=1']],
    ['rows, with radio buttons of one name', `<table>${radio('a')}${radio('b')}</table>`, ['r=a', 'r=b']],
  ]) {
    it(`owns its controls across ${where}`, async () => {
      const pane = await open({ 'crossing.html': html });
      const sent = [];
      pane.addEventListener('formsubmit', (event) => {
        event.preventDefault();
        sent.push(`${new URLSearchParams(event.detail.data)}`);
      });
      for (const button of contentOf(pane).querySelectorAll('[type=submit]')) button.click();
      expect(sent).to.deep.equal(expected);
    });
  }
});
