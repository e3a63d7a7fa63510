import { expect, fixture } from '@open-wc/testing';
import { click, contentOf, isChromium, press, seededRandom, serve, served, until } from '../support/editing.js';

const SEEDS = 30;
const CONTROLS = 'input, select, textarea, button';
const TEXTS = [
  '',
  'a',
  'a b&c=d',
  '5',
  'one\ntwo',
  '"%+*~',
  'é€',
  'Привет',
  'שלום',
  '日本語ｱ',
  '한글',
  '😀',
  'me@example.com',
];
const NAMES = ['a', 'b', 'r', 'x', '_charset_', 'a b', 'q"\n', 'имя', 'action', ''];
const TYPES =
  'text text search email url tel password number date range color hidden hidden checkbox checkbox radio radio radio file submit image reset button unknown';
const ENCODINGS = [
  'windows-1251',
  'latin1',
  'shift_jis',
  'euc-jp',
  'euc-kr',
  'gbk',
  'big5',
  'koi8-r',
  'utf-16',
  'none utf-8',
];
const ENCTYPES = ['multipart/form-data', 'multipart/form-data', 'TEXT/plain', 'other'];

function randomPage(random) {
  const pick = (list) => list[random(list.length)];
  const some = (most, make) => Array.from({ length: 1 + random(most) }, make).join('');
  const escaped = (text) => text.replace(/[^\w ]/gu, (character) => `&#${character.codePointAt(0)};`);
  /** An attribute, once in so many times. */
  const maybe = (odds, name, values = ['']) => (random(odds) ? '' : ` ${name}="${escaped(pick(values))}"`);
  const shared = (names = NAMES) =>
    (random(8) ? maybe(1, 'name', names) : '') +
    maybe(10, 'disabled') +
    maybe(25, 'required') +
    maybe(12, 'readonly') +
    maybe(10, 'form', ['f0', 'f1', 'none', '']) +
    maybe(5, 'dirname', ['d', 'a.dir']) +
    maybe(6, 'dir', ['rtl', 'auto']);
  const overrides = () =>
    maybe(6, 'formmethod', ['post', 'GET', 'put']) +
    maybe(6, 'formenctype', ENCTYPES) +
    maybe(6, 'formaction', ['echo?other=1']) +
    maybe(6, 'formnovalidate');
  const option = () =>
    `<option${maybe(2, 'value', TEXTS)}${maybe(3, 'selected')}${maybe(6, 'disabled')}> ${escaped(pick(TEXTS))} </option>`;
  const input = (type = pick(TYPES.split(' '))) =>
    `<input type=${type}${shared(type === 'radio' ? ['r', 'a'] : NAMES)}${maybe(2, 'value', TEXTS)}${maybe(2, 'checked')}` +
    `${maybe(20, 'pattern', ['[a-z]+'])}${maybe(6, 'multiple')}${overrides()}>`;
  const button = () =>
    `<button${maybe(4, 'type', ['reset', 'button', 'other'])}${shared()}${maybe(2, 'value', TEXTS)}${overrides()}><b>Go</b></button>`;
  const control = () =>
    pick([
      ...Array(5).fill(() => input()),
      button,
      () =>
        `<select${shared()}${maybe(3, 'multiple')}${maybe(5, 'size', ['3'])}>${some(2, option)}` +
        `<optgroup${maybe(3, 'disabled')}>${some(2, option)}</optgroup></select>`,
      () =>
        `<textarea${shared()}${maybe(2, 'wrap', ['hard'])} cols=9 style="font: 12px monospace">` +
        `${some(5, () => `${escaped(pick(TEXTS))} `)}</textarea>`,
    ])();
  const group = () =>
    pick([
      control,
      control,
      () => `<p>Text <label>${control()}</label> ${control()}</p>`,
      () => `<fieldset${maybe(2, 'disabled')}><legend>${control()}</legend>${some(2, control)}</fieldset>`,
      () => `<table><tr><td>${control()}<td>${control()}</table>`,
      () => `<div hidden>${control()}</div>`,
      () => `<datalist>${input('text')}</datalist>`,
    ])();
  const form = (id) => {
    const start =
      `<form id=${id}${maybe(1, 'action', ['echo', 'echo?old=1', ' echo#end '])}${maybe(2, 'method', ['post', 'POST'])}` +
      `${maybe(2, 'enctype', ENCTYPES)}${maybe(3, 'accept-charset', ENCODINGS)}${maybe(2, 'novalidate')}>`;
    const content = some(5, group) + (random(4) ? button() : '');
    return random(6) ? `${start}${content}</form>` : `<div><table>${start}<tr><td>${content}</tr></form></table></div>`;
  };
  return {
    body: `<!doctype html><body${maybe(8, 'dir', ['rtl'])}>${control()}${form('f0')}${form('f1')}${control()}`,
    type: `text/html; charset=${random(4) ? 'utf-8' : pick(ENCODINGS.slice(0, 8))}`,
  };
}

/** Fills in some controls, and then clicks a button or presses Enter. */
async function use(root, random) {
  const controls = [...root.querySelectorAll(CONTROLS)];
  const usable = controls.filter((control) => !control.matches(':disabled, [type=hidden], [hidden] *, datalist *'));
  const pick = (list) => list[random(list.length)];
  for (let count = usable.length && random(7); count--;) {
    const control = pick(usable);
    const { type } = control;
    if (/^(submit|image|button)$/.test(type)) continue;
    if (/^(checkbox|radio|reset)$/.test(type)) control.click();
    else {
      if (control.options) pick(control.options).selected = true;
      else if (type !== 'file') control.value = pick(TEXTS);
      else {
        const transfer = new DataTransfer();
        transfer.items.add(new File(['one\ntwo'], `${pick(TEXTS)}.txt`, { type: pick(['', 'text/plain']) }));
        control.files = transfer.files;
      }
      control.dispatchEvent(new Event('input', { bubbles: true }));
    }
    // A pane draws its model's changes in a microtask.
    await Promise.resolve();
  }
  const buttons = usable.filter(({ type }) => type === 'submit' || type === 'image');
  const fields = usable.filter((control) => control.matches('input:not([type=file], [type=color]), select[multiple]'));
  if (buttons.length && random(3)) pick(buttons).click();
  else if (fields.length) {
    pick(fields).focus();
    await press('Enter');
  }
}

const withoutBoundary = (echoed) => echoed.replace(/--+(WebKitFormBoundary\w{16}|editorkit\d+)/g, '--boundary');

async function sentByChromium(frame, url, seed) {
  const loaded = () => new Promise((resolve) => frame.addEventListener('load', resolve, { once: true }));
  frame.contentWindow.location.replace(url);
  await loaded();
  let answered;
  frame.contentDocument.addEventListener('submit', () => (answered = loaded()));
  await use(frame.contentDocument, seededRandom(seed));
  return answered ? answered.then(() => withoutBoundary(frame.contentDocument.body.textContent)) : null;
}

async function sentByPane(pane, url, seed) {
  await pane.setPage(url);
  let submitted = false;
  const note = () => (submitted = true);
  pane.addEventListener('formsubmit', note);
  await use(contentOf(pane), seededRandom(seed));
  pane.removeEventListener('formsubmit', note);
  if (!submitted) return null;
  await until(() => pane.getPage() !== url);
  return withoutBoundary(pane.value);
}

// The same random page is loaded in a pane and in an iframe, and used in the same way. The server must get the same.
(isChromium ? describe : describe.skip)('random forms in a document', () => {
  it('send what Chromium sends', async function () {
    this.timeout(SEEDS * 4000);
    const [frame, pane] = (await fixture('<div><iframe></iframe><editor-pane readonly></editor-pane></div>')).children;
    // Neighbouring seeds begin with similar numbers.
    const seeds = Array.from({ length: SEEDS }, (_, index) => Math.imul(index + 1, 0x9e3779b1) >>> 0);
    const pages = Object.fromEntries(seeds.map((seed) => [`forms/${seed}`, randomPage(seededRandom(seed))]));
    await serve({ ...pages, 'forms/echo': { echo: 'exactly' } });
    const differences = [];
    let sent = 0;
    for (const seed of seeds) {
      const url = served(`forms/${seed}`);
      const [chromium, ours] = [await sentByChromium(frame, url, ~seed), await sentByPane(pane, url, ~seed)];
      if (chromium) sent++;
      if (chromium !== ours)
        differences.push(
          `${seed}\n${chromium}\n${ours}\n${pages[`forms/${seed}`].type} ${pages[`forms/${seed}`].body}`,
        );
    }
    expect(differences.length, differences.slice(0, 6).join('\n\n')).to.equal(0);
    expect(sent).to.be.above(SEEDS / 3);
  });
});

describe('a form in a document', () => {
  async function sends(html) {
    const pane = await fixture('<editor-pane readonly content-type="text/html" style="height: 200px"></editor-pane>');
    pane.setText(html);
    await pane.updateComplete;
    let url;
    pane.addEventListener('formsubmit', (event) => (event.preventDefault(), ({ url } = event.detail)));
    contentOf(pane).querySelector('button').click();
    return new URL(url).search;
  }
  const form = (controls, attributes = '') =>
    `<form id=f action=/r ${attributes}>${controls}<button>Go</button></form>`;

  it('sends an empty file, the encoding and a direction', async () => {
    const controls = '<input type=file name=f><input type=hidden name=_charset_><input name=a value=x dirname=d>';
    expect(await sends(form(controls))).to.equal('?f=&_charset_=UTF-8&a=x&d=ltr');
  });

  it('encodes as accept-charset says', async () => {
    const controls = '<input type=hidden name=_charset_><input name=a value="日本 é">';
    expect(await sends(form(controls, 'accept-charset="none sjis"'))).to.equal(
      '?_charset_=Shift_JIS&a=%93%FA%96%7B+%26%23233%3B',
    );
  });

  it('finds its controls in the parts of a large document that are not drawn', async () => {
    const text = '<p>Text'.repeat(2000);
    const far = `${text}<p><input form=f name=a value=1>${text}</p><input form=f type=hidden name=b value=2>${text}`;
    expect(await sends(form('') + far)).to.equal('?a=1&b=2');
  });

  it('sends where an image button was clicked', async () => {
    const pane = await fixture('<editor-pane readonly content-type="text/html"></editor-pane>');
    pane.setText(form('<input type=image name=i alt=Go style="display: block; width: 40px; height: 20px">'));
    await pane.updateComplete;
    let data;
    pane.addEventListener('formsubmit', (event) => (event.preventDefault(), ({ data } = event.detail)));
    await click(contentOf(pane).querySelector('input'));
    expect([...data.keys()]).to.deep.equal(['i.x', 'i.y']);
    expect(+data.get('i.x')).to.be.closeTo(20, 1);
    expect(+data.get('i.y')).to.be.closeTo(10, 1);
  });
});
