// Which of the clipboard's CSS is worth keeping.
import type { Tag } from '../../../model/markup.js';
import { parseDeclarations, toPoints, type Declaration } from '../../../markup/declarations.js';
import { rulesOf, selectorsOf } from '../style-rules.js';
import { hasRole, isTablePart } from '../../../model/block-kinds.js';

const EMPHASIS =
  /^(font-(weight|style|variant)|text-(decoration|transform|align)|color|background(-color)?|vertical-align)$/;
const FONT = /^font-(size|family)$/;

/** `font` and `list-style` as the properties that the model reads. */
function longhands([name, value]: Declaration): Declaration[] {
  if (name === 'list-style') {
    const type = value.split(/\s+/).find((word) => /^(?!inside|outside)[a-z-]+$/.test(word));
    return type ? [['list-style-type', type]] : [];
  }
  const font = name === 'font' && /(?:^|\s)([\d.]+(?:[a-z]+|%))(?:\s*\/\s*\S+)?\s+(\S[^]*)/i.exec(value);
  if (!font) return [[name, value]];
  const words = value.slice(0, font.index);
  return [
    ['font-style', /italic|oblique/.test(words) ? 'italic' : 'normal'],
    ['font-weight', /bold|[6-9]00/.test(words) ? 'bold' : 'normal'],
    ['font-variant', /small-caps/.test(words) ? 'small-caps' : 'normal'],
    ['font-size', font[1]],
    ['font-family', font[2]],
  ];
}

/** The rules of the clipboard's `<style>` elements, which do not go into the document. */
export class ClipboardRules {
  readonly #bySelector = new Map<string, Map<string, string>>();

  constructor(sheets: readonly string[]) {
    for (const [selectors, body] of rulesOf(sheets.join('\n'))) {
      const declarations = parseDeclarations(body).flatMap(longhands);
      for (const selector of selectors.split(',').map((each) => each.trim())) {
        // The font of ordinary text is left to the document that it is pasted into.
        const namesLook = /\.(?!Mso)|Mso(Title|Subtitle)/.test(selector);
        const isCell = /^(td|th|\.xl)/.test(selector);
        const kept = this.#bySelector.get(selector) ?? new Map<string, string>();
        for (const [name, value] of declarations) {
          const isBorder = isCell && /^border(-(top|right|bottom|left))?$/.test(name);
          if (EMPHASIS.test(name) || isBorder || (namesLook && FONT.test(name)) || name === 'mso-level-number-format') {
            kept.set(name, value);
          }
        }
        this.#bySelector.set(selector, kept);
      }
    }
  }

  /** Those of the rules that match, the most specific last, and then the tag's own. */
  declarationsOf(tag: Tag): Declaration[] {
    const [name, ...others] = selectorsOf(tag);
    const fromRules = [name, ...others, ...others.map((each) => name + each)].flatMap((selector) => [
      ...(this.#bySelector.get(selector) ?? []),
    ]);
    const all = new Map<string, string>();
    for (const [property, value] of [...fromRules, ...parseDeclarations(tag.attributes?.style).flatMap(longhands)]) {
      all.delete(property);
      all.set(property, value.replace(/\s+/g, ' '));
    }
    return [...all];
  }

  /** How Word numbers a level of a list: '' for digits, and undefined if the clipboard does not say. */
  numberFormat(list: string, level: number): string | undefined {
    const rule = this.#bySelector.get(`@list ${list}:level${level}`);
    return rule && (rule.get('mso-level-number-format') ?? '');
  }
}

const BOX =
  /^((margin|padding|border)(-(top|right|bottom|left))?(-(width|style|color))?|border-collapse|text-(align|indent)|line-height|width|height|float|list-style-type|vertical-align|background(-color)?|(page-)?break-before|--tab-stops)$/;
const NEUTRAL =
  /^(initial|inherit|auto|normal|start|general|baseline|transparent|rgba\(0, 0, 0, 0\)|(text-indent|line-height):(0[a-z]*|100%))$/;

/** A margin or indent further out than this, in points, was meant to move its text out of sight. */
const FARTHEST_OUT = -144;

/**
 * Whether a declaration would hide or squeeze content here. Such CSS counts on more that does not come along: a width
 * of 0 on a fixed table layout, a list without markers on drawn ones, a block's size on a way to scroll it.
 */
function hides(element: string, [name, value]: Declaration): boolean {
  if (name === 'list-style-type') return value === 'none';
  if (name === 'width' || name === 'height') return !parseFloat(value) || !(element === 'img' || isTablePart(element));
  if (name === 'line-height') return !parseFloat(value);
  // A list's own padding is the room for its markers.
  if (name.startsWith('padding')) return hasRole(element, 'list');
  return value.split(' ').some((length) => toPoints(length)! < FARTHEST_OUT);
}

/** The declarations that lay out a block or picture, say something, and hide nothing. */
export function boxDeclarations(element: string, declarations: readonly Declaration[]): Declaration[] {
  return declarations
    .filter(([name, value]) => BOX.test(name) && !NEUTRAL.test(value) && !NEUTRAL.test(`${name}:${value}`))
    .filter((declaration) => !hides(element, declaration))
    .filter(([name, value]) => !value.includes('url(') && !(name.startsWith('background') && isWhite(value)))
    .map(([name, value]) => [name, value.replace('windowtext', 'currentcolor')]);
}

export const isBlack = (colour: unknown): boolean =>
  /^(black|windowtext|#000(000)?|rgb\(0, ?0, ?0\))$/i.test(`${colour}`);
export const isWhite = (colour: unknown): boolean =>
  /^(white|#fff(fff)?|rgb\(255, ?255, ?255\)|rgba\(.*, ?0\))$/i.test(`${colour}`);
