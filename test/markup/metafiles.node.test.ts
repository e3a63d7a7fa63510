import fc from 'fast-check';
import { doesNotMatch, match, ok, throws } from 'node:assert';
import { describe, it } from 'node:test';
import { metafileToSvg } from '../../entries/metafile.js';
import { BITMAP, emf, HALVES, letters, longs, shorts, wmf } from './metafile-samples.js';

const font = (name: string, charset = 0): [number, ...number[]] => [
  0x2fb,
  ...shorts(-10, 0, 0, 0, 400),
  ...[0, 0, 0, charset, 0, 0, 0, 0],
  ...letters(name.padEnd(32, '\0')),
];
const text = (words: string, name: string, charset?: number): string =>
  metafileToSvg(
    wmf(font(name, charset), [0x12d, 0, 0], [0x521, ...shorts(words.length), ...letters(words), ...shorts(0, 0)]),
  );

describe('metafileToSvg', () => {
  it('reads text by its font', () => {
    match(text('\xe0\xe1', 'Arial', 204), />аб</);
    match(text('\x93\xfa', 'MS Mincho', 128), />日</);
    match(text('ab', 'Symbol', 2), />αβ</);
  });

  it('keeps text and names from becoming markup', () => {
    const svg = text('</text><a>&\x01', `"><script>'`);
    doesNotMatch(svg, /<script|<a>|\x01/);
    match(svg, />&#60;\/text&#62;&#60;a&#62;&#38; </);
  });

  it('passes over a damaged record, and draws a file that is cut short', () => {
    const file = wmf([0x324, ...shorts(30000, 1, 1)], [0x41b, ...shorts(9, 9, 0, 0)], [0x41b, ...shorts(5, 5, 0, 0)]);
    match(metafileToSvg(file.subarray(0, -10)), /^<svg(?!.*<path.*<path).*<path/);
  });

  it('says why it cannot draw', () => {
    throws(() => metafileToSvg(new Uint8Array(100)), /neither WMF nor EMF/);
    throws(() => metafileToSvg(emf([70, ...longs(4), ...letters('EMF+')])), /nothing that can be drawn/);
    throws(() => metafileToSvg(new Uint8Array(2 ** 25 + 1)), /limit of \d+ bytes/);
    const huge = [...longs(40, 9000, 9000), ...BITMAP.slice(12)];
    throws(() => metafileToSvg(wmf([0xf43, ...longs(0), ...shorts(0, 1, 2, 0, 0, 9, 9, 0, 0), ...huge])), /pixels/);
    throws(() => metafileToSvg(wmf(...Array(5000).fill([0x324, 255, 255]))), /records/);
  });

  it('gives only its own elements and no address, whatever the bytes', () => {
    const changes = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 12 });
    const anyRecords = fc.array(
      fc.tuple(fc.nat(122), fc.array(fc.integer({ min: -2, max: 60 }), { minLength: 8, maxLength: 40, size: 'max' })),
    );
    const files = fc.oneof(
      fc.tuple(fc.constantFrom(...Object.values(HALVES)), changes).map(([file, list]) => {
        const copy = file.slice();
        for (const [at, byte] of list) copy[at % copy.length] = byte;
        return copy;
      }),
      anyRecords.map((list) => emf(...list.map(([type, data]): [number] => [type, ...longs(...data)] as never))),
      anyRecords.map((list) => wmf(...list.map(([type, data]): [number] => [type + 1, ...shorts(...data)] as never))),
    );
    const isInert = (file: Uint8Array): void => {
      let svg = '';
      try {
        svg = metafileToSvg(file);
      } catch (error) {
        match((error as Error).message, /^The picture /);
      }
      ok(
        !/<(?!\/?(svg|defs|g|path|rect|text|image|pattern|clipPath|linearGradient|stop)\b)|href="(?!data:image\/)|NaN|undefined/.test(
          svg,
        ),
        svg,
      );
    };
    fc.assert(fc.property(files, isInert), { seed: 15, numRuns: Number(process.env.RUNS ?? 200) });
  });
});
