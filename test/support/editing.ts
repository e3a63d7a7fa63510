// Lets a test read as what a person does. `[` and `]` mark the selection.
import { fixture, nextFrame } from '@open-wc/testing';
import * as commands from '@web/test-runner-commands';
import '../../entries/index.js';

export const isFirefox = navigator.userAgent.includes('Firefox');
export const isChromium = navigator.userAgent.includes('Chrome/');
export const isWebKit = !isFirefox && !isChromium;

const { executeServerCommand } = commands;
// The runner's own commands refuse a browser that they do not know.
const sendKeys = isWebKit ? (keys) => executeServerCommand('webkit-keys', keys) : commands.sendKeys;
const sendMouse = isWebKit ? (mouse) => executeServerCommand('webkit-mouse', mouse) : commands.sendMouse;

/** The element that holds the text, and the one that scrolls. */
export const contentOf = (element) => element.shadowRoot.querySelector('[part=content]');
export const viewportOf = (element) => element.shadowRoot.querySelector('[part=viewport]');

export async function settle() {
  await nextFrame();
  await nextFrame();
}

export async function until(condition, what = `${condition}`) {
  for (const end = Date.now() + 30000; !(await condition()); await new Promise((resolve) => setTimeout(resolve, 15))) {
    if (Date.now() > end) throw new Error(`Gave up waiting for ${what}`);
  }
}

/** A focused element with this content, and the marked selection or else the caret at the end. */
export async function editing(source, tag = 'text-pane', attributes = '') {
  const element = await fixture(`<${tag} ${attributes} style="width: 600px; font: 16px/1.4 sans-serif"></${tag}>`);
  element.setText(source);
  const doc = element.document;
  const [start, end] = ['[', ']'].map((mark) => {
    const at = doc.getText().indexOf(mark);
    if (at >= 0) doc.remove(at, 1);
    return at < 0 ? doc.length : at;
  });
  if (source.includes('[')) element.setText(element.getText());
  element.select(start, end);
  element.focus();
  await element.updateComplete;
  return element;
}

/** The element's value, with the selection marked. */
export function marked(element) {
  const doc = element.document;
  const { selectionStart: start, selectionEnd: end } = element;
  const [first, last] = [doc.attributesForInput(start, end), doc.attributesForInput(end, end)];
  let text;
  // The marks are taken back, so that the history knows nothing of them.
  doc.attempt((transaction) => {
    doc.insertString(end, ']', last);
    doc.insertString(start, '[', first);
    text = element.editorKit?.write(doc) ?? doc.getText();
    transaction.vetoed = true;
  });
  return text;
}

export const type = (text) => sendKeys({ type: text });

/** Presses each key or chord, such as `Control+b`, in turn. */
export async function press(...chords) {
  for (const chord of chords) {
    const keys = chord.replace('Mod', /Mac/.test(navigator.platform) ? 'Meta' : 'Control').split(/\+(?!$)/);
    const key = keys.pop().replace('Space', ' ');
    for (const down of keys) await sendKeys({ down });
    await sendKeys({ press: key });
    for (const up of keys) await sendKeys({ up });
  }
}

const centre = (rect) => [Math.round(rect.left + rect.width / 2), Math.round(rect.top + rect.height / 2)];

/** The place of an offset in an element, or the middle of a node, on the screen. */
export const placeOf = (target, offset?) =>
  centre(offset === undefined ? target.getBoundingClientRect() : target.modelToView(offset));

export const click = (target, offset?) => sendMouse({ type: 'click', position: placeOf(target, offset) });
export const hover = (target, offset?) => sendMouse({ type: 'move', position: placeOf(target, offset) });

export async function drag(from, to) {
  await sendMouse({ type: 'move', position: from });
  await sendMouse({ type: 'down' });
  for (const share of [0.2, 0.6, 1]) {
    await sendMouse({ type: 'move', position: from.map((start, i) => Math.round(start + (to[i] - start) * share)) });
  }
  await sendMouse({ type: 'up' });
}

export async function holding(key, action) {
  await sendKeys({ down: key });
  try {
    await action();
  } finally {
    await sendKeys({ up: key });
  }
}

/** Chromium only. */
export const devtools = async (method, parameters?) =>
  (await executeServerCommand('devtools', { method, parameters })).result;
export const compose = (text, more?) =>
  devtools('Input.imeSetComposition', { text, selectionStart: text.length, selectionEnd: text.length, ...more });
export const commit = (text) => devtools('Input.insertText', { text });

/** Has the server answer `/served/PATH` with each page. */
export const serve = (pages) => executeServerCommand('serve', pages);
export const release = (path) => executeServerCommand('release', path);
export const served = (path) => `${location.origin}/served/${path}`;
export const hits = async (path) => (await executeServerCommand('hits', path)).count;

/** The events of these types that reach an element, as they come. */
export function record(target, ...types) {
  const events = [];
  for (const name of types) target.addEventListener(name, (event) => events.push(event));
  return events;
}

/** Pastes data that another program would have put on the clipboard. */
export function pasteData(element, formats, files = []) {
  const event = new Event('paste', { bubbles: true, cancelable: true, composed: true });
  contentOf(element).dispatchEvent(
    Object.assign(event, { clipboardData: { getData: (name) => formats[name] ?? '', files } }),
  );
}

export function seededRandom(seed) {
  return (limit) => {
    seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
    return Math.floor((seed / 2 ** 32) * limit);
  };
}

export const rejection = (promise) =>
  promise.then(
    () => Promise.reject(new Error('Expected a rejection.')),
    (error) => error,
  );
