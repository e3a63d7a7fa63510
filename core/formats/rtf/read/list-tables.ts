// The definitions of lists: the list table with its overrides, and the `\pn` groups of older programs.
import { intern, NO_ATTRIBUTES, omit, type Attributes } from '../../../model/attributes.js';
import { isBullet, LIST_LEVELS, type ListLevel } from '../../../model/numbering.js';
import { isPlainLevel } from '../list-levels.js';
import { bulletStyle, plainLevel, BULLETS, LIST_HANGING } from '../../word-processing/list-levels.js';
import { LEVEL_FORMATS } from '../number-formats.js';
import type { Resources } from '../resources.js';
import { childrenOf, find, nameOf, textOf, valuesOf, Word, type Group } from '../syntax/tree.js';
import { BULLET_FORMAT, keptKey, KEPT_LEVEL_WORDS, spellingOf } from '../vocabulary.js';
import { statedLook } from './format.js';
import { changesOf, formatsOf, type ReadStyle } from './styles.js';

/** What the lists that count on from one another share. */
export interface Counter {
  /** The number that each level has reached. */
  readonly counts: (number | undefined)[];
  /** A list has gone on counting after something else. */
  isResumed?: boolean;
}

export interface ListDefinition {
  readonly levels: readonly ListLevel[];
  readonly counter: Counter;
  /** It says no more than HTML can. */
  readonly isPlain: boolean;
  /** It comes from `\pn` groups. */
  readonly isOld?: boolean;
}

const NO_NUMBER = 255;
const MAX_TEMPLATE = 64;
const NUMBER_PLACES = /[\0-\b]/g;
const TABLE_WORDS =
  /^(list(table|id|level|hybrid|simple|override.*)?|level(nfcn?|jcn?|startat|text|numbers|follow|legal|norestart)|lvltentative|lfolevel|ls|s|fi|lin?|tx|jclisttab)$/;
const OLD_WORDS = /^pn(lvl.*|dec|[ul]c(rm|ltr)|ord|ordt|card|f|fs|[bi]|cf|start|txt[ab]|indent|hang)?$/;

/** In `text`, U+0000 to U+0008 stand for the numbers of the levels. One that shows nothing has no template. */
export function labelOf(format: number, text: string): ListLevel {
  const hasNumbers = text !== text.replace(NUMBER_PLACES, '');
  // TextEdit puts a number's place in the template of a bullet.
  if (format === BULLET_FORMAT && (hasNumbers || !text)) text = BULLETS.disc!;
  const template = text
    .slice(0, MAX_TEMPLATE)
    .replace(/%(?=\d)/g, '%\u2060')
    .replace(NUMBER_PLACES, (place) => (format === NO_NUMBER ? '' : `%${place.charCodeAt(0) + 1}`));
  if (isBullet({ listStyle: '', template })) return { listStyle: bulletStyle(template), template };
  const listStyle = LEVEL_FORMATS[format] ?? 'decimal';
  return { listStyle, template, rtfFormat: spellingOf(LEVEL_FORMATS, listStyle) === `${format}` ? undefined : format };
}

function lookOf(words: Group, resources: Resources): Attributes | undefined {
  // Word 97 gives every label a shading that it does not draw.
  const look = omit(statedLook(formatsOf(words, resources).characters), ['background']);
  return look === NO_ATTRIBUTES ? undefined : look;
}

function readLevel(group: Group, index: number, resources: Resources): ListLevel {
  const values = valuesOf(group);
  const {
    levelnfc = values.levelnfcn ?? 0,
    leveljc = values.leveljcn ?? 0,
    levelstartat = 1,
    li = values.lin,
    fi,
    tx,
  } = values;
  const counted = textOf(find(group, 'leveltext')) || `\x02${String.fromCharCode(index)}.`;
  const words = group.filter((item): item is Word => item instanceof Word);
  for (const word of words)
    if (
      !TABLE_WORDS.test(word.name) &&
      !KEPT_LEVEL_WORDS.test(word.name) &&
      (!changesOf(word, resources)[0] || word.name === 'chcbpat')
    )
      resources.losses.add(word, 'definitions-dropped');
  for (const child of childrenOf(group)) resources.losses.addOthers(child, TABLE_WORDS, 'definitions-dropped');
  return {
    ...labelOf(levelnfc, counted.replace(/;$/, '').slice(1, 1 + counted.charCodeAt(0))),
    start: levelstartat === 1 ? undefined : levelstartat,
    restartAfter: values.levelnorestart ? 0 : undefined,
    legal: !!values.levellegal || undefined,
    look: lookOf(group, resources),
    alignment: [undefined, 'center', 'right'][leveljc],
    suffix: [undefined, 'space', 'nothing'][values.levelfollow ?? 0],
    leftIndent: li === undefined ? plainLevel('', index).leftIndent : li / 20,
    hangingIndent: fi === undefined ? LIST_HANGING : 0 - fi / 20,
    tabStop: tx === undefined ? undefined : tx / 20,
    style: values.s ? resources.styleNames.get(values.s) : undefined,
    ...Object.fromEntries(
      words.flatMap(({ name, value = 1 }) => (value && KEPT_LEVEL_WORDS.test(name) ? [[keptKey(name), value]] : [])),
    ),
  };
}

/** RTF's lists have one level or nine. */
function definitionOf(stated: readonly (ListLevel | undefined)[], counter: Counter = { counts: [] }): ListDefinition {
  const length = stated.length === 1 ? 1 : LIST_LEVELS;
  const levels = Array.from({ length }, (_, i) => intern(stated[i] ?? plainLevel('decimal', i)) as ListLevel);
  return { levels, counter, isPlain: levels.every(isPlainLevel) };
}

/** By the number that paragraphs give in `\ls`. */
export function readListTables(
  lists: Group | undefined,
  overrides: Group | undefined,
  styles: ReadonlyMap<number, ReadStyle>,
  resources: Resources,
): Map<unknown, ListDefinition> {
  const noteOthers = (group: Group, levels: string): void =>
    resources.losses.addOthers(
      group.filter((item) => !childrenOf([item], levels).length),
      TABLE_WORDS,
      'definitions-dropped',
    );
  for (const table of [lists, overrides])
    resources.losses.addOthers(
      table?.filter((item) => !childrenOf([item]).some((each) => /^list(override)?$/.test(nameOf(each)))),
      TABLE_WORDS,
      'definitions-dropped',
    );
  const byId = new Map<unknown, { levels: ListLevel[]; counter: Counter }>();
  for (const list of childrenOf(lists, 'list')) {
    noteOthers(list, 'listlevel');
    const levels = childrenOf(list, 'listlevel').slice(0, LIST_LEVELS);
    byId.set(valuesOf(list).listid, {
      levels: levels.map((level, i) => readLevel(level, i, resources)),
      counter: { counts: [] },
    });
  }
  const linked = new Map([...styles.values()].reverse().map(({ list, name }) => [`${list}`, name]));
  const definitions = new Map<unknown, ListDefinition>();
  for (const override of childrenOf(overrides, 'listoverride')) {
    noteOthers(override, 'lfolevel');
    const { listid, ls } = valuesOf(override);
    const list = byId.get(listid);
    if (!list) continue;
    const levels = list.levels.map((level, i) =>
      !level.style && linked.has(`${ls},${i}`) ? { ...level, style: linked.get(`${ls},${i}`) } : level,
    );
    let { counter } = list;
    childrenOf(override, 'lfolevel')
      .slice(0, LIST_LEVELS)
      .forEach((change, i) => {
        const { listoverridestartat, levelstartat } = valuesOf(change);
        const own = find(change, 'listlevel');
        if (own) levels[i] = readLevel(own, i, resources);
        if (levels[i] && levelstartat !== undefined)
          levels[i] = { ...levels[i], start: levelstartat === 1 ? undefined : levelstartat };
        if (listoverridestartat) counter = { counts: [] };
      });
    if (levels.length) definitions.set(ls, definitionOf(levels, counter));
  }
  return definitions;
}

/** The `\pn` group of Word 95 and WordPad, which describes one level. Equal groups are one list, which `known` holds. */
export function readOldList(
  group: Group,
  resources: Resources,
  known: Map<string, ListDefinition>,
): [ListDefinition, level: number] {
  resources.losses.addOthers(group, OLD_WORDS);
  const values = valuesOf(group);
  const isMarked = values.pnlvlblt || values.pnlvl === 11;
  const index = isMarked || values.pnlvl === 10 ? 0 : Math.max(1, Math.min(values.pnlvl ?? 1, LIST_LEVELS)) - 1;
  const format = ['pndec', 'pnucrm', 'pnlcrm', 'pnucltr', 'pnlcltr', 'pnord', 'pncard', 'pnordt'].findIndex(
    (name) => values[name],
  );
  const text =
    textOf(find(group, 'pntxtb')) + (isMarked ? '' : String.fromCharCode(index)) + textOf(find(group, 'pntxta'));
  const look = ['f', 'fs', 'b', 'i', 'cf'].flatMap((name) =>
    // WordPad names a font for numbers that it does not use.
    values[`pn${name}`] === undefined || (name === 'f' && !isMarked) ? [] : new Word(name, values[`pn${name}`]),
  );
  const level = {
    ...plainLevel('', index),
    ...labelOf(isMarked ? BULLET_FORMAT : Math.max(0, format), text),
    start: values.pnstart === 1 ? undefined : values.pnstart,
    look: lookOf(look, resources),
    ...(values.pnlvlcont && { template: '' }),
  };
  const key = JSON.stringify([index, level]);
  if (!known.has(key))
    known.set(key, { ...definitionOf(Object.assign(Array(LIST_LEVELS), { [index]: level })), isOld: true });
  return [known.get(key)!, index];
}

/** As the model counts. */
export function nextNumber({ levels, counter: { counts } }: ListDefinition, level: number): number {
  for (let inner = level + 1; inner < counts.length; inner++)
    if (levels[inner]?.restartAfter !== 0) counts[inner] = undefined;
  for (let outer = 0; outer < level; outer++) counts[outer] ??= levels[outer].start ?? 1;
  return (counts[level] = counts[level] === undefined ? (levels[level].start ?? 1) : counts[level] + 1);
}
