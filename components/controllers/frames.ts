import { writeMarkup } from '../../core/formats/html/markup-writer.js';
import { KitRegistry } from '../../core/kits/registry.js';
import type { MarkupElement } from '../../core/model/markup.js';
import type { Diversion } from '../../core/loading/document-load.js';
import { outerMarkupOf } from '../../core/model/outer-markup.js';
import type { TextDocument } from '../../core/model/text-document.js';
import { isScriptUrl, resolveUrl, schemeOf } from '../../core/model/urls.js';
import type { EditorPane } from '../editor-pane/editor-pane.js';
import { buildFrameset, checkFrames } from './frameset.js';
import type { PaneControllers } from './pane-controllers.js';

/** Shows a document's frameset as a grid of panes, and knows a pane's place in that tree. */
export class FramesController {
  parent: PaneControllers | undefined;
  children: PaneControllers[] = [];

  readonly #pane: PaneControllers;
  #name = '';
  #shown: { markup: MarkupElement; blocked: boolean; dom: HTMLElement; ready: Promise<unknown> } | undefined;

  constructor(pane: PaneControllers) {
    this.#pane = pane;
    pane.content.check.add((doc) => this.#check(doc));
    pane.surface.onShow.add(() => this.#show());
    pane.surface.onPaint.add(() => this.#show());
  }

  get top(): PaneControllers {
    return this.parent?.frames.top ?? this.#pane;
  }

  /** This pane, and the frames in it at every level. */
  get subtree(): PaneControllers[] {
    return [this.#pane, ...this.children.flatMap(({ frames }) => frames.subtree)];
  }

  /** Settles when each frame has loaded or failed. */
  get ready(): Promise<unknown> | undefined {
    return this.#shown?.ready;
  }

  /** The pane that a link's or a form's `target` names, or this one. */
  find(target: string): PaneControllers {
    if (/^_top$/i.test(target)) return this.top;
    if (/^_parent$/i.test(target)) return this.parent ?? this.#pane;
    const named = target && [...this.subtree, ...this.top.frames.subtree].find(({ frames }) => frames.#name === target);
    return named || this.#pane;
  }

  #check(doc: TextDocument): void {
    const frameset = outerMarkupOf(doc)?.frameset;
    if (!frameset) return;
    let level = 0;
    for (let above = this.parent; above; above = above.frames.parent) level++;
    checkFrames(frameset, level, this.top.frames.subtree.length - this.subtree.length);
  }

  #show(): void {
    const { host, content, scroller } = this.#pane;
    const markup = outerMarkupOf(content.document)?.frameset;
    const blocked = host.blockRemote;
    if (markup === this.#shown?.markup && (!markup || blocked === this.#shown!.blocked)) return;
    for (const frame of this.subtree.slice(1)) frame.content.beginLoad();
    this.#shown?.dom.remove();
    this.#shown = undefined;
    this.children = [];
    scroller.parts.scroller.hidden = !!markup;
    if (!markup) return;
    const loads: Promise<unknown>[] = [];
    let dom: HTMLElement = host.ownerDocument.createElement('div');
    content.reportingErrors(() => {
      // A frameset can also come by an edit of the document, which is no load.
      this.#check(content.document);
      dom = buildFrameset(markup, (frame) => this.#createFrame(frame, loads));
    });
    this.#shown = { markup, blocked, dom, ready: Promise.allSettled(loads) };
    scroller.parts.frame.prepend(dom);
  }

  #createFrame({ attributes = {} }: MarkupElement, loads: Promise<unknown>[]): EditorPane {
    const { host, types, display } = this.#pane;
    const { src = '', name = '' } = attributes;
    const title = attributes.title ?? name;
    const element = host.ownerDocument.createElement(host.localName) as EditorPane;
    const frame = this.#pane.of(element);
    frame.frames.parent = this.#pane;
    frame.frames.#name = name;
    frame.types.kits = new KitRegistry(types.kits);
    element.readOnly = true;
    element.blockRemote = host.blockRemote;
    element.getStream = (url, request) => host.getStream(url, request);
    if (title) element.setAttribute('aria-label', title);
    if (attributes.scrolling) element.setAttribute('scrolling', attributes.scrolling);
    const margins = [attributes.marginheight, attributes.marginwidth].map((size) => `${/^\d+/.exec(size)?.[0] ?? 8}px`);
    element.style.setProperty('--ek-frame-margin', margins.join(' '));
    // To the page outside, these would seem to be about the frameset itself.
    for (const type of ['caret', 'page', 'loadprogress'])
      element.addEventListener(type, (event) => event.stopPropagation());
    this.children.push(frame);
    const url =
      src.trim() &&
      !host.blockRemote &&
      !isScriptUrl(src) &&
      schemeOf(src) !== 'about' &&
      resolveUrl(src, display.base);
    const divert = ({ cause, type }: Diversion): boolean => {
      if (cause !== 'type' || !type?.startsWith('image/')) return false;
      element.contentType = 'text/html';
      element.setText(writeMarkup({ name: 'img', attributes: { src: `${url}` } }));
      return true;
    };
    if (url) loads.push(frame.navigation.visit(url, { divert }));
    return element;
  }
}
