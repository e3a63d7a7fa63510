// A table style has an entry in the style sheet for the whole table, and one more of the same number for each part.
import { intern, type Attributes } from '../../../model/attributes.js';
import type { StyleDefinition } from '../../../model/steps.js';
import type { StyleDefinitions } from '../../../model/style.js';
import { keep } from '../kept.js';
import type { Report } from '../../word-processing/report.js';
import type { Resources } from '../resources.js';
import { childrenOf, entryName, valuesOf, Word, type Group } from '../syntax/tree.js';
import { isWithoutEffect } from '../syntax/word-classes.js';
import { TABLE_PARTS, VERTICAL_ALIGNMENTS } from '../vocabulary.js';
import { boxChange, changesTo, settleBox, settleParagraph, statedLook } from './format.js';
import { changesOf, formatsOf, MAX_STYLES } from './styles.js';

const CELL_WORDS = /^(t[rs]brdr|brdr|tscell(c[bf]pat|pct)$|tsvertal)/;
const asCellWord = ({ name, value }: Word): Word =>
  new Word(
    name
      .replace(/^tsbrdrdg./, 'brdrbar')
      .replace('tscellpct', 'clshdng')
      .replace(/^ts(cell)?/, 'cl'),
    value,
  );

function readPart(entry: Group, resources: Resources, report: Report): Attributes {
  const cell: Record<string, unknown> = {};
  const text: Group = [];
  const rest: Group = [];
  for (const item of entry) {
    if (!(item instanceof Word) || /^(ts|tsrowd|sbasedon|snext)$/.test(item.name) || isWithoutEffect(item)) continue;
    if (CELL_WORDS.test(item.name)) {
      const word = asCellWord(item);
      const verticalAlign = VERTICAL_ALIGNMENTS[word.name];
      Object.assign(cell, verticalAlign ? { verticalAlign } : changesTo(cell, boxChange(word, resources) ?? {}));
    } else (changesOf(item, resources).some(Boolean) ? text : rest).push(item);
  }
  const { characters, paragraph } = formatsOf(text, resources);
  const { h, v, ...box } = settleBox(cell);
  const [borderBetween, borderBetweenColumns] = [h, v].map((border) =>
    `${border}`.includes('none') ? undefined : (border as string),
  );
  return intern({
    ...statedLook(characters),
    ...intern(settleParagraph(paragraph, characters.fontSize)),
    ...intern(box),
    borderBetween,
    borderBetweenColumns,
    rtfKept: rest.length ? keep(rest, resources, report) : undefined,
  });
}

export function readTableStyles(sheet: Group | undefined, resources: Resources, report: Report): StyleDefinitions {
  const names = resources.tableStyleNames;
  const taken = new Set(resources.styleNames.values());
  const entries = new Map<number, { parent?: number; parts: Record<string, Attributes> }>();
  for (const entry of childrenOf(sheet)) {
    const values = valuesOf(entry);
    const { ts, sbasedon } = values;
    if (ts === undefined) continue;
    if (!entries.has(ts)) {
      if (taken.size >= MAX_STYLES) {
        report('styles-dropped', `Only the first ${MAX_STYLES} styles were read.`);
        break;
      }
      let name = entryName(entry) || 'Table style';
      while (taken.has(name)) name += ` ${ts}`;
      // Only an earlier style can be its parent, which leaves no cycles.
      entries.set(ts, { parent: names.has(sbasedon) ? sbasedon : undefined, parts: {} });
      names.set(ts, name);
      taken.add(name);
    }
    const part = Object.entries(TABLE_PARTS).find(([name]) => values[`tsc${name}`])?.[1] ?? 'whole';
    entries.get(ts)!.parts[part] = readPart(entry, resources, report);
  }
  return new Map<string, StyleDefinition>(
    [...entries].map(([number, { parent, parts }]) => [
      names.get(number)!,
      { parent: names.get(parent) ?? null, attributes: intern({ forTables: true, tableParts: parts }) },
    ]),
  );
}
