// Rewrites the clipboard's HTML as plain HTML: its words, emphasis, links, pictures, lists and tables.
// The words stay, in their order, and look as they did without any style sheet. No CSS that is kept hides them.
import { intern, NO_ATTRIBUTES } from '../../../model/attributes.js';
import { hasRole, isTableFrame } from '../../../model/block-kinds.js';
import { isElement, textOfMarkup, words, type Markup, type MarkupElement, type Tag } from '../../../model/markup.js';
import { toPoints, type Declaration } from '../../../markup/declarations.js';
import { fitted } from '../../../markup/block-tags.js';
import { inlineTags, sameTag } from '../../../markup/inline-tags.js';
import { withAttributes, withDeclaration, withDeclarations } from '../../../markup/meaning.js';
import { CHECKED_PART, isBlank, isBlock, isBlockName, KEPT_TEXT, keptSpace, roleOf } from '../elements.js';
import { mayRun, type Report } from '../sanitize.js';
import { sheetsIn } from '../style-rules.js';
import { isTaskBox, takeOpening } from '../checklists.js';
import { boxDeclarations, ClipboardRules, isWhite } from './clipboard-styles.js';
import { contextIn, withColours, type Context } from './looks.js';
import { gatherWordLists, tidyList, type Built, type WordItem } from './lists.js';

const OFFICE =
  /urn:schemas-microsoft-com|mso-[a-z-]+:|class=["']?(Mso|xl\d)|docs-internal-guid|content=["']?(Libre|Open)Office|content=["']?(Word|Excel|OneNote)\.|<google-sheets|class="(OutlineElement|TextRun)\b/i;
const DROPPED = words('head style meta link title base xml script template noscript');
/** Inline tags that say only what the model has attributes for. */
const DISSOLVED = words('span font b i u s strike sub sup');
const KEPT_FROM_OFFICE = words(
  'href name src alt title width height colspan rowspan span start type value dir align valign bgcolor border cellpadding cellspacing',
);

/** Strips the header of Windows' clipboard format, and gives rows and cells the table that they need to be parsed. */
export function clipboardSource(source: string): string {
  source = source.replace(/^Version:[\d.]+\s+StartHTML:[^<]*/, '');
  const first = /<(table|tr|td|th|col|colgroup|thead|tbody)[\s>]/i.exec(source);
  return first && first[1].toLowerCase() !== 'table'
    ? `${source.slice(0, first.index)}<table>${source.slice(first.index)}`
    : source;
}

export class ClipboardCleaner {
  readonly #fromOffice: boolean;
  readonly #rules: ClipboardRules;
  readonly #items = new Map<Markup, WordItem>();
  /** The tags that were made for a look. Neighbours that are alike are one element. */
  readonly #made = new Set<Markup>();
  #picturesUsed = 0;
  /** The bullet or number of the paragraph being read. */
  #marker = '';
  #breaksPage = false;

  constructor(
    source: string,
    all: readonly Markup[],
    private readonly pictures: readonly string[],
    private readonly report: Report,
  ) {
    this.#fromOffice = OFFICE.test(source);
    this.#rules = new ClipboardRules(sheetsIn(all));
  }

  clean(body: readonly Markup[]): Markup[] {
    const nodes = this.#children(body, { look: NO_ATTRIBUTES, given: NO_ATTRIBUTES });
    if (!this.#fromOffice) keepLastSpace(nodes);
    const areItems = nodes.length && nodes.every((node) => isElement(node) && node.name === 'li');
    return areItems ? [{ name: 'ul', children: nodes }] : nodes;
  }

  #children(nodes: readonly Markup[], context: Context): Markup[] {
    const result: Markup[] = [];
    this.#addAll(nodes, context, result);
    if (!result.some(isBlock)) return result;
    const isEdge = (node: Markup | undefined): boolean =>
      node === undefined || (isElement(node) && isBlockName(node.name));
    const isGap = (node: Markup, i: number): boolean =>
      isBlank(node) && (isEdge(result[i - 1]) || isEdge(result[i + 1]));
    return gatherWordLists(context.space === 'pre' ? result : result.filter((node, i) => !isGap(node, i)), this.#items);
  }

  #addAll(nodes: readonly Markup[], context: Context, into: Markup[]): void {
    const holdsBlocks = context.space !== 'pre' && nodes.some(isBlock);
    let inMarker = false;
    nodes.forEach((node, i) => {
      if (typeof node === 'object' && !isElement(node)) {
        inMarker = /^\[if !support(Lists|Annotations)/.test(node.comment) || (inMarker && node.comment !== '[endif]');
      } else if (inMarker) this.#marker += textOfMarkup(node);
      else if (isElement(node)) this.#addElement(node, context, into);
      else if (
        holdsBlocks &&
        isBlank(node) &&
        [nodes[i - 1], nodes[i + 1]].some((each) => !isElement(each) || isBlock(each))
      ) {
        append(into, node);
      } else if (context.space !== 'css') this.#addLeaf(node, context, into);
      else {
        node.split('\n').forEach((line, index) => {
          if (index) this.#addLeaf({ name: 'br' }, context, into);
          if (line) this.#addLeaf(keptSpace(line), context, into);
        });
      }
    });
  }

  /** Adds text or an object, inside the tags for its look. */
  #addLeaf(leaf: Markup, { look, given }: Context, into: Markup[]): void {
    const own = look === given ? [] : Object.entries(look).filter(([key, value]) => value !== (given[key] ?? false));
    for (const tag of inlineTags(intern(Object.fromEntries(own)), given)) {
      const last = into.at(-1) as Built;
      if (!this.#made.has(last) || !sameTag(last, tag)) {
        // Line ends in the source are no reason for a tag.
        if (isBlank(leaf) && leaf !== ' ') break;
        into.push({ ...tag, children: [] });
        this.#made.add(into.at(-1)!);
      }
      into = (into.at(-1) as Built).children;
    }
    append(into, leaf);
  }

  #addElement(element: MarkupElement, outer: Context, into: Markup[]): void {
    if (this.#fromOffice) element = asHeading(element);
    if (element.name === 'li') element = asChecklistItem(element);
    const { name, attributes = {}, children = [] } = element;
    if (DROPPED.has(name) || /Apple-interchange-newline/.test(attributes.class)) return;
    // Word for the web ends each paragraph with a space that stands for its mark.
    if (this.#fromOffice && /^EOP\b/.test(attributes.class) && !textOfMarkup(element).trim()) return;
    const declarations = this.#rules.declarationsOf(element);
    const style = new Map(declarations);
    const role = roleOf(element);
    if (/^ignore/i.test(style.get('mso-list') ?? '')) return void (this.#marker += textOfMarkup(element));
    if (name === 'br' && /always/.test(style.get('page-break-before') ?? '')) this.#breaksPage = true;
    if (name === 'br') return this.#addLeaf({ name }, { ...outer, look: outer.given }, into);
    if (name === 'img') return this.#addPicture(fitted(this.#tagOf(element, declarations)), into);
    if (role === 'object' || role === 'marker') return this.#addLeaf(element, outer, into);

    const display = style.get('display') ?? '';
    const runsOn = (name === 'p' || name === 'div') && display.startsWith('inline') && !children.some(isBlock);
    let tag = this.#tagOf(element, role === 'block' ? declarations : []);
    const isWrapper =
      name === 'div' &&
      this.#fromOffice &&
      children.some(isBlock) &&
      !/solid|background/.test(tag.attributes?.style ?? '');
    const dissolves =
      isWrapper || runsOn || /:|^google-/.test(name) || (!tag.attributes && (DISSOLVED.has(name) || name === 'a'));
    const context = contextIn(element, declarations, dissolves, outer, this.#fromOffice);
    const tabs = Math.min(parseInt(style.get('mso-tab-count') ?? ''), 100);
    if (tabs > 0) return this.#addLeaf(keptSpace('\t'.repeat(tabs)), context, into);
    if (style.has('mso-spacerun') || attributes.class === 'Apple-converted-space') {
      const text = textOfMarkup(element).replace(/[\r\n]+/g, ' ');
      if (!text.trim()) return this.#addLeaf(keptSpace(text.replaceAll('\xa0', ' ')), context, into);
    }
    if (role === 'inline' && display === 'block' && outer.space !== 'pre' && !isBlock(element))
      return this.#addLine(dissolves ? undefined : tag, children, context, into);
    if (dissolves) return this.#addAll(children, context, into);
    if (hasRole(name, 'list') && children.some(levelOf)) return this.#addFlatItems(tag, children, context, into);

    const isParagraph = name === 'p' || hasRole(name, 'heading');
    if (isParagraph) this.#marker = '';
    if (isParagraph && this.#breaksPage) {
      tag = withDeclaration(tag, 'break-before', 'page');
      this.#breaksPage = false;
    }
    if (role === 'block') tag = withColours(tag, context, outer);
    let content = this.#children(children, isTableFrame(name) ? { ...context, space: undefined } : context);
    // Office fills an empty paragraph or cell with a no-break space.
    if (this.#fromOffice && (isParagraph || hasRole(name, 'cell')) && content.every(isOnlySpace))
      content = isParagraph ? [{ name: 'br' }] : [];
    const built: Built = { ...tag, children: content };
    if (isParagraph) this.#noteWordItem(built, attributes.class, style);
    if (role === 'block' || content.length || name === 'a')
      into.push(hasRole(name, 'list') ? tidyList(built, this.#fromOffice) : built);
  }

  /** An inline element that CSS has made a block is a line of its own. */
  #addLine(tag: Tag | undefined, children: readonly Markup[], context: Context, into: Markup[]): void {
    const last = into.findLast((node) => !isBlank(node));
    if (last && !isBlock(last) && (last as Tag).name !== 'br') into.push({ name: 'br' });
    const content = this.#children(children, context);
    for (const node of tag ? [{ ...tag, children: content }] : content) append(into, node);
    if (content.length) into.push({ name: 'br' });
  }

  #addFlatItems(tag: Tag, children: readonly Markup[], context: Context, into: Markup[]): void {
    for (const child of children.filter(isElement)) {
      this.#addElement(child, context, into);
      const [list, level] = [tag.name + child.attributes?.['data-listid'], levelOf(child) || 1];
      if (child.name === 'li') this.#items.set(into.at(-1)!, { list, level, marker: '', indent: 0, tag });
    }
  }

  #noteWordItem(paragraph: Markup, className: string | undefined, style: Map<string, string>): void {
    const [, list, level] = /(l\d+) level(\d)/.exec(style.get('mso-list') ?? '') ?? [];
    const indent = toPoints(style.get('margin-left')) ?? 36;
    const marker = this.#marker.trim();
    if (list)
      this.#items.set(paragraph, {
        list,
        level: +level,
        marker,
        format: this.#rules.numberFormat(list, +level),
        indent,
      });
    else if (className?.startsWith('MsoList')) this.#items.set(paragraph, { level: 0, indent });
  }

  #tagOf({ name, attributes = {} }: MarkupElement, declarations: readonly Declaration[]): Tag {
    const isKept = ([key, value]: [string, string]): boolean => {
      if (name === 'font' || key === 'style' || key.includes(':')) return false;
      if (key === CHECKED_PART || (key === 'aria-checked' && name === 'li')) return true;
      if ((key === 'width' || key === 'height') && parseFloat(value) === 0) return false;
      if (key === 'bgcolor' && isWhite(value)) return false;
      if (!this.#fromOffice) return !(key === 'class' && value.startsWith('Apple-'));
      // Word's own bookmarks start with an underscore. Footnotes and tables of contents link to theirs.
      if (key === 'name') return !/^(_(?!ftn|edn|Toc|Ref)|OLE_LINK)/.test(value);
      return KEPT_FROM_OFFICE.has(key) && !!value && !(key === 'dir' && (name === 'span' || /ltr/i.test(value)));
    };
    const kept = Object.fromEntries(Object.entries(attributes).filter(isKept));
    if (declarations.some(([key, value]) => key === 'direction' && value === 'rtl')) kept.dir = 'rtl';
    return withDeclarations(withAttributes({ name }, kept), boxDeclarations(name, declarations));
  }

  #addPicture(tag: Tag, into: Markup[]): void {
    if (!/^\s*file:/i.test(tag.attributes?.src ?? '')) return void into.push(tag);
    const src = this.pictures[this.#picturesUsed++];
    if (src && !mayRun(src, 'media')) into.push(withAttributes(tag, { src }));
    else
      this.report({
        code: 'picture-dropped',
        message: 'The clipboard names a picture file but does not hold the picture.',
      });
  }
}

/** The level of an item from Word for the web. No word processor has more than nine. */
const levelOf = (item: Markup): number =>
  isElement(item) ? Math.min(Number(item.attributes?.['data-aria-level']), 9) : 0;

/** Word for the web writes a heading as a paragraph with that role. */
function asHeading(element: MarkupElement): MarkupElement {
  const { role, 'aria-level': level } = element.attributes ?? {};
  return element.name === 'p' && role === 'heading' && /^[1-6]$/.test(level)
    ? { ...element, name: `h${level}` }
    : element;
}

/** The item of any program's checklist, with `aria-checked` in the place of its box. */
function asChecklistItem(item: MarkupElement): MarkupElement {
  const state = item.attributes?.['aria-checked'];
  const found = takeOpening(item, (box) => isTaskBox(box) || box.attributes?.['aria-roledescription'] === 'checkbox');
  if (!found) return item;
  return withAttributes(found.rest, { 'aria-checked': state ?? `${'checked' in found.opening.attributes!}` });
}

function append(list: Markup[], markup: Markup): void {
  if (typeof markup === 'string' && typeof list.at(-1) === 'string') list[list.length - 1] += markup;
  else list.push(markup);
}

function isOnlySpace(markup: Markup): boolean {
  if (!isElement(markup)) return !textOfMarkup(markup).trim();
  return DISSOLVED.has(markup.name) && (markup.children ?? []).every(isOnlySpace);
}

/** A space that ends the copied text is part of it, though HTML would drop it at the end of a line. */
function keepLastSpace(nodes: Markup[]): void {
  while (nodes.length && isBlank(nodes.at(-1)!) && nodes.at(-1) !== ' ') nodes.pop();
  const last = nodes.at(-1);
  if (
    isElement(last) &&
    last.children &&
    /inline|block/.test(roleOf(last)) &&
    last.name !== 'pre' &&
    last.attributes !== KEPT_TEXT
  ) {
    keepLastSpace(last.children as Markup[]);
  } else if (typeof last === 'string' && /(^|\S) $/.test(last.slice(-2)))
    nodes.splice(-1, 1, last.slice(0, -1), keptSpace(' '));
}
