import { readFontFamily } from '../../markup/declarations.js';

/**
 * The CSS generic family to stand in for a font. `classOf` gives the class that its file states, such as `swiss`.
 * WordPad and TextEdit often state none, so names count too.
 */
export function genericFamilyOf(family: string, classOf: (name: string) => unknown): string {
  const name = readFontFamily(family);
  const kind = classOf(name);
  if (kind === 'modern' || /mono\b|consol|courier|menlo|monaco/i.test(name)) return 'monospace';
  if (kind === 'swiss' || /sans|arial|aptos|calibri|helvetica|segoe|tahoma|verdana/i.test(name)) return 'sans-serif';
  return kind === 'script' ? 'cursive' : 'serif';
}
