// Paints one paragraph as the inline elements of its HTML, reusing the nodes that it has. Its pieces hold exactly the
// paragraph's text, in order, and nothing is redrawn while an input method is composing in it.
import { isObject } from '../../model/attribute-table.js';
import { NO_ATTRIBUTES, type Attributes } from '../../model/attributes.js';
import { LeafElement, type DocumentElement } from '../../model/element.js';
import { isElement, type Tag } from '../../model/markup.js';
import { sameShell, type Paragraph, type TreeNode } from '../../model/nodes.js';
import { effectiveAttributes, isBare, needsFiller } from '../../markup/block-tags.js';
import { inheritFrom, runPreservesSpace } from '../../markup/inheritance.js';
import { inlineTags, sameTag } from '../../markup/inline-tags.js';
import { LINE_BREAK, OBJECT } from '../../model/runs.js';
import { sharedEnds } from '../../model/steps.js';
import { hasPiece } from '../../pieces.js';
import { blockAround, gapBefore, leaveDirectionToText, pathOf, renewView } from './block-child.js';
import { buildElement } from '../build.js';
import { h, isElementNode, isText, placeChildren, setAttribute } from '../dom.js';
import { placeBox } from './paragraph-box.js';
import { buildReviewElement, changeOf, markChange, markJoin, withReviewTags } from '../review-marks.js';
import { cutRuns, LONG_PARAGRAPH, segmentsOf, withCuts, type Segment } from './segments.js';
import { placeSlots } from './slot.js';
import { styledViewFactory, TextView } from '../styled-view-factory.js';
import type { StyledView } from '../styled-view.js';
import { patchText, TextSlot, units, type Piece } from './text-slot.js';
import type { View } from '../view.js';

/** A run, or the part of one between line breaks and tab stops. */
interface Part {
  text: string;
  attributes: Attributes;
  kind: 'text' | 'object' | 'break' | 'tab';
}

interface Wrapper {
  tag: Tag;
  element: HTMLElement;
}

interface PaintedPart extends Part, Piece {
  view: View | undefined;
  /** What goes in the innermost wrapper: `node`, or a custom view's element around it. */
  dom: Node;
  wrappers: readonly Wrapper[];
}

const same = (a: Part, b: Part): boolean => a.text === b.text && a.attributes === b.attributes && a.kind === b.kind;

const isPlainText = ({ kind, attributes }: Part): boolean =>
  kind === 'text' && (attributes === NO_ATTRIBUTES || !(attributes.fieldCodes ?? isObject(attributes)));

/** What the standard factory's view of plain text comes to, without the view. Most runs are such. */
function paintText({ text, attributes, kind }: Part): PaintedPart {
  const node = new Text(text.replaceAll(LINE_BREAK, '\n'));
  return { text, attributes, kind, node, dom: node, view: undefined, wrappers: NO_WRAPPERS };
}

/** Spaces that a browser would collapse, and that only an edit or another format can have put there. */
const LOOSE_SPACE = /(?:^|[ \u2028]) | (?:$|\u2028)|\t/;

const NO_WRAPPERS: readonly Wrapper[] = [];
const NO_TAGS: readonly Tag[] = [];
const NO_CUTS: readonly Segment[] = [];

export class ParagraphSlot extends TextSlot<Paragraph> {
  declare readonly view: StyledView;
  protected override pieces: PaintedPart[] = [];
  /** Where the page layout has the text go on in an element of its own. Call `redraw` after changing them. */
  cuts: readonly Segment[] = NO_CUTS;
  readonly #block = blockAround(this);
  #view: View | undefined;
  #painted: { node: Paragraph; stamp: unknown; bare: boolean; previous?: TreeNode; next?: TreeNode } | undefined;
  #inherited = NO_ATTRIBUTES;
  #gap: Node[] = [];
  /** Wraps a bare paragraph that must keep its spaces. */
  #line: HTMLElement | undefined;
  #loose = false;
  #long: { text: string; segments: Segment[] } | undefined;
  #segments: readonly Segment[] | undefined;
  /** The neighbours of an update that had to wait for a composition. */
  #deferred: [TreeNode?, TreeNode?] | undefined;

  update(node: Paragraph, previous?: TreeNode, next?: TreeNode): void {
    const { doc } = this.view;
    const block = this.#block;
    const old = this.#painted;
    const sameStamp = old?.stamp === block.version;
    this.source = node;
    this.#deferred = this.view.frozen === this ? [previous, next] : undefined;
    if (this.#deferred || (sameStamp && old.node === node && old.previous === previous && old.next === next)) return;
    const bare = isBare(node, previous, next, doc.styles);
    const sameContext = sameStamp && old.bare === bare;
    this.#painted = { node, stamp: block.version, bare, previous, next };
    if (!sameContext || !sameShell(old.node, node)) {
      if (bare) this.#view?.destroy();
      this.#view = bare ? undefined : renewView(this, this.#view);
      this.#inherited = inheritFrom(block.inherited, node, doc.styles);
      this.#gap = gapBefore(node);
      if (this.#view?.content) leaveDirectionToText(this, this.#view.content);
      this.view.label(this, node.attributes.sectionSetup);
    }
    if (this.#view?.content && hasPiece('parts')) {
      placeBox(this.#view.content as HTMLElement, doc, node, previous, next);
      if (node.attributes.trackedEndDelete ?? old?.node.attributes.trackedEndDelete)
        markJoin(this.#view.content, doc.styles, node, previous, next);
    }
    if (!sameContext || old.node !== node) this.#paint();
  }

  repair(): void {
    if (this.#deferred) this.update(this.source, ...this.#deferred);
    this.#paint(true);
    placeSlots(this.parent!, this.view.holderOf(this.parent!));
  }

  override redraw(): void {
    if (this.#view) this.#paint(true);
    else this.repair();
  }

  override destroy(): void {
    super.destroy();
    this.#view?.destroy();
    this.pieces.forEach((piece) => piece.view?.destroy());
    this.view.tabbed.delete(this);
    this.view.labels?.delete(this);
  }

  get segmented(): boolean {
    return !!this.#segments;
  }

  /** The elements of its tab characters, if it has tab stops. */
  get tabs(): HTMLElement[] {
    return this.pieces.filter(({ kind }) => kind === 'tab').map(({ dom }) => dom as HTMLElement);
  }

  #paint(repairing = false): void {
    const node = this.source;
    const view = this.#view;
    if (view && !view.content) {
      units.set(view.dom, node.text);
      this.pieces = [
        {
          text: node.text,
          attributes: NO_ATTRIBUTES,
          kind: 'object',
          node: view.dom,
          dom: view.dom,
          view: undefined,
          wrappers: [],
        },
      ];
      this.holder = view.dom as Element;
      return this.own([...this.#gap, view.dom]);
    }
    const hasStops = !!effectiveAttributes(node, this.view.doc.styles).tabStops;
    const text = node.length > LONG_PARAGRAPH ? node.text : '';
    this.#long = text
      ? { text, segments: segmentsOf(text, this.#long?.text ?? '', this.#long?.segments ?? []) }
      : undefined;
    this.#segments = this.cuts.length
      ? withCuts(this.#long?.segments ?? this.#segments?.slice(0, 1), this.cuts, node.length)
      : this.#long?.segments;
    this.#paintParts(this.#parts(hasStops), repairing);
    if (hasStops) this.view.tabbed.add(this);
    const { runs } = node;
    let closing = false;
    let collapsible = '';
    for (let i = 0; i < runs.length; i++) {
      const { text, attributes } = runs[i];
      closing ||= !!attributes.filler;
      collapsible += text && this.#preserves(attributes) ? 'x' : text;
    }
    this.#loose ||= LOOSE_SPACE.test(collapsible);

    const last = this.pieces.findLast((piece) => piece.text)?.dom;
    const required = needsFiller(node);
    // The caret needs something to stand before when an uneditable object ends the line.
    const forCaret =
      isElementNode(last) && last.getAttribute('contenteditable') === 'false' && last.localName !== 'ek-break';
    this.filler = required || closing || forCaret ? (this.filler ?? h('br')) : undefined;
    if (this.filler) {
      setAttribute(
        this.filler as Element,
        'data-ek-caret',
        !closing && (!required || (node.length === 1 && node.html?.empty)),
      );
    }
    this.view.decorator?.decorate(this, this.pieces);
    const nodes = this.#nest();

    this.holder =
      view?.content ??
      (this.#loose || this.decorated?.needsElement || (hasPiece('parts') && changeOf(node))
        ? (this.#line ??= h('ek-line'))
        : undefined);
    if (this.holder) {
      if (this.#loose || repairing) setAttribute(this.holder, 'data-ek-space', this.#loose);
      if (hasPiece('parts')) markChange(this.holder, node);
      placeChildren(this.holder, nodes);
    }
    const own = this.holder ? [view?.dom ?? this.holder] : nodes;
    this.own(this.#gap.concat(own));
    this.view.context.paragraphPainted?.(this);
  }

  #preserves(attributes: Attributes): boolean {
    return runPreservesSpace(attributes, this.#inherited);
  }

  #parts(hasStops: boolean): Part[] {
    const parts: Part[] = [];
    for (const { text, attributes } of cutRuns(this.source.runs, this.#segments)) {
      if (attributes.filler) continue;
      if (isObject(attributes) && (!text || text === OBJECT || text === LINE_BREAK)) {
        parts.push({ text, attributes, kind: 'object' });
        continue;
      }
      const breaks = text.includes(LINE_BREAK) && !this.#preserves(attributes);
      if (!breaks && !hasStops) {
        if (text) parts.push({ text, attributes, kind: 'text' });
        continue;
      }
      text.split(new RegExp(`([${breaks ? LINE_BREAK : ''}${hasStops ? '\t' : ''}])`)).forEach((part, i) => {
        if (part) parts.push({ text: part, attributes, kind: i % 2 ? (part === '\t' ? 'tab' : 'break') : 'text' });
      });
    }
    return parts;
  }

  #paintParts(parts: Part[], repairing: boolean): void {
    const old = this.pieces;
    const isStandard = this.view.host.factory === styledViewFactory;
    if (!old.length && isStandard && parts.every(isPlainText)) return void (this.pieces = parts.map(paintText));
    const [head, tail] = sharedEnds<Part>(old, parts, same);
    // The last first, since taking from the start of a long array moves all of it.
    const spare = old.slice(head, old.length - tail).reverse();
    let offset = this.start;
    let found: DocumentElement | undefined;
    const paragraph = (): DocumentElement => (found ??= this.view.doc.elementAt(pathOf(this)));
    this.pieces = parts.map((part, i) => {
      const kept = i < head ? old[i] : i >= parts.length - tail ? old[i - parts.length + old.length] : undefined;
      const piece = kept ?? this.#paintPart(part, paragraph, offset, spare);
      offset += part.text.length;
      if (kept && !repairing) return piece;
      if (piece.kind === 'text' && isText(piece.node)) patchText(piece.node, piece.text.replaceAll(LINE_BREAK, '\n'));
      if (piece.view?.content && piece.kind !== 'text') placeChildren(piece.view.content, [piece.node]);
      return piece;
    });
    for (const piece of spare) piece.view?.destroy();
  }

  #paintPart(part: Part, paragraph: () => DocumentElement, offset: number, spare: PaintedPart[]): PaintedPart {
    const { text, attributes, kind } = part;
    if (kind === 'break' || kind === 'tab') {
      const node = kind === 'tab' ? new Text(text) : h('br');
      if (kind === 'break') units.set(node, text);
      return { ...part, node, dom: kind === 'tab' ? h('ek-tab', {}, node) : node, view: undefined, wrappers: [] };
    }
    const { host } = this.view;
    const element = (): DocumentElement =>
      new LeafElement('run', paragraph(), offset, offset + text.length, attributes);
    const reusable = (old: PaintedPart): boolean =>
      old.kind === kind &&
      (!old.view || old.view instanceof TextView
        ? old.attributes === attributes
        : same(old, part) || !!old.view?.update(element()));
    // Only the next few are tried, or restyling a long paragraph would take quadratic time.
    const near = Math.max(0, spare.length - 8);
    const index = spare.slice(near).findLastIndex(reusable);
    const old = index < 0 ? undefined : spare.splice(near + index, 1)[0];
    if (old && !old.view) return { ...old, text };
    const view = old?.view ?? host.factory.create(element(), host.context);
    const holdsText = kind === 'text' && (view.content || isText(view.dom));
    const node = old?.node ?? (holdsText && view.content ? new Text() : view.dom);
    if (!holdsText) units.set(node, text);
    return { text, attributes, kind, node, dom: view.dom, view, wrappers: old?.wrappers ?? [] };
  }

  /** Puts each part inside its tags, sharing them with its neighbours as in the source. Returns the outermost nodes. */
  #nest(): Node[] {
    const segments = this.#segments ?? [];
    const groups: Node[][] = [[]];
    let top = groups[0];
    let offset = 0;
    const children = new Map<Wrapper, Node[]>();
    let open = NO_WRAPPERS;
    const { decorated } = this;
    for (let index = 0; index < this.pieces.length; index++) {
      const piece = this.pieces[index];
      if (segments[groups.length]?.start === offset) {
        groups.push((top = []));
        open = NO_WRAPPERS;
      }
      offset += piece.text.length;
      const { attributes } = piece;
      let tags = attributes === NO_ATTRIBUTES ? NO_TAGS : inlineTags(attributes, this.#inherited);
      if (attributes !== NO_ATTRIBUTES && hasPiece('parts')) tags = withReviewTags(tags, attributes);
      let shared = 0;
      while (shared < tags.length && shared < open.length && sameTag(tags[shared], open[shared].tag)) shared++;
      if (shared < open.length) open = shared ? open.slice(0, shared) : NO_WRAPPERS;
      let siblings = shared ? children.get(open[shared - 1])! : top;
      for (let i = shared; i < tags.length; i++) {
        const tag = tags[i];
        const wrapper = piece.wrappers.find((old) => !children.has(old) && sameTag(old.tag, tag)) ?? {
          tag,
          element: (hasPiece('parts') && buildReviewElement(tag)) || buildElement(tag, this.view.context),
        };
        siblings.push(wrapper.element);
        children.set(wrapper, (siblings = []));
        open = open.concat(wrapper);
      }
      piece.wrappers = open;
      const shown = decorated?.nodes[index];
      // A custom view keeps its element, and the decorations go inside it.
      const content = piece.kind === 'text' && piece.view?.content;
      if (content) placeChildren(content, shown ?? [piece.node]);
      if (!piece.text && !isElement(attributes.markup)) continue;
      if (shown && !content) siblings.push(...shown);
      else siblings.push(piece.dom);
    }
    // A cut after the last line break has only the filler.
    while (groups.length < segments.length) groups.push((top = []));
    if (decorated) top.push(...decorated.trailing);
    if (this.filler) {
      // It stays in its tags, or after one that a sheet has made a block it would be a line of its own.
      const closing = this.source.runs.findLast((run) => run.attributes.filler);
      const tags = closing ? inlineTags(closing.attributes, this.#inherited) : [];
      const inside = open.filter(({ tag }, i) => tags[i] && sameTag(tags[i], tag)).at(-1);
      (inside ? children.get(inside)! : top).push(this.filler);
    }
    children.forEach((nodes, wrapper) => placeChildren(wrapper.element, nodes));
    segments.forEach(({ element }, i) => placeChildren(element, groups[i]));
    return segments.length ? segments.map(({ element }) => element) : top;
  }
}
