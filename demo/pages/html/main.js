import 'editorkit';

const pane = document.getElementById('pane');
const saved = document.getElementById('saved');
const original = pane.getText();

// Marks the stretch from the first difference to the last.
function showSaved() {
  const text = pane.getText();
  const shorter = Math.min(text.length, original.length);
  let [head, tail] = [0, 0];
  while (head < shorter && text[head] === original[head]) head++;
  while (
    head + tail < shorter &&
    text.at(-1 - tail) === original.at(-1 - tail)
  )
    tail++;
  saved.setText(text);
  saved.highlighter.addHighlight(head, text.length - tail);
}

pane.addEventListener('input', showSaved);
showSaved();
