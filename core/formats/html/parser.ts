/** A fault that a parser found and recovered from. Lines and columns count from 1. */
export interface ParseError {
  code: string;
  message: string;
  line?: number;
  column?: number;
}

/**
 * Receives a document from a parser. Tags are balanced: the parser reports those that the source omits, and an
 * end tag for void elements too. HTML names are in lower case, and character references are already replaced.
 */
export interface HtmlParserHandler {
  doctype(name: string, publicId: string, systemId: string): void;
  /** `namespace` is given for SVG and MathML elements only. */
  startTag(name: string, attributes: Record<string, string>, namespace?: 'svg' | 'math'): void;
  endTag(name: string): void;
  text(text: string): void;
  comment(text: string): void;
  error(error: ParseError): void;
}

export interface HtmlParser {
  /**
   * Reports `source` as a whole page, with `html`, `head` and `body`. Given `context`, the name of an element,
   * it reports `source` as that element's content instead, with nothing around it.
   */
  parse(source: string, handler: HtmlParserHandler, context?: string): void;
}
