import { deepStrictEqual, ok, strictEqual } from 'node:assert';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import { parse, serialize, type DefaultTreeAdapterTypes as Tree } from 'parse5';
import type { Attributes } from '../../../core/model/attributes.js';
import { ACTIVE, HIDDEN, HIDING_TAGS } from './active-content.js';
import { codesOf, kit, load, resaved, soup } from './documents.js';

function runs(node: Tree.Node): boolean {
  if (!('childNodes' in node)) return false;
  const isLive = ({ name, value }: { name: string; value: string }): boolean =>
    name === 'style'
      ? value.includes('script:')
      : value.includes('run()') && /^(on|href|src|data$|to|values?|content|(form)?action)/.test(name);
  if ('attrs' in node && (node.tagName === 'script' || node.attrs.some(isLive))) return true;
  return ('content' in node ? node.content : node).childNodes.some(runs);
}

function runsWhenParsed(html: string): boolean {
  return [true, false].some((scriptingEnabled) => runs(parse(`<body>${html}`, { scriptingEnabled })));
}

describe("the reader's gate", () => {
  for (const source of ACTIVE) {
    it(`disarms ${source}`, () => {
      const saved = resaved(source);
      ok(!runsWhenParsed(saved) && !runsWhenParsed(serialize(parse(saved))), saved);
      ok(!runsWhenParsed(resaved(source, { paste: true })));
    });
  }

  it('lets no mixture of confusing tags bring hidden markup to life', () => {
    const safe = (source: string): boolean => !runsWhenParsed(resaved(source));
    fc.assert(fc.property(soup(HIDING_TAGS, HIDDEN, 14), safe), { seed: 2, numRuns: 4000 });
  });

  it('reports each kind of removal once', () => {
    const source =
      '<script></script><p onclick=a onblur=b><a href=javascript:a></a><embed><iframe srcdoc=a src=b></iframe>';
    deepStrictEqual(codesOf(source), [
      'script-dropped',
      'handler-dropped',
      'script-url-dropped',
      'plugin-dropped',
      'srcdoc-dropped',
      'iframe-sandboxed',
    ]);
  });

  it("keeps a plug-in's fallback, pictures as data, and harmless animation", () => {
    strictEqual(resaved('<object data="a.swf"><param name="a"><b>old</b></object>'), '<b>old</b>');
    const kept = '<img src="data:image/png;base64,AA"><svg><animate attributeName="x" to="1"></animate></svg>';
    strictEqual(resaved(kept), kept);
  });

  it('keeps everything with keepScripts', () => {
    const source =
      '<script>a < b</script><p onclick="a()"><a href="javascript:a()">a</a><img src="javascript:b()"></p>';
    strictEqual(resaved(source, { keepScripts: true }), source);
  });
});

describe('the writer', () => {
  const payload = '<img src=x onerror=run()>';
  const cases: Attributes[] = [
    { link: 'JavaScript:run()' },
    { link: 'javascript:run()', tags: [{ name: 'a', attributes: { href: 'safe' } }] },
    { image: { src: 'javascript:run()', alt: `">${payload}` } },
    { foreground: `red">${payload}`, fontFamily: `a">${payload}` },
    { tags: [{ name: 'img onerror=run()' }, { name: 'b', attributes: { 'a onclick': 'run()' } }] },
    { tags: [{ name: 'noscript' }], markup: { comment: `</noscript>${payload}` } },
    { markup: { comment: `-->${payload}` } },
    { markup: { comment: `--!>${payload}` } },
    { markup: { comment: `>${payload}` } },
    { markup: { name: 'style', children: [`</STYLE>${payload}`] } },
    { component: { name: `">${payload}` } },
    { placeholder: { kind: 'note', label: payload, text: payload } },
  ];
  for (const attributes of cases) {
    it(`lets nothing run from ${JSON.stringify(attributes)}`, () => {
      const doc = load('a');
      doc.insertString(1, '\ufffc', attributes);
      ok(!runsWhenParsed(kit.write(doc)), kit.write(doc));
    });
  }
});
