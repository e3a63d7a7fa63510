import { HtmlEditorKit } from '../core/kits/html-editor-kit.js';
import { registerBuiltInKit } from '../core/kits/registry.js';

registerBuiltInKit(
  HtmlEditorKit,
  'text/html',
  'application/xhtml+xml',
  'multipart/related',
  'message/rfc822',
  'application/x-mimearchive',
);

export { HtmlDocument } from '../core/formats/html/html-document.js';
export type { HtmlReadOptions, TagHook } from '../core/formats/html/markup-tree.js';
export type { HtmlParser, HtmlParserHandler, ParseError } from '../core/formats/html/parser.js';
export type { FoundTag } from '../core/formats/html/tagged-elements.js';
export type { Markup, MarkupComment, MarkupElement } from '../core/model/markup.js';
export { HtmlEditorKit };
