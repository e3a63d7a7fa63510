import type { Actions } from '../commands/action.js';
import { richActions } from '../commands/rich-actions.js';
import { between, type Work } from '../formats/slicing.js';
import type { ReadOptions, Source, WriteOptions } from '../formats/source.js';
import { plainTextOf } from '../formats/text/from-rich-text.js';
import { decodingText, putText, withLineEndings } from '../formats/text/plain-text.js';
import { linesAsBody } from '../formats/text/styled-lines.js';
import { isObject } from '../model/attribute-table.js';
import { NO_ATTRIBUTES, type Attributes } from '../model/attributes.js';
import { IMPLIED, Paragraph, type Block, type TreeNode } from '../model/nodes.js';
import { StyledDocument } from '../model/styled-document.js';
import type { TextDocument } from '../model/text-document.js';
import type { ViewFactory } from '../view/view.js';
import { EditorKit, type Prepared } from './editor-kit.js';
import { labelledText } from '../model/list-labels.js';
import { hasPiece, standInActions } from '../pieces.js';
import { styledViewFactory } from './view-factories.js';

function isFormatted(root: Block): boolean {
  const hasLook = ({ attributes }: { attributes: Attributes }): boolean =>
    attributes !== NO_ATTRIBUTES && !isObject(attributes);
  const isPlain = (node: TreeNode): boolean =>
    node instanceof Paragraph && (node.name === 'p' || node.name === IMPLIED) && ![node, ...node.runs].some(hasLook);
  return !root.children.slice().every(isPlain);
}

/** Styled on screen, plain text when read and written. The kits of rich formats extend it. */
export class StyledEditorKit extends EditorKit {
  override get viewFactory(): ViewFactory {
    return styledViewFactory;
  }

  override get actions(): Actions {
    return hasPiece('editing') ? richActions : standInActions();
  }

  override createDefaultDocument(): StyledDocument {
    return new StyledDocument();
  }

  /** @internal */
  override *prepare(source: Source, doc: TextDocument, options: ReadOptions): Work<Prepared> {
    if (!(doc instanceof StyledDocument)) return yield* super.prepare(source, doc, options);
    const decoded = yield* between(0, 0.7, decodingText(source, options));
    const root = yield* between(0.7, 1, linesAsBody(decoded.text));
    return (empty) => putText(empty, decoded, () => (empty as StyledDocument).insertContent(0, { root }));
  }

  override write(doc: TextDocument, offset = 0, length = doc.length - offset, options: WriteOptions = {}): string {
    if (!(doc instanceof StyledDocument)) return super.write(doc, offset, length);
    const content = doc.getContent(offset, length);
    if (options.onDiagnostic && isFormatted(content.root)) {
      options.onDiagnostic({
        code: 'formatting-dropped',
        message: 'Plain text cannot hold formatting, links, lists or tables.',
      });
    }
    const textOf = length === doc.length ? (root: Block) => labelledText(root, false) : undefined;
    return withLineEndings(plainTextOf(content, textOf, options.onDiagnostic), doc);
  }
}
