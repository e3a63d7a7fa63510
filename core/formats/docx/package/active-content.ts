// What a word processor could run: macros, and addresses that are scripts.
import { isScriptUrl } from '../../../model/urls.js';
import type { Report } from '../../word-processing/report.js';
import { kindOf, type Package } from './package.js';

export const wordType = (part: string): string =>
  `application/vnd.openxmlformats-officedocument.wordprocessingml.${part}+xml`;

/** Stands in for an address that was dropped, since the text may still name its relationship. */
export const NO_ADDRESS = '#';

export const isMacro = (kindOrType: string): boolean =>
  /vba(Project|Data)|keyMapCustomizations|attachedToolbars/i.test(kindOrType);

/** Tells whether there was any. */
export function removeActiveContent(file: Package, main: string, strict: boolean, report: Report): boolean {
  let found = false;
  const note: Report = (code, message) => ((found = true), report(code, message));
  const dropMacros = (): void => note('macros-dropped', 'The macros were removed.');
  const reachable = file.reachable();
  for (const name of reachable) {
    const kept = [...file.relationships(name).values()].flatMap((each) => {
      if (isMacro(kindOf(each))) return (dropMacros(), []);
      if (!each.external || !isScriptUrl(each.target)) return each;
      note('script-url-dropped', 'Addresses that run scripts were removed.');
      return { ...each, target: NO_ADDRESS, element: undefined };
    });
    file.setRelationships(name, kept, strict);
  }
  for (const name of [...file.parts.keys()].filter((each) => isMacro(`${each} ${file.typeOf(each)}`))) {
    file.remove(name);
    dropMacros();
  }
  const type = file.typeOf(main);
  if (/macroEnabled/i.test(type)) {
    file.put(main, file.bytes(main)!, wordType(/template/i.test(type) ? 'template.main' : 'document.main'));
    dropMacros();
  }
  if (found) file.removeUnreachable(reachable);
  return found;
}
