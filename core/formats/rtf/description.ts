// What the core is told of RTF: the keys that it adds to the model, and what a pane shows of them.
// JSON's reader needs this too, so it imports nothing else of RTF.
import type { Attributes } from '../../model/attributes.js';
import type { FormatDescription } from '../../model/formats.js';
import { all, listOf, record, string } from '../../model/shapes.js';
import { genericFamilyOf } from '../word-processing/generic-family.js';
import type { KeptDocument } from './kept.js';
import type { FontFacts } from './resources.js';

// Earlier releases stored markers, fields and revisions in RTF's own keys. A page without the RTF kit cannot upgrade
// them, and goes by what follows.

/** List styles by RTF's number for them. */
const NUMBER_FORMATS: Readonly<Record<string, string | undefined>> = {
  0: 'decimal',
  1: 'upper-roman',
  2: 'lower-roman',
  3: 'upper-alpha',
  4: 'lower-alpha',
  10: 'cjk-ideographic',
  12: 'katakana',
  13: 'katakana-iroha',
  22: 'decimal-leading-zero',
  45: 'hebrew',
  60: 'lower-greek',
};

/** The text around an item's own number: `(` and `)` in `(a)`, or `2.` in `2.1`. */
interface ShownMarker {
  /** Where the list was when it was read. */
  readonly level: number;
  readonly before: string;
  readonly after: string;
}

/** The attribute may come from anywhere. */
function shownMarkerOf({ rtfShownMarker }: Attributes): ShownMarker | undefined {
  const shown = rtfShownMarker as ShownMarker | undefined;
  return typeof shown?.before === 'string' && typeof shown.after === 'string' ? shown : undefined;
}

/** The CSS `content` of a list's markers, if it was read with some of its own and still has their style. */
export function markerContent(attributes: Attributes): string | undefined {
  const { rtfMarker, listStyle } = attributes;
  const { format } = (rtfMarker ?? {}) as { format?: unknown };
  const shown =
    listStyle && typeof format === 'number' && NUMBER_FORMATS[format] === listStyle && shownMarkerOf(attributes);
  const quoted = (part: string): string => JSON.stringify(part.replace(/\s/g, ' '));
  return shown ? `${quoted(shown.before)} counter(list-item, ${listStyle}) ${quoted(`${shown.after} `)}` : undefined;
}

function rangeEdge(marker: unknown): 'start' | 'end' | undefined {
  const { fieldStart, fieldEnd, bookmarkEnd } = marker as Record<string, unknown>;
  return fieldStart !== undefined ? 'start' : (fieldEnd ?? bookmarkEnd) !== undefined ? 'end' : undefined;
}

export const rtfFormat: FormatDescription<Partial<KeptDocument>> = {
  name: 'RTF',
  contentType: 'text/rtf',
  property: 'rtf',
  type: record({ kept: listOf(string) }),
  attributes: {
    rtfObject: { type: record({}), scope: 'object', rangeEdge },
    rtfField: { scope: 'character', typingInherits: 'inside' },
    ...all('rtfDeleted rtfRevised rtfRevauth rtfRevauthdel rtfRevdttm rtfRevdttmdel rtfWebhidden rtfProtect', {
      scope: 'character',
      typingInherits: false,
    } as const),
  },
  onPaper: true,
  besideHtml: true,
  keptParts: ({ kept }) => kept,
  genericFamily: ({ fonts }, family) =>
    genericFamilyOf(family, (name) => (fonts as Record<string, Partial<FontFacts>> | undefined)?.[name]?.class),
  statedLineHeight: ({ rtfLineHeight }) => rtfLineHeight,
  addsSpacing: ({ document }) => !/\\htmautsp(?!0)/.test(document?.rtf ?? ''),
  spacesByLines: ({ rtfLineHeight }) => !rtfLineHeight,
  listMarker: markerContent,
  styleUse: ({ rtfForCharacters, rtfHeading }) =>
    rtfForCharacters ? 'characters' : rtfHeading ? 'heading' : undefined,
};
