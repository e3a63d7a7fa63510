import { deepStrictEqual, strictEqual } from 'node:assert';
import { it } from 'node:test';
import fc from 'fast-check';
import { selectedContent } from '../../../core/commands/selection.js';
import { JsonEditorKit } from '../../../core/kits/json-editor-kit.js';
import { editorOf, kit, load, outline } from './documents.js';

const BLOCKS = [
  '# Title #',
  'Under\n=====',
  'one two *three*\nfour __five six__ seven\neight `nine` ten',
  'a [link](x.md "t"), [ref], ![alt](p.png) and <http://a.b> www.c.d &copy; \\*',
  'line  \nbreak\\\nand ~~more~~ <sub>low</sub>',
  '* a\n* b c\n  d\n    + e\n    + f',
  '1. one\n\n1. two\n\n   more',
  '8) a\n9) b\n   - c',
  '- [ ] to do\n- [x] done',
  '> quoted\nlazy\n>\n> - item',
  '> [!NOTE]\n> Mind.',
  '~~~js extra\nlet a;\n\n  b();\n~~~',
  '    code\n    more',
  'a | b\n:-|--:\nc | `d`\ne',
  '| f |\n|---|\n| \\{g | extra |',
  'so $\\{a\\}$ &amp;\n\tmore',
  '***',
  'noted[^n] here',
  '<details><summary>Sum</summary>\n\nin *side*\n\n</details>',
  '<p align="center"><b>mid</b>\n  dle</p>',
  '<!-- remark -->',
];
const END = '\n\n[ref]: /r\n[^n]: A *note*\n    of mine.\n';
const TEXTS =
  '*|**|_|# |#|1. |2)|<b>|\\||`|```|[|]|[ref]|[^n]|(a)|!|\\|&amp;|~|-|- |---|>|=|:|[ ] |www.a.b|a@b.c|http://a.b|word|é| |  |\t|x\ny|"'
    .split(/(?<!\\)\|/)
    .map((each) => each.replace('\\|', '|'))
    .concat('\\');
const ARGUMENTS = {
  link: 'a (b) c',
  'insert-image': { src: 'q r', alt: 'a]*' },
  'update-image': { alt: 'z' },
  'list-start': 7,
  'insert-footnote': 'n *',
  'code-language': 'c++',
  'quote-alert': 'tip',
};
const OFTEN = 'delete-previous delete-next insert-break insert-content bold italic code undo'.split(' ');

const steps = fc.array(
  fc.record({
    name: fc.oneof(fc.constantFrom(...Object.keys(kit.actions)), fc.constantFrom(...OFTEN), fc.constant('insert-text')),
    text: fc.array(fc.constantFrom(...TEXTS), { minLength: 1, maxLength: 3 }).map((list) => list.join('')),
    anchor: fc.nat(300),
    reach: fc.oneof(fc.constant(0), fc.integer({ min: -12, max: 12 })),
  }),
  { minLength: 1, maxLength: 8 },
);

it('reads what it wrote after random edits as the same document, and undoing them gives the source', () => {
  const json = new JsonEditorKit();
  const blocks = fc.array(fc.constantFrom(...BLOCKS), { minLength: 1, maxLength: 4 });
  const property = fc.property(blocks, steps, fc.nat(3), (chosen, calls, variant) => {
    const source = (chosen.join('\n\n') + END).replaceAll('\n', variant === 1 ? '\r\n' : '\n');
    let doc = load(source);
    if (variant === 2) json.read(json.write(doc), (doc = kit.createDefaultDocument()));
    const editor = editorOf(doc);
    let clipboard = load('*p*\n\n- q').getContent();
    for (const { name, text, anchor, reach } of calls) {
      const from = anchor % (doc.length + 1);
      editor.setSelection(from, Math.max(0, Math.min(from + reach, doc.length)));
      const copied = reach ? selectedContent(editor) : clipboard;
      editor.perform(name, name === 'insert-text' ? text : name === 'insert-content' ? clipboard : ARGUMENTS[name]);
      clipboard = copied;
      const codes = [];
      const saved = kit.write(doc, 0, doc.length, { onDiagnostic: ({ code }) => codes.push(code) });
      // These two tell of source that was never in the document.
      if (codes.every((code) => /^(escapes|extra-cells)-dropped$/.test(code)))
        deepStrictEqual(outline(load(saved)), outline(doc), `${name}:\n${saved}`);
    }
    while (editor.perform('undo'));
    strictEqual(kit.write(doc), source);
  });
  fc.assert(property, { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 150) });
});
