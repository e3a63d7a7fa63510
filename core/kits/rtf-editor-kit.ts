import { checkRtfNodes } from '../formats/rtf/syntax/parser.js';
import { excerptOf } from '../formats/html/excerpt.js';
import { picturesInRtf, readingRtf, readRtf } from '../formats/rtf/read/reader.js';
import { rtfFormat } from '../formats/rtf/description.js';
import type { KeptDocument } from '../formats/rtf/kept.js';
import { DEFAULT_FONT, DEFAULT_SIZE } from '../formats/rtf/resources.js';
import { upgradeRtfData } from '../formats/rtf/upgrade/upgrade.js';
import { reportOnce } from '../formats/word-processing/report.js';
import { textWidth } from '../formats/rtf/write/body.js';
import { writeRtf } from '../formats/rtf/write/writer.js';
import { writeReadable, type TextFormat } from '../formats/readable.js';
import type { Work } from '../formats/slicing.js';
import type { ReadOptions, ReadResult, Source, WriteOptions } from '../formats/source.js';
import { resolveLooks } from '../markup/cascade/resolve-looks.js';
import { intern, omit } from '../model/attributes.js';
import { checkRange } from '../model/errors.js';
import { describeFormat, upgrades } from '../model/formats.js';
import { DEFAULT_STYLE } from '../model/nodes.js';
import { StyledDocument } from '../model/styled-document.js';
import type { TextDocument } from '../model/text-document.js';
import type { Prepared } from './editor-kit.js';
import { prepareContent, putReadContent, takeContent } from './rich-content.js';
import { StyledEditorKit } from './styled-editor-kit.js';

describeFormat(rtfFormat);
upgrades.add(upgradeRtfData);

/** RTF's own defaults, in place of the margins and the font that HTML would have. */
const DEFAULTS = intern({ spaceAbove: 0, spaceBelow: 0, fontFamily: DEFAULT_FONT, fontSize: DEFAULT_SIZE });
const STYLES_OF_PLAIN_TEXT = new Map([[DEFAULT_STYLE, { parent: null, attributes: DEFAULTS }]]);

const FORMAT: TextFormat = { write: writeRtf, read: readRtf, checkNodes: checkRtfNodes };

/** Reads and writes RTF. What it cannot edit, such as a drawing, is kept and written back. */
export class RtfEditorKit extends StyledEditorKit {
  override get contentType(): string {
    return rtfFormat.contentType;
  }

  override createDefaultDocument(): StyledDocument {
    const doc = super.createDefaultDocument();
    doc.getStyle(DEFAULT_STYLE)!.addAttributes(DEFAULTS);
    return doc;
  }

  /** @internal */
  override statesEncoding(): boolean {
    return true;
  }

  override read(source: Source, doc: TextDocument, offset = 0, options: ReadOptions = {}): ReadResult {
    checkRange(offset, 0, doc.length);
    return putReadContent(doc, offset, readRtf(source, options), options);
  }

  /** @internal */
  override prepare(source: Source, _doc: TextDocument, options: ReadOptions): Work<Prepared> {
    return prepareContent(readingRtf(source, options), options);
  }

  /** @internal For the clipboard, which takes Word's pictures from its RTF. */
  override picturesIn(source: Source): string[] {
    return picturesInRtf(source);
  }

  /** A part of a document is written without the whole's info, page set-up, headers and footers. */
  override write(doc: TextDocument, offset = 0, length = doc.length - offset, options: WriteOptions = {}): string {
    const content = takeContent(doc, offset, length);
    if (!(doc instanceof StyledDocument))
      return writeReadable({ ...content, styles: STYLES_OF_PLAIN_TEXT }, options, FORMAT);
    if (length === doc.length) return writeReadable(upgradeRtfData(content), options, FORMAT);
    // The blocks around the part are left out, so their looks are resolved first.
    const looks = resolveLooks(content, { width: textWidth(), report: reportOnce(options.onDiagnostic) });
    const { root } = excerptOf(doc.tree, { ...content, ...looks }, offset, length);
    const { fonts, fields } = (content.properties.rtf ?? {}) as Partial<KeptDocument>;
    const part = {
      ...content,
      styles: looks.styles,
      root: root.with({ attributes: omit(root.attributes, ['sectionSetup']) }),
      properties: { rtf: { fonts, fields } },
    };
    return writeReadable(upgradeRtfData(part), options, FORMAT);
  }
}
