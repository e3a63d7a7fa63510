import { expect, fixture } from '@open-wc/testing';
import { HtmlEditorKit } from '../../entries/html.js';
import { View } from '../../entries/index.js';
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
  press,
  record,
  seededRandom,
  settle,
  type,
  until,
  viewportOf,
} from '../support/editing.js';

async function using(extensions, ...start) {
  const element = await editing(...start);
  element.extensions = extensions;
  await settle();
  return element;
}

const all = (element, selector) => [...element.shadowRoot.querySelectorAll(selector)];
const texts = (element, selector) => all(element, selector).map((each) => each.textContent);
const node = (text) => Object.assign(document.createElement('span'), { textContent: text });
const matching = (pattern, look) => ({
  decorations: ({ document: doc }, from, to) =>
    [...doc.getText(from, to - from).matchAll(pattern)].map(({ 0: word, index }) => ({
      from: from + index,
      to: from + index + word.length,
      ...look,
    })),
});
const arrow = {
  typingRules: [{ match: /->/, run: ({ document: doc }, _, from, to) => doc.replace(from, to - from, '→') }],
};
const fail = () => {
  throw new Error('broken');
};

describe('extensions', () => {
  for (const tag of ['text-field', 'text-area', 'text-pane']) {
    it(`give <${tag}> actions, keys and typing rules`, async () => {
      const shout = { run: (editor) => editor.replaceSelection('!') };
      const element = await using(
        [{ keymap: { F2: () => false } }, { actions: { shout }, keymap: { F2: 'shout' } }, arrow],
        '',
        tag,
      );
      const text = () => element.document.getText();
      await type('a->');
      expect(text()).to.equal('a→');
      await press('Mod+z');
      expect(text()).to.equal('a->');
      await press('F2');
      expect(text()).to.equal('a->!');
      element.extensions = [];
      await type('->');
      expect([text(), element.actions.shout]).to.eql(['a->!->', undefined]);
    });

    it(`filter the caret's moves in <${tag}>`, async () => {
      const element = await editing('> ab', tag);
      element.navigationFilter = ({ anchor, head }) => ({ anchor: Math.max(2, anchor), head: Math.max(2, head) });
      await press('Home', 'ArrowLeft', 'x');
      element.caretPosition = 0;
      expect([element.document.getText(), element.caretPosition]).to.eql(['> xab', 2]);
    });
  }

  it('run no typing rule on a paste, and see the start of a paragraph only where it is', async () => {
    const heading = {
      match: /^# /,
      run: (editor, _, from, to) => (editor.document.remove(from, to - from), editor.perform('heading-1')),
    };
    const pane = await using([arrow, { typingRules: [heading] }], '<p>[]</p>');
    pasteData(pane, { 'text/plain': '->' });
    await type('# ');
    await press('Enter');
    await type('# a');
    expect(marked(pane).replaceAll(/ style="[^"]*"/g, '')).to.match(/^<p>-&gt;#.*<\/p><h1>a\[\]<\/h1>$/);
  });

  (isChromium ? it : it.skip)('run no typing rule while a field is being composed in', async () => {
    const field = await using([arrow], '', 'text-field');
    await compose('->');
    expect(field.value).to.equal('->');
    await commit('->');
  });

  it('can wrap an action of the kit', async () => {
    const upper = { run: (editor, text) => editor.perform('insert-text', text.toUpperCase()) };
    const area = await using([{ actions: { 'insert-text': upper } }], '', 'text-area');
    await type('ab');
    expect([area.value, area.undo(), area.value]).to.eql(['AB', true, '']);
  });

  it('are attached while the element shows a document', async () => {
    const calls = [];
    const extension = { attach: (_, editor) => (calls.push(editor.document.getText()), () => calls.push('off')) };
    const [area, other] = [await using([extension], 'a', 'text-area'), await editing('b', 'text-area')];
    area.extensions = [arrow, extension];
    area.document = other.document;
    area.remove();
    other.after(area);
    area.extensions = [];
    expect(calls).to.eql(['a', 'off', 'b', 'off', 'b', 'off']);
  });

  it('report what they throw, and lose no text', async () => {
    const area = await editing('', 'text-area');
    const errors = record(area, 'extensionerror');
    area.addEventListener('extensionerror', (event) => event.preventDefault());
    const damage = ({ document: doc }) => (doc.remove(0, doc.length), fail());
    for (const extension of [
      { attach: fail },
      { keymap: { a: fail } },
      { actions: { 'insert-text': { run: damage } } },
      { typingRules: [{ match: /a/, run: damage }] },
      { decorations: fail },
      { decorations: () => [{ from: 0 }] },
      { beforeCommit: (_, editor) => damage(editor) },
      { navigationFilter: () => ({ anchor: 99, head: 99 }) },
    ]) {
      const before = area.value;
      errors.length = 0;
      area.extensions = [extension];
      await type('a');
      expect([area.value, contentOf(area).textContent]).to.eql([`${before}a`, `${before}a`]);
      expect(errors[0].detail.extension).to.equal(extension);
    }
  });

  it("appear in a toolbar, beside the clipboard's actions", async () => {
    const area = await editing('[ab]c', 'text-area', 'id="t"');
    const bar = await fixture('<editor-toolbar for="t" items="cut copy paste shout"></editor-toolbar>');
    area.extensions = [{ actions: { shout: { run() {} } } }];
    await settle();
    expect(all(bar, 'button').map(({ title }) => title)).to.eql(['Cut', 'Copy', 'Paste', 'Shout']);
    await click(all(bar, 'button')[0]);
    await until(() => area.value === 'c');
    await press('End', 'Mod+v');
    expect([area.value, area.actions.copy.enabled, area.actions.paste.enabled]).to.eql(['cab', false, true]);
    if (isChromium) {
      await devtools('Browser.grantPermissions', { permissions: ['clipboardReadWrite', 'clipboardSanitizedWrite'] });
      await click(all(bar, 'button')[2]);
      await until(() => area.value === 'cabab');
    }
    area.readOnly = true;
    area.selectAll();
    expect(['cut', 'copy', 'paste'].map((name) => area.actions[name].enabled)).to.eql([false, true, false]);
  });
});

describe('decorations', () => {
  for (const tag of ['text-area', 'text-pane']) {
    it(`follow typing in <${tag}>, and are never in the value`, async () => {
      const digits = { ...matching(/\d+/g, { class: 'n', part: 'number' }), styles: '.n { font-weight: 700 }' };
      const element = await using([digits], 'a1[] b22', tag);
      await type('3x4');
      expect([texts(element, '[part=number]'), marked(element)]).to.eql([['13', '4', '22'], 'a13x4[] b22']);
      expect(getComputedStyle(all(element, '.n')[0]).fontWeight).to.equal('700');
      // In WebKit, two tests that click in one place make a double click.
      await click(element, 1);
      await click(element, 8);
      element.extensions = [];
      await type('-');
      expect([all(element, 'ek-mark'), element.value]).to.eql([[], 'a13x4 b2-2']);
    });

    it(`show widgets in <${tag}>, which the caret passes with one key`, async () => {
      const element = await editing('[]abc', tag);
      const widgets = [0, 1, 3].map((offset) => ({ at: element.document.createPosition(offset), widget: node('W') }));
      element.extensions = [{ decorations: () => widgets }];
      const stops = [];
      for (const key of ['Right', 'Right', 'Right', 'Left', 'Left', 'Left']) {
        await press(`Arrow${key}`);
        stops.push(element.caretPosition);
      }
      await press('x', 'End', 'Backspace');
      expect([stops, element.value, contentOf(element).textContent]).to.eql([[1, 2, 3, 2, 1, 0], 'xab', 'WxaWbW']);
    });

    (isChromium ? it : it.skip)(`leave a composition alone in <${tag}>`, async () => {
      let colour = 'red';
      const everything = { decorations: ({ document: doc }) => [{ from: 0, to: doc.length, class: colour }] };
      const element = await using([everything, arrow], 'a[]b', tag);
      await compose('-');
      colour = 'blue';
      element.refreshDecorations();
      await compose('->');
      expect(texts(element, '.red')).to.eql(['a->b']);
      await commit('->');
      await settle();
      expect([element.value, texts(element, '.blue')]).to.eql(['a→b', ['a→b']]);
    });
  }

  it('mark blocks, and leave their own class and style as they were', async () => {
    const html = '<p class="own" style="color: red">a</p><ul><li>b</li></ul>';
    const pane = await editing(html);
    const look = { class: 'on', style: { backgroundColor: 'blue' }, attributes: { title: 'Note' } };
    const before = contentOf(pane).innerHTML;
    pane.extensions = [
      { decorations: ({ document: doc }) => [0, doc.root.child(1), 2].map((block) => ({ block, ...look })) },
    ];
    await settle();
    expect(
      all(pane, '.on[title=Note]').map(
        ({ localName, style }) => `${localName} ${style.color} ${style.backgroundColor}`,
      ),
    ).to.eql(['p red blue', 'ul  blue', 'ek-line  blue']);
    expect(pane.value).to.equal(html);
    pane.extensions = [];
    await settle();
    expect(contentOf(pane).innerHTML).to.equal(before);
  });

  it("go inside a kit's own view of a run", async () => {
    const pane = await editing('');
    const kit = new HtmlEditorKit();
    const base = kit.viewFactory;
    const create = (element, context) => {
      const own = element.kind === 'run' && document.createElement('q');
      return own ? new View(own, own) : base.create(element, context);
    };
    pane.editorKit = Object.defineProperty(kit, 'viewFactory', { value: { create } });
    pane.setText('<p>a1b</p>');
    pane.extensions = [matching(/\d+/g, { class: 'n' })];
    pane.select(2, 2);
    pane.focus();
    await type('2c');
    expect([texts(pane, 'q'), texts(pane, 'q > .n'), marked(pane)]).to.eql([['a12cb'], ['12'], '<p>a12c[]b</p>']);
  });

  it('are asked for only near the viewport of 100,000 lines', async () => {
    const asked = [];
    const spy = { decorations: (_, from, to) => void asked.push(to - from) };
    const lines = Array.from({ length: 100000 }, (_, i) => `line ${i}`).join('\n');
    const area = await using([matching(/\d+/g, { class: 'n' }), spy], lines, 'text-area', 'rows="10"');
    await type('7');
    await until(() => texts(area, '.n').includes('999997'));
    viewportOf(area).scrollTop = 0;
    await until(() => texts(area, '.n').includes('3'));
    area.replaceSelection(lines);
    await settle();
    expect(Math.max(...asked)).to.be.below(6000);
    expect(all(area, '.n').length).to.be.below(600);
  });

  it('cover the right characters, and keep every offset, through random edits', async () => {
    const random = seededRandom(5);
    const pane = await editing(
      '<p>ab <b>cd</b><br>ef</p><ul><li>gh <i>ij</i></li></ul><table><tr><td>kl<td>mn</table><p>op</p>',
    );
    const doc = pane.document;
    let [ranges, widgets] = [[], []];
    pane.extensions = [{ decorations: () => [...ranges, ...widgets] }];
    for (let step = 0; step < 150; step++) {
      const at = random(doc.length + 1);
      pane.select(at, at + random(3));
      const name = ['insert-text', 'insert-text', 'insert-break', 'delete-previous', 'bold', 'undo'][random(6)];
      pane.actions[name].run(name === 'insert-text' ? 'xyz' : undefined);
      ranges = ['a', 'b'].map((name) => {
        const from = random(doc.length + 1);
        return { from, to: Math.min(doc.length, from + random(9)), class: name };
      });
      widgets = [{ at: random(doc.length + 1), widget: node('') }];
      pane.refreshDecorations();
      const selection = [pane.selectionStart, pane.selectionEnd];
      await pane.updateComplete;
      for (const { from, to, class: name } of ranges)
        expect(texts(pane, `.${name}`).join('')).to.equal(doc.getText(from, to - from).replace(/[\n\u2028]/g, ''));
      expect([widgets[0].widget.isConnected, pane.selectionStart, pane.selectionEnd]).to.eql([true, ...selection]);
    }
  });
});
