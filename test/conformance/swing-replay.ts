// Makes a trace's calls through the public API, and describes each outcome as the traces do. Runs in a browser too.
const CHARACTER_KEYS = ['bold', 'italic', 'underline', 'fontSize', 'fontFamily', 'foreground'];
/** Where Swing throws IllegalArgumentException any RangeError is right, and a BadLocationError is one. */
const TAKES_ARGUMENTS = ['insert', 'replaceRange', 'setCaretPosition', 'moveCaretPosition'];

const children = (element) => Array.from({ length: element.childCount }, (_, i) => element.child(i));

function styledState(doc) {
  const text = doc.getText();
  const paragraphs = children(doc.root).map(({ startOffset: start, endOffset: end, attributes }) => ({
    start,
    end,
    attributes,
    style: doc.getLogicalStyle(start)?.name ?? null,
  }));
  const runs = [];
  for (let i = 0; i < text.length; i++) {
    if (text[i] === '\n') continue;
    const resolved = doc.getResolvedAttributes(i);
    const attributes = Object.fromEntries(
      CHARACTER_KEYS.filter((key) => key in resolved).map((key) => [key, resolved[key]]),
    );
    const last = runs.at(-1);
    if (last?.end === i && JSON.stringify(last.attributes) === JSON.stringify(attributes)) last.end++;
    else runs.push({ start: i, end: i + 1, attributes });
  }
  return { text, paragraphs, runs };
}

function replay(trace, target, doc, special, state) {
  const style = (name) => (name === null ? null : doc.getStyle(name));
  const calls = {
    addStyle: (name, parent) => void target.addStyle(name, style(parent)),
    setLogicalStyle: (...args) => target.setLogicalStyle(...args.slice(0, -1), style(args.at(-1))),
    'style.addAttribute': (name, key, value) => style(name).addAttribute(key, value),
    'style.removeAttribute': (name, key) => style(name).removeAttribute(key),
    ...special,
  };
  return trace.steps.map(({ op, args }) => {
    try {
      return { op, result: (calls[op] ? calls[op](...args) : target[op](...args)) ?? null, state: state() };
    } catch (error) {
      const throws = TAKES_ARGUMENTS.includes(op) && error instanceof RangeError ? 'RangeError' : error.name;
      return { op, throws, state: state() };
    }
  });
}

export function replayDocument(trace, doc, history?) {
  if (history)
    return replay(trace, doc, doc, { undo: () => history.undo(), redo: () => history.redo() }, () => styledState(doc));
  const positions = [];
  const events = [];
  doc.addEventListener('change', ({ changes }) =>
    events.push(...changes.map((c) => [c.type.toUpperCase(), c.offset, c.length])),
  );
  const createPosition = (offset) => positions[positions.push(doc.createPosition(offset)) - 1].offset;
  return replay(trace, doc, doc, { createPosition }, () => ({
    text: doc.getText(),
    positions: positions.map((position) => position.offset),
    lines: children(doc.root).map((line) => [line.startOffset, line.endOffset]),
    events: events.splice(0),
  }));
}

export function replayComponent(trace, element) {
  const special = {
    setCaretPosition: (offset) => void (element.caretPosition = offset),
    getLineCount: () => element.lineCount,
  };
  return replay(trace, element, element.document, special, () => ({
    ...(element.localName === 'text-pane' ? styledState(element.document) : { text: element.getText() }),
    caret: element.caretPosition,
    selectionStart: element.selectionStart,
    selectionEnd: element.selectionEnd,
  }));
}
