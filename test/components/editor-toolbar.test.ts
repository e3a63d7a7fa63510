import { expect, fixture, nextFrame } from '@open-wc/testing';
import { setViewport } from '@web/test-runner-commands';
import { EditorToolbar } from '../../components/editor-toolbar/editor-toolbar.js';
import { type } from '../support/editing.js';
import {
  bar,
  choose,
  click,
  find,
  focused,
  inPopup,
  item,
  items,
  pane,
  press,
  start,
  use,
} from '../support/toolbar.js';

describe('<editor-toolbar>', () => {
  beforeEach(() => setViewport({ width: 800, height: 600 }));

  it('runs an action, shows its state, and leaves the caret in the text', async () => {
    await start('<p>one two</p>', 0, 3);
    await choose('bold');
    expect([pane.getText(), item('bold').ariaPressed, document.activeElement]).to.eql([
      '<p><b>one</b> two</p>',
      'true',
      pane,
    ]);
    await press('End');
    expect(item('bold').ariaPressed).to.equal('false');
    await choose('italic');
    await type('!');
    expect(pane.getText()).to.equal('<p><b>one</b> two<i>!</i></p>');
  });

  it('follows edits from code', async () => {
    await start('<p>one</p>', 1);
    pane.setParagraphAttributes({ alignment: 'right' });
    await nextFrame();
    expect([item('align-right').ariaPressed, item('undo').ariaDisabled]).to.eql(['true', null]);
  });

  it('sets kinds, named styles, sizes and colours from menus', async () => {
    await start('<p>one</p>', 0, 3);
    await choose('block', 'Heading 2');
    expect(item('block').textContent).to.equal('Heading 2');
    await choose('font-size', 'Other…');
    await type('13');
    await press('Enter');
    await choose('foreground', 'Red');
    expect(pane.getText()).to.equal('<h2><span style="font-size: 13pt; color: #dc2626">one</span></h2>');
    await choose('foreground', 'Default');
    expect(pane.getText()).to.not.contain('color');
    pane.addStyle('Note', null);
    await choose('block', 'Note');
    expect(item('block').ariaLabel).to.equal('Paragraph style: Note');
  });

  it('keeps a format chosen from a menu for what is typed next', async () => {
    await start('<p>a</p>', 1);
    await choose('more-formats', 'Superscript');
    await type('2');
    expect(pane.getText()).to.equal('<p>a<sup>2</sup></p>');
  });

  it('adds, edits and removes a link from Ctrl+K', async () => {
    await start('<p>one two</p>', 4, 7);
    await press('Mod+k');
    await type('example.com/a');
    await press('Enter');
    expect(pane.getText()).to.equal('<p>one <a href="https://example.com/a">two</a></p>');
    await press('ArrowLeft', 'ArrowRight', 'Mod+k');
    expect([find<HTMLInputElement>('[name=url]').value, find<HTMLInputElement>('[name=text]').value]).to.eql([
      'https://example.com/a',
      'two',
    ]);
    await type('javascript:run()');
    await press('Enter');
    expect(find('[role=alert]').textContent).to.equal('This cannot be used here.');
    await click(inPopup('Remove link'));
    expect(pane.getText()).to.equal('<p>one two</p>');
  });

  it('inserts a picture file with its text as one step, and resizes it in proportion', async () => {
    await start('<p>a</p>', 1);
    pane.uploadImage = (file) => `data:image/png,${file.name}`;
    await choose('image');
    const transfer = new DataTransfer();
    transfer.items.add(new File([''], 'p', { type: 'image/png' }));
    find<HTMLInputElement>('[name=file]').files = transfer.files;
    await click(find('[name=alt]'));
    await type('Chart');
    await press('Enter');
    expect(pane.getText()).to.equal('<p>a<img src="data:image/png,p" alt="Chart"></p>');
    pane.undo();
    expect(pane.getText()).to.equal('<p>a</p>');
    pane.redo();
    pane.select(1, 2);
    pane.actions['update-image'].run({ width: 30, height: 15 });
    await choose('image');
    await press('Tab');
    await type('60');
    await press('Enter');
    expect(pane.actions['update-image'].value).to.include({ alt: 'Chart', width: 60, height: 30 });
  });

  it('inserts a table, and then offers what can be done to it', async () => {
    await start('');
    await choose('table');
    await type('1');
    await press('Enter');
    await choose('table');
    expect(inPopup('Merge cells').ariaDisabled).to.equal('true');
    await click(inPopup('Insert row below'));
    await choose('table', 'Header row');
    expect(
      pane
        .getText()
        .match(/<t[dh] /g)!
        .join(''),
    ).to.equal('<th <th <th <td <td <td ');
  });

  it('changes only the measures that were edited, in one step', async () => {
    await start('<p style="margin-top: 1pt">a</p><p style="margin-top: 2pt">b</p>', 0, 3);
    let inputs = 0;
    bar.parentElement!.addEventListener('input', () => inputs++);
    await choose('paragraph-options', 'Indents and spacing…');
    await type('10');
    await press('Tab');
    await type('20');
    await press('Enter');
    expect(pane.document.getParagraphElement(2).attributes).to.eql({ spaceAbove: 2, leftIndent: 10, rightIndent: 20 });
    expect(inputs).to.equal(1);
  });

  it('sets tab stops', async () => {
    await start('<p>a</p>');
    await choose('paragraph-options', 'Tab stops…');
    await type('200');
    // Not by keys: a closed <select> takes different ones on each platform and in each build of Chromium.
    find('[popover]')
      .querySelectorAll('select')
      .forEach((select, i) => (select.value = ['right', 'dots'][i]));
    await click(inPopup('Add'));
    await type('50');
    await press('Enter');
    expect(pane.actions['tab-stops'].value).to.eql([
      { position: 50, alignment: 'left' },
      { position: 200, alignment: 'right', leader: 'dots' },
    ]);
  });

  it('is one Tab stop, with arrows inside and into its slots', async () => {
    const toolbar =
      '<editor-toolbar for="t" items="bold slot:x | block"><button slot="x">X</button><button>Y</button></editor-toolbar>';
    await start('<p>a</p>', 0, 1, toolbar);
    await press('Shift+Tab');
    expect(focused()).to.equal(item('bold'));
    await press('ArrowRight');
    expect(document.activeElement!.textContent).to.equal('X');
    await press('ArrowLeft', 'ArrowLeft');
    expect(document.activeElement!.textContent).to.equal('Y');
    await press('Home', 'Tab');
    expect(document.activeElement).to.equal(pane);
    await press('Alt+F10', 'End', 'ArrowLeft', 'ArrowDown', 'Escape');
    expect([focused(), find('[popover]')]).to.eql([item('block'), null]);
    await press('Enter', 'h', 'ArrowDown', 'Enter');
    expect([pane.getText(), document.activeElement, pane.getSelectedText()]).to.eql(['<h2>a</h2>', pane, 'a']);
  });

  it('moves through colours as a grid, and mirrors the arrows right to left', async () => {
    const page = await start('<p>a</p>');
    await choose('background');
    await press('ArrowDown', 'ArrowRight', 'ArrowDown');
    expect(focused()!.title).to.equal('Red');
    page.dir = 'rtl';
    await press('ArrowLeft');
    expect(focused()!.title).to.equal('Orange');
  });

  it('closes a menu on a click outside it, or on its own button', async () => {
    const page = await start('<p>a</p>');
    for (const outside of [page.querySelector('button')!, item('block')]) {
      await choose('block');
      expect(item('block').ariaExpanded).to.equal('true');
      await click(outside);
      expect([find('[popover]'), item('block').ariaExpanded]).to.eql([null, 'false']);
    }
  });

  it('is disabled over a read-only element', async () => {
    await start('<p>a</p>', 0, 1);
    pane.readOnly = true;
    await nextFrame();
    expect(items().filter((name) => !item(name).ariaDisabled)).to.eql(['find']);
    await choose('bold');
    expect(pane.getText()).to.equal('<p>a</p>');
  });

  it('finds a later target in its own shadow root, and offers only what that can do', async () => {
    const root = (await fixture('<div></div>')).attachShadow({ mode: 'closed' });
    use(root.appendChild(Object.assign(new EditorToolbar(), { htmlFor: 'late', labels: { undo: 'Zurück' } })));
    await nextFrame();
    expect(items()).to.eql([]);
    const area = root.appendChild(Object.assign(document.createElement('text-area'), { id: 'late' }));
    await nextFrame();
    expect([items(), item('undo').ariaLabel]).to.eql([['undo', 'redo', 'find'], 'Zurück']);
    use(bar, Object.assign(document.createElement('text-pane'), { id: 'late' }));
    area.replaceWith(pane);
    await nextFrame();
    await choose('block', 'Heading 1');
    expect(pane.document.getParagraphElement(0).name).to.equal('h1');
  });

  it('stays within a narrow window, with its popups', async () => {
    await setViewport({ width: 360, height: 640 });
    await start('<p>a</p>');
    await click(find('[data-overflow]'));
    for (const entry of ['Paragraph options', 'Tab stops…']) await click(inPopup(entry));
    for (const element of [...items().map(item), find('[popover]')]) {
      const { left, right } = element.getBoundingClientRect();
      expect(left >= 0 && right <= 360, element.title).to.be.true;
    }
  });

  it('passes axe, with menus and forms open', async () => {
    await start('<p><b>a</b></p>', 1);
    await expect(bar).to.be.accessible();
    for (const name of ['block', 'foreground', 'link', 'image']) {
      await choose(name);
      await expect(bar).to.be.accessible();
      await press('Escape');
    }
  });
});
