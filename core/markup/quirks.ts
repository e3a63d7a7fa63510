// What browsers do for pages with an old doctype or none. The host page's mode holds in the pane, so this imitates it.
import type { OuterMarkup } from '../model/markup.js';

/** `almost` is the mode that differs from the standard only in the height of lines. */
export type CompatibilityMode = 'quirks' | 'almost' | undefined;

/** The doctypes from before HTML 4.01: those of the IETF and of makers of browsers and editors, and the W3C's first. */
const OLD_DOCTYPE =
  /^HTML$|^-\/\/(IETF|Netscape|Microsoft|SoftQuad|SQ|Sun|Spyglass|O'Reilly|WebTechs|Metrius|AS|AdvaSoft|W3O)\b|^-\/\/W3C\/\/DTD (W3 HTML|HTML (3|Experimental|4\.0 (Transitional|Frameset)))/i;

export function modeOf(outerMarkup: OuterMarkup | undefined): CompatibilityMode {
  if (!outerMarkup) return undefined;
  const { name, publicId = '', systemId } = outerMarkup.doctype ?? {};
  if (name !== 'html' || OLD_DOCTYPE.test(publicId)) return 'quirks';
  const loose = /^-\/\/W3C\/\/DTD (?:(HTML 4\.01)|XHTML 1\.0) (?:Transitional|Frameset)/i.exec(publicId);
  return loose ? (loose[1] && !systemId ? 'quirks' : 'almost') : undefined;
}

const DECLARATION = /(?<![^\s;{/])([a-z-]+)(\s*:)([^:;{}()"']*)(?=[;}]|$)/gi;
const TAKES_LENGTHS =
  /^((margin|padding)(-\w+)?|(m(in|ax)-)?(width|height)|top|right|bottom|left|font-size|text-indent|(letter|word|border)-spacing|border(-\w+)?-width|background-position|vertical-align)$/i;
const TAKES_COLOURS = /^(background-|border-(\w+-)?)?color$/i;

/** Spells out the `px` and the `#` that CSS may leave out in quirks mode. */
export function spellOut(css: string): string {
  return css.replace(DECLARATION, (whole, property: string, colon: string, value: string) => {
    if (TAKES_LENGTHS.test(property)) return property + colon + value.replace(/(?<!\S)[-+]?[\d.]+(?![^\s!])/g, '$&px');
    if (!TAKES_COLOURS.test(property)) return whole;
    return property + colon + value.replace(/(?<!\S)([\da-f]{3}){1,2}(?![^\s!])/gi, '#$&');
  });
}

/** A class or id selector that ignores case, with the same specificity. */
export function inAnyCase(selector: string): string {
  const name = `"${selector.slice(1)}" i`;
  return selector[0] === '.' ? `[class~=${name}]` : `:is(${selector}, [id=${name}])`;
}
