// Finds each of the model's lists a place in RTF's list table.
import { sameValue } from '../../../model/attributes.js';
import type { Block } from '../../../model/nodes.js';
import { shownMarkerOf } from '../description.js';
import { listStyleOf, numberText, plainMarker, type LevelNumber, type Marker } from '../markers.js';
import { escapeText, hexByte, twips, word } from '../syntax/tree.js';
import { BULLET_FORMAT, LIST_HANGING, LIST_LEVELS, LIST_STEP } from '../vocabulary.js';
import type { ResourceWriter } from './resources.js';

interface Level {
  readonly marker: Marker;
  readonly start: number;
  readonly indent: number;
  readonly hanging: number;
}

interface Definition {
  readonly id: number;
  readonly levels: Level[];
  readonly counts: number[];
}

/** A level of a list in the table. */
export interface ListUse {
  readonly definition: Definition;
  readonly level: number;
}

const NESTED_BULLETS = ['disc', 'circle', 'square'];
/** How far back to look for a list that this one may be the rest of. */
const RECENT_LISTS = 8;

/** The attribute may come from anywhere. */
const fixedNumbers = (data: unknown, below: number): LevelNumber[] =>
  (Array.isArray(data) ? data : []).filter(
    (each) =>
      [each?.level, each?.format, each?.number].every(Number.isInteger) && each.level >= 0 && each.level < below,
  );

function contradicts({ levels, counts }: Definition, { level, format, number }: LevelNumber): boolean {
  const known = levels[level];
  return !!known && (known.marker.format !== format || (counts[level] ?? known.start) !== number);
}

export class ListWriter {
  readonly #definitions: Definition[] = [];

  constructor(private readonly resources: ResourceWriter) {}

  /** `previous` is that of a list directly before, from which this one must stay apart. */
  open({ name, attributes }: Block, indent: number, hanging: number, parent?: ListUse, previous?: ListUse): ListUse {
    const { report } = this.resources;
    const wanted = Math.max((parent?.level ?? -1) + 1, Math.floor(Number(attributes.rtfLevel)) || 0);
    const level = Math.min(wanted, LIST_LEVELS - 1);
    if (wanted > level) report('list-too-deep', `RTF lists have ${LIST_LEVELS} levels; deeper ones are only indented.`);
    const listStyle = `${attributes.listStyle ?? (name === 'ol' ? 'decimal' : NESTED_BULLETS[Math.min(level, 2)])}`;
    const kept = attributes.rtfMarker as Marker | undefined;
    const keptHolds =
      Number.isInteger(kept?.format) && typeof kept?.text === 'string' && listStyleOf(kept) === listStyle;
    let marker = keptHolds ? kept : plainMarker(listStyle, level);
    let fixed = keptHolds ? fixedNumbers(attributes.rtfOuterNumbers, level) : [];
    const shown = keptHolds && shownMarkerOf(attributes);
    if (shown && shown.level !== level) {
      // An edit has moved the list, so its template names the wrong levels.
      marker = { ...marker, text: shown.before + String.fromCharCode(level) + shown.after };
      fixed = [];
    }
    if (listStyleOf(marker) !== listStyle.replace('latin', 'alpha'))
      report('list-style-changed', `RTF has no list style "${listStyle}", so numbers stand for it.`);
    const start = attributes.start ?? 1;

    const fits = (definition: Definition): boolean => {
      if (fixed.some((outer) => contradicts(definition, outer))) return false;
      const known = definition.levels[level];
      if (definition === previous?.definition || !known) return definition !== previous?.definition;
      const count = definition.counts[level];
      const next = count === undefined ? known.start : count + 1;
      return sameValue(known.marker, marker) && (marker.format === BULLET_FORMAT || next === start);
    };
    // A list that goes on after other paragraphs stays one list, so that a word processor renumbers all of it.
    const candidates = parent
      ? [parent.definition]
      : start !== 1 || level
        ? this.#definitions.slice(-RECENT_LISTS)
        : [];
    let definition = candidates.findLast((each) => fits(each) && (parent ?? each.levels[level] ?? level));
    if (!definition) {
      const outer = parent?.definition;
      // The numbers of the outer levels may be a part of this one's marker.
      const levels =
        outer?.levels.slice(0, level).map((each, i) => ({ ...each, start: outer.counts[i] ?? each.start })) ?? [];
      this.#definitions.push((definition = { id: this.#definitions.length + 1, levels, counts: [] }));
    }
    for (const outer of fixed) {
      if (definition.levels[outer.level] && !contradicts(definition, outer)) continue;
      definition.levels[outer.level] = {
        marker: { ...plainMarker('decimal', outer.level), format: outer.format },
        start: outer.number,
        indent: LIST_STEP * (outer.level + 1),
        hanging,
      };
    }
    definition.levels[level] ??= { marker, start, indent, hanging };
    return { definition, level };
  }

  /** The next item's marker as text, for readers that know no lists. */
  item({ definition: { levels, counts }, level }: ListUse): string {
    const { marker, start } = levels[level];
    counts.length = level + 1;
    counts[level] = (counts[level] ?? start - 1) + 1;
    const text = marker.text.replace(/[\0-\b]/g, (character) => {
      const index = character.charCodeAt(0);
      return numberText(counts[index] ?? levels[index]?.start ?? 1, levels[index]?.marker.format ?? 0);
    });
    return `{\\listtext${this.#fontOf(marker)} ${escapeText(text)}\\tab}`;
  }

  tables(): string {
    let lists = '';
    let overrides = '';
    for (const { id, levels } of this.#definitions) {
      lists += `\n{\\list\\listtemplateid${id}`;
      for (let level = 0; level < LIST_LEVELS; level++) {
        const unused = plainMarker(
          levels[0]?.marker.format === BULLET_FORMAT ? NESTED_BULLETS[level % 3] : 'decimal',
          level,
        );
        const { marker, start, indent, hanging } = levels[level] ?? {
          marker: unused,
          start: 1,
          indent: LIST_STEP * (level + 1),
          hanging: LIST_HANGING,
        };
        const text = marker.text.slice(0, 64);
        const places = [...text.matchAll(/[\0-\b]/g)].map(({ index }) => hexByte(index + 1)).join('');
        lists +=
          `{\\listlevel${word('levelnfc', marker.format)}${word('leveljc', marker.alignment ?? 0)}\\levelfollow0${word('levelstartat', start)}` +
          `{\\leveltext${hexByte(text.length)}${escapeText(text)};}{\\levelnumbers${places};}` +
          `${this.#fontOf(marker)}${twips('fi', -hanging)}${twips('li', indent)}}`;
      }
      lists += `\\listid${id}}`;
      overrides += `{\\listoverride\\listid${id}\\listoverridecount0\\ls${id}}`;
    }
    return lists && `{\\*\\listtable${lists}}\n{\\*\\listoverridetable${overrides}}\n`;
  }

  #fontOf({ font }: Marker): string {
    return font ? `\\f${this.resources.fonts(font)}` : '';
  }
}
