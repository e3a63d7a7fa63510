// Reads the style sheet. In RTF a style states all of its format; in the model, only what differs from its parent.
import { BOX_KEYS } from '../../../model/attribute-table.js';
import { merge, NO_ATTRIBUTES, omit, pick, type Attributes } from '../../../model/attributes.js';
import { DEFAULT_STYLE } from '../../../model/nodes.js';
import type { StyleDefinition } from '../../../model/steps.js';
import {
  changesTo,
  characterChange,
  paragraphChange,
  settleCharacters,
  settleParagraph,
  type Change,
} from './format.js';
import { difference } from '../../word-processing/looks.js';
import type { Report } from '../../word-processing/report.js';
import { CHARACTER_REVISION_WORDS, PARAGRAPH_REVISION_WORDS } from '../revisions.js';
import type { Resources } from '../resources.js';
import { childrenOf, entryName, firstWord, isGroup, valuesOf, Word, type Group } from '../syntax/tree.js';
import { KEPT_PARAGRAPH_WORDS, KEPT_STYLE_WORDS } from '../vocabulary.js';
import { isApproximated } from '../syntax/word-classes.js';

export interface Formats {
  readonly characters: Attributes;
  readonly paragraph: Attributes;
}

export interface ReadStyle extends StyleDefinition {
  readonly name: string;
  /** What its words and those that it inherits say. */
  readonly stated: Formats;
  /** What the model gives its paragraphs and their text. */
  readonly given: Formats;
  readonly resolved: Attributes;
  readonly ancestors: number;
  /** The `\ls` and level of the list that its paragraphs are in. */
  readonly list?: readonly [number, level: number];
  /** Its words that are only written back. */
  readonly kept: Group;
}

/** Word allows about 4,000 styles, in chains of 11. */
export const MAX_STYLES = 4096;
const MAX_ANCESTORS = 32;
/** On a block these would mean something else, or could not be switched off for a run. */
const ONLY_FOR_RUNS = 'background hidden superscript subscript rtfUp rtfDn rtfSmall rtfCharacterStyle'.split(' ');
const NO_FORMATS: Formats = { characters: NO_ATTRIBUTES, paragraph: NO_ATTRIBUTES };

const isParagraphKey = (key: string): boolean =>
  BOX_KEYS.includes(key) ||
  /^(background|rtfLineHeight|rtfSpacingUnstated)$/.test(key) ||
  KEPT_PARAGRAPH_WORDS.test(key.replace(/^rtf/, '').toLowerCase());

/** Styles and lists repeat a few words. Each word belongs to one file, and so to one set of resources. */
const knownChanges = new WeakMap<Word, [characters?: Change, paragraph?: Change]>();

export function changesOf(word: Word, resources: Resources): [characters?: Change, paragraph?: Change] {
  if (!knownChanges.has(word)) {
    // Only text can be a tracked change, and no style or label.
    if (CHARACTER_REVISION_WORDS.test(word.name) || PARAGRAPH_REVISION_WORDS.test(word.name)) return [];
    const characters = characterChange(word, resources);
    knownChanges.set(word, characters ? [characters] : [undefined, paragraphChange(word, resources)]);
  }
  return knownChanges.get(word)!;
}

export function formatsOf(group: Group, resources: Resources, { characters, paragraph } = NO_FORMATS): Formats {
  const formats = { characters: { ...characters }, paragraph: { ...paragraph } };
  for (const item of group) {
    if (!(item instanceof Word) || item.name === 'cs') continue;
    const [ofCharacters, ofParagraph] = changesOf(item, resources);
    if (ofCharacters) Object.assign(formats.characters, changesTo(formats.characters, ofCharacters));
    if (ofParagraph) Object.assign(formats.paragraph, changesTo(formats.paragraph, ofParagraph));
  }
  return { characters: merge(NO_ATTRIBUTES, formats.characters), paragraph: merge(NO_ATTRIBUTES, formats.paragraph) };
}

/** `next` is the style that the writer lets follow if it is told of none. */
function keptOf(entry: Group, forCharacters: boolean, next: number, resources: Resources): Group {
  return entry.filter((item) => {
    const word = isGroup(item) ? firstWord(item) : item;
    if (!(word instanceof Word) || /^(c?s|sbasedon|additive|ls|ilvl|jclisttab)$/.test(word.name)) return false;
    if (KEPT_STYLE_WORDS.test(word.name)) return word === item && (word.name !== 'snext' || word.value !== next);
    const [ofCharacters, ofParagraph] = changesOf(word, resources);
    const change = ofCharacters && changesTo(NO_ATTRIBUTES, ofCharacters);
    const isRead = change
      ? forCharacters || !(change.highlight ?? ONLY_FOR_RUNS.some((key) => change[key]))
      : !forCharacters && ofParagraph && word.name !== 'brdrbar';
    if (!isRead || word !== item || isApproximated(word)) resources.losses.add(word, 'definitions-dropped');
    return false;
  });
}

function listOf({ ls, ilvl }: Partial<Record<string, number>>, parent?: ReadStyle): ReadStyle['list'] {
  const [inherited, level = 0] = parent?.list ?? [];
  return (ls ?? inherited) ? [(ls ?? inherited)!, ilvl ?? level] : undefined;
}

/** Paragraph and character styles by number. Number 0 is the default style, whether the sheet has it or not. */
export function readStyles(
  sheet: Group | undefined,
  resources: Resources,
  plain: Attributes,
  report: Report,
): Map<number, ReadStyle> {
  const entries = new Map<number, Group>([[0, []]]);
  const taken = new Set([DEFAULT_STYLE]);
  resources.styleNames.set(0, DEFAULT_STYLE);
  for (const entry of childrenOf(sheet)) {
    const { s, cs, ts, ds } = valuesOf(entry);
    const number = s ?? cs ?? 0;
    if (ds !== undefined) resources.losses.add(new Word('ds'), 'definitions-dropped');
    if ((ts ?? ds) !== undefined || cs === 0 || entries.get(number)?.length) continue;
    if (entries.size >= MAX_STYLES) {
      report('styles-dropped', `Only the first ${MAX_STYLES} styles were read.`);
      break;
    }
    entries.set(number, entry);
    let name = entryName(entry) || 'Style';
    while (taken.has(name)) name += ` ${number}`;
    if (!number) continue;
    taken.add(name);
    resources.styleNames.set(number, name);
  }

  const styles = new Map<number, ReadStyle>();
  const define = (number: number, depth: number): ReadStyle | undefined => {
    const entry = entries.get(number);
    if (!entry || styles.has(number)) return styles.get(number);
    // Out of the table, so that a cycle of parents ends.
    entries.delete(number);
    const name = resources.styleNames.get(number)!;
    const values = valuesOf(entry);
    const forCharacters = values.cs !== undefined && values.s === undefined;
    let parent = number && depth < MAX_ANCESTORS ? define(values.sbasedon ?? -1, depth + 1) : undefined;
    if (parent && (parent.ancestors >= MAX_ANCESTORS || forCharacters === !parent.resolved.rtfForCharacters))
      parent = undefined;
    // Word bases character styles on an empty one, which LibreOffice would take for the default font.
    if (forCharacters && parent?.stated.characters === NO_ATTRIBUTES) parent = undefined;
    // Word states inherited formatting again, so what it leaves out is off. Others state only what they change.
    const isComplete = values.fs && (values.f ?? values.lang) !== undefined;
    const heading = /^heading ([1-9])$/i.exec(name);
    const words = heading ? [new Word('outlinelevel', +heading[1] - 1), ...entry] : entry;
    const stated = formatsOf(words, resources, isComplete ? undefined : parent?.stated);
    if (!forCharacters) parent ??= styles.get(0);
    const base = parent?.resolved ?? NO_ATTRIBUTES;
    let attributes: Attributes;
    if (forCharacters)
      attributes = difference({ ...settleCharacters(stated.characters, {}), rtfForCharacters: true }, base);
    else {
      const characters = omit(settleCharacters(stated.characters, plain), ONLY_FOR_RUNS);
      const paragraph = settleParagraph(stated.paragraph, characters.fontSize, base);

      attributes = difference({ ...characters, ...paragraph }, base);
      // HTML would give a paragraph margins, and a heading weight.
      if (!number) attributes = merge({ spaceAbove: 0, spaceBelow: 0 }, attributes);
      if (paragraph.rtfHeading && base.bold === undefined) attributes = merge({ bold: false }, attributes);
    }
    const resolved = merge(base, attributes);
    const paragraphKeys = Object.keys(resolved).filter(isParagraphKey);
    const given = {
      paragraph: pick(resolved, paragraphKeys),
      characters: omit(resolved, [...paragraphKeys, 'rtfHeading']),
    };
    const style = {
      name,
      parent: parent?.name ?? null,
      attributes,
      stated,
      given,
      resolved,
      ancestors: (parent?.ancestors ?? -1) + 1,
      list: listOf(values, isComplete ? undefined : parent),
      kept: keptOf(entry, forCharacters, resolved.rtfHeading ? 0 : number, resources),
    };
    styles.set(number, style);
    return style;
  };
  for (const number of [...entries.keys()]) define(number, 0);
  return styles;
}
