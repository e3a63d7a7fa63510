// Finds each item a list in the numbering part. It stays in the one that it was read in for as long as Word would give
// it the number that the model does. Otherwise its list begins again at that number, or is defined anew.
import { intern, NO_ATTRIBUTES, sameValue, type Attributes } from '../../../model/attributes.js';
import { hasRole } from '../../../model/block-kinds.js';
import { Block } from '../../../model/nodes.js';
import { isBullet, LIST_LEVELS, type ItemLabel, type ListLevel, type ListNumbering } from '../../../model/numbering.js';
import {
  HTML_LIST_STEP,
  LIST_HANGING,
  LIST_STEP,
  NESTED_BULLETS,
  plainLevel,
  tickOf,
} from '../../word-processing/list-levels.js';
import { memoize } from '../../word-processing/memoize.js';
import type { Report } from '../../word-processing/report.js';
import { patchRun } from '../characters.js';
import { LABEL_ALIGNMENTS, Numbering, type List } from '../numbering.js';
import type { Xml } from '../package/xml.js';
import { patchParagraph } from '../paragraphs.js';
import type { WordFile } from '../read/word-file.js';
import { Draft, element, integer, NUMBER_FORMATS } from '../schema.js';

/** How much further in than what is around it a list's items stand. */
export const stepOf = ({ attributes }: Block, side: 'left' | 'right'): number =>
  attributes[`${side}Indent`] === undefined ? LIST_STEP : HTML_LIST_STEP;

export const listStyleOf = ({ name, attributes }: Block, level: number): string =>
  `${attributes.listStyle ?? (name === 'ol' ? 'decimal' : NESTED_BULLETS[Math.min(level, 2)])}`;

/** The levels of a list that has no `listNumbering`, from the first list at each depth in it. */
export function levelsOf(list: Block, level: number, indent: number): ListLevel[] {
  const levels: ListLevel[] = [];
  const visit = (block: Block, level: number, indent: number): void => {
    indent += Number(block.attributes.leftIndent) || 0;
    if (hasRole(block.name, 'list')) {
      const hangingIndent = block.attributes.hangingIndent ?? LIST_HANGING;
      indent += stepOf(block, 'left');
      levels[level] ??= { ...plainLevel(listStyleOf(block, level), level), leftIndent: indent, hangingIndent };
      if (++level >= LIST_LEVELS) return;
    }
    for (const child of block.children)
      if (child instanceof Block && child.name !== 'table') visit(child, level, indent);
  };
  visit(list, level, indent);
  const unused = (depth: number): ListLevel =>
    plainLevel(isBullet(levels[level]) ? NESTED_BULLETS[depth % 3] : 'decimal', depth);
  return Array.from({ length: LIST_LEVELS }, (_, depth) => levels[depth] ?? unused(depth));
}

/** All lists of a file. */
export class ListTable {
  readonly numbering: Numbering;
  readonly #added: Xml[][] = [[], []];
  #lastId = 0;

  constructor(
    private readonly word: WordFile,
    private readonly report: Report,
  ) {
    this.numbering = new Numbering(word.numbering.root, word.sheet, '');
    for (const id of [...word.numbering.uses.keys(), ...word.numbering.definitions.keys()])
      this.#lastId = Math.max(this.#lastId, integer(id) ?? 0);
  }

  /** The children of the part, if they have changed. */
  get xml(): string | undefined {
    const [definitions, uses] = this.#added;
    if (!uses.length) return undefined;
    const old = this.numbering.root?.children ?? [];
    const named = (...names: string[]): Xml[] => old.filter(({ name }) => names.includes(name));
    const others = this.numbering.root?.without('w:numPicBullet', 'w:abstractNum', 'w:num').children ?? [];
    return [named('w:numPicBullet', 'w:abstractNum'), definitions, named('w:num'), uses, others].flat().join('');
  }

  readonly #own = memoize(({ id, levels, docxList }: ListNumbering) => {
    const list = this.word.numbering.list(`${docxList}`);
    return list?.numbering.id === id && sameValue(list.levels, levels) ? this.numbering.list(list.id)! : null;
  });

  readonly #defined = memoize(({ levels }: Attributes): List => {
    const id = `${++this.#lastId}`;
    const all = Array.from({ length: LIST_LEVELS }, (_, level) =>
      this.#level((levels as ListLevel[])[level] ?? plainLevel('decimal', level), level),
    );
    const definition = element('w:abstractNum', { abstractNumId: id }, [
      element('w:multiLevelType', 'multilevel'),
      ...all,
    ]);
    this.#added[0].push(definition);
    this.numbering.definitions.set(id, definition);
    return this.#use([element('w:abstractNumId', id)]);
  });

  /** A list of its own, with one level replaced. */
  readonly #changed = memoize(({ id, levels }: ListNumbering) =>
    memoize((level: number) =>
      memoize((definition?: ListLevel) =>
        this.#defined(
          intern({
            id,
            levels: Array.from({ length: LIST_LEVELS }, (_, each) => (each === level ? definition : levels[each])),
          }),
        ),
      ),
    ),
  );

  /** A further use of a list, which counts on with it. `changes` has the levels that look different, by their places. */
  readonly #restyled = memoize((list: List) =>
    memoize((changes: Attributes) =>
      this.#useAgain(list, (level, own) =>
        changes[level] ? [this.#level(changes[level] as ListLevel, level)] : own?.all('w:lvl'),
      ),
    ),
  );

  /** A checklist's item does not know the list that it was read from, and any with its box serves. */
  readonly #withBox = memoize((level: number) =>
    memoize((checked: boolean) => {
      const lists = Array.from(this.word.numbering.uses.keys(), (id) => this.numbering.list(id));
      return lists.find((list) => list?.levels[level] && tickOf(list.levels[level]) === checked) ?? null;
    }),
  );

  /** `restyled` has the levels of the label's numbers that are not as its list states them. */
  listFor({ numbering, level, definition }: ItemLabel, restyled: Attributes): List {
    const checked = tickOf(definition);
    // A bullet that takes a number's place is not counted.
    const base = isBullet(definition) ? definition : numbering.levels[level];
    const list =
      (base === numbering.levels[level] && this.#own(numbering)) ||
      (checked !== undefined && this.#withBox(level)(checked)) ||
      this.#changed(numbering)(level)(base && (intern(base as Attributes) as ListLevel));
    return restyled === NO_ATTRIBUTES ? list : this.#restyled(list)(restyled);
  }

  /** A further use of a list, in which a level begins again. */
  restart(list: List, level: number, number: number): List {
    return this.#useAgain(list, (each, own) =>
      each === level ? [element('w:startOverride', number), ...(own?.all('w:lvl') ?? [])] : own?.children,
    );
  }

  /** `override` gives the children of each level's `w:lvlOverride`, from the one that it has. */
  #useAgain(list: List, override: (level: number, own?: Xml) => readonly Xml[] | undefined): List {
    const old = this.numbering.uses.get(list.id)!;
    const overrides = list.levels.flatMap((_, level) => {
      const own = old.children.find((each) => each.get('ilvl') === `${level}`);
      const children = override(level, own);
      return children?.length ? element('w:lvlOverride', { ilvl: level }, children) : [];
    });
    return this.#use([...old.all('w:abstractNumId'), ...overrides]);
  }

  #use(children: Xml[]): List {
    const id = `${++this.#lastId}`;
    const use = element('w:num', { numId: id }, children);
    this.#added[1].push(use);
    this.numbering.uses.set(id, use);
    return this.numbering.list(id)!;
  }

  #level(definition: ListLevel, level: number): Xml {
    const {
      listStyle,
      template,
      start,
      restartAfter,
      legal,
      look = {},
      alignment,
      suffix,
      leftIndent,
      hangingIndent,
      tabStop,
    } = definition;
    const format = isBullet(definition) ? 'bullet' : NUMBER_FORMATS.write(listStyle);
    if (!format) this.report('list-style-changed', `DOCX has no list style "${listStyle}", so numbers stand for it.`);
    const [paragraph, run] = [new Draft('w:pPr'), new Draft('w:rPr')];
    const tabStops = typeof tabStop === 'number' ? [{ position: tabStop }] : undefined;
    patchParagraph(
      paragraph,
      { leftIndent: Number(leftIndent), firstLineIndent: -Number(hangingIndent), tabStops },
      {},
      1,
      this.word.strict,
    );
    patchRun(run, look, {}, {});
    const [left, right] = this.word.strict ? ['start', 'end'] : ['left', 'right'];
    const children = [
      element('w:start', integer(`${start}`) ?? 1),
      element('w:numFmt', format ?? 'decimal'),
      integer(`${restartAfter}`) !== undefined && element('w:lvlRestart', integer(`${restartAfter}`)),
      legal && element('w:isLgl'),
      (suffix === 'space' || suffix === 'nothing') && element('w:suff', suffix),
      element('w:lvlText', `${template}`),
      element('w:lvlJc', alignment === 'right' ? right : (LABEL_ALIGNMENTS.write(alignment) ?? left)),
      ...[paragraph, run].filter(({ children }) => children.length),
    ];
    return element('w:lvl', { ilvl: level }, children.filter(Boolean) as Xml[]);
  }
}

/** Counts the items of one story as Word will. */
export class ListCounter {
  readonly #counts = memoize((_counter: string): (number | undefined)[] => []);
  readonly #begun = memoize((_list: List) => new Set<number>());
  /** For each list, the use that it last began again in. */
  readonly #latest = new Map<List, List>();

  /** For each list of the model, the levels whose last item was given another number format. */
  readonly #formats = memoize((_id: string): (ListLevel | undefined)[] => []);

  constructor(private readonly table: ListTable) {}

  /** A label shows each outer number in the format that its item has. */
  #restyled({ numbering: { id, levels }, level, definition }: ItemLabel): Attributes {
    if (isBullet(definition)) return NO_ATTRIBUTES;
    const formats = this.#formats(id);
    formats.length = level;
    formats[level] = definition === levels[level] ? undefined : definition;
    const shown = formats.map((each, at) =>
      at === level || definition.template.includes(`%${at + 1}`) ? each : undefined,
    );
    return shown.some(Boolean) ? intern({ ...(shown as object) }) : NO_ATTRIBUTES;
  }

  listFor(label: ItemLabel): List {
    const { level, number, definition } = label;
    const first = this.table.listFor(label, this.#restyled(label));
    let list = this.#latest.get(first) ?? first;
    const counts = this.#counts(list.counter);
    const restart = this.#begun(list).has(level) ? undefined : list.restarts[level];
    const next = restart ?? (counts[level] === undefined ? (list.levels[level].start ?? 1) : counts[level] + 1);
    if (next !== number && !isBullet(definition))
      this.#latest.set(first, (list = this.table.restart(list, level, Math.max(0, Math.floor(number) || 0))));
    this.#begun(list).add(level);
    counts[level] = isBullet(definition) ? next : number;
    for (let inner = level + 1; inner < counts.length; inner++)
      if (level < (list.levels[inner].restartAfter ?? inner)) counts[inner] = undefined;
    for (let outer = 0; outer < level; outer++) counts[outer] ??= list.levels[outer].start ?? 1;
    return list;
  }
}
