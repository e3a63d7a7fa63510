// What the core is told of DOCX. JSON's reader needs this too, so it imports nothing else of the format.
// The keys hold XML that was read. A program or another person can put anything there, so the writer parses it again.
import type { AttributeDescription } from '../../model/attribute-table.js';
import type { FormatDescription } from '../../model/formats.js';
import { all, boolean, keyed, listOf, record, string } from '../../model/shapes.js';
import { DOCX_TYPE } from '../binary-types.js';
import { genericFamilyOf } from '../word-processing/generic-family.js';

/** The document property `docx`. */
export interface KeptFile {
  /** The file as it was opened, in Base64. */
  readonly file?: string;
  /** In plain words, what other formats would lose. */
  readonly kept?: readonly string[];
  /** The class of each font, such as `swiss`. */
  readonly fonts?: Readonly<Record<string, string>>;
  readonly addsSpacing?: boolean;
  readonly isTemplate?: boolean;
  readonly keepsScripts?: boolean;
}

const texts = keyed(() => string);
const xml = record({}, { xml: string });

export const docxFormat: FormatDescription<KeptFile> = {
  name: 'DOCX',
  contentType: DOCX_TYPE,
  property: 'docx',
  type: record({
    file: string,
    kept: listOf(string),
    fonts: texts,
    ...all('addsSpacing isTemplate keepsScripts', boolean),
  }),
  attributes: {
    docxRun: { type: string, scope: 'character' },
    docxLink: { type: record({}), scope: 'character' },
    docxCharacter: { type: xml, scope: 'character', typingInherits: false },
    docxWrappers: { type: listOf(xml), scope: 'character', typingInherits: 'inside' },
    docxObject: { type: xml, scope: 'object' },
    docxTag: { type: texts, scope: 'range' },
    docxBefore: { type: string, scope: 'range' },
    docxAfter: { type: string, scope: 'end' },
    ...all<AttributeDescription>('docxParagraph docxTable docxRow docxCell', { type: string, scope: 'box' }),
    docxMerged: { type: listOf(string), scope: 'range' },
    docxGap: { type: boolean, scope: 'box' },
    docxAround: { type: listOf(xml), scope: 'box' },
    docxStyle: { type: xml, scope: 'box' },
  },
  onPaper: true,
  keptParts: ({ kept }) => kept,
  genericFamily: ({ fonts }, family) => genericFamilyOf(family, (name) => fonts?.[name]),
  addsSpacing: ({ addsSpacing }) => !!addsSpacing,
  forCopy: ({ fonts, addsSpacing }) => ({ fonts, addsSpacing }),
  withoutScripts: (data) => (data.keepsScripts ? { ...data, keepsScripts: undefined } : data),
  styleUse({ docxStyle }) {
    const { use } = (docxStyle ?? {}) as { use?: unknown };
    return use === 'characters' || use === 'heading' ? use : undefined;
  },
};
