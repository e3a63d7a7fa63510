// Type-checked only: `load` gives the exports of what it is asked for, and no others.
import { load } from 'editorkit/dist/editorkit.js';

const loaded = await load('text-pane', 'editing', 'rtf');
document.createElement('text-pane').editorKit = new loaded.RtfEditorKit();
// @ts-expect-error It was not asked for.
void loaded.DocxEditorKit;
addEventListener('editorkiterror', ({ detail }) => detail.piece.length);
