import assert from 'node:assert/strict';
import { it } from 'node:test';
import fc from 'fast-check';
import * as Y from 'yjs';
import { richActions } from '../../core/commands/rich-actions.js';
import { readJson } from '../../core/formats/json/reader.js';
import { content } from '../commands/editing.js';
import { ARGUMENTS, checkSound, followChanges } from '../commands/random-actions.js';
import { track } from '../commands/review/reviewing.js';
import { dataOf, joining, Peer, sync } from './peers.js';

const settings = { numRuns: Number(process.env.RUNS ?? 12), seed: Number(process.env.SEED ?? 1) };
const TEMPLATE =
  '<h1>###</h1><p>##<b>###</b>#<!--c-->#</p><ul><li>##<ul><li>##</li></ul></li><li>##</li></ul><blockquote><p>##</p></blockquote>' +
  '<table><tr><td>##</td><td>#</td><td>#</td></tr><tr><td colspan="2">#</td><td>##</td></tr></table><!--d--><p>##<img src="i">##</p>';
/** Each letter is a different ideograph, so that it can be followed. */
const LETTER = /[\u4e00-\u9fff]/g;
const OFTEN =
  'insert-text insert-break delete-previous delete-next delete-selection insert-content bulleted-list tab-forward bold ' +
  'insert-row-below insert-column-after delete-row delete-column';
const ALL = Object.keys(richActions).filter((name) => !richActions[name].replays);

const step = (extra: string[]) =>
  fc.record({
    peer: fc.nat(2),
    name: fc.oneof(fc.constantFrom(...ALL), fc.constantFrom(...OFTEN.split(' '), ...extra), fc.constant('insert-text')),
    anchor: fc.nat(200),
    reach: fc.oneof(fc.constant(0), fc.integer({ min: -8, max: 8 })),
    /** Which of the updates so far reach this peer first: any, in any order, also twice. */
    arrivals: fc.oneof(fc.constant([]), fc.array(fc.nat(100), { maxLength: 8 })),
  });
const scenario = (...extra: string[]) => fc.array(step(extra), { minLength: 6, maxLength: 30 });

const lettersOf = ({ doc }: Peer): string[] => doc.getText().match(LETTER) ?? [];

function start() {
  let count = 0;
  const fill = (text: string) => text.replace(/#/g, () => String.fromCharCode(0x4e00 + count++));
  const initial = fill(TEMPLATE);
  const peers = [1, 2, 3].map((client) => new Peer(client, { initial }));
  const updates: Uint8Array[] = [];
  for (const { ydoc } of peers) ydoc.on('update', (update, origin) => origin && updates.push(update));
  const act = ({ editor, doc }: Peer, { name, anchor, reach }) => {
    if (name === 'undo' || name === 'redo') return void doc.history[name]();
    anchor %= doc.length + 1;
    editor.setSelection(anchor, Math.max(0, Math.min(doc.length, anchor + reach)));
    const pasted = () => content(fill(['<p>#</p><ol><li>#</li></ol>', '<i>#</i>', '<p>#</p><p>#</p>'][anchor % 3]));
    editor.perform(
      name,
      name === 'insert-text'
        ? fill('##')
        : name === 'insert-content'
          ? pasted()
          : name === 'add-comment'
            ? 'note'
            : ARGUMENTS[name],
    );
  };
  const deliver = ({ ydoc }: Peer, arrivals: number[]) => {
    for (const back of updates.length ? arrivals : []) Y.applyUpdate(ydoc, updates.at(-1 - (back % updates.length))!);
  };
  return { peers, act, deliver };
}

const checkTables = (node) =>
  node.name === 'table' ? checkSound(node, undefined, new Set(), true) : node.children?.slice().forEach(checkTables);

function checkEqualAndValid(peers: Peer[], rectangular = true): void {
  sync(...peers);
  checkSound(peers[0].doc.tree, undefined, new Set(), false);
  if (rectangular) checkTables(peers[0].doc.tree);
  readJson(dataOf(peers[0].doc));
  assert.deepEqual(
    peers.flatMap(({ problems }) => problems),
    [],
  );
}

it('three peers end equal and valid, with every surviving letter once and in order', () => {
  fc.assert(
    fc.property(scenario(), (steps) => {
      const { peers, act, deliver } = start();
      const faults = peers.map(({ doc }) => followChanges(doc));
      const orders = [lettersOf(peers[0])];
      const [deleted, moved] = [new Set<string>(), new Set<string>()];
      for (const each of steps) {
        const peer = peers[each.peer];
        deliver(peer, each.arrivals);
        const before = lettersOf(peer);
        act(peer, each);
        const after = lettersOf(peer);
        for (const letter of before) if (!after.includes(letter)) deleted.add(letter);
        // Merging cells can take letters past others, which a shared text can only delete and insert.
        const [was, is] = [
          before.filter((letter) => after.includes(letter)),
          after.filter((letter) => before.includes(letter)),
        ];
        was.forEach((letter, i) => letter === is[i] || moved.add(letter));
        assert.ok(`${was}` === `${is}` || /merge-cells|delete-row/.test(each.name), `${each.name} has moved letters`);
        orders.push(after);
      }
      checkEqualAndValid(peers);
      const stays = (letter: string) => !moved.has(letter);
      const final = lettersOf(peers[0]).filter(stays);
      const expected = [...new Set(orders.flat())].filter((letter) => stays(letter) && !deleted.has(letter));
      assert.deepEqual(final.toSorted(), expected.sort());
      for (const order of orders)
        assert.deepEqual(
          final.filter((letter) => order.includes(letter)),
          order.filter((letter) => final.includes(letter)),
        );
      assert.deepEqual(
        faults.map((fault) => fault()),
        [undefined, undefined, undefined],
      );
    }),
    settings,
  );
});

it('three peers who also undo and redo end equal and valid', () => {
  fc.assert(
    fc.property(scenario('undo', 'undo', 'undo', 'undo', 'redo', 'redo'), (steps) => {
      const { peers, act, deliver } = start();
      for (const each of steps) {
        deliver(peers[each.peer], each.arrivals);
        act(peers[each.peer], each);
      }
      checkEqualAndValid(peers);
    }),
    settings,
  );
});

it('three peers who track their changes and comment end equal and valid, and no letter is doubled', () => {
  fc.assert(
    fc.property(scenario('add-comment', 'add-comment', 'accept-change', 'reject-change'), (steps) => {
      const { peers, act, deliver } = start();
      peers.forEach(({ editor }, i) => (track(editor).author = `Author ${'ABC'[i]}`));
      let madeRagged = false;
      for (const each of steps.filter(({ name }) => name !== 'merge-cells')) {
        deliver(peers[each.peer], each.arrivals);
        act(peers[each.peer], each);
        // Deleting the first row of a cell that spans rows shows a ragged table until a verdict, and is shared as it is.
        madeRagged ||= Object.keys(peers[each.peer].ydoc.getText('editorkit/body').getAttributes()).some((key) =>
          key.endsWith(' ragged'),
        );
      }
      checkEqualAndValid(peers, !madeRagged);
      assert.deepEqual(lettersOf(peers[0]), [...new Set(lettersOf(peers[0]))]);
    }),
    settings,
  );
});

it('alone, each edit is shared exactly as it was made, and undo and redo pass through the same documents', () => {
  fc.assert(
    fc.property(scenario(), (steps) => {
      const { peers, act } = start();
      const [peer] = peers;
      const { doc } = peer;
      doc.addEventListener('change', ({ origin }) => origin === 'remote' && peer.problems.push('was corrected'));
      const states = [dataOf(doc)];
      for (const each of steps) {
        act(peer, each);
        doc.history.endTyping!();
        assert.deepEqual(peer.problems, [], each.name);
        if (dataOf(doc) !== states.at(-1)) states.push(dataOf(doc));
      }
      assert.equal(dataOf(joining(peer).doc), states.at(-1));
      const passed = (move: () => unknown) => {
        const seen = [dataOf(doc)];
        while (move()) if (dataOf(doc) !== seen.at(-1)) seen.push(dataOf(doc));
        return seen;
      };
      assert.deepEqual(
        passed(() => doc.history.undo()),
        states.toReversed(),
      );
      assert.deepEqual(
        passed(() => doc.history.redo()),
        states,
      );
    }),
    settings,
  );
});
