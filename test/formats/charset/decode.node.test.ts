import { deepStrictEqual, match, strictEqual } from 'node:assert';
import { describe, it } from 'node:test';
import { decode } from '../../../core/formats/charset/decode.js';
import { declaredInHtml } from '../../../core/formats/charset/html-charset.js';

const bytes = (text: string): Buffer => Buffer.from(text, 'latin1');
const encodingOf = (text: string, charset?: string): string | undefined =>
  decode(bytes(text), { charset }, declaredInHtml).encoding;

describe('settling the encoding', () => {
  it('goes by the byte order mark, the charset, the <meta>, then UTF-8', () => {
    strictEqual(encodingOf('\xef\xbb\xbf<meta charset=big5>', 'koi8-r'), 'utf-8');
    strictEqual(encodingOf('<meta charset=big5>', 'koi8-r'), 'koi8-r');
    strictEqual(encodingOf('<meta charset=big5>'), 'big5');
    strictEqual(encodingOf('\xc3\xa9'), 'utf-8');
  });

  it('finds a late <meta>, but none in a comment, an attribute or a late script', () => {
    const padding = `<p>${'a'.repeat(5000)}`;
    strictEqual(encodingOf(`${padding}<META content='text/html; charset="EUC-KR"' http-equiv=Content-Type>`), 'euc-kr');
    strictEqual(
      encodingOf(
        `<!-- <meta charset=big5> --><p title="<meta charset=big5>">${padding}<script>"<meta charset=big5>"</script>`,
      ),
      'utf-8',
    );
  });

  it('reads the XML declaration, and does not believe a <meta> that says UTF-16', () => {
    strictEqual(encodingOf('<?xml version="1.0" encoding="koi8-r"?>'), 'koi8-r');
    strictEqual(encodingOf('<meta charset=utf-16>'), 'utf-8');
  });

  it('names its guess and how to override it', () => {
    const { text, diagnostics } = decode(bytes('\x80 \x93a\x94'));
    deepStrictEqual([text, diagnostics.length], ['€ “a”', 1]);
    match(diagnostics[0].message, /windows-1252.*charset=/);
  });

  it('takes UTF-8 with a stray byte for UTF-8', () => {
    const { text, diagnostics } = decode(Buffer.concat([Buffer.from('éüçö'), bytes('\xeb')]));
    deepStrictEqual([text, diagnostics[0].code], ['éüçö\ufffd', 'invalid-bytes']);
  });

  it('reads UTF-16 with and without a mark', () => {
    for (const text of ['\ufeffab é', 'ab é']) {
      strictEqual(decode(Buffer.from(text, 'utf16le')).text, 'ab é');
      strictEqual(decode(Buffer.from(text, 'utf16le').swap16()).text, 'ab é');
    }
  });

  it('reports an unknown charset and bytes that do not fit', () => {
    const { diagnostics } = decode(bytes('<meta charset=utf-8>\xff'), { charset: 'none' }, declaredInHtml);
    deepStrictEqual(
      diagnostics.map(({ code }) => code),
      ['unknown-charset', 'invalid-bytes'],
    );
  });
});
