import 'editorkit';

const $ = (id) => document.getElementById(id);
const draft = $('draft');

function edit(author, words, action, argument) {
  const [{ start, end }] = draft.findAll(words);
  draft.author = author;
  draft.select(start, end);
  draft.actions[action].run(argument);
}

// The draft comes back from two others.
draft.trackChanges = true;
edit('Author A', 'noon', 'insert-text', 'dawn');
edit('Author B', 'every week', 'add-comment', 'Is that enough?');
edit('Author A', 'week', 'reply-to-comment', 'In summer, yes.');
edit('Author B', 'each fault', 'bold');
draft.select(0, 0);
draft.author = $('author').value;

$('author').oninput = () => (draft.author = $('author').value);
$('only').onchange = () => (draft.commentOnly = $('only').checked);
