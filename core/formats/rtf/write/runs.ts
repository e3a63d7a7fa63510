// One run: text, a picture, a note, a bookmark or something that was kept.
import { linearText } from '../../../markup/equations.js';
import { toSymbolFont } from '../../../markup/symbol-fonts.js';
import { isObject } from '../../../model/attribute-table.js';
import { sameValue, type Attributes } from '../../../model/attributes.js';
import { isElement, textOfMarkup, type Markup, type Tag } from '../../../model/markup.js';
import { OBJECT, type Run } from '../../../model/runs.js';
import { restore } from '../kept.js';
import { memoize } from '../../word-processing/memoize.js';
import { LINK_COLOUR } from '../../word-processing/looks.js';
import { readPicture, writePicture } from '../pictures.js';
import { revisionWords } from '../revisions.js';
import { newShape, placementOf, shapeProperty, withPlacement } from '../shapes.js';
import { parseFragment } from '../syntax/parser.js';
import { childrenOf, escapeText, nameOf, spell } from '../syntax/tree.js';
import { kindOfText, lookWords, runWords, type TextKind } from './characters.js';
import type { ResourceWriter } from './resources.js';
import type { StoryWriter } from './stories.js';

/** The fields of `rtfObject`, none of which can be trusted. */
type ObjectData = Partial<Record<'rtf' | 'bookmarkEnd' | 'width' | 'height', unknown>>;

const PICTURE_FRAME_TYPE = 75;

const objectDataOf = ({ rtfObject }: Attributes): ObjectData => (rtfObject ?? {}) as ObjectData;

/** What a browser would show of an element that RTF cannot hold. */
function shownText(markup: Markup, { control }: Attributes): string {
  if (!isElement(markup) || /^(style|script)$/.test(markup.name)) return '';
  if (markup.name === 'math') return linearText(markup).trim();
  const { type = '', value = '', checked } = markup.attributes ?? {};
  if (/^(checkbox|radio)$/.test(type)) return (control?.checked ?? checked !== undefined) ? '☒' : '☐';
  if (type === 'password') return '';
  const text = markup.name === 'select' ? (markup.children ?? []).map(textOfMarkup).join(' ') : textOfMarkup(markup);
  return `${control?.value ?? (text || value)}`.replace(/\s+/g, ' ').trim();
}

export class RunWriter {
  readonly #bookmarks = new Set<string>();

  constructor(
    readonly resources: ResourceWriter,
    private readonly stories: StoryWriter,
  ) {}

  /** The bookmark for a tag that a link can point at. */
  bookmark({ name, attributes }: Tag): string {
    const target = (name === 'a' ? attributes?.name : undefined) ?? attributes?.id;
    if (typeof target !== 'string' || this.#bookmarks.has(target)) return '';
    this.#bookmarks.add(target);
    return `{\\*\\bkmkstart ${escapeText(target)}}${this.stories.counts().markedEnds.has(target) ? '' : `{\\*\\bkmkend ${escapeText(target)}}`}`;
  }

  /** The words for text with its own attributes, by the look that it inherits. */
  readonly wordsOf = memoize((look: Attributes) =>
    memoize((own: Attributes) =>
      memoize((kind: TextKind) => {
        const { resources } = this;
        const { trackedInsert, trackedDelete, trackedFormat } = own;
        if (trackedInsert?.move ?? trackedDelete?.move)
          resources.report('move-split', 'A tracked move is saved as a deletion and an insertion.');
        const ofLink = (own.link ?? look.link) !== undefined && { underline: true, foreground: LINK_COLOUR };
        let rtf = runWords({ ...ofLink, ...own }, look, kind, resources);
        rtf +=
          revisionWords('trackedInsert', trackedInsert, resources) +
          revisionWords('trackedDelete', trackedDelete, resources);
        if (!trackedFormat) return rtf;
        const before = lookWords({ ...look, ...ofLink, ...trackedFormat.before }, resources);
        return `${rtf}{\\*\\oldcprops${before}}${revisionWords('trackedFormat', trackedFormat, resources)}`;
      }),
    ),
  );

  /** `look` is what it inherits, `room` the width of the text, and `content` what stands in for its own. */
  write({ text, attributes }: Run, look: Attributes, room: number, content?: string): string {
    let bookmarks = '';
    for (const tag of Array.isArray(attributes.tags) ? attributes.tags : []) bookmarks += this.bookmark(tag);
    if (!text) return bookmarks + (content ?? this.#marker(attributes));
    const words = this.wordsOf(look)(attributes)(kindOfText(text));
    if (content === undefined) {
      const spelled = toSymbolFont(text, attributes.fontFamily ?? look.fontFamily);
      content = spelled.includes(OBJECT)
        ? spelled
            .split(OBJECT)
            .map(escapeText)
            .join(isObject(attributes) ? this.#object(attributes, words, room) : '')
        : escapeText(spelled);
    }
    return bookmarks + (words ? `{${words} ${content}}` : content);
  }

  #marker(attributes: Attributes): string {
    const { markup, filler, rangePoint } = attributes;
    const { rtf, bookmarkEnd } = objectDataOf(attributes);
    const { report } = this.resources;
    if (typeof bookmarkEnd === 'string')
      return this.#bookmarks.has(bookmarkEnd) ? `{\\*\\bkmkend ${escapeText(bookmarkEnd)}}` : '';
    if (rtf !== undefined) return `{${restore(attributes.rtfObject, this.resources, report)}}`;
    const bookmark = isElement(markup) ? this.bookmark(markup) : '';
    if (!bookmark && markup !== undefined && !filler && !rangePoint)
      report('markup-dropped', 'RTF cannot hold comments, scripts, style sheets and other unseen markup.');
    return bookmark;
  }

  /** Undefined if it no longer shows what the model does. Only a shape can be given another size or place. */
  #kept(attributes: Attributes, room: number): string | undefined {
    const { image, placeholder, floatLayout: float } = attributes;
    const data = objectDataOf(attributes);
    const { width, height } = image ?? placeholder ?? {};
    const isResized = !!image && (width !== data.width || height !== data.height);
    let isOutdated = false;
    const rtf = restore(data, this.resources, this.resources.report, (items) => {
      const [shape = []] = childrenOf(items);
      if (!/^shp(grp)?$/.test(nameOf(shape))) {
        isOutdated = isResized || (!!image && !!float && nameOf(shape) !== 'do');
        return items;
      }
      const stated = placementOf(shape);
      if (!isResized && sameValue(stated.float, float)) return items;
      return [withPlacement(shape, { float, width: width ?? stated.width, height: height ?? stated.height }, room)];
    });
    return isOutdated ? undefined : rtf;
  }

  #object(attributes: Attributes, words: string, room: number): string {
    const { image, placeholder, markup, component, noteRef, textBox, flowBreak, floatLayout: float } = attributes;
    const data = objectDataOf(attributes);
    const { report } = this.resources;
    if (noteRef) return this.stories.note(noteRef, words);
    if (textBox) return this.stories.textBox(attributes);
    if (flowBreak) return flowBreak === 'column' ? '\\column ' : '\\page ';
    const kept = data.rtf === undefined ? undefined : this.#kept(attributes, room);
    if (kept !== undefined) return `{${kept}}`;
    if (image) {
      if (data.rtf && !`${data.rtf}`.startsWith('{\\pict'))
        report('object-simplified', 'An object was resized or moved, and is now a plain picture.');
      const picture = writePicture(image, room);
      if (!picture)
        report(
          'picture-dropped',
          'RTF holds only pictures given as PNG, JPEG, BMP, WMF or EMF data; others were replaced by their description.',
        );
      return picture && float ? floating(picture, attributes, room) : (picture ?? escapeText(`${image.alt ?? ''}`));
    }
    if (placeholder?.kind === 'break') return '\\page ';
    if (component) report('component-dropped', 'RTF cannot hold components.');
    else report('object-dropped', 'RTF cannot hold form controls, media or drawings; only their text was kept.');
    return escapeText(
      placeholder ? `${placeholder.text ?? placeholder.label}` : markup ? shownText(markup, attributes) : '',
    );
  }
}

/** A `\pict` group as the picture of a shape. */
function floating(picture: string, { image, floatLayout: float }: Attributes, room: number): string {
  const [pict] = childrenOf(parseFragment(picture));
  const { width = 0, height = 0 } = readPicture(pict);
  const description = image!.alt ? [shapeProperty('wzDescription', [`${image!.alt}`])] : [];
  const shape = newShape(
    PICTURE_FRAME_TYPE,
    shapeProperty('fLine', ['0']),
    ...description,
    shapeProperty('pib', [pict]),
  );
  return spell([withPlacement(shape, { float, width, height }, room)]);
}
