// Seeded documents. Each has three words that occur once, by which the checks find their way.
import { rtfDocument } from '../rtf-document.mjs';
import { docxReport, PARAGRAPHS_A_PAGE } from './docx-report.mjs';

export const FIRST = 'Firstword';
export const MIDDLE = 'Middleword';
export const LAST = 'Lastword';

const WORDS = 'the of and to in that for with from which report harbour revenue customer tide section meeting'.split(
  ' ',
);

function wordSource(seed) {
  const word = () => WORDS[(seed = (seed * 48271) % 2147483647) % WORDS.length];
  return (count) => Array.from({ length: count }, word).join(' ');
}

function marked(count, line) {
  const mark = (index, at, word) => (index === at ? `${word} ` : '');
  return Array.from({ length: count }, (_, i) =>
    line(mark(i, 0, FIRST) + mark(i, count >> 1, MIDDLE), i === count - 1 ? ` ${LAST}` : '', i),
  );
}

const SHEET = 'main { max-width: 50em } p { margin: 0 0 1em } a { color: #0645ad } pre { white-space: pre-wrap }';

const SHAPES = {
  paragraphs: (items) => items.map((item) => `<p>${item}</p>`).join(''),
  div: (items) => `<div>${SHAPES.paragraphs(items)}</div>`,
  page: (items) =>
    `<!DOCTYPE html>\n<html lang="en">\n<head>\n<meta charset="utf-8">\n<title>Report</title>\n<style>${SHEET}</style>\n</head>\n` +
    `<body>\n<main>\n${items.map((item) => `<p>${item}</p>\n`).join('')}</main>\n</body>\n</html>\n`,
  list: (items) => `<ul>${items.map((item) => `<li>${item}</li>`).join('')}</ul>`,
};

function rich({ size, shape = 'paragraphs' }, words) {
  const link = (i) => `<a href="https://example.com/${i}">${words(2)}</a>`;
  const row = (start, end, i) =>
    `<tr><td>${start}${words(3)}</td><td><b>${words(2)}</b></td><td>${link(i)}${end}</td></tr>`;
  if (shape === 'table') return `<table><tbody>${marked(size, row).join('')}</tbody></table>`;
  const cells = (start, end, i) =>
    `<tr><td>${start}${i}</td>${`<td>${words(1)}</td><td>${i % 100}</td>`.repeat(2)}<td>${words(1)}${end}</td></tr>`;
  if (shape === 'cells') return `<table>${marked(size, cells).join('')}</table>`;
  // About 175 characters of text.
  const paragraph = (start, end, i) =>
    `${start}${words(7)} <b>${words(2)}</b> ${words(6)} <i>${words(2)}</i> ${words(6)} ${link(i)} ${words(6)}${end}.`;
  return SHAPES[shape](marked(size, paragraph));
}

function plain({ size, shape }, words) {
  if (shape !== 'line') return marked(size, (start, end) => start + words(10) + end).join('\n');
  const half = () => words(Math.ceil(size / 8)).slice(0, size / 2);
  return [FIRST, half(), MIDDLE, half(), LAST].join(' ');
}

function rtf({ size }) {
  const source = rtfDocument(size).replace('\\sectd\n', `$&\\pard ${FIRST}\\par\n`);
  return new TextEncoder().encode(source.replace(/\\par}$/, ` ${LAST}$&`));
}

/** `size` counts paragraphs, rows or lines; for one line and for RTF, bytes. */
const docx = ({ size }, words) =>
  docxReport(
    marked(size * PARAGRAPHS_A_PAGE, (start, end) => [start, end]),
    words,
  );

/** A manual: hard-wrapped paragraphs, with a heading, a list, code and a table in every section. */
function markdown({ size }, words) {
  const section = (start, end, i) =>
    `## ${words(3)}\n\n${start}${words(7)} **${words(2)}** ${words(3)}\n${words(4)} *${words(2)}* and \`${words(1)}\` ${words(4)}\n` +
    `[${words(2)}](https://example.com/${i}) ${words(6)}.\n\n- ${words(6)}\n  - ${words(5)}\n- ${words(8)}\n\n` +
    `\`\`\`js\n${words(4)}\n${words(5)}\n\`\`\`\n\n| ${words(1)} | ${words(1)} |\n| --- | --- |\n| ${words(2)} | ${i} |\n\n${words(12)}${end}.\n`;
  return marked(Math.ceil(size / section('', '', 1000).length), section).join('\n');
}

/** The own format, with the text and looks of `rich`. */
function json({ size }, words) {
  const runs = (start, end, i) => [
    { text: `${start}${words(7)} ` },
    { text: words(2), attributes: { bold: true } },
    { text: ` ${words(14)} ` },
    { text: words(2), attributes: { link: `https://example.com/${i}` } },
    { text: ` ${words(6)}${end}.` },
  ];
  const children = marked(size, (...marks) => ({ name: 'p', runs: runs(...marks) }));
  return JSON.stringify({ format: 'editorkit', version: 1, root: { name: 'body', children } });
}

export const makeDocument = (spec) => ({ rich, plain, rtf, docx, markdown, json })[spec.kind](spec, wordSource(1));

/** Whole paragraphs, of at least `bytes` of HTML. */
export function makeClipping(bytes) {
  const html = rich({ size: Math.ceil(bytes / 150) }, wordSource(2));
  return html.slice(0, html.indexOf('</p>', bytes) + '</p>'.length);
}
