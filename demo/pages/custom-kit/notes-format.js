// <notes><para><run jagged="true">Text</run></para></notes>
import { ReadError } from 'editorkit/core';

const FLAGS = ['bold', 'italic', 'underline', 'jagged'];
// What XML cannot hold, and the character that stands for a picture
// or a component.
const UNWRITABLE = /[\0-\x08\x0B-\x1F\uFFFC\uFFFE\uFFFF]/g;

function childrenNamed(parent, name) {
  const children = [...parent.children];
  const stray = children.find((child) => child.tagName !== name);
  if (stray)
    throw new ReadError(
      'not-notes',
      `Expected <${name}>, not <${stray.tagName}>.`,
    );
  return children;
}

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
  const [notes] = childrenNamed(parsed, 'notes');

  // One undo step. If anything in it throws, the document is as it
  // was.
  doc.transact(() => {
    const insert = (text, attributes) => {
      doc.insertString(offset, text, attributes);
      offset += text.length;
    };
    childrenNamed(notes, 'para').forEach((para, index) => {
      if (index) insert('\n');
      for (const run of childrenNamed(para, 'run')) {
        const flags = FLAGS.filter(
          (flag) => run.getAttribute(flag) === 'true',
        );
        insert(
          run.textContent,
          Object.fromEntries(flags.map((flag) => [flag, true])),
        );
      }
    });
  });
}

export function writeNotes(doc, start, end, onDiagnostic) {
  let lossy = false;

  function writeRun({ startOffset, endOffset, attributes }, limit) {
    const from = Math.max(start, startOffset);
    const to = Math.min(end, limit, endOffset);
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

  let xml = '';
  for (let offset = start; offset <= end;) {
    const para = doc.getParagraphElement(offset);
    lossy ||=
      para.parent !== doc.root ||
      !/^p(-implied)?$/.test(para.name) ||
      Object.keys(para.attributes).length > 0;
    offset = para.endOffset;
    // A paragraph ends in a newline, which the format leaves out.
    const runs = Array.from({ length: para.childCount }, (_, index) =>
      writeRun(para.child(index), offset - 1),
    );
    xml += `  <para>\n${runs.join('')}  </para>\n`;
  }
  if (lossy)
    onDiagnostic?.({
      code: 'format-dropped',
      message: `Notes hold only text that is ${FLAGS.join(', ')}.`,
    });
  return `<notes>\n${xml}</notes>`;
}
