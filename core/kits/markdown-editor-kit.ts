import type { Actions } from '../commands/action.js';
import { decode, encodingOf } from '../formats/charset/decode.js';
import { encode } from '../formats/encoder.js';
import { excerptOf } from '../formats/html/excerpt.js';
import type { HtmlReadOptions } from '../formats/html/markup-tree.js';
import { checkSize, checkWritable } from '../formats/limits.js';
import { markdownFormat, type KeptSource } from '../formats/markdown/description.js';
import { watchInsertions } from '../formats/markdown/line-ends.js';
import { readingMarkdown, sourceFileOf } from '../formats/markdown/reader.js';
import { isPlainlyMarkdown } from '../formats/markdown/recognise.js';
import { simplify } from '../formats/markdown/simplify.js';
import { LOSSES } from '../formats/markdown/spans.js';
import { FileWriter } from '../formats/markdown/writer.js';
import type { Diagnostic } from '../formats/read-error.js';
import { finish, type Work } from '../formats/slicing.js';
import type { Bytes, ReadOptions, ReadResult, Source, WriteOptions } from '../formats/source.js';
import { checkRange } from '../model/errors.js';
import { describeFormat, formatOf, keptParts } from '../model/formats.js';
import { acceptChanges } from '../model/review/resolve-changes.js';
import { isRecord } from '../model/shapes.js';
import { StyledDocument, type Content } from '../model/styled-document.js';
import type { TextDocument } from '../model/text-document.js';
import type { Prepared } from './editor-kit.js';
import { markdownActionsOf } from './markdown-actions.js';
import { prepareContent, putReadContent, takeContent } from './rich-content.js';
import { StyledEditorKit } from './styled-editor-kit.js';

describeFormat(markdownFormat);

const ALERT_COLOURS = { Note: '#2f81f7', Tip: '#2da44e', Important: '#9a6bf0', Warning: '#bf8700', Caution: '#e5484d' };

/** Markdown has no looks of its own, and a browser gives tables, quotes and code too few. */
const STYLE_SHEET = `
  :where(table) { border-collapse: collapse; margin-block: 1em }
  :where(th, td) { border: 1px solid #8886; padding: 0.35em 0.8em }
  :where(pre) { padding: 0.8em 1em; border-radius: 6px; background: #8882 }
  :where(code):not(pre *) { padding: 0.1em 0.3em; border-radius: 4px; background: #8882 }
  :where(blockquote) { margin-inline: 0; padding-inline: 1em; border-inline-start: 4px solid var(--alert, #8886) }
  .markdown-alert::before { display: block; margin-bottom: -0.6em; font-weight: bold }
  ${Object.entries(ALERT_COLOURS)
    .map(
      ([name, colour]) =>
        `.markdown-alert-${name.toLowerCase()} { --alert: ${colour} } .markdown-alert-${name.toLowerCase()}::before { content: '${name}' }`,
    )
    .join('\n')}`;

const NO_SOURCE: KeptSource = {};
/** By the kept source or, where there is none, by the document. */
const writers = new WeakMap<object, FileWriter>();

function keptSourceOf({ properties }: Pick<Content, 'properties'>): KeptSource | undefined {
  return isRecord(properties?.markdown) ? properties.markdown : undefined;
}

function utf16(text: string, isLittleEndian: boolean): Bytes {
  const view = new DataView(new ArrayBuffer(2 * text.length));
  for (let i = 0; i < text.length; i++) view.setUint16(2 * i, text.charCodeAt(i), isLittleEndian);
  return new Uint8Array(view.buffer);
}

/** Reads and writes CommonMark with GitHub's additions. Saving changes only what was edited. */
export class MarkdownEditorKit extends StyledEditorKit {
  override get contentType(): string {
    return markdownFormat.contentType;
  }

  override get actions(): Actions {
    return markdownActionsOf(super.actions);
  }

  /** @internal */
  override readonly styleSheet = STYLE_SHEET;

  /** @internal */
  override readonly lacksReview = true;

  override createDefaultDocument(): StyledDocument {
    const doc = super.createDefaultDocument();
    watchInsertions(doc);
    return doc;
  }

  override read(
    source: Source,
    doc: TextDocument,
    offset = 0,
    options: ReadOptions & Pick<HtmlReadOptions, 'parser'> = {},
  ): ReadResult {
    checkRange(offset, 0, doc.length);
    const isStyled = doc instanceof StyledDocument;
    const isInserted = !!options.paste || (isStyled && (!doc.isBlank || !!doc.partOf));
    const result = putReadContent(doc, offset, finish(readingMarkdown(source, options, isInserted)), options);
    if (isStyled) watchInsertions(doc);
    return result;
  }

  /** @internal */
  override *prepare(source: Source, _doc: TextDocument, options: ReadOptions): Work<Prepared> {
    const fill = yield* prepareContent(readingMarkdown(source, options, !!options.paste), options);
    return (empty) => {
      if (empty instanceof StyledDocument) watchInsertions(empty);
      return fill(empty);
    };
  }

  /** A part of a document is written anew, with its links spelled out. */
  override write(doc: TextDocument, offset = 0, length = doc.length - offset, options: WriteOptions = {}): string {
    const whole = takeContent(doc, offset, length);
    const isPart = length < doc.length && doc instanceof StyledDocument;
    const kept = keptSourceOf(whole);
    const losses = new Set<keyof typeof LOSSES>();
    let content: Content = isPart ? excerptOf(doc.tree, whole, offset, length) : whole;
    if (!kept) content = simplify(content, (code) => losses.add(code), formatOf(doc)?.onPaper);
    const other = !kept && keptParts(whole.properties);
    if (other) {
      const message = `Markdown cannot hold these parts of the ${other.format.name} file: ${other.parts.join(', ')}.`;
      options.onDiagnostic?.({ code: `${other.format.property}-parts-dropped`, message });
    }
    const key = isPart ? {} : (kept ?? doc);
    if (!writers.has(key))
      writers.set(key, new FileWriter(sourceFileOf(key === kept ? kept : NO_SOURCE), !!kept?.keepsScripts));
    const text = writers.get(key)!.write(content, options, losses);
    checkWritable(() => checkSize(text.length));
    return text;
  }

  /** In the encoding that the file came in, if that has all of its characters. */
  override writeBytes(doc: TextDocument, offset = 0, length = doc.length - offset, options: WriteOptions = {}): Bytes {
    const { source, encoding } = (length === doc.length && keptSourceOf(doc)) || NO_SOURCE;
    if (!encoding && source?.[0] !== '\uFEFF') return super.writeBytes(doc, offset, length, options);
    const text = this.write(doc, offset, length, options);
    if (!encoding) return new TextEncoder().encode(text);
    if (`${encoding}`.startsWith('utf-16')) return utf16(text, encoding === 'utf-16le');
    const bytes = encodingOf(encoding) && encode(text, encoding);
    if (bytes && decode(bytes, { charset: encoding }).text === text) return bytes;
    options.onDiagnostic?.({
      code: 'encoding-changed',
      message: `${encoding} lacks some of the characters, so the file is now UTF-8.`,
    });
    return new TextEncoder().encode(text);
  }

  /** @internal */
  override readsPlainText(text: string): boolean {
    return isPlainlyMarkdown(text);
  }

  /** @internal */
  override fitPasted(content: Content, report: (diagnostic: Diagnostic) => void): Content {
    if (keptSourceOf(content)) return content;
    const losses = new Set<keyof typeof LOSSES>();
    const fitted = simplify(acceptChanges(content), (code) => losses.add(code));
    for (const code of losses) report({ code, message: LOSSES[code] });
    return fitted;
  }
}
