// The numbering part. A `w:num` is a use of a `w:abstractNum`, and all uses of one count on from one another.
import { intern, NO_ATTRIBUTES } from '../../model/attributes.js';
import { isBullet, LIST_LEVELS, type ListLevel, type ListNumbering } from '../../model/numbering.js';
import { bulletStyle, plainLevel } from '../word-processing/list-levels.js';
import { memoize } from '../word-processing/memoize.js';
import { runLook, statedRun, type Stated } from './characters.js';
import type { Xml } from './package/xml.js';
import { paragraphLook, statedParagraph } from './paragraphs.js';
import { integer, isOn, NUMBER_FORMATS, Words } from './schema.js';
import type { StyleSheet } from './style-sheet.js';

export interface List {
  /** The ids of its `w:num` and its `w:abstractNum`. */
  readonly id: string;
  readonly counter: string;
  readonly levels: readonly ListLevel[];
  /** What each level says of its paragraphs. */
  readonly formats: readonly Stated[];
  /** The id of the style that each level is linked to. */
  readonly styles: readonly (string | undefined)[];
  /** The number at which each level begins again, where this use first has it. */
  readonly restarts: readonly (number | undefined)[];
  readonly numbering: ListNumbering;
}

export const LABEL_ALIGNMENTS = new Words('center right end:right');
const MAX_TEMPLATE = 255;

export class Numbering {
  readonly uses = new Map<string, Xml>();
  readonly definitions = new Map<string, Xml>();

  /** `fileId` keeps these lists apart from those that are pasted from another file. */
  constructor(
    readonly root: Xml | undefined,
    private readonly sheet: StyleSheet,
    private readonly fileId: string,
  ) {
    for (const each of root?.children ?? []) {
      if (each.name === 'w:num') this.uses.set(each.get('numId')!, each);
      if (each.name === 'w:abstractNum') this.definitions.set(each.get('abstractNumId')!, each);
    }
  }

  readonly list = memoize((id: string): List | undefined => {
    const use = this.uses.get(id);
    let counter = use?.value('w:abstractNumId');
    const link = this.definitions.get(counter!)?.value('w:numStyleLink');
    if (link) counter = this.uses.get(this.sheet.stated(link).paragraph.list as string)?.value('w:abstractNumId');
    const definition = this.definitions.get(counter!);
    if (!use || !definition || id === '0') return undefined;
    const at = (holder: Xml, name: string, level: number): Xml | undefined =>
      holder.children.find((each) => each.name === name && each.get('ilvl') === `${level}`);
    const overrides = Array.from({ length: LIST_LEVELS }, (_, level) => at(use, 'w:lvlOverride', level));
    const elements = overrides.map((override, level) => override?.child('w:lvl') ?? at(definition, 'w:lvl', level));
    const formats = elements.map((each) => statedParagraph(each?.child('w:pPr'), this.sheet.theme));
    const restarts = overrides.map((each) => integer(each?.value('w:startOverride')));
    // A level that has no number shows none in the labels of those below it.
    const blanks = elements.map((each) => /^(bullet|none)$/.test(each?.value('w:numFmt') ?? ''));
    const levels = elements.map((each, level) =>
      each
        ? this.#level(each, formats[level], restarts[level], blanks)
        : { ...plainLevel('decimal', level), template: '' },
    );
    const numbering = intern({ id: `${this.fileId}-${counter}`, levels, docxList: id }) as ListNumbering;
    const styles = elements.map((each) => each?.value('w:pStyle'));
    return { id, counter: counter!, levels: numbering.levels, formats, styles, restarts, numbering };
  });

  #level(level: Xml, format: Stated, restart: number | undefined, blanks: readonly boolean[]): ListLevel {
    const name = level.value('w:numFmt') ?? level.findAll('w:numFmt').at(-1)?.get('val');
    const template = (level.value('w:lvlText') ?? '')
      .slice(0, MAX_TEMPLATE)
      .replace(/%([1-9])/g, (place, number) => (blanks[number - 1] ? '' : place));
    const stated = Object.entries(runLook(statedRun(level.child('w:rPr'), this.sheet.theme)));
    const look = intern(Object.fromEntries(stated.filter(([key, value]) => value && key !== 'otherScripts')));
    const suffix = level.value('w:suff');
    const start = restart ?? integer(level.value('w:start')) ?? 0;
    const isNumbered = !isBullet({ listStyle: '', template });
    return {
      listStyle: isNumbered ? (NUMBER_FORMATS.read(name) ?? 'decimal') : bulletStyle(template),
      template,
      start: isNumbered && start !== 1 ? start : undefined,
      restartAfter: integer(level.value('w:lvlRestart')),
      legal: isOn(level.child('w:isLgl')) || undefined,
      look: look === NO_ATTRIBUTES ? undefined : look,
      leftIndent: format.startIndent ?? 0,
      hangingIndent: 0 - (format.firstLineIndent ?? 0),
      tabStop: paragraphLook(format, 1).tabStops?.[0].position,
      alignment: LABEL_ALIGNMENTS.read(level.value('w:lvlJc')),
      suffix: suffix === 'space' || suffix === 'nothing' ? suffix : undefined,
    };
  }
}

/** The list and level that a paragraph is in, by its own properties and those of its style. */
export function placeOf(
  own: Stated,
  ofStyle: Stated,
  style: string,
  find: (id: string) => List | undefined,
): { list: List; level: number } | undefined {
  const id = (own.list ?? ofStyle.list) as string | undefined;
  const list = id === undefined ? id : find(id);
  if (!list) return undefined;
  const linked = own.list === undefined ? list.styles.indexOf(style) : -1;
  const level = (own.level ?? (linked < 0 ? ofStyle.level : linked) ?? 0) as number;
  return level >= 0 && level < LIST_LEVELS ? { list, level } : undefined;
}

/** All that holds for a paragraph. A level's indents go over those of the style, unless the style names the list. */
export const withLevel = (below: Stated, ofStyle: Stated, ofLevel: Stated | undefined, own: Stated): Stated => ({
  ...below,
  ...ofLevel,
  ...(own.list === undefined && ofStyle),
  ...own,
});
