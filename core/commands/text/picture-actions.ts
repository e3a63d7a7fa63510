// Where a picture stands, and its caption. A picture with a caption is a `figure`, which is then what is placed.
import { blockAttributesOf } from '../../markup/meaning.js';
import { blockTag } from '../../markup/block-tags.js';
import {
  floatFor,
  positioned,
  positionOfFloat,
  positionOfTag,
  type PicturePosition,
} from '../../markup/picture-position.js';
import { OBJECT_KEYS } from '../../model/attribute-table.js';
import { merge, NO_ATTRIBUTES, omit, pick, type Attributes } from '../../model/attributes.js';
import { isElement, type MarkupElement } from '../../model/markup.js';
import { Block, IMPLIED, Paragraph, type TreeNode } from '../../model/nodes.js';
import { OBJECT } from '../../model/runs.js';
import { locate, replaceAt } from '../../model/tree.js';
import type { Action, Actions } from '../action.js';
import { optional, text } from '../arguments.js';
import { paragraphActions } from '../blocks/paragraph-actions.js';
import { enclosing, plainParagraph, type Placed } from '../blocks/structure.js';
import { restructure, rewrite, select, type RichEditor } from '../commit.js';
import { atStart } from '../selection.js';
import { restyleSpans } from './character-actions.js';
import { attributesAt } from './input-attributes.js';
import { selectedPicture } from './object-actions.js';
import { canInsertBlock, insertBlock } from './typing.js';

const isCaption = ({ name }: TreeNode): boolean => name === 'figcaption';
const figureAround = (editor: RichEditor): Placed | undefined =>
  enclosing(atStart(editor), (node) => node?.name === 'figure');
const hasPicture = (editor: RichEditor): boolean => !!selectedPicture(editor);

const centring = paragraphActions['align-center'];
const isAlone = (editor: RichEditor): boolean => atStart(editor).paragraph.length === 2;

function positionOf(editor: RichEditor): PicturePosition | undefined {
  const figure = figureAround(editor);
  if (figure) return positionOfTag(blockTag(figure.node, editor.document.styles));
  const { floatLayout, markup } = attributesAt(editor, editor.selectionStart);
  const own = floatLayout ? positionOfFloat(floatLayout) : isElement(markup) ? positionOfTag(markup) : 'inline';
  return own === 'inline' && isAlone(editor) && centring.selected!(editor) ? 'center' : own;
}

/** The model's float takes over from what the `<img>` said. */
function placedPicture(own: Attributes, position: PicturePosition): Attributes {
  const { image, markup } = own;
  // What a format has kept of a floating shape would make it float again.
  if (own.floatLayout && position === 'inline') own = merge(omit(own, OBJECT_KEYS), { image });
  const says = isElement(markup) && positionOfTag(markup) !== 'inline';
  return merge(own, {
    floatLayout: floatFor(position),
    markup: says ? (positioned(markup, 'inline') as MarkupElement) : markup,
  });
}

function placedFigure(editor: RichEditor, figure: Block, position: PicturePosition): Block {
  const old = blockTag(figure, editor.document.styles);
  const tag = positioned(old, position);
  const attributes = merge(omit(figure.attributes, Object.keys(blockAttributesOf(old))), blockAttributesOf(tag));
  return figure.with({ attributes, html: { ...figure.html, attributes: tag.attributes } });
}

function placePicture(editor: RichEditor, position: PicturePosition): void {
  const { selectionStart: start, selectionEnd: end } = editor;
  restructure(
    editor,
    restyleSpans(editor, [{ start, end }], (own) => (own.image ? placedPicture(own, position) : own)),
  );
}

/** A picture with a paragraph to itself is centred by that, which every program understands. */
function placeInParagraph(editor: RichEditor, position: PicturePosition): void {
  const centres = isAlone(editor) && position === 'center';
  placePicture(editor, centres ? 'inline' : position);
  if (isAlone(editor) && centring.selected!(editor) !== centres) centring.run(editor);
}

function place(position: PicturePosition): Action {
  return {
    enabled: hasPicture,
    selected: (editor: RichEditor) => hasPicture(editor) && positionOf(editor) === position,
    run(editor: RichEditor) {
      if (!figureAround(editor)) return placeInParagraph(editor, position);
      placePicture(editor, 'inline');
      const { node, path } = figureAround(editor)!;
      restructure(editor, replaceAt(editor.document.tree, path, [placedFigure(editor, node, position)]));
    },
  };
}

/** Takes the selected picture out of its paragraph into a figure, which stands as the picture did. */
function makeFigure(editor: RichEditor): void {
  const { document: doc, selectionStart: offset } = editor;
  const { paragraph, path, start } = atStart(editor);
  const position = positionOf(editor) ?? 'inline';
  placePicture(editor, 'inline');
  const figureOf = (child: Paragraph): Block =>
    placedFigure(
      editor,
      new Block({ name: 'figure', attributes: pick(paragraph.attributes, ['direction']) }, [child]),
      position,
    );
  if (isAlone(editor)) {
    const own = atStart(editor).paragraph;
    const bare =
      own.html?.attributes?.id || own.attributes.sectionSetup
        ? own
        : own.with({ name: IMPLIED, attributes: NO_ATTRIBUTES, html: undefined });
    rewrite(editor, replaceAt(doc.tree, path, [figureOf(bare)]));
    return select(editor, offset, offset + 1);
  }
  const figure = figureOf(
    new Paragraph({ name: IMPLIED }, [{ text: OBJECT, attributes: attributesAt(editor, offset) }]),
  );
  doc.remove(offset, 1);
  // The text runs beside a float, so its paragraph stays whole.
  select(editor, position === 'left' || position === 'right' ? start : offset);
  const at = insertBlock(editor, figure);
  select(editor, at, at + 1);
}

function removeCaption(editor: RichEditor, { node, path }: Placed): void {
  const { document: doc } = editor;
  const position = positionOf(editor)!;
  const rest = node.children.slice().filter((child) => !isCaption(child));
  const [only] = rest;
  const isBare = rest.length === 1 && only instanceof Paragraph && only.length === 2 && !node.html?.attributes?.id;
  if (!isBare) return rewrite(editor, replaceAt(doc.tree, path, [node.withChildren(rest)]));
  const { name } = plainParagraph(locate(doc.tree, editor.selectionStart).ancestors[path.length - 1]);
  rewrite(editor, replaceAt(doc.tree, path, [only.with({ name: only.name === IMPLIED ? name : only.name })]));
  placeInParagraph(editor, position);
}

const hasCaption = (editor: RichEditor): boolean => !!figureAround(editor)?.node.children.slice().some(isCaption);

/** Toggles. With a text, it sets the caption. The caret is left at the end of a new one. */
function caption(editor: RichEditor, argument: unknown): void {
  const words = optional(text, argument)?.replace(/\s+/g, ' ');
  if (words === undefined && hasCaption(editor)) return removeCaption(editor, figureAround(editor)!);
  if (!figureAround(editor)) makeFigure(editor);
  const { node, path, start } = figureAround(editor)!;
  const line = new Paragraph({ name: IMPLIED }, words ? [{ text: words, attributes: NO_ATTRIBUTES }] : []);
  const rest = node.children.slice().filter((child) => !isCaption(child));
  const figure = node.withChildren([...rest, new Block({ name: 'figcaption' }, [line])]);
  rewrite(editor, replaceAt(editor.document.tree, path, [figure]));
  select(editor, start + figure.length - 1);
}

export const pictureActions: Actions = {
  'picture-inline': place('inline'),
  'picture-left': place('left'),
  'picture-center': place('center'),
  'picture-right': place('right'),
  'picture-caption': {
    enabled: (editor: RichEditor) => hasPicture(editor) && (!!figureAround(editor) || canInsertBlock(editor)),
    selected: (editor: RichEditor) => hasPicture(editor) && hasCaption(editor),
    run: caption,
  },
};
