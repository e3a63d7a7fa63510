// Numbers as lists, notes and pages show them. Formats have the names of CSS's counter styles, where CSS has one.
import { hasPiece } from '../pieces.js';

type Format = (number: number) => string | undefined;

const digits =
  (zero: number): Format =>
  (number) =>
    `${number}`.replace(/\d/g, (digit) => String.fromCharCode(zero + +digit));

/** a to z, then aa, ab. */
const alphabetic =
  (letters: string): Format =>
  (number) => {
    let text = '';
    for (; number > 0; number = Math.floor((number - 1) / letters.length))
      text = letters[(number - 1) % letters.length] + text;
    return text;
  };

/** A longer marker is of no use to a reader, and a file can name any number. */
const MAX_REPEATS = 30;

/** a to z, then aa, bb. */
const repeated =
  (letters: string): Format =>
  (number) =>
    number > 0 && number <= MAX_REPEATS * letters.length
      ? letters[(number - 1) % letters.length].repeat(Math.ceil(number / letters.length))
      : undefined;

/** `symbols` and their `values` are parted by spaces, the greatest first. */
function additive(symbols: string, values: string, most: number): Format {
  return (number) => {
    if (number > most) return undefined;
    const parts = symbols.split(' ');
    let text = '';
    values.split(' ').forEach((value, index) => {
      for (; number >= +value; number -= +value) text += parts[index];
    });
    return text;
  };
}

const upper =
  (format: Format): Format =>
  (number) =>
    format(number)?.toUpperCase();

function ideographic(number: number): string | undefined {
  if (number < 1 || number > 9999) return undefined;
  const places = [...`${number}`].map((digit, index, { length }) =>
    +digit ? '零一二三四五六七八九'[+digit] + ['', '十', '百', '千'][length - index - 1] : '零',
  );
  return places.join('').replace(/零+/g, '零').replace(/零$/, '').replace(/^一十/, '十');
}

const UNITS =
  'one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen';
const TENS = 'twenty thirty forty fifty sixty seventy eighty ninety';
const IRREGULAR: Readonly<Record<string, string>> = {
  one: 'first',
  two: 'second',
  three: 'third',
  five: 'fifth',
  eight: 'eighth',
  nine: 'ninth',
  twelve: 'twelfth',
};

function inWords(number: number): string {
  if (number < 20) return UNITS.split(' ')[number - 1] ?? '';
  const unit = number < 100 ? 10 : number < 1000 ? 100 : 1000;
  const count = Math.floor(number / unit);
  const first = unit === 10 ? TENS.split(' ')[count - 2] : `${inWords(count)} ${unit === 100 ? 'hundred' : 'thousand'}`;
  return number % unit ? first + (unit === 10 ? '-' : ' ') + inWords(number % unit) : first;
}

const cardinalText: Format = (number) =>
  number < 1e6 ? inWords(number).replace(/^./, (letter) => letter.toUpperCase()) : undefined;

const ordinalText: Format = (number) =>
  cardinalText(number)?.replace(/\w+$/, (word) => {
    const ordinal = IRREGULAR[word.toLowerCase()] ?? `${word.replace(/y$/, 'ie')}th`;
    return /^[A-Z]/.test(word) ? ordinal[0].toUpperCase() + ordinal.slice(1) : ordinal;
  });

const LATIN = 'abcdefghijklmnopqrstuvwxyz';
const RUSSIAN = 'абвгдежзиклмнопрстуфхцчшщыэюя';
const roman = additive('m cm d cd c xc l xl x ix v iv i', '1000 900 500 400 100 90 50 40 10 9 5 4 1', 3999);

const FORMATS: ReadonlyMap<string, Format> = new Map(
  Object.entries<Format>({
    'decimal-leading-zero': (number) => `${number}`.padStart(2, '0'),
    'lower-roman': roman,
    'upper-roman': upper(roman),
    'lower-alpha': alphabetic(LATIN),
    'upper-alpha': upper(alphabetic(LATIN)),
    'lower-greek': alphabetic('αβγδεζηθικλμνξοπρστυφχψω'),
    hebrew: additive(
      'ת ש ר ק צ פ ע ס נ מ ל כ יט יח יז טז טו י ט ח ז ו ה ד ג ב א',
      '400 300 200 100 90 80 70 60 50 40 30 20 19 18 17 16 15 10 9 8 7 6 5 4 3 2 1',
      999,
    ),
    'cjk-ideographic': ideographic,
    katakana: alphabetic(
      'アイウエオカキクケコサシスセソタチツテトナニヌネノハヒフヘホマミムメモヤユヨラリルレロワヰヱヲン',
    ),
    'katakana-iroha': alphabetic(
      'イロハニホヘトチリヌルヲワカヨタレソツネナラムウヰノオクヤマケフコエテアサキユメミシヱヒモセス',
    ),
    'arabic-indic': digits(0x660),
    devanagari: digits(0x966),
    thai: digits(0xe50),
  }),
);

/** Word processors have these, and CSS does not. */
const WORD_FORMATS: ReadonlyMap<string, Format> = new Map(
  Object.entries<Format>({
    'fullwidth-decimal': digits(0xff10),
    'circled-decimal': (number) => (number > 0 && number <= 20 ? String.fromCharCode(0x245f + number) : undefined),
    'lower-letter': repeated(LATIN),
    'upper-letter': upper(repeated(LATIN)),
    'lower-russian': repeated(RUSSIAN),
    'upper-russian': upper(repeated(RUSSIAN)),
    symbols: repeated('*†‡§'),
    ordinal: (number) => number + ((Math.floor(number / 10) % 10 !== 1 && ['', 'st', 'nd', 'rd'][number % 10]) || 'th'),
    'cardinal-text': cardinalText,
    'ordinal-text': ordinalText,
  }),
);

/** An unknown format, or one that cannot show this number, gives decimal digits. */
export function formatNumber(number: number, format = 'decimal'): string {
  if (format === 'none') return '';
  const write =
    FORMATS.get(format.replace('latin', 'alpha')) ?? (hasPiece('parts') ? WORD_FORMATS.get(format) : undefined);
  return (Number.isSafeInteger(number) && write?.(number)) || `${number}`;
}
