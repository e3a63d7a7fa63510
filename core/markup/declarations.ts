// The `style` attribute as data, without a DOM.

export type Declaration = readonly [property: string, value: string];

/** Properties come in lower case. */
export function parseDeclarations(style = ''): Declaration[] {
  const declarations: Declaration[] = [];
  let piece = '';
  let start = 0;
  let quote = '';
  let depth = 0;
  for (let i = 0; start < style.length || piece; i++) {
    const character = style[i];
    if (i >= style.length || (character === ';' && !quote && !depth)) {
      piece += style.slice(start, i);
      const colon = piece.indexOf(':');
      if (colon > 0) declarations.push([piece.slice(0, colon).trim().toLowerCase(), piece.slice(colon + 1).trim()]);
      piece = '';
      start = i + 1;
    } else if (character === '\\') i++;
    else if (quote) quote = character === quote ? '' : quote;
    else if (character === '"' || character === "'") quote = character;
    else if (character === '(') depth++;
    else if (character === ')' && depth) depth--;
    else if (character === '/' && style[i + 1] === '*' && !depth) {
      piece += style.slice(start, i);
      i = style.indexOf('*/', i + 2) + 1 || style.length;
      start = i + 1;
    }
  }
  return declarations;
}

export function writeDeclarations(declarations: readonly Declaration[]): string {
  return declarations.map(([property, value]) => `${property}: ${value}`).join('; ');
}

const POINTS_PER_UNIT = new Map(
  Object.entries({ pt: 1, px: 0.75, '': 0.75, in: 72, cm: 72 / 2.54, mm: 72 / 25.4, pc: 12 }),
);

/** An absolute CSS length, or a number of pixels, in points. */
export function toPoints(length: string | undefined): number | undefined {
  const [, amount, unit] = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+))([a-z]*)$/i.exec(length?.trim() ?? '') ?? [];
  const factor = POINTS_PER_UNIT.get(unit?.toLowerCase());
  return factor && Math.round(Number(amount) * factor * 100) / 100;
}

/** A value made only of words, numbers and colour functions: it can neither end its declaration nor fetch anything. */
export function plainValue(value: unknown): string | undefined {
  if (typeof value !== 'string') return undefined;
  const bare = value.replace(/\b(?:rgba?|hsla?|hwb|(?:ok)?l(?:ab|ch)|color)\([\w\s.,%/+-]*\)/gi, 'x');
  return /^[\w\s#.%+-]+$/.test(bare) ? value : undefined;
}

/** Java's logical fonts, which documents from Swing applications name. */
const GENERIC_FAMILIES = new Map(
  Object.entries({ SansSerif: 'sans-serif', Dialog: 'sans-serif', Monospaced: 'monospace', DialogInput: 'monospace' }),
);

export function writeFontFamily(families: string): string {
  return families
    .split(',')
    .map((family) => {
      const name = family.trim().replace(/^(["'])(.*)\1$/, '$2');
      if (GENERIC_FAMILIES.has(name)) return `${name}, ${GENERIC_FAMILIES.get(name)}`;
      if (/^-?[a-z][a-z-]*$/i.test(name)) return name;
      return `'${name.replace(/['"\\<>;\n\r\f]/g, (character) => `\\${character.charCodeAt(0).toString(16)} `)}'`;
    })
    .join(', ');
}

export function readFontFamily(value: string): string {
  const names = value.split(',').map((family) =>
    family
      .trim()
      .replace(/^(["'])(.*)\1$/, '$2')
      .replace(/\\([\da-f]{1,4}) ?/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16))),
  );
  return names.filter((name, i) => GENERIC_FAMILIES.get(names[i - 1]) !== name).join(', ');
}

/** HTML's colour attributes may leave out the `#` that CSS needs. */
export const withHash = (colour: string | undefined): string | undefined => colour?.replace(/^[\da-f]{6}$/i, '#$&');

export function unescapeCss(text: string): string {
  return text.replace(/\\(?:([\da-f]{1,6})\s?|([^]))/gi, (_, code?: string, plain?: string) =>
    code ? String.fromCodePoint(Math.min(parseInt(code, 16), 0x10ffff)) : plain!,
  );
}

export const cssString = (text: string): string =>
  `"${text.replace(/["\\\p{Cc}]/gu, (each) => `\\${each.charCodeAt(0).toString(16)} `)}"`;
