// RTF that the model keeps without understanding it.
import { checkNesting } from '../limits.js';
import { isScriptUrl } from '../../model/urls.js';
import { instructionOf, linkOf, partOf } from './fields.js';
import { parseFragment } from './syntax/parser.js';
import type { Report } from '../word-processing/report.js';
import type { Resources } from './resources.js';
import { isGroup, isWord, nameOf, spell, Word, type Group } from './syntax/tree.js';

type Reference = 'fonts' | 'colours' | 'styles' | 'authors';

/** JSON data. The numbers of fonts, colours, styles and authors in `rtf` count from 1 in its own lists. */
export interface Kept extends Partial<Record<Reference, readonly string[]>> {
  readonly rtf: string;
}

/** The document property `rtf`. */
export interface KeptDocument {
  /** In plain words, what other formats would lose. */
  readonly kept: readonly string[];
  readonly fonts?: Readonly<Record<string, unknown>>;
  readonly document?: Kept;
  readonly info?: Kept;
  // By these two, word processors decide whether to widen rows of spaces, as old versions of Word did.
  /** The file has no `\generator`. */
  readonly namesNoProgram?: boolean;
  /** The name of the default font for East Asian text, if that is the theme's. */
  readonly themeFont?: string;
  /** By the name of the style. */
  readonly styles?: Readonly<Record<string, Kept>>;
  /** Of tracked changes, in the order that gives each a colour in a word processor. */
  readonly authors?: readonly string[];
  /** The instructions of fields that are too long to stand in each of their runs, by the fields' `rtfCode`. */
  readonly fields?: Readonly<Record<string, Kept>>;
}

const FONT_WORDS = /^(a?f|pnf|adeff|mmathFont|stshf(dbch|loch|hich|bi))$/;
const COLOUR_WORDS = /^(a?cf|cb|highlight|ulc|pncf|brdrcf|(ch|cl|tr)?c[bf]pat(raw)?)$/;
const STYLE_WORDS = /^(c?s|snext|slink)$/;
const AUTHOR_WORDS = /^(rev|[cpst]r|mv)auth(del)?$/;
/** These count in tables that are written anew, or not at all. */
const STALE_WORDS = /^(ls|ilvl|[dt]s|yts|ipgp|pgdscno)$/;

type Renumber = (reference: Reference, number: number) => number | undefined;

export function refuseScriptLink(link: string | undefined, report: Report): boolean {
  const refused = link !== undefined && isScriptUrl(link);
  if (refused) report('script-link', 'A link that would run a script was dropped; its text was kept.');
  return refused;
}

/** `source` is that of a file that is being read. */
function renumbered(items: Group, renumber: Renumber, report: Report, source?: Resources): Group {
  const copy: Group = [];
  const addWord = ({ name, value = 0 }: Word, reference: Reference): void => {
    const number = renumber(reference, value) ?? (reference === 'colours' ? 0 : undefined);
    if (number !== undefined) copy.push(new Word(name, number));
  };
  items.forEach((item, index) => {
    if (isGroup(item)) {
      const name = nameOf(item);
      const isScript = name === 'field' && refuseScriptLink(linkOf(instructionOf(item)), report);
      // Without its list, an item's marker has to be ordinary text.
      const content = isScript ? (partOf(item, 'fldrslt') ?? []) : item;
      copy.push(
        renumbered(
          isScript || name === 'listtext' ? content.slice(1).filter((each) => !isWord(each, 'pard')) : content,
          renumber,
          report,
          source,
        ),
      );
    } else if (typeof item === 'string') copy.push(item);
    else if (FONT_WORDS.test(item.name)) addWord(item, 'fonts');
    else if (COLOUR_WORDS.test(item.name)) addWord(item, 'colours');
    else if (STYLE_WORDS.test(item.name)) addWord(item, 'styles');
    else if (AUTHOR_WORDS.test(item.name)) addWord(item, 'authors');
    else if (STALE_WORDS.test(item.name)) source?.losses.add(item);
    else {
      copy.push(item);
      // Another document has another default font.
      if (item.name === 'plain' && source && !isWord(items[index + 1], 'f'))
        addWord(new Word('f', source.defaultFontNumber), 'fonts');
    }
  });
  return copy;
}

export function keep(items: Group, resources: Resources, report: Report): Kept {
  const lists: Partial<Record<Reference, Map<string, number>>> = {};
  const renumber: Renumber = (reference, number) => {
    const { fonts, colours, styleNames, authors, defaultFont } = resources;
    const name =
      reference === 'fonts'
        ? (fonts.get(number) ?? defaultFont)
        : reference === 'styles'
          ? styleNames.get(number)
          : { colours, authors }[reference][number];
    if (name === undefined) return undefined;
    const list = (lists[reference] ??= new Map());
    if (!list.has(name)) list.set(name, list.size + 1);
    return list.get(name);
  };
  const rtf = spell(renumbered(items, renumber, report, resources));
  return {
    rtf,
    ...Object.fromEntries(Object.entries(lists).map(([reference, list]) => [reference, [...list.keys()]])),
  };
}

/** The most that the writer puts around kept data: those of the file, a link, a field and a run. */
const GROUPS_AROUND = 8;
const depthOf = (items: Group): number =>
  items.reduce<number>((most, item) => (isGroup(item) ? Math.max(most, depthOf(item) + 1) : most), 0);

/** The numbers in the file that is being written. */
export type Numbering = Record<Reference, (name: string) => number | undefined>;

/**
 * Kept data may come from anywhere, so it is parsed and spelled again: the result is balanced and 7-bit.
 * `update` brings it into line with the model.
 */
export function restore(data: unknown, numbering: Numbering, report: Report, update = (items: Group) => items): string {
  if (data === undefined) return '';
  const renumber: Renumber = (reference, number) => {
    const name: unknown = (data as Kept)[reference]?.[number - 1];
    return typeof name === 'string' ? numbering[reference](name) : undefined;
  };
  try {
    const { rtf } = data as Kept;
    if (typeof rtf === 'string') {
      const items = update(parseFragment(rtf));
      checkNesting(depthOf(items) + GROUPS_AROUND);
      // A field's code is kept without the braces around it.
      return refuseScriptLink(linkOf(instructionOf(items)), report) ? '' : spell(renumbered(items, renumber, report));
    }
  } catch {
    // Reported below, like any other data that is not RTF.
  }
  report('kept-data-dropped', 'Some kept RTF data is damaged or nested too deep, and was not written.');
  return '';
}
