// A paragraph's content: text, links, fields, pictures, bookmarks and what was kept.
import { isObject } from '../../../model/attribute-table.js';
import type { Attributes } from '../../../model/attributes.js';
import { isElement, textOfMarkup, type Markup, type Tag } from '../../../model/markup.js';
import { OBJECT, RIGHT_TO_LEFT, type Run } from '../../../model/runs.js';
import { linkInstruction } from '../fields.js';
import { refuseScriptLink, restore } from '../kept.js';
import { writePicture } from '../pictures.js';
import { memoize } from '../memoize.js';
import { DEFAULT_SIZE } from '../resources.js';
import { escapeText } from '../syntax/tree.js';
import { LINK_COLOUR, table } from '../vocabulary.js';
import { characterWords } from './format.js';
import { CODE_FONT, type ResourceWriter } from './resources.js';
import { showsAsCode } from '../../../markup/inline-tags.js';

/** The fields of `rtfObject`, none of which can be trusted. */
type ObjectData = Partial<
  Record<'rtf' | 'section' | 'fieldStart' | 'fieldEnd' | 'code' | 'bookmarkEnd' | 'width' | 'height', unknown>
>;

const RELATIVE_SIZES = table({ small: 5 / 6, big: 6 / 5 });
/** Word takes the look of complex scripts and East Asian text from words of their own. */
const NEEDS_ASSOCIATED_WORDS = /[\u0590-\u1cff\u2e80-\ud7ff]/;

export const objectDataOf = ({ rtfObject }: Attributes): ObjectData => (rtfObject ?? {}) as ObjectData;

/** What a browser would show of an element that RTF cannot hold. */
function shownText(markup: Markup, { control }: Attributes): string {
  if (!isElement(markup) || /^(style|script)$/.test(markup.name)) return '';
  const { type = '', value = '', checked } = markup.attributes ?? {};
  if (/^(checkbox|radio)$/.test(type)) return (control?.checked ?? checked !== undefined) ? '☒' : '☐';
  if (type === 'password') return '';
  const text = markup.name === 'select' ? (markup.children ?? []).map(textOfMarkup).join(' ') : textOfMarkup(markup);
  return `${control?.value ?? (text || value)}`.replace(/\s+/g, ' ').trim();
}

export class RunWriter {
  readonly #bookmarks = new Set<string>();

  constructor(
    private readonly resources: ResourceWriter,
    /** The bookmarks whose end is marked. Any other ends where it starts. */
    private readonly markedEnds: ReadonlySet<unknown>,
  ) {}

  /** The bookmark for a tag that a link can point at. */
  bookmark({ name, attributes }: Tag): string {
    const target = (name === 'a' ? attributes?.name : undefined) ?? attributes?.id;
    if (typeof target !== 'string' || this.#bookmarks.has(target)) return '';
    this.#bookmarks.add(target);
    return `{\\*\\bkmkstart ${escapeText(target)}}${this.markedEnds.has(target) ? '' : `{\\*\\bkmkend ${escapeText(target)}}`}`;
  }

  /** `look` is what the runs inherit, and `room` the width of the text. */
  write(runs: readonly Run[], look: Attributes, room: number): string {
    const { resources } = this;
    const linkOf = ({ attributes }: Run): unknown => attributes.link ?? look.link;
    let rtf = '';
    for (const linked of stretches(runs, linkOf)) {
      let content = '';
      for (const stretch of stretches(linked, ({ attributes }) => (attributes.rtfField as { rtf?: unknown })?.rtf)) {
        const result = stretch.map((run) => this.#run(run, look, room)).join('');
        const field = stretch[0].attributes.rtfField as { result?: unknown } | undefined;
        if (field && field.result === stretch.map(({ text }) => text).join(''))
          content += `{${restore(field, resources, resources.report)}{\\fldrslt ${result}}}`;
        else {
          if (field) resources.report('field-flattened', 'A field whose result was edited is now ordinary text.');
          content += result;
        }
      }
      const link = linkOf(linked[0]);
      const isLink = typeof link === 'string' && !refuseScriptLink(link, resources.report);
      rtf += isLink ? `{\\field{\\*\\fldinst ${escapeText(linkInstruction(link))}}{\\fldrslt ${content}}}` : content;
    }
    return rtf;
  }

  readonly #wordsOf = memoize((look: Attributes) =>
    memoize((own: Attributes) => {
      const implied: Record<string, unknown> = {};
      if ((own.link ?? look.link) !== undefined) Object.assign(implied, { underline: true, foreground: LINK_COLOUR });
      for (const { name } of Array.isArray(own.tags) ? own.tags : []) {
        if (name === 'mark') implied.background = 'yellow';
        if (RELATIVE_SIZES[name]) implied.fontSize = (look.fontSize ?? DEFAULT_SIZE) * RELATIVE_SIZES[name];
      }
      return characterWords(
        { ...implied, ...own, ...(own.code && showsAsCode(own) && { fontFamily: CODE_FONT }) },
        this.resources,
      );
    }),
  );

  #run({ text, attributes }: Run, look: Attributes, room: number): string {
    let bookmarks = '';
    for (const tag of Array.isArray(attributes.tags) ? attributes.tags : []) bookmarks += this.bookmark(tag);
    if (!text) return bookmarks + this.#marker(attributes);
    let words = this.#wordsOf(look)(attributes);
    const isRightToLeft = RIGHT_TO_LEFT.test(text);
    if (isRightToLeft || NEEDS_ASSOCIATED_WORDS.test(text)) {
      const { fontFamily, fontSize, bold, italic } = { ...look, ...attributes };
      const associated = characterWords({ fontFamily, fontSize, bold, italic }, this.resources).replaceAll('\\', '\\a');
      words =
        isRightToLeft && !/[a-z]/i.test(text) ? `\\rtlch${associated}${words}` : `\\rtlch${associated}\\ltrch${words}`;
    }
    const pieces = text.split(OBJECT).map(escapeText);
    const content =
      pieces.length > 1 && isObject(attributes) ? pieces.join(this.#object(attributes, room)) : pieces.join('');
    return bookmarks + (words ? `{${words} ${content}}` : content);
  }

  #marker(attributes: Attributes): string {
    const { markup, filler } = attributes;
    const { rtf, bookmarkEnd } = objectDataOf(attributes);
    const { report } = this.resources;
    if (typeof bookmarkEnd === 'string')
      return this.#bookmarks.has(bookmarkEnd) ? `{\\*\\bkmkend ${escapeText(bookmarkEnd)}}` : '';
    if (rtf !== undefined) return `{${restore(attributes.rtfObject, this.resources, report)}}`;
    const bookmark = isElement(markup) ? this.bookmark(markup) : '';
    if (!bookmark && !filler)
      report('markup-dropped', 'RTF cannot hold comments, scripts, style sheets and other unseen markup.');
    return bookmark;
  }

  #object(attributes: Attributes, room: number): string {
    const { image, placeholder, markup, component } = attributes;
    const data = objectDataOf(attributes);
    const { report } = this.resources;
    const isResized = image && (image.width !== data.width || image.height !== data.height);
    if (data.rtf !== undefined && !isResized) return `{${restore(data, this.resources, report)}}`;
    if (image) {
      if (data.rtf)
        report('object-simplified', 'A shape, object or cropped picture was resized, and is now a plain picture.');
      const picture = writePicture(image, room);
      if (!picture)
        report(
          'picture-dropped',
          'RTF holds only pictures given as PNG or JPEG data; others were replaced by their description.',
        );
      return picture ?? escapeText(`${image.alt ?? ''}`);
    }
    if (placeholder?.kind === 'break') return '\\page ';
    if (component) report('component-dropped', 'RTF cannot hold components.');
    else report('object-dropped', 'RTF cannot hold form controls, media or drawings; only their text was kept.');
    return escapeText(
      placeholder ? `${placeholder.text ?? placeholder.label}` : markup ? shownText(markup, attributes) : '',
    );
  }
}

/** Neighbouring runs with the same key. A marker goes with the runs around it. */
function stretches(runs: readonly Run[], keyOf: (run: Run) => unknown): Run[][] {
  const result: Run[][] = [];
  let markers: Run[] = [];
  for (const run of runs) {
    if (!run.text) markers.push(run);
    else {
      let last = result.at(-1);
      if (last && keyOf(last[0]) === keyOf(run)) for (const marker of markers) last.push(marker);
      else result.push(...(markers.length ? [markers] : []), (last = []));
      last.push(run);
      markers = [];
    }
  }
  return markers.length ? [...result, markers] : result;
}
