import { expect, fixture } from '@open-wc/testing';
import { Awareness, applyAwarenessUpdate, encodeAwarenessUpdate } from 'y-protocols/awareness';
import * as Y from 'yjs';
import { fileNameOf, noteLoaded } from '../../components/editor-toolbar/file-state.js';
import { RoomConnection } from '../../components/editor-room/room-connection.js';
import { DOCX_TYPE } from '../../core/formats/binary-types.js';
import { collaborate } from '../../entries/yjs.js';
import {
  commit,
  compose,
  contentOf,
  editing,
  isChromium,
  marked,
  press,
  record,
  settle,
  type,
  until,
  viewportOf,
} from '../support/editing.js';

const ydocs: Y.Doc[] = [];

/** The first has the focus and the content. */
async function together(source: string, tag = 'text-pane', otherTag = tag) {
  const other = await fixture<HTMLElementTagNameMap['text-pane']>(`<${otherTag}></${otherTag}>`);
  const own = await editing(source, tag, 'name="text"');
  const peers = [new Y.Doc(), new Y.Doc()].map((ydoc) => (ydocs.push(ydoc), { ydoc, awareness: new Awareness(ydoc) }));
  peers.forEach(({ ydoc, awareness }, i) => {
    const to = peers[1 - i];
    ydoc.on('update', (update) => Y.applyUpdate(to.ydoc, update));
    awareness.on(
      'update',
      (_, origin) =>
        origin === 'local' &&
        applyAwarenessUpdate(to.awareness, encodeAwarenessUpdate(awareness, [ydoc.clientID]), 'peer'),
    );
  });
  const bindings = [own, other].map((element, i) =>
    collaborate(element, peers[i].ydoc, { ...peers[i], user: `Author ${'AB'[i]}` }),
  );
  await settle();
  return { own, other, bindings };
}

const part = (element, name: string) => element.shadowRoot.querySelector(`[part~=${name}]`);

describe('an element in a shared document', () => {
  afterEach(() => ydocs.splice(0).forEach((ydoc) => ydoc.destroy()));

  it('forgets the name of its file when another person opens one, and only then', async () => {
    const { own, other } = await together('<p>a[]</p>');
    await own.read(new File(['<p>b</p>'], 'first.html'));
    noteLoaded(own, 'first.html');
    other.document.insertString(0, 'x');
    expect(fileNameOf(own)).to.equal('first.html');
    await other.read(new File(['<p>c</p>'], 'second.html'));
    noteLoaded(other, 'second.html');
    expect([own.document.getText(), fileNameOf(own), fileNameOf(other)]).to.deep.equal(['c', '', 'second.html']);
  });

  it("shows an author's changes in the hue of their caret", async () => {
    const { own, other } = await together('<p>a[]</p>');
    Object.assign(own, { trackChanges: true, author: 'Author A' });
    await type('b');
    await until(() => part(other, 'remote-caret') && contentOf(other).querySelector('ins'));
    const caret = part(other, 'remote-caret');
    caret.style.color = 'oklch(from var(--ek-peer) l c h)';
    const hue = parseFloat(getComputedStyle(caret).color.split(' ')[2]);
    expect(+contentOf(other).querySelector('ins').style.getPropertyValue('--ek-author')).to.be.closeTo(hue, 1);
  });

  it('passes over a message that cannot be decoded, and tells of it', () => {
    const room = new RoomConnection(
      { url: location.origin.replace('http', 'ws'), room: 'r' },
      () => '',
      () => {},
    );
    const errors = [];
    room.onMalformed = (error) => errors.push(error);
    // A name that is cut off, and an unknown kind of message for the room. The socket is never opened.
    for (const bytes of [[200], [1, 114, 99]])
      room.provider.configuration.websocketProvider.emit('message', { data: Uint8Array.from(bytes).buffer });
    room.destroy();
    expect(errors).to.have.length(2);
  });

  it("keeps its caret and chosen look through others' edits, and undoes only its own", async () => {
    const { own, other } = await together('<p>one []two</p>');
    await type('a');
    await press('Control+i');
    other.document.insertString(5, 'X');
    other.document.insertString(0, 'Y\n');
    await type('b');
    expect(other.value).to.match(/^<p>Y<\/p><p>one a<(i|em)>b<\/\1>Xtwo<\/p>$/);
    await press('Control+z', 'Control+z');
    expect(marked(own)).to.equal('<p>Y</p><p>one []Xtwo</p>');
  });

  for (const tag of ['text-pane', 'text-area', 'text-field']) {
    it(`updates the form value of <${tag}>, and sends no input`, async () => {
      const { own, other } = await together('o[]ne', tag);
      const form = await fixture<HTMLFormElement>('<form id="shared"></form>');
      own.setAttribute('form', 'shared');
      const inputs = record(own, 'input');
      other.document.insertString(0, 'X');
      await settle();
      expect([inputs.length, own.caretPosition]).to.eql([0, 2]);
      expect(new FormData(form).get('text')).to.contain('Xone');
      await type('a');
      expect(other.document.getText()).to.equal('Xoane');
    });
  }

  it("shows the other's selection with a name, as no text, until that one leaves", async () => {
    const { own, other, bindings } = await together('<p>one two[]</p>');
    other.select(1, 3);
    await until(() => part(own, 'remote-selection'));
    expect([part(own, 'remote-selection').textContent, part(own, 'remote-caret').dataset.name]).to.eql([
      'ne',
      'Author B',
    ]);
    await press('Home');
    await type('ab');
    expect([part(own, 'remote-selection').textContent, contentOf(own).textContent]).to.eql(['ne', 'abone two']);
    bindings[1].destroy();
    await until(() => !part(own, 'remote-caret'));
  });

  it('keeps the text that is in view where it is', async () => {
    const { own, other } = await together('<p>line</p>'.repeat(300));
    own.style.height = other.style.height = '200px';
    await settle();
    viewportOf(own).scrollTop = 3000;
    await settle();
    const offset = own.viewToModel(own.getBoundingClientRect().x + 20, own.getBoundingClientRect().y + 100);
    const { y } = own.modelToView(offset);
    other.document.insertString(0, 'a\nb\nc\n');
    await settle();
    expect(own.modelToView(offset + 6).y).to.be.closeTo(y, 1);
  });

  for (const [title, edit, expected] of [
    ['types before it', (pane) => pane.document.insertString(0, 'X'), '<p>Xone 日本two</p>'],
    ['splits its paragraph', (pane) => pane.document.insertString(1, '\n'), '<p>o</p><p>ne 日本two</p>'],
    ['makes a heading of it', (pane) => pane.actions['heading-1'].run(), '<h1>one 日本two</h1>'],
    ['makes a list of it', (pane) => pane.actions['bulleted-list'].run(), '<ul><li>one 日本two</li></ul>'],
  ] as const) {
    (isChromium ? it : it.skip)(`goes on composing while another ${title}`, async () => {
      const { own, other } = await together('<p>one []two</p>');
      await compose('に');
      edit(other);
      await settle();
      await compose('にほん');
      await commit('日本');
      await settle();
      expect([own.value, other.value]).to.eql([expected, expected]);
    });
  }

  it("shows the other's caret in a note that both edit", async () => {
    const { own, other } = await together('<p>one[]</p>');
    own.actions['insert-footnote'].run();
    await type('note');
    const [story] = other.document.stories;
    story.document.insertString(0, 'A ');
    await type('s');
    expect(story.document.getText()).to.equal('A notes');
    await until(() => [...other.shadowRoot.querySelectorAll('ek-story')].some((view) => part(view, 'remote-caret')));
  });

  it('saves whole, from the pane of another, a Word file that it opens', async () => {
    const { own, other } = await together('<p>one</p>');
    const kit = await own.getEditorKitForContentType(DOCX_TYPE);
    own.actions['insert-footnote'].run('A note');
    await own.read(new File([kit.writeBytes(own.document)], 'a.docx'));
    other.document.insertString(0, 'X');
    const [mine, theirs] = await Promise.all([own, other].map((pane) => pane.getBlob(DOCX_TYPE).arrayBuffer()));
    expect(new Uint8Array(theirs)).to.eql(new Uint8Array(mine));
    expect(other.document.stories[0].document.getText()).to.contain('A note');
  });

  it('gives the others a file of another kind that it opens', async () => {
    const { own, other } = await together('plain', 'editor-pane');
    await own.read(new File(['{\\rtf1 {\\b bold}}'], 'a.rtf'));
    await until(() => other.document.getText() === 'bold');
    expect(other.document.getCharacterElement(0).attributes.bold).to.equal(true);
    other.document.insertString(0, 'X');
    expect(own.document.getText()).to.equal('Xbold');
  });
});
