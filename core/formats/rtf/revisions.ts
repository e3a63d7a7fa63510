// Tracked changes. RTF gives each kind a switch, a number in the table of authors and a packed time.
import type { Attributes } from '../../model/attributes.js';
import type { Revision } from '../../model/revisions.js';
import { word, type Word } from './syntax/tree.js';
import { table } from './vocabulary.js';

export const UNKNOWN_AUTHOR = 'Unknown';

const WORDS = {
  trackedInsert: ['revised', 'revauth', 'revdttm'],
  trackedDelete: ['deleted', 'revauthdel', 'revdttmdel'],
  trackedFormat: ['', 'crauth', 'crdate'],
  paragraph: ['', 'prauth', 'prdate'],
} as const;
type Kind = keyof typeof WORDS;

/** The two halves of a move are read as a deletion and an insertion. */
const SYNONYMS = table({
  mvf: ['deleted'],
  mvt: ['revised'],
  mvauth: ['revauth', 'revauthdel'],
  mvdate: ['revdttm', 'revdttmdel'],
});
export const CHARACTER_REVISION_WORDS = /^(revised|deleted|rev(auth|dttm)(del)?|cr(auth|date)|mv([ft]|auth|date))$/;
export const PARAGRAPH_REVISION_WORDS = /^pr(auth|date)$/;

/** As a local time, such as `2024-05-31T14:30:00`. From the lowest bit: minute, hour, day, month and year. */
export function unpackDate(packed: number): string | undefined {
  const [minute, hour, day, month] = [packed & 63, (packed >> 6) & 31, (packed >> 11) & 31, (packed >> 16) & 15];
  if (!day || !month) return undefined;
  return new Date(Date.UTC(1900 + ((packed >> 20) & 511), month - 1, day, hour, minute)).toISOString().slice(0, 19);
}

/** RTF has no time zones, so a time that names one becomes the local time here, as a word processor would write it. */
export function packDate(date: unknown): number | undefined {
  const time = new Date(`${date}`);
  const year = time.getFullYear() - 1900;
  if (!(year >= 0 && year < 512)) return undefined;
  const day = (time.getDay() << 29) | (year << 20) | ((time.getMonth() + 1) << 16) | (time.getDate() << 11);
  return day | (time.getHours() << 6) | time.getMinutes();
}

/** What such a word lays over a format: a working key of its own name, which `settleRevisions` removes. */
export const revisionChange = ({ name, value = 1 }: Word, authors: readonly string[]): Attributes =>
  Object.fromEntries(
    (SYNONYMS[name] ?? [name]).map((key) => [
      `\\${key}`,
      key.includes('auth') ? (authors[value] ?? UNKNOWN_AUTHOR) : value,
    ]),
  );

export function settleRevisions(format: Attributes): Attributes {
  if (!Object.keys(format).some((key) => key[0] === '\\')) return format;
  const revisionOf = (kind: Kind): Revision | undefined => {
    const [on, author, date] = WORDS[kind].map((name) => format[`\\${name}`]);
    if (!(WORDS[kind][0] ? on : author)) return undefined;
    return { author: `${author ?? UNKNOWN_AUTHOR}`, date: unpackDate(Number(date)) };
  };
  return {
    ...Object.fromEntries(Object.entries(format).filter(([key]) => key[0] !== '\\')),
    trackedInsert: revisionOf('trackedInsert'),
    trackedDelete: revisionOf('trackedDelete'),
    trackedFormat: (revisionOf('trackedFormat') ?? revisionOf('paragraph')) as Attributes['trackedFormat'],
  };
}

export function revisionWords(
  kind: Kind,
  revision: Revision | undefined,
  resources: { authors(name: string): number },
): string {
  if (!revision) return '';
  const [on, author, date] = WORDS[kind];
  return (
    (on && `\\${on}`) + word(author, resources.authors(`${revision.author}`)) + word(date, packDate(revision.date))
  );
}
