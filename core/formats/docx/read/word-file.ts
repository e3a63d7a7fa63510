// An opened file: its package, and the parts that all of its text depends on.
import { toBase64 } from '../../../markup/picture-data.js';
import { digest } from '../../../model/attributes.js';
import { checkSize } from '../../limits.js';
import { ReadError } from '../../read-error.js';
import { finish, type Work } from '../../slicing.js';
import { memoize } from '../../word-processing/memoize.js';
import {
  DIAGRAM_DRAWING,
  isReference,
  MAX_TARGET_DEPTH,
  type Kept,
  type KeptTarget,
  type KeptTargets,
} from '../kept.js';
import { Numbering } from '../numbering.js';
import { inEdition } from '../package/namespaces.js';
import { kindOf, type Package, type Relationship } from '../package/package.js';
import { decodeXml, type Xml } from '../package/xml.js';
import { notWordFile } from '../package/zip.js';
import { StyleSheet } from '../style-sheet.js';
import { Theme } from '../theme.js';

const OTHER_FILES = new Map(Object.entries({ workbook: 'an Excel workbook', presentation: 'a PowerPoint file' }));

/** The name of the part that holds the body. */
const mainPartOf = (file: Package): string => finish(parsingMainPart(file));

export function* parsingMainPart(file: Package): Work<string> {
  const main = file.related('', 'officeDocument') ?? (file.bytes('word/document.xml') && 'word/document.xml');
  if (!main)
    throw notWordFile(file.bytes('mimetype') ? 'an OpenDocument file' : 'an archive with no Word document in it');
  const other = OTHER_FILES.get(/(\w+)\.\w+$/.exec(main)?.[1] ?? '');
  if (other) throw notWordFile(other);
  const root = (yield* file.parsing(main))!;
  if (root.name !== 'w:document') throw notWordFile(`a package whose main part is <${root.name}>`);
  if (!root.child('w:body')) throw new ReadError('damaged', `The file is damaged: ${main} has no body.`);
  return main;
}

export class WordFile {
  readonly main: string;
  readonly strict: boolean;
  readonly settings?: Xml;
  /** Before Word 2013, a table's indent is that of the text in its first cell, and not that of its edge. */
  readonly indentsToText: boolean;
  readonly sheet: StyleSheet;
  readonly numbering: Numbering;
  /** The name of the part behind each picture's data URL. */
  readonly pictures = new Map<string, string>();
  /** How much of the parts the model holds. Many objects can refer to one part. */
  #held = 0;

  constructor(readonly file: Package) {
    this.main = mainPartOf(file);
    const namespace = file.xml(this.main)!.attributes['xmlns:w'] ?? '';
    this.strict = inEdition(namespace, false) !== namespace;
    this.settings = this.part('settings');
    const mode = this.settings?.findAll('w:compatSetting').find((each) => each.get('name') === 'compatibilityMode');
    this.indentsToText = !(Number(mode?.get('val')) >= 15);
    this.sheet = new StyleSheet(
      this.part('styles'),
      new Theme(this.part('theme'), this.settings?.child('w:themeFontLang')),
    );
    const numbering = this.part('numbering');
    this.numbering = new Numbering(numbering, this.sheet, digest(`${numbering}`).replace(' ', ''));
  }

  /** The root of the part of this kind that belongs to the body. */
  part(kind: string): Xml | undefined {
    return this.file.xml(this.file.related(this.main, kind));
  }

  readonly base64 = memoize((name: string) => toBase64(this.file.bytes(name)!));

  #hold(name: string): string {
    checkSize((this.#held += this.file.bytes(name)!.length));
    return this.base64(name);
  }

  /** An address or a data URL. */
  pictureSource({ target, external }: Relationship): string | undefined {
    if (external) return target;
    if (!this.file.bytes(target)) return undefined;
    const stated = /^image\/[\w+.-]+$/.exec(this.file.typeOf(target))?.[0];
    const type = stated ?? `image/${/\w*$/.exec(target)![0].toLowerCase().replace('jpg', 'jpeg')}`;
    const source = `data:${type};base64,${this.#hold(target)}`;
    if (!this.pictures.has(source)) this.pictures.set(source, target);
    return source;
  }

  #targets(from: string, ids: Iterable<string>, depth: number, shown?: string): KeptTargets | undefined {
    const relationships = this.file.relationships(from);
    const entries = [...ids].flatMap((id): [string, KeptTarget][] => {
      const { type, target: name, external } = relationships.get(id) ?? {};
      if (!type || !name) return [];
      if (id === shown || external) return [[id, { type, address: id === shown ? undefined : name }]];
      if (!this.file.bytes(name) || depth >= MAX_TARGET_DEPTH) return [];
      // Each reference costs something, however small its part.
      this.#held += 1000;
      const targets = this.#targets(name, this.file.relationships(name).keys(), depth + 1);
      return [[id, { type, part: { name, contentType: this.file.typeOf(name), data: this.#hold(name), targets } }]];
    });
    return entries.length ? Object.fromEntries(entries) : undefined;
  }

  /** `from` is the part that holds the element, and `shown` the id of the picture that the model has. */
  keep(element: Xml, from: string, shown?: string): Kept {
    const ids = new Set<string>();
    const collect = ({ attributes, children }: Xml): void => {
      for (const key in attributes) if (isReference(key)) ids.add(attributes[key]!);
      children.forEach(collect);
    };
    collect(element);
    for (const id of ids) {
      const data = this.file.relationships(from).get(id);
      const bytes = data && kindOf(data) === 'diagramData' && this.file.bytes(data.target);
      const drawing = bytes && DIAGRAM_DRAWING.exec(decodeXml(bytes))?.[0];
      if (drawing) ids.add(drawing);
    }
    return { xml: `${element}`, targets: this.#targets(from, ids, 0, shown) };
  }
}
