import 'editorkit';

const pane = document.getElementById('pane');
const run = (name, argument) => pane.actions[name].run(argument);

const text = `The lamp is lit a quarter of an hour before sunset. The
  keeper notes the wind, the state of the sea and each ship that
  passes, and winds the clockwork before every watch. `;
const chapter = (title) =>
  `<h2>${title}</h2>${`<p>${text.repeat(3)}</p>`.repeat(3)}`;
const day = (_, i) =>
  `<tr><td>${i + 1} May<td>${20 + (i % 3)}:10<td>Fair`;

const source = document.createElement('text-pane');
source.setText(`<h1>Keeper’s handbook</h1>
  ${['The lamp', 'Fog', 'Stores'].map(chapter).join('')}
  <h2>The log</h2>
  <table border="1" width="430" cellpadding="3">
  <thead><tr><th>Day<th>Lit at<th>Weather</thead>
  ${Array.from({ length: 31 }, day).join('')}</table>`);
pane.setText(source.getText('text/rtf'));

// The actions that need pages come with the page layout.
await pane.layoutComplete;
run('page-setup', {
  width: 419.55,
  height: 595.3,
  margins: { top: 60, right: 48, bottom: 60, left: 48 },
});
run('edit-header');
run('insert-text', 'Harbour office');
run('edit-footer');
run('insert-text', 'Page ');
run('insert-field', 'PAGE');
run('insert-text', ' of ');
run('insert-field', 'NUMPAGES');

const moveTo = (words) => {
  pane.caretPosition = pane.document.getText().indexOf(words);
};
moveTo(' The keeper notes');
run('insert-footnote', 'In fog, it burns all day.');
moveTo('The lamp');
run('insert-table-of-contents');

// The same document, as a file would bring it.
pane.setText(pane.getText());
pane.select(0, 0);
await pane.layoutComplete;
pane.currentPage = 1;
