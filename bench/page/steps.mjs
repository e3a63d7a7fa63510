// The steps that run inside the page. Tab calls them by name.
import { check, checkSummary, shows, summarize, withoutSpace } from './checks.mjs';
import { bodyText } from './docx-report.mjs';
import * as large from './large-file.mjs';
import { FIRST, LAST, makeClipping, makeDocument, MIDDLE } from './documents.mjs';

const LINES_A_TASK = 20;
const box = document.getElementById('box');
let create, spec, editor, source;
let panes = [];
let watched = [];
const keyDelays = [];

const channel = new MessageChannel();
const waiting = [];
channel.port1.onmessage = () => waiting.shift()();
const nextTask = () => new Promise((resolve) => channel.port2.postMessage(waiting.push(resolve)));

/** A task posted from an animation frame runs after that frame's style, layout and paint. */
export const frame = () => new Promise(requestAnimationFrame).then(nextTask);
export const pause = (time) => new Promise((resolve) => setTimeout(resolve, time));

/** The protocol counts as script time what a timer calls, but not what it calls itself or what follows an await. */
const inTimer = (work) => new Promise((resolve) => setTimeout(() => resolve((async () => work())())));

async function timeToFrame(work) {
  let start;
  await inTimer(() => {
    start = performance.now();
    return work();
  });
  await frame();
  return performance.now() - start;
}

async function frames(count) {
  while (count--) await frame();
}

export async function setUp(name, given) {
  spec = given;
  document.body.className = spec.kind;
  const module = await import(`/${name}.js`);
  ({ create } = module);
  await module.prepare?.(spec);
  if (!spec.panes) editor = await create(box, spec);
  await frame();
}

export function prepare() {
  source = makeDocument(spec);
}

/** Replaces Markdown by the HTML that markdown-it alone makes of it. */
export async function render() {
  const renderer = await editor.renderer();
  const start = performance.now();
  source = renderer.render(source);
  return performance.now() - start;
}

export function timeValue(typed) {
  const start = performance.now();
  const { value } = editor.element;
  const time = performance.now() - start;
  check(value === withTyped(makeDocument(spec), typed), 'more than the typed word has changed');
  return time;
}

export async function open() {
  const time = await timeToFrame(() => editor.load(source));
  source = undefined;
  // Some editors leave the view at the end of what they load.
  check(shows(editor, FIRST) || shows(editor, LAST), 'the first frame showed neither end of the document');
  return time;
}

export async function placeCaret() {
  editor.caretAfter(MIDDLE);
  await frames(2);
}

export function watchKeys() {
  addEventListener(
    'keydown',
    ({ timeStamp }) => frame().then(() => keyDelays.push(performance.now() - timeStamp)),
    true,
  );
}

export const pageCount = () => editor.pageCount();

export const longestKeyDelay = () => Math.max(...keyDelays);

const withTyped = (text, typed) => text.replace(MIDDLE, MIDDLE + typed);

export async function checkTyped(typed) {
  const text = await editor.text();
  check(text.includes(MIDDLE + typed), 'the keys did not reach the model');
  check(text.includes(FIRST) && text.includes(LAST), 'the model lacks an end of the document');
  if (spec.kind === 'plain') check(text === withTyped(makeDocument(spec), typed), 'the text differs');
  check(shows(editor, MIDDLE), 'the typing was out of view');
  if (!spec.form) return;
  const { inputs, values } = editor.formState();
  check(inputs === typed.length, `${inputs} input events for ${typed.length} keys`);
  check(
    values.every((value) => value.includes(MIDDLE + typed)),
    'the value lacks the keys',
  );
}

export const save = (typed) =>
  inTimer(async () => {
    const start = performance.now();
    const file = await editor.save();
    const time = performance.now() - start;
    check(bodyText(file) === withTyped(bodyText(makeDocument(spec)), typed), 'the saved file has other text');
    return time;
  });

export function checkRtf() {
  const count = (text) => text.split('revenue').length;
  const text = editor.text();
  check(
    text.includes(LAST) && count(text) === count(new TextDecoder().decode(makeDocument(spec))),
    'words are missing',
  );
}

/** Estimated heights change as the end comes near, so it keeps pulling, as a hand on the scroll bar does. */
export async function scrollToEnd() {
  for (let attempt = 0; attempt < 10; attempt++) {
    editor.scroller.scrollTop = editor.scroller.scrollHeight;
    await frames(2);
    if (shows(editor, LAST)) return true;
  }
  return false;
}

export const getText = () =>
  inTimer(() => {
    const start = performance.now();
    // Searching flattens a string that was only concatenated, which any use of it would have to do.
    const found = editor.html().includes(LAST);
    const time = performance.now() - start;
    check(found, 'the saved HTML lacks the end of the document');
    return time;
  });

export function checkHtml({ typed = '', bold = false, pasted = 0 } = {}) {
  const expected = summarize(withTyped(makeDocument(spec), typed));
  if (bold) expected.bold = expected.text.length;
  if (pasted) {
    const clipping = summarize(makeClipping(pasted));
    expected.text = withTyped(expected.text, clipping.text);
    for (const format of ['bold', 'italic', 'link']) expected[format] += clipping[format];
  }
  checkSummary(editor.html(), expected);
}

export const makeFile = () => large.makeFile(spec);
export const openFile = () => large.openFile(editor, spec, frame);
export const cancelFile = () => large.cancelFile(editor, spec);

/** Reading the text makes every node of the model. Gives the megabytes of the source. */
export function readAll() {
  check(editor.text().includes(LAST), 'the model lacks the end of the document');
  return makeDocument(spec).length / 1e6;
}

export const bindKeys = (keymap) => editor.bindKeys(keymap);

/** The table has gained this many rows and as many columns. */
export function checkTable(added) {
  const count = (html, name) => html.split(`<${name}`).length - 1;
  const [before, after] = [makeDocument(spec), editor.html()];
  const [rows, columns] = [spec.size + added, count(before, 'td') / spec.size + added];
  check(count(after, 'tr') === rows && count(after, 'td') === rows * columns, 'the table has not grown as it should');
}

/** Through a `copy` event, since the asynchronous clipboard rewrites HTML. */
export function fillClipboard(bytes) {
  const html = makeClipping(bytes);
  const fill = (event) => {
    event.preventDefault();
    event.stopImmediatePropagation();
    event.clipboardData.setData('text/html', html);
    event.clipboardData.setData('text/plain', html.replaceAll('</p>', '\n').replace(/<[^>]*>/g, ''));
  };
  addEventListener('copy', fill, { capture: true, once: true });
  check(document.execCommand('copy'), 'the clipboard could not be filled');
}

const logLine = (index) => `12:00:00 INFO request served from the cache, line ${index};\n`;

export async function appendLines(count) {
  // A redraw is a batch of mutations that changes the last text in the DOM. Filling far chunks is not one.
  let [redraws, mostRedraws, lastText, running] = [0, 0, undefined, true];
  const observer = new MutationObserver(() => {
    const walker = document.createTreeWalker(editor.scroller, NodeFilter.SHOW_TEXT);
    let node = walker.lastChild();
    while (node && !node.data.trim()) node = walker.previousNode();
    if (node?.data !== lastText) mostRedraws = Math.max(mostRedraws, ++redraws);
    lastText = node?.data;
  });
  observer.observe(editor.scroller, { subtree: true, childList: true, characterData: true });
  // A new observation is delivered just before painting, after the frame's scroll events and animation callbacks.
  const frameEnd = new ResizeObserver(() => (redraws = 0));
  const countFrame = () => {
    frameEnd.disconnect();
    frameEnd.observe(box);
    if (running) requestAnimationFrame(countFrame);
  };
  countFrame();
  const quarters = [];
  const time = await timeToFrame(async () => {
    for (let i = 0; i < count; i++) {
      if (i % LINES_A_TASK === 0) await nextTask();
      editor.append(logLine(i));
      if (i + 1 >= ((quarters.length + 1) * count) / 4) quarters.push(performance.now());
    }
  });
  running = false;
  observer.disconnect();
  check(mostRedraws > 0, 'no redraw was seen');
  // The first quarter also pays for compiling the code, which would hide any growth.
  const slowdown = (quarters[3] - quarters[2]) / (quarters[1] - quarters[0]);
  return { time, slowdown, mostRedraws, follows: shows(editor, `line ${count - 1};`) };
}

/** True if the view stays where a reader has scrolled it while more lines come. */
export async function staysWhenScrolledUp(count) {
  check(editor.text() === Array.from({ length: count }, (_, i) => logLine(i)).join(''), 'the log differs');
  editor.scroller.scrollTop = 0;
  await frames(3);
  editor.append(logLine(count));
  await frames(3);
  return shows(editor, 'line 0;');
}

export const addPanes = () =>
  timeToFrame(async () => {
    const holders = Array.from({ length: spec.panes }, () => box.appendChild(document.createElement('div')));
    for (const holder of holders) holder.className = 'pane';
    panes = await Promise.all(holders.map((holder) => create(holder, spec)));
    for (const pane of panes) pane.load(source);
  });

export function checkPanes() {
  const { text } = summarize(source);
  check(
    panes.every((pane) => withoutSpace(pane.text()) === text),
    'a pane lacks its text',
  );
  check(shows(panes[0], FIRST), 'the first pane is blank');
  watched = panes.map((pane) => pane.owned().map((object) => new WeakRef(object)));
}

export const removePanes = () =>
  timeToFrame(() => {
    for (const pane of panes.splice(0)) pane.destroy?.();
    box.replaceChildren();
  });

export const retainedPanes = () => watched.filter((references) => references.some((each) => each.deref())).length;
