import { createEditorKit } from 'editorkit';
import { metafileToSvg } from 'editorkit/metafile';

const $ = (id) => document.getElementById(id);
const [original, copy] = [$('original'), $('copy')];

// The copy is read from the converted text, so it shows
// what the saved file holds.
async function convert() {
  const type =
    original.contentType === 'text/rtf' ? 'text/html' : 'text/rtf';
  const kit = await createEditorKit(type);
  const doc = original.document;
  const losses = [];
  const text = kit.write(doc, 0, doc.length, {
    wholePage: true,
    metafileRenderer: metafileToSvg,
    onDiagnostic: ({ message }) => losses.push(message),
  });
  copy.contentType = type;
  copy.setText(text);
  $('losses').value = losses.join(' ');
}

original.addEventListener('page', convert);
original.addEventListener('input', convert);
$('sample').onchange = ({ target }) => {
  original.src = `../documents/${target.value}`;
};
