// The `\info` group, and the document properties `title` and `info`.
import type { Losses } from './read/losses.js';
import { childrenOf, escapeText, nameOf, textOf, valuesOf, Word, word, type Group } from './syntax/tree.js';
import { table } from './vocabulary.js';

const TEXTS = table({
  title: 'title',
  subject: 'subject',
  author: 'author',
  operator: 'lastAuthor',
  keywords: 'keywords',
  doccomm: 'description',
  manager: 'manager',
  company: 'company',
  category: 'category',
});
const TIMES = table({ creatim: 'created', revtim: 'modified', printim: 'printed' });
const READ_WORDS = RegExp(`^(${Object.keys({ ...TEXTS, ...TIMES }).join('|')}|yr|mo|dy|hr|min)$`);
/** Counts that any edit makes wrong. */
const STATISTICS = /^(nof|vern$|edmins$)/;

/** Times are local, as in `2024-05-31T14:30`. `rest` is what has no name here. */
export function readInfo(group: Group | undefined, losses: Losses): { fields: Record<string, string>; rest: Group } {
  const fields: Record<string, string> = {};
  const rest: Group = [];
  for (const item of group ?? [])
    if (item instanceof Word && item.name !== 'info' && !STATISTICS.test(item.name))
      losses.add(item, 'definitions-dropped');
  for (const child of childrenOf(group)) {
    const name = nameOf(child);
    const { yr, mo = 1, dy = 1, hr = 0, min = 0 } = valuesOf(child);
    const [month, day, hour, minute] = [mo, dy, hr, min].map((part) => `${Math.abs(part)}`.padStart(2, '0'));
    const value = TIMES[name] ? yr! > 0 && `${yr}-${month}-${day}T${hour}:${minute}` : textOf(child).trim();
    const key = TEXTS[name] ?? TIMES[name];
    if (key) losses.addOthers(child, READ_WORDS, 'definitions-dropped');
    if (key && value) fields[key] = value;
    else if (!key && !STATISTICS.test(name)) rest.push(child);
  }
  return { fields, rest };
}

export function writeInfo(fields: Record<string, unknown>, rest: string): string {
  let rtf = '';
  for (const [name, key] of Object.entries({ ...TEXTS, ...TIMES })) {
    const value = fields[key!];
    if (typeof value !== 'string' || !value) continue;
    const parts = value.match(/\d+/g) ?? [];
    const time = ['yr', 'mo', 'dy', 'hr', 'min'].map((unit, i) => word(unit, Number(parts[i]))).join('');
    rtf += `{${/^(man|com|cat)/.test(name) ? '\\*' : ''}\\${name}${TIMES[name] ? time : ` ${escapeText(value)}`}}`;
  }
  return rtf || rest ? `{\\info${rtf}${rest}}\n` : '';
}
