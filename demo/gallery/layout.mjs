// What stands around each demo. It has no script, so all that runs in a page is the source that the page shows.
import { escapeHtml, highlight } from './highlight.mjs';
import { DEMOS } from './pages.mjs';

/** The imports that demos may use, each with its file in entries/. */
export const MODULES = {
  editorkit: 'index',
  'editorkit/core': 'core',
  'editorkit/html': 'html',
  'editorkit/rtf': 'rtf',
  'editorkit/docx': 'docx',
  'editorkit/markdown': 'markdown',
  'editorkit/metafile': 'metafile',
  'editorkit/dtd': 'dtd',
  'editorkit/yjs': 'yjs',
};

const PROMISES = [
  ['html', 'Nothing is lost', 'Content that it cannot edit is still saved. Scripts never run.'],
  ['huge', 'No document is too large', 'Only what is near the screen is laid out. Open ten megabytes and type.'],
  ['word', 'Word files, on pages', 'Headers, notes and printing. Saved as the same file, with your edits.'],
  ['together', 'Several people at once', 'Shared editing, offline too, with tracked changes and comments.'],
];

const each = (items, render) => items.map(render).join('\n');

function menu(root, current) {
  const link = ({ name, title }) =>
    `<li><a href="${root}${name}/index.html"${name === current ? ' aria-current="page"' : ''}>${title}</a></li>`;
  const section = (group) =>
    `<p id="menu-${group}">${group}</p>
    <ul aria-labelledby="menu-${group}">${each(
      DEMOS.filter((demo) => demo.group === group),
      link,
    )}</ul>`;
  return `<header class="site-menu">
    <a class="brand" href="${root}index.html"><img src="${root}assets/icon.svg" alt="" width="26" height="26">editorkit</a>
    <button popovertarget="site-demos">Demos</button>
    <nav id="site-demos" aria-label="Demos" popover>${each([...new Set(DEMOS.map(({ group }) => group))], section)}</nav>
  </header>`;
}

const listing = ({ file, text }) =>
  `<pre tabindex="0" role="group" aria-label="${file}" data-file="${file}"><code>${highlight(text, file.split('.').pop())}</code></pre>`;

function page({ root, name, title, head = '', main }) {
  return `<!doctype html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <title>${title}</title>
  <link rel="icon" href="${root}assets/icon.svg">
  ${each(['layout', 'controls'], (sheet) => `<link rel="stylesheet" href="${root}assets/${sheet}.css">`)}
  ${head}
</head>
<body>
  <a class="site-skip" href="#site-main">Skip to the demo</a>
  ${menu(root, name)}
  <main id="site-main">${main}</main>
</body>
</html>
`;
}

export function demoPage({ name, title, summary, hint }, sources) {
  const imports = Object.fromEntries(Object.entries(MODULES).map(([id, file]) => [id, `../lib/${file}.js`]));
  const fold = (source, index) =>
    `<details name="source"${index ? '' : ' open'}><summary>${source.file}</summary>${listing(source)}</details>`;
  return page({
    root: '../',
    name,
    title: `${title} · editorkit`,
    head: `<link rel="stylesheet" href="style.css">
  <script type="importmap">${JSON.stringify({ imports })}</script>
  <script type="module" src="main.js"></script>`,
    main: `<h1>${title}</h1>
    <p class="site-lead">${escapeHtml(summary)}</p>
    <div class="site-split">
      <section aria-label="Live demo">
        <div class="demo">${sources.find(({ file }) => file === 'index.html').text}</div>
        <p class="site-hint">${escapeHtml(hint)}</p>
      </section>
      <section class="site-source" aria-label="Source">${each(sources, fold)}</section>
    </div>`,
  });
}

export function homePage(source) {
  const card = (name, title, text) => `<a href="${name}/index.html"><strong>${title}</strong> ${escapeHtml(text)}</a>`;
  return page({
    root: '',
    title: 'editorkit: Word files, HTML, Markdown and RTF in one tag',
    head: '<link rel="stylesheet" href="assets/home.css">',
    main: `<h1>Edit Word, HTML, Markdown and RTF <span>with one tag.</span></h1>
    <p class="site-lead">Web components that show and edit documents, in any framework or none.</p>
    <div class="home-cards home-promises">${each(PROMISES, (promise) => card(...promise))}</div>
    <div class="home-proof">
      <section class="site-source" aria-labelledby="home-source">
        <h2 id="home-source">This is all the set-up</h2>${listing(source)}
      </section>
      <section class="demo" aria-label="Live demo">${source.text}</section>
    </div>
    <h2>Every demo runs beside its source</h2>
    <div class="home-cards">${each(DEMOS, ({ name, title, summary }) => card(name, title, summary))}</div>`,
  });
}
