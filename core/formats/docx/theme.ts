// The theme's fonts and colours, and the colours, shading and borders that may refer to them.
import { channelsOf, hexColour } from '../../markup/colours.js';
import { parseBorder } from '../word-processing/borders.js';
import { BLACK } from '../word-processing/looks.js';
import type { Xml } from './package/xml.js';
import { element, hexOf, Words } from './schema.js';

const SLOTS = new Words(
  'dark1:dk1 light1:lt1 dark2:dk2 light2:lt2 text1:dk1 background1:lt1 text2:dk2 background2:lt2 hyperlink:hlink ' +
    'followedHyperlink:folHlink tx1:dk1 bg1:lt1 tx2:dk2 bg2:lt2',
);
const SCRIPTS = new Words('ja:Jpan ko:Hang zh:Hans zh-TW:Hant zh-HK:Hant ar:Arab fa:Arab he:Hebr th:Thai hi:Deva');
const BORDER_STYLES = new Words(
  'single:solid double dotted dashed inset outset threeDEngrave:groove threeDEmboss:ridge',
);
const WHITE = '#ffffff';

const cssOf = (hex: string | undefined): string | undefined =>
  /^[\da-f]{6}$/i.test(hex!) ? `#${hex!.toLowerCase()}` : undefined;

function mix(ground: string, ink: string, share: number): string {
  const inks = channelsOf(ink);
  return hexColour(channelsOf(ground).map((channel, i) => channel + (inks[i] - channel) * share));
}

export class Theme {
  readonly #colours?: Xml;
  readonly #fonts?: Xml;

  /** `languages` is the `w:themeFontLang` of the settings. */
  constructor(
    theme?: Xml,
    private readonly languages?: Xml,
  ) {
    const elements = theme?.child('a:themeElements');
    this.#colours = elements?.child('a:clrScheme');
    this.#fonts = elements?.child('a:fontScheme');
  }

  /** For a name such as `minorHAnsi`. */
  font(name: string | undefined): string | undefined {
    const fonts = name ? this.#fonts?.child(`a:${name.slice(0, 5)}Font`) : undefined;
    if (!fonts) return undefined;
    const [slot, key] = name!.endsWith('Asia')
      ? ['ea', 'eastAsia']
      : name!.endsWith('Bidi')
        ? ['cs', 'bidi']
        : ['latin'];
    const language = key && this.languages?.get(key);
    const script = language && (SCRIPTS.read(language) ?? SCRIPTS.read(language.slice(0, 2)));
    const ofScript = script ? fonts.all('a:font').find(({ attributes }) => attributes.script === script) : undefined;
    return (ofScript ?? fonts.child(`a:${slot}`))?.attributes.typeface || undefined;
  }

  #slot(name: string | undefined): string | undefined {
    const { val, lastClr } =
      (name && this.#colours?.child(`a:${SLOTS.read(name) ?? name}`)?.children[0]?.attributes) || {};
    return cssOf(lastClr ?? val);
  }

  /** The colour in an element's attribute `key`, or in its attributes that refer to the theme. Undefined if automatic. */
  colour(holder: Xml, key: string): string | undefined {
    const infix = key === 'fill' ? 'Fill' : '';
    const stated = cssOf(holder.get(key));
    const ofTheme = this.#slot(holder.get(`theme${infix || 'Color'}`));
    const [tint, shade] = ['Tint', 'Shade'].map((change) => holder.get(`theme${infix}${change}`));
    if (!ofTheme || !(tint ?? shade)) return ofTheme ?? stated;
    // Word stores the exact result beside the recipe.
    return stated ?? mix(tint ? WHITE : BLACK, ofTheme, parseInt((tint ?? shade)!, 16) / 255 || 0);
  }

  /** The colour of DrawingML that is the first child of `holder`. */
  drawingColour(holder: Xml | undefined): string | undefined {
    const colour = holder?.children[0];
    if (!colour) return undefined;
    const { val, lastClr } = colour.attributes;
    const base =
      colour.name === 'a:schemeClr'
        ? this.#slot(val)
        : cssOf(lastClr ?? (colour.name === 'a:prstClr' ? hexOf(val) : val));
    const share = (name: string): number => {
      const value = colour.child(name)?.attributes.val;
      return parseInt(value!) / (value?.endsWith('%') ? 100 : 100_000);
    };
    const [darkened, lightened] = [share('a:lumMod'), share('a:lumOff')];
    return base && (lightened ? mix(base, WHITE, lightened) : darkened ? mix(BLACK, base, darkened) : base);
  }

  /** A `w:shd` as one colour. */
  shading(shading: Xml): string | undefined {
    const pattern = shading.get('val') ?? '';
    if (pattern === 'nil') return undefined;
    const fill = this.colour(shading, 'fill');
    const share = pattern === 'solid' ? 1 : Number(/^pct(\d+)$/.exec(pattern)?.[1] ?? 0) / 100;
    return share ? mix(fill ?? WHITE, this.colour(shading, 'color') ?? BLACK, share) : fill;
  }

  /** As in CSS. */
  border(border: Xml): string | undefined {
    const kind = border.get('val') ?? 'nil';
    if (kind === 'nil' || kind === 'none') return undefined;
    const style =
      BORDER_STYLES.read(kind) ?? (/dash/i.test(kind) ? 'dashed' : /Gap|triple/.test(kind) ? 'double' : 'solid');
    const width = Math.max(2, Math.min(Number(border.get('sz')) || 0, 96)) / 8;
    return `${width}pt ${style} ${this.colour(border, 'color') ?? BLACK}`;
  }
}

export const shadingElement = (css: unknown): Xml =>
  element('w:shd', { val: 'clear', color: 'auto', fill: hexOf(css) ?? 'auto' });

export function borderElement(name: string, css: unknown, space = 0): Xml {
  const border = parseBorder(css);
  if (!border) return element(name, 'nil');
  return element(name, {
    val: BORDER_STYLES.write(border.style) ?? 'single',
    sz: Math.max(2, Math.min(Math.round(border.width * 8), 96)),
    space: Math.max(0, Math.min(Math.round(space) || 0, 31)),
    color: hexOf(border.colour) ?? 'auto',
  });
}

export const sameBorder = (a: unknown, b: unknown): boolean =>
  a === b || `${borderElement('', a)}` === `${borderElement('', b)}`;
