import { isDescribed } from '../../model/attribute-table.js';
import { describeFormat, upgrades } from '../../model/formats.js';
import { words } from '../../model/markup.js';
import { isRecord } from '../../model/shapes.js';
import { requirePiece } from '../../pieces.js';
import { docxFormat } from '../docx/description.js';
import { markdownFormat } from '../markdown/description.js';
import type { Diagnostic } from '../read-error.js';
import { rtfFormat } from '../rtf/description.js';

export const VERSION = 2;

/** The attributes that version 1 knows, beside those of RTF. Any other key of such a file is the application's own. */
const VERSION_1_KEYS = words(
  'bold italic underline strikeThrough subscript superscript code hidden smallCaps allCaps fontFamily fontSize ' +
    'foreground background link preservesSpace tags image component placeholder markup filler control alignment ' +
    'leftIndent rightIndent firstLineIndent spaceAbove spaceBelow lineSpacing tabStops direction pageBreakBefore ' +
    'listStyle start width colSpan rowSpan verticalAlign padding borderCollapse borderTop borderRight borderBottom ' +
    'borderLeft',
);

/** Whether the key has a meaning that a reader of version 1 does not know. */
export const isNewerKey = (key: string): boolean =>
  !VERSION_1_KEYS.has(key) && !key.startsWith('rtf') && isDescribed(key);

/** In a file of version 1, gives a new name to each key of the application's that has since been given a meaning. */
export function renameOwnKeys(file: Record<string, unknown>, renamed: (key: string, name: string) => void): void {
  for (const due = [file.root, file.styles]; due.length;) {
    const node = due.pop();
    if (Array.isArray(node)) for (const each of node) due.push(each);
    if (!isRecord(node)) continue;
    due.push(node.children, node.runs);
    const { attributes } = node;
    if (!isRecord(attributes)) continue;
    for (const key of Object.keys(attributes).filter(isNewerKey)) {
      attributes[`own:${key}`] = attributes[key];
      delete attributes[key];
      renamed(key, `own:${key}`);
    }
  }
}

/** A key is never in an escaped text. */
const hasRtfData = (file: string): boolean => file.includes('rtf') && /[{,]\s*"rtf\w*"\s*:/.test(file);

/** What RTF's kit once stored as its own data becomes the model's only by RTF's reader. False if there is none. */
export function requireUpgrades(file: string): boolean {
  const found = hasRtfData(file);
  if (found) requirePiece('rtf');
  return found;
}

/** For a file of version 1 that has RTF's data. */
export function missingUpgrades(): Diagnostic[] {
  const message =
    'Any headers, notes and changes that were stored as raw RTF stay so. Import editorkit/json to edit them.';
  return upgrades.size ? [] : [{ code: 'not-upgraded', message }];
}

// Files of version 1 hold RTF's own keys, and must show as they did in a page that has no RTF kit.
describeFormat(rtfFormat);
describeFormat(docxFormat);
describeFormat(markdownFormat);
