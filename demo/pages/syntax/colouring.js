// Each group's name becomes a part, which style.css colours.
const TOKEN =
  /(?<comment>\/\/.*)|(?<string>'[^'\n]*'?)|\b(?<number>\d+)\b|\b(?<keyword>const|else|export|for|function|if|let|of|return)\b/g;

export const colouring = {
  *decorations({ document: doc }, from, to) {
    for (const match of doc
      .getText(from, to - from)
      .matchAll(TOKEN)) {
      const start = from + match.index;
      const part = Object.keys(match.groups).find(
        (name) => match.groups[name],
      );
      yield { from: start, to: start + match[0].length, part };
    }
  },
};

export const currentLine = {
  decorations: ({ head }) => [{ block: head, part: 'current-line' }],
  attach(element, editor, signal) {
    element.addEventListener(
      'caret',
      () => element.refreshDecorations(),
      { signal },
    );
  },
};

export const keepIndent = {
  typingRules: [
    {
      match: /^( +).*\n/,
      run: (editor, match) => editor.replaceSelection(match[1]),
    },
  ],
};
