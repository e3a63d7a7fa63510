// Office's equations as MathML. Word processors' formats spell one vocabulary in their own syntax, so each reads its
// equation into a tree with the element names of Office Math (ECMA-376, 22.1), and this does the rest.
import { isElement, textOfMarkup, type Markup, type MarkupElement } from '../model/markup.js';

export interface MathNode {
  /** Without a prefix: `f`, `fPr`, `num`, `r`, `t`. */
  readonly name: string;
  /** The `val` of a property, or the text of a `t`. */
  readonly value?: string;
  readonly children?: readonly MathNode[];
}

type Given = Record<string, string | undefined | false>;

/** Each level makes up to three of MathML, and what is deeper is left out. */
const MAX_DEPTH = 64;
/** The first capital, small letter and digit of Unicode's mathematical alphabets, with the letters that it has elsewhere. */
const ALPHABETS = new Map<string | undefined, [capital: number, letters?: string, others?: string, digit?: number]>([
  ['script', [0x1d49c, 'BEFHILMRego', 'ℬℰℱℋℐℒℳℛℯℊℴ']],
  ['fraktur', [0x1d504, 'CHIRZ', 'ℭℌℑℜℨ']],
  ['double-struck', [0x1d538, 'CHNPQRZ', 'ℂℍℕℙℚℝℤ', 0x1d7d8]],
  ['sans-serif', [0x1d5a0]],
  ['monospace', [0x1d670]],
]);
/** MathML stretches these, and not the combining forms that Office stores. */
const [COMBINING, SPACING] = [
  '\u0300\u0301\u0302\u0303\u0304\u0305\u0306\u0307\u0308\u030c\u20d6\u20d7\u20e1',
  '`´^~¯‾˘˙¨ˇ←→↔',
];

function element(name: string, children: readonly Markup[], given: Given = {}): MarkupElement {
  const entries = Object.entries(given).filter((entry): entry is [string, string] => !!entry[1]);
  return { name, namespace: 'math', ...(entries.length && { attributes: Object.fromEntries(entries) }), children };
}

const operator = (text: string, given?: Given): MarkupElement => element('mo', [text], given);
const row = (children: MarkupElement[]): MarkupElement =>
  children.length === 1 ? children[0] : element('mrow', children);
const childrenNamed = ({ children = [] }: MathNode, name: string): MathNode[] =>
  children.filter((child) => child.name === name);

/** A property that is there without a value gives ''. */
const propertyOf = (node: MathNode, name: string): string | undefined =>
  childrenNamed(node, `${node.name}Pr`).flatMap((each) => childrenNamed(each, name).map(({ value = '' }) => value))[0];
const isOn = (value: string | undefined): boolean => value !== undefined && !/^(0|off|false)$/.test(value);

function inAlphabet(text: string, alphabet: string | undefined): string {
  const [capital, letters = '', others = '', digit] = ALPHABETS.get(alphabet) ?? [];
  return text.replace(/[A-Za-z\d]/g, (letter) => {
    const code = letter.charCodeAt(0);
    const point = code < 65 ? digit && digit + code - 48 : capital && capital + code - (code < 97 ? 65 : 71);
    return others[letters.indexOf(letter)] ?? (point ? String.fromCodePoint(point) : letter);
  });
}

function tokensOf(run: MathNode): MarkupElement[] {
  const text = childrenNamed(run, 't')
    .map(({ value }) => value)
    .join('');
  const kind = propertyOf(run, 'sty') ?? 'i';
  const style = kind[0] === 'b' && 'font-weight: bold';
  if (isOn(propertyOf(run, 'nor'))) return [element('mtext', [text.replace(/^ | $/g, '\xa0')])];
  // Upright letters together are one name, such as sin. Italic ones are each a variable.
  const pattern = kind.endsWith('i') ? /\d+(?:[.,]\d+)?|\s+|[^]\p{M}*/gu : /\d+(?:[.,]\d+)?|\s+|\p{L}+|[^]\p{M}*/gu;
  return (text.match(pattern) ?? []).map((token) => {
    const shown = [inAlphabet(token, propertyOf(run, 'scr'))];
    if (/^\d/.test(token)) return element('mn', shown, { style });
    if (/^\s/.test(token)) return element('mtext', [token.replaceAll(' ', '\xa0')]);
    if (/^[\p{L}∞]/u.test(token)) return element('mi', shown, { style, mathvariant: !kind.endsWith('i') && 'normal' });
    // Only the brackets of a `d` grow with their content.
    return operator(token.replace('-', '−').replace("'", '′'), { stretchy: /[()[\]{}|]/.test(token) && 'false' });
  });
}

function convert(node: MathNode, depth: number): MarkupElement[] {
  if (depth > MAX_DEPTH || node.name.endsWith('Pr')) return [];
  const contentOf = ({ children = [] }: MathNode): MarkupElement[] =>
    children.flatMap((child) => convert(child, depth + 1));
  const each = (name: string, holder = node): MarkupElement[] =>
    childrenNamed(holder, name).map((one) => row(contentOf(one)));
  const part = (name: string): MarkupElement => each(name)[0] ?? row([]);
  const made = (name: string, parts: string, given?: Given): MarkupElement[] => [
    element(name, parts.split(' ').map(part), given),
  ];
  const property = (name: string): string | undefined => propertyOf(node, name);
  const marked = (sign: string, isAbove: boolean): MarkupElement[] => [
    element(isAbove ? 'mover' : 'munder', [part('e'), operator(SPACING[COMBINING.indexOf(sign)] ?? sign)], {
      [isAbove ? 'accent' : 'accentunder']: 'true',
    }),
  ];
  const table = (rows: MarkupElement[][]): MarkupElement[] => [
    element(
      'mtable',
      rows.map((cells) =>
        element(
          'mtr',
          cells.map((cell) => element('mtd', [cell])),
        ),
      ),
    ),
  ];
  switch (node.name) {
    case 'r':
      // In an array of equations, `&` only marks where they align.
      return tokensOf(node).filter((token) => token.name !== 'mo' || textOfMarkup(token) !== '&');
    case 'f':
      if (/^(lin|skw)$/.test(`${property('type')}`)) return [row([part('num'), operator('/'), part('den')])];
      return made('mfrac', 'num den', { linethickness: property('type') === 'noBar' && '0' });
    case 'rad': {
      const degree = part('deg');
      const isSquare = isOn(property('degHide')) || !textOfMarkup(degree);
      return [isSquare ? element('msqrt', [part('e')]) : element('mroot', [part('e'), degree])];
    }
    case 'sSub':
      return made('msub', 'e sub');
    case 'sSup':
      return made('msup', 'e sup');
    case 'sSubSup':
      return made('msubsup', 'e sub sup');
    case 'sPre':
      return [element('mmultiscripts', [part('e'), element('mprescripts', []), part('sub'), part('sup')])];
    case 'limLow':
      return made('munder', 'e lim');
    case 'limUpp':
      return made('mover', 'e lim');
    case 'nary': {
      const sign = property('chr') || '∫';
      const isStacked = (property('limLoc') ?? (/[∫-∳]/.test(sign) ? 'subSup' : 'undOvr')) === 'undOvr';
      const limits = ['sub', 'sup'].map((name) => (isOn(property(`${name}Hide`)) ? row([]) : part(name)));
      const [below, above] = limits.map((limit) => !!textOfMarkup(limit));
      const name = (below ? (isStacked ? 'under' : 'sub') : '') + (above ? (isStacked ? 'over' : 'sup') : '');
      const base = name ? element(`m${name}`, [operator(sign), ...limits.filter(textOfMarkup)]) : operator(sign);
      return [row([base, part('e')])];
    }
    case 'd': {
      const fence = (sign: string): MarkupElement[] =>
        sign ? [operator(sign, { fence: 'true', stretchy: 'true' })] : [];
      const parts = each('e').flatMap((one, i) => [...fence(i ? (property('sepChr') ?? '|') : ''), one]);
      return [element('mrow', [...fence(property('begChr') ?? '('), ...parts, ...fence(property('endChr') ?? ')')])];
    }
    case 'func':
      return [row([part('fName'), operator('\u2061', { rspace: '0.17em' }), part('e')])];
    case 'acc':
      return marked(property('chr') || '\u0302', true);
    case 'bar':
      return property('pos') === 'top' ? marked('‾', true) : marked('_', false);
    case 'groupChr':
      return marked(property('chr') || '⏟', property('pos') === 'top');
    case 'm':
      return table(childrenNamed(node, 'mr').map((line) => each('e', line)));
    case 'eqArr':
      return table(each('e').map((line) => [line]));
    case 'oMathPara':
      return childrenNamed(node, 'oMath').length > 1 ? table(each('oMath').map((line) => [line])) : contentOf(node);
    case 'borderBox':
      return made('mrow', 'e', { style: 'border: 1px solid; padding: 0.2em' });
    case 'phant':
      return isOn(property('show') ?? '') ? contentOf(node) : made('mphantom', 'e');
    default:
      return contentOf(node);
  }
}

/** `equation` is an `oMath`, which stands in its line, or an `oMathPara`, which has a line of its own. */
export function equationMarkup(equation: MathNode): MarkupElement {
  const children = convert(equation, 0);
  return element('math', children, {
    display: equation.name === 'oMathPara' && 'block',
    alttext: linearText(element('math', children)),
  });
}

/** MathML as one line of plain text, such as `(a+b)/2`, for where no equation can be shown. */
export function linearText(markup: Markup): string {
  if (!isElement(markup))
    return textOfMarkup(markup)
      .replace(/[\s\u2061]+/g, ' ')
      .replace(/[\u2062-\u2064]/g, '');
  const { name, attributes, children = [] } = markup;
  if (attributes?.alttext) return attributes.alttext;
  if (/^(annotation|mphantom)/.test(name)) return '';
  const parts = (/^m([ions]|text)$/.test(name) ? children : children.filter(isElement)).map(linearText);
  const [a, b, c] = parts.slice(0, 3).map((part) => (/^([\d.]+|\p{L}+|.)$/u.test(part) ? part : `(${part})`));
  if (name === 'mfrac') return `${a}${attributes?.linethickness === '0' ? '¦' : '/'}${b}`;
  if (name === 'msqrt' || name === 'mroot')
    return `√(${name === 'mroot' ? `${parts[1]}&${parts[0]}` : parts.join('')})`;
  if (/^m(sub|under)$/.test(name)) return `${a}_${b}`;
  if (/^m(sup|over)$/.test(name)) return `${a}^${b}`;
  if (/^m(subsup|underover)$/.test(name)) return `${a}_${b}^${c} `;
  return parts.join(name === 'mtable' ? '; ' : name === 'mtr' ? ', ' : '');
}
