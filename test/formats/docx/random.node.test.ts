import { deepStrictEqual } from 'node:assert';
import { describe, it } from 'node:test';
import { Editor } from '../../../core/commands/editor.js';
import { richActions } from '../../../core/commands/rich-actions.js';
import { checkSavedCopy, editRandomly } from './random-edits.js';
import { docx, kit, open, p, REPORT } from './samples.js';

const runs = Number(process.env.RUNS ?? 12);
const first = Number(process.env.SEED ?? 1);

describe('DOCX after random edits', () => {
  for (const [name, file] of Object.entries({
    'a whole report': REPORT,
    'a bare file that a report is pasted into': docx(p('A few words of text')),
  })) {
    it(`reads back the same, for ${name}`, () => {
      const other = open(REPORT);
      for (let seed = first; seed < first + runs; seed++) {
        const doc = open(file);
        checkSavedCopy(doc, `seed ${seed}: ${editRandomly(doc, other, seed, 8).join('; ')}`);
      }
    });
  }

  it('is the file that was opened once all is undone', () => {
    for (let seed = first; seed < first + runs / 5; seed++) {
      const doc = open(REPORT);
      const editor = Object.assign(new Editor(doc), { actions: richActions });
      editRandomly(doc, open(REPORT), seed, 8);
      while (editor.perform('undo'));
      deepStrictEqual(kit.writeBytes(doc), REPORT);
    }
  });
});
