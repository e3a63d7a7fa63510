import { expect, fixture } from '@open-wc/testing';
import {
  contentOf,
  hits,
  record,
  rejection,
  release,
  serve,
  served,
  settle,
  until,
  viewportOf,
} from '../support/editing.js';

const paragraphs = (count, word = 'filler') => `<p>${word}</p>`.repeat(count);
const open = async (attributes = '') =>
  fixture(`<editor-pane readonly style="height: 200px" ${attributes}></editor-pane>`);
const isAtTop = (pane, selector) =>
  Math.abs(
    contentOf(pane).querySelector(selector).getBoundingClientRect().top - viewportOf(pane).getBoundingClientRect().top,
  ) < 2;

describe('setPage', () => {
  it('loads src, tells of it, and sends no input', async () => {
    await serve({ 'a.html': '<title>T</title><h1>A</h1>' });
    const pane = document.createElement('editor-pane');
    const events = record(pane, 'page', 'input', 'loadprogress');
    pane.src = '/served/a.html';
    (await fixture('<div></div>')).append(pane);
    await until(() => events.at(-1)?.type === 'page');
    expect([pane.getPage(), pane.contentType, contentOf(pane).textContent]).to.deep.equal([
      served('a.html'),
      'text/html',
      'A',
    ]);
    expect([...new Set(events.map(({ type }) => type))]).to.deep.equal(['loadprogress', 'page']);
  });

  it('takes the kit from the type, else the extension, else the content', async () => {
    const rtf = '{\\rtf1 r}';
    await serve({
      'plain.html': { body: '<b>x</b>', type: 'text/plain' },
      'named.rtf': { body: rtf, type: 'application/octet-stream' },
      'bare-rtf': { body: rtf, type: '' },
      'bare-html': { body: '\n<!DOCTYPE html><p>h', type: '' },
      'bare-text': { body: '1 < 2', type: '' },
    });
    const pane = await open();
    const types = [];
    for (const name of ['plain.html', 'named.rtf', 'bare-html', 'bare-rtf', 'bare-text']) {
      await pane.setPage(served(name));
      types.push(pane.contentType);
    }
    expect(types).to.deep.equal(['text/plain', 'text/rtf', 'text/html', 'text/rtf', 'text/plain']);
  });

  it('resolves addresses against the page after redirects, or its <base>', async () => {
    await serve({
      old: { redirect: '/served/new/page.html' },
      'new/page.html': '<a href="x.html">x</a><img src="p.png">',
      based: '<head><base href="deep/"></head><img src="p.png">',
    });
    const pane = await open();
    await pane.setPage(served('old#f'));
    expect(pane.getPage()).to.equal(served('new/page.html#f'));
    expect([contentOf(pane).querySelector('a').href, contentOf(pane).querySelector('img').src]).to.deep.equal([
      served('new/x.html'),
      served('new/p.png'),
    ]);
    expect(pane.value).to.include('href="x.html"');
    await pane.setPage(served('based'));
    expect(contentOf(pane).querySelector('img').src).to.equal(served('deep/p.png'));
    pane.setText('<img src="q.png">');
    pane.document.base = served('other/');
    expect(contentOf(pane).querySelector('img').src).to.equal(served('other/q.png'));
  });

  it('scrolls to fragments without fetching again, and fetches again on reload', async () => {
    await serve({
      long: `${paragraphs(40)}<h2 id="é b">one</h2>${paragraphs(40)}<p><a name="two">two</a></p>${paragraphs(40)}`,
    });
    const pane = await open();
    await pane.setPage(served('long#%C3%A9%20b'));
    expect(isAtTop(pane, 'h2')).to.equal(true);
    await pane.setPage(served('long#two'));
    expect([isAtTop(pane, 'a'), await hits('long'), pane.scrollToReference('none')]).to.deep.equal([true, 1, false]);
    await pane.reload();
    expect([isAtTop(pane, 'a'), await hits('long')]).to.deep.equal([true, 2]);
    pane.setText('other');
    await pane.setPage(served('long'));
    expect([viewportOf(pane).scrollTop, await hits('long')]).to.deep.equal([0, 3]);
  });

  it('goes to the fragment when a hidden pane is shown', async () => {
    await serve({ later: `${paragraphs(40)}<h2 id="x">x</h2>${paragraphs(40)}` });
    const pane = await open('hidden');
    await pane.setPage(served('later#x'));
    pane.hidden = false;
    await until(() => isAtTop(pane, 'h2'));
  });

  it('lets a newer load cancel an older one', async () => {
    await serve({ slow: { body: 'slow', rest: '' }, quick: 'quick' });
    const pane = await open();
    const errors = record(pane, 'loaderror');
    const slow = pane.setPage(served('slow'));
    await pane.setPage(served('quick'));
    expect((await rejection(slow)).name).to.equal('AbortError');
    const again = pane.setPage(served('slow'));
    pane.setText('set');
    await rejection(again);
    expect([pane.document.getText(), errors.length, pane.shadowRoot.querySelector('progress')]).to.deep.equal([
      'set',
      0,
      null,
    ]);
  });

  it('reads through a replaced getStream', async () => {
    const pane = await open();
    pane.getStream = async (url) =>
      url.endsWith('.css')
        ? 'b { color: rgb(0, 128, 0) }'
        : new Blob([`<link rel="stylesheet" href="s.css"><b>${url}</b>`]).stream();
    await pane.setPage('help://manual/intro.html#top');
    expect(pane.document.getText()).to.equal('help://manual/intro.html');
    expect(getComputedStyle(contentOf(pane).querySelector('b')).color).to.equal('rgb(0, 128, 0)');
  });

  it('rejects, names the cause and keeps the old document when a load fails', async () => {
    await serve({ good: 'good', 'bad.rtf': { body: 'no', type: 'text/rtf' } });
    const pane = await open();
    await pane.setPage(served('good'));
    const doc = pane.document;
    const errors = record(pane, 'loaderror');
    const otherOrigin = served('good').replace('localhost', '127.0.0.1');
    for (const [url, cause] of [
      [served('missing'), /404/],
      [otherOrigin, /CORS/],
      [served('bad.rtf'), /not RTF/],
      ['', /not an address/],
    ]) {
      const error = await rejection(pane.setPage(url));
      expect(error.message).to.match(cause);
      expect(errors.at(-1).detail.error).to.equal(error);
      expect([pane.document, pane.getPage()]).to.deep.equal([doc, served('good')]);
    }
  });

  it('shows the first screen, and its progress, while the rest arrives', async () => {
    await serve({ stream: { body: paragraphs(200, 'first'), rest: '<p>last</p>' } });
    const pane = await fixture('<editor-pane style="height: 200px"></editor-pane>');
    const loading = pane.setPage(served('stream'));
    await until(() => contentOf(pane).textContent.includes('first'));
    expect([contentOf(pane).textContent.includes('last'), contentOf(pane).isContentEditable]).to.deep.equal([
      false,
      false,
    ]);
    expect(pane.shadowRoot.querySelector('progress').offsetWidth).to.be.above(0);
    viewportOf(pane).scrollTop = 300;
    await release('stream');
    await loading;
    expect([
      pane.document.getText().endsWith('last'),
      viewportOf(pane).scrollTop,
      contentOf(pane).isContentEditable,
    ]).to.deep.equal([true, 300, true]);
  });

  it('waits for a style sheet before it shows a page, and fetches it once while the page arrives', async () => {
    await serve({
      sheeted: { body: `<link rel="stylesheet" href="once.css">${paragraphs(200)}`, rest: '<p>last</p>' },
    });
    const pane = await open();
    const seen = [];
    const look = () => {
      const paragraph = contentOf(pane).querySelector('p');
      return paragraph?.checkVisibility({ opacityProperty: true }) ? getComputedStyle(paragraph).color : 'nothing';
    };
    pane.getStream = async (url, request) => {
      if (!url.endsWith('.css')) return fetch(url, request);
      await until(() => contentOf(pane).querySelector('p'));
      seen.push(look());
      return 'p { color: green }';
    };
    const loading = pane.setPage(served('sheeted'));
    await until(() => seen.length && look() !== 'nothing');
    await release('sheeted');
    await loading;
    expect([...seen, look()]).to.deep.equal(['nothing', 'rgb(0, 128, 0)']);
  });

  it('puts the old document back when a stream breaks', async () => {
    await serve({ broken: { body: paragraphs(200, 'first'), rest: null } });
    const pane = await open();
    pane.setText('old');
    const errors = record(pane, 'loaderror');
    const loading = pane.setPage(served('broken'));
    await until(() => contentOf(pane).textContent.includes('first'));
    await release('broken');
    await rejection(loading);
    await settle();
    expect([pane.value, contentOf(pane).textContent, pane.contentType, errors.length]).to.deep.equal([
      'old',
      'old',
      'text/plain',
      1,
    ]);
  });

  it('refuses a response that is too large without reading it', async () => {
    const pane = await open();
    pane.getStream = () => new Response(new ReadableStream(), { headers: { 'Content-Length': `${300 * 2 ** 20}` } });
    expect((await rejection(pane.setPage('/huge'))).code).to.equal('too-large');
  });

  it('goes back and forward to where it was, and loses no edits on the way', async () => {
    await serve({ one: paragraphs(60, 'one'), two: paragraphs(3000, 'two'), three: 'three' });
    const pane = await open();
    await pane.setPage(served('one'));
    viewportOf(pane).scrollTop = 500;
    pane.document.insertString(0, 'edited ');
    await pane.setPage(served('two'));
    pane.caretPosition = 6000;
    const { top } = pane.modelToView(6000);
    await pane.setPage(served('three'));
    await pane.back();
    expect(pane.modelToView(6000).top).to.be.closeTo(top, 2);
    await pane.back();
    expect([pane.document.getText(0, 10), viewportOf(pane).scrollTop, pane.canGoBack, await pane.back()]).to.deep.equal(
      ['edited one', 500, false, false],
    );
    await Promise.all([pane.forward(), pane.forward()]);
    expect([pane.getPage(), pane.canGoForward]).to.deep.equal([served('three'), false]);
  });
});
