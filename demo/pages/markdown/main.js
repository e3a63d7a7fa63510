import 'editorkit';
import { diffLines } from './diff.js';

const $ = (id) => document.getElementById(id);
const original = await (await fetch($('pane').src)).text();

function showDiff() {
  const lines = diffLines(original, $('pane').value);
  const rows = lines.map(([sign, text]) => {
    const name = { '-': 'del', '+': 'ins' }[sign] ?? 'span';
    const row = document.createElement(name);
    row.textContent = `${sign} ${text}\n`;
    return row;
  });
  $('diff').replaceChildren(...rows);
  const first = $('diff').querySelector('del, ins');
  if (first) $('diff').scrollTop = first.offsetTop - 100;
  const [removed, added] = ['del', 'ins'].map(
    (name) => $('diff').querySelectorAll(name).length,
  );
  $('count').value = first
    ? `Lines: ${removed} removed, ${added} added.`
    : 'No change: the bytes are the same.';
}

$('pane').addEventListener('input', showDiff);
$('pane').addEventListener('page', showDiff);
if ($('pane').value) showDiff();
