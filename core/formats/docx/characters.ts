// The properties of a run (`w:rPr`) and the model's character attributes, both ways.
import { readFontFamily } from '../../markup/declarations.js';
import type { Attributes } from '../../model/attributes.js';
import { forScript, lookOfScript } from '../../model/scripts.js';
import { BLACK } from '../word-processing/looks.js';
import type { Xml } from './package/xml.js';
import { hexOf, isOn, measure, onOff, Words, type Draft } from './schema.js';
import { shadingElement, type Theme } from './theme.js';

/**
 * What one level of formatting says, under the model's keys and a few working ones. Levels are laid over one another
 * by spreading, so a key that is there and undefined takes back what a lower level said.
 */
export type Stated = Attributes;

/** A style of a run turns these around where the paragraph's style has them on. */
export const TOGGLES = new Map(
  Object.entries({
    'w:b': 'bold',
    'w:bCs': 'complexBold',
    'w:i': 'italic',
    'w:iCs': 'complexItalic',
    'w:caps': 'allCaps',
    'w:smallCaps': 'smallCaps',
    'w:strike': 'strikeThrough',
    'w:vanish': 'hidden',
  }),
);
const SWITCHES = new Map([...TOGGLES, ['w:dstrike', 'doubleStrike'], ['w:rtl', 'rightToLeft'], ['w:cs', 'isComplex']]);
const SIZES = new Map(Object.entries({ 'w:sz': 'fontSize', 'w:szCs': 'complexSize' }));
const FONTS = [
  ['fontFamily', 'ascii', 'asciiTheme'],
  ['fontFamily', 'hAnsi', 'hAnsiTheme'],
  ['eastAsianFont', 'eastAsia', 'eastAsiaTheme'],
  ['complexFont', 'cs', 'cstheme'],
];
const HIGHLIGHTS = new Words(
  'yellow:#ffff00 green:#00ff00 cyan:#00ffff magenta:#ff00ff blue:#0000ff red:#ff0000 darkBlue:#000080 ' +
    'darkCyan:#008080 darkGreen:#008000 darkMagenta:#800080 darkRed:#800000 darkYellow:#808000 darkGray:#808080 ' +
    'lightGray:#c0c0c0 black:#000000 white:#ffffff',
);
/** The fonts that Word has on every system, for CSS's generic families. */
const GENERIC_FONTS = new Map(
  Object.entries({ serif: 'Times New Roman', 'sans-serif': 'Arial', 'system-ui': 'Arial', monospace: 'Courier New' }),
);
const MAX_FONT_SIZE = 1638;

export function statedRun(properties: Xml | undefined, theme: Theme): Stated {
  const stated: Record<string, unknown> = {};
  for (const child of properties?.children ?? []) {
    const { name } = child;
    const value = child.get('val');
    if (SWITCHES.has(name)) stated[SWITCHES.get(name)!] = isOn(child);
    else if (SIZES.has(name) && measure(value, 2)! > 0)
      stated[SIZES.get(name)!] = Math.min(measure(value, 2)!, MAX_FONT_SIZE);
    else if (name === 'w:color') stated.foreground = theme.colour(child, 'val');
    else if (name === 'w:highlight') stated.highlight = HIGHLIGHTS.read(value);
    else if (name === 'w:shd') stated.background = theme.shading(child);
    else if (name === 'w:u' && value) stated.underline = value !== 'none';
    else if (name === 'w:vertAlign') stated.position = value;
    else if (name === 'w:rFonts') {
      for (const [key, slot, ofTheme] of FONTS) {
        // The font of accented letters is taken to be that of the others.
        const font = slot !== 'hAnsi' && (theme.font(child.get(ofTheme)) ?? child.get(slot));
        if (font) stated[key] = font;
      }
    }
  }
  return stated;
}

/** The model's attributes for Latin text. */
export function runLook(stated: Stated): Attributes {
  const { fontFamily, fontSize, bold, italic, underline, foreground, allCaps, smallCaps, hidden, position } = stated;
  const otherScripts = {
    eastAsian: { fontFamily: (stated.eastAsianFont as string) ?? fontFamily },
    complex: {
      fontFamily: (stated.complexFont as string) ?? fontFamily,
      fontSize: (stated.complexSize as number) ?? fontSize,
      bold: !!stated.complexBold,
      italic: !!stated.complexItalic,
    },
  };
  return forScript('latin', {
    ...{ fontFamily, fontSize, bold, italic, underline, foreground, allCaps, smallCaps, hidden, otherScripts },
    background: (stated.highlight as string) ?? stated.background,
    strikeThrough: !!(stated.strikeThrough || stated.doubleStrike),
    superscript: position === 'superscript',
    subscript: position === 'subscript',
  });
}

function fontName(families: unknown): string | undefined {
  const name = families ? readFontFamily(`${families}`.split(',')[0].trim()) : undefined;
  return GENERIC_FONTS.get(name!) ?? name;
}

/** A look in the file's terms, so that two are equal where they would be saved alike. */
function spelled(look: Attributes): Record<string, string | number | boolean | undefined> {
  const [latin, eastAsian, complex] = (['latin', 'eastAsian', 'complex'] as const).map((each) =>
    lookOfScript(each, look),
  );
  const halves = (size = 0): number | undefined => Math.round(Math.min(size, MAX_FONT_SIZE) * 2) || undefined;
  return {
    ...Object.fromEntries([...TOGGLES.values()].map((key) => [key, !!look[key]])),
    bold: latin.bold,
    italic: latin.italic,
    complexBold: complex.bold,
    complexItalic: complex.italic,
    fontSize: halves(latin.fontSize),
    complexSize: halves(complex.fontSize),
    fontFamily: fontName(latin.fontFamily),
    eastAsianFont: fontName(eastAsian.fontFamily),
    complexFont: fontName(complex.fontFamily),
    foreground: hexOf(look.foreground ?? BLACK),
    background: hexOf(look.background),
    underline: !!look.underline,
    position: look.superscript ? 'superscript' : look.subscript ? 'subscript' : 'baseline',
  };
}

/**
 * Changes `properties` only where they do not give the look that is wanted. `stated` is all that holds for the run now,
 * and `below` what would hold without them.
 */
export function patchRun(properties: Draft, look: Attributes, stated: Stated, below: Stated): void {
  const [wanted, given, inherited] = [look, runLook(stated), runLook(below)].map(spelled);
  const patch = (key: string, names: string[], state: (value: string | number) => void): void => {
    if (wanted[key] === given[key]) return;
    properties.remove(...names);
    if (wanted[key] !== inherited[key]) state(wanted[key] as string);
  };
  for (const [name, key] of TOGGLES) patch(key, [name], (on) => properties.set(name, onOff(on)));
  if (stated.doubleStrike && !wanted.strikeThrough) properties.set('w:dstrike', 0);
  for (const [name, key] of SIZES) patch(key, [name], (size) => properties.set(name, size));
  patch('foreground', ['w:color'], (colour) =>
    properties.set('w:color', look.foreground ? (colour ?? 'auto') : 'auto'),
  );
  patch('underline', ['w:u'], (on) => properties.set('w:u', on ? 'single' : 'none'));
  patch('position', ['w:vertAlign'], (position) => properties.set('w:vertAlign', position));
  patch('background', ['w:highlight', 'w:shd'], (colour) => {
    const highlight = HIGHLIGHTS.write(`#${colour}`.toLowerCase());
    if (highlight ?? below.highlight) properties.set('w:highlight', highlight ?? 'none');
    if (!highlight) properties.put(shadingElement(look.background));
  });
  for (const [key, slot, ofTheme] of FONTS)
    if (wanted[key] && wanted[key] !== given[key])
      properties.update('w:rFonts', { [slot]: `${wanted[key]}`, [ofTheme]: undefined });
}
