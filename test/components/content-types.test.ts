import { expect, fixture } from '@open-wc/testing';
import {
  createEditorKit,
  EditorKit,
  ReadError,
  registerEditorKit,
  StyledDocument,
  StyledEditorKit,
  View,
} from '../../entries/index.js';
import { contentOf, editing, press, record, type } from '../support/editing.js';

class ShoutKit extends EditorKit {
  get contentType() {
    return 'text/x-shout';
  }
  read(source, doc, offset) {
    return super.read(source.toUpperCase(), doc, offset);
  }
}

describe('content types', () => {
  it('default to plain text in <editor-pane> and to HTML in <text-pane>', async () => {
    const [editor, text] = [
      await fixture('<editor-pane value="<b>a</b>"></editor-pane>'),
      await fixture('<text-pane value="<b>a</b>"></text-pane>'),
    ];
    expect([editor.contentType, contentOf(editor).textContent]).to.deep.equal(['text/plain', '<b>a</b>']);
    expect([text.contentType, contentOf(text).textContent]).to.deep.equal(['text/html', 'a']);
  });

  it('take a template as HTML', async () => {
    for (const tag of ['editor-pane', 'text-pane']) {
      const pane = await fixture(`<${tag}>\n <template><p>Hello <b>world</b></p></template>\n</${tag}>`);
      expect(pane.getText()).to.equal('<p>Hello <b>world</b></p>');
    }
  });

  it('do not depend on the order of attributes', async () => {
    const rtf = '{\\rtf1 a {\\b b}}';
    for (const attributes of [
      `value="${rtf}" content-type="text/rtf"`,
      `content-type="application/rtf" value="${rtf}"`,
    ]) {
      const pane = await fixture(`<editor-pane ${attributes}></editor-pane>`);
      expect([pane.document.getText(), pane.document.getResolvedAttributes(2).bold]).to.deep.equal(['a b', true]);
    }
  });

  it('read unedited content again, and convert edited content', async () => {
    const pane = await editing('<p>a</p>', 'editor-pane', 'content-type="text/html"');
    pane.contentType = 'text/plain';
    expect(pane.document.getText()).to.equal('<p>a</p>');
    pane.contentType = 'text/html';
    pane.caretPosition = 1;
    await type('<');
    pane.contentType = 'text/rtf';
    expect(pane.value).to.match(/^\{\\rtf1[^]*a</);
    pane.contentType = 'application/x-unknown';
    expect([pane.contentType, pane.value]).to.deep.equal(['text/plain', 'a<']);
    pane.contentType = 'text/html';
    expect(pane.value).to.equal('<p>a&lt;</p>');
  });

  it('never empty the pane, even when the source is not of the new type', async () => {
    const pane = await fixture('<editor-pane>hello</editor-pane>');
    const diagnostics = record(pane, 'diagnostics');
    pane.contentType = 'text/rtf';
    expect([pane.document.getText(), diagnostics.length]).to.deep.equal(['hello', 1]);
  });

  it('leave the document, the caret and the history alone when reading fails', async () => {
    const pane = await editing('{\\rtf1 one}', 'editor-pane', 'content-type="text/rtf"');
    await type('!');
    pane.caretPosition = 2;
    expect(() => pane.setText('not RTF')).to.throw(ReadError);
    expect([pane.document.getText(), pane.caretPosition, pane.undo()]).to.deep.equal(['one!', 2, true]);
  });

  it('use their charset for bytes', async () => {
    const pane = await fixture('<editor-pane content-type="text/html; charset=koi8-r"></editor-pane>');
    await pane.read(new Uint8Array([0xe4, 0xc1]));
    expect(pane.document.getText()).to.equal('Да');
    pane.contentType = 'text/html;charset="windows-1251"';
    expect(pane.document.getText()).to.equal('дБ');
  });

  it('keep a <text-pane> styled on screen and plain in getText under text/plain', async () => {
    const pane = await editing('[a]b', 'text-pane', 'content-type="text/plain"');
    pane.actions.bold.run();
    expect(pane.document).to.be.instanceOf(StyledDocument);
    expect([pane.getText(), pane.getText('text/html')]).to.deep.equal(['ab', '<p><b>a</b>b</p>']);
    expect(contentOf(pane).querySelector('b').textContent).to.equal('a');
  });

  it("give an empty document the value ''", async () => {
    for (const type of ['text/html', 'text/rtf', 'application/vnd.editorkit+json']) {
      const pane = await editing('', 'text-pane', `content-type="${type}"`);
      await press('a', 'Backspace');
      expect([pane.value, pane.getText()[0]]).to.deep.equal(['', type === 'text/html' ? undefined : '{']);
    }
    const headed = await editing('{\\rtf1{\\header Kept}}', 'text-pane', 'content-type="text/rtf"');
    expect(headed.value).to.include('Kept');
  });

  it('follow a template that is still being filled', async () => {
    const pane = await fixture('<text-pane><template></template></text-pane>');
    pane.firstElementChild.content.append('late');
    await pane.updateComplete;
    expect(pane.value).to.equal('late');
  });

  it('say what plain text cannot hold', async () => {
    const pane = await editing('<p>a</p>');
    const events = record(pane, 'diagnostics');
    pane.getText('text/plain');
    pane.setText('<p><b>a</b><img></p>');
    expect(pane.getText('text/plain')).to.equal('a');
    expect(events.map(({ detail }) => detail.diagnostics.map(({ code }) => code))).to.deep.equal([
      ['formatting-dropped', 'object-dropped'],
    ]);
  });

  it("do not carry one file's styles over to the next", async () => {
    const pane = await fixture('<text-pane content-type="text/rtf"></text-pane>');
    pane.addStyle('Mine');
    pane.setText('{\\rtf1{\\stylesheet{\\s0 Normal;}{\\s1\\i Theirs;}}\\s1 a}');
    expect(pane.document.styleNames).to.include('Theirs');
    pane.setText('{\\rtf1 b}');
    expect(pane.document.styleNames).to.deep.equal(['default', 'Mine']);
  });
});

describe('the registry', () => {
  it('loads a lazy kit once, and loses nothing meanwhile', async () => {
    let loads = 0;
    registerEditorKit('text/x-shout', async () => (loads++, { ShoutKit }));
    const panes = await fixture(
      '<div><editor-pane content-type="text/x-shout" value="a"></editor-pane><editor-pane content-type="text/x-shout">b</editor-pane></div>',
    );
    await Promise.all([...panes.children].map((pane) => pane.updateComplete));
    expect([...[...panes.children].map((pane) => pane.value), loads]).to.deep.equal(['A', 'B', 1]);
    expect(createEditorKit('TEXT/X-Shout; charset=utf-8')).to.be.instanceOf(ShoutKit);
  });

  it('reports a kit that cannot be loaded', async () => {
    const pane = await fixture('<editor-pane>kept</editor-pane>');
    const errors = record(pane, 'loaderror');
    pane.setEditorKitForContentType('text/x-broken', () => Promise.reject(new Error('offline')));
    pane.contentType = 'text/x-broken';
    await pane.updateComplete;
    expect([errors[0].detail.error.message, pane.value]).to.deep.equal(['offline', 'kept']);
  });

  it('keeps a kit that was set on one pane to that pane', async () => {
    const [one, other] = [await fixture('<editor-pane>a</editor-pane>'), await fixture('<editor-pane>a</editor-pane>')];
    one.setEditorKitForContentType('text/x-own', ShoutKit);
    one.contentType = other.contentType = 'text/x-own';
    expect([one.value, other.value]).to.deep.equal(['A', 'a']);
  });

  it('edits inside the views of a wrapped factory, and around those that have no content', async () => {
    class MarkKit extends StyledEditorKit {
      get viewFactory() {
        const base = super.viewFactory;
        const create = (element, context) => {
          if (!element.attributes.mark) return base.create(element, context);
          const dom = document.createElement('mark');
          return new View(dom, element.attributes.mark === 'open' ? dom : null);
        };
        return { create };
      }
    }
    const pane = await editing('');
    pane.editorKit = new MarkKit();
    pane.document.insertString(0, 'ab', { mark: 'open' });
    pane.document.insertString(0, 'hidden', { mark: 'closed' });
    pane.caretPosition = 7;
    await type('xy');
    expect([...contentOf(pane).querySelectorAll('mark')].map((mark) => mark.textContent)).to.deep.equal(['', 'axyb']);
    expect(pane.value).to.equal('hiddenaxyb');
  });
});
