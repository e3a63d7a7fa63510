import 'editorkit';

const $ = (id) => document.getElementById(id);
const listing = $('listing');
const files = await (await fetch('files.json')).json();

const escape = (text) =>
  text.replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);
const row = (path, name, size = '') =>
  `<tr><td><a href="${escape(path)}">${escape(name)}</a></td><td>${size}</td></tr>`;

function showFolder(folder) {
  const folders = new Set();
  const rows = [];
  for (const { path, size } of files.filter((file) =>
    `/${file.path}`.startsWith(folder),
  )) {
    const [name, below] = `/${path}`.slice(folder.length).split('/');
    if (below) folders.add(`${name}/`);
    else
      rows.push(
        row(folder + name, name, `${(size / 1000).toFixed(1)} kB`),
      );
  }
  rows.unshift(
    ...[...folders].map((name) => row(folder + name, name)),
  );
  if (folder !== '/')
    rows.unshift(row(folder.replace(/[^/]+\/$/, ''), 'Up one level'));
  listing.setText(
    `<h2>Index of ${escape(folder)}</h2><table>${rows.join('')}</table>`,
  );
}

listing.addEventListener('hyperlink', (event) => {
  const { type, description: path } = event.detail;
  $('status').value = type === 'exited' ? '' : path;
  if (type !== 'activated') return;
  event.preventDefault();
  if (path.endsWith('/')) showFolder(path);
  else $('preview').setPage(`..${path}`);
});
$('preview').addEventListener('page', ({ target }) => {
  target.classList.toggle(
    'code',
    target.contentType === 'text/plain',
  );
});
$('preview').addEventListener('loaderror', ({ detail }) => {
  $('status').value = detail.error.message;
});

// Rules added here outlast setText, and are not saved.
listing.document.styleSheet.addRule(`
  h2 { font-size: 1.1em; margin-bottom: 0.5em }
  table { width: 100%; border-collapse: collapse }
  td { padding: 0.3em 0; border-top: 1px solid var(--line) }
  td + td { color: var(--muted); text-align: end }
  a { color: var(--accent); text-decoration: none }
`);
showFolder('/');
