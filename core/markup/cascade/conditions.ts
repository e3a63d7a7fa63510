// Answers `@media` and `@supports` for a current browser on a desktop's screen.
import { MEDIUM, parseLength, WINDOW } from './lengths.js';
import { MAX_CSS_DEPTH, split } from './syntax.js';

const FEATURES = new Map<string, number | string>(
  Object.entries({
    ...WINDOW,
    'aspect-ratio': WINDOW.width / WINDOW.height,
    'pixel-ratio': 1,
    resolution: 1,
    color: 8,
    orientation: 'landscape',
    hover: 'hover',
    pointer: 'fine',
    'prefers-color-scheme': 'light',
    'prefers-reduced-motion': 'no-preference',
    'prefers-contrast': 'no-preference',
    'forced-colors': 'none',
  }),
);

function amountOf(text: string): number {
  const [, top, bottom = 1, unit] = /^([\d.]+)(?:\/([\d.]+))?(dpi|dppx|x)?$/.exec(text) ?? [];
  if (top) return +top / +bottom / (unit === 'dpi' ? 96 : 1);
  return parseLength(text, { em: MEDIUM, rem: MEDIUM })?.(0) ?? NaN;
}

function hasFeature(text: string): boolean {
  const parts = text
    .replace(/\s|-webkit-|device-|any-/g, '')
    .replace(/^(min|max)-([^:]*):/, (_, bound, name) => name + (bound === 'min' ? '>=' : '<='))
    .split(/([<>]=?|[:=])/);
  if (parts.length === 1) return !/^(undefined|none|no-preference)$/.test(`${FEATURES.get(parts[0])}`);
  const values = parts.map((part) => FEATURES.get(part) ?? amountOf(part));
  if (typeof values[0] === 'string') return values[0] === parts[2];
  return parts.every((operator, i) => {
    const [a, b] = [values[i - 1], values[i + 1]];
    return !(i % 2) || (a === b ? /[:=]/.test(operator) : operator[0] === '<' ? a < b : operator[0] === '>' && a > b);
  });
}

function holds(condition: string, test: (feature: string) => boolean, depth = 0): boolean {
  const words = split(condition).filter((word) => word !== 'only' && word !== 'and');
  const term = (word: string): boolean => {
    if (word[0] !== '(') return /^(all|screen|selector\(.*)$/.test(word);
    const inside = word.slice(1, -1).trim();
    return /^(\(|not\s)/.test(inside) ? depth < MAX_CSS_DEPTH && holds(inside, test, depth + 1) : test(inside);
  };
  if (words[0] === 'not') return !words.slice(1).every(term);
  return words.includes('or') ? words.some(term) : words.every(term);
}

export const matchesMedia = (queries: string): boolean =>
  !queries.trim() || split(queries.toLowerCase(), ',').some((query) => holds(query, hasFeature));

/** Sheets ask this to tell old browsers from new ones, so all is supported but what other makers prefix. */
export const isSupported = (condition: string): boolean =>
  holds(condition.toLowerCase(), (feature) => !/-(moz|ms|o)-/.test(feature));
