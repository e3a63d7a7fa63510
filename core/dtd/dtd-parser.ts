import type { HtmlParser, HtmlParserHandler } from '../formats/html/parser.js';
import type { Dtd } from './dtd.js';
import { PageShaper } from './parser/page-shaper.js';
import { lookUpDtd, parseDocument, type ValidationOptions } from './parser/parse-document.js';

/** A parser for `kit.read` that repairs markup by a DTD, and reports the faults that `validate` does. */
export class DtdParser implements HtmlParser {
  private readonly dtd: Dtd | undefined;

  /** With no `dtd`, each source's doctype chooses one, and HTML 4.01 Transitional stands in if it cannot. */
  constructor(
    dtd?: Dtd | string,
    private readonly options: ValidationOptions = {},
  ) {
    this.dtd = lookUpDtd(dtd);
  }

  parse(source: string, handler: HtmlParserHandler, context?: string): void {
    const shaper = new PageShaper(handler, context !== undefined);
    const fallback = this.dtd ?? lookUpDtd('html401-transitional');
    const errors = parseDocument(source, shaper, { ...this.options, dtd: this.dtd, fallback, context });
    shaper.finish();
    for (const error of errors) handler.error(error);
  }
}
