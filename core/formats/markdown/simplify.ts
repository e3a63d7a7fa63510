// Reduces content from another format to what is usual in Markdown, so that it is not saved as a mass of HTML.
import { BLOCK_ONLY_KEYS, OBJECT_KEYS } from '../../model/attribute-table.js';
import { intern, merge, NO_ATTRIBUTES, pick, type Attributes } from '../../model/attributes.js';
import { hasRole } from '../../model/block-kinds.js';
import { isElement, type Tag } from '../../model/markup.js';
import { Block, IMPLIED, MARKER, Paragraph, type TreeNode } from '../../model/nodes.js';
import { listLabels } from '../../model/numbering.js';
import type { Run } from '../../model/runs.js';
import { mapStories, NO_STORIES } from '../../model/stories.js';
import type { Content } from '../../model/styled-document.js';
import { effectiveAttributes } from '../../markup/block-tags.js';
import { withAttributes } from '../../markup/meaning.js';
import { alertOf, isPipeTable } from './block-shapes.js';
import { partsOf } from './source-file.js';
import { languageOf, type Lose } from './spans.js';

const LOOKS = ['bold', 'italic', 'strikeThrough', 'underline', 'subscript', 'superscript', 'code', 'link'];
const VISIBLE =
  /^(font|foreground|background|hidden|\w+Caps|\w+Indent|space|lineSpacing|tabStops|border[TRBL]|listStyle|listNumbering|pageBreak|floatLayout)/;
const TRACKED = ['trackedInsert', 'trackedDelete', 'trackedEndInsert', 'trackedEndDelete'];
/** Blocks that mean more than the paragraphs in them. */
const KEPT = /^(h\d|pre|blockquote|[ou]l|li|table|caption|t(head|body|foot|[rhd])|details|summary|d[ltd])$/;

function simpleTag(tag: Tag): Tag[] {
  const language = languageOf(tag);
  if (tag.name === 'code' && language) return [{ name: 'code', attributes: { class: `language-${language}` } }];
  const { href, title } = tag.attributes ?? {};
  const isKept = tag.name === 'a' ? title && href : /^(kbd|mark|abbr|ins|samp|var|q|small|ruby|r[pt])$/.test(tag.name);
  return isKept ? [withAttributes({ name: tag.name }, { href, title })] : [];
}

/** A table as Markdown has it: its first row is its only header. */
export function withHeaderRow(table: Block): Block {
  const renamed = (row: TreeNode, name: string): TreeNode => {
    const cells = (row as Block).children.slice();
    return cells.every((cell) => cell.name === name)
      ? row
      : (row as Block).withChildren(cells.map((cell) => cell.with({ name })));
  };
  const [first, ...rows] = partsOf(table);
  const body = rows.length
    ? [
        new Block(
          { name: 'tbody' },
          rows.map((row) => renamed(row, 'td')),
        ),
      ]
    : [];
  return table.withChildren([new Block({ name: 'thead' }, [renamed(first, 'th')]), ...body]);
}

/** What a node has become and lost, so that after an edit only what is new is gone through. */
const known = new WeakMap<TreeNode, [styles: unknown, TreeNode[], Set<Parameters<Lose>[0]>]>();

/** `dropsEmpty` is for word processors' documents, whose empty paragraphs only make room. */
export function simplify(content: Content, lose: Lose, dropsEmpty = false): Content {
  const { styles = new Map(), stories = NO_STORIES } = content;
  const inBoxes = new Set<string>();
  const hasBoxes = [...stories.values()].some(({ kind }) => kind === 'text-box');
  let losses = new Set<Parameters<Lose>[0]>();
  let labels: ReturnType<typeof listLabels>;
  const note = (attributes: Attributes): void => {
    if (Object.keys(attributes).some((key) => VISIBLE.test(key) && attributes[key])) losses.add('formatting-dropped');
  };

  function simpleRun({ text, attributes: own }: Run, around: Attributes, isBold: boolean): Run[] {
    const all = merge(around, own);
    const { markup, image, tags, link, filler, hidden, flowBreak, textBox, fieldCodes, noteRef } = all;
    note(all);
    if (flowBreak) losses.add('object-dropped');
    if (textBox ?? fieldCodes) losses.add('parts-dropped');
    const isAnchor = isElement(markup) && markup.name === 'a' && !markup.children;
    if (hidden || flowBreak || textBox || (!text && !filler && !isAnchor)) return [];
    const kept = tags?.flatMap(simpleTag);
    const title = isElement(markup) && markup.attributes?.title;
    const attributes = merge(pick(all, [...(noteRef ? [] : LOOKS), ...OBJECT_KEYS, ...TRACKED]), {
      tags: kept?.length ? kept : undefined,
      floatLayout: undefined,
      ...(image && { markup: title ? { name: 'img', attributes: { title } } : undefined }),
      ...(isElement(markup) && /^[bh]r$/.test(markup.name) && { markup: { name: markup.name } }),
      ...(isBold && { bold: undefined }),
      ...(link && { underline: undefined }),
    });
    return [{ text, attributes }];
  }

  function simple(node: TreeNode, above: Attributes, isBold: boolean): TreeNode[] {
    const own = effectiveAttributes(node, styles);
    const { alignment, hidden } = own;
    note(own);
    if (node.name === MARKER || hidden || /^col/.test(node.name)) return [];
    const around = merge(
      above,
      pick(
        own,
        LOOKS.filter((key) => !BLOCK_ONLY_KEYS.includes(key)),
      ),
    );
    const isCell = hasRole(node.name, 'cell');
    const isAligned =
      (alignment === 'center' || alignment === 'right' || (isCell && alignment === 'left')) &&
      hasRole(node.name, 'paragraph', 'heading', 'cell');
    const start =
      node instanceof Block &&
      node.name === 'ol' &&
      (labels.get(node.children.at(0)?.identity ?? node)?.number ?? own.start);
    const attributes = intern({
      ...pick(own, ['checked', 'colSpan', 'rowSpan', ...TRACKED]),
      start: start === 1 || start === false ? undefined : start,
      alignment: isAligned ? alignment : undefined,
    });
    const source = withAttributes(
      { name: '' },
      { align: isAligned ? alignment : undefined, class: alertOf(node) && node.html!.attributes!.class },
    );
    const shell = { attributes, html: source.attributes && { attributes: source.attributes } };
    isBold ||= node.name === 'th' || hasRole(node.name, 'heading');
    if (node instanceof Paragraph) {
      const runs = node.runs.flatMap((run) => simpleRun(run, around, isBold));
      const boxes = node.runs.flatMap(({ attributes: { textBox } }) => {
        const box = textBox && !inBoxes.has(textBox.story) && stories.get(textBox.story);
        return box ? (inBoxes.add(textBox.story), simple(box.root, NO_ATTRIBUTES, false)) : [];
      });
      const name = KEPT.test(node.name) || (node.name === IMPLIED && !isAligned) ? node.name : 'p';
      const paragraph = new Paragraph({ ...shell, name }, runs, node.identity);
      return dropsEmpty && !paragraph.text.trim() ? boxes : [paragraph, ...boxes];
    }
    const isLink = node.name === 'a' && node.html?.attributes?.href;
    let children = node.children
      .slice()
      .flatMap((child) => simple(child, isLink ? merge(around, { link: isLink }) : around, isBold));
    if (!KEPT.test(node.name))
      return children.map((child) => (child.name === IMPLIED && child.length > 2 ? child.with({ name: 'p' }) : child));
    if (isCell || node.name === 'li') {
      // A cell has an alignment as a whole, and a lone paragraph needs no blank lines around it.
      const [first] = children;
      if (isCell && first?.attributes.alignment)
        Object.assign(shell, {
          attributes: merge(attributes, pick(first.attributes, ['alignment'])),
          html: first.html,
        });
      const isLone = children.filter(({ name }) => name === 'p').length === 1 && (isCell || dropsEmpty);
      children = children.map((child) =>
        child.name === 'p' && (isCell || isLone)
          ? child.with({ name: IMPLIED, attributes: pick(child.attributes, TRACKED), html: undefined })
          : child,
      );
      if (!children.length) children = [new Paragraph({ name: IMPLIED })];
    }
    const block = new Block({ ...shell, name: node.name }, children, node.identity);
    return [isPipeTable(block) ? withHeaderRow(block) : block];
  }

  function simpleTree(root: Block): Block {
    labels = listLabels(root);
    const nodes = root.children.slice().flatMap((node) => {
      // What depends on other nodes is not remembered.
      if (known.get(node)?.[0] !== styles || labels.size || hasBoxes) {
        losses = new Set();
        known.set(node, [styles, simple(node, NO_ATTRIBUTES, false), losses]);
      }
      const [, result, lost] = known.get(node)!;
      lost.forEach((code) => lose(code));
      return result;
    });
    return new Block({ name: 'body' }, nodes.some(({ length }) => length) ? nodes : [new Paragraph()]);
  }

  const root = simpleTree(content.root);
  const notes = new Map([...stories].filter(([, { kind }]) => kind.endsWith('note')));
  if (notes.size < stories.size || content.root.attributes.sectionSetup) lose('parts-dropped');
  return { root, stories: mapStories(notes, simpleTree) };
}
