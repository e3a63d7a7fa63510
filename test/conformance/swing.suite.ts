// Replays Swing's traces: those of the documents here, those of the components in a browser (components.suite.ts).
import { deepStrictEqual } from 'node:assert';
import { PlainDocument } from '../../core/model/plain-document.js';
import { StyledDocument } from '../../core/model/styled-document.js';
import { UndoManager } from '../../core/model/undo-manager.js';
import type { Suite } from './run.js';
import { replayDocument } from './swing-replay.js';
import { readTraces } from './swing-traces.js';

const suite: Suite = async (directory, check) => {
  for (const trace of readTraces(directory, 'plain')) {
    await check(trace.name, () => deepStrictEqual(replayDocument(trace, new PlainDocument()), trace.expected));
  }
  for (const trace of readTraces(directory, 'styled')) {
    const doc = new StyledDocument();
    await check(trace.name, () => deepStrictEqual(replayDocument(trace, doc, new UndoManager(doc)), trace.expected));
  }
};

export default suite;
