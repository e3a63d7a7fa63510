import { suggestions } from 'editorkit';
import { mentions, wholeMentions } from './mentions.js';

const $ = (id) => document.getElementById(id);
const pane = $('notes');

const BLOCKS = [
  { label: 'Heading', detail: '#', action: 'heading-1' },
  { label: 'Subheading', detail: '##', action: 'heading-2' },
  { label: 'Bulleted list', detail: '-', action: 'bulleted-list' },
  { label: 'Numbered list', detail: '1.', action: 'numbered-list' },
  { label: 'Checklist', detail: '[]', action: 'checklist' },
  { label: 'Quote', detail: '>', action: 'quote' },
  { label: 'Code', detail: '```', action: 'preformatted' },
  { label: 'Line', detail: '---', action: 'insert-rule' },
  {
    label: 'Table',
    action: 'insert-table',
    argument: { rows: 3, columns: 3 },
  },
];
const blocks = suggestions({
  trigger: '/',
  labels: { list: 'Blocks' },
  items: (query) =>
    BLOCKS.filter(({ label }) =>
      label.toLowerCase().includes(query.toLowerCase()),
    ),
});

pane.extensions = [mentions, wholeMentions, blocks];
pane.document.styleSheet.addRule(
  '[data-mention] { padding: 0 0.2em; border-radius: 4px; background: #6b8cff40 }',
);

// This page has no server, so it only imitates a slow one.
pane.uploadImage = async (file, { signal, onProgress }) => {
  for (let step = 1; step <= 10; step++) {
    await new Promise((resolve) => setTimeout(resolve, 150));
    signal.throwIfAborted();
    if ($('offline').checked && step > 5)
      throw new Error('The server is away.');
    onProgress(step / 10);
  }
  return URL.createObjectURL(file);
};

const show = () => ($('saved').value = pane.value);
pane.addEventListener('input', show);
$('reload').onclick = () => pane.setText($('saved').value);
show();
