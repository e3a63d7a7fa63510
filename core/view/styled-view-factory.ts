import type { Attributes, EmbeddedComponent, Placeholder } from '../model/attributes.js';
import type { DocumentElement } from '../model/element.js';
import { listMarker } from '../model/formats.js';
import { isElement, type MarkupElement, type Tag } from '../model/markup.js';
import { MARKER, type TreeNode } from '../model/nodes.js';
import { blockTag, pictureTag } from '../markup/block-tags.js';
import { sameTag } from '../markup/inline-tags.js';
import { withAttributes } from '../markup/meaning.js';
import type { StyleDefinitions } from '../model/style.js';
import type { TreeElement } from '../model/tree-element.js';
import { buildElement, buildMarkup, buildPlaceholder, clearAttributes, setAttributes } from './build.js';
import { isMetafile } from '../markup/metafiles.js';
import { buildMetafile } from './objects/metafile-view.js';
import { ControlView, isControl } from './objects/control-view.js';
import { breakView, fieldView, placeFloat } from './objects/part-views.js';
import { h, isElementNode } from './dom.js';
import type { PaneContext } from './pane-context.js';
import { View, type ViewFactory } from './view.js';

/** A paragraph, list, table, cell or any other block. */
class BlockView extends View {
  #tag: Tag;
  readonly #context: PaneContext;

  constructor(tag: Tag, context: PaneContext) {
    const element = buildElement(tag, context);
    super(element, element);
    this.#tag = tag;
    this.#context = context;
  }

  override update(element: DocumentElement): boolean {
    return this.show(tagOfElement(element));
  }

  show(tag: Tag): boolean {
    if (tag.name !== this.#tag.name) return false;
    if (!sameTag(tag, this.#tag)) {
      clearAttributes(this.content!, /^data-ek-(?!fill)/);
      setAttributes(this.content as HTMLElement, (this.#tag = tag), this.#context);
    }
    return true;
  }
}

function tagOfElement(element: DocumentElement): Tag {
  const { node, styles } = element as TreeElement;
  return tagOf(node, styles, node.name === 'li' ? element.parent?.name : undefined);
}

/** What this factory and `old.update` would make of a block or paragraph, without the cost of its `DocumentElement`. */
export function standardView(
  node: TreeNode,
  styles: StyleDefinitions,
  parent: string,
  context: PaneContext,
  old?: View,
): View {
  const tag = tagOf(node, styles, parent);
  return old instanceof BlockView && old.show(tag) ? old : new BlockView(tag, context);
}

function tagOf(node: TreeNode, styles: StyleDefinitions, parent?: string): Tag {
  const tag = blockTag(node, styles, parent);
  const { checked, leftIndent = 0 } = node.attributes;
  if (node.name === 'tr' && leftIndent > 0)
    return withAttributes(tag, { style: `--ek-row-indent: ${leftIndent}pt; ${tag.attributes?.style ?? ''}` });
  // The pane's styles draw the box, which the caret then cannot get before.
  if (checked !== undefined && node.name === 'li') return withAttributes(tag, { 'data-checked': `${checked}` });
  const marker = node.name === 'ol' && listMarker(node.attributes);
  return marker ? withAttributes(tag, { style: `--ek-marker: ${marker}; ${tag.attributes?.style ?? ''}` }) : tag;
}

/** Text with no element of its own. The paragraph puts it inside the tags that its attributes call for. */
export class TextView extends View {
  constructor(text = '') {
    super(new Text(text));
  }
}

function placeholderView({ kind, label, text, width, height }: Placeholder): View {
  const pixels = (points?: number): number | undefined => points && points / 0.75;
  if (kind === 'object') {
    const box = buildPlaceholder(label, pixels(width), pixels(height));
    if (text) box.title = text;
    return atom(box);
  }
  if (kind === 'break') return breakView(/column/i.test(label) ? 'column' : 'page', label);
  const note = h('ek-note', { role: 'note', tabindex: '0', 'data-label': label });
  if (text) for (const name of ['title', 'aria-label', 'data-text']) note.setAttribute(name, text);
  return atom(note);
}

function atom(dom: Node | undefined): View {
  if (isElementNode(dom) && !/^(img|hr|br)$/.test(dom.localName)) dom.setAttribute('contenteditable', 'false');
  return new View(dom ?? new Comment());
}

/** `<object classid>` with its params as the data. */
function componentOf({ name, attributes, children = [] }: MarkupElement): EmbeddedComponent | undefined {
  if (name !== 'object' || !attributes?.classid) return undefined;
  const params = children.filter(isElement).filter((child) => child.name === 'param' && child.attributes?.name);
  return {
    name: attributes.classid,
    data: Object.fromEntries(params.map((param) => [param.attributes!.name, param.attributes!.value ?? ''])),
  };
}

function objectView(
  element: DocumentElement,
  { image, component, placeholder, markup }: Attributes,
  context: PaneContext,
): View {
  if (image && isMetafile(image))
    return atom(context.wantPiece('objects') ? buildMetafile(image, markup, context) : h('span'));
  if (image) return atom(buildElement(pictureTag(image, markup), context));
  if (placeholder) return context.wantPiece('objects') ? placeholderView(placeholder) : atom(h('span'));
  const embedded = component ?? (isElement(markup) ? componentOf(markup) : undefined);
  if (embedded && !context.wantPiece('objects')) return atom(h('span'));
  const view = embedded && context.createComponentView(embedded);
  if (view) return view;
  if (component) return atom(buildPlaceholder(`Component: ${component.name ?? 'unnamed'}`));
  if (isElement(markup) && isControl(markup))
    return context.wantPiece('forms') ? new ControlView(element, markup, context) : atom(h('span'));
  const dom = markup === undefined ? undefined : buildMarkup(markup, context);
  return element.endOffset > element.startOffset ? atom(dom) : new View(dom ?? new Comment());
}

/** The views of every rich format. */
export const styledViewFactory: ViewFactory = {
  create(element, viewContext) {
    const context = viewContext as PaneContext;
    const { attributes, kind } = element;
    if (kind !== 'run' && element.name !== MARKER) return new BlockView(tagOfElement(element), context);
    const { image, markup, component, placeholder, noteRef, textBox, flowBreak, floatLayout, fieldCodes } = attributes;
    if (kind === 'run' && !(image ?? markup ?? component ?? placeholder ?? noteRef ?? textBox ?? flowBreak))
      return fieldCodes?.length && !attributes.rangePoint ? fieldView(element, context) : new TextView();
    if (flowBreak) return breakView(flowBreak, context.label(`${flowBreak}Break`));
    const view = (noteRef ?? textBox) ? context.createStoryView(attributes) : objectView(element, attributes, context);
    return floatLayout ? placeFloat(view, floatLayout, !!textBox, (textBox ?? image ?? placeholder)?.height) : view;
  },
};
