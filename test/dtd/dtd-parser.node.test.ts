import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import { Dtd, DtdParser, validate } from '../../entries/dtd.js';

const transitional = new DtdParser('html401-transitional');

/** The events as markup, checking that they are balanced. */
function repair(
  source: string,
  context?: string,
  parser = transitional,
): { markup: string; text: string; codes: string[] } {
  const result = { markup: '', text: '', codes: [] as string[] };
  const open: string[] = [];
  const handler: Parameters<DtdParser['parse']>[1] = {
    doctype: (name, publicId) => (result.markup += `<!${name} ${publicId}>`),
    startTag(name, attributes) {
      open.push(name);
      result.markup += `<${[name, ...Object.entries(attributes).map(([key, value]) => `${key}="${value}"`)].join(' ')}>`;
    },
    endTag(name) {
      assert.equal(name, open.pop());
      result.markup += `</${name}>`;
    },
    text(text) {
      result.markup += text;
      result.text += text;
    },
    comment: (text) => (result.markup += `<!--${text}-->`),
    error: ({ code }) => result.codes.push(code),
  };
  parser.parse(source, handler, context);
  assert.deepEqual(open, []);
  return result;
}

describe('DtdParser', () => {
  const repairs = {
    '<li>a<li>b<p>c': '<ul><li>a</li><li>b<p>c</p></li></ul>',
    '<ul>a<li>b</ul>': '<ul><li>a</li><li>b</li></ul>',
    '<table><td>a<tr>b</table>': '<table><tbody><tr><td>a</td></tr><tr><td>b</td></tr></tbody></table>',
    '<p><b>a<p>b</b>c': '<p><b>a</b></p><p>bc</p>',
    '<a name=a>a<a name=b>b</a>': '<a name="a">a</a><a name="b">b</a>',
    '<h1>a<h2>b</h2>': '<h1>a</h1><h2>b</h2>',
    '<td>a<td>b': '<table><tbody><tr><td>a</td><td>b</td></tr></tbody></table>',
    '<blink x>a</blink> AT&T &#150;': '<blink x="">a</blink> AT&T –',
    '<p CENTER title="a\r\nb">c\r\nd': '<p align="center" title="a b">c\nd</p>',
    '<pre>\na\n</pre>': '<pre>a\n</pre>',
    'a<!-- b -- c -->d': 'a<!-- b -- c -->d',
    '<script type=a>"</p>"</script>': '<script type="a">"</p>"</script>',
  };
  for (const [source, markup] of Object.entries(repairs)) {
    it(`repairs ${JSON.stringify(source)}`, () => assert.equal(repair(source, 'body').markup, markup));
  }

  it('always gives a page one head and one body', () => {
    const page = (head: string, body: string): string => `<html><head>${head}</head><body>${body}</body></html>`;
    assert.equal(repair('').markup, page('', ''));
    assert.equal(repair('a').markup, page('', 'a'));
    assert.equal(repair('<title>t<p>a').markup, page('<title>t</title>', '<p>a</p>'));
    assert.equal(
      repair('<title>t</title>a</html><b>b</b> <i>c</i>').markup,
      page('<title>t</title>', 'a<b>b</b> <i>c</i>'),
    );
    const memo = new DtdParser(Dtd.parse('<!ELEMENT memo O O (#PCDATA)>'));
    assert.equal(repair('a', undefined, memo).markup, page('', '<memo>a</memo>'));
  });

  it('follows the doctype, or falls back on Transitional', () => {
    const frames =
      '<!DOCTYPE html PUBLIC "-//W3C//DTD HTML 4.01 Frameset//EN"><title></title><frameset><frame></frameset>';
    const { markup, codes } = repair(frames, undefined, new DtdParser());
    assert.match(markup, /^<!html -.*<\/head><frameset><frame><\/frame><\/frameset><\/html>$/);
    assert.deepEqual(codes, []);
    assert.deepEqual(repair('<title></title><center>a</center>', undefined, new DtdParser()).codes, ['no-dtd']);
  });

  it('reads a fragment as the content of its context', () => {
    assert.equal(repair('<tr><td>a', 'table').markup, '<tbody><tr><td>a</td></tr></tbody>');
    assert.equal(repair('a<b>&amp;', 'script').markup, 'a<b>&amp;');
    assert.deepEqual(repair('<ins>a</ins><label for=elsewhere></label>', 'p').codes, []);
    assert.deepEqual(repair('a</p>b', 'p'), { markup: 'ab', text: 'ab', codes: ['unexpected-end-tag'] });
  });

  it('can read slashes as browsers do', () => {
    const source = '<br/><a href=a/b>c</a>';
    assert.equal(repair(source, 'p').markup, '<br></br>><a href="a">b>c</a>');
    const parser = new DtdParser('html32', { nullEndTags: false });
    assert.equal(repair(source, 'p', parser).markup, '<br></br><a href="a/b">c</a>');
  });

  it('loses no text, stays balanced and agrees with validate, whatever the tags', () => {
    const names = [...Dtd.get('html401-frameset')!.elements.keys(), 'blink'].filter(
      (name) => !/script|style/.test(name),
    );
    const tag = fc
      .tuple(fc.constantFrom('<', '<', '</'), fc.constantFrom(...names))
      .map(([open, name]) => `${open}${name}>`);
    const pieces = fc.array(fc.oneof(tag, tag, fc.nat(99).map(String)), { maxLength: 40, size: 'max' });
    const dtds = fc.constantFrom('html401-strict', 'html401-transitional', 'html401-frameset', 'html32');
    const property = fc.property(pieces, dtds, (parts, dtd) => {
      const source = parts.join('');
      const { text, codes } = repair(source, undefined, new DtdParser(dtd));
      assert.equal(text, source.replace(/<.*?>/g, ''));
      assert.deepEqual(
        codes,
        validate(source, dtd).errors.map(({ code }) => code),
      );
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });

  it('marks ranges inside the source, whatever its characters', () => {
    const piece = fc.constantFrom(
      ...'< > </ <! <![ ]]> -- [ / & &# ; " = a p 1 <? <p <script> CDATA <!doctype \n \0'.split(' '),
      ' ',
    );
    const property = fc.property(fc.array(piece, { maxLength: 25, size: 'max' }), (pieces) => {
      const source = pieces.join('');
      repair(source);
      for (const { offset, length } of validate(source, 'html32').errors) {
        assert.ok(offset >= 0 && length >= 0 && offset + length <= source.length);
      }
    });
    fc.assert(property, { seed: 2, numRuns: 3000 });
  });
});
