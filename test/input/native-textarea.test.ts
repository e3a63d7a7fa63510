// The same random input goes to a native control and to ours. Value, selection and events must agree after each step,
// but for the differences that docs/editing.md lists, each of which is marked "Listed" here.
import { expect, fixture } from '@open-wc/testing';
import { Editor } from '../../core/commands/editor.js';
import { commit, compose, isChromium, press, seededRandom } from '../support/editing.js';

// Listed: a pause ends an undo step. How long a step of this test takes must not matter.
Editor.prototype.notePause = () => {};

const SEEDS = [1, 2, 3];
const STEPS = 40;

const TEXTS = ['one two\n\nthree, four.', 'กิ่ง e\u0301\u0302 가나\n👨‍👩‍👧 🇫🇷🇩🇪 1️⃣ 👍🏽', 'aa aa\naa  ', 'x'];
const WORDS = ['a', 'aa', 'pear ', '가', 'กิ่', 'o\u0308', '❤️', '\xA0'];
const TYPING = 'a a b . Space Enter Shift+Enter'.split(' ');
const DELETING = 'Backspace Backspace Delete Control+Backspace Control+Delete'.split(' ');
const MOVING =
  'ArrowLeft ArrowRight ArrowUp ArrowDown Home End Control+Home Control+End Control+ArrowLeft Control+ArrowRight'
    .split(' ')
    .flatMap((key) => [key, `Shift+${key}`])
    .concat('Control+a');
const CLIPBOARD = 'Control+c Control+x Control+v Control+v Shift+Insert Shift+Delete Control+Shift+v'.split(' ');
const CANCELABLE = ['beforeinput', 'beforeinput', 'keydown', 'paste', 'cut'];
const EVENTS = 'beforeinput input cut copy paste compositionstart compositionend'.split(' ');

const select = (control, start, end) =>
  control.setSelectionRange ? control.setSelectionRange(start, end, 'forward') : control.select(start, end);

/** A step is a name and its arguments, so that a failure can be read and replayed. */
const ACTS = {
  press: (_, ...keys) => press(...keys),
  insert: (_, text) => commit(text),
  select,
  /** For a step after which Chromium's selection is left over from the composition's drafts. */
  async thenSelect(control, [name, ...parameters], offset) {
    await ACTS[name](control, ...parameters);
    select(control, offset, offset);
  },
  /** An empty result cancels the composition. A range is a word that the keyboard takes up again. */
  async compose(_, drafts, result, [replacementStart, replacementEnd] = []) {
    for (const [i, draft] of drafts.entries()) await compose(draft, i ? {} : { replacementStart, replacementEnd });
    await (result ? commit(result) : compose(''));
  },
};

/** The next few steps, given the state of the native control. */
function nextSteps(random, control) {
  const { value, selectionStart, selectionEnd } = control;
  const any = (list) => list[random(list.length)];
  const stops = [...new Intl.Segmenter().segment(value)].map(({ index }) => index).concat(value.length);
  const range = () => ['select', ...[any(stops), any(stops)].sort((a, b) => a - b)];
  const selected = value.slice(selectionStart, selectionEnd);
  // Listed: deleting a word at the end of a line takes only the line break.
  const isAllowed = (name) => name !== 'Control+Delete' || !control.value.startsWith('\n ', control.selectionEnd);
  const key = (...lists) => ['press', any(lists.flat().filter(isAllowed))];
  const word = any([...value.matchAll(/[a-z가-힣]+/g)]);
  // Listed: the caret follows a composition that `maxlength` has cut.
  const byInputMethod = (...step) => (control.maxLength < 0 ? step : ['thenSelect', step, 0]);
  const composing = (...parameters) => byInputMethod('compose', ...parameters);
  // Listed: how much one undo takes back. So the edit is made a step of its own by moving the caret first.
  function* undone() {
    yield* [['select', 0, 0], ['select', 0, value.length], range()];
    const edit = any([key(TYPING), key(DELETING), key(['Control+v', 'Control+x']), composing(['ㄱ'], '강')]);
    yield edit;
    if (control.value === value) return;
    if (random(2)) yield* [['cancel', 'beforeinput'], key(['Control+z'])];
    // Listed: undoing a composition selects what it replaced.
    yield edit[0] === 'press' ? key(['Control+z']) : ['thenSelect', key(['Control+z']), 0];
    if (random(2)) yield key(['Control+Shift+z', 'Control+y']);
  }
  return any([
    () => [key(TYPING)],
    () => [key(DELETING)],
    () => [key(MOVING)],
    () => [key(CLIPBOARD)],
    () => [range()],
    () => [byInputMethod('insert', any(WORDS))],
    () => [composing(['ㄱ', any(WORDS)], any([...WORDS, '']))],
    () => (selected && !selected.includes('\n') ? [composing(['ㄱ', selected], selected), key(TYPING)] : [range()]),
    () =>
      word ? [composing([word[0]], any([word[0], `${word[0]}s`, 'a']), [word.index, word.index + word[0].length])] : [],
    () => [['cancel', any(CANCELABLE)], key(TYPING, DELETING, CLIPBOARD)],
    () => value && undone(),
  ])();
}

/** Returns a function that takes a step, and gives what can be seen of the control after it. */
async function open(markup, text, maxLength) {
  const parent = await fixture(`<div>${markup}</div>`);
  const control = parent.firstChild;
  let events = [];
  let cancelled;
  control.style.cssText = 'width: 700px; font: 16px monospace';
  control.value = text;
  if (maxLength) control.maxLength = maxLength;
  control.focus();
  await press('Control+a', 'Control+c', 'Control+End');
  for (const type of EVENTS) parent.addEventListener(type, (event) => events.push(event));
  // Listed: the keymap has a key before `keydown` bubbles.
  for (const type of CANCELABLE)
    parent.addEventListener(type, (event) => type === cancelled && event.preventDefault(), type === 'keydown');

  async function take([name, ...parameters]) {
    if (name === 'cancel') return void (cancelled = parameters[0]);
    const before = control.value;
    events = [];
    await ACTS[name](control, ...parameters);
    cancelled = undefined;
    // Listed: with several lines, there is no `input` while composing, nor for text that finds no room.
    const isListed = ({ type, inputType, data }) =>
      type === 'input' &&
      markup.includes('area') &&
      (inputType === 'insertCompositionText' || (control.value === before && maxLength && !data));
    const compared = events.filter((event) => !isListed(event));
    return {
      value: control.value,
      selection: [control.selectionStart, control.selectionEnd],
      events: compared.map(describeEvent),
    };
  }
  return { control, take };
}

/** Faults of Chromium's own, after which it is no judge. */
function isFaulty({ value, events }, earlier) {
  const has = (event) => events.some((each) => each.startsWith(event));
  // Its redo can lose a paste that replaced nothing but newlines, and it can take Backspace for the key before.
  return (
    (has('input historyRedo') && !value && !!earlier?.value) ||
    (has('beforeinput deleteContent') && has('input deleteWord'))
  );
}

/** Random steps, each with what the native control showed after it. */
async function recordNative({ control, take }, random) {
  const steps = [];
  while (steps.length < STEPS) {
    for (const step of nextSteps(random, control) || []) {
      const seen = await take(step);
      if (seen && isFaulty(seen, steps.at(-2)?.[1])) return steps;
      steps.push([step, seen]);
    }
  }
  return steps;
}

function describeEvent({ type, inputType, data, cancelable }) {
  // Listed: Enter is `insertParagraph`.
  return [type, inputType?.replace('insertParagraph', 'insertLineBreak'), data, cancelable].join(' ');
}

// Only Chromium lets a test drive an input method, and each browser's textarea has its own ways.
if (isChromium) {
  describe('random input', () => {
    for (const [native, ours, seeds, lineBreak] of [
      ['<textarea wrap="off" rows="9"></textarea>', '<text-area rows="9"></text-area>', SEEDS, '\n'],
      ['<input>', '<text-field></text-field>', SEEDS.slice(SEEDS.length * 0.7), ' '],
    ]) {
      for (const seed of seeds) {
        it(`gives ${ours} the value, selection and events of a native control (seed ${seed})`, async () => {
          const random = seededRandom(seed * 7919);
          const text = TEXTS[seed % TEXTS.length].replaceAll('\n', lineBreak);
          const maxLength = seed % 5 === 3 && text.length + 2;
          const expected = await recordNative(await open(native, text, maxLength), random);
          const { control, take } = await open(ours, text, maxLength);
          let story = '';
          for (const [step, seen] of expected) {
            story += ` ${JSON.stringify(step)}`;
            expect(await take(step), story).to.deep.equal(seen);
            if (seen) story = `${JSON.stringify([seen.value, seen.selection])} after ${JSON.stringify(step)}, then`;
          }
          const last = control.value;
          let count = 0;
          while (control.undo()) count++;
          expect(control.value).to.equal(text);
          while (count--) control.redo();
          expect(control.value).to.equal(last);
        });
      }
    }
  });
} else {
  it.skip('random input needs Chromium');
}
