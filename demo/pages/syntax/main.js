import 'editorkit';
import { colouring, currentLine, keepIndent } from './colouring.js';

const $ = (id) => document.getElementById(id);
const area = $('code');

const tenLines = (night) => `// The watch of night ${night}.
export function watch${night}(hours) {
  let turns = ${night % 12};
  for (const hour of hours) {
    if (hour.sky === 'dark') turns += 2;
    else hour.note = 'lamp out';
  }
  return turns;
}
`;
area.value = Array.from({ length: 10_000 }, (_, i) =>
  tenLines(i + 1),
).join('\n');
area.caretPosition = 0;

const line = (offset) =>
  (area.getLineOfOffset(offset) + 1).toLocaleString();
const report = {
  decorations(editor, from, to) {
    $('asked').value =
      `Lines ${line(from)} to ${line(to)} of ${line(editor.document.length)} are coloured.`;
  },
};
area.extensions = [colouring, currentLine, keepIndent, report];

function goTo(share) {
  area.focus();
  area.caretPosition = Math.round(area.document.length * share);
}
$('start').onclick = () => goTo(0);
$('middle').onclick = () => goTo(0.5);
$('end').onclick = () => goTo(1);
