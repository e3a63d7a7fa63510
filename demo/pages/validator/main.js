import { ReadError } from 'editorkit';
import { DtdParser, validate } from 'editorkit/dtd';

// Read <br/> as browsers do, not as SGML does.
const OPTIONS = { nullEndTags: false };
const MOST_LISTED = 100;

const $ = (id) => document.getElementById(id);
const source = $('source');

function showError({ line, column, offset, length, message }) {
  const end = offset + length;
  source.highlighter.addHighlight(offset, end, {
    textDecoration: 'underline wavy #e5484d',
    backgroundColor: '#e5484d22',
  });
  const item = document.createElement('li');
  const button = item.appendChild(document.createElement('button'));
  button
    .appendChild(document.createElement('b'))
    .append(`${line}:${column}`);
  button.append(` ${message}`);
  button.onclick = () => {
    source.focus();
    source.select(offset, end);
  };
  $('errors').append(item);
}

async function check() {
  const dtd = $('dtd').value || undefined;
  source.highlighter.removeAllHighlights();
  $('errors').replaceChildren();
  try {
    const { valid, errors } = validate(source.value, dtd, OPTIONS);
    $('verdict').value = valid
      ? 'Valid'
      : `${errors.length} ${errors.length > 1 ? 'errors' : 'error'}`;
    errors.sort((a, b) => a.offset - b.offset);
    errors.slice(0, MOST_LISTED).forEach(showError);
    await $('repaired').read(source.value, {
      parser: new DtdParser(dtd, OPTIONS),
    });
  } catch (error) {
    if (!(error instanceof ReadError)) throw error;
    $('verdict').value = error.message;
  }
}

source.addEventListener('input', check);
$('dtd').onchange = check;
check();
