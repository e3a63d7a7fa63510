import { expect, nextFrame } from '@open-wc/testing';
import { setViewport } from '@web/test-runner-commands';
import { EditorKit } from '../../entries/index.js';
import {
  click as clickOn,
  contentOf,
  devtools,
  drag,
  isChromium,
  record,
  settle,
  type,
  until,
} from '../support/editing.js';
import { bar, choose, click, find, focused, inPopup, item, items, pane, press, start } from '../support/toolbar.js';

const toolbar = (attributes) => `<editor-toolbar for="t" ${attributes}></editor-toolbar>`;
const withItems = (html, names, from = 0, to = from) => start(html, from, to, toolbar(`items="${names}"`));
const box = (element) => element.getBoundingClientRect();
const visible = () => items().filter((name) => !item(name).hidden);
const rows = () =>
  new Set([...visible().map(item), find('[data-overflow]')].filter(Boolean).map((each) => box(each).top)).size;
const message = () => find('[part=message]')?.textContent;

/** Not by keys: a closed `<select>` takes different ones on each platform. */
function select(name, value) {
  Object.assign(find(`[name=${name}]`), { value }).dispatchEvent(new Event('change', { bubbles: true }));
}

beforeEach(() => setViewport({ width: 800, height: 600 }));

describe('the place of a toolbar', () => {
  it('keeps to its rows, and offers the rest in a menu', async () => {
    await setViewport({ width: 380, height: 640 });
    await start('<p>a</p>', 0, 1);
    expect(rows()).to.equal(2);
    bar.rows = 1;
    await settle();
    expect([rows(), item('link').hidden]).to.eql([1, true]);
    await press('Alt+F10', 'End', 'ArrowDown');
    await expect(bar).to.be.accessible();
    await press('q', 'Enter');
    expect([pane.getText(), document.activeElement.id]).to.eql(['<blockquote><p>a</p></blockquote>', 't']);
    await press('Mod+k');
    expect(focused().name).to.equal('url');
    await press('Escape');
    await setViewport({ width: 1400, height: 640 });
    await until(() => !find('[data-overflow]'));
    expect(visible()).to.eql(items());
  });

  it('sticks, and never covers the caret', async () => {
    await start('<p>line</p>'.repeat(60), 0, 0, toolbar('placement="sticky"'));
    await press('Mod+End');
    const { top } = box(bar);
    expect([top, scrollY > 600]).to.eql([0, true]);
    const before = scrollY;
    for (let i = 0; i < 18; i++) {
      await press('ArrowUp');
      await until(() => pane.modelToView(pane.caretPosition).top >= box(bar).bottom);
    }
    expect(scrollY).to.be.below(before);
    pane.openFind();
    await until(() => box(pane.shadowRoot.querySelector('[part=find-bar]')).top >= box(bar).bottom - 1);
  });

  it('floats at a selection, and comes to a caret for Alt+F10', async () => {
    await start(`${'<p>a</p>'.repeat(3)}<p>one two</p>`, 6, 6, toolbar('placement="floating"'));
    const floating = find('[part=toolbar]');
    const isShown = () => floating.matches(':popover-open');
    await settle();
    expect(isShown()).to.equal(false);
    await press('Shift+End');
    await until(isShown);
    expect(pane.modelToView(6).top - box(floating).bottom).to.be.within(0, 16);
    await expect(bar).to.be.accessible();
    await choose('bold');
    expect([pane.getText().includes('<b>one two</b>'), isShown()]).to.eql([true, true]);
    await press('Escape');
    await until(() => !isShown());
    await press('Home', 'Alt+F10');
    expect(focused()?.dataset.item).to.equal('bold');
    await press('Escape');
    await until(() => !isShown());
  });
});

describe('the toolbar’s files', () => {
  it('saves as a chosen type, a lazy one too, after saying what that loses', async () => {
    await withItems('<p><b>one</b></p>', 'save');
    class Shout extends EditorKit {
      get contentType() {
        return 'text/x-shout';
      }
      write(doc) {
        return doc.getText().toUpperCase();
      }
    }
    pane.setEditorKitForContentType('text/x-shout', async () => Shout);
    const files = [];
    bar.addEventListener('filesave', (event) => (event.preventDefault(), files.push(event.detail.file)));
    const told = record(pane, 'diagnostics');
    await type('x');
    expect(bar.modified).to.equal(true);
    await press('Mod+s');
    const types = [...find('[name=file-type]').options].map(({ value }) => value);
    expect(types).to.include.members(['text/html', 'text/rtf', 'text/plain']).and.not.include('application/rtf');
    select('file-type', 'text/plain');
    await until(() => /cannot hold formatting/.test(find('.warning').textContent));
    expect(told).to.eql([]);
    await expect(bar).to.be.accessible();
    select('file-type', 'text/x-shout');
    await type('notes');
    await press('Enter');
    await until(() => files.length);
    expect([files[0].name, await files[0].text(), bar.modified]).to.eql(['notes.shout', 'XONE', false]);
    pane.undo();
    expect(bar.modified).to.equal(true);
  });

  it('saves a binary type as its bytes, which open again', async () => {
    await withItems('<p><b>één</b></p>', 'open save');
    const files = [];
    bar.addEventListener('filesave', (event) => (event.preventDefault(), files.push(event.detail.file)));
    await choose('save');
    const docx = [...find('[name=file-type]').options].find(({ text }) => text.endsWith('(.docx)')).value;
    select('file-type', docx);
    await press('Enter');
    await until(() => files.length);
    expect([files[0].name, files[0].type, await files[0].slice(0, 2).text()]).to.eql(['Untitled.docx', docx, 'PK']);
    bar.openFile(files[0]);
    await until(() => pane.contentType === docx);
    expect(pane.getText('text/html')).to.include('<b>één</b>');
  });

  it('opens a file after asking, and says why one cannot be opened', async () => {
    await withItems('<p>a</p>', 'open');
    bar.openFile(new File(['Not that'], 'bad.rtf'));
    await until(message);
    expect([message(), pane.getText()]).to.match(/^bad\.rtf was not opened\. .*RTF.*,<p>a<\/p>$/);
    await type('b');
    expect(message()).to.equal(undefined);
    for (const answer of ['Cancel', 'Discard']) {
      bar.openFile(new File(['{\\rtf1 new}'], 'good.rtf'));
      expect(pane.getText()).to.equal('<p>ba</p>');
      await click(inPopup(answer));
    }
    await until(() => pane.contentType === 'text/rtf');
    expect([pane.document.getText(), bar.modified]).to.eql(['new', false]);
  });

  it('leaves an application its own action of the same name', async () => {
    await withItems('<p>a</p>', 'save | default');
    let saves = 0;
    pane.extensions = [{ actions: { save: { edits: false, run: () => saves++ } } }];
    await choose('save');
    expect([saves, !!find('[part=popup]'), items()[1]]).to.eql([1, false, 'undo']);
  });

  it('applies an edited source as one step, with the whole page', async () => {
    const page =
      '<!DOCTYPE html><html><head><title>T</title><style>p { color: red }</style></head><body><!-- c --><p data-x="1">a</p></body></html>';
    await withItems(page, 'source');
    const inputs = record(bar.parentElement, 'input');
    await choose('source');
    await expect(bar).to.be.accessible();
    const edited = page.replace('>a<', '>b<').replace('>T<', '>U<');
    find('.source-text').value = edited;
    await press('Escape');
    await choose('source', 'Apply');
    expect([pane.getText(), inputs.length]).to.eql([edited, 1]);
    pane.undo();
    expect(pane.getText()).to.equal(page);
  });

  it('gets its styles back in their order when an edit of the source is undone', async () => {
    await withItems('', 'source');
    await pane.read(new File(['{\\rtf1{\\stylesheet{\\s1\\b One;}{\\s2\\i Two;}}\\s1 a\\par\\s2 b}'], 'a.rtf'));
    const before = pane.getText();
    expect([pane.editText('{\\rtf1 x}'), pane.undo(), pane.getText()]).to.eql([true, true, before]);
  });

  it('warns of what a source would lose, and refuses a bad one with its cause', async () => {
    await withItems('<p>a</p>', 'source');
    await choose('source');
    find('.source-text').value = '<p onclick="run()">b</p>';
    await click(inPopup('Apply'));
    expect([pane.getText(), !!find('.warning li')]).to.eql(['<p>a</p>', true]);
    await click(inPopup('Apply'));
    expect(pane.getText()).to.equal('<p>b</p>');
    pane.contentType = 'application/vnd.editorkit+json';
    await choose('source');
    await type('oops');
    await click(inPopup('Apply'));
    expect([pane.document.getText(), find('[role=alert]').textContent]).to.match(/^b,.*JSON/);
    pane.contentType = 'text/plain';
    await settle();
    expect(items()).to.eql([]);
  });
});

describe('the toolbar’s tools', () => {
  it('counts the words of the text, its notes and the selection', async () => {
    await withItems('<p>one two</p>', 'word-count', 7);
    await until(() => item('word-count').textContent === '2 words');
    await type(' three');
    const note = pane.document.addStory({ kind: 'footnote' });
    note.document.insertString(0, 'a note');
    pane.document.insertString(13, '\uFFFC', { noteRef: { story: note.id } });
    pane.select(0, 3);
    await until(() => item('word-count').textContent === '1 of 5 words');
    await choose('word-count');
    expect([...find('tr:nth-child(2)').cells].map(({ textContent }) => textContent)).to.eql(['Words', '1', '3', '5']);
    await expect(bar).to.be.accessible();
  });

  it('paints a format by mouse, by keys, and by a second press', async () => {
    await withItems('<p><b>one</b> two three four</p>', 'format-painter', 0, 3);
    await choose('format-painter');
    expect(item('format-painter').ariaPressed).to.equal('true');
    await clickOn(pane, 5);
    await until(() => pane.getText().includes('<b>two</b>'));
    await choose('format-painter');
    await press('End', 'Shift+ArrowLeft');
    await choose('format-painter');
    pane.select(8, 10);
    await choose('format-painter');
    expect([pane.getText(), item('format-painter').ariaPressed]).to.eql([
      '<p><b>one</b> <b>two</b> <b>th</b>ree fou<b>r</b></p>',
      'false',
    ]);
  });

  it('inserts special characters from a grid or by number', async () => {
    await withItems('<p>a</p>', 'special-characters', 1);
    await choose('special-characters');
    await expect(bar).to.be.accessible();
    await press('ArrowRight', 'ArrowDown', 'Enter');
    await choose('special-characters');
    await press('Tab');
    await type('d800');
    await press('Enter');
    expect(find('[role=alert]').textContent).to.contain('not the number');
    await press('Mod+a');
    await type('U+1F600');
    await press('Enter');
    expect(pane.getText()).to.equal('<p>a‰😀</p>');
  });

  it('follows typing that changes the block, and an application’s action at every key', async () => {
    await withItems('', 'block');
    pane.autoformat = true;
    await type('## ');
    await nextFrame();
    expect(item('block').textContent).to.equal('Heading 2');
    pane.extensions = [{ actions: { send: { enabled: ({ document: doc }) => doc.length > 2, run() {} } } }];
    bar.items = 'send';
    await type('abc');
    await nextFrame();
    expect(item('send').ariaDisabled).to.equal(null);
  });

  it('makes a checklist, and shows its shortcut', async () => {
    await withItems('<p>a</p>', 'checklist');
    await choose('checklist');
    expect([item('checklist').ariaPressed, item('checklist').title]).to.match(/^true,Checklist \(.*9\)$/);
  });

  it('says that the browser has refused to paste', async () => {
    await withItems('<p>a</p>', 'paste');
    const refuse = () => Promise.reject(new DOMException('No', 'NotAllowedError'));
    Object.defineProperty(navigator, 'clipboard', { value: { read: refuse, readText: refuse }, configurable: true });
    await choose('paste');
    delete navigator.clipboard;
    await until(() => /did not allow.*paste/.test(message()));
    await expect(bar).to.be.accessible();
  });
});

describe('tables', () => {
  const cells = () => [...contentOf(pane).querySelectorAll('td')];

  it('are inserted from a grid, and given a colour, borders, a width and a position', async () => {
    await withItems('', 'table');
    await choose('table');
    await expect(bar).to.be.accessible();
    await press('Shift+Tab', 'ArrowUp', 'ArrowRight', 'Enter');
    expect([cells().length, cells()[0].parentElement.cells.length]).to.eql([8, 4]);
    await choose('table', 'Cell colour', 'Pale green');
    await choose('table', 'Borders…');
    select('sides', 'outer');
    select('line', 'dashed');
    await expect(bar).to.be.accessible();
    await click(inPopup('Apply'));
    await choose('table', 'Table width…');
    await type('50');
    await press('Enter');
    await choose('table', 'Table position', 'Centre');
    const { backgroundColor, borderTopStyle, borderBottomStyle } = getComputedStyle(cells()[0]);
    expect([backgroundColor, borderTopStyle, borderBottomStyle]).to.eql(['rgb(187, 247, 208)', 'dashed', 'solid']);
    const [table, around] = [cells()[0].closest('table'), pane].map(box);
    expect(table.width / around.width).to.be.within(0.45, 0.5);
    expect(table.left - around.left).to.be.closeTo(around.right - table.right, 2);
  });

  it('follow the pointer when a column is dragged, though they are squeezed', async () => {
    await setViewport({ width: 380, height: 640 });
    await withItems('', 'table');
    pane.actions['insert-table'].run({ rows: 2, columns: 3 });
    await settle();
    const { right, top } = box(cells()[0]);
    await drag([Math.round(right), Math.round(top + 8)], [Math.round(right + 30), Math.round(top + 8)]);
    await settle();
    expect(box(cells()[0]).right).to.be.closeTo(right + 30, 5);
  });

  (isChromium ? it : it.skip)(
    'have columns that a finger drags, and that leave it its scrolling and tapping',
    async () => {
      await withItems('<table><tr><td style="width: 90pt">a</td><td>b</td></tr></table>', 'table');
      const { right, top } = box(cells()[0]);
      async function swipe(dx, dy) {
        const at = (part) => [{ x: right - 8 + dx * part, y: top + 8 + dy * part }];
        await devtools('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: at(0) });
        for (const part of [0.5, 1])
          await devtools('Input.dispatchTouchEvent', { type: 'touchMove', touchPoints: at(part) });
        await devtools('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
        await nextFrame();
      }
      await swipe(2, 0);
      await swipe(10, 60);
      expect(pane.actions.undo.enabled).to.equal(false);
      await swipe(60, 4);
      await until(() => pane.actions.undo.enabled);
      expect(pane.getText()).to.contain('width: 135pt');
    },
  );
});
