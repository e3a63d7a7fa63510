import type { Work } from '../../slicing.js';
import { intern, type Attributes } from '../../../model/attributes.js';
import { words } from '../../../model/markup.js';
import type { StyleDefinitions } from '../../../model/style.js';
import { entryOf, parentOf } from './comments.js';
import { readListTables, type ListDefinition } from './list-tables.js';
import { readStyles, type ReadStyle } from './styles.js';
import { readTableStyles } from './table-styles.js';
import type { Report } from '../../word-processing/report.js';
import { DEFAULT_SIZE, Resources } from '../resources.js';
import { childrenOf, entryName, find, isWord, nameOf, type Group } from '../syntax/tree.js';

const TABLES = words('fonttbl colortbl stylesheet listtable listoverridetable revtbl info');

/** The words that are read from these tables. */
const FONT_WORDS = /^(f|fonttbl|f(nil|roman|swiss|modern|script|decor|tech|bidi|charset)|cpg)$/;
const COLOUR_WORDS = /^(colortbl|red|green|blue)$/;

/** The tables that the body refers to. */
/** How many of a file's outermost items are read between two chances to pause. */
export const ITEMS_IN_STEP = 2048;

export interface Header {
  readonly resources: Resources;
  /** The look of text that states none. */
  readonly plain: Attributes;
  readonly styles: ReadonlyMap<number, ReadStyle>;
  readonly tableStyles: StyleDefinitions;
  readonly lists: ReadonlyMap<unknown, ListDefinition>;
  /** The numbers of the ranges that comments, other than replies, lie on. */
  readonly commentRanges: ReadonlySet<string>;
  readonly info?: Group;
}

export function* readHeader(root: Group, report: Report): Work<Header> {
  // Tables may stand anywhere, and come in parts.
  const tables = new Map<string, Group>();
  const commentRanges = new Set<string>();
  const collect = (group: Group): void => {
    // By index, since this visits every item of the file while the code is still cold.
    for (let i = 0; i < group.length; i++) {
      const item = group[i];
      if (!Array.isArray(item)) continue;
      const name = nameOf(item);
      if (name === 'annotation' && !parentOf(item)) commentRanges.add(entryOf(item, 'atnref'));
      if (name === 'upr') collect(find(item, 'ud') ?? item);
      else if (!TABLES.has(name)) collect(item);
      else if (!tables.has(name)) tables.set(name, [...item]);
      else if (name !== 'colortbl') for (const each of item) tables.get(name)!.push(each);
    }
  };
  for (let at = 0; at < root.length; yield at / root.length) collect(root.slice(at, (at += ITEMS_IN_STEP)));
  const [deff = 0, deflang] = ['deff', 'deflang'].map((name) => root.find((item) => isWord(item, name))?.value);
  const resources = new Resources();
  resources.defaultFontNumber = deff;
  resources.readFonts(tables.get('fonttbl') ?? []);
  resources.readColours(tables.get('colortbl') ?? []);
  resources.authors = childrenOf(tables.get('revtbl')).map(entryName);
  resources.losses.addOthers(tables.get('fonttbl'), FONT_WORDS, 'definitions-dropped');
  resources.losses.addOthers(tables.get('colortbl'), COLOUR_WORDS, 'definitions-dropped');
  const plain = intern({ fontFamily: resources.defaultFont, fontSize: DEFAULT_SIZE, rtfLang: deflang });
  const styles = readStyles(tables.get('stylesheet'), resources, plain, report);
  return {
    resources,
    plain,
    styles,
    tableStyles: readTableStyles(tables.get('stylesheet'), resources, report),
    commentRanges,
    lists: readListTables(tables.get('listtable'), tables.get('listoverridetable'), styles, resources),
    info: tables.get('info'),
  };
}
