// The model's own attributes for the properties of runs and paragraphs. A file repeats a few, so each is worked out once.
import { intern, merge, omit, type Attributes } from '../../../model/attributes.js';
import type { Revision } from '../../../model/revisions.js';
import { forScript, type Script } from '../../../model/scripts.js';
import { memoize } from '../../word-processing/memoize.js';
import { difference, BLACK, LINK_COLOUR } from '../../word-processing/looks.js';
import { runLook, statedRun, type Stated } from '../characters.js';
import { placeOf, withLevel, type List } from '../numbering.js';
import type { Xml } from '../package/xml.js';
import { headingLevel, paragraphLook, statedParagraph } from '../paragraphs.js';
import type { Formats } from '../style-sheet.js';
import type { ModelStyles } from './styles.js';
import type { WordFile } from './word-file.js';

/** Each with the attribute that it is read as, on text and on a paragraph's end. */
export const REVISIONS = new Map([
  ['w:ins', ['trackedInsert', 'trackedEndInsert']],
  ['w:moveTo', ['trackedInsert', 'trackedEndInsert']],
  ['w:del', ['trackedDelete', 'trackedEndDelete']],
  ['w:moveFrom', ['trackedDelete', 'trackedEndDelete']],
]);

/** The attribute `docxTag`: those of an element's start tag. */
export function tagAttributesOf({ attributes }: Xml, stale?: RegExp): Record<string, string> | undefined {
  let kept: Record<string, string> | undefined;
  for (const key in attributes) if (!stale?.test(key)) (kept ??= {})[key] = attributes[key]!;
  return kept;
}

export const revisionOf = (element: Xml): Revision => ({
  author: element.get('author') ?? '',
  date: element.get('date'),
  docxTag: tagAttributesOf(element, /^w:/),
});

/** Nothing for an element that is empty. */
export const keptXml = (properties: Xml | undefined): string | undefined =>
  properties?.children.length ? `${properties}` : undefined;

/** Caches by the XML of an element. */
function byXml<Value>(compute: (element: Xml | undefined) => Value): (element: Xml | undefined) => Value {
  const known = new Map<string, Value>();
  return (element) => {
    const key = element ? `${element}` : '';
    return known.get(key) ?? known.set(key, compute(element)).get(key)!;
  };
}

export interface RunFormat {
  readonly stated: Stated;
  /** For text of a script, in a link or not. */
  readonly own: (script: Script, isLink: boolean) => Attributes;
}

export interface ParagraphFormat {
  /** The name of its style in the model. */
  readonly style: string;
  readonly name: string;
  readonly fontSize: number;
  readonly stated: Stated;
  readonly place?: { readonly list: List; readonly level: number };
  /** By the largest size of its text. */
  readonly own: (fontSize: number) => Attributes;
  readonly run: (properties: Xml | undefined) => RunFormat;
  /** The attribute `paragraphMark`, by the look that the paragraph's end would have anyway. */
  readonly mark: (shared: Attributes) => Attributes;
}

export class Looks {
  constructor(
    private readonly word: WordFile,
    private readonly styles: ModelStyles,
  ) {}

  readonly #runs = memoize((ofTable: Formats) =>
    memoize((style: string) => {
      const { sheet } = this.word;
      const given = this.styles.given(style).run;
      const formatOf = byXml((properties): RunFormat => {
        const below = sheet.withRunStyle(sheet.formats(ofTable)(style).run, properties?.value('w:rStyle'));
        const stated = { ...below, ...statedRun(properties, sheet.theme) };
        const change = properties?.child('w:rPrChange');
        const docxRun = keptXml(properties?.without('w:rPrChange', ...REVISIONS.keys()));
        const own = memoize((isLink: boolean) =>
          memoize((script: Script): Attributes => {
            const look = forScript(script, runLook(stated));
            const stating = isLink
              ? difference(
                  { ...look, foreground: look.foreground ?? BLACK },
                  { ...given, underline: true, foreground: LINK_COLOUR },
                )
              : difference(look, given);
            const before = change && formatOf(change.child('w:rPr')?.without('w:rPrChange')).own(script, isLink);
            return intern({ ...stating, docxRun, trackedFormat: before && { ...revisionOf(change), before } });
          }),
        );
        return { stated, own: (script, isLink) => own(isLink)(script) };
      });
      return formatOf;
    }),
  );

  /** By what a table's style gives the paragraph's cell, and then by its `w:pPr`. */
  readonly paragraph = memoize((ofTable: Formats) => {
    const formatOf = byXml((properties): ParagraphFormat => {
      const { sheet, numbering } = this.word;
      const id = sheet.idOf('paragraph', properties?.value('w:pStyle'));
      const given = this.styles.given(id);
      const direct = statedParagraph(properties, sheet.theme);
      const ofStyle = sheet.stated(id).paragraph;
      const found = placeOf(direct, ofStyle, id, numbering.list);
      const stated = withLevel(sheet.formats(ofTable)(id).paragraph, ofStyle, found?.list.formats[found.level], direct);
      const place = found?.list.levels[found.level].template ? found : undefined;
      const level = headingLevel(stated);
      const [style, name] = [this.styles.names.get(id)!, level ? `h${level}` : 'p'];
      const change = properties?.child('w:pPrChange');
      const docxParagraph = keptXml(properties?.without('w:rPr', 'w:sectPr', 'w:pPrChange'));
      const own = memoize((fontSize: number): Attributes => {
        // The list takes over the indents.
        const look = paragraphLook(place ? { ...stated, startIndent: 0, firstLineIndent: 0 } : stated, fontSize);
        const old = change && formatOf(change.child('w:pPr')?.without('w:pPrChange'));
        const restyled = old && old.style !== style && { style: old.style, name: old.name };
        return intern({
          ...difference(look, given.paragraph),
          // HTML would make a heading bold.
          bold: level && !given.run.bold && !headingLevel(ofStyle) ? false : undefined,
          docxParagraph,
          trackedFormat: old && { ...revisionOf(change), before: old.own(fontSize), ...restyled },
        });
      });
      const run = this.#runs(ofTable)(id);
      const mark = memoize((shared: Attributes) => {
        const { docxRun, trackedFormat, ...look } = run(properties?.child('w:rPr')).own('latin', false);
        const looks = difference(
          { ...given.run, ...look },
          { ...given.run, ...omit(shared, ['docxRun', 'docxLink', 'docxWrappers']) },
        );
        return merge(looks, { docxRun: docxRun === shared.docxRun ? undefined : (docxRun ?? ''), trackedFormat });
      });
      return { style, name, fontSize: given.run.fontSize!, stated, place, own, run, mark };
    });
    return formatOf;
  });
}
