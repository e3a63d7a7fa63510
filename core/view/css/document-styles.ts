// Applies a document's own CSS inside the pane. Every sheet is confined by scope-css.ts before it is adopted, and all
// that is added to the host page (sheets, fonts, attributes) is removed again by `destroy`.
import { sameValue } from '../../model/attributes.js';
import { formatOf } from '../../model/formats.js';
import { charsetOf, outerMarkupOf } from '../../model/outer-markup.js';
import { blockTag } from '../../markup/block-tags.js';
import { plainValue, readFontFamily, withHash } from '../../markup/declarations.js';
import type { StyledDocument } from '../../model/styled-document.js';
import { clearAttributes, setAttributes } from '../build.js';
import { overhangOf } from './overhang.js';
import { ChunkSelectors } from './chunk-selectors.js';
import { resolveUrls } from './css-values.js';
import { createSheet, setAttribute, swapSheets, windowOf } from '../dom.js';
import {
  expandSheets,
  linkedSheets,
  sheetSources,
  type LoadedSheet,
  type SheetLookup,
} from '../../markup/page-sheets.js';
import type { PaneContext } from '../pane-context.js';
import { spellOut } from '../../markup/quirks.js';
import { forWidth, scopeRules, type SheetFindings } from './scope-css.js';

/** The attributes that the element itself sets on the content, and that a document may not. */
const OURS = /^(part|contenteditable|tabindex|role|spellcheck|aria-.*|data-ek-.*)$/;

/** Sheets are applied together, but after this many milliseconds those that have come do not wait for the rest. */
const SLOW_SHEET = 1000;

let lastFontSerial = 0;

export interface LinkedSheet {
  css: string;
  url: string;
  encoding?: string;
}

export interface DocumentStylesHost {
  readonly scroller: HTMLElement;
  readonly content: HTMLElement;
  readonly context: PaneContext;
  /** The sheets that earlier views of the same page have fetched, as while it was still arriving. */
  readonly fetched: Map<string, LinkedSheet | undefined>;
  /** Gives undefined if the sheet cannot be had. `environment` is its encoding if it names none. */
  fetchSheet(url: string, environment: string | undefined): Promise<LinkedSheet | undefined>;
  /** Called with the text of the linked sheets when the last has arrived. */
  onSheets(css: string[]): void;
}

/** Gives the pane the look of its document's `<html>`, `<body>` and style sheets. */
export class DocumentStyles {
  /** Settles when no linked sheet is on its way. */
  ready: Promise<unknown> = Promise.resolve();
  /** Whether the view has chunks. */
  chunked = false;

  readonly #doc: StyledDocument;
  readonly #host: DocumentStylesHost;
  readonly #linked = new Map<string, LinkedSheet | undefined>();
  #sheets: CSSStyleSheet[] = [];
  #fonts: FontFace[] = [];
  #queries: [MediaList, string][] = [];
  #shown: unknown[] = [];
  #destroyed = false;

  constructor(doc: StyledDocument, host: DocumentStylesHost) {
    this.#doc = doc;
    this.#host = host;
  }

  update(force = false): void {
    const doc = this.#doc;
    const { scroller, content, context } = this.#host;
    const outerMarkup = outerMarkupOf(doc);
    const sources = sheetSources(doc);
    const body = blockTag(doc.tree, doc.styles).attributes ?? {};
    const onPaper = formatOf(doc)?.onPaper;
    const state = [
      outerMarkup,
      onPaper,
      body,
      this.chunked && sources.length > 0,
      // They change when a file is loaded.
      onPaper && doc.styles,
      ...sources.flatMap(({ css, href, media }) => [css, href, media]),
    ];
    const same =
      state.length === this.#shown.length &&
      state.every((part, i) => part === this.#shown[i] || (i === 2 && sameValue(part, this.#shown[i])));
    if (same && !force) return;
    const isPlain = !(outerMarkup || onPaper || sources.length || context.styleSheet || Object.keys(body).length);
    if (isPlain && !this.#shown.length && !doc.getProperty('visualOrder')) return;
    const unseen = !force || scroller.hasAttribute('data-ek-waiting');
    this.#shown = state;
    this.#clear();

    const safe = (attributes: object = {}): Record<string, string> =>
      Object.fromEntries(Object.entries(attributes).filter(([name]) => !OURS.test(name)));
    setAttributes(content.parentElement!, { name: 'html', attributes: safe(outerMarkup?.htmlAttributes) }, context);
    setAttributes(content, { name: 'body', attributes: safe(body) }, context);
    const overhang = onPaper && overhangOf(doc.tree, doc.styles);
    if (overhang) content.parentElement!.style.setProperty('--ek-overhang', `${overhang}pt`);
    // A page that has colours or sheets of its own was made for white paper, whatever the host's theme.
    const paper =
      onPaper ||
      (outerMarkup &&
        (sources.some(({ href, css }) => href || /color|background/i.test(css!)) ||
          body.bgcolor ||
          body.text ||
          body.style));
    setAttribute(
      scroller,
      'data-ek-page',
      [outerMarkup && 'page', paper && 'paper', context.mode, doc.getProperty('visualOrder') && 'visual']
        .filter(Boolean)
        .join(' '),
    );

    const found: SheetLookup = (href, base) =>
      this.#linked.get(context.resolveResource(href, base || context.base, 'sheet')!);
    if (outerMarkup) linkedSheets.set(outerMarkup, found);
    const css = (context.styleSheet ?? '') + bodyRules(body);
    if (!css && !sources.length) return this.resize();
    // As in a browser, a page is not shown without its sheets, unless they are slow.
    if (!context.wantPiece('sheets')) {
      if (force) return;
      scroller.setAttribute('data-ek-waiting', '');
      return void setTimeout(() => this.#destroyed || this.update(true), SLOW_SHEET);
    }
    const waiting: Promise<unknown>[] = [];
    const sheets = expandSheets([{ css }, ...sources], context.base, (href, base) => {
      const url = context.resolveResource(href, base, 'sheet');
      if (!url || this.#linked.has(url)) return this.#linked.get(url!);
      const { fetched } = this.#host;
      const arrive = (sheet: LinkedSheet | undefined): unknown =>
        this.#destroyed || [this.#linked, fetched].map((each) => each.set(url, sheet));
      this.#linked.set(url, fetched.get(url));
      const importer = [...this.#linked.values()].find((sheet) => sheet?.url === base);
      const environment = importer ? importer.encoding : charsetOf(doc);
      waiting.push(fetched.has(url) ? Promise.resolve() : this.#host.fetchSheet(url, environment).then(arrive));
      return fetched.get(url);
    });
    this.#adopt(sheets.filter(({ css }) => css));
    if (!waiting.length) return;
    setAttribute(scroller, 'data-ek-waiting', unseen);
    const late = setTimeout(() => this.#destroyed || this.update(true), SLOW_SHEET);
    const all = Promise.all(waiting).finally(() => clearTimeout(late));
    this.ready = Promise.all([this.ready, all.then(() => this.#arrived())]);
  }

  async #arrived(): Promise<void> {
    if (this.#destroyed) return;
    const before = this.ready;
    // What is already on its way must not be waited for again, or this would wait for itself.
    this.ready = Promise.resolve();
    const idle = this.ready;
    this.update(true);
    const imports = this.ready;
    this.ready = before;
    if (imports !== idle) await imports;
    else this.#host.onSheets([...this.#linked.values()].flatMap((sheet) => sheet?.css ?? []));
  }

  #adopt(sheets: LoadedSheet[]): void {
    const { scroller, content, context } = this.#host;
    if (!sheets.length && !content.style.length) return;
    const families = new Map<string, string>();
    const styles: CSSStyleDeclaration[] = [];
    const chunks = this.chunked ? new ChunkSelectors() : undefined;
    this.#sheets = sheets.map(({ css, base, media }) => {
      const sheet = createSheet(
        scroller,
        media.reduce(
          (inner, query) => `@media ${query.replace(/[{};]/g, '')} {${inner}}`,
          context.mode === 'quirks' ? spellOut(css) : css,
        ),
      );
      const found: SheetFindings = { mediaRules: [], fontFaces: [], styles };
      scopeRules(sheet, base, context, found, chunks);
      for (const { media: list } of found.mediaRules)
        if (list.mediaText.includes('width')) this.#queries.push([list, list.mediaText]);
      if (!context.blockRemote) for (const face of found.fontFaces) this.#addFont(face, base, families);
      return sheet;
    });
    for (const style of families.size ? styles : []) {
      for (const property of [...style].filter((name) => /^(font-family|--)/.test(name))) {
        const list = style.getPropertyValue(property).split(',');
        const aliased = list.flatMap((name) => [families.get(readFontFamily(name).toLowerCase()) ?? [], name].flat());
        if (aliased.length > list.length)
          style.setProperty(property, aliased.join(), style.getPropertyPriority(property));
      }
    }
    swapSheets(scroller.getRootNode() as ShadowRoot, [], this.#sheets);
    this.resize();
    // The content was there before its sheets, and must not be seen to move into place.
    if (sheets.some(({ css }) => css.includes('transition')))
      for (const each of scroller.getAnimations({ subtree: true })) if ('transitionProperty' in each) each.finish();
  }

  /** Fonts can only be added to the whole page, so each gets a name that the page cannot be using. */
  #addFont(face: CSSStyleDeclaration, base: string, families: Map<string, string>): void {
    const { scroller, context } = this.#host;
    const get = (name: string): string => face.getPropertyValue(name);
    const family = readFontFamily(get('font-family')).toLowerCase();
    if (!families.has(family)) families.set(family, `editorkit-font-${++lastFontSerial}`);
    const source = resolveUrls(get('src'), (url) => context.resolveResource(url, base));
    const font = new (windowOf(scroller).FontFace)(families.get(family)!, source, {
      weight: get('font-weight') || 'normal',
      style: get('font-style') || 'normal',
      unicodeRange: get('unicode-range') || 'U+0-10FFFF',
      display: 'swap',
    });
    // A font that cannot be loaded gives way to the next in the list, as in a browser.
    font.loaded.catch(() => {});
    scroller.ownerDocument.fonts.add(font);
    this.#fonts.push(font);
  }

  /** Brings up to date what depends on the pane's width. */
  resize(): void {
    const { scroller, content } = this.#host;
    if (!this.#sheets.length && !content.style.length) return;
    const width = this.#queries.length && scroller.offsetWidth;
    for (const [list, query] of width ? this.#queries : []) {
      const settled = forWidth(query, width);
      if (list.mediaText !== settled) list.mediaText = settled;
    }
    const root = getComputedStyle(content.parentElement!);
    const body = getComputedStyle(content);
    // As in a browser, the body's background fills the canvas unless the root has one.
    const canvas = [root, body].find(
      (style) => style.backgroundImage !== 'none' || style.backgroundColor !== 'rgba(0, 0, 0, 0)',
    );
    scroller.style.backgroundColor = canvas?.backgroundColor.replace('rgba(0, 0, 0, 0)', '') ?? '';
    const own = root.fontSize !== getComputedStyle(scroller).fontSize;
    content.style.setProperty('--ek-rem', own ? root.fontSize : null);
  }

  #clear(): void {
    const { scroller, content } = this.#host;
    if (this.#sheets.length) swapSheets(scroller.getRootNode() as ShadowRoot, this.#sheets, []);
    for (const font of this.#fonts) scroller.ownerDocument.fonts.delete(font);
    [this.#sheets, this.#fonts, this.#queries] = [[], [], []];
    clearAttributes(content, OURS);
    clearAttributes(content.parentElement!);
    clearAttributes(scroller, /^(part|hidden)$/);
  }

  destroy(): void {
    this.#destroyed = true;
    if (this.#shown.length) this.#clear();
  }
}

/** HTML 3.2's attributes of `<body>`, as rules that any style sheet overrides. */
function bodyRules(attributes: Readonly<Record<string, string>>): string {
  const colour = (name: string): string | undefined => plainValue(withHash(attributes[name]));
  const pixels = (...names: string[]): string | undefined =>
    names
      .map((name) => /^\d+/.exec(attributes[name])?.[0])
      .find(Boolean)
      ?.concat('px');
  const rules = [
    // On the body, the colour would cover the picture.
    [attributes.background ? 'html' : 'body', 'background-color', colour('bgcolor')],
    ['html', 'background-image', attributes.background && `url(${JSON.stringify(attributes.background)})`],
    ['body', 'color', colour('text')],
    ['body', 'margin-inline', pixels('marginwidth', 'leftmargin')],
    ['body', 'margin-block', pixels('marginheight', 'topmargin')],
    ['a:link', 'color', colour('link')],
    ['a:visited', 'color', colour('vlink')],
    ['a:active', 'color', colour('alink')],
  ];
  return rules
    .map(([selector, property, value]) => (value ? `:where(${selector}) {${property}: ${value}}` : ''))
    .join('');
}
