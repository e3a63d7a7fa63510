import assert from 'node:assert/strict';
import { it } from 'node:test';
import { formatNumber } from '../../core/model/number-formats.js';

const CASES = {
  decimal: { 0: '0', 12: '12' },
  'decimal-leading-zero': { 7: '07', 12: '12' },
  'upper-roman': { 0: '0', 1994: 'MCMXCIV', 4000: '4000' },
  'lower-latin': { 1: 'a', 26: 'z', 28: 'ab' },
  'lower-letter': { 26: 'z', 28: 'bb', 1e9: '1000000000' },
  hebrew: { 15: 'טו', 21: 'כא' },
  'cjk-ideographic': { 10: '十', 21: '二十一', 105: '一百零五', 110: '一百一十' },
  thai: { 10: '๑๐' },
  symbols: { 2: '†', 5: '**' },
  ordinal: { 1: '1st', 12: '12th', 23: '23rd', 111: '111th' },
  'cardinal-text': { 1: 'One', 42: 'Forty-two', 1200: 'One thousand two hundred' },
  'ordinal-text': { 1: 'First', 20: 'Twentieth', 22: 'Twenty-second', 100: 'One hundredth' },
  none: { 3: '' },
  constructor: { 3: '3' },
};

for (const [format, numbers] of Object.entries(CASES)) {
  it(`shows numbers as ${format}`, () => {
    for (const [number, text] of Object.entries(numbers)) assert.equal(formatNumber(+number, format), text);
  });
}
