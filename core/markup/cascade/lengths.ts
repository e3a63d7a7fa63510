// CSS lengths in any unit, and `calc()` with its like.
import { toPoints } from '../declarations.js';
import { closing, MAX_CSS_DEPTH, split } from './syntax.js';

/** Points, given the length that percentages are a share of. */
export type Length = (whole: number) => number;

/** The font sizes that `em` and `rem` stand for, in points. */
export interface FontSizes {
  readonly em: number;
  readonly rem: number;
}

/** The window that a page is taken to be shown in, in points: 1024 by 768 pixels. */
export const WINDOW = { width: 768, height: 576 };
export const MEDIUM = 12;

/** A number without a unit is allowed only in a calculation, or if it is zero. */
export function parseLength(text: string, sizes: FontSizes, depth = 0): Length | undefined {
  const [, amount, unit] = /^([+-]?(?:\d*\.)?\d+(?:e[+-]?\d+)?)(%|[a-z]*)$/.exec(text) ?? [];
  if (amount) {
    if (unit === '%') return (whole) => (whole * +amount) / 100;
    const factor = unit ? pointsPer(unit, sizes) : depth || !+amount ? 1 : undefined;
    return factor === undefined ? undefined : () => +amount * factor;
  }
  const [start, name] = /^(calc|min|max|clamp|)\(/.exec(text) ?? [];
  if (!start || !(name || depth) || depth > MAX_CSS_DEPTH || closing(text, name.length) !== text.length - 1)
    return undefined;
  const parts = split(text.slice(start.length, -1), ',').map((part) => parseSum(part, sizes, depth + 1));
  if (!parts.length || parts.includes(undefined)) return undefined;
  return (whole) => {
    const values = parts.map((part) => part!(whole));
    const value =
      name === 'clamp'
        ? Math.max(values[0], Math.min(values[1], values[2]))
        : values.reduce((a, b) => Math[name === 'min' ? 'min' : 'max'](a, b));
    return Number.isFinite(value) ? value : 0;
  };
}

function pointsPer(unit: string, { em, rem }: FontSizes): number | undefined {
  if (unit === 'em' || unit === 'rem') return unit === 'em' ? em : rem;
  if (unit === 'ex' || unit === 'ch') return em / 2;
  const side = /^[sld]?v(w|h|min|max)$/.exec(unit)?.[1];
  if (side) return (side === 'w' || side === 'max' ? WINDOW.width : WINDOW.height) / 100;
  const thousand = toPoints(`1000${unit}`);
  return thousand && thousand / 1000;
}

function parseSum(text: string, sizes: FontSizes, depth: number): Length | undefined {
  const tokens = split(text.replace(/[*/]/g, ' $& '));
  const operands = tokens.flatMap((token, i) => (i % 2 ? [] : [parseLength(token, sizes, depth)]));
  if (tokens.length % 2 === 0 || operands.includes(undefined)) return undefined;
  return (whole) => {
    let [sum, term] = [0, operands[0]!(whole)];
    for (let i = 1; i < operands.length; i++) {
      const [operator, value] = [tokens[2 * i - 1], operands[i]!(whole)];
      if (operator === '*' || operator === '/') term *= operator === '*' ? value : 1 / value;
      else [sum, term] = [sum + term, operator === '-' ? -value : value];
    }
    return sum + term;
  };
}
