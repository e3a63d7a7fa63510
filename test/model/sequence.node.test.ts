import assert from 'node:assert/strict';
import { it } from 'node:test';
import fc from 'fast-check';
import { Sequence, type Measured } from '../../core/model/sequence.js';
import { sharedItems } from '../../core/model/shared-items.js';
import { sharedEnds } from '../../core/model/steps.js';

const items = (count: number): Measured[] => Array.from({ length: count }, (_, i) => ({ length: i % 4, lines: i % 2 }));
const total = (list: Measured[]): number => list.reduce((sum, item) => sum + item.length, 0);

it('a sequence agrees with an array through any splices', () => {
  const size = fc.oneof(fc.nat(3), fc.nat(100), fc.nat(3000));
  const property = fc.property(
    size,
    fc.array(fc.tuple(fc.nat(), size, size, fc.nat()), { maxLength: 15 }),
    (count, splices) => {
      let array = items(count);
      let sequence = Sequence.from(array);
      for (const [at, removed, added, probe] of splices) {
        const [oldArray, old] = [array, sequence];
        const index = at % (array.length + 1);
        const fresh = items(added);
        array = [...array.slice(0, index), ...fresh, ...array.slice(index + removed)];
        sequence = sequence.splice(index, Math.min(removed, oldArray.length - index), fresh);

        assert.ok(sequence.slice().every((item, i) => item === array[i]));
        assert.deepEqual([sequence.count, sequence.length, old.count], [array.length, total(array), oldArray.length]);
        assert.equal(sharedItems(old, sequence, 'start'), sharedEnds(oldArray, array)[0]);
        assert.equal(sharedItems(old, sequence, 'end'), sharedEnds([...oldArray].reverse(), [...array].reverse())[0]);
        assert.equal(sequence.startOf(index), total(array.slice(0, index)));
        assert.equal(sequence.at(index), array[index]);
        if (!sequence.length) continue;
        const offset = probe % sequence.length;
        const found = sequence.find(offset);
        assert.equal(found.item, array[found.index]);
        assert.equal(found.start, total(array.slice(0, found.index)));
        assert.ok(found.start <= offset && offset < found.start + found.item.length);
      }
    },
  );
  fc.assert(property, { seed: 1, numRuns: 150 });
});

it('a sequence stays shallow when it grows and shrinks at one place', () => {
  let sequence = Sequence.from<Measured>([]);
  for (let i = 0; i < 20_000; i++) sequence = sequence.splice(0, 0, items(1));
  assert.ok(sequence.height <= 3, `height ${sequence.height}`);
  while (sequence.count > 10) sequence = sequence.splice(5, 1, []);
  assert.equal(sequence.height, 0);
});
