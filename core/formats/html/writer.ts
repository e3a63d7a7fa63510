// Writes a tree as HTML that is right in a page without our styles. What was read and not edited is written as it
// came, and the HTML of each unchanged subtree is reused.
import { NO_ATTRIBUTES, type Attributes } from '../../model/attributes.js';
import { keptParts } from '../../model/formats.js';
import { isElement, type Markup, type MarkupElement, type OuterMarkup } from '../../model/markup.js';
import { Block, isSmall, MARKER, Paragraph, type TreeNode } from '../../model/nodes.js';
import { blockTag, isBare } from '../../markup/block-tags.js';
import { inheritFrom } from '../../markup/inheritance.js';
import { LINE_BREAK } from '../../model/runs.js';
import type { Sequence } from '../../model/sequence.js';
import { NO_STYLES, type StyleDefinitions } from '../../model/style.js';
import type { Content } from '../../model/styled-document.js';
import type { WriteOptions } from '../source.js';
import { isBlank } from './elements.js';
import { LOSSES, writeRuns, type Loss } from './inline-writer.js';
import { writeElement, writeMarkup, writeMarkupList } from './markup-writer.js';
import { stylesComment, withStyleName } from './named-styles.js';
import { titleOf } from './reader.js';
import { hasRuleAndPart, withParts, type Placed } from './part-tags.js';
import { writeWithStories } from './write-stories.js';
import { NO_STORIES } from '../../model/stories.js';
import { withCheckbox } from './checklists.js';
import { withAttributes } from '../../markup/meaning.js';
import { hasPiece } from '../../pieces.js';

const NO_SOURCE = {};

/** All that the HTML of some siblings depends on, beside themselves. */
interface Setting {
  readonly inherited: Attributes;
  readonly styles: StyleDefinitions;
  readonly parent: string;
  readonly previous?: TreeNode;
  readonly next?: TreeNode;
}

/** Sequences are immutable and shared between versions, so after an edit only those above it are written again. */
const written = new WeakMap<Sequence<TreeNode>, Setting & { html: string; losses: readonly Loss[] }>();

function writeSequence(sequence: Sequence<TreeNode>, setting: Setting, losses: Set<Loss>): string {
  const { inherited, styles, parent, previous, next } = setting;
  let known = written.get(sequence);
  if (
    known?.inherited !== inherited ||
    known.styles !== styles ||
    known.parent !== parent ||
    known.previous !== previous ||
    known.next !== next
  ) {
    const own = new Set<Loss>();
    let html = '';
    if (sequence.height) {
      const parts = sequence.parts as readonly Sequence<TreeNode>[];
      parts.forEach((part, i) => {
        const edges = {
          previous: i ? parts[i - 1].at(parts[i - 1].count - 1) : previous,
          next: parts[i + 1]?.at(0) ?? next,
        };
        html += writeSequence(part, { ...setting, ...edges }, own);
      });
    } else {
      const nodes = sequence.parts as readonly TreeNode[];
      const write = (node: TreeNode, i: number): string =>
        writeNode(node, { ...setting, previous: i ? nodes[i - 1] : previous, next: nodes[i + 1] ?? next }, own);
      html = nodes.map(write).join('');
    }
    known = { ...setting, html, losses: [...own] };
    if (!isSmall(sequence)) written.set(sequence, known);
  }
  for (const loss of known.losses) losses.add(loss);
  return known.html;
}

const gapHtml = (gap: string | undefined): string => (gap && isBlank(gap) ? writeMarkup(gap) : '');

function writeContent(node: TreeNode, above: Attributes, styles: StyleDefinitions, losses: Set<Loss>): string {
  const inherited = inheritFrom(above, node, styles);
  if (node instanceof Paragraph) return writeRuns(node, inherited, losses);
  const content = writeSequence(node.children, { inherited, styles, parent: node.name }, losses);
  return withCheckbox(node, content) + gapHtml(node.html?.endGap);
}

function writeNode(node: TreeNode, setting: Setting, losses: Set<Loss>): string {
  const html = writeOwn(node, setting, losses);
  const { before = '', after = '' }: Placed = node.html ?? NO_SOURCE;
  return before + html + after;
}

function writeOwn(node: TreeNode, { inherited, styles, parent, previous, next }: Setting, losses: Set<Loss>): string {
  const gap = gapHtml(node.html?.gap);
  if (node.name === MARKER) return gap + writeMarkup(node.attributes.markup ?? '');
  const content = writeContent(node, inherited, styles, losses);
  if (isBare(node, previous, next, styles, true) && !(hasPiece('parts') && hasRuleAndPart(node))) return gap + content;
  let tag = withStyleName(blockTag(node, styles, parent), node, styles);
  if (hasPiece('parts')) tag = withParts(tag, node);
  if (node.html?.dir && !tag.attributes?.dir) tag = withAttributes(tag, { dir: node.html.dir });
  if (tag.name !== 'xmp') return gap + writeElement(tag, content);
  // `<xmp>` can hold only plain text, and not its own end tag.
  const text = node instanceof Paragraph && !/<|&#13;|&lt;\/(xmp|noscript)/i.test(content) && rawText(node);
  return gap + (text ? writeElement(tag, text) : writeElement({ ...tag, name: 'pre' }, content));
}

const rawText = ({ runs }: Paragraph): string =>
  runs.map(({ text, attributes }) => (attributes.filler ? '\n' : text.replaceAll(LINE_BREAK, '\n'))).join('');

function doctypeHtml({ doctype }: OuterMarkup): string {
  if (!doctype) return '';
  const quoted = (id: string): string => (id.includes('"') ? ` '${id}'` : ` "${id}"`);
  const { name, publicId, systemId } = doctype;
  const ids = (publicId ? ` PUBLIC${quoted(publicId)}` : systemId && ' SYSTEM') + (systemId && quoted(systemId));
  return `<!DOCTYPE ${(name + ids).replaceAll('>', '')}>`;
}

function withTitle(outerMarkup: OuterMarkup, title: unknown): readonly Markup[] {
  if (title === titleOf(outerMarkup)) return outerMarkup.beforeBody;
  const replace = (list: readonly Markup[], name: string, make: (old?: MarkupElement) => Markup[]): Markup[] => {
    const old = list.filter(isElement).find((element) => element.name === name);
    return old ? list.flatMap((item) => (item === old ? make(old) : item)) : [...list, ...make()];
  };
  const makeTitle = (old?: MarkupElement): Markup[] =>
    title == null ? [] : [{ ...old, name: 'title', children: [String(title)] }];
  return replace(outerMarkup.beforeBody, 'head', (head) => [
    { ...head, name: 'head', children: replace(head?.children ?? [], 'title', makeTitle) },
  ]);
}

function isEmpty({ children }: Block): boolean {
  const only = children.count === 1 && children.at(0);
  if (!(only instanceof Paragraph)) return !children.count;
  const { style, ...others } = only.html?.attributes ?? {};
  return only.runs.every((run) => run.attributes.filler) && !Object.keys(others).length;
}

/** Writes a whole page if the content has the property `page`, and otherwise a fragment. */
export function writeHtml(
  { root, styles = NO_STYLES, properties = {}, stories = NO_STORIES }: Content,
  { onDiagnostic }: WriteOptions = {},
): string {
  const outerMarkup = properties.page as OuterMarkup | undefined;
  const kept = keptParts(properties);
  if (kept) {
    onDiagnostic?.({
      code: `${kept.format.property}-parts-dropped`,
      message: `HTML cannot hold these parts of the ${kept.format.name} file: ${kept.parts.join(', ')}.`,
    });
  }
  if (!outerMarkup && isEmpty(root) && [...stories.values()].every((story) => isEmpty(story.root))) return '';
  const losses = new Set<Loss>();
  const write = (tree: Block): string => writeContent(tree, NO_ATTRIBUTES, styles, losses);
  const content = (hasPiece('parts') ? writeWithStories(root, stories, write) : write(root)) + stylesComment(styles);
  for (const code of losses) onDiagnostic?.({ code, message: LOSSES[code] });
  if (!outerMarkup) return content;

  const body = outerMarkup.frameset
    ? writeMarkup(outerMarkup.frameset)
    : writeElement({ ...blockTag(root, styles), name: 'body' }, content);
  const inside =
    writeMarkupList(withTitle(outerMarkup, properties.title)) + body + writeMarkupList(outerMarkup.afterBody);
  return (
    writeMarkupList(outerMarkup.prolog) +
    doctypeHtml(outerMarkup) +
    writeMarkupList(outerMarkup.beforeHtml) +
    writeElement({ name: 'html', attributes: outerMarkup.htmlAttributes }, inside) +
    writeMarkupList(outerMarkup.afterHtml)
  );
}
