import { expect } from '@open-wc/testing';
import { htmlParser as parse5 } from '../../../core/formats/html/parse5-parser.js';
import { htmlParser as platform } from '../../../core/formats/html/platform-parser.js';
import type { HtmlParser } from '../../../core/formats/html/parser.js';

function calls(parser: HtmlParser, source: string, context?: string): unknown[] {
  const log: unknown[] = [];
  const names = ['doctype', 'startTag', 'endTag', 'text', 'comment', 'error'];
  const handler = names.map((name) => [name, (...values: unknown[]) => log.push([name, ...values])]);
  parser.parse(source, Object.fromEntries(handler), context);
  return log;
}

const SOURCES = [
  '',
  'text',
  '<!-- a > b --><!DOCTYPE html PUBLIC "x" "y"><!--c--><html lang=en><title>t</title><p>x</html><!--d-->',
  '<?xml version="1.0"?><html><body>x',
  '<p>quirks<table><tr><td>a</table>',
  '<style>p { color: red }</style><base href="/x"><p style="color: red" onclick = "a()"> style=x onload=y <!-- style=z -->',
  '<p>a<noscript><b>b</b></noscript><template><tr><td>c</template>',
  '<svg viewBox="0 0 1 1" xmlns:xlink="x"><a xlink:href="#a"/><foreignObject><p>x</p></foreignObject></svg><math><mi>x</math>',
  '<form><input name=firstChild><input name=nextSibling><input name=localName><input name=getAttribute></form>after',
  '<frameset cols="1,2"><frame src=a><noframes><p>x</p></noframes></frameset>',
  '<b>1<p>2</b>3</p><table>x<tr><td>y</table></body><!--late--><o:p>z</o:p>',
  `${'<p style="top: 0">a &amp; b\r\n😀</p>'.repeat(3000)}</body><!--late-->`,
];

describe('the platform parser', () => {
  for (const context of [undefined, 'body']) {
    it(`reports ${context ? 'fragments' : 'pages'} as parse5 does`, () => {
      for (const source of SOURCES) {
        expect(calls(platform, source, context), source.slice(0, 80)).to.eql(calls(parse5, source, context));
      }
    });

    it(`refuses ${context ? 'fragments' : 'pages'} that are too deep, at the same depth as parse5`, () => {
      for (const parser of [platform, parse5]) {
        expect(calls(parser, '<div>'.repeat(510), context).length).to.be.at.least(1020);
        for (const source of ['<div>'.repeat(511), '<div>'.repeat(1e6), `<table>${'<div>'.repeat(1e6)}`]) {
          expect(() => calls(parser, source, context)).to.throw(/nested deeper/);
        }
      }
    });
  }

  it('parses in the context of an element', () => {
    for (const [source, context] of [
      ['<td>a<td>b', 'tr'],
      ['<tr><td>a', 'table'],
      ['<li>a<li>b', 'ul'],
    ]) {
      expect(calls(platform, source, context)).to.eql(calls(parse5, source, context));
    }
  });

  it('breaks no rule of a strict CSP and makes no request, also when it is loaded twice', async () => {
    const policy = `default-src 'none'; script-src ${location.origin}; base-uri 'none'; require-trusted-types-for 'script'; trusted-types editorkit`;
    const frame = document.createElement('iframe');
    frame.srcdoc = `<meta http-equiv="Content-Security-Policy" content="${policy}">
      <script type="module" src="/test/formats/html/expose-parser.ts"></script>`;
    await new Promise((resolve) => document.body.appendChild(frame).addEventListener('load', resolve));
    const inner = frame.contentWindow as Window & { parsers: Promise<HtmlParser[]> };
    const violations: string[] = [];
    const sentinel = new Promise<void>((resolve) =>
      inner.document.addEventListener('securitypolicyviolation', ({ violatedDirective, blockedURI }) =>
        blockedURI.endsWith('/last') ? resolve() : violations.push(`${violatedDirective} ${blockedURI}`),
      ),
    );
    const fetching =
      '<link rel=stylesheet href=/a><img src=/b><video src=/c poster=/d></video><iframe src=/e></iframe>';
    for (const parser of await inner.parsers) {
      for (const source of [...SOURCES, '<base href=/x>', fetching]) {
        calls(parser, source);
        calls(parser, source, 'body');
      }
    }
    // Violations are reported in order, so one made on purpose marks the end.
    inner.document.createElement('img').src = '/last';
    await sentinel;
    frame.remove();
    expect(violations).to.eql([]);
  });
});
