// What a word processor's document needs if it is to look right as HTML outside a pane.
import { effectiveAttributes } from '../../markup/block-tags.js';
import { withAttributes } from '../../markup/meaning.js';
import { drawnMetafile, isMetafile } from '../../markup/metafiles.js';
import { merge, type Attributes } from '../../model/attributes.js';
import { formatOf, genericFamily } from '../../model/formats.js';
import type { OuterMarkup } from '../../model/markup.js';
import { Paragraph, type Block, type TreeNode } from '../../model/nodes.js';
import { LINE_BREAK } from '../../model/runs.js';
import { mapStories } from '../../model/stories.js';
import type { Content } from '../../model/styled-document.js';
import { sliceTree } from '../../model/tree-edits.js';
import { visibleText } from '../../model/visible-text.js';
import type { WriteOptions } from '../source.js';

/** Where a paragraph has no more stops of its own, in points. */
const DEFAULT_TAB = 36;
const MAX_TITLE = 80;
const LOSSES = {
  'tabs-not-aligned': 'HTML has only evenly spaced tab stops, so some columns of text will not line up.',
  'metafile-not-drawn': 'A WMF or EMF picture was written as it is, and browsers do not show such pictures.',
};

/** The CSS `tab-size` that puts each of a paragraph's tabs where it belongs, if there is one. */
function tabSize(text: string, { tabStops = [], leftIndent = 0, firstLineIndent = 0 }: Attributes): number | undefined {
  const count = text.split(LINE_BREAK).reduce((most, line) => Math.max(most, line.split('\t').length - 1), 0);
  // Browsers count from the indent, and word processors from the margin.
  const stops = tabStops.filter(({ position }) => position > leftIndent).slice(0, count);
  const size = stops.length ? stops[0].position - leftIndent : DEFAULT_TAB;
  const isEven = stops.every(
    ({ position, alignment = 'left', leader }, i) =>
      alignment === 'left' && !leader && Math.abs(position - leftIndent - size * (i + 1)) < 0.5,
  );
  const goesOn = stops.length === count || (size === DEFAULT_TAB && leftIndent % DEFAULT_TAB === 0);
  return isEven && goesOn && firstLineIndent >= 0 ? size : undefined;
}

/** Gives fonts their class to fall back on, tabs their width and metafiles their drawing. Other content stays as it is. */
export function fromPaper(content: Content, options: WriteOptions): Content {
  const doc = { getProperty: (key: string) => content.properties?.[key] };
  return formatOf(doc)?.onPaper ? forScreen(content, doc, options) : content;
}

function forScreen(
  content: Content,
  doc: Parameters<typeof formatOf>[0],
  { onDiagnostic, metafileRenderer }: WriteOptions,
): Content {
  const { root, stories, styles = new Map() } = content;
  const losses = new Set<keyof typeof LOSSES>();
  const known = new Map<Attributes, Attributes>();

  function convert(attributes: Attributes): Attributes {
    const { fontFamily, image } = attributes;
    if (known.has(attributes)) return known.get(attributes)!;
    let result = attributes;
    const generic = fontFamily && !fontFamily.includes(',') && genericFamily(doc, fontFamily);
    if (generic && generic !== fontFamily) result = merge(result, { fontFamily: `${fontFamily}, ${generic}` });
    try {
      if (image && isMetafile(image)) result = merge(result, { image: drawnMetafile(image, metafileRenderer!) });
    } catch {
      losses.add('metafile-not-drawn');
    }
    known.set(attributes, result);
    return result;
  }

  function visit(node: TreeNode, isInItem: boolean): TreeNode {
    const attributes = convert(node.attributes);
    if (!(node instanceof Paragraph)) {
      const children = node.children.slice().map((child) => visit(child, isInItem || node.name === 'li'));
      return node.with({ attributes }).withChildren(children);
    }
    let { html } = node;
    const { text } = node;
    if (text.includes('\t')) {
      const size = isInItem ? undefined : tabSize(text, effectiveAttributes(node, styles));
      if (!size) losses.add('tabs-not-aligned');
      const style = `tab-size: ${size ?? DEFAULT_TAB}pt; ${html?.attributes?.style ?? ''}`;
      html = { ...html, attributes: withAttributes({ name: '', ...html }, { style }).attributes };
    }
    const runs = node.runs.map((run) => ({ text: run.text, attributes: convert(run.attributes) }));
    return node.with({ attributes, html }).withRuns(runs);
  }

  const result = {
    ...content,
    root: visit(root, false) as Block,
    stories: mapStories(stories, (tree) => visit(tree, false) as Block),
    styles: new Map([...styles].map(([name, style]) => [name, { ...style, attributes: convert(style.attributes) }])),
  };
  for (const code of losses) onDiagnostic?.({ code, message: LOSSES[code] });
  return result;
}

const PAGE: OuterMarkup = {
  doctype: { name: 'html', publicId: '', systemId: '' },
  beforeBody: [
    {
      name: 'head',
      children: [
        { name: 'meta', attributes: { charset: 'utf-8' } },
        { name: 'meta', attributes: { name: 'viewport', content: 'width=device-width' } },
      ],
    },
  ],
};

/** A page must have a title, so the first line stands in for one that is missing. */
export function asWholePage(content: Content): Content {
  const { root, properties = {} } = content;
  if (properties.page) return content;
  const [line] = visibleText(sliceTree(root, 0, 1000))
    .trim()
    .split('\n');
  const title = properties.title ?? ([...line.replace(/\s+/g, ' ')].slice(0, MAX_TITLE).join('').trim() || 'Untitled');
  return { ...content, properties: { ...properties, page: PAGE, title } };
}
