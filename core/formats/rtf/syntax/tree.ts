// RTF as a tree of groups, control words and text, and the way back to its spelling.
import { LINE_BREAK } from '../../../model/runs.js';

export class Word {
  constructor(
    readonly name: string,
    readonly value?: number,
  ) {}
}

/** Text is already Unicode, and binary data is hexadecimal text. */
export type Item = string | Word | Group;
export type Group = Item[];

/** Control words and symbols that only stand for a character. */
// prettier-ignore
export const CHARACTERS = new Map(Object.entries({
  tab: '\t', line: LINE_BREAK, '~': '\xa0', '-': '\xad', _: '\u2011', emdash: '—', endash: '–', bullet: '•',
  lquote: '‘', rquote: '’', ldblquote: '“', rdblquote: '”', emspace: '\u2003', enspace: '\u2002', qmspace: '\u2005',
  zwbo: '\u200b', zwnbo: '\u2060', zwnj: '\u200c', zwj: '\u200d', ltrmark: '\u200e', rtlmark: '\u200f',
}));

export const isGroup = (item: Item | undefined): item is Group => Array.isArray(item);
export const isWord = (item: Item | undefined, name: string): item is Word =>
  item instanceof Word && item.name === name;

/** Whether a reader that does not know the group's first word must pass over all of it. */
export const isOptional = (group: Group): boolean => isWord(group[0], '*');

/** A group's first word, which says what it holds. */
export function firstWord(group: Group): Word | undefined {
  const first = group[isOptional(group) ? 1 : 0];
  return first instanceof Word ? first : undefined;
}

export const nameOf = (group: Group): string => firstWord(group)?.name ?? '';

export const childrenOf = (group: Group | undefined, name?: string): Group[] =>
  (group ?? []).filter((item): item is Group => isGroup(item) && (!name || nameOf(item) === name));

/** The first group with this name, at any depth. */
export function find(group: Group | undefined, name: string): Group | undefined {
  for (const item of group ?? []) {
    const found = isGroup(item) && (nameOf(item) === name ? item : find(item, name));
    if (found) return found;
  }
  return undefined;
}

/** The parameters of a group's own words. A word without one counts as 1. */
export function valuesOf(group: Group | undefined): Partial<Record<string, number>> {
  const values: Record<string, number> = Object.create(null);
  for (const item of group ?? []) if (item instanceof Word) values[item.name] = item.value ?? 1;
  return values;
}

/** The text that a group would show. */
export function textOf(group: Group | undefined): string {
  let text = '';
  for (const item of group ?? []) {
    if (typeof item === 'string') text += item;
    else if (!isGroup(item)) text += item.name === 'par' || item.name === 'cell' ? '\n' : '';
    else if (!isOptional(item) && nameOf(item) !== 'pict') text += textOf(item);
  }
  return text;
}

/** The text of an entry in one of the header's tables, which ends in a semicolon. Word allows no longer names. */
export const entryName = (group: Group): string => textOf(group).trim().replace(/;$/, '').trim().slice(0, 255);

/** A control word, or nothing if its parameter is missing. */
export function word(name: string, value: unknown): string {
  return Number.isFinite(value)
    ? `\\${name}${Math.max(-(2 ** 31), Math.min(2 ** 31 - 1, Math.round(value as number)))}`
    : '';
}

/** The same for a length in points. */
export const twips = (name: string, points: unknown): string =>
  typeof points === 'number' ? word(name, points * 20) : '';

const ESCAPES: Record<string, string> = {
  '\\': '\\\\',
  '{': '\\{',
  '}': '\\}',
  '\t': '\\tab ',
  [LINE_BREAK]: '\\line ',
  '\xa0': '\\~',
  '\xad': '\\-',
  '\u2011': '\\_',
};

/** Any text as 7-bit RTF that is nothing but text. */
export function escapeText(text: string): string {
  return text.replace(/[^ -[\]-z|~]/g, (character) => {
    const code = character.charCodeAt(0);
    return ESCAPES[character] ?? (code < 0x80 ? hexByte(code) : `\\u${(code << 16) >> 16}?`);
  });
}

export const hexByte = (byte: number): string => `\\'${byte.toString(16).padStart(2, '0')}`;

/** For a table in the header, where a semicolon would end the entry. */
export const escapeEntry = (text: string): string => escapeText(text).replaceAll(';', "\\'3b") + ';';

export function spell(items: Group): string {
  let rtf = '';
  items.forEach((item, index) => {
    if (typeof item === 'string') rtf += escapeText(item);
    else if (isGroup(item)) rtf += `{${spell(item)}}`;
    else {
      const needsSpace = typeof items[index + 1] === 'string' && /^[a-z]/i.test(item.name);
      rtf += `\\${item.name}${item.value ?? ''}${needsSpace ? ' ' : ''}`;
    }
  });
  return rtf;
}
