export { HtmlDocument } from '../core/formats/html/html-document.js';
export type { HtmlReadOptions, TagHook } from '../core/formats/html/markup-tree.js';
export type { HtmlParser, HtmlParserHandler, ParseError } from '../core/formats/html/parser.js';
export type { FoundTag } from '../core/formats/html/tagged-elements.js';
export { HtmlEditorKit } from '../core/kits/html-editor-kit.js';
export type { Markup, MarkupComment, MarkupElement } from '../core/model/markup.js';
