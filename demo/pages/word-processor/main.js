import 'editorkit';

const TYPES = new Map([
  ['html', 'text/html'],
  ['rtf', 'text/rtf'],
  ['txt', 'text/plain'],
  ['ekjson', 'application/vnd.editorkit+json'],
]);

const $ = (id) => document.getElementById(id);
const pane = $('pane');
let title = 'report';
let unsaved = false;

function setUnsaved(value) {
  unsaved = value;
  $('name').value = unsaved ? `${title} (not saved)` : title;
}

async function mayDiscard() {
  if (!unsaved) return true;
  const dialog = $('warning');
  dialog.returnValue = '';
  dialog.showModal();
  await new Promise((resolve) => (dialog.onclose = resolve));
  return dialog.returnValue === 'discard';
}

function begin(name, extension) {
  title = name;
  $('format').value = extension;
  setUnsaved(false);
  pane.focus();
}

async function create() {
  if (!(await mayDiscard())) return;
  $('status').value = '';
  pane.setText('');
  pane.contentType = 'text/html';
  begin('Untitled', 'html');
}

async function open(file) {
  const [, name, ending = ''] = /^(.*?)(?:\.(\w+))?$/s.exec(
    file.name,
  );
  const extension = ending.toLowerCase().replace(/^htm$/, 'html');
  if (!TYPES.has(extension)) {
    $('status').value =
      `${file.name} is not an HTML, RTF, text or .ekjson file.`;
    return;
  }
  if (!(await mayDiscard())) return;
  $('status').value = '';
  // The type chooses the kit. If the file cannot be read, the
  // document stays.
  const url = URL.createObjectURL(
    new Blob([file], { type: TYPES.get(extension) }),
  );
  try {
    await pane.setPage(url);
    begin(name, extension);
  } catch (error) {
    $('status').value =
      `${file.name} was not opened. ${error.message}`;
  } finally {
    URL.revokeObjectURL(url);
  }
}

function save() {
  const extension = $('format').value;
  const type = TYPES.get(extension);
  const link = document.createElement('a');
  link.download = `${title}.${extension}`;
  $('status').value = `Saved as ${link.download}.`;
  link.href = URL.createObjectURL(
    new Blob([pane.getText(type)], { type }),
  );
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
  setUnsaved(false);
}

$('new').onclick = create;
$('open').onclick = () => $('picker').click();
$('save').onclick = save;
$('picker').onchange = ({ target }) => {
  if (target.files.length) open(target.files[0]);
  target.value = '';
};
pane.keymap['Mod+S'] = save;

pane.addEventListener('input', () => setUnsaved(true));
// What a file had to lose on its way in or out.
pane.addEventListener('diagnostics', ({ detail }) => {
  for (const { message } of detail.diagnostics)
    $('status').value += ` ${message}`;
});

function onDrop(event) {
  const [file] = event.dataTransfer.files;
  // The pane inserts a picture by itself.
  if (
    !file ||
    (file.type.startsWith('image/') && event.target === pane)
  )
    return;
  event.preventDefault();
  open(file);
}
addEventListener('drop', onDrop, { capture: true });
addEventListener('dragover', (event) => {
  if (event.dataTransfer.types.includes('Files'))
    event.preventDefault();
});
addEventListener('beforeunload', (event) => {
  if (unsaved) event.preventDefault();
});
setUnsaved(false);
