// Says a pasted font and size once, on the table, item or paragraph, where the clipboard says it on every run.
// A value moves outwards only if all the text there has one, so that no letter gains a look that it did not have.
import { intern, merge, NO_ATTRIBUTES, omit, type Attributes } from '../../../model/attributes.js';
import { hasRole } from '../../../model/block-kinds.js';
import { Paragraph, type TreeNode } from '../../../model/nodes.js';
import { inlineTags } from '../../../markup/inline-tags.js';
import { hasLetters } from '../../../markup/list-items.js';
import { FONT_KEYS, keysSetByName, keysSetByTags } from '../../../markup/push-down.js';

/** Adds up how many letters would inherit each value of `key`. False if some have none. */
function count(node: TreeNode, key: string, letters: Map<unknown, number>): boolean {
  if (!(node instanceof Paragraph)) {
    return node.children
      .slice()
      .every((child) => keysSetByName(child.name).includes(key) || count(child, key, letters));
  }
  return node.runs.filter(hasLetters).every(({ text, attributes }) => {
    if (keysSetByTags(attributes).includes(key)) return true;
    return attributes[key] && letters.set(attributes[key], (letters.get(attributes[key]) ?? 0) + text.length);
  });
}

function commonestFont(node: TreeNode): Attributes {
  const entries = FONT_KEYS.map((key) => {
    const letters = new Map<unknown, number>();
    return [key, count(node, key, letters) ? [...letters].sort((a, b) => b[1] - a[1])[0]?.[0] : undefined];
  });
  return intern(Object.fromEntries(entries));
}

function withoutFont(own: Attributes, font: Attributes): Attributes {
  const kept = keysSetByTags(own);
  return omit(
    own,
    FONT_KEYS.filter((key) => own[key] === font[key] && !kept.includes(key)),
  );
}

/** One span around all of the paragraph's runs. Unlike the paragraph's own tag, it goes along when they join other text. */
function withFontSpan(paragraph: Paragraph): Paragraph {
  const font =
    paragraph.runs.length > 1 || paragraph.runs[0]?.attributes.tags ? commonestFont(paragraph) : NO_ATTRIBUTES;
  if (font === NO_ATTRIBUTES) return paragraph;
  const runs = paragraph.runs.map(({ text, attributes }) => {
    const tags = [...inlineTags(font), ...inlineTags(withoutFont(attributes, font))];
    return { text, attributes: intern({ ...font, ...attributes, tags }) };
  });
  return paragraph.withRuns(runs);
}

/** `given` is the font that the blocks around `node` say. */
export function shareFonts(node: TreeNode, given = NO_ATTRIBUTES): TreeNode {
  given = omit(given, keysSetByName(node.name));
  if (node instanceof Paragraph) {
    if (given === NO_ATTRIBUTES) return withFontSpan(node);
    return node.withRuns(
      node.runs.map(({ text, attributes }) => ({ text, attributes: withoutFont(attributes, given) })),
    );
  }
  // Each item says its own, since it can be moved to another list.
  const font = hasRole(node.name, 'table', 'item') ? commonestFont(node) : NO_ATTRIBUTES;
  const children = node.children.slice().map((child) => shareFonts(child, merge(given, font)));
  return node.with({ attributes: merge(node.attributes, font) }).withChildren(children);
}
