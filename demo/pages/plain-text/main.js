import 'editorkit';

const $ = (id) => document.getElementById(id);
const notes = $('notes');
const log = $('log');

$('wrap').onchange = ({ target }) => {
  notes.lineWrap = target.value !== 'never';
  notes.wrapStyleWord = target.value === 'words';
};
$('tabs').onchange = ({ target }) =>
  (notes.tabSize = Number(target.value));
$('find').onclick = () => notes.openFind();

function showPlace() {
  const line = notes.getLineOfOffset(notes.caretPosition);
  const column = notes.caretPosition - notes.getLineStartOffset(line);
  $('place').textContent =
    `Line ${line + 1} of ${notes.lineCount}, column ${column + 1}`;
}
notes.addEventListener('caret', showPlace);
notes.addEventListener('input', showPlace);
showPlace();

// However many calls there are, the log is drawn once a frame.
function addLines(count) {
  const time = new Date().toLocaleTimeString();
  for (let i = 0; i < count; i++)
    log.append(`${time}  flash ${log.lineCount}\n`);
}
$('append').onclick = () => addLines(10_000);
addLines(3);
