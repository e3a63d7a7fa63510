// <notes><para><run jagged="true">Text</run></para></notes>
// A <list> holds a <para> for each item.
import { ReadError } from 'editorkit/core';

const FLAGS = ['bold', 'italic', 'underline', 'jagged'];
const HELD = ['body', 'p', 'p-implied', 'li'];
// What XML cannot hold, and the character that stands for a picture
// or a component.
const UNWRITABLE = /[\0-\x08\x0B-\x1F\uFFFC\uFFFE\uFFFF]/g;

function checkName(element, name) {
  if (element.tagName !== name)
    throw new ReadError(
      'not-notes',
      `Expected <${name}>, not <${element.tagName}>.`,
    );
}

function readRun(run) {
  checkName(run, 'run');
  const flags = FLAGS.filter(
    (flag) => run.getAttribute(flag) === 'true',
  );
  return {
    // A run holds no newline. U+2028 is a line break.
    text: run.textContent.replaceAll('\n', '\u2028'),
    attributes: Object.fromEntries(flags.map((flag) => [flag, true])),
  };
}

function readPara(para) {
  checkName(para, 'para');
  return { runs: Array.from(para.children, readRun) };
}

// In a list, a paragraph with no name becomes an item.
const readBlock = (block) =>
  block.tagName === 'list'
    ? { name: 'ul', children: Array.from(block.children, readPara) }
    : readPara(block);

export function readNotes(xml, doc, offset) {
  const parsed = new DOMParser().parseFromString(
    xml,
    'application/xml',
  );
  if (parsed.querySelector('parsererror'))
    throw new ReadError(
      'not-xml',
      'The notes are not well-formed XML.',
    );
  const notes = parsed.documentElement;
  checkName(notes, 'notes');
  // One undo step. If any of it is wrong, the document is as it was.
  doc.insertElements(offset, Array.from(notes.children, readBlock));
}

export function writeNotes(doc, start, end, onDiagnostic) {
  let lossy = false;

  function writeRun({ startOffset, endOffset, attributes, parent }) {
    const from = Math.max(start, startOffset);
    // A paragraph ends in a newline, which the format leaves out.
    const to = Math.min(end, parent.endOffset - 1, endOffset);
    if (from >= to) return '';
    const text = doc.getText(from, to - from);
    const kept = text.replace(UNWRITABLE, '');
    lossy ||=
      kept !== text ||
      Object.keys(attributes).some((key) => !FLAGS.includes(key));
    const flags = FLAGS.filter((flag) => attributes[flag]).map(
      (flag) => ` ${flag}="true"`,
    );
    return `    <run${flags.join('')}>${kept.replace(/[&<>]/g, (sign) => `&#${sign.charCodeAt(0)};`)}</run>\n`;
  }

  const paras = [];
  for (const element of doc.elements(start, end - start)) {
    const { kind, name, parent, attributes } = element;
    if (kind === 'run') {
      paras.at(-1).runs += writeRun(element);
      continue;
    }
    if (kind === 'paragraph')
      paras.push({ isItem: parent.name === 'li', runs: '' });
    const isHeld =
      name === 'ul' ? parent === doc.root : HELD.includes(name);
    lossy ||= !isHeld || Object.keys(attributes).length > 0;
  }
  if (lossy)
    onDiagnostic?.({
      code: 'format-dropped',
      message: `Notes hold only simple lists and text that is ${FLAGS.join(', ')}.`,
    });

  let xml = '';
  paras.forEach(({ isItem, runs }, index) => {
    if (isItem && !paras[index - 1]?.isItem) xml += '  <list>\n';
    xml += `  <para>\n${runs}  </para>\n`;
    if (isItem && !paras[index + 1]?.isItem) xml += '  </list>\n';
  });
  return `<notes>\n${xml}</notes>`;
}
