// The way into the cascade, for the writers of formats that have no style sheets.
import { intern, NO_ATTRIBUTES } from '../../model/attributes.js';
import type { OuterMarkup } from '../../model/markup.js';
import { Block, DEFAULT_STYLE } from '../../model/nodes.js';
import { marksIn } from '../../model/review/list-changes.js';
import { mapStories } from '../../model/stories.js';
import { resolveStyle } from '../../model/style.js';
import type { Content } from '../../model/styled-document.js';
import { blockTag } from '../block-tags.js';
import { expandSheets, linkedSheets, sheetSources } from '../page-sheets.js';
import { modeOf } from '../quirks.js';
import { matchesMedia } from './conditions.js';
import { finishDrafts } from './drafts.js';
import { SourceElement } from './elements.js';
import { withFiguresInBoxes } from './figures.js';
import { Flow } from './flow.js';
import { beyondHtml, textLook } from './looks.js';
import { Cascade } from './styles.js';
import { needsTagLooks, withTagLooks } from './tag-looks.js';

export interface ResolveOptions {
  /** The width between the page's margins, in points. */
  readonly width: number;
  /** May be told of one thing many times. */
  readonly report?: (code: string, message: string) => void;
}

/**
 * Gives content whose looks are all stated as the model's attributes, as a browser would show it on a desktop.
 * From HTML come only paragraphs, lists and tables, with every cell's width, and a default style that has no margins.
 * A document whose default style states its margins is for paper already, and changes only where it has HTML's tags.
 * Its stories are resolved with it.
 */
export function resolveLooks(given: Content, { width, report }: ResolveOptions): Content {
  const content = withFiguresInBoxes(given, width);
  const { root, styles = new Map(), properties = {} } = content;
  const sources = sheetSources({ tree: root, getProperty: (key) => properties[key] });
  const isForPaper = !sources.length && resolveStyle(styles, DEFAULT_STYLE).spaceBelow !== undefined;
  const trees = [root, ...Array.from(content.stories?.values() ?? [], (story) => story.root)];
  if (report && trees.some((tree) => marksIn(tree).some(({ revision }) => revision.place)))
    report('change-untracked', 'A tracked move of text into or out of a list or quote is saved as made.');
  if (isForPaper && !trees.some(needsTagLooks)) return content;

  const sheets = expandSheets(sources, '', (href, base) => {
    const sheet = linkedSheets.get(properties.page as object)?.(href, base);
    if (!sheet) report?.('sheet-not-applied', 'A linked style sheet was not at hand, so its looks are missing.');
    return sheet;
  });
  const page = properties.page as OuterMarkup | undefined;
  const quirks = modeOf(page) === 'quirks';
  const cascade = new Cascade(
    sheets.flatMap(({ css, media }) => (media.every(matchesMedia) ? css : [])),
    quirks,
  );
  /** A story is styled as if it were all of the body. */
  function bodyOf(tree: Block): SourceElement {
    const html = new SourceElement({ name: 'html', attributes: page?.htmlAttributes }, undefined, undefined, styles);
    new SourceElement({ name: 'head' }, html);
    return new SourceElement({ ...blockTag(root, styles), name: 'body' }, html, tree);
  }
  const withTrees = (resolve: (tree: Block) => Block): Content => ({
    ...content,
    root: resolve(root),
    stories: mapStories(content.stories, resolve),
  });
  if (isForPaper)
    return withTrees((tree) => (needsTagLooks(tree) ? (withTagLooks(bodyOf(tree), cascade, styles) as Block) : tree));

  const { fontFamily, fontSize } = textLook(cascade.of(bodyOf(root)).own, {});
  const own = styles.get(DEFAULT_STYLE)?.attributes ?? NO_ATTRIBUTES;
  const attributes = intern({ fontFamily, fontSize, spaceAbove: 0, spaceBelow: 0, ...own });
  const resolved = new Map(styles).set(DEFAULT_STYLE, { parent: null, attributes });
  const result = withTrees((tree) => {
    const [flow, body] = [new Flow(cascade, quirks), bodyOf(tree)];
    const nodes = finishDrafts(flow.document(body, width), resolved);
    if (flow.isSimplified)
      report?.('layout-simplified', 'Floating, positioned, flex and grid boxes now follow the text.');
    return new Block({ name: 'body', attributes: beyondHtml(body) }, nodes);
  });
  if (cascade.isExhausted)
    report?.('sheet-too-complex', 'The style sheets are too costly to apply to all of the text.');
  return { ...result, styles: resolved, properties: { ...properties, page: undefined, styleRules: undefined } };
}
