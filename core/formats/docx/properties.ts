// The core properties part, and the document properties `title` and `info`.
import { NAMESPACES } from './package/namespaces.js';
import { Xml } from './package/xml.js';

const NAMES = Object.entries({
  title: 'dc:title',
  subject: 'dc:subject',
  author: 'dc:creator',
  lastAuthor: 'cp:lastModifiedBy',
  keywords: 'cp:keywords',
  description: 'dc:description',
  category: 'cp:category',
  created: 'dcterms:created',
  modified: 'dcterms:modified',
  printed: 'cp:lastPrinted',
});

/** As XML Schema spells it. A time with no zone is taken as it stands, as Word does. */
export function dateTime(value: unknown): string | undefined {
  const text = `${value}`;
  const time = Date.parse(/T[\d:.]+$/.test(text) ? `${text}Z` : text);
  return /^\d{4}-/.test(text) && !isNaN(time) ? new Date(time).toISOString().replace(/\.\d+/, '') : undefined;
}

export const readProperties = (core: Xml | undefined): Record<string, string> =>
  Object.fromEntries(NAMES.map(([key, name]) => [key, core?.child(name)?.text.trim()]).filter(([, value]) => value));

/** Undefined if it says all of this already. */
export function patchProperties(core: Xml | undefined, wanted: Readonly<Record<string, unknown>>): Xml | undefined {
  const given = readProperties(core);
  const textOf = (key: string): string => (typeof wanted[key] === 'string' ? wanted[key].trim() : '');
  const changed = NAMES.filter(([key]) => textOf(key) !== (given[key] ?? ''));
  if (!changed.length) return undefined;
  const declared = ['cp', 'dc', 'dcterms', 'xsi'].map((prefix) => [`xmlns:${prefix}`, NAMESPACES.get(prefix)]);
  const root = (core ?? new Xml('cp:coreProperties')).withAttributes(Object.fromEntries(declared));
  const added = changed.flatMap(([key, name]) => {
    const text = key.endsWith('ed') ? dateTime(textOf(key)) : textOf(key);
    return text
      ? new Xml(name, { 'xsi:type': name.startsWith('dcterms') ? 'dcterms:W3CDTF' : undefined }, [], text)
      : [];
  });
  return root.withChildren([...root.without(...changed.map(([, name]) => name)).children, ...added]);
}
