import { expect } from '@open-wc/testing';
import { suggestions } from '../../entries/index.js';
import {
  click,
  commit,
  compose,
  contentOf,
  devtools,
  editing,
  isChromium,
  marked,
  pasteData,
  placeOf,
  press,
  record,
  rejection,
  settle,
  type,
  until,
} from '../support/editing.js';

const part = (pane, name) => pane.shadowRoot.querySelector(`[part~=${name}]`);
const button = (pane, label) =>
  [...pane.shadowRoot.querySelectorAll('[data-ek-tool] button')].find(
    (each) => (each.title || each.textContent) === label,
  );
const named = (source, attributes = '') => editing(source, 'text-pane', `aria-label="Text" ${attributes}`);

async function tap(node) {
  if (!isChromium) return click(node);
  const [x, y] = placeOf(node);
  await devtools('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: [{ x, y }] });
  await devtools('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
}

describe('the autoformat attribute', () => {
  it('is off at first, and Backspace straight after a rule restores what was typed', async () => {
    const pane = await editing('');
    await type('# \n');
    pane.autoformat = true;
    await type('- ');
    expect(pane.value).to.include('<p># </p><ul>');
    await press('Backspace');
    await type('*a*');
    await press('Backspace', 'Backspace');
    expect(marked(pane)).to.equal('<p># </p><p>- *a[]</p>');
    await type('*');
    await press('ArrowLeft', 'ArrowRight', 'Backspace');
    expect(pane.document.getText()).to.equal('# \n- ');
  });

  it('restores it also for a Backspace that cannot be cancelled, as on Android', async () => {
    const pane = await editing('', 'text-pane', 'autoformat');
    await type('# ');
    const init = { inputType: 'deleteContentBackward', bubbles: true, composed: true };
    contentOf(pane).dispatchEvent(new InputEvent('beforeinput', init));
    await until(() => pane.value === '<p># </p>');
  });

  if (isChromium)
    it('waits for the end of a composition', async () => {
      const pane = await editing('<p>*a[]</p>', 'text-pane', 'autoformat');
      await compose('*');
      await commit('*b');
      expect(pane.value).to.equal('<p>*a*b</p>');
    });
});

describe('shortcuts', () => {
  it('set headings, lists, alignment, indent and strikethrough, and open find', async () => {
    const pane = await editing('<p>[a]</p>');
    await press('Mod+Alt+2', 'Mod+Shift+E', 'Mod+]', 'Mod+Shift+X');
    expect(pane.value).to.match(/^<h2 style="text-align: center; margin-left: \d+pt"><s>a<\/s><\/h2>$/);
    await press('Mod+[', 'Mod+Alt+0', 'Mod+Shift+7');
    expect(pane.value).to.match(/^<ol>/);
    await press(/Mac/.test(navigator.platform) ? 'Mod+Shift+H' : 'Mod+h');
    expect(part(pane, 'find-bar').contains(pane.shadowRoot.activeElement)).to.equal(true);
  });

  if (!/Mac/.test(navigator.platform))
    it('leave every AltGr character to be typed', async () => {
      const pane = await editing('<p>a</p>');
      const passes = (key, code, modifierAltGraph = false) =>
        contentOf(pane).dispatchEvent(
          new KeyboardEvent('keydown', { key, code, modifierAltGraph, ctrlKey: true, altKey: true, cancelable: true }),
        );
      const keys = [
        passes('²', 'Digit2'),
        passes('#', 'Digit3'),
        passes('Dead', 'Digit2'),
        passes('1', 'Digit1', true),
      ];
      expect([keys, pane.value]).to.deep.equal([[true, true, true, true], '<p>a</p>']);
      expect(passes('2', 'Digit2')).to.equal(false);
    });
});

if (isChromium)
  describe('a triple click', () => {
    async function tripleClick(pane, offset) {
      const [x, y] = placeOf(pane, offset);
      for (const clickCount of [1, 2, 3])
        for (const type of ['mousePressed', 'mouseReleased'])
          await devtools('Input.dispatchMouseEvent', { type, x, y, button: 'left', clickCount });
    }

    it("takes the paragraph's end, but typing does not join the next, nor does it leave a cell", async () => {
      const pane = await editing('<p>one</p><h2>two</h2><table><tr><td>cell</td><td>other</td></tr></table>');
      await tripleClick(pane, 1);
      expect(pane.getSelectedText()).to.equal('one\n');
      await type('x');
      expect(pane.value).to.include('<p>x</p><h2>two</h2>');
      pane.undo();
      await compose('か');
      await commit('家');
      expect(pane.value).to.include('<p>家</p><h2>two</h2>');
      await tripleClick(pane, 0);
      pasteData(pane, { 'text/html': '<b>new</b>' });
      expect(pane.value).to.include('<p><b>new</b></p><h2>two</h2>');
      await tripleClick(pane, 0);
      await press('Delete');
      expect(pane.value).to.match(/^<h2>two<\/h2>/);
      await tripleClick(pane, 6);
      expect(pane.getSelectedText()).to.equal('cell');
      await tripleClick(pane, 1);
      await type('y');
      expect(pane.value).to.match(/^<h2>y<\/h2><table>/);
    });
  });

describe('suggestions', () => {
  const NAMES = ['Editor', 'Reader', 'Reviewer'];
  const starting = (query) => NAMES.filter((name) => name.toLowerCase().startsWith(query));
  const shown = (pane) => [...pane.shadowRoot.querySelectorAll('[role=option]')].map((each) => each.textContent);
  async function offering(items, source = '', tag = 'text-pane') {
    const element = await editing(source, tag, 'aria-label="Text"');
    element.extensions = [suggestions({ trigger: '@', items })];
    return element;
  }

  it('insert a mention in one step, which is saved and comes back', async () => {
    const tags = (id) => [{ name: 'span', attributes: { 'data-mention': id } }];
    const pane = await offering((query) =>
      starting(query).map((label) => ({ label, text: `@${label}`, attributes: { tags: tags(label) } })),
    );
    await type('a@r @re');
    expect(shown(pane)).to.deep.equal(['Reader', 'Reviewer']);
    await press('ArrowDown');
    const active = pane.shadowRoot.getElementById(contentOf(pane).getAttribute('aria-activedescendant'));
    expect(active.textContent).to.equal('Reviewer');
    await expect(pane).to.be.accessible();
    await press('Enter');
    await type('b');
    const saved = '<p>a@r <span data-mention="Reviewer">@Reviewer</span> b</p>';
    expect([pane.value, shown(pane), contentOf(pane).hasAttribute('aria-controls')]).to.deep.equal([saved, [], false]);
    pane.undo();
    pane.undo();
    expect(pane.value).to.equal('<p>a@r @re</p>');
    pane.setText(saved);
    expect(pane.getText()).to.equal(saved);
  });

  it('work by touch in a text area and a field, and stay away after Escape', async () => {
    for (const tag of ['text-area', 'text-field']) {
      const element = await offering(starting, '', tag);
      await type('@');
      await press('Escape');
      await type('r');
      expect(shown(element)).to.deep.equal([]);
      await type(' @e');
      await tap(part(element, 'suggestion'));
      await until(() => element.value === '@r Editor ');
      expect(document.activeElement === element).to.equal(true);
    }
  });

  it('run actions, leave out those that are missing, and do not open in code', async () => {
    const pane = await offering(() => ['missing', 'preformatted'].map((action) => ({ label: action, action })));
    await type('@');
    await press('Tab');
    await type('@');
    expect([pane.value, shown(pane)]).to.deep.equal(['<pre>@</pre>', []]);
  });

  it('show only the latest answer, and hold Enter until it has come', async () => {
    const asked = [];
    const pane = await offering(
      (query, { signal }) => new Promise((resolve) => asked.push({ signal, answer: () => resolve(starting(query)) })),
    );
    await type('@r');
    asked[1].answer();
    asked[0].answer();
    await settle();
    expect([shown(pane), asked[0].signal.aborted]).to.deep.equal([['Reader', 'Reviewer'], true]);
    await type('ev');
    await press('Enter');
    asked[3].answer();
    await until(() => pane.value === '<p>Reviewer </p>');
    await type('@');
    await press('Home');
    asked[4].answer();
    await settle();
    expect(part(pane, 'suggestions')).to.equal(null);
  });

  it('tell of a failure, and leave the keys alone', async () => {
    const pane = await offering(() => Promise.reject(new Error('offline')));
    const errors = [];
    pane.addEventListener(
      'extensionerror',
      (event) => (event.preventDefault(), errors.push(event.detail.error.message)),
    );
    await type('@');
    expect([part(pane, 'suggestions').textContent, errors]).to.deep.equal([
      'Suggestions could not be loaded.',
      ['offline'],
    ]);
    await expect(pane).to.be.accessible();
    await press('Enter');
    expect(pane.document.getText()).to.equal('@\n');
  });

  if (isChromium)
    it('follow a composition, and end it when one is tapped', async () => {
      for (const tag of ['text-area', 'text-field']) {
        const element = await offering(starting, '', tag);
        await type('@');
        await compose('r');
        await compose('rev');
        expect(shown(element)).to.deep.equal(['Reviewer']);
        await tap(part(element, 'suggestion'));
        await until(() => element.value === 'Reviewer ');
      }
    });
});

describe('the link bubble', () => {
  const SOURCE = '<p>a <a href="https://example.com/">li[]nk</a> b</p>';

  it('edits and removes by keyboard, and sends no input of its own', async () => {
    const pane = await named(SOURCE);
    const inputs = record(pane, 'input');
    await until(() => part(pane, 'link-bubble'));
    await expect(pane).to.be.accessible();
    await press('Tab', 'ArrowRight', 'Enter');
    await expect(pane).to.be.accessible();
    await type('javascript:x\n');
    expect(part(pane, 'link-bubble').textContent).to.include('This cannot be used here.');
    await press('Mod+a');
    await type('example.org\n');
    expect([marked(pane), inputs.length]).to.deep.equal([SOURCE.replace('com/', 'org'), 1]);
    await press('Escape');
    expect(part(pane, 'link-bubble')).to.equal(null);
    await press('Alt+F10', 'End', 'Enter');
    await type('x');
    expect([pane.value, part(pane, 'link-bubble')]).to.deep.equal(['<p>a lixnk b</p>', null]);
  });

  it('opens and copies by touch, in words of the page, and goes when the pane is read-only', async () => {
    const pane = await named('<p>[]a <a href="https://example.com/">link</a></p>', 'dir="rtl"');
    pane.writingLabels = { copyLink: 'Copier', copied: 'Copié' };
    const opened = [];
    pane.addEventListener('hyperlink', (event) => (event.preventDefault(), opened.push(event.detail.url)));
    pane.caretPosition = 6;
    await until(() => part(pane, 'link-bubble'));
    await tap(button(pane, 'Open link'));
    await until(() => opened.length);
    await tap(button(pane, 'Copier'));
    await until(() => part(pane, 'link-bubble').textContent.includes('Copié'));
    await press('Mod+a', 'Mod+Shift+v');
    expect([opened, pane.document.getText()]).to.deep.equal([['https://example.com/'], 'https://example.com/']);
    pane.undo();
    pane.caretPosition = 4;
    await until(() => part(pane, 'link-bubble'));
    pane.readOnly = true;
    await until(() => !part(pane, 'link-bubble'));
  });

  it('makes a link on Mod+K, and stands at one far down in a huge document', async () => {
    const pane = await named('<p>line</p>'.repeat(3000));
    pane.style.height = '200px';
    pane.select(10_000, 10_004);
    await press('Mod+k');
    await type('example.org\n');
    await press('ArrowLeft');
    await until(() => part(pane, 'link-bubble'));
    expect(part(pane, 'link-bubble').getBoundingClientRect().top - pane.modelToView(10_000).bottom).to.be.within(0, 12);
    pane.shadowRoot.querySelector('[part=viewport]').scrollTop = 0;
    await until(() => part(pane, 'link-bubble').style.visibility === 'hidden');
  });
});

describe('pictures', () => {
  const GIF = 'data:image/gif;base64,R0lGODlhAQABAAAAACH5BAEKAAEALAAAAAABAAEAAAICTAEAOw==';
  const file = (name) => new File([''], name, { type: 'image/png' });

  it('are wrapped, described and captioned from their bubble', async () => {
    const pane = await named(`<p>[<img src="${GIF}" alt="" width="80" height="80">]text</p>`);
    await until(() => part(pane, 'picture-bubble'));
    expect(contentOf(pane).hasAttribute('data-ek-own-selection'), 'outlined, not tinted').to.equal(true);
    await expect(pane).to.be.accessible();
    await press('Alt+F10', 'ArrowRight', 'Enter');
    const image = () => contentOf(pane).querySelector('img').getBoundingClientRect();
    expect(pane.modelToView(2).top - image().top).to.be.below(10);
    await press('Alt+F10', 'End', 'Enter');
    await type('Chart\n');
    await tap(button(pane, 'Caption'));
    await until(() => pane.value.includes('figure'));
    await type('One');
    expect(pane.value).to.match(
      /^<figure style="float: left.*alt="Chart".*<figcaption>One<\/figcaption><\/figure><p>text/,
    );
  });

  it('show progress while they are stored, keep their order, and can be tried again', async () => {
    const pane = await named('<p>a[]</p>');
    const calls = [];
    pane.uploadImage = (_, options) => new Promise((resolve, reject) => calls.push({ ...options, resolve, reject }));
    pasteData(pane, {}, ['one', 'two', 'three'].map(file));
    await type('b');
    calls[0].onProgress(0.4);
    expect([part(pane, 'upload').querySelector('progress').value, pane.value]).to.deep.equal([0.4, '<p>ab</p>']);
    calls[0].reject(new Error('offline'));
    calls[1].resolve(`${GIF}#2`);
    await until(() => part(pane, 'failed') && pane.value.includes('#2'));
    await expect(pane).to.be.accessible();
    await press('Alt+F10', 'Enter');
    calls[3].resolve(`${GIF}#1`);
    await until(() => pane.value.includes('#1'));
    await tap(button(pane, 'Cancel'));
    await until(() => !part(pane, 'upload'));
    expect(calls[2].signal.aborted).to.equal(true);
    expect(pane.value.replaceAll(GIF, '')).to.equal('<p>a<img src="#1" alt=""><img src="#2" alt="">b</p>');
  });

  it('are not inserted into other content, nor with a bad address', async () => {
    const pane = await named('');
    pane.uploadImage = () => 'javascript:x';
    expect((await rejection(pane.insertImageFile(file('one')))).message).to.include('address of a picture');
    pane.uploadImage = (_, { signal }) => new Promise((resolve) => (signal.onabort = () => resolve(GIF)));
    const inserted = pane.insertImageFile(file('two'));
    pane.setText('<p>new</p>');
    await inserted;
    await settle();
    expect([pane.value, part(pane, 'upload')]).to.deep.equal(['<p>new</p>', null]);
  });

  it('are saved to fit a narrow page in their own shape, and the paper of RTF', async () => {
    const canvas = Object.assign(document.createElement('canvas'), { width: 2000, height: 500 });
    const large = new File([await new Promise<Blob>((resolve) => canvas.toBlob(resolve))], 'a', { type: 'image/png' });
    const pane = await named('');
    await pane.insertImageFile(large);
    const page = Object.assign(document.createElement('div'), { innerHTML: pane.value });
    page.style.width = '300px';
    pane.after(page);
    const { width, height } = page.querySelector('img').getBoundingClientRect();
    expect([width, height]).to.deep.equal([300, 75]);
    pane.contentType = 'text/rtf';
    pane.setText('{\\rtf1\\paperw8000\\margl1000\\margr1000 a}');
    await pane.insertImageFile(large);
    expect(pane.value).to.include('\\picwgoal6000\\pichgoal1500');
  });
});

describe('a footnote', () => {
  it('has autoformat, suggestions, the link bubble and uploads too', async () => {
    const pane = await named('<p>a</p>', 'autoformat');
    pane.extensions = [suggestions({ trigger: '@', items: () => ['Reviewer'] })];
    pane.uploadImage = () => new Promise(() => {});
    pane.actions['insert-footnote'].run();
    await until(() => pane.activeStory);
    const note = { shadowRoot: pane.activeEditor.view.content.getRootNode() };
    const text = () => pane.activeEditor.document.getText();
    await type('*b*');
    await press('Backspace');
    await type(' @\nwww.example.org ');
    expect(text()).to.include('*b* Reviewer www.example.org ');
    await press('ArrowLeft', 'ArrowLeft');
    await until(() => part(note, 'link-bubble'));
    await press('Alt+F10', 'ArrowRight', 'Enter', 'Tab');
    await type('site\n');
    expect(text()).to.include('Reviewer site ');
    pane.insertImageFile(new File([''], 'a', { type: 'image/png' }));
    await until(() => part(note, 'upload'));
    expect(getComputedStyle(part(note, 'upload')).borderTopStyle).to.equal('dashed');
    expect(pane.document.getText()).to.equal('a\uFFFC');
  });
});
