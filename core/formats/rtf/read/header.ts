import { intern, type Attributes } from '../../../model/attributes.js';
import { words } from '../../../model/markup.js';
import { readListTables, type ListDefinition } from './lists.js';
import { readStyles, type ReadStyle } from './styles.js';
import type { Report } from '../report.js';
import { DEFAULT_SIZE, Resources } from '../resources.js';
import { find, isWord, nameOf, type Group } from '../syntax/tree.js';

const TABLES = words('fonttbl colortbl stylesheet listtable listoverridetable info');

/** The words that are read from each table but the style sheet, which has any formatting. */
const FONT_WORDS = /^(f|fonttbl|f(nil|roman|swiss|modern|script|decor|tech|bidi|charset)|cpg)$/;
const COLOUR_WORDS = /^(colortbl|red|green|blue)$/;
const LIST_WORDS =
  /^(list(table|id|level|hybrid|simple|override.*)?|level(nfcn?|jcn?|startat|text|numbers)|lvltentative|lfolevel|ls|f|fi|lin?)$/;

/** The tables that the body refers to. */
export interface Header {
  readonly resources: Resources;
  /** The look of text that states none. */
  readonly plain: Attributes;
  readonly styles: ReadonlyMap<number, ReadStyle>;
  readonly lists: ReadonlyMap<unknown, ListDefinition>;
  readonly info?: Group;
}

export function readHeader(root: Group, report: Report): Header {
  // Tables may stand anywhere, and come in parts.
  const tables = new Map<string, Group>();
  const collect = (group: Group): void => {
    // By index, since this visits every item of the file while the code is still cold.
    for (let i = 0; i < group.length; i++) {
      const item = group[i];
      if (!Array.isArray(item)) continue;
      const name = nameOf(item);
      if (name === 'upr') collect(find(item, 'ud') ?? item);
      else if (!TABLES.has(name)) collect(item);
      else if (!tables.has(name)) tables.set(name, [...item]);
      else if (name !== 'colortbl') for (const each of item) tables.get(name)!.push(each);
    }
  };
  collect(root);
  const [deff = 0, deflang] = ['deff', 'deflang'].map((name) => root.find((item) => isWord(item, name))?.value);
  const resources = new Resources();
  resources.defaultFontNumber = deff;
  resources.readFonts(tables.get('fonttbl') ?? []);
  resources.readColours(tables.get('colortbl') ?? []);
  for (const [name, read] of Object.entries({
    fonttbl: FONT_WORDS,
    colortbl: COLOUR_WORDS,
    listtable: LIST_WORDS,
    listoverridetable: LIST_WORDS,
  }))
    resources.losses.addOthers(tables.get(name), read, 'definitions-dropped');
  const plain = intern({ fontFamily: resources.defaultFont, fontSize: DEFAULT_SIZE, rtfLang: deflang });
  return {
    resources,
    plain,
    styles: readStyles(tables.get('stylesheet'), resources, plain, report),
    lists: readListTables(tables.get('listtable'), tables.get('listoverridetable'), resources),
    info: tables.get('info'),
  };
}
