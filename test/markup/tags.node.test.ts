import { deepStrictEqual, strictEqual } from 'node:assert';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import { intern, merge, omit, type Attributes } from '../../core/model/attributes.js';
import type { Tag } from '../../core/model/markup.js';
import { Block } from '../../core/model/nodes.js';
import { blockTag, pictureOf, pictureTag } from '../../core/markup/block-tags.js';
import { parseDeclarations, toPoints } from '../../core/markup/declarations.js';
import { preservesSpace } from '../../core/markup/inheritance.js';
import { inlineTags, runAttributesOf } from '../../core/markup/inline-tags.js';
import { blockAttributesOf } from '../../core/markup/meaning.js';

const styled = (name: string, style: string): Tag => ({ name, attributes: { style } });
const changesOf = (values: Record<string, unknown[]>): fc.Arbitrary<Attributes> =>
  fc.record(
    Object.fromEntries(Object.entries(values).map(([key, each]) => [key, fc.constantFrom(...each, undefined)])),
    { requiredKeys: [] },
  );

describe('inline tags', () => {
  it('say exactly what the attributes say after any change', () => {
    const tag = fc.constantFrom<Tag>(
      { name: 'b' },
      { name: 'em', attributes: { class: 'a' } },
      { name: 'u' },
      { name: 'sub' },
      { name: 'a', attributes: { href: 'old', name: 'n' } },
      { name: 'font', attributes: { color: 'red', size: '5', face: 'Arial' } },
      styled('span', 'text-decoration: underline line-through; color: blue !important'),
      styled('span', 'font-weight: 700; background: yellow; vertical-align: super'),
    );
    const change = changesOf({
      bold: [true],
      italic: [true],
      underline: [true],
      strikeThrough: [true],
      subscript: [true],
      superscript: [true],
      code: [true],
      link: ['new'],
      foreground: ['#123456'],
      background: ['rgb(1, 2, 3)'],
      fontSize: [9.5],
      fontFamily: ['Times New Roman', 'SansSerif', `it's "x"`],
    });
    const check = (tags: Tag[], changes: Attributes): void => {
      deepStrictEqual(inlineTags(runAttributesOf(tags)), tags);
      const changed = merge(runAttributesOf(tags), changes);
      deepStrictEqual(omit(runAttributesOf(inlineTags(changed)), ['tags']), omit(changed, ['tags']));
    };
    fc.assert(fc.property(fc.array(tag, { maxLength: 3 }), change, check), { seed: 1, numRuns: 2000 });
  });

  it('switch off only what is inherited', () => {
    deepStrictEqual(inlineTags(intern({ bold: false })), []);
    deepStrictEqual(inlineTags(intern({ bold: false }), intern({ bold: true })), [
      styled('span', 'font-weight: normal'),
    ]);
  });

  it('leave out a value that could end its declaration or fetch something', () => {
    deepStrictEqual(inlineTags(intern({ foreground: 'red; position: fixed', background: 'url(a)' })), []);
  });
});

describe('block tags', () => {
  it('say exactly what the attributes say after any change', () => {
    const tag = fc.constantFrom<Tag>(
      { name: 'td', attributes: { align: 'center', colspan: '2', bgcolor: 'ffeedd', width: '100', dir: 'rtl' } },
      styled('td', 'margin: 4px 8px; border: 1px solid red; background: blue; text-align: right !important'),
      styled('td', 'margin: 0 auto !important; border-top: 1px solid; padding: 3pt; line-height: 150%'),
      { name: 'td' },
    );
    const change = changesOf({
      alignment: ['justify'],
      leftIndent: [36],
      spaceAbove: [0],
      lineSpacing: [2],
      direction: ['ltr'],
      colSpan: [3],
      width: [50],
      background: ['red'],
      borderTop: ['0.5pt solid #000000'],
      padding: [1],
      bold: [true],
      tabStops: [[{ position: 72, alignment: 'right', leader: 'dots' }]],
    });
    const check = (original: Tag, changes: Attributes): void => {
      const block = new Block({
        name: original.name,
        attributes: blockAttributesOf(original),
        html: { attributes: original.attributes },
      });
      deepStrictEqual(blockTag(block, new Map()).attributes, original.attributes);
      const attributes = merge(block.attributes, changes);
      deepStrictEqual(blockAttributesOf(blockTag(block.with({ attributes }), new Map())), attributes);
    };
    fc.assert(fc.property(tag, change, check), { seed: 1, numRuns: 2000 });
  });

  it('keep a centring margin when another side changes', () => {
    const { attributes } = styled('div', 'margin: 0 auto');
    const block = new Block({ name: 'div', attributes: { spaceAbove: 6, spaceBelow: 0 }, html: { attributes } });
    strictEqual(blockTag(block, new Map()).attributes?.style, 'margin: 0 auto; margin-top: 6pt');
  });

  it('change a picture only where it has changed', () => {
    const markup = { name: 'img', attributes: { id: 'a', src: 'a.png', style: 'width: 40px; float: left' } };
    strictEqual(pictureTag(pictureOf(markup), markup), markup);
    deepStrictEqual(pictureTag({ ...pictureOf(markup), width: 75 }, markup).attributes, {
      id: 'a',
      src: 'a.png',
      style: 'float: left',
      width: '100',
    });
  });
});

describe('declarations', () => {
  it('end only at a semicolon outside strings, brackets and comments', () => {
    deepStrictEqual(parseDeclarations('A: url(data:a;b) ; b:"x;y"/* c: d; */;;e;f:url("a/*b)");g:1'), [
      ['a', 'url(data:a;b)'],
      ['b', '"x;y"'],
      ['f', 'url("a/*b)")'],
      ['g', '1'],
    ]);
  });

  it('can be as long as a picture', () => {
    const value = `url(data:${'A'.repeat(2e7)})`;
    strictEqual(parseDeclarations(`a:${value};b:"${value}";c:${'('.repeat(1e6)}`).length, 3);
  });

  it('give absolute lengths in points', () => {
    deepStrictEqual(['1in', '8px', '.5pt', '2em', '10%'].map(toPoints), [72, 6, 0.5, undefined, undefined]);
  });

  it('preserve white space by the last that says anything', () => {
    strictEqual(preservesSpace(styled('pre', 'white-space: pre; white-space: normal')), false);
    strictEqual(preservesSpace(styled('p', 'white-space:pre-wrap')), true);
  });
});
