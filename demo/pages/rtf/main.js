import 'editorkit';

const $ = (id) => document.getElementById(id);
const letter = $('letter');

// Every rich format has the same model, so any kit can write what
// another has read.
function showSaved() {
  $('losses').value = '';
  $('saved').setText(letter.getText($('type').value));
}

letter.addEventListener('diagnostics', ({ detail }) => {
  $('losses').value = detail.diagnostics
    .map(({ message }) => message)
    .join(' ');
});
letter.addEventListener('page', showSaved);
letter.addEventListener('input', showSaved);
$('type').onchange = showSaved;
