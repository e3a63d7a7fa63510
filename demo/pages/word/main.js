import 'editorkit';

const pane = document.getElementById('pane');
const saved = document.getElementById('saved');
const bytesOf = async (file) =>
  new Uint8Array(await file.arrayBuffer());

// Compares what would be saved with the file that was opened.
let original;
async function compare() {
  const bytes = await bytesOf(pane.getBlob());
  const isSame =
    bytes.length === original.length &&
    bytes.every((byte, i) => byte === original[i]);
  saved.value = isSame
    ? 'Saving gives the original file, byte for byte.'
    : `Saving gives an edited file of ${bytes.length} bytes.`;
}

// Saving a long file takes time, so wait for a pause in typing.
let timer;
pane.addEventListener('input', () => {
  clearTimeout(timer);
  timer = setTimeout(compare, 300);
});
document
  .querySelector('editor-toolbar')
  .addEventListener('fileopen', async ({ detail }) => {
    original = await bytesOf(detail.file);
    compare();
  });

const response = await fetch('../documents/proposal.docx');
original = await bytesOf(response.clone());
await pane.read(response);
compare();
