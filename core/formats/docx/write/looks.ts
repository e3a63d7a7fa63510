// The properties of runs and paragraphs: those that were kept, changed only where they do not give the model's look.
import { CONTENT_KEYS } from '../../../model/attribute-table.js';
import { merge, omit, type Attributes } from '../../../model/attributes.js';
import type { Revision } from '../../../model/revisions.js';
import { LINK_COLOUR } from '../../word-processing/looks.js';
import { memoize } from '../../word-processing/memoize.js';
import { patchRun, statedRun, type Stated } from '../characters.js';
import { placeOf, withLevel, type List } from '../numbering.js';
import type { Xml } from '../package/xml.js';
import { headingLevel, patchParagraph, statedParagraph } from '../paragraphs.js';
import { Draft } from '../schema.js';
import type { Formats } from '../style-sheet.js';
import { revisionElement } from './wrappers.js';
import type { FileWriter } from './writer.js';

export interface RunProperties {
  readonly element: Draft;
  readonly xml: string;
  /** As it was read. */
  readonly kept?: Xml;
  /** The font that its Latin text is in, and whether it is marked as running from right to left. */
  readonly fontFamily?: string;
  readonly rightToLeft: boolean;
}

/** For the runs of a paragraph, by their own attributes. */
export type RunLooks = (own: Attributes) => RunProperties;

export interface ParagraphLook {
  readonly kept: unknown;
  readonly style: string;
  readonly ofTable: Formats;
  /** All of the paragraph's look, with its indents from the edge of the text. */
  readonly wanted: Attributes;
  readonly fontSize: number;
  readonly heading?: number;
  readonly place?: { readonly list: List; readonly level: number };
}

const LINK = { underline: true, foreground: LINK_COLOUR };

export class LookWriter {
  constructor(private readonly writer: FileWriter) {}

  /** By what holds in the file for the paragraph's runs, and then by what they inherit in the model. */
  readonly runs = memoize((ofParagraph: Stated) =>
    memoize((inherited: Attributes): RunLooks => {
      const looks: RunLooks = memoize((own) => {
        const { fragments, styles } = this.writer;
        const { sheet } = styles;
        const kept = fragments.one(own.docxRun, 'w:rPr')?.without('w:rPrChange', 'w:ins', 'w:del');
        const element = new Draft('w:rPr', kept);
        const style = styles.ids.get(own.rtfCharacterStyle as string) ?? element.value('w:rStyle');
        if (style !== undefined) element.set('w:rStyle', sheet.idOf('character', style) === style ? style : undefined);
        if (own.docxRightToLeft) element.set('w:rtl', {});
        const below = sheet.withRunStyle(ofParagraph, element.value('w:rStyle'));
        const stated = { ...below, ...statedRun(element, sheet.theme) };
        const { fontFamily, fontSize } = ofParagraph;
        const look = { fontFamily, fontSize, ...inherited, ...(own.link !== undefined && LINK), ...own };
        patchRun(element, look, stated, below);
        const { trackedFormat: change } = own;
        if (change) {
          const before = looks(
            merge(change.before, { link: change.before.link ?? own.link, trackedFormat: undefined }),
          );
          element.add(revisionElement('w:rPrChange', change, this.writer, [before.element]));
        }
        return { element, kept, xml: element.xml, fontFamily: look.fontFamily, rightToLeft: !!stated.rightToLeft };
      });
      // Each note, picture or field makes a set of attributes of its own, with one of a few looks.
      return memoize((own) =>
        looks(
          omit(
            own,
            CONTENT_KEYS.filter((key) => key !== 'trackedFormat'),
          ),
        ),
      );
    }),
  );

  /** Without the look of its end, its section or a tracked change. */
  paragraph({ kept, style, ofTable, wanted, fontSize, heading, place }: ParagraphLook): Draft {
    const { fragments, styles, lists, original } = this.writer;
    const { sheet } = styles;
    const element = new Draft('w:pPr', fragments.one(kept, 'w:pPr')?.without('w:rPr', 'w:sectPr', 'w:pPrChange'));
    if (element.value('w:pStyle') !== style)
      element.set('w:pStyle', style === sheet.defaultOf('paragraph') ? undefined : style);
    const ofStyle = sheet.stated(style).paragraph;
    const placeNow = (): ReturnType<typeof placeOf> =>
      placeOf(statedParagraph(element, sheet.theme), ofStyle, style, lists.numbering.list);
    const given = placeNow();
    if (place && (given?.list !== place.list || given.level !== place.level)) {
      const numbers = element.open('w:numPr');
      numbers.set('w:ilvl', place.level);
      numbers.set('w:numId', place.list.id);
    } else if (
      !place &&
      (given ? given.list.levels[given.level].template : Number(element.child('w:numPr')?.value('w:numId')))
    ) {
      element.remove('w:numPr');
      if (placeNow()) element.open('w:numPr').set('w:numId', 0);
    }
    const found = placeNow();
    const stated = withLevel(
      sheet.formats(ofTable)(style).paragraph,
      ofStyle,
      found?.list.formats[found.level],
      statedParagraph(element, sheet.theme),
    );
    if (headingLevel(stated) !== heading)
      element.set('w:outlineLvl', headingLevel(ofStyle) === heading ? undefined : (heading ?? 10) - 1);
    patchParagraph(element, wanted, stated, fontSize, original.word.strict);
    return element;
  }
}

/** The name of the element for an insertion or a deletion. */
export const revisionName = ({ move }: Revision, isInsertion: boolean): string =>
  move === undefined ? (isInsertion ? 'w:ins' : 'w:del') : isInsertion ? 'w:moveTo' : 'w:moveFrom';
