import 'editorkit';

const SIZE = 10_000_000;
const WINDS = ['north', 'east', 'south', 'west'];
const SKIES = ['clear', 'hazy', 'overcast', 'dark', 'starry'];

const $ = (id) => document.getElementById(id);
const pane = $('pane');

function entry(number, html) {
  const tag = (name, text) =>
    html ? `<${name}>${text}</${name}>` : text;
  const wind = WINDS[number % WINDS.length];
  const sky = SKIES[number % SKIES.length];
  const text = tag(
    'p',
    `${tag('b', `Night ${number}.`)} Wind from the ${wind}, ` +
      `sky ${tag('i', sky)}. Lit the lamp at sunset, wound the ` +
      'clockwork every second hour, wiped the salt from the ' +
      'panes and put out the light at dawn.',
  );
  if (number % 20 !== 1) return `${text}\n`;
  return `${tag('h2', `Page ${Math.ceil(number / 20)}`)}\n${text}\n`;
}

function logbook(html) {
  const entries = [];
  for (let size = 0; size < SIZE; size += entries.at(-1).length)
    entries.push(entry(entries.length + 1, html));
  return entries.join('');
}

const nextPaint = () =>
  new Promise((resolve) =>
    requestAnimationFrame(() => setTimeout(resolve)),
  );
const since = (time) =>
  `${Math.round(performance.now() - time).toLocaleString()} ms`;

async function open() {
  $('opened').value = 'Opening…';
  await nextPaint();
  const type = $('type').value;
  const source = logbook(type === 'text/html');
  pane.setText('');
  pane.contentType = type;

  const start = performance.now();
  // A large Blob shows its start at once, and is read in short tasks.
  await pane.read(new Blob([source], { type }));
  await nextPaint();
  $('opened').value =
    `${source.length.toLocaleString()} bytes were read and drawn in ${since(start)}.`;
}

pane.addEventListener('loadprogress', ({ detail }) => {
  $('opened').value = `Reading… ${Math.round(detail.parsed * 100)}%`;
});

pane.addEventListener('beforeinput', async ({ timeStamp }) => {
  await nextPaint();
  $('typed').textContent =
    `Your last key was drawn in ${since(timeStamp)}.`;
});

function goTo(share) {
  pane.focus();
  pane.caretPosition = Math.round(pane.document.length * share);
}
$('start').onclick = () => goTo(0);
$('middle').onclick = () => goTo(0.5);
$('end').onclick = () => goTo(1);
$('find').onclick = () => pane.openFind();
$('type').onchange = open;
open();
