// What is measured in the browser, with which editors, and against which targets.
import { OURS } from './server.mjs';
import { always, atMost, either, faster, grows, nearFloor, withinSum } from './targets.mjs';
import {
  append,
  bold,
  editDocx,
  editMarkdown,
  editTable,
  largeFile,
  openAndType,
  openRendered,
  panes,
  paste,
  showRtf,
  typeAtOnce,
  typeOnPages,
  weighTable,
} from './workloads.mjs';

const RICH = [OURS, 'prosemirror', 'ckeditor', 'tinymce', 'lexical', 'quill', 'trix'];
const PLAIN = [OURS, 'codemirror', 'textarea'];
/** The paragraphs of about 300 pages. */
const PAGED = 3600;
const reachesEnd = always('reaches end');

const define = (name, title, workload, spec, editors, targets = []) => ({
  name,
  title,
  workload,
  spec,
  editors,
  targets,
});
const rich = (size, more) => ({ kind: 'rich', size, ...more });
const count = (number) => number.toLocaleString('en');

const scaling = (name) => [
  grows('key', 2, `${name}-50`),
  grows('open', 12, `${name}-5000`),
  grows('heap', 12, `${name}-5000`),
  reachesEnd,
];

const variant = (name, title, spec, hasTargets = true) =>
  [50, 5000, 50_000].map((size) =>
    define(
      `${name}-${size}`,
      `${count(size)} paragraphs ${title}`,
      openAndType,
      rich(size, spec),
      [OURS],
      hasTargets && size === 50_000 ? scaling(name) : [],
    ),
  );

const plain = (name, title, spec) =>
  define(name, title, openAndType, { kind: 'plain', ...spec }, PLAIN, [
    faster('open', 1, 'codemirror'),
    faster('key', 1, 'codemirror'),
    reachesEnd,
  ]);

const log = (size, targets) =>
  define(`append-${size}`, `append of ${count(size)} log lines`, append, { kind: 'plain', size }, [OURS], targets);

const againstProseMirror = [
  faster('open', 10, 'prosemirror'),
  either(faster('key', 12, 'prosemirror'), nearFloor('key', 1.15)),
];

/** Each size makes about 50 MB; that of the Word file, once it is unpacked. */
const FILES = {
  html: { format: 'rich', shape: 'page', size: 226_000 },
  text: { format: 'plain', size: 885_000 },
  rtf: { format: 'rtf', size: 50e6 },
  markdown: { format: 'markdown', size: 50e6 },
  docx: { format: 'docx', size: 4600 },
  json: { format: 'json', size: 145_000 },
};
const file = (name, by) =>
  define(
    `file-${name}-${by}`.toLowerCase(),
    `50 MB of ${name} by \`${by}\``,
    largeFile,
    { kind: 'file', by, ...FILES[name] },
    [OURS],
    // The Word report's footnotes follow its last word.
    [
      atMost('first screen', 200),
      atMost('longest task', 100),
      always('cancels'),
      ...(name === 'docx' ? [] : [reachesEnd]),
    ],
  );

export const BROWSER_CASES = [
  define('rich-50', '50 paragraphs', openAndType, rich(50), [...RICH, 'floor'], [faster('open'), faster('key')]),
  define(
    'rich-5000',
    '5,000 paragraphs',
    openAndType,
    rich(5000, { getText: true }),
    [...RICH, 'floor'],
    [...againstProseMirror, faster('getText'), faster('key and getText'), reachesEnd],
  ),
  ...[5000, 50_000].flatMap((size) =>
    ['local', 'remote'].map((shared) =>
      define(
        `shared-${shared}-${size}`,
        `joining ${count(size)} shared paragraphs, and ${shared} keys`,
        openAndType,
        rich(size, { shared }),
        size === 5000 ? [OURS, 'y-prosemirror'] : [OURS],
        size === 5000 ? [faster('open', 3), grows('key', 2, 'rich-5000')] : [],
      ),
    ),
  ),
  define(
    'whole-page',
    '5,000 paragraphs as a whole page with a head and a style sheet',
    openAndType,
    rich(5000, { shape: 'page' }),
    [OURS, 'prosemirror'],
    [againstProseMirror[0], reachesEnd],
  ),
  define(
    'writing-5000',
    '5,000 paragraphs with autoformat, suggestions and a toolbar',
    openAndType,
    rich(5000, { writing: true }),
    [OURS],
    [grows('key', 1.1, 'rich-5000')],
  ),
  define(
    'rich-50000',
    '50,000 paragraphs',
    openAndType,
    rich(50_000),
    [OURS, 'floor'],
    [nearFloor('open', 1.33), ...scaling('rich')],
  ),
  ...variant('div', 'inside one `<div>`', { shape: 'div' }),
  ...variant('list', 'as one list', { shape: 'list' }),
  ...variant('form', 'in a `<form>` that listens to `input`', { form: true }),
  ...variant('value', 'in a `<form>` whose `input` listener reads `value`', { form: true, readValue: true }, false),
  define('early-keys', 'keys straight after opening 5,000 paragraphs', typeAtOnce, rich(5000), [OURS, 'floor']),
  define('pages-flow', 'the text of 300 pages in the flow layout', typeOnPages, rich(PAGED), [OURS]),
  define(
    'pages-300',
    '300 pages',
    typeOnPages,
    rich(PAGED, { layout: 'pages' }),
    [OURS],
    ['open', 'key', 'new line'].map((metric) => grows(metric, 1.5, 'pages-flow')),
  ),
  define(
    'pages-counting',
    'keys while 300 pages are counted',
    typeAtOnce,
    rich(PAGED, { layout: 'pages' }),
    [OURS],
    [atMost('longest key delay', 34)],
  ),
  plain('plain-50000', '50,000 plain lines', { size: 50_000 }),
  plain('plain-1000000', '1,000,000 plain lines', { size: 1_000_000 }),
  plain('long-line', 'one wrapped line of 5 MB', { size: 5e6, shape: 'line', wrap: true }),
  log(10_000),
  log(100_000, [
    grows('append', 12, 'append-10000'),
    atMost('slowdown', 1.5),
    always('redraws a frame', 1),
    always('follows end'),
    always('stays put'),
  ]),
  // Trix has no tables.
  define(
    'table',
    'a table of 5,000 rows',
    openAndType,
    rich(5000, { shape: 'table' }),
    RICH.filter((editor) => editor !== 'trix'),
    [faster('open'), faster('key'), reachesEnd],
  ),
  define(
    'table-edits',
    'inserting a row and a column in a table of 5,000 rows',
    editTable,
    rich(5000, { shape: 'table' }),
    [OURS],
    [atMost('row in keys', 2), atMost('column', 100), atMost('column in all', 100)],
  ),
  define(
    'table-heap',
    'the heap of a table of 300,000 short cells',
    weighTable,
    rich(50_000, { shape: 'cells' }),
    [OURS],
    [atMost('heap in sources', 15), atMost('all made, in sources', 15)],
  ),
  ...['html', 'text'].flatMap((name) => [file(name, 'read'), file(name, 'setPage')]),
  ...['rtf', 'markdown', 'docx', 'json'].map((name) => file(name, 'read')),
  define('paste', 'pasting 1 MB of HTML into 50 paragraphs', paste, rich(50, { pasted: 1e6 }), RICH, [
    faster('paste'),
    faster('undo'),
  ]),
  define('bold', 'select all and bold in 5,000 paragraphs', bold, rich(5000), RICH, [faster('bold'), faster('undo')]),
  define('panes', '200 panes of 3 paragraphs', panes, rich(3, { panes: 200 }), RICH, [
    faster('add and remove'),
    always('retained', 0),
  ]),
  define(
    'rtf',
    'reading and showing 1 MB of RTF',
    showRtf,
    { kind: 'rtf', size: 2 ** 20 },
    [OURS, 'rtf.js'],
    [faster('open', 3), reachesEnd],
  ),
  define(
    'markdown-html',
    '1 MB of Markdown by markdown-it alone, and opening its HTML',
    openRendered,
    { kind: 'markdown', size: 2 ** 20, asHtml: true },
    [OURS],
  ),
  define(
    'markdown-kit',
    '1 MB of Markdown, and its `value` after a key',
    editMarkdown,
    { kind: 'markdown', size: 2 ** 20 },
    [OURS],
    [
      withinSum('open', { 'markdown-it': 2, open: 1 }, 'markdown-html'),
      withinSum('value', { 'markdown-it': 0.1 }, 'markdown-html'),
    ],
  ),
  define(
    'docx-80',
    'a Word report of 80 pages',
    editDocx,
    { kind: 'docx', size: 80 },
    [OURS, 'docx-editor'],
    [faster('open', 5), faster('key'), faster('save')],
  ),
  define(
    'docx-800',
    'a Word report of 800 pages',
    editDocx,
    { kind: 'docx', size: 800 },
    [OURS],
    ['open', 'key', 'save'].map((metric) => grows(metric, 12, 'docx-80')),
  ),
];

export const EDITORS = [...new Set(BROWSER_CASES.flatMap(({ editors }) => editors))];
