import { expect, fixture } from '@open-wc/testing';
import { BITMAP, HALVES, shorts, wmf } from '../markup/metafile-samples.js';
import { contentOf, until } from '../support/editing.js';

const r = String.raw;
const hex = (bytes) => [...bytes].map((byte) => byte.toString(16).padStart(2, '0')).join('');
const picture = (words, bytes) => r`{\pict${words}\picwgoal1500\pichgoal1500 ${hex(bytes)}}`;

async function showing(body) {
  const pane = await fixture('<text-pane content-type="text/rtf" style="width: 600px"></text-pane>');
  pane.setText(r`{\rtf1 ${body}}`);
  await pane.updateComplete;
  return pane;
}

/** The colours near the left and right edges of the pane's picture, as `r`, `b` or `?`. */
async function edgesOf(pane) {
  const image = contentOf(pane).querySelector('img');
  await image.decode().catch(() => {});
  const context = Object.assign(document.createElement('canvas'), { width: 100, height: 100 }).getContext('2d');
  context.drawImage(image, 0, 0, 100, 100);
  const colours = [10, 90].map((x) => context.getImageData(x, 50, 1, 1).data);
  return colours.map(([red, , blue]) => (red - blue > 128 ? 'r' : blue - red > 128 ? 'b' : '?')).join('');
}

describe("a word processor's objects", () => {
  const pictures = Object.entries(HALVES).map(([name, bytes]) => [
    name,
    name.includes('EMF') ? r`\emfblip` : r`\wmetafile8`,
    bytes,
  ]);
  for (const [name, words, bytes] of [...pictures, ['a bitmap', r`\dibitmap0`, BITMAP]]) {
    it(`draws ${name}, whole and cropped, and saves its bytes`, async () => {
      for (const [crop, edges, width] of [
        ['', 'rb', 100],
        [r`\piccropl1200`, 'bb', 20],
      ]) {
        const pane = await showing(picture(words + crop, bytes));
        expect(contentOf(pane).querySelector('img')).to.include({ offsetWidth: width, offsetHeight: 100 });
        await until(async () => (await edgesOf(pane)) === edges);
        expect(pane.getText()).to.include(hex(bytes));
      }
    });
  }

  it('shows a box for a metafile that cannot be drawn', async () => {
    const pane = await showing(picture(r`\wmetafile8`, wmf([0x102, ...shorts(1)])));
    const image = contentOf(pane).querySelector('img');
    await until(() => image.src.includes('Picture'));
    expect(image).to.include({ offsetWidth: 100, offsetHeight: 100 });
  });

  it('shows an equation as one character, with its numerator above', async () => {
    const pane = await showing(r`{\mmath{\*\moMath{\mf{\mnum{\mr 1}}{\mden{\mr 2}}}}}`);
    const [above, below] = [...contentOf(pane).querySelectorAll('mn')].map((each) => each.getBoundingClientRect());
    expect([pane.document.length, above.top + above.height / 2 < below.top]).to.deep.equal([1, true]);
  });
});

describe('a page in a pane', () => {
  it('is saved as RTF with the sheets that the pane has fetched', async () => {
    const pane = await fixture('<text-pane></text-pane>');
    pane.getStream = (url) =>
      url.endsWith('a.css')
        ? '@import "b.css";'
        : url.endsWith('b.css')
          ? 'p { font-size: 19pt }'
          : '<!doctype html><link rel="stylesheet" href="css/a.css"><p>a';
    await pane.setPage('/styled/page.html');
    await until(() => pane.getText('text/rtf').includes('\\fs38'));
  });

  it('opens when it nests 2,700 deep, in order', async () => {
    const pane = await fixture('<text-pane></text-pane>');
    pane.setText(`${'<div><span>a'.repeat(1350)}${'</span>b</div>'.repeat(1350)}`);
    await pane.updateComplete;
    expect(pane.document.getText().replaceAll('\n', '')).to.equal('a'.repeat(1350) + 'b'.repeat(1350));
    expect(contentOf(pane).textContent).to.match(/^a{100}/);
  });
});
