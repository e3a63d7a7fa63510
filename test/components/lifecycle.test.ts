import { expect, fixture } from '@open-wc/testing';
import { EditorKit, StyledEditorKit } from '../../entries/index.js';
import { HtmlEditorKit } from '../../entries/html.js';
import {
  press,
  record,
  rejection,
  release,
  serve,
  served,
  settle,
  type,
  until,
  viewportOf,
} from '../support/editing.js';

const FRAMES = `<frameset cols="${'*,'.repeat(65)}">${'<frame>'.repeat(65)}</frameset>`;

class BrokenKit extends StyledEditorKit {
  get contentType() {
    return 'text/x-broken';
  }

  read(_source, doc) {
    doc.insertString(0, 'half');
    throw new Error('Broken.');
  }
}

/** Writes each character as one byte after a signature. */
class BinaryKit extends EditorKit {
  writes = 0;

  get contentType() {
    return 'application/x-binary';
  }

  get binary() {
    return true;
  }

  read(source, doc, offset) {
    return super.read(typeof source === 'string' ? source : source.subarray(1), doc, offset);
  }

  writeBytes(doc) {
    this.writes++;
    return Uint8Array.from(`\xff${doc.getText()}`, (character) => character.charCodeAt(0));
  }
}

const bytesOf = async (blob) => [...new Uint8Array(await blob.arrayBuffer())];

describe('a load that fails', () => {
  const ways = {
    setText: (pane) => pane.setText(FRAMES),
    value: (pane) => (pane.value = FRAMES),
    'read of text': (pane) => pane.read(FRAMES),
    'read of a Blob': (pane) => pane.read(new Blob([FRAMES])),
    setPage: (pane) => pane.setPage(served('frames.html')),
    document(pane) {
      const kit = new HtmlEditorKit();
      const doc = kit.createDefaultDocument();
      kit.read(FRAMES, doc);
      pane.document = doc;
    },
    editorKit: (pane) => (pane.editorKit = new BrokenKit()),
    contentType(pane) {
      pane.setEditorKitForContentType('text/x-broken', BrokenKit);
      pane.contentType = 'text/x-broken; charset=koi8-r';
    },
  };
  for (const [name, load] of Object.entries(ways)) {
    it(`by ${name} has changed nothing`, async () => {
      await serve({ 'old.html': '<title>Title</title><p>OLD</p>', 'frames.html': FRAMES });
      const pane = await fixture('<editor-pane></editor-pane>');
      await pane.setPage(served('old.html'));
      pane.select(1, 2);
      pane.highlighter.addHighlight(0, 1);
      const doc = pane.document;
      const state = () => [
        [pane.value, pane.contentType, pane.getPage(), pane.getSelectedText(), pane.highlighter.highlights.length],
        [pane.document === doc, pane.canGoBack, viewportOf(pane).hidden],
      ];
      const before = state();
      const changes = record(doc, 'change');
      const error = await rejection((async () => load(pane))());
      await pane.updateComplete;
      expect(error.message).to.match(/limit of 64 frames|Broken/);
      expect([state(), changes]).to.deep.equal([before, []]);
      await pane.read(new TextEncoder().encode('é'));
      expect(pane.document.getText()).to.equal('é');
    });
  }

  it('does not cancel a page that is arriving', async () => {
    await serve({ 'slow.html': { body: '<p>line</p>\n'.repeat(200), rest: '<p>End</p>' } });
    const pane = await fixture('<editor-pane content-type="text/html"></editor-pane>');
    const loading = pane.setPage(served('slow.html'));
    await until(() => pane.document.length);
    expect(() => pane.setText(FRAMES)).to.throw('64 frames');
    await release('slow.html');
    await loading;
    expect(pane.document.getText()).to.match(/End$/);
  });

  it('because the filter refuses it can be made again', async () => {
    const pane = await fixture('<editor-pane>old</editor-pane>');
    pane.document.filter = () => false;
    pane.value = 'new';
    pane.document.filter = null;
    pane.value = 'new';
    expect(pane.value).to.equal('new');
  });
});

describe('an element that is put into the page again', () => {
  const topLine = (element) => {
    const { left, top } = viewportOf(element).getBoundingClientRect();
    return element.document.root.childIndexAt(element.viewToModel(left + 20, top + 8));
  };
  for (const tag of ['text-area', 'text-pane']) {
    for (const lines of [100, 5000]) {
      it(`keeps the scroll position of a <${tag}> of ${lines} lines`, async () => {
        const box = await fixture(`<div><${tag} line-wrap style="height: 200px; width: 300px"></${tag}></div>`);
        const element = box.firstChild;
        const texts = Array.from({ length: lines }, (_, i) => `Line ${i} ${'word '.repeat(i % 23)}`);
        element.setText(tag === 'text-area' ? texts.join('\n') : `<p>${texts.join('<p>')}`);
        await element.updateComplete;
        viewportOf(element).scrollTop = viewportOf(element).scrollHeight * 0.6;
        await settle();
        const line = topLine(element);
        expect(line).to.be.above(lines / 3);
        box.append(element);
        box.append(element);
        expect(topLine(element)).to.equal(line);

        element.remove();
        box.hidden = true;
        box.append(element);
        await settle();
        box.hidden = false;
        await until(() => viewportOf(element).scrollTop);
        expect(topLine(element)).to.equal(line);
      });
    }
  }
});

describe('a form outside the page', () => {
  for (const tag of ['text-field', 'text-area', 'editor-pane']) {
    it(`follows edits of the document that its <${tag}> shares`, async () => {
      const { document: doc } = await fixture(`<${tag}></${tag}>`);
      const form = document.createElement('form');
      form.append(Object.assign(document.createElement(tag), { name: 'n', required: true, document: doc }));
      const state = () => [new FormData(form).get('n'), form.checkValidity()];
      expect(state()).to.deep.equal(['', false]);
      doc.insertString(0, 'one');
      expect(state()).to.deep.equal(['one', true]);
      document.body.append(form);
      form.remove();
      doc.insertString(0, 'x'.repeat(12000));
      expect(state()).to.deep.equal([doc.getText(), true]);
    });
  }
});

describe('getBlob', () => {
  it('gives the file of the own type or of another, and tells what that loses', async () => {
    const pane = await fixture('<text-pane><template><p><b>é</b></p></template></text-pane>');
    const events = record(pane, 'diagnostics');
    for (const type of [undefined, 'text/rtf', 'TEXT/plain']) {
      const blob = pane.getBlob(type);
      expect([blob.type, await blob.text()]).to.deep.equal([type?.toLowerCase() ?? 'text/html', pane.getText(type)]);
    }
    expect(events[0].detail.diagnostics[0].code).to.equal('formatting-dropped');
    expect(() => pane.getBlob('application/pdf')).to.throw('No kit is registered for application/pdf');
  });

  it('works in a text area', async () => {
    const area = await fixture('<text-area>a &lt; b</text-area>');
    expect([area.getBlob().type, await area.getBlob().text()]).to.deep.equal(['text/plain', 'a < b']);
    expect(await area.getBlob('text/html').text()).to.contain('a &lt; b');
  });
});

describe('a binary kit', () => {
  it('gives a form a file, which is written only when the form asks for it and can be restored', async () => {
    const form = await fixture('<form><editor-pane name="n"></editor-pane><input name="z"></form>');
    const pane = form.firstChild;
    const kit = (pane.editorKit = new BinaryKit());
    pane.document.insertString(0, 'a');
    pane.document.insertString(1, 'b');
    expect(kit.writes).to.equal(0);
    const [[name, file], [last]] = new FormData(form);
    expect([name, last, file.type, await bytesOf(file)]).to.deep.equal(['n', 'z', kit.contentType, [255, 97, 98]]);
    expect(await bytesOf(pane.getBlob())).to.deep.equal([255, 97, 98]);
    pane.setText('');
    pane.formStateRestoreCallback(file, 'restore');
    await until(() => pane.document.getText() === 'ab');
  });
});

describe('validity', () => {
  for (const tag of ['text-field', 'text-area', 'text-pane']) {
    it(`of a <${tag}> is a textarea's in every state, also before it is first connected`, async () => {
      const page = await fixture('<form></form>');
      const settings = ['required', 'readOnly', 'disabled', 'fieldset', 'custom', 'value', 'connected'];
      for (let bits = 0; bits < 2 ** settings.length; bits++) {
        const on = settings.filter((_, i) => bits & (1 << i));
        const [native, ours] = ['textarea', tag].map((name) => {
          const control = document.createElement(name);
          const fieldset = Object.assign(document.createElement('fieldset'), { disabled: on.includes('fieldset') });
          fieldset.append(control);
          if (on.includes('connected')) page.replaceChildren(fieldset);
          for (const flag of ['required', 'readOnly', 'disabled']) control[flag] = on.includes(flag);
          if (on.includes('custom')) control.setCustomValidity('No.');
          if (on.includes('value')) control.value = 'x';
          const { validity, validationMessage, willValidate } = control;
          const { valueMissing, customError, valid } = validity;
          return { valueMissing, customError, valid, validationMessage, willValidate, ok: control.checkValidity() };
        });
        expect(ours, `${on}`).to.deep.equal(native);
      }
    });
  }
});

describe('Enter in a <text-field>', () => {
  for (const [others, after = ''] of [
    [''],
    ['<FIELD></FIELD>'],
    ['<input type="password">'],
    [
      '<input type="checkbox"><textarea></textarea><input name="elements" type="hidden"><input name="requestSubmit" type="hidden">',
    ],
    ['<FIELD></FIELD><button type="button"></button><button id="b"></button><button></button>'],
    ['<input type="image" id="b" alt="Go"><button></button>'],
    ['<button disabled></button><button></button>'],
    ['<button form="other"></button><input form="other">'],
    ['<input>', '<button form="f" id="b"></button>'],
    ['<input type="checkbox" required>'],
  ]) {
    it(`submits as in an input, beside ${others || 'nothing'}${after}`, async () => {
      const submitters = [];
      for (const tag of ['input', 'text-field']) {
        const box = await fixture(
          `<div><form id="f"><FIELD></FIELD>${others}</form>${after}</div>`.replaceAll('FIELD', tag),
        );
        const seen = [];
        box.addEventListener('submit', (event) => (event.preventDefault(), seen.push(event.submitter?.id)));
        box.querySelector(tag).focus();
        await type('a');
        await press('Enter');
        submitters.push(seen);
        box.remove();
      }
      expect(submitters[1]).to.deep.equal(submitters[0]);
    });
  }

  it('counts as a field for Enter in an input beside it', async () => {
    const form = await fixture('<form><input><text-field></text-field></form>');
    let submits = 0;
    form.addEventListener('submit', (event) => (event.preventDefault(), submits++));
    const enter = async () => (form.firstChild.focus(), await press('Enter'), submits);
    expect(await enter()).to.equal(0);
    const button = form.appendChild(document.createElement('button'));
    expect(await enter()).to.equal(1);
    button.remove();
    form.lastChild.remove();
    expect(await enter()).to.equal(2);
  });
});
