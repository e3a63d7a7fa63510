import { Editor } from '../../../core/commands/editor.js';
import { Paragraph } from '../../../core/model/nodes.js';
import { MarkdownEditorKit } from '../../../entries/markdown.js';

export const kit = new MarkdownEditorKit();

export function load(source, options?) {
  const doc = kit.createDefaultDocument();
  kit.read(source, doc, 0, options);
  return doc;
}

export const editorOf = (doc) => Object.assign(new Editor(doc), { actions: kit.actions });

/** The lines that are only in the first text, and those only in the second, between their common start and end. */
export function changedLines(before, after) {
  const [a, b] = [before, after].map((text) => text.split('\n'));
  while (a.length && a[0] === b[0]) for (const lines of [a, b]) lines.shift();
  while (a.length && a.at(-1) === b.at(-1)) for (const lines of [a, b]) lines.pop();
  return [a, b];
}

/**
 * What a reader sees of a document: a line for each paragraph, with the blocks around it and the look of each character.
 * Spaces at the end of a line, the emphasis of a space, and empty paragraphs at the edges of a block cannot be seen.
 */
export function outline(doc) {
  function characters({ runs, name }) {
    const all = runs.flatMap(({ text, attributes }) => {
      const { bold, italic, strikeThrough, code, link, image, noteRef, subscript, underline } = attributes;
      const note = noteRef && outline(doc.getStory(noteRef.story).document).join('/');
      const marks =
        name === 'pre' ? '' : `${bold ? 'b' : ''}${italic ? 'i' : ''}${strikeThrough ? 's' : ''}${code ? 'c' : ''}`;
      const more = [link && decodeURI(link), image && decodeURI(image.src), image?.alt, note, subscript, underline]
        .filter(Boolean)
        .join();
      return [...text].map((each) => (/\s/.test(each) ? each : `${each}${marks || more ? `{${marks}${more}}` : ''}`));
    });
    const language = /language-[^"]*/.exec(JSON.stringify(runs));
    return name === 'pre'
      ? all.join('') + (all.length && language ? `(${language})` : '')
      : all.join('').replace(/[ \t]+(?=\u2028|$)/g, '');
  }
  function lines(node) {
    if (node instanceof Paragraph) return [`${/^p(-|$)/.test(node.name) ? '' : `${node.name}:`}${characters(node)}`];
    if (!node.length) return node.name === 'pre' ? ['pre:'] : [];
    const inner = node.children.slice().flatMap(lines);
    if (/^t[dh]$/.test(node.name)) return [`| ${node.attributes.alignment ?? ''} ${inner.join('\u2028')}`];
    while (inner.at(-1) === '') inner.pop();
    while (node.name === 'li' && inner[0] === '') inner.shift();
    if (/^(body|thead|tbody)$/.test(node.name) || (node.name === 'blockquote' && !inner.length)) return inner;
    const { start = 1, checked = '' } = node.attributes;
    return [`<${node.name} ${node.name === 'ol' ? start : checked}>`, ...inner.map((line) => `  ${line}`)];
  }
  return lines(doc.tree);
}
