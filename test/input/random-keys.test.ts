import { expect, fixture } from '@open-wc/testing';
import { contentOf, editing, press, seededRandom } from '../support/editing.js';

const KEYS = [
  ...'a b c Space Space Enter Enter Backspace Backspace Delete Shift+Enter Control+Backspace Control+Delete'.split(' '),
  ...'ArrowLeft ArrowRight ArrowUp ArrowDown Home End Shift+ArrowLeft Shift+ArrowRight Shift+ArrowUp Shift+ArrowDown'.split(
    ' ',
  ),
  ...'Mod+b Mod+i Mod+z Mod+Shift+z Mod+c Mod+x Mod+v'.split(' '),
];
const RICH =
  '<h1>Title</h1><p>One <b>two <i>three</i></b><!--note--> <a href="#x">link</a></p><ul><li>a<ol><li>b</li></ol></li><li>c</li></ul>' +
  '<table><tr><td>d</td><td></td></tr><tr><td>e</td><td>f</td></tr></table>bare<hr><blockquote><p>q</p></blockquote><pre>x\n y</pre>';

/** The elements and text, less the marks that depend on how they came about. */
function shape(node) {
  if (node.nodeType === 3) return node.data;
  const inner = [...node.childNodes].map(shape).join('');
  return node.localName === 'ek-line' ? inner : `<${node.localName}>${inner}</>`;
}

describe('random keys', () => {
  for (const [tag, source, seeds] of [
    ['text-pane', RICH, [1, 2, 3, 4]],
    ['text-area', 'one two\n\nthree\tfour\nשלום', [5]],
  ]) {
    for (const seed of seeds) {
      it(`keep the DOM of <${tag}> equal to a fresh view of its model (seed ${seed})`, async () => {
        const element = await editing(source, tag);
        const fresh = await fixture(`<${tag}></${tag}>`);
        const parent = fresh.parentNode;
        const original = element.value;
        const random = seededRandom(seed);
        const pressed = [];
        fresh.document = element.document;
        for (let i = 0; i < 120; i++) {
          if (i % 8 === 0) element.caretPosition = random(element.document.length + 1);
          pressed.push(KEYS[random(KEYS.length)]);
          await press(pressed.at(-1));
          fresh.remove();
          parent.append(fresh);
          const story = `after ${pressed.slice(-6).join(' ')}`;
          expect(shape(contentOf(element)), story).to.equal(shape(contentOf(fresh)));
          expect(contentOf(element).textContent.replaceAll('\n', ''), story).to.equal(
            element.document.getText().replace(/[\n\u2028\uFFFC]/g, ''),
          );
        }
        while (element.undo());
        expect(element.value).to.equal(original);
      });
    }
  }
});
