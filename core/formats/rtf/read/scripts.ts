// RTF's looks for other scripts. `\rtlch`, `\dbch` and their like choose a script. Words such as `\af` and `\afs` then give
// its look, while `\f` and `\fs` give that of the text that follows, whatever its script.
import type { Attributes } from '../../../model/attributes.js';
import type { Script } from '../../../model/scripts.js';
import { Word } from '../syntax/tree.js';
import { table } from '../vocabulary.js';
import type { Change } from './format.js';

const CHOICES = table<Script>({ ltrch: 'latin', loch: 'latin', hich: 'latin', dbch: 'eastAsian', rtlch: 'complex' });
const SECOND_WORDS = /^a(fs?|b|i)$/;
const LOOK_KEYS = ['fontFamily', 'fontSize', 'bold', 'italic'];

/** A format holds the last of the choosing words in `script`, and the looks in working keys such as `complex bold`. */
export function scriptChange({ name, value }: Word, changeOf: (first: Word) => Attributes): Change | undefined {
  if (CHOICES[name]) return { script: name };
  if (!SECOND_WORDS.test(name)) return undefined;
  const [[key, look]] = Object.entries(changeOf(new Word(name.slice(1), value)));
  return ({ script }) => {
    const isFont = key === 'fontFamily';
    // The font of accented letters is taken to be that of the others.
    if (isFont && script === 'hich') return {};
    const owner = isFont || script === 'ltrch' ? CHOICES[script as string] : undefined;
    return { [`${owner ?? 'complex'} ${key}`]: look };
  };
}

/** A first look also takes the place of what was said of the chosen script. */
export function withFirstLook(change: Attributes): Change {
  const key = LOOK_KEYS.find((each) => each in change);
  if (!key) return change;
  return (format) => {
    const script = CHOICES[format.script as string] ?? 'latin';
    if (script === 'eastAsian' && key === 'fontFamily') return { ...change, 'eastAsian fontFamily': change[key] };
    const stated = `${script === 'complex' ? script : 'latin'} ${key}`;
    return stated in format ? { ...change, [stated]: undefined } : change;
  };
}

export function settleScripts({ script, ...format }: Attributes): Attributes {
  const settled: Record<string, unknown> = {};
  const others: Record<string, Attributes> = {};
  for (const key in format) {
    const [owner, part] = key.includes(' ') ? key.split(' ') : [];
    if (!part) settled[key] = format[key];
    else if (format[key] !== undefined) others[owner] = { ...others[owner], [part]: format[key] };
  }
  // East Asian text has only a font of its own.
  if (others.latin) others.eastAsian = { ...others.latin, ...others.eastAsian };
  if (Object.keys(others).length) settled.otherScripts = others;
  return settled;
}
