// What the pane draws as a word processor does, where CSS by itself would not.
import { expect, fixture } from '@open-wc/testing';
import '../../entries/rtf.js';
import '../../entries/text-pane.js';
import { contentOf, settle } from '../support/editing.js';

const r = String.raw;
const COLOURS = r`{\colortbl;\red0\green0\blue0;\red255\green255\blue0;\red255\green0\blue0;}`;

async function show(text: string, type = 'rtf') {
  const pane = await fixture(`<text-pane content-type="text/${type}" style="width: 400px; height: 300px"></text-pane>`);
  pane.setText(type === 'rtf' ? r`{\rtf1${COLOURS}${text}}` : text);
  await settle(pane);
  return pane;
}

const styles = (pane, selector) =>
  [...contentOf(pane).querySelectorAll(selector)].map((each) => getComputedStyle(each));
/** In points, from the first line to the second, less what it is with no space. */
const gapOf = async (words: string, second = '') => {
  const [spaced, tight] = [await show(r`${words} a\par${second} b\par`), await show(r`\pard a\par b\par`)];
  const [wide, narrow] = [spaced, tight].map((pane) => pane.modelToView(2).top - pane.modelToView(0).top);
  return Math.round((wide - narrow) * 0.75);
};

describe('paragraphs on paper', () => {
  it('add up their spaces, unless the file says that they collapse', async () => {
    expect(await gapOf(r`\pard\sb300\sa400`)).to.equal(35);
    expect(await gapOf(r`\htmautsp\pard\sb300\sa400`)).to.equal(20);
    expect(await gapOf(r`\pard\sb300\sa400`, r`\cbpat2`)).to.equal(35);
    expect(await gapOf(r`\pard\sb300\sa400\cbpat2`)).to.equal(35);
    expect(await gapOf(r`\htmautsp\pard\sb500\sa400\cbpat2`)).to.equal(25);
    expect(await gapOf(r`\pard{\*\pn\pnlvlblt}\sb300\sa400`)).to.equal(35);
  });

  it('are spaced by the height of their font’s lines, unless the height is given', async () => {
    const pane = await show(r`{\fonttbl{\f1 Calibri;}}\sl480\slmult1 a\par{\f1 b}\par\sl-600\slmult0 c\par`);
    expect(styles(pane, 'p').map(({ lineHeight }) => Math.round(parseFloat(lineHeight)))).to.deep.equal([37, 39, 40]);
  });

  it('begin further in where their row does', async () => {
    const pane = await show(
      r`\trowd\cellx2000\cellx4000\intbl a\cell b\cell\row\trowd\trleft2000\cellx4000 c\cell\row`,
    );
    expect(pane.modelToView(4).left).to.be.closeTo(pane.modelToView(2).left, 2);
  });

  const edges = (pane) => styles(pane, 'p').map((style) => `${style.borderTopStyle} ${style.borderBottomStyle}`);

  it('share a box with neighbours that have the same borders, and follow edits', async () => {
    const pane = await show(r`\pard\box\brdrs\brsp80\brdrbtw\brdrdot a\par b\par c\par\li200 d\par`);
    expect(edges(pane)).to.deep.equal(['solid none', 'dotted none', 'dotted solid', 'solid solid']);
    expect(styles(pane, 'p')[0].paddingLeft).to.match(/^5.3/);
    pane.document.setParagraphAttributes(2, 1, { leftIndent: 5 });
    await settle(pane);
    expect(edges(pane)).to.deep.equal(Array(4).fill('solid solid'));
  });

  it('are left to CSS in HTML', async () =>
    expect(edges(await show('<p style="border: 1px solid">a</p>'.repeat(2), 'html'))).to.deep.equal(
      Array(2).fill('solid solid'),
    ));
});

describe('text on paper', () => {
  it('is white on a dark shading unless it has a colour', async () => {
    const pane = await show(
      r`\cbpat1 a{\highlight2 b}\par\pard\cbpat2 c\par\trowd\clcbpat1\cellx900\pard\intbl d{\cf3 e}\cell\row\pard f`,
    );
    const canvas = new OffscreenCanvas(1, 1).getContext('2d', { willReadFrequently: true })!;
    const colours = styles(pane, 'p, span').map(({ color }) => {
      canvas.fillStyle = color;
      canvas.fillRect(0, 0, 1, 1);
      return canvas.getImageData(0, 0, 1, 1).data.slice(0, 3).join();
    });
    const [white, black] = ['255,255,255', '0,0,0'];
    expect(colours).to.deep.equal([white, black, black, white, '255,0,0', black]);
  });

  for (const [name, text, room] of [
    ['a label', r`{\*\pn\pnlvlbody\pndec}\li0\fi-360 a`, 24],
    ['a long label', r`{\*\pn\pnlvlbody\pndec{\pntxtb Article }}\li0\fi0 a`, 55],
    ['a first line', r`\li-200\fi-500 a`, 0],
    ['a table', r`\trowd\trleft-900\cellx900\intbl a\cell\row`, 0],
  ] as const)
    it(`stays in the pane where ${name} hangs into the margin`, async () => {
      const pane = await show(text);
      expect(pane.modelToView(0).left - pane.getBoundingClientRect().left).to.be.within(room, room + 50);
    });
});
