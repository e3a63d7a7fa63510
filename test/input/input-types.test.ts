import { expect, fixture } from '@open-wc/testing';
import {
  click,
  commit,
  compose,
  contentOf,
  devtools,
  drag,
  editing,
  isChromium,
  marked,
  pasteData,
  placeOf,
  press,
  record,
  type,
  until,
} from '../support/editing.js';

const PICTURE = `<img src="data:image/svg+xml,%3Csvg xmlns='http://www.w3.org/2000/svg'/%3E" width="60" height="40">`;
const told = (events) => events.map(({ type, inputType }) => `${type} ${inputType}`);
const pair = (inputType) => [`beforeinput ${inputType}`, `input ${inputType}`];

/** Sends `beforeinput` as a browser's menu would. */
function ask(element, inputType, data = null) {
  const event = new InputEvent('beforeinput', { bubbles: true, cancelable: true, composed: true, data });
  contentOf(element).dispatchEvent(Object.defineProperty(event, 'inputType', { value: inputType }));
  return event;
}

describe('the input types of Input Events Level 2', () => {
  const P = (inner, attributes = '') => `<p${attributes}>${inner}</p>`;
  const styled = (style) => P('a[b]c', ` style="${style}"`);
  const span = (style) => P(`a<span style="${style}">[b]</span>c`);
  // The type and its data, then the result in a pane and, if there is one, in plain text. Both start as `a[b]c`.
  const ON_SELECTION = [
    ...['insertText', 'insertReplacementText', 'insertFromYank', 'insertFromPaste', 'insertFromDrop'].map((name) => [
      name,
      'x',
      P('ax[]c'),
      'ax[]c',
    ]),
    ['insertLineBreak', null, P('a<br>[]c'), 'a\n[]c'],
    ['insertParagraph', null, P('a') + P('[]c'), 'a\n[]c'],
    ['insertOrderedList', null, '<ol><li>a[b]c</li></ol>'],
    ['insertUnorderedList', null, '<ul><li>a[b]c</li></ul>'],
    ['insertHorizontalRule', null, `${P('a')}<hr>${P('[]c')}`],
    ['insertLink', '/x', P('a<a href="/x">[b]</a>c')],
    ...(
      'WordBackward WordForward SoftLineBackward SoftLineForward EntireSoftLine HardLineBackward HardLineForward ' +
      'ByDrag ByCut Content ContentBackward ContentForward'
    )
      .split(' ')
      .map((name) => [`delete${name}`, null, P('a[]c'), 'a[]c']),
    ...Object.entries({
      Bold: 'b',
      Italic: 'i',
      Underline: 'u',
      StrikeThrough: 's',
      Superscript: 'sup',
      Subscript: 'sub',
    }).map(([name, tag]) => [`format${name}`, null, P(`a<${tag}>[b]</${tag}>c`)]),
    ['formatJustifyFull', null, styled('text-align: justify')],
    ['formatJustifyCenter', null, styled('text-align: center')],
    ['formatJustifyRight', null, styled('text-align: right')],
    ['formatIndent', null, styled('margin-left: 36pt')],
    ['formatSetBlockTextDirection', 'rtl', P('a[b]c', ' dir="rtl"')],
    ['formatBackColor', 'red', span('background-color: red')],
    ['formatFontColor', 'red', span('color: red')],
    ['formatFontName', 'serif', span('font-family: serif')],
    ['insertFromPasteAsQuotation', 'x'],
    ['formatSetInlineTextDirection', 'rtl'],
    ['insertSomethingNew', 'x'],
    ['deleteSomethingNew', null],
  ];
  const ON_CARET = [
    ['insertTranspose', 'ab[]cd', 'acb[]d'],
    ['insertTranspose', 'a👍🏽b[]\nc', 'ab👍🏽[]\nc'],
    ['insertTranspose', 'a\n[]bc', 'a\n[]bc'],
    ['insertTranspose', 'a[]', 'a[]'],
    ['deleteHardLineBackward', 'a\nb c[]d', 'a\n[]d'],
    ['deleteHardLineBackward', 'a\n[]b', 'a[]b'],
    ['deleteHardLineForward', 'a[]b c\nd', 'a[]\nd'],
    ['deleteHardLineForward', 'a[]\nb', 'a[]b'],
    ['deleteSoftLineForward', 'a[]b c\nd', 'a[]\nd'],
    ['deleteEntireSoftLine', 'a\nb[]c\nd', 'a\n[]\nd'],
    ['deleteContent', 'a[]b', 'a[]b'],
    ['deleteByCut', 'a[]b', 'a[]b'],
  ];

  async function check(tag, source, inputType, data, expected = source) {
    const element = await editing(source, tag);
    const events = record(element, 'beforeinput', 'input');
    const { defaultPrevented } = ask(element, inputType, data);
    expect([marked(element), told(events), defaultPrevented], `${inputType} in <${tag}>`).to.deep.equal([
      expected,
      pair(inputType).slice(0, expected === source ? 1 : 2),
      true,
    ]);
    element.remove();
  }

  it('are done to a selection, or change nothing', async () => {
    for (const [inputType, data, rich, plain] of ON_SELECTION) {
      await check('text-pane', P('a[b]c'), inputType, data, rich);
      await check('text-area', 'a[b]c', inputType, data, plain);
    }
  });

  it('are done at a caret', async () => {
    const lines = (text) => P(text.replaceAll('\n', '<br>'));
    for (const [inputType, before, after] of ON_CARET) {
      await check('text-area', before, inputType, 'xx', after);
      await check('text-pane', lines(before), inputType, 'xx', lines(after));
    }
  });

  it('set what is a toggle in the toolbar, and take formats away', async () => {
    for (const [source, inputType, data, expected] of [
      [styled('text-align: center'), 'formatJustifyCenter'],
      [styled('text-align: center'), 'formatJustifyLeft', null, styled('text-align: left')],
      [styled('margin-left: 36pt'), 'formatOutdent', null, P('a[b]c')],
      [P('a[b]c', ' dir="rtl"'), 'formatSetBlockTextDirection', 'rtl'],
      [P('a[b]c', ' dir="rtl"'), 'formatSetBlockTextDirection', 'null', P('a[b]c')],
      [P('a<b>[b]</b>c'), 'formatRemove', null, P('a[b]c')],
      [P('<b>a[]</b>b'), 'insertTranspose', null, P('b<b>a[]</b>')],
    ]) {
      await check('text-pane', source, inputType, data, expected);
    }
  });

  if (!isChromium) return;
  it("transpose by the browser's own command", async () => {
    for (const tag of ['text-field', 'text-area']) {
      const element = await editing('ab[]cd', tag);
      await devtools('Input.dispatchKeyEvent', { type: 'keyDown', key: 'F9', commands: ['transpose'] });
      expect(marked(element)).to.equal('acb[]d');
    }
  });
});

describe("a person's edit", () => {
  /** Makes the edit once with `beforeinput` cancelled, and once without. */
  async function check(element, inputType, edit) {
    const before = element.value;
    const events = record(element, 'beforeinput', 'input');
    element.addEventListener('beforeinput', (event) => event.preventDefault(), { once: true });
    await edit();
    expect([element.value, told(events.splice(0))], `cancelled ${inputType}`).to.deep.equal([
      before,
      [pair(inputType)[0]],
    ]);
    await edit();
    expect(told(events), inputType).to.deep.equal(pair(inputType));
    expect(element.value).not.to.equal(before);
    return events;
  }

  for (const tag of ['text-field', 'text-area', 'editor-pane', 'text-pane']) {
    it(`is announced and can be cancelled in <${tag}>`, async () => {
      const element = await editing('[one] two', tag);
      element.keymap.F2 = (editor) => editor.replaceSelection('date');
      for (const [key, inputType] of [
        ['Mod+x', 'deleteByCut'],
        ['Mod+v', 'insertFromPaste'],
        ['Mod+z', 'historyUndo'],
        ['Mod+Shift+z', 'historyRedo'],
        ['F2', 'insertText'],
        ['Backspace', 'deleteContentBackward'],
      ]) {
        await check(element, inputType, () => press(key));
      }
    });
  }

  it('is announced for formats, breaks and list levels', async () => {
    const pane = await editing('<ul><li>a</li><li>[b]</li></ul>');
    await check(pane, 'formatBold', () => press('Mod+b'));
    await check(pane, 'formatIndent', () => press('Tab'));
    await press('Home');
    await check(pane, 'deleteContentBackward', () => press('Backspace'));
    await check(pane, 'insertLineBreak', () => press('Shift+Enter'));
    const events = await check(pane, 'insertLink', () => pane.actions.link.run({ url: '/x' }));
    expect(events.map(({ data }) => data)).to.deep.equal(['/x', '/x']);
  });

  it('is announced from the toolbar and the find bar', async () => {
    const toolbar = await fixture('<editor-toolbar for="pane"></editor-toolbar>');
    const pane = await editing('<p>[one] one</p>', 'text-pane', 'id="pane"');
    const italic = () => toolbar.shadowRoot.querySelector('[part~=italic]');
    await until(() => italic()?.ariaDisabled !== 'true');
    await check(pane, 'formatItalic', () => click(italic()));
    pane.openFind('one');
    const all = () => pane.shadowRoot.querySelector('[aria-label="Replace all"]');
    await until(() => all()?.offsetWidth);
    await check(pane, 'insertReplacementText', () => click(all()));
  });

  it('is announced when a picture or a column is dragged to another size', async () => {
    const pane = await editing(`<p>[${PICTURE}]</p><table><tr><td>aaaa</td><td>b</td></tr></table>`);
    const handle = pane.shadowRoot.querySelector('[part=resize-handle]');
    const dragRight = ([x, y]) => drag([x, y], [x + 30, y]);
    await until(() => handle.offsetWidth);
    await check(pane, '', () => dragRight(placeOf(handle)));
    // The picture's bubble lies over the table.
    await press('Escape');
    const { right, top } = contentOf(pane).querySelector('td').getBoundingClientRect();
    await check(pane, '', () => dragRight([Math.round(right - 1), Math.round(top + 8)]));
  });

  it('carries pasted text as data in plain text, and as dataTransfer in a pane', async () => {
    const formats = { 'text/plain': 'x' };
    const [area, pane] = [await editing('', 'text-area'), await editing('')];
    const events = record(document.body, 'beforeinput', 'input');
    pasteData(area, formats);
    pasteData(pane, formats);
    expect(events.map(({ data, dataTransfer }) => [data, dataTransfer?.getData('text/plain')])).to.deep.equal([
      ...Array(2).fill(['x', undefined]),
      ...Array(2).fill([null, 'x']),
    ]);
  });

  it('is not announced where Tab only moves to another cell', async () => {
    const pane = await editing('<table><tr><td>a[]</td><td>b</td></tr></table>');
    const events = record(pane, 'beforeinput');
    await press('Tab');
    expect([pane.getSelectedText(), events.length]).to.deep.equal(['b', 0]);
  });

  it('can be replaced by the page from within beforeinput', async () => {
    const area = await editing('', 'text-area');
    const listener = (event) => (event.preventDefault(), area.actions['insert-text'].run('*'));
    area.parentNode.addEventListener('beforeinput', listener, true);
    await press('a', 'Shift+Enter');
    expect(area.value).to.equal('**');
  });

  it('goes where a beforeinput listener has put the caret', async () => {
    const area = await editing('[one] two', 'text-area');
    area.addEventListener('beforeinput', () => (area.caretPosition = 7));
    await type('!');
    expect(area.value).to.equal('one two!');
  });

  it('is not made when the page cancels Backspace at the start of a line', async () => {
    const area = await editing('a\n[]b', 'text-area');
    area.addEventListener('keydown', (event) => event.preventDefault());
    await press('Backspace');
    expect(area.value).to.equal('a\nb');
  });

  it('is shown beside text that a style sheet hides, and leaves that text alone', async () => {
    const pane = await editing('<style>.note { display: none }</style><p>ab<span class="note">c</span></p>');
    await type('x');
    expect(contentOf(pane).innerText.trim()).to.equal('abx');
    await press('Backspace', 'Backspace');
    expect(pane.document.getText()).to.equal('ac');
  });

  if (!isChromium) return;
  it('is told of as a composition when it was one', async () => {
    for (const tag of ['text-field', 'text-area', 'text-pane']) {
      const events = record(await editing('a[]', tag), 'input');
      await compose('に');
      await commit('日');
      expect([events.at(-1).inputType, events.at(-1).data]).to.deep.equal(['insertCompositionText', '日']);
    }
  });
});
