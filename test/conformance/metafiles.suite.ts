// Draws each WMF and EMF picture of the corpus, and compares it with LibreOffice's drawing of the RTF that we save it in.
// SHEET=FILE writes a picture of all pairs, to look at.
import { unzipSync } from 'fflate';
import { ok } from 'node:assert';
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { writePicture } from '../../core/formats/rtf/pictures.js';
import { drawnMetafile, isMetafile } from '../../core/markup/metafiles.js';
import { bytesOfDataUrl, dataUrlOf } from '../../core/markup/picture-data.js';
import { metafileToSvg } from '../../entries/metafile.js';
import { RtfEditorKit } from '../../entries/rtf.js';
import { withBrowser } from './browser.js';
import { convert } from './libreoffice.js';
import type { Suite } from './run.js';

/** In points, of each picture's longer side. */
const SIZE = 360;
/** The share of the ink of either drawing that may be missing from the other. Fonts and thin lines differ. */
const TOLERANCE = 0.25;

/** These are drawn, but not compared. */
const MISDRAWN = {
  'oxsdk-complex-sections.docx word/media/image4.wmf': 'LibreOffice leaves out a bitmap that comes with a mask',
  'oxsdk-complex-sections.docx word/media/image6.wmf': 'the same',
  'oxsdk-complex-sections.docx word/media/image7.wmf': 'it names no font, and LibreOffice takes one too large to fit',
  'oxsdk-complex-sections.docx word/media/image9.wmf': 'LibreOffice has no sign for the letters of Marlett',
};

function* metafilesIn(corpus: string): Generator<[name: string, src: string, ratio?: number]> {
  const kit = new RtfEditorKit();
  for (const name of readdirSync(join(corpus, 'rtf')).filter((each) => each.endsWith('.rtf'))) {
    const bytes = readFileSync(join(corpus, 'rtf', name));
    if (!bytes.includes('\\wmetafile') && !bytes.includes('\\emfblip')) continue;
    const doc = kit.createDefaultDocument();
    kit.read(bytes, doc);
    for (const { index } of doc.getText().matchAll(/\ufffc/g)) {
      const { image } = doc.getCharacterElement(index).attributes;
      if (image && isMetafile(image)) yield [`${name} at ${index}`, image.src, image.width! / image.height!];
    }
  }
  for (const name of readdirSync(join(corpus, 'docx')).filter((each) => each.endsWith('.docx'))) {
    const parts = unzipSync(readFileSync(join(corpus, 'docx', name)), {
      filter: (part) => /\.[we]mf$/.test(part.name),
    });
    for (const [part, bytes] of Object.entries(parts))
      yield [`${name} ${part}`, dataUrlOf(bytes, `x-${part.slice(-3)}`)];
  }
}

/** In the browser. Both are blurred to a coarse grid, where a shift of a pixel or two counts for little. */
async function difference(sources: string[]): Promise<number> {
  const [ours, theirs] = await Promise.all(
    sources.map(async (src) => {
      const image = Object.assign(new Image(), { src });
      await image.decode();
      const context = new OffscreenCanvas(480, 480).getContext('2d')!;
      context.fillStyle = '#fff';
      context.fillRect(0, 0, 480, 480);
      context.drawImage(image, 0, 0, 480, 480);
      const ink = Array<number>(12 * 12 * 3).fill(0);
      context.getImageData(0, 0, 480, 480).data.forEach((value, i) => {
        const [x, y] = [(i >> 2) % 480, Math.floor(i / 4 / 480)].map((place) => Math.floor(place / 40));
        if (i % 4 < 3) ink[(y * 12 + x) * 3 + (i % 4)] += 255 - value;
      });
      return ink;
    }),
  );
  const sum = (value: (i: number) => number): number => ours.reduce((total, _, i) => total + value(i), 0);
  return sum((i) => Math.abs(ours[i] - theirs[i])) / (sum((i) => ours[i] + theirs[i]) || 1);
}

const suite: Suite = async (directory, check) => {
  const pictures = [];
  for (const [name, src, given] of metafilesIn(join(directory, 'corpus'))) {
    await check(`${name} is drawn`, () => {
      const [, across, down] = /width="(.*?)" height="(.*?)"/.exec(metafileToSvg(bytesOfDataUrl(src)!))!;
      const ratio = given ?? +across / +down;
      pictures.push({ name, src, width: SIZE * Math.min(1, ratio), height: SIZE / Math.max(1, ratio) });
    });
  }
  const files = pictures.map((picture) => {
    const [width, height] = [picture.width, picture.height].map((side) => Math.ceil(side * 20) + 20);
    const page = `\\paperw${width}\\paperh${height}\\margl0\\margr0\\margt0\\margb0`;
    return { extension: 'rtf', content: `{\\rtf1${page}\\pard\\fs2${writePicture(picture, SIZE)}\\par}` };
  });
  const references = convert(files, 'pdf');
  await withBrowser(directory, async (page) => {
    let sheet = '';
    for (const [i, picture] of pictures.entries()) {
      if (picture.name in MISDRAWN) continue;
      await check(`${picture.name} looks as in LibreOffice`, async () => {
        const pair = [
          drawnMetafile(picture, metafileToSvg).src,
          dataUrlOf(execFileSync('pdftoppm', ['-png', '-singlefile', references[i]!], { maxBuffer: 2 ** 26 }), 'png'),
        ];
        const share = await page.evaluate(difference, pair);
        const images = pair.map((src) => `<img src="${src}" width=${picture.width} style="outline: 1px solid #ccc">`);
        sheet += `<div style="display: inline-block; margin: 4px">${picture.name}: ${share.toFixed(2)}<br>${images.join(' ')}</div>`;
        ok(share <= TOLERANCE, `${Math.round(share * 100)}% of the ink differs`);
      });
    }
    if (!process.env.SHEET) return;
    await page.setViewport({ width: 2240, height: 800 });
    await page.setContent(sheet);
    await page.screenshot({ path: process.env.SHEET, fullPage: true });
  });
};

export default suite;
