import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import { Dtd, validate } from '../../entries/dtd.js';

const BUILT_IN = ['html401-strict', 'html401-transitional', 'html401-frameset', 'html32'];
const LETTER = `
  <!-- A letter -- -- in parts -->
  <!ENTITY % marks "em|code" -- inline --> <!ENTITY % marks "never">
  <!ENTITY % draft "IGNORE">
  <![ %draft; [ <![ INCLUDE [ <!ELEMENT todo - - ANY> ]]> ]]>
  <!NOTATION gif SYSTEM "viewer">
  <!ENTITY logo SYSTEM "logo.gif" NDATA gif>
  <!ENTITY firm "Moss &#38; Fern, 100&#37;"> <!ENTITY tag CDATA '<"x">'> <!ENTITY open STARTTAG "em">
  <!ELEMENT Letter O O (line+) -(seal) +(note)>
  <!ELEMENT (line|note) - O (#PCDATA|%marks;)*>
  <!ELEMENT (%marks;) - - RCDATA>
  <!ATTLIST (line|note) tone (Calm|loud) calm  key ID #REQUIRED  by CDATA #FIXED "&firm;"  art ENTITY #IMPLIED>`;

describe('Dtd', () => {
  it('reads declarations, groups, comments and marked sections', () => {
    const dtd = Dtd.parse(LETTER);
    assert.deepEqual([...dtd.elements.keys()], ['letter', 'line', 'note', 'em', 'code']);
    const { content, ...rest } = dtd.getElement('LETTER')!;
    assert.equal(String(content), '(line+)');
    assert.deepEqual(rest, {
      name: 'letter',
      omitStart: true,
      omitEnd: true,
      inclusions: ['note'],
      exclusions: ['seal'],
    });
    assert.deepEqual(dtd.getAttribute('note', 'TONE'), {
      name: 'tone',
      type: 'ENUMERATION',
      values: ['calm', 'loud'],
      modifier: 'DEFAULT',
      value: 'calm',
    });
    assert.equal(dtd.getAttribute('line', 'by')?.value, 'Moss & Fern, 100%');
    assert.equal(dtd.getParameterEntity('marks')?.text, 'em|code');
    assert.equal(dtd.getEntity('open')?.text, '<em>');
    assert.equal(dtd.getEntity('Firm'), undefined);
  });

  it('is built by calls', () => {
    const dtd = new Dtd({ root: 'memo' })
      .defineElement('memo', '(to & from)', { omitStart: true, omitEnd: true })
      .defineElement(['to', 'from'], '(#PCDATA)', { omitEnd: true })
      .defineAttributes('to', [{ name: 'copy', values: ['cc', 'bcc'] }])
      .defineEntity('me', '<from>Ana');
    assert.equal(validate('&me;<to bcc>Bo', dtd).tags?.join(' '), 'memo from /from to /to /memo');
  });

  it('is unchanged by a call that throws', () => {
    const dtd = new Dtd();
    assert.throws(() => dtd.defineElement(['a', '1st'], 'EMPTY'), /"1st" is not an SGML name/);
    assert.throws(
      () => dtd.defineAttributes('a', [{ name: 'n' }, { name: 'm', type: 'NUMBER', value: 'x' }]),
      RangeError,
    );
    assert.throws(() => dtd.defineAttributes('a', [{ name: 'n', modifier: 'FIXED' }]), /must have a value/);
    assert.equal(String(dtd), '');
  });

  it('survives printing and JSON', () => {
    for (const dtd of [Dtd.parse(LETTER), ...BUILT_IN.map((name) => Dtd.get(name)!)]) {
      const { name, publicId, root, syntax } = dtd;
      assert.deepEqual(Dtd.parse(String(dtd), { name, publicId, root, syntax }).toJSON(), dtd.toJSON());
      assert.equal(String(Dtd.fromJSON(JSON.parse(JSON.stringify(dtd)))), String(dtd));
    }
  });

  it('names the place in JSON that is wrong', () => {
    const json = Dtd.parse(LETTER).toJSON();
    assert.throws(() => Dtd.fromJSON({ ...json, contents: [] }), { code: 'bad-dtd', path: 'elements.letter' });
    assert.throws(() => Dtd.fromJSON(JSON.parse('null')), { path: 'version' });
  });

  it('reads external entities only through the resolver', () => {
    const text = '<!ENTITY % more PUBLIC "-//X//More//EN" "more.dtd"> %more;';
    assert.throws(() => Dtd.parse(text), { code: 'unresolved-entity' });
    const dtd = Dtd.parse(text, {
      resolve: ({ systemId }) => (systemId === 'more.dtd' ? '<!ELEMENT a ANY>' : undefined),
    });
    assert.equal(dtd.getElement('a')?.content, 'ANY');
  });

  it('keeps a registry by name and public identifier', () => {
    assert.equal(Dtd.get('-//W3C//DTD HTML 3.2 Final//EN'), Dtd.get('html32'));
    const house = Dtd.get('html32')!.clone({ name: 'house', publicId: '-//House//DTD Page//EN' });
    Dtd.register(house.defineAttributes('p', [{ name: 'mood' }]));
    assert.ok(validate('<!DOCTYPE html PUBLIC "-//House//DTD Page//EN"><title></title><p mood=x>').valid);
    assert.equal(Dtd.get('html32')?.getAttribute('p', 'mood'), undefined);
  });

  it('reports ambiguous models', () => {
    assert.match(Dtd.parse('<!ELEMENT a - - ((b,c)|(b,d))>').check()[0].message, /<a> is ambiguous: b /);
    for (const name of BUILT_IN) assert.deepEqual(Dtd.get(name)?.check(), []);
  });

  it('gives the place and cause of a fault', () => {
    assert.throws(() => Dtd.parse('\n<!ELEMENT a - - FULL>'), { line: 2, column: 17, message: /found "FULL>"/ });
    assert.throws(() => Dtd.parse('<!ELEMENT a - - (%b;)>'), { code: 'unknown-entity' });
    assert.throws(() => Dtd.parse('<!ELEMENT a ANY><!ELEMENT A ANY>'), /declared twice/);
    assert.throws(() => Dtd.parse('<!SHORTREF map "x" y>'), { code: 'unsupported' });
  });

  it('refuses parameter entities that recur or explode', () => {
    assert.throws(() => Dtd.parse('<!ENTITY % a "&#37;a;"> %a;'), { code: 'recursive-entity' });
    const levels = Array.from({ length: 12 }, (_, level) => `<!ENTITY % e${level + 1} "${`%e${level};`.repeat(10)}">`);
    assert.throws(() => Dtd.parse(`<!ENTITY % e0 "ha">${levels.join('')}`), { code: 'too-large' });
  });

  it('either reads damaged text or throws a ReadError', () => {
    const property = fc.property(
      fc.nat(LETTER.length),
      fc.nat(6),
      fc.constantFrom(...'<>!-%;"([]#&| x', ''),
      (at, cut, put) => {
        try {
          Dtd.parse(LETTER.slice(0, at) + put + LETTER.slice(at + cut));
        } catch (error) {
          assert.equal((error as Error).name, 'ReadError', (error as Error).stack);
        }
      },
    );
    fc.assert(property, { seed: 1, numRuns: 1500 });
  });
});
