import { expect, fixture } from '@open-wc/testing';
import { click, contentOf, press, record, rejection, serve, served, until } from '../support/editing.js';

const bytes = (text) => Uint8Array.from(text as string, (each) => each.charCodeAt(0));
const RUSSIAN = 'Это письмо было написано давно, и его кодировка нигде не указана.';
const in1251 = (text) => text.replace(/[А-я]/g, (each) => String.fromCharCode(each.charCodeAt(0) - 0x350));
const ACTIVE = '<p>one <img src="data:," onerror="run()"> two</p>';
const answer = (body, headers = {}, status = 200) => new Response(body, { headers, status });
const make = (markup): Promise<any> => fixture(markup); // eslint-disable-line @typescript-eslint/no-explicit-any

describe('active content', () => {
  it('does not come along in a paste from a pane that keeps it', async () => {
    const [from, to] = (await make('<div><text-pane keep-scripts></text-pane><text-pane></text-pane></div>')).children;
    from.setText(ACTIVE);
    from.focus();
    from.selectAll();
    await press('Control+c');
    to.focus();
    await press('Control+v');
    await until(() => to.document.length);
    expect(to.editorKit.write(to.document)).to.include('one').and.not.include('onerror');
  });

  it('is not copied out of a shared document by a pane that does not keep it', async () => {
    const panes = await make('<div><text-pane keep-scripts></text-pane><text-pane></text-pane><input></div>');
    const [keeping, other, input] = panes.children;
    keeping.setText(ACTIVE);
    other.document = keeping.document;
    const copies = [];
    input.addEventListener('paste', ({ clipboardData: data }) =>
      copies.push(data.types.map((type) => data.getData(type))),
    );
    for (const pane of [keeping, other]) {
      await pane.updateComplete;
      pane.focus();
      pane.selectAll();
      await press('Control+c');
      input.focus();
      await press('Control+v');
    }
    const holding = (word) => copies.map((formats) => formats.filter((each) => each.includes(word)).length);
    expect([holding('one'), holding('run()')]).to.eql([
      [3, 3],
      [2, 0],
    ]);
  });

  it('goes when keep-scripts is turned off after an edit, and undo does not bring it out', async () => {
    const form = await make('<form><text-pane name="a" keep-scripts></text-pane></form>');
    const pane = form.firstChild;
    pane.setText(`<body onload="run()"><script>run()</script>${ACTIVE}`);
    pane.document.insertString(0, 'x');
    pane.keepScripts = false;
    expect(pane.editorKit.write(pane.document)).to.include('one').and.not.include('run()');
    pane.undo();
    for (const saved of [
      pane.getText(),
      pane.getText('text/html'),
      await pane.getBlob().text(),
      new FormData(form).get('a'),
    ])
      expect(saved).to.include('one').and.not.include('run()');
  });

  it('stays in a shared document, but only a pane that keeps it saves it', async () => {
    const panes = await make('<div><text-pane keep-scripts></text-pane><text-pane></text-pane></div>');
    const [keeping, other] = panes.children;
    for (const [from, to] of [
      [keeping, other],
      [other, keeping],
    ]) {
      from.document = from.editorKit.createDefaultDocument();
      to.document = from.document;
      keeping.setText(ACTIVE);
      expect(other.value).to.include('one').and.not.include('onerror');
      expect(keeping.value).to.include('onerror');
    }
  });

  it('has no address behind var() under block-remote', async () => {
    const pane = await make('<text-pane block-remote></text-pane>');
    const hidden = (name, part) => `<path style="${name}:var(--n,url(${served('seen.svg')}#a));${part}"/>`;
    pane.setText(
      `<svg>${hidden('marker', 'marker-end:none')}${hidden('offset', 'offset-distance:0')}${hidden('mask', 'mask-size:auto')}</svg>` +
        '<p style="margin:var(--n,7px);margin-top:0">a</p>',
    );
    await pane.updateComplete;
    for (const path of contentOf(pane).querySelectorAll('path')) {
      const style = getComputedStyle(path);
      expect([...style].map((name) => style.getPropertyValue(name)).join()).not.to.include('seen.svg');
    }
    expect(getComputedStyle(contentOf(pane).querySelector('p[style]')).marginLeft).to.equal('7px');
  });
});

describe('read()', () => {
  it('refuses binary data and an error page in every element, and keeps the text', async () => {
    for (const tag of ['text-area', 'text-field', 'editor-pane', 'text-pane']) {
      const element = await make(`<${tag} value="old"></${tag}>`);
      expect((await rejection(element.read(new File(['%PDF-1.7'], 'a.txt')))).message).to.include('a PDF');
      expect((await rejection(element.read(answer('Not found', {}, 404)))).status).to.equal(404);
      await element.read(answer(null, {}, 204));
      expect(element.document.getText()).to.equal('old');
    }
  });

  it('goes by the type or name of a file, and else by the pane', async () => {
    const pane = await make('<editor-pane></editor-pane>');
    for (const [input, type, text] of [
      [new File(['{\\rtf1 one}'], 'a.rtf', { type: 'application/msword' }), 'text/rtf', 'one'],
      [new File(['<title/><p>two</p>'], 'a.xhtml'), 'text/html', 'two'],
      [new Response('<p>three</p>'), 'text/html', 'three'],
      [new File(['<p>four'], 'a.txt', { type: 'text/plain' }), 'text/plain', '<p>four'],
      [answer('<p>five', { 'content-type': 'text/html' }), 'text/html', 'five'],
    ]) {
      await pane.read(input);
      expect([pane.contentType, pane.document.getText(), pane.undo()]).to.eql([type, text, false]);
    }
  });

  it('fills an assigned document, and keeps its type if the filter refuses', async () => {
    const pane = await make('<text-pane></text-pane>');
    const doc = (pane.document = pane.editorKit.createDefaultDocument());
    await pane.read(new File(['{\\rtf1 one}'], 'a.rtf'));
    doc.filter = () => false;
    await pane.read(new File(['<p>two'], 'a.html'));
    expect([pane.document === doc, pane.contentType, doc.getText()]).to.eql([true, 'text/rtf', 'one']);
  });

  it('detects a legacy encoding, but undoes no edit made meanwhile', async () => {
    const area = await make('<text-area></text-area>');
    const source = bytes(in1251(RUSSIAN));
    for (const input of [source, new Blob([source])]) {
      await area.read(input);
      expect(area.value).to.equal(RUSSIAN);
    }
    const reading = area.read(source);
    area.document.insertString(0, '!');
    await reading;
    expect(area.value[0]).to.equal('!');
  });
});

describe('a page', () => {
  const legacy = (text, type) => ({ bytes: [...bytes(in1251(text))], type });

  it('passes its encoding on to its sheets, their imports, its links and its frames', async () => {
    await serve({
      'a.html': legacy('<link rel=stylesheet href=a.css><p><a href="Д?Д">x</a>', 'text/html; charset=windows-1251'),
      'a.css': legacy('@import "b.css"; p::before { content: "Да" }', 'text/css'),
      'b.css': legacy('p::after { content: "Нет" }', 'text/css'),
      'set.html': legacy('<frameset><frame src=frame.html></frameset>', 'text/html; charset=windows-1251'),
      'frame.html': legacy('<p>Да', 'text/html'),
      'bare.html': legacy(`<p>${RUSSIAN}`, 'text/html'),
    });
    const pane = await make('<editor-pane readonly></editor-pane>');
    await pane.setPage(served('a.html'));
    const contents = ['::before', '::after'].map(
      (part) => getComputedStyle(contentOf(pane).querySelector('p'), part).content,
    );
    expect(contents).to.eql(['"Да"', '"Нет"']);
    const links = record(pane, 'hyperlink');
    pane.addEventListener('hyperlink', (event) => event.preventDefault());
    await click(contentOf(pane).querySelector('a'));
    expect(links.at(-1).detail.url).to.equal(served('%D0%94?%C4'));
    await pane.setPage(served('set.html'));
    expect(pane.shadowRoot.querySelector('editor-pane').document.getText()).to.equal('Да');
    await pane.setPage(served('bare.html'));
    expect(pane.document.getText()).to.equal(RUSSIAN);
    pane.setText('<p>new');
    expect(pane.document.getProperty('charset')).to.equal(undefined);
  });

  describe('with a link or a form', () => {
    const { open } = window;
    const { click: clickAnchor } = HTMLAnchorElement.prototype;
    let opened, saved;
    beforeEach(() => {
      opened = saved = undefined;
      window.open = (url) => ((opened = url), null);
      HTMLAnchorElement.prototype.click = function () {
        saved = this.download;
      };
    });
    afterEach(() => {
      window.open = open;
      HTMLAnchorElement.prototype.click = clickAnchor;
    });

    async function activate(markup, respond) {
      const pane = await make('<editor-pane readonly></editor-pane>');
      pane.getStream = (url, request) => (url.endsWith('home.html') ? markup : respond(request));
      await pane.setPage(served('home.html'));
      await click(contentOf(pane).querySelector('a, button'));
      return pane;
    }
    const FORM = '<form method=post action=to><input type=hidden name=a value=b><button>go</button></form>';

    it('leaves to the browser what is binary, an attachment or on another origin', async () => {
      const elsewhere = { redirected: { value: true }, url: { value: 'https://elsewhere.test/' } };
      for (const respond of [
        () => answer(bytes('PK\x03\x04'), { 'content-type': 'application/octet-stream' }),
        () => answer('<p>a', { 'content-type': 'text/html', 'content-disposition': 'attachment' }),
        () => answer(new ReadableStream({ start: (endless) => endless.enqueue(bytes('%PDF-1.7'.padEnd(2000))) })),
        () => Object.defineProperties(answer('a'), elsewhere),
        ({ redirect }) => (redirect ? { type: 'opaqueredirect' } : Promise.reject(new TypeError('Failed to fetch'))),
      ]) {
        opened = undefined;
        const pane = await activate('<a href=to>go</a>', respond);
        await until(() => opened);
        expect([opened, pane.document.getText()]).to.eql([served('to'), 'go']);
      }
    });

    it('saves a download, and an attachment that answers a POST', async () => {
      await activate('<a href=to download=notes.txt>go</a>', () => answer('a'));
      await until(() => saved === 'notes.txt');
      await activate(FORM, () => answer('a', { 'content-disposition': 'attachment; filename=report.csv' }));
      await until(() => saved === 'report.csv');
      expect(opened).to.equal(undefined);
    });

    it('posts again on reload, unless formsubmit is cancelled', async () => {
      let count = 0;
      const pane = await activate(
        FORM,
        async ({ method, body }) => `${method} ${await new Response(body).text()} ${++count}`,
      );
      await until(() => pane.document.getText() === 'POST a=b 1');
      const submissions = record(pane, 'formsubmit');
      await pane.reload();
      pane.addEventListener('formsubmit', (event) => event.preventDefault());
      await pane.reload();
      expect([pane.document.getText(), submissions.length]).to.eql(['POST a=b 2', 2]);
    });
  });
});
