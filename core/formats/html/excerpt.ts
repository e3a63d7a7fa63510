// Makes a part of a document stand by itself.
import { BLOCK_ONLY_KEYS } from '../../model/attribute-table.js';
import { merge, NO_ATTRIBUTES, omit, type Attributes } from '../../model/attributes.js';
import { hasRole, isTableFrame, needsFrame } from '../../model/block-kinds.js';
import { Block, IMPLIED, Paragraph, type TreeNode } from '../../model/nodes.js';
import { effectiveAttributes } from '../../markup/block-tags.js';
import { inheritFrom } from '../../markup/inheritance.js';
import type { StyleDefinition } from '../../model/steps.js';
import type { Content } from '../../model/styled-document.js';
import { forEachParagraph, locate } from '../../model/tree.js';
import { roleOf } from './elements.js';
import { markerAttributes, markerLook } from '../../markup/list-items.js';

/**
 * `part` is the range `offset..offset + length` of `whole`, inside all of its ancestors. Those that hold all of the
 * range are left out, but for the list or table that its items or cells need, and a heading or `<pre>` that it fills.
 */
export function excerptOf(whole: Block, part: Required<Content>, offset: number, length: number): Content {
  const { paragraph, start } = locate(whole, offset);
  const withinParagraph = offset + length < start + paragraph.length;
  const isPartial = withinParagraph && length < paragraph.length - 1;

  const line = [part.root];
  for (let only; line.at(-1)!.children.count === 1 && (only = line.at(-1)!.children.at(0)) instanceof Block;)
    line.push(only);
  const needed = ({ name, children }: Block): boolean =>
    isTableFrame(name) || children.slice().some((child) => needsFrame(child.name));
  let holder = line.length - 1;
  if (!withinParagraph && holder && hasRole(line[holder].name, 'quote')) holder--;
  else if (!withinParagraph) while (holder && needed(line[holder])) holder--;

  // Emphasis and links of inline elements that are left out pass to the text.
  const carried = line
    .slice(1, holder + 1)
    .filter(({ name }) => roleOf({ name }) === 'inline')
    .reduce((above, node) => inheritFrom(above, node, part.styles), NO_ATTRIBUTES);
  const styles = new Map<string, StyleDefinition>();
  // No style sheet goes along, so the white space that one preserved must be spelled out.
  const detach = (attributes: Attributes): Attributes => omit(attributes, ['preservesSpace']);
  // An item that is cut short keeps the marker that it has as a whole.
  const edges = [offset, offset + length].map((at) => locate(whole, at).ancestors);
  function sourceOf(node: Block): Block['html'] {
    const line = edges.find((each) => each.some(({ identity }) => identity === node.identity)) ?? [];
    const depth = line.findIndex(({ identity }) => identity === node.identity);
    if (node.name !== 'li' || depth < 1) return node.html;
    const shown = markerAttributes(line[depth], line[depth - 1].name, part.styles);
    return { ...node.html, textLook: omit(markerLook(node, line[depth - 1].name, part.styles), Object.keys(shown)) };
  }
  function keepStyle({ style: name }: Paragraph): void {
    while (name !== null && part.styles.has(name) && !styles.has(name)) {
      styles.set(name, part.styles.get(name)!);
      name = styles.get(name)!.parent;
    }
  }
  function convert(node: TreeNode): TreeNode {
    const attributes = detach(node.attributes);
    if (node instanceof Block)
      return node.with({ attributes, html: sourceOf(node) }).withChildren(node.children.slice().map(convert));
    const runs = node.runs.map((run) => ({ text: run.text, attributes: detach(merge(carried, run.attributes)) }));
    if (isPartial && node.name !== 'pre') {
      const look = omit(detach(effectiveAttributes(node, part.styles)), BLOCK_ONLY_KEYS);
      return new Paragraph(
        { name: IMPLIED },
        runs
          .filter((run) => !run.attributes.filler)
          .map((run) => ({ ...run, attributes: merge(look, run.attributes) })),
      );
    }
    keepStyle(node);
    const name = withinParagraph && needsFrame(node.name) ? 'p' : node.name;
    return new Paragraph({ ...node, name, attributes }, runs);
  }
  for (const { root } of part.stories.values()) forEachParagraph(root, 0, root.length, keepStyle);
  const nodes = line[holder].children.slice().map(convert);
  if (nodes[0]?.html?.gap) nodes[0] = nodes[0].with({ html: { ...nodes[0].html, gap: undefined } });
  return {
    root: new Block({ name: 'body' }, length ? nodes : []),
    styles: length ? styles : undefined,
    stories: part.stories,
  };
}
