import { baseOf } from '../../model/page.js';
import { StyledDocument } from '../../model/styled-document.js';
import type { HtmlParser } from './parser.js';

/** A styled document with HTML's ways to find and change elements. */
export class HtmlDocument extends StyledDocument {
  /** If false, reading drops the tags that HTML does not define, and keeps their content. */
  preservesUnknownTags = true;
  /** Reads HTML for this document, in place of the platform's parser. */
  parser: HtmlParser | undefined = undefined;

  /** Rules for showing the document, beside its own. They are not saved. */
  readonly styleSheet = {
    addRule: (css: string): void => {
      if (typeof css !== 'string') throw new TypeError('A rule must be a string of CSS.');
      this.putProperty('styleRules', [...((this.getProperty('styleRules') as string[] | undefined) ?? []), css]);
    },
  };

  /** What relative addresses resolve against. The page's own `<base>` goes before the address that is set here. */
  get base(): string | undefined {
    return baseOf(this) ?? (this.getProperty('base') as string | undefined);
  }

  set base(address: string | URL | undefined) {
    this.putProperty('base', address == null ? undefined : String(address));
  }
}
