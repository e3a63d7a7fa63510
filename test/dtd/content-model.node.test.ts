import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import { printToken, type ModelToken } from '../../core/dtd/content-model/model-token.js';
import { ContentModel } from '../../entries/dtd.js';

const NAMES = ['a', 'b', 'c'];
const occurrence = fc.constantFrom('', '', '?', '*', '+');

function tokens(depth: number): fc.Arbitrary<ModelToken> {
  const leaf = fc.record({ name: fc.constantFrom(...NAMES), occurrence });
  if (depth === 0) return leaf;
  const members = fc.array(fc.oneof(leaf, tokens(depth - 1)), { minLength: 1, maxLength: 3 });
  return fc.record({ connector: fc.constantFrom(',', '|', '&'), members, occurrence });
}

function anySplit(word: string, least: number, test: (head: string, tail: string) => boolean): boolean {
  for (let at = least; at <= word.length; at++) if (test(word.slice(0, at), word.slice(at))) return true;
  return false;
}

/** The definition of a match, by trying every way. Each letter of `word` is an element. */
function bruteMatches(token: ModelToken, word: string): boolean {
  const once = { ...token, occurrence: '' } as const;
  if (token.occurrence !== '') {
    if (word === '') return token.occurrence !== '+' || bruteMatches(once, '');
    if (token.occurrence === '?') return bruteMatches(once, word);
    return anySplit(word, 1, (head, tail) => bruteMatches(once, head) && (tail === '' || bruteMatches(token, tail)));
  }
  if ('name' in token) return word === token.name;
  const { connector, members } = token;
  if (connector === '|') return members.some((member) => bruteMatches(member, word));
  if (members.length === 0) return word === '';
  return (connector === ',' ? members.slice(0, 1) : members).some((member, index) => {
    const rest = { ...token, members: members.toSpliced(index, 1) };
    return anySplit(word, 0, (head, tail) => bruteMatches(member, head) && bruteMatches(rest, tail));
  });
}

function wordsUpTo(length: number): string[] {
  return length === 0 ? [''] : ['', ...wordsUpTo(length - 1).flatMap((word) => NAMES.map((name) => name + word))];
}

/** Numbers every name, so that each token can be told from the others. */
function numbered(token: ModelToken, counter = { next: 0 }): ModelToken {
  if ('name' in token) return { ...token, name: token.name + counter.next++ };
  return { ...token, members: token.members.map((member) => numbered(member, counter)) };
}

/** The definition of ambiguity: after some content, one name can be either of two tokens. */
function bruteIsAmbiguous(token: ModelToken): boolean {
  const places = new Set([ContentModel.parse(printToken(numbered(token))).matcher()]);
  for (const place of places) {
    const allowed = place.allowed();
    if (new Set(allowed.map((name) => name[0])).size < allowed.length) return true;
    for (const name of allowed) places.add(place.next(name)!);
  }
  return false;
}

describe('ContentModel', () => {
  it('describes itself', () => {
    const model = ContentModel.parse('(HEAD?,(p|#pcdata)*, (x&y)+)');
    assert.equal(String(model), '(head?, (p | #PCDATA)*, (x & y)+)');
    assert.deepEqual(model.first(), ['head', 'p', '#PCDATA', 'x', 'y']);
    assert.deepEqual(model.elements(), ['head', 'p', 'x', 'y']);
    assert.equal(model.empty(), false);
    assert.equal(ContentModel.parse('(a?, b*)').empty(), true);
  });

  it('says what may come next, what must, and whether it may end', () => {
    const place = ContentModel.parse('(a, b?, c)').matcher().next('a')!;
    assert.deepEqual([place.allowed(), place.required, place.canEnd], [['b', 'c'], 'c', false]);
    assert.equal(place.next('a'), undefined);
    assert.equal(place.next('c')?.canEnd, true);
  });

  it('matches what a brute-force matcher does', () => {
    const words = wordsUpTo(4);
    const property = fc.property(tokens(2), (token) => {
      const model = ContentModel.parse(printToken(token));
      for (const word of words) assert.equal(model.matches(word), bruteMatches(token, word), `${model} on "${word}"`);
    });
    fc.assert(property, { seed: 1, numRuns: 400 });
  });

  it('allows exactly the names that it then accepts', () => {
    const property = fc.property(tokens(3), fc.array(fc.nat()), (token, choices) => {
      let place = ContentModel.parse(printToken(token)).matcher();
      for (const choice of choices) {
        const allowed = place.allowed().sort();
        assert.deepEqual(
          allowed,
          NAMES.filter((name) => place.next(name)),
        );
        if (allowed.length === 0) return assert.ok(place.canEnd);
        place = place.next(allowed[choice % allowed.length])!;
      }
    });
    fc.assert(property, { seed: 2, numRuns: 200 });
  });

  it('finds the ambiguities that a search of every state does', () => {
    const property = fc.property(tokens(2), (token) => {
      const model = ContentModel.parse(printToken(token));
      assert.equal(model.ambiguities().length > 0, bruteIsAmbiguous(token), String(model));
    });
    fc.assert(property, { seed: 3, numRuns: 2000 });
    assert.deepEqual(ContentModel.parse('((a & b?), b)').ambiguities(), ['b']);
  });

  it('takes a large & group in any order', () => {
    const names = Array.from({ length: 40 }, (_, index) => `e${index}`);
    const model = ContentModel.parse(names.join(' & '));
    assert.deepEqual(model.ambiguities(), []);
    const property = fc.property(fc.shuffledSubarray(names, { minLength: 39 }), (order) => {
      assert.equal(model.matches(order), order.length === 40);
      assert.equal(model.matches([...order, order[0]]), false);
    });
    fc.assert(property, { seed: 4, numRuns: 200 });
    assert.ok(ContentModel.parse(Array(20).fill('a').join('&')).matches('a'.repeat(20)));
  });

  it('refuses an ambiguous & group that has too many readings', () => {
    const model = ContentModel.parse(Array.from({ length: 20 }, (_, index) => `(a, b${index}?)`).join('&'));
    assert.throws(() => model.matches('a'.repeat(20)), { code: 'too-ambiguous' });
  });

  it('says what is wrong with a model', () => {
    assert.throws(() => ContentModel.parse('(a, b | c)'), /Expected "," or "\)".*found "\|"/);
    assert.throws(() => ContentModel.parse('(a,'), /found the end/);
    assert.throws(() => ContentModel.parse('('.repeat(900)), { code: 'too-deep' });
    assert.throws(() => ContentModel.parse(Array(2000).fill('a').join()), { code: 'too-large' });
  });
});
