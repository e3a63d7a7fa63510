// Finds each of the model's lists a place in RTF's list table. A list with `listNumbering` goes on in one of RTF's for as
// long as that would give its items the numbers that the model does. Any other is a list of its own.
import { intern, type Attributes } from '../../../model/attributes.js';
import type { Block, TreeNode } from '../../../model/nodes.js';
import { formatNumber } from '../../../model/number-formats.js';
import { isBullet, LIST_LEVELS, listLabels, type ItemLabel, type ListLevel } from '../../../model/numbering.js';
import { NESTED_BULLETS, plainLevel, withBox } from '../../word-processing/list-levels.js';
import { memoize } from '../../word-processing/memoize.js';
import { LEVEL_FORMATS, rtfFormatName } from '../number-formats.js';
import { escapeText, hexByte, twips, word } from '../syntax/tree.js';
import { BULLET_FORMAT, KEPT_LEVEL_WORDS, keptWords, spellingOf } from '../vocabulary.js';
import { lookWords } from './characters.js';
import type { ResourceWriter } from './resources.js';

interface WrittenList {
  readonly id: number;
  readonly levels: ListLevel[];
  readonly counts: (number | undefined)[];
  /** The `\ls` for each set of levels that is used with it. */
  readonly overrides: Map<readonly ListLevel[], number>;
}

/** One of the model's lists. One with `listNumbering` finds its place item by item. */
export interface ListUse {
  readonly list?: WrittenList;
  readonly level: number;
}

const NO_NUMBER = 255;
const MAX_TEMPLATE = 255;

/** All lists of a file. */
export class ListTable {
  /** The words that put a style's paragraphs into a list, by the style's name. */
  readonly styleWords = new Map<unknown, string>();
  readonly #lists: WrittenList[] = [];
  #lastOverride = 0;

  constructor(readonly resources: ResourceWriter) {}

  add(levels: ListLevel[]): WrittenList {
    const list = { id: this.#lists.length + 1, levels, counts: [], overrides: new Map() };
    this.#lists.push(list);
    return list;
  }

  /** One list for the ticked items of all checklists, and one for the others. */
  readonly boxes = memoize((checked: boolean) =>
    this.add(Array.from({ length: LIST_LEVELS }, (_, level) => withBox(plainLevel('disc', level), checked))),
  );

  overrideOf({ overrides }: WrittenList, levels: readonly ListLevel[]): number {
    if (!overrides.has(levels)) {
      const ls = ++this.#lastOverride;
      overrides.set(levels, ls);
      levels.forEach(({ style }, level) => {
        if (style && !this.styleWords.has(style)) this.styleWords.set(style, `\\ls${ls}\\ilvl${level}`);
      });
    }
    return overrides.get(levels)!;
  }

  tables(): string {
    let lists = '';
    const overrides: string[] = [];
    for (const { id, levels, overrides: uses } of this.#lists) {
      const isSimple = !uses.has(levels) && [levels, ...uses.keys()].every(({ length }) => length === 1);
      const wordsOf = (stated: readonly ListLevel[]): string[] =>
        Array.from({ length: isSimple ? 1 : LIST_LEVELS }, (_, level) => {
          const unused = levels[0] && isBullet(levels[0]) ? NESTED_BULLETS[level % 3] : 'decimal';
          return this.#levelWords(stated[level] ?? plainLevel(unused, level));
        });
      const own = wordsOf(levels);
      lists += `\n{\\list\\listtemplateid${id}${isSimple ? '\\listsimple' : ''}${own.join('')}\\listid${id}}`;
      for (const [stated, ls] of uses) {
        // Where a level starts is the list's to say.
        const wanted =
          stated === levels ? own : wordsOf(stated.map((each, i) => ({ ...each, start: levels[i]?.start })));
        const changes = wanted.map(
          (words, i) => `{\\lfolevel${words === own[i] ? '' : `\\listoverrideformat${words}`}}`,
        );
        const count = wanted.some((words, i) => words !== own[i]) ? changes.length : 0;
        overrides[ls] =
          `{\\listoverride\\listid${id}\\listoverridecount${count}${count ? changes.join('') : ''}\\ls${ls}}`;
      }
    }
    return lists && `{\\*\\listtable${lists}}\n{\\*\\listoverridetable${overrides.join('')}}\n`;
  }

  #levelWords(level: ListLevel): string {
    const { resources } = this;
    const { listStyle, template, start = 1, restartAfter, legal, look, alignment, suffix, rtfFormat } = level;
    const text = `${template}`
      .slice(0, MAX_TEMPLATE)
      .replace(/[\0-\b]/g, '')
      .replace(/%([1-9])/g, (_, place) => String.fromCharCode(place - 1))
      .replaceAll('%\u2060', '%');
    const places = [...text.matchAll(/[\0-\b]/g)].map(({ index }) => hexByte(index + 1)).join('');
    let format = places ? spellingOf(LEVEL_FORMATS, rtfFormatName(listStyle)) : text ? BULLET_FORMAT : NO_NUMBER;
    if (places && Number.isInteger(rtfFormat) && (LEVEL_FORMATS[rtfFormat as number] ?? 'decimal') === listStyle)
      format = rtfFormat as number;
    if (format === undefined)
      resources.report('list-style-changed', `RTF has no list style "${listStyle}", so numbers stand for it.`);
    const choice = (value: unknown, ...choices: string[]): number => choices.indexOf(value as string) + 1;
    return (
      `{\\listlevel\\levelnfc${format ?? 0}\\leveljc${choice(alignment, 'center', 'right')}` +
      `\\levelfollow${choice(suffix, 'space', 'nothing')}${word('levelstartat', start)}` +
      `${legal ? '\\levellegal1' : ''}${restartAfter === 0 ? '\\levelnorestart1' : ''}${keptWords(level as Attributes, KEPT_LEVEL_WORDS)}` +
      `{\\leveltext${hexByte(text.length)}${escapeText(text)};}{\\levelnumbers${places};}` +
      `${look ? lookWords(look, resources) : ''}${word('s', resources.styles(level.style as string))}` +
      `${twips('fi', -(level.hangingIndent as number))}${twips('li', level.leftIndent)}` +
      `${level.tabStop === undefined ? '' : `\\jclisttab${twips('tx', level.tabStop)}`}}`
    );
  }
}

/** The lists of the body, or of one story. */
export class ListWriter {
  /** The styles that some list numbers by itself. */
  readonly linkedStyles = new Set<unknown>();
  readonly #labels: ReadonlyMap<object, ItemLabel>;
  readonly #latest = new Map<string, WrittenList>();

  constructor(
    root: Block,
    private readonly table: ListTable,
  ) {
    this.#labels = listLabels(root);
    for (const { levels } of new Set([...this.#labels.values()].map(({ numbering }) => numbering)))
      for (const { style } of levels) if (style) this.linkedStyles.add(style);
  }

  /** `previous` is that of a list directly before, from which this one must stay apart. */
  open(block: Block, leftIndent: number, hangingIndent: number, parent?: ListUse, previous?: ListUse): ListUse {
    const { name, attributes, children } = block;
    for (const { identity } of this.#labels.size ? children : [])
      if (this.#labels.has(identity)) return { level: this.#labels.get(identity)!.level };
    const wanted = Math.max((parent?.level ?? -1) + 1, attributes.listLevel ?? 0);
    const level = Math.min(wanted, LIST_LEVELS - 1);
    if (wanted > level)
      this.table.resources.report(
        'list-too-deep',
        `RTF lists have ${LIST_LEVELS} levels; deeper ones are only indented.`,
      );
    const listStyle = `${attributes.listStyle ?? (name === 'ol' ? 'decimal' : NESTED_BULLETS[Math.min(level, 2)])}`;
    const definition = { ...plainLevel(listStyle, level), start: attributes.start ?? 1, leftIndent, hangingIndent };
    let list = parent?.list;
    const known = list?.levels[level];
    const isSame =
      known?.listStyle === listStyle &&
      (isBullet(known) || (known.start === definition.start && list!.counts[level] === undefined));
    if (!list || list === previous?.list || (known && !isSame)) list = this.table.add([]);
    list.levels[level] ??= definition;
    return { list, level };
  }

  /** The words of the next item's first paragraph, and its label as text for readers that know no lists. */
  item({ identity, attributes: { checked } }: TreeNode, use: ListUse): [words: string, label: string] {
    const label = this.#labels.get(identity);
    if (checked === undefined) return this.#labelled(use, label);
    const definition = label?.definition ?? use.list?.levels[use.level];
    if (!definition || isBullet(definition))
      return this.#labelled({ list: this.table.boxes(checked), level: use.level });
    // The items after a numbered one count on from it, so it keeps its number, and its box is text.
    const [words, text] = this.#labelled(use, label);
    return [words, text + escapeText(`${withBox(definition, checked).template} `)];
  }

  #labelled(use: ListUse, label?: ItemLabel): [words: string, label: string] {
    const { level } = use;
    const list = label ? this.#listFor(label) : use.list;
    if (!list) return ['', ''];
    const { counts } = list;
    const levels = label ? this.#levelsOf(label) : list.levels;
    counts[level] = label?.number ?? nextNumber(list, level);
    for (let inner = level + 1; inner < counts.length; inner++)
      if (levels[inner]?.restartAfter !== 0) counts[inner] = undefined;
    for (let outer = 0; outer < level; outer++) counts[outer] ??= list.levels[outer]?.start ?? 1;
    const { template, listStyle, look } = levels[level];
    const text = label?.text ?? template.replace(/%\d/, formatNumber(counts[level], listStyle));
    const font = look?.fontFamily ? `\\f${this.table.resources.fonts(look.fontFamily)}` : '';
    return [`\\ls${this.table.overrideOf(list, levels)}\\ilvl${level}`, `{\\listtext${font} ${escapeText(text)}\\tab}`];
  }

  #listFor(label: ItemLabel): WrittenList {
    const { numbering, level, number, definition } = label;
    const latest = this.#latest.get(numbering.id);
    if (latest && (isBullet(definition) || nextNumber(latest, level) === number)) return latest;
    // The numbers of the outer levels may be a part of this one's label.
    const list = this.table.add(
      this.#levelsOf(label).map((each, i) => {
        const start = i === level && !isBullet(each) ? number : i < level ? latest?.counts[i] : undefined;
        return start === undefined ? each : { ...each, start };
      }),
    );
    this.#latest.set(numbering.id, list);
    return list;
  }

  /** One array for equal levels, with this list's own in its place. */
  #levelsOf({ numbering, level, definition }: ItemLabel): readonly ListLevel[] {
    const levels = this.#shared(numbering.levels);
    return definition === numbering.levels[level]
      ? levels
      : this.#changed(levels)(level)(intern(definition as Attributes));
  }

  readonly #shared = memoize((levels: readonly ListLevel[]) =>
    this.#unwrapped(intern({ levels: levels.slice(0, LIST_LEVELS) })),
  );
  readonly #unwrapped = memoize(({ levels }: Attributes) => levels as readonly ListLevel[]);
  readonly #changed = memoize((levels: readonly ListLevel[]) =>
    memoize((level: number) =>
      memoize((definition: Attributes) =>
        Array.from({ length: LIST_LEVELS }, (_, i) =>
          i === level ? (definition as ListLevel) : (levels[i] ?? plainLevel('decimal', i)),
        ),
      ),
    ),
  );
}

function nextNumber({ levels, counts }: WrittenList, level: number): number {
  return counts[level] === undefined ? (levels[level]?.start ?? 1) : counts[level] + 1;
}
