import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { Dtd, validate } from '../../entries/dtd.js';

const TITLE = '<title>T</title>';
const DOCTYPE = '<!DOCTYPE html PUBLIC "-//W3C//DTD HTML 4.01 Transitional//EN"';

function bodyTags(body: string): string | undefined {
  return validate(TITLE + body, 'html401-transitional')
    .tags?.slice(6, -2)
    .join(' ');
}

/** Each fault's code, and the text that it marks. */
function faults(body: string, dtd = 'html401-transitional'): string[] {
  const source = TITLE + body;
  return validate(source, dtd).errors.map(
    ({ code, offset, length }) => `${code} ${source.slice(offset, offset + length)}`,
  );
}

describe('validate: valid markup', () => {
  const cases = {
    'omitted tags': ['<table><tr><td><p>a<td>b</table>', 'table tbody tr td p /p /td td /td /tr /tbody /table'],
    'empty tags': ['<ul><li>a<>b</></>', 'ul li /li li /li /ul'],
    'null end tags': ['<p><b/bold/ <br/>', 'p b /b br /br /p'],
    'unclosed tags': ['<p<b<i>x</i</b>', 'p b i /i /b /p'],
    'minimised attributes': ['<p CENTER><hr noshade>', 'p /p hr /hr'],
    'CDATA content': ['<p><script type=a>if (a<b && c) "<p>]]>"</script>', 'p script /script /p'],
    'marked sections': ['<p><![CDATA[<b>]]><![ IGNORE [<x><![ ]]>]]><![[<br>]]>', 'p br /br /p'],
    'comment declarations': ['<p><!><!-- a -- -- > -- ><?pi>', 'p /p'],
    'references, and what only looks like markup': ['<p>&lt &#60;&#x3C;&#RE; a < b & c </ d', 'p /p'],
    inclusions: ['<ul><ins>a</ins><li>b</ul>', 'ul ins /ins li /li /ul'],
  };
  for (const [name, [body, tags]] of Object.entries(cases))
    it(`reads ${name}`, () => assert.equal(bodyTags(body), tags));

  it('passes over a byte order mark and a final Ctrl-Z', () => {
    assert.ok(validate(`\ufeff${DOCTYPE}>${TITLE}x\x1a`).valid);
  });

  it('stays in a round of a repeated & group, as OpenSP does', () => {
    const dtd = Dtd.parse('<!ELEMENT r O O (a+ & b+)+> <!ELEMENT (a|b) - O EMPTY>');
    assert.equal(validate('<a><b><a><b>', dtd).valid, true);
    assert.equal(validate('<a><b><b><a>', dtd).valid, false);
  });
});

describe('validate: faults', () => {
  const cases = {
    '<li>a': 'misplaced-element <li>',
    '<ul> a</ul>': 'misplaced-text a',
    '<ul></ul>': 'missing-element </ul>',
    '<p><b>a</p>': 'missing-end-tag </p>',
    '<b><i>a</b></i>': 'missing-end-tag </b>',
    'a</b>': 'unexpected-end-tag </b>',
    '<p><blink a=b>a</blink>': 'unknown-element <blink',
    '<p wobble="1">': 'unknown-attribute wobble="1"',
    '<p sideways>': 'unknown-attribute sideways',
    '<p align=up>': 'bad-attribute-value align=up',
    '<p center align=left>': 'duplicate-attribute align=left',
    '<img src=a>': 'missing-attribute <img src=a>',
    '<hr width=50%>': 'unquoted-value width=50%',
    '<p id=a><p id=A>': 'duplicate-id id=A',
    '<label for=a></label>': 'dangling-idref for=a',
    '<p title="a&b;c">': 'unknown-entity &b;',
    'a&#1114112;': 'bad-character-reference &#1114112;',
    'a<!-- \x01 -->': 'illegal-character \x01',
    'a<!-- a -- b -->': 'bad-comment <!-- a -- b -->',
    'a<![if x]>': 'bad-marked-section <![if x]>',
    'a<!x>': 'misplaced-declaration <!x>',
    '<p><script type=a>"</p>"</script>': 'unexpected-end-tag </p>',
  };
  for (const [body, fault] of Object.entries(cases)) {
    it(`finds one in ${JSON.stringify(body)}`, () => assert.deepEqual(faults(body), [fault]));
  }

  it('says what was allowed', () => {
    const [error] = validate(`${TITLE}<dl><dt>a</dt>\r\n  <li>`, 'html32').errors;
    assert.equal(error.message, '<li> is not allowed here in <dl>. Expected <dt>, <dd> or </dl>.');
    assert.deepEqual([error.line, error.column, error.allowed], [2, 3, ['dt', 'dd', '/dl']]);
    assert.match(validate('<p>a', 'html401-strict').errors[0].message, /missing in <head>. Expected <title>/);
    assert.match(validate(`${TITLE}<p dir=up>`, 'html401-strict').errors[0].message, /Expected ltr or rtl/);
  });

  it('puts a fault on the line where it shows', () => {
    const lines = (body: string): number[] => validate(TITLE + body, 'html32').errors.map(({ line }) => line);
    assert.deepEqual(lines('a<li\n\n>'), [3]);
    assert.deepEqual(lines('<b>\r\r'), [2]);
    assert.equal(lines('<a href="x>a</a>\n<a href="#y">b</a>')[0], 1);
    assert.equal(lines('<a href="x>a</a>\n<a href="y">b</a>')[0], 2);
  });

  it("keeps to HTML 3.2's characters", () => {
    assert.deepEqual(faults('é€&#x41;', 'html32'), ['illegal-character €', 'bad-character-reference &#x41;']);
  });

  it('rejects bad arguments', () => {
    assert.throws(() => validate('', 'html5'), /no DTD "html5". Built in: html401-strict/);
    assert.throws(() => validate(JSON.parse('1'), 'html32'), TypeError);
  });
});

describe('validate: doctypes', () => {
  it('chooses a DTD, or says that there is none', () => {
    assert.ok(validate(`<!-- first -->${DOCTYPE} "loose.dtd">${TITLE}<center></center>`).valid);
    assert.equal(validate(`${DOCTYPE}>${TITLE}<center></center>`, 'html401-strict').valid, false);
    for (const source of ['<p>', '<!DOCTYPE html><p>', '<!DOCTYPE html PUBLIC "-//X//DTD Y//EN">']) {
      assert.deepEqual(
        validate(source).errors.map(({ code }) => code),
        ['no-dtd'],
      );
    }
  });

  it('reads an internal subset, and leaves the shared DTD alone', () => {
    const source = `${DOCTYPE} [<!ENTITY me "<b>]</b>"> <!ATTLIST p mood CDATA #IMPLIED>]>${TITLE}<p mood=x>&me;`;
    assert.deepEqual(validate(source).tags?.slice(6, -2), ['p', 'b', '/b', '/p']);
    assert.deepEqual(faults('&me;'), ['unknown-entity &me;']);
  });

  it('reads a DTD and entities from the resolver', () => {
    const files = new Map([
      ['a.dtd', '<!ELEMENT a - - (b)> <!ELEMENT b - O EMPTY> <!ENTITY b SYSTEM "b.txt">'],
      ['b.txt', '<b>'],
    ]);
    const result = validate('<!DOCTYPE a SYSTEM "a.dtd"><a>&b;</a>', undefined, {
      resolve: ({ systemId = '' }) => files.get(systemId),
    });
    assert.deepEqual(result.tags, ['a', 'b', '/b', '/a']);
    assert.equal(validate('<a>&b;</a>', Dtd.parse(files.get('a.dtd')!)).errors[0].code, 'unresolved-entity');
  });

  it('reports a faulty subset', () => {
    const first = (subset: string): string => validate(`${DOCTYPE} [${subset}]>${TITLE}x`).errors[0].code;
    assert.equal(first('junk'), 'bad-dtd');
    assert.equal(first('<!ELEMENT z - - (a?, a)>'), 'ambiguous-model');
    assert.equal(first('<!ENTITY % HTML.Reserved "INCLUDE">'), 'unsupported');
  });
});

describe('validate: limits', () => {
  function entityChain(levels: number, copies: number): string {
    const entities = Array.from(
      { length: levels },
      (_, level) => `<!ENTITY e${level + 1} "${`&e${level};`.repeat(copies)}">`,
    );
    return `${DOCTYPE} [<!ENTITY e0 "">${entities.join('')}]>${TITLE}\n`;
  }

  it('refuses entities that explode or nest too deep', () => {
    assert.throws(() => validate(`${entityChain(12, 10)}<p>&e12;`), { code: 'too-large', line: 2, message: /e12/ });
    assert.throws(() => validate(`${entityChain(12, 10)}<p title="&e12;">`), { code: 'too-large' });
    assert.throws(() => validate(`${entityChain(40, 1)}<p>&e40;`), { code: 'too-deep' });
  });

  it('reports an entity that refers to itself', () => {
    assert.equal(
      validate(`${DOCTYPE} [<!ENTITY a "&b;"><!ENTITY b "&a;">]>${TITLE}<p>&a;`).errors[0].code,
      'recursive-entity',
    );
  });

  it('reports deep nesting, and refuses deeper', () => {
    assert.deepEqual(faults('<b>'.repeat(99) + '</b>'.repeat(99)), ['nested-too-deep <b>']);
    assert.throws(() => faults('<b>'.repeat(600)), { name: 'ReadError', code: 'too-deep' });
  });

  it('gives up on an element that requires itself', () => {
    assert.equal(validate('x', Dtd.parse('<!ELEMENT a O O (a)>')).valid, false);
  });

  it('stops listing errors', () => {
    const { errors } = validate(TITLE + '&x;'.repeat(20_000), 'html32');
    assert.deepEqual([errors.length, errors.at(-1)?.code], [10_001, 'too-many-errors']);
  });
});
