// The model's number formats, as RTF's lists, notes and pages name them.
import { table } from './vocabulary.js';

/** By the parameter of `\levelnfc`. Of two that look alike, the first is written. */
export const LEVEL_FORMATS = table({
  0: 'decimal',
  1: 'upper-roman',
  2: 'lower-roman',
  3: 'upper-alpha',
  4: 'lower-alpha',
  5: 'ordinal',
  6: 'cardinal-text',
  7: 'ordinal-text',
  10: 'cjk-ideographic',
  11: 'cjk-ideographic',
  12: 'katakana',
  13: 'katakana-iroha',
  14: 'fullwidth-decimal',
  15: 'decimal',
  18: 'circled-decimal',
  19: 'fullwidth-decimal',
  20: 'katakana',
  21: 'katakana-iroha',
  22: 'decimal-leading-zero',
  37: 'cjk-ideographic',
  39: 'cjk-ideographic',
  45: 'hebrew',
  51: 'devanagari',
  54: 'thai',
  58: 'lower-russian',
  59: 'upper-russian',
  60: 'lower-greek',
  255: 'none',
});

/** By what follows `\ftnn`, `\aftnn`, `\sftnn` or `\saftnn`. */
export const NOTE_FORMATS = table({
  ar: 'decimal',
  alc: 'lower-alpha',
  auc: 'upper-alpha',
  rlc: 'lower-roman',
  ruc: 'upper-roman',
  chi: 'symbols',
  cnum: 'circled-decimal',
  dbar: 'fullwidth-decimal',
  dbnum: 'cjk-ideographic',
});

/** By what follows `\pgn`. */
export const PAGE_FORMATS = table({
  dec: 'decimal',
  lcltr: 'lower-alpha',
  ucltr: 'upper-alpha',
  lcrm: 'lower-roman',
  ucrm: 'upper-roman',
  decd: 'fullwidth-decimal',
  cnum: 'circled-decimal',
  dbnum: 'cjk-ideographic',
});

/** The formats that count in letters are one in RTF. */
export const rtfFormatName = (format: unknown): string => `${format}`.replace(/latin|letter/, 'alpha');
