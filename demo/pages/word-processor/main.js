import 'editorkit';

const toolbar = document.querySelector('editor-toolbar');

// A file that is dropped is opened. The pane inserts pictures.
function onDrop(event) {
  const [file] = event.dataTransfer.files;
  const inPane = event.target.id === 'pane';
  if (!file || (inPane && file.type.startsWith('image/'))) return;
  event.preventDefault();
  toolbar.openFile(file);
}
addEventListener('drop', onDrop, { capture: true });
addEventListener('dragover', (event) => {
  if (event.dataTransfer.types.includes('Files'))
    event.preventDefault();
});

addEventListener('beforeunload', (event) => {
  if (toolbar.modified) event.preventDefault();
});
