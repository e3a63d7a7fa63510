// Lays out stories, and what else depends on the whole document, as a page would have them: headers and footers around
// their section, a text box beside its paragraph, and notes and comments at the end. Each story is written once.
// Subtrees that refer to none of this are left as they are, so the writer still reuses their HTML.
import { CONTENT_KEYS } from '../../model/attribute-table.js';
import { merge, NO_ATTRIBUTES, omit, pick, sameValue, type Attributes } from '../../model/attributes.js';
import type { TextBox } from '../../model/floats.js';
import { itemNumbers } from '../../model/list-labels.js';
import type { MarkupElement, Tag } from '../../model/markup.js';
import { Block, type Paragraph, type TreeNode } from '../../model/nodes.js';
import { formatNumber } from '../../model/number-formats.js';
import {
  isSymbolBullet,
  listLabels,
  notesOf,
  numberedLists,
  type ItemLabel,
  type ListNumbering,
} from '../../model/numbering.js';
import type { Run } from '../../model/runs.js';
import { sectionsOf, type Section } from '../../model/sections.js';
import { commentsOf, objectsOf, storiesInUse, type Stories, type StoryKind } from '../../model/stories.js';
import { treeIndex } from '../../model/tree-index.js';
import { locate, replaceAt, spliceAt } from '../../model/tree.js';
import { cssString, plainValue, writeDeclarations, type Declaration } from '../../markup/declarations.js';
import { inlineTags } from '../../markup/inline-tags.js';
import { withAttributes } from '../../markup/meaning.js';
import { PART } from './elements.js';
import { escapeText, writeElement, writeMarkup } from './markup-writer.js';
import {
  BODY_PARTS,
  floatDeclarations,
  FRAME,
  idOfStory,
  LABEL,
  label,
  MAX_SHARED_LEVELS,
  objectTag,
  partJson,
  points,
  type Placed,
} from './part-tags.js';

/** A text box that would stand deeper is written at the end, since the depths of nested ones add up. */
const MAX_BOX_DEPTH = 64;
const NOTE_STYLE = 'display: flex; gap: 0.5em; align-items: baseline';
const LINE = '1px solid #8888';

const countedBlocks = treeIndex<true>(({ attributes }, add) => {
  if (attributes.listNumbering ?? attributes.sectionSetup) add(0, true);
});

const placed = <Node extends TreeNode>(node: Node, changes: Placed): Node =>
  node.with({ html: { ...node.html, ...changes } }) as Node;

/** An element that is there only to hold stories and labels. */
const frame = (name: string, content: string, attributes?: Tag['attributes']): string =>
  content && writeElement({ name, attributes: { ...attributes, [PART]: FRAME } }, content);

const rule = (style?: string): string => writeMarkup(withAttributes({ name: 'hr' }, { style, [PART]: LABEL }));

/** Nothing where a browser would show the same label by itself. */
function labelOf({ text, number }: ItemLabel, list: Block, item: TreeNode, counted: number): Placed['label'] {
  const style = item.attributes.listStyle ?? list.attributes.listStyle ?? (list.name === 'ol' ? 'decimal' : 'disc');
  if (text === '•' && style === 'disc') return undefined;
  const isUsual = /^(decimal|(low|upp)er-(alpha|roman))$/.test(style) && text === `${formatNumber(number, style)}.`;
  if (!isUsual || item.html?.attributes?.value) return cssString(`${text} `);
  return number === counted ? undefined : number;
}

function withLabels(root: Block): Block {
  const labels = listLabels(root);
  const stated = new Map<string, ListNumbering>();
  function visit(block: Block): Block {
    const { listNumbering: numbering } = block.attributes;
    if (numbering && sameValue(stated.get(numbering.id), numbering))
      block = block.with({ attributes: merge(block.attributes, { listNumbering: { id: numbering.id, levels: [] } }) });
    else if (numbering && partJson(numbering).length <= MAX_SHARED_LEVELS) stated.set(numbering.id, numbering);
    let counted: number | undefined;
    const children = block.children.slice().map((child) => {
      const own = labels.get(child.identity);
      if (child instanceof Block) child = visit(child);
      if (!own || isSymbolBullet(own) || child.attributes.checked !== undefined) return child;
      counted ??= itemNumbers(block)[0];
      const shown = labelOf(own, block, child, counted);
      counted = (typeof shown === 'number' ? shown : counted) + 1;
      return shown === undefined ? child : placed(child, { label: shown });
    });
    return block.withChildren(children);
  }
  let end = 0;
  for (const { offset, value: list } of numberedLists(root)) {
    if (offset < end) continue;
    end = offset + list.length;
    const { ancestors, path } = locate(root, offset);
    root = replaceAt(root, path.slice(0, ancestors.indexOf(list)), [visit(list)]);
  }
  return root;
}

function boxStyle(
  { width, height, border, background, padding, verticalAlign }: TextBox,
  { floatLayout }: Attributes,
): string {
  const { top = 3.6, right = 7.2, bottom = 3.6, left = 7.2 } = padding ?? {};
  const declarations = Object.entries({
    'box-sizing': 'border-box',
    'max-width': '100%',
    width: width && points(width),
    'min-height': height && points(height),
    padding: [top, right, bottom, left].map(points).join(' '),
    border: plainValue(border),
    background: plainValue(background),
    'align-content': verticalAlign === 'middle' ? 'center' : verticalAlign === 'bottom' && 'end',
  }).filter(([, value]) => value) as Declaration[];
  return writeDeclarations([...(floatLayout ? floatDeclarations(floatLayout, true) : []), ...declarations]);
}

/** `write` gives the HTML of a tree's content. */
export function writeWithStories(body: Block, all: Stories, write: (root: Block) => string): string {
  const stories = storiesInUse(body, all);
  const own = pick(body.attributes, BODY_PARTS);
  if (!stories.size && own === NO_ATTRIBUTES && !countedBlocks(body).length) return write(body);
  const setup =
    own !== NO_ATTRIBUTES
      ? writeMarkup({ name: 'div', attributes: { hidden: '', [PART]: partJson({ body: own }) } })
      : '';
  const unwritten = new Set(stories.keys());
  const labels = new Map(notesOf(body, stories).map((note) => [note.story, note.label]));
  let count = 0;
  for (const [id, { kind, details: { initials, author = 'C', replyTo } = {} }] of stories)
    if (kind === 'comment' && !replyTo) labels.set(id, `[${initials ?? [...author][0] ?? ''}${++count}]`);
  const is = (id: string, ...kinds: StoryKind[]): boolean => kinds.includes(stories.get(id)?.kind as StoryKind);

  function story(id: string, name: string, attributes?: Record<string, string | undefined>, depth = 0): string {
    if (!unwritten.delete(id)) return '';
    const { kind, details, root } = stories.get(id)!;
    const tag = withAttributes({ name }, { ...attributes, [PART]: partJson({ story: id, kind, details }) });
    return writeElement(tag, write(withReferences(root, depth + 1)));
  }

  function noteTag(attributes: Attributes, ancestors: readonly Block[]): MarkupElement {
    const { story: id, mark } = attributes.noteRef!;
    const text = labels.get(id) ?? mark ?? '*';
    // Links cannot nest.
    const inLink = [...ancestors, ...inlineTags(attributes)].some(({ name }) => name === 'a');
    const link = inLink ? undefined : { href: `#${idOfStory(id)}`, role: 'doc-noteref' };
    return {
      name: link ? 'a' : 'span',
      attributes: { ...link, id: `${idOfStory(id)}-ref`, ...objectTag(attributes).attributes },
      children: [attributes.superscript ? text : { name: 'sup', children: [text] }],
    };
  }

  /** `ending` are the comments that end in the paragraph. */
  function inParagraph(
    paragraph: Paragraph,
    ancestors: readonly Block[],
    ending: Set<string>,
    depth: number,
  ): Paragraph {
    const beside = { before: '', after: '' };
    const lastRuns = new Map<string, number>();
    paragraph.runs.forEach((run, index) => run.attributes.commentRefs?.forEach((id) => lastRuns.set(id, index)));
    const runs = paragraph.runs.flatMap(({ text, attributes }, index): Run[] => {
      const { noteRef, textBox, floatLayout, commentRefs = [] } = attributes;
      let markup: MarkupElement | undefined;
      if (noteRef && is(noteRef.story, 'footnote', 'endnote')) markup = noteTag(attributes, ancestors);
      else if (textBox && is(textBox.story, 'text-box')) {
        markup = objectTag(attributes);
        const style = boxStyle(textBox, attributes);
        if (depth < MAX_BOX_DEPTH)
          beside[floatLayout ? 'before' : 'after'] += story(textBox.story, 'aside', { style }, depth);
      }
      const marks = commentRefs
        .filter((id) => ending.has(id) && lastRuns.get(id) === index && is(id, 'comment') && labels.has(id))
        .map((id) => label('sup', labels.get(id)!, { id: `${idOfStory(id)}-ref` }))
        .map((markup) => ({ text: '', attributes: merge(omit(attributes, CONTENT_KEYS), { markup }) }));
      return [{ text, attributes: markup ? merge(attributes, { markup }) : attributes }, ...marks];
    });
    return placed(paragraph.withRuns(runs), beside);
  }

  function withReferences(root: Block, depth: number): Block {
    const paragraphs = new Map<number, Set<string>>();
    const at = (offset: number): Set<string> => {
      const { start } = locate(root, offset);
      return paragraphs.get(start) ?? paragraphs.set(start, new Set()).get(start)!;
    };
    if (stories.size) {
      for (const { start } of objectsOf(root)) at(start);
      for (const { end, value } of commentsOf(root)) at(end).add(value);
    }
    root = withLabels(root);
    for (const [start, ending] of paragraphs) {
      const { paragraph, ancestors, path } = locate(root, start);
      root = replaceAt(root, path, [inParagraph(paragraph, ancestors, ending, depth + ancestors.length)]);
    }
    return root;
  }

  /** Those that no page shows, or that are empty, are hidden. */
  function pageStories(section: Section, kind: 'header' | 'footer'): string {
    const isShown = { first: section.differentFirst, default: true, even: section.differentEven };
    const style = `border-${kind === 'header' ? 'bottom' : 'top'}: ${LINE}; clear: both`;
    const slots = Object.keys(isShown) as (keyof typeof isShown)[];
    const html = slots.map((slot) => {
      const id = section[`${kind}s`]?.[slot] ?? '';
      const hidden = isShown[slot] && stories.get(id)?.root.length !== 1 ? undefined : '';
      return is(id, kind) ? story(id, kind, { role: `doc-page${kind}`, hidden, style }) : '';
    });
    return html.join('');
  }

  const each = (kind: StoryKind, html: (id: string) => string): string =>
    [...unwritten].map((id) => (is(id, kind) ? html(id) : '')).join('');

  const backLink = (id: string): string =>
    writeMarkup(label('a', labels.get(id) ?? '*', { href: `#${idOfStory(id)}-ref`, role: 'doc-backlink' }));

  const note = (id: string, name: string, role?: Tag['attributes']): string =>
    frame(name, backLink(id) + story(id, 'div'), { ...role, id: idOfStory(id), style: NOTE_STYLE });

  function comment(id: string): string {
    const { author = '', date, resolved, replyTo } = stories.get(id)!.details ?? {};
    const time = date
      ? writeMarkup({ name: 'time', attributes: { datetime: date }, children: [date.slice(0, 10)] })
      : '';
    const heading = [replyTo ? '↳' : backLink(id), `<b>${escapeText(author)}</b>`, time, resolved && '✓'].filter(
      Boolean,
    );
    const content = writeElement(label('small', ''), heading.join(' ')) + story(id, 'div');
    const style = `margin-block: 0.5em; margin-inline-start: ${replyTo ? 2 : 0}em`;
    return frame('article', content, { role: 'comment', id: idOfStory(id), style });
  }

  let root = withReferences(body, 0);
  const sections = sectionsOf(body);
  const header = pageStories(sections[0].section, 'header');
  sections.slice(1).forEach(({ section }, i) => {
    const { end, section: previous } = sections[i];
    const breaks = end < body.length && !/^co/.test(section.begins ?? '') ? rule('break-after: page') : '';
    const html = pageStories(previous, 'footer') + breaks + pageStories(section, 'header');
    const { item, index } = root.children.find(end - 1);
    root = spliceAt(root, [], index, 1, [placed(item, { after: ((item.html as Placed)?.after ?? '') + html })]);
  });
  const footer = pageStories(sections.at(-1)!.section, 'footer');
  const endnotes = frame(
    'ol',
    each('endnote', (id) => note(id, 'li')),
    { style: 'list-style: none; padding: 0' },
  );
  const footnotes = each('footnote', (id) => note(id, 'aside', { role: 'doc-footnote' }));
  const comments = each('comment', comment);
  const rest = [...unwritten].map((id) => story(id, 'aside')).join('');
  const section = (html: string, role?: Tag['attributes']): string =>
    html && frame('section', rule('clear: both') + html, role);
  return (
    header +
    write(root) +
    rest +
    section(footnotes) +
    section(endnotes, { role: 'doc-endnotes' }) +
    footer +
    section(comments) +
    setup
  );
}
