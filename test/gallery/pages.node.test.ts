import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, before, describe, it } from 'node:test';
import { DEMOS } from '../../demo/gallery/pages.mjs';
import type { TextArea, TextPane } from '../../entries/index.js';
import { openGallery, type Gallery, type Tab } from './gallery.js';

let gallery: Gallery;
const tested: string[] = [];

function demo(name: string, what: string, task: (tab: Tab) => Promise<void>): void {
  tested.push(name);
  it(`${name}: ${what}`, () =>
    gallery.visit(`${name}/`, async (tab) => {
      const shown = await tab.page.$$eval('[data-file]', (all) =>
        all.map((each) => [each.ariaLabel, each.textContent]),
      );
      const folder = join('demo/pages', name);
      const files = readdirSync(folder).map((file) => [file, readFileSync(join(folder, file), 'utf8')]);
      assert.deepEqual(Object.fromEntries(shown), Object.fromEntries(files), 'It must show all of its real source.');
      await task(tab);
    }));
}

async function downloaded(name: string): Promise<string> {
  const path = join(gallery.folder, name);
  for (let tries = 400; tries && !existsSync(path); tries--) await new Promise((resolve) => setTimeout(resolve, 50));
  return readFileSync(path, 'utf8');
}

async function drop({ page }: Tab, name: string, content: string): Promise<void> {
  const path = join(gallery.folder, name);
  writeFileSync(path, content);
  const session = await page.createCDPSession();
  const data = { items: [], files: [path], dragOperationsMask: 1 };
  for (const type of ['dragEnter', 'dragOver', 'drop'] as const)
    await session.send('Input.dispatchDragEvent', { type, x: 500, y: 400, data });
  await session.detach();
}

describe('the gallery', () => {
  before(async () => (gallery = await openGallery()));
  after(() => gallery?.close());

  it('shows a Word file and a manual, and takes typing with one script tag', () =>
    gallery.visit('', async (tab) => {
      const scripts = await tab.page.$$eval('script', (all) => all.map((script) => script.outerHTML));
      assert.deepEqual(scripts, ['<script type="module" src="dist/editorkit.js">\n</script>']);
      await tab.page.waitForFunction(() => document.querySelector<TextPane>('#word')!.pageCount > 0);
      await tab.shows('#word', /<w:body>/);
      await tab.shows('editor-pane', /The Lighthouse Handbook/);
      await tab.click('editor-pane >>> a[href$="lights.html"]');
      await tab.shows('editor-pane', /<h1>Reading a light/);
      await tab.get('#notes', (pane) => pane.scrollIntoView());
      await tab.clickText('#notes', 'Hello');
      await tab.type('Oh, ');
      await tab.shows('#notes', /<p>Oh, Hello <b>world<\/b><\/p>/);
      await tab.click('text-area');
      await tab.type('a\nb');
      await tab.shows('text-area', /^a\nb$/);
    }));

  demo('word-processor', 'saves and opens files, and warns before discarding changes', async (tab) => {
    await tab.shows('#pane', /Spring inspection/);
    await tab.clickText('#pane', 'sound', 2);
    await tab.click('editor-toolbar >>> [part~="italic"]');
    await tab.shows('#pane', /<(i|em)>sound/);
    const inToolbar = (selector: string): string => `editor-toolbar >>> ${selector}`;
    await tab.click(inToolbar('[part~="new"]'));
    await tab.find(inToolbar('[role=dialog]'));
    await tab.isAccessible();
    await tab.page.keyboard.press('Escape');
    await tab.shows('#pane', /<(i|em)>sound/);

    await tab.shortcut('s');
    await (await tab.find(inToolbar('select'))).select('text/rtf');
    await tab.click(inToolbar('[type=submit]'));
    assert.match(await downloaded('report.rtf'), /^\{\\rtf1[^]*\\pngblip[^]*\\i sound/);
    await tab.click(inToolbar('[part~="new"]'));
    await tab.shows('#pane', /^$/);
    await tab.type('draft');
    await tab.shows('#pane', /^<p>draft<\/p>$/);

    for (const [answer, result] of [
      ['button', /draft/],
      ['submit', /^\{\\rtf1[^]*\\i sound/],
    ] as const) {
      const [chooser] = await Promise.all([tab.page.waitForFileChooser(), tab.click(inToolbar('[part~="open"]'))]);
      await chooser.accept([join(gallery.folder, 'report.rtf')]);
      await tab.click(inToolbar(`[role=dialog] [type="${answer}"]`));
      await tab.shows('#pane', result);
    }

    await drop(tab, 'damaged.rtf', 'Not RTF');
    await tab.shows(inToolbar('[role=status]'), /damaged\.rtf was not opened\. .*RTF/);
    await drop(tab, 'sheet.xlsx', 'PK\x03\x04\0\0\0\0');
    await tab.shows(inToolbar('[role=status]'), /sheet\.xlsx was not opened/);
    await tab.shows('#pane', /Spring inspection/);
    await drop(tab, 'List.TXT', '<b>oil</b>\r\nwicks');
    await tab.shows('#pane', /^<b>oil<\/b>\r\nwicks$/);
    await tab.shortcut('s');
    await tab.shows(inToolbar('select'), /^text\/plain$/);
    await tab.shows(inToolbar('[name=file-name]'), /^List$/);
  });

  demo('toolbars', 'formats a selection from the toolbar that comes to it', async (tab) => {
    await tab.clickText('#note', 'words', 2);
    await tab.click('[placement=floating] >>> :popover-open [part~="bold"]');
    await tab.shows('#note', /<b>words ?<\/b>/);
    await tab.shows('[placement=sticky] >>> [part~="word-count"]', /^\d+ words$/);
  });

  demo('parts', 'edits a note, and inserts another from the toolbar', async (tab) => {
    await tab.shows('#pane', /need not be the keeper/);
    await tab.click('#pane >>> ek-note-ref');
    await tab.type('Note: ');
    await tab.page.keyboard.press('Escape');
    await tab.click('editor-toolbar >>> [part~="insert-footnote"]');
    await tab.type('Second');
    await tab.shows('#pane', /Note: The tenant[^]*Second/);
    await tab.isAccessible();
  });

  demo('paper', 'counts the pages, and has a table of contents', async (tab) => {
    await tab.shows('editor-toolbar >>> [part~="current-page"]', /Page 1 of [3-9]/);
    await tab.shows('#pane', /The log\\tab .*PAGEREF.*fldrslt[^\n]* [3-9]\}/);
    await tab.isAccessible();
  });

  demo('plain-text', 'tells the line, wraps, and follows a log', async (tab) => {
    await tab.clickText('#notes', 'Horn');
    await tab.type('Fog ');
    await tab.shows('#place', /^Line 7 of 11, column 5$/);
    const width = (): Promise<number> =>
      tab.get('#notes', (area) => area.shadowRoot!.querySelector('[part=viewport]')!.scrollWidth);
    const wrapped = await width();
    await tab.page.select('#wrap', 'never');
    assert.ok((await width()) > wrapped);
    await tab.click('#append');
    await tab.page.waitForFunction(() => {
      const log = document.querySelector<TextArea>('#log')!;
      return (
        /flash 10003/.test(log.shadowRoot!.textContent) && log.shadowRoot!.querySelector('[part=viewport]')!.scrollTop
      );
    });
    // Axe would judge each of the lines.
    await tab.get('#log', (log) => log.setText('flash'));
  });

  demo('form', 'validates, submits and resets', async (tab) => {
    await tab.click('form .primary');
    await tab.shows('#sent', /Nothing yet/);
    await tab.shortcut('b');
    await tab.type('Adrift');
    await tab.click('form .primary');
    const { description, ...others } = JSON.parse(await tab.value('#sent'));
    assert.match(description, /^<p><(b|strong)>Adrift/);
    assert.deepEqual(others, { subject: 'Buoy off station', remarks: '' });
    await tab.click('[type=reset]');
    await tab.shows('#description', /^$/);
  });

  demo('huge', 'opens 10 MB and takes typing at its end', async (tab) => {
    await tab.shows('#opened', /^10\D?000\D?\d{3} bytes/);
    await tab.click('#end');
    await tab.type(' Done');
    await tab.shows('#typed', /\d ms/);
    const [last, visible] = await tab.get('#pane', (pane) => {
      const [caret, box] = [pane.modelToView(pane.document.length)!, pane.getBoundingClientRect()];
      return [pane.document.getText(pane.document.length - 10), caret.top > box.top && caret.bottom < box.bottom];
    });
    assert.deepEqual([last, visible], ['dawn. Done', true]);
  });

  demo('writing', 'formats, mentions and makes blocks as one types', async (tab) => {
    await tab.get('#notes', (pane) => (pane.focus(), pane.select(pane.document.length)));
    await tab.type('/quo\n**Ask** @harbour m');
    await tab.click('#notes >>> [role=option]');
    await tab.click('#reload');
    await tab.shows('#notes', /<blockquote>\s*<p><b>Ask<\/b> <span data-mention="harbour">@Harbour master<\/span>/);
    await tab.get('#notes', (pane) => (pane.focus(), pane.select(pane.findAll('master')[0].end, 0)));
    await tab.page.keyboard.press('Backspace');
    assert.doesNotMatch(await tab.value('#notes'), /harbour/i);
  });

  demo('syntax', 'colours what is typed at the end of 100,000 lines', async (tab) => {
    await tab.click('#end');
    await tab.type("  let a = 'b'\nif");
    await tab.shows('#asked', /^Lines 99\D?9\d\d to 100\D?001 of/);
    const shown = await tab.get('#code', ({ shadowRoot }) =>
      ['string', 'keyword', 'current-line'].map(
        (part) => [...shadowRoot.querySelectorAll(`[part=${part}]`)].at(-1).textContent,
      ),
    );
    assert.deepEqual(shown, ["'b'", 'if', '  if']);
  });

  demo('word', 'saves the original bytes again once a tracked edit is undone', async (tab) => {
    await tab.shows('#saved', /byte for byte/);
    await tab.get('#pane', (pane) => pane.layoutComplete);
    await tab.clickText('#pane', 'roof');
    await tab.type('x');
    await tab.shows('#saved', /edited file/);
    await tab.shows('#pane', /<w:ins [^>]*w:author="Author A"/);
    await tab.shortcut('z');
    await tab.shows('#saved', /byte for byte/);
  });

  demo('html', 'changes only what was typed', async (tab) => {
    const before = await tab.value('#saved');
    assert.match(before, /<!-- Checked[^]*<tide-time zone[^]*<circle[^]*<font face/);
    assert.doesNotMatch(before, /track/);
    await tab.clickText('#pane', 'reef');
    await tab.type('long ');
    assert.equal(await tab.value('#saved'), before.replace('reef', 'long reef'));
  });

  demo('rtf', 'writes back the header and the footnote, and converts', async (tab) => {
    await tab.shows('#saved', /harbour/);
    await tab.clickText('#letter', 'harbour');
    await tab.type('new ');
    await tab.shows('#saved', /\\header[^]*on the reef[^]*\\pngblip[^]*new harbour[^]*\\footnote[^]*\\trowd/);
    await tab.page.select('#type', 'text/html');
    await tab.shows('#saved', /on the reef[^]*<img[^]*doc-noteref[^]*<table[^]*<ul/);
    await tab.page.select('#type', 'text/plain');
    await tab.shows('#losses', /\w/);
  });

  demo('markdown', 'shows one changed line for one typed word', async (tab) => {
    await tab.shows('#count', /No change/);
    await tab.clickText('#pane', 'harbour');
    await tab.type('old ');
    await tab.shows('#count', /1 removed, 1 added/);
    await tab.shows('#diff', /\+ .*old harbour/);
  });

  demo('convert', 'shows the copy of a message and of a note', async (tab) => {
    await tab.shows('#copy', /\\fswiss\S* Arial[^]*Notice:[^]*Lamp[^]*Total/);
    await tab.page.select('#sample', 'lab-note.rtf');
    await tab.shows('#copy', /<title>Tide[^]*image\/svg\+xml[^]*<mfrac>[^]*☑/);
  });

  demo('validator', 'lists and marks errors as one types', async (tab) => {
    await tab.shows('#verdict', /^4 errors$/);
    await tab.shows('#repaired', /<ul>\s*<li>Lamp oil/);
    assert.equal(await tab.get('#source', (area) => area.highlighter.highlights.length), 4);
    await tab.click('#errors button');
    assert.equal(await tab.get('#source', (area) => area.getSelectedText()), 'align="center"');
    await tab.page.keyboard.press('Delete');
    await tab.shows('#verdict', /^3 errors$/);
    await tab.isAccessible();
    await tab.shortcut('a');
    await tab.page.keyboard.sendCharacter('<div>'.repeat(600));
    await tab.shows('#verdict', /512/);
    await tab.shortcut('a');
    await tab.type('<title>a</title><p>b<br/>');
    await tab.shows('#verdict', /^Valid$/);
  });

  demo('help-browser', 'follows an image map, the contents, a form and frames, and goes back', async (tab) => {
    await tab.shows('#title', /Handbook/);
    const tower = await tab.find('#page >>> img');
    await tower.evaluate((image) => (image as HTMLImageElement).decode());
    await tower.hover();
    await tab.shows('#status', /any\/path\/manual\/tower\.html#stairs$/);
    await tower.click();
    await tab.shows('#title', /^The tower$/);
    await tab.click('#back:enabled');
    await tab.shows('#title', /Handbook/);
    await tab.click('#forward:enabled');
    await tab.shows('#title', /^The tower$/);

    await tab.click('#contents >>> a[href$="fault.html"]');
    await tab.click('#page >>> input[name=light]');
    await tab.isAccessible();
    await tab.type('Reef\n');
    await tab.shows('#title', /received/);
    assert.match((await tab.get('#page', (pane) => pane.getPage()))!, /\?light=Reef&fault=dark$/);

    await tab.click('#frames');
    await tab.shows('#title', /frames/);
    await tab.click('#page >>> editor-pane >>> a[href$="lights.html"]');
    await tab.find('#page >>> editor-pane >>> table');
    await tab.click('#back');
    await tab.find('#page >>> editor-pane >>> img');
    await tab.find('#forward:enabled');
  });

  demo('folders', 'goes into folders and shows files', async (tab) => {
    await tab.shows('#listing', /Index of \/</);
    await tab.clickText('#listing', 'documents/');
    await tab.shows('#listing', /Index of \/documents\//);
    await tab.clickText('#listing', 'letter.rtf');
    await tab.shows('#preview', /Stores for the winter/);
    await tab.clickText('#listing', 'Up one level');
    await tab.shows('#listing', /Index of \/</);
  });

  demo('review', 'rejects a change from the list', async (tab) => {
    await tab.shows('#draft', /<ins[^>]*>dawn/);
    await tab.click('editor-review >>> [part~="insertion"] [part~="reject"]');
    await tab.shows('#draft', /noon<\/del>\./);
    await tab.isAccessible();
  });

  demo('together', 'merges what was typed offline with a change of the same paragraph', async (tab) => {
    await tab.shows('#second', /morning tide/);
    await tab.click('#offline');
    await tab.clickText('#second', 'sail on');
    await tab.type('shall ');
    await tab.clickText('#first', 'wind');
    await tab.get('#first', (pane) => pane.actions['heading-3'].run());
    await tab.click('#offline');
    for (const pane of ['#first', '#second']) await tab.shows(pane, /<h3>We shall sail/);
    await tab.find('#first >>> [part~="remote-caret"][data-name="Author B"]');
  });

  demo('two-views', 'shows an edit in the other pane and in the tree', async (tab) => {
    await tab.clickText('#second', 'watch');
    await tab.type('owl ');
    await tab.shows('#tree .run', /^"Night owl watch" 0–15$/);
    assert.match(await tab.get('#first', (pane) => pane.shadowRoot!.textContent), /Night owl watch/);
    await tab.click('#tree .run');
    assert.equal(await tab.get('#second', (pane) => pane.getSelectedText()), 'Night owl watch');
  });

  demo('components', 'keeps the state of a component through undo', async (tab) => {
    await tab.shows('#saved', /<object classid="gauge"/);
    await tab.click('.counter');
    await tab.clickText('#pane', ', all bound');
    await tab.page.keyboard.press('Backspace');
    assert.equal(await tab.page.$('.counter'), null);
    await tab.shortcut('z');
    await tab.click('.counter');
    assert.equal(await tab.get('.counter', (button) => button.textContent), '2 ships');
    await tab.click('#gauge');
    await tab.shows('#saved', /classid="gauge"[^]*classid="gauge"/);
  });

  demo('custom-kit', 'copies the jagged underline from one pane to the other', async (tab) => {
    await tab.clickText('#left', 'harmless', 2);
    await tab.shortcut('c', 'copy');
    await tab.click('#right');
    await tab.shortcut('v', 'paste');
    await tab.shows('#right-xml', /<run jagged="true">harmless/);
    const jagged = await tab.find('#right >>> [part=jagged]');
    assert.match(await jagged.evaluate((span) => span.textContent), /^harmless/);
    await tab.shortcut('j');
    await tab.type('<&');
    await tab.shows('#right-xml', /<run>&#60;&#38;<\/run>/);
    await tab.clickText('#left', 'chart', 2);
    await tab.click('[for=left] >>> [part~=jagged]');
    await tab.shows('#left-xml', /<run jagged="true">chart/);
    await tab.find('[for=left] >>> [part~=jagged][aria-pressed=true]');

    const [saved, error, reread] = await tab.get('#left', (pane) => {
      const xml = pane.getText();
      pane.setText(xml);
      try {
        pane.setText('<notes><para><run>a</run></para><table/></notes>');
      } catch (refusal) {
        return [xml, `${refusal}`, pane.getText()];
      }
      return [xml];
    });
    assert.deepEqual([error, reread], ['ReadError: Expected <para>, not <table>.', saved]);
  });

  demo('themes', 'takes its look from the page', async (tab) => {
    await tab.clickText('#paper', 'Custom');
    await tab.type('Old ');
    await tab.shows('#paper', /Old Custom/);
    assert.equal(await tab.get('#paper', (pane) => getComputedStyle(pane).outlineColor), 'rgb(154, 59, 18)');
    await tab.find('#arabic >>> li:dir(rtl)');
  });

  it('has a test and a menu entry for every demo', () => {
    const folders = readdirSync('demo/pages').filter((name) => !/^(home$|\.)/.test(name));
    assert.deepEqual(tested.toSorted(), folders.toSorted());
    assert.deepEqual(DEMOS.map(({ name }) => name).sort(), folders.toSorted());
  });
});
