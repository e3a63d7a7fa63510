import type { ContentHandler } from './element-stack.js';

type Attributes = Record<string, string>;

const SKELETON = new Set(['html', 'head', 'body']);
const HEAD_CONTENT = new Set(['title', 'base', 'meta', 'link', 'style', 'script', 'isindex']);
const DROPS_FIRST_NEWLINE = new Set(['pre', 'listing', 'textarea']);
/** What pages mean by the numbers 128 to 159, which are control characters in SGML. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

function asBrowsersShow(text: string): string {
  return text.replace(/[\0\x80-\x9f]/g, (control) => WINDOWS_1252[control.charCodeAt(0) - 0x80] ?? '\ufffd');
}

/**
 * Gives a document the shape that `HtmlParser` promises, whatever its DTD and its faults: one `html` around one `head`
 * and one `body` (or `frameset`) that holds all the content; or, for a fragment, none of them.
 */
export class PageShaper implements ContentHandler {
  private section: 'start' | 'html' | 'head' | 'between' | 'body' | 'after-frameset' | 'fragment';
  /** Counts the open elements other than the skeleton. */
  private depth = 0;
  private dropsNewline = false;

  constructor(
    private readonly handler: ContentHandler,
    isFragment: boolean,
  ) {
    this.section = isFragment ? 'fragment' : 'start';
  }

  doctype(name: string, publicId: string, systemId: string): void {
    if (this.section === 'start') this.handler.doctype(name, publicId, systemId);
  }

  startTag(name: string, attributes: Attributes): void {
    for (const key in attributes) attributes[key] = asBrowsersShow(attributes[key]);
    if (this.depth === 0) this.enterSectionFor(name, attributes);
    if (SKELETON.has(name)) return;
    this.depth++;
    this.dropsNewline = DROPS_FIRST_NEWLINE.has(name);
    this.handler.startTag(name, attributes);
  }

  endTag(name: string): void {
    if (SKELETON.has(name)) return;
    this.depth--;
    this.dropsNewline = false;
    this.handler.endTag(name);
  }

  text(text: string): void {
    if (this.depth === 0 && this.section !== 'body' && this.section !== 'fragment') {
      if (!/[^ \t\n]/.test(text)) return;
      this.openBody({});
    }
    const kept = this.dropsNewline && text.startsWith('\n') ? text.slice(1) : text;
    this.dropsNewline = false;
    if (kept) this.handler.text(asBrowsersShow(kept));
  }

  comment(text: string): void {
    this.handler.comment(text);
  }

  finish(): void {
    if (this.section === 'fragment') return;
    if (this.section !== 'after-frameset') {
      this.openBody({});
      this.handler.endTag('body');
    }
    this.handler.endTag('html');
  }

  private enterSectionFor(name: string, attributes: Attributes): void {
    if (this.section === 'body' || this.section === 'fragment') return;
    if (name === 'html') this.openHtml(attributes);
    else if (name === 'head') this.openHead(attributes);
    else if (name === 'body') this.openBody(attributes);
    else if (HEAD_CONTENT.has(name) && this.section !== 'after-frameset') this.openHead({});
    else if (name !== 'frameset') this.openBody({});
    else {
      this.closeHead();
      this.section = 'after-frameset';
    }
  }

  private openHtml(attributes: Attributes): void {
    if (this.section !== 'start') return;
    this.section = 'html';
    this.handler.startTag('html', attributes);
  }

  private openHead(attributes: Attributes): void {
    this.openHtml({});
    if (this.section !== 'html') return;
    this.section = 'head';
    this.handler.startTag('head', attributes);
  }

  private closeHead(): void {
    this.openHead({});
    if (this.section !== 'head') return;
    this.section = 'between';
    this.handler.endTag('head');
  }

  private openBody(attributes: Attributes): void {
    if (this.section === 'body') return;
    this.closeHead();
    this.section = 'body';
    this.handler.startTag('body', attributes);
  }
}
