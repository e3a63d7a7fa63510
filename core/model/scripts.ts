// Word processors give text a look for each of three scripts. Here `fontFamily`, `fontSize`, `bold` and `italic` are
// always what a run shows, so views and commands need know nothing of that. `otherScripts` says how text of another
// script would differ from it, and readers cut text where the look changes.
import { sameValue, type Attributes } from './attributes.js';

export type Script = 'latin' | 'eastAsian' | 'complex';
export type ScriptLook = Pick<Attributes, 'fontFamily' | 'fontSize' | 'bold' | 'italic'>;
export type OtherScripts = Readonly<Partial<Record<Script, ScriptLook>>>;

const EAST_ASIAN = '[\u1100-\u11ff\u2e80-\ud7ff\uf900-\ufaff\ufe30-\ufe4f\uff00-\uffef\u{20000}-\u{3ffff}]';
/** Hebrew, Arabic, and the scripts of South and South-East Asia. */
const COMPLEX = '[\u0590-\u109f\u1780-\u17ff\ufb1d-\ufdff\ufe70-\ufefc]';
const NOT_LATIN = RegExp(`(${EAST_ASIAN}+)|(${COMPLEX}+(?: +${COMPLEX}+)*)`, 'u');

/** Any script that is neither East Asian nor complex counts as Latin. */
export function splitByScript(text: string): [text: string, script: Script][] {
  const scripts = ['latin', 'eastAsian', 'complex'] as const;
  return text.split(NOT_LATIN).flatMap((part, index) => (part ? [[part, scripts[index % 3]]] : []));
}

export const isLatin = (text: string): boolean => !/[\u0590-\uffff]/.test(text) || !NOT_LATIN.test(text);

/** The whole look of one script, in resolved attributes. */
export function lookOfScript(script: Script, attributes: Attributes): ScriptLook {
  const { fontFamily, fontSize, bold, italic } = { ...attributes, ...attributes.otherScripts?.[script] };
  return { fontFamily, fontSize, bold: !!bold, italic: !!italic };
}

/** The same looks in resolved attributes, stated for text of this script. */
export function forScript(script: Script, attributes: Attributes): Attributes {
  if (!attributes.otherScripts) return attributes;
  const shown = lookOfScript(script, attributes);
  const others = (['latin', 'eastAsian', 'complex'] as const).flatMap((other) => {
    const differences = Object.entries(lookOfScript(other, attributes)).filter(
      ([key, value]) => !sameValue(value, shown[key as keyof ScriptLook]),
    );
    return differences.length ? [[other, Object.fromEntries(differences)]] : [];
  });
  return { ...attributes, ...shown, otherScripts: others.length ? Object.fromEntries(others) : undefined };
}
