// Writes a document over the file that it came from. What has been edited is found by writing that file's own content
// too, once: a paragraph or a part that comes out the same both times is saved as it came. So nothing in the model says
// what was touched, and an edit that is undone, or a trip through JSON, changes nothing.
import { resolveLooks } from '../../../markup/cascade/resolve-looks.js';
import { fromBase64 } from '../../../markup/picture-data.js';
import { addsSpacing, keptParts } from '../../../model/formats.js';
import { DEFAULT_STYLE, type Paragraph } from '../../../model/nodes.js';
import { sectionsOf } from '../../../model/sections.js';
import { mapStories, NO_STORIES, storiesInUse } from '../../../model/stories.js';
import { resolveStyle } from '../../../model/style.js';
import type { Content } from '../../../model/styled-document.js';
import { depthOf, flatten } from '../../flatten.js';
import { checkWritable } from '../../limits.js';
import { ReadError } from '../../read-error.js';
import { finish } from '../../slicing.js';
import type { Bytes, WriteOptions } from '../../source.js';
import { memoize } from '../../word-processing/memoize.js';
import { reportOnce, type Report } from '../../word-processing/report.js';
import { docxFormat, type KeptFile } from '../description.js';
import { wordType } from '../package/active-content.js';
import { relationshipType } from '../package/namespaces.js';
import { folderOf, Package } from '../package/package.js';
import { DECLARATION, decodeXml, Xml } from '../package/xml.js';
import { checkParts, unzip, zip } from '../package/zip.js';
import { patchProperties } from '../properties.js';
import { FileReader, readers } from '../read/reader.js';
import { Draft, isOn } from '../schema.js';
import { MARGINS, PAPER } from '../sections.js';
import { blankFile } from './blank-file.js';
import { BlockWriter } from './blocks.js';
import { Fragments } from './fragments.js';
import { AS_IT_CAME, END_AS_IT_CAME, highestId, withUniqueIds } from './ids.js';
import { ListTable } from './lists.js';
import { LookWriter } from './looks.js';
import { PartWriter } from './part.js';
import { StoryWriter } from './stories.js';
import { StyleWriter } from './styles.js';

/** A reader takes four levels of the model for each table, and allows 512. */
const MAX_DEPTH = 240;

/** The marks in a paragraph that other paragraphs count on. Its source serves only if it has the same. */
function marksIn(xml: string): string {
  if (!/fldChar|comment|RangeStart|RangeEnd/.test(xml)) return '';
  const text = xml.replace(/<mc:Fallback[^]*?<\/mc:Fallback>/g, '');
  const count = (type: string): number => text.split(RegExp(`fldCharType=["']${type}`)).length;
  const ranges = Array.from(
    text.matchAll(/<w:((?:comment|move)\w*?(?:Start|End|Reference))\s[^>]*?w:id=["']([^"']*)/g),
    ([, name, id]) => name + id,
  );
  return count('begin') === count('end') && !ranges.length ? '' : `${count('begin') - count('end')} ${ranges.sort()}`;
}

function textWidth({ root }: Content): number {
  const { width = PAPER.width, margins } = root.attributes.sectionSetup ?? {};
  return Math.max(36, width - (margins?.left ?? MARGINS.left) - (margins?.right ?? MARGINS.right));
}

function resolved(content: Content, report: Report): Content {
  const width = textWidth(content);
  const { root, styles = new Map(), properties, stories = NO_STORIES } = resolveLooks(content, { width, report });
  const shallow = (tree: Content['root']): Content['root'] => {
    if (depthOf(tree) <= MAX_DEPTH) return tree;
    report(
      'nesting-flattened',
      'The document is nested too deep for this format, so its innermost levels were flattened.',
    );
    return flatten(tree, MAX_DEPTH);
  };
  return { root: shallow(root), styles, properties, stories: mapStories(storiesInUse(root, stories), shallow) };
}

export class FileWriter {
  readonly file: Package;
  readonly main: string;
  readonly room: number;
  /** What relative addresses resolve against, if they did not come from a Word file. */
  readonly base?: string;
  readonly fragments: Fragments;
  readonly styles: StyleWriter;
  readonly lists: ListTable;
  readonly looks = new LookWriter(this);
  readonly stories: StoryWriter;
  /** The parts that have been added for pictures, by their data URLs. */
  readonly media = new Map<string, string>();
  /** Those of the file's parts that an object has taken. */
  readonly usedParts = new Set<string>();
  /** The children of the `w:tcPr` that have been made before, by what their table gives them and their attributes. */
  readonly cellProperties = memoize((_ofTable: object) =>
    memoize((_own?: object) => new Map<string, readonly Xml[]>()),
  );
  /** The name of the root and its children, for each part that holds text. */
  readonly #texts = new Map<string, [root: string, inner: string]>();
  /** The sources of the file's paragraphs by what they are written as, and how many of each have been used. */
  readonly #sources = new Map<string, string[]>();
  readonly #used = new Map<string, number>();
  readonly #highestId: number;
  #lastId: number;

  /** Without `unedited`, this is the writer of the file's own content. */
  constructor(
    readonly original: FileReader,
    readonly content: Content,
    readonly report: Report,
    private readonly unedited?: FileWriter,
  ) {
    const { word, origins } = original;
    this.file = new Package(word.file.parts);
    this.main = word.main;
    this.room = textWidth(content);
    this.base = content.properties?.docx ? undefined : (content.properties?.base as string | undefined);
    const kinds = ['footnotes', 'endnotes', 'comments', 'styles'].map((kind) => word.file.related(word.main, kind));
    const roots = [...kinds, ...origins.values(), word.main].flatMap((name) => word.file.xml(name) ?? []);
    this.#lastId = this.#highestId = unedited
      ? unedited.#highestId
      : Math.max(...roots.map((root) => highestId(`${root}`)));
    this.fragments = new Fragments(roots, word.strict, report);
    this.styles = new StyleWriter(original, content.styles!, this.fragments);
    this.lists = new ListTable(word, report);
    this.stories = new StoryWriter(this);

    const document = word.file.xml(word.main)!;
    const text = new BlockWriter(this.part(word.main), content.root, '', true).write(this.room);
    const body = document
      .child('w:body')!
      .withChildren([Xml.raw(text + this.stories.section(content.root.attributes.sectionSetup ?? {}))]);
    this.put(
      word.main,
      document.name,
      document.children.map((child) => (child.name === 'w:body' ? body : child)).join(''),
    );
    this.stories.finish();
  }

  readonly resolved = memoize((style: string | null) => resolveStyle(this.content.styles!, style));
  readonly part = memoize((name: string) => new PartWriter(this, name));

  /** The name of the body's part of a kind, such as `comments`. It is added if there is none. */
  readonly partOfKind = memoize((kind: string): string => {
    const found = this.file.related(this.main, kind);
    if (found) return found;
    const usual = `${folderOf(this.main)}${kind}.xml`;
    const name = this.file.bytes(usual) ? this.file.add(usual, '', wordType(kind)) : usual;
    this.file.put(name, '', wordType(kind));
    this.part(this.main).own(kind, name);
    return name;
  });

  /** A number that nothing in the file has as its id. */
  newId(): number {
    return ++this.#lastId;
  }

  put(name: string, root: string, inner: string): void {
    this.#texts.set(name, [root, inner]);
  }

  /** The source of the file's paragraph that is written as `xml`, if there is one left, and otherwise `xml`. */
  asItCame(paragraph: Paragraph, xml: string, { name }: PartWriter): string {
    const key = name + xml;
    let source: string | undefined;
    if (this.unedited) {
      const used = this.#used.get(key) ?? 0;
      source = this.unedited.#sources.get(key)?.[used];
      if (source) this.#used.set(key, used + 1);
    } else {
      source = this.original.sources.get(paragraph.identity);
      if (
        source &&
        (marksIn(source) !== marksIn(xml) || (this.original.cleanedParts.has(name) && /instr/.test(source)))
      )
        source = undefined;
      if (source) (this.#sources.get(key) ?? this.#sources.set(key, []).get(key)!).push(source);
    }
    return source ? AS_IT_CAME + source + END_AS_IT_CAME : xml;
  }

  #save(name: string, root: string, inner: string): void {
    this.file.put(name, DECLARATION + this.fragments.root(this.original.word.file.xml(name) ?? new Xml(root), inner));
  }

  /** Puts all that has changed into the package. */
  finish(): Package {
    const { file, original, main, content } = this;
    const { word } = original;
    const before = (name: string): string => decodeXml(word.file.bytes(name) ?? new Uint8Array());
    const isSame = (name: string): boolean =>
      !!word.file.bytes(name) &&
      !original.cleanedParts.has(name) &&
      this.unedited!.#texts.get(name)?.[1] === this.#texts.get(name)![1];
    const changed = [...this.#texts.keys()].filter((name) => !isSame(name));
    const untouched = changed.length
      ? [...this.#texts.keys()].filter((name) => !changed.includes(name)).map(before)
      : [];
    const texts = withUniqueIds(
      changed.map((name) => this.#texts.get(name)![1]),
      untouched,
      () => this.newId(),
    );
    changed.forEach((name, index) => this.#save(name, this.#texts.get(name)![0], texts[index]));

    const [states, oldStates] = [this, this.unedited!].map(({ stories }) =>
      stories.commentStates(() => file.xml(this.partOfKind('comments'))),
    );
    const hasChanged =
      states?.key !== oldStates?.key ||
      (changed.includes(file.related(main, 'comments')!) && (states ?? word.part('commentsExtended')));
    if (hasChanged) this.#save(this.partOfKind('commentsExtended'), 'w15:commentsEx', states?.xml() ?? '');
    for (const [kind, xml] of [
      ['styles', this.styles.xml],
      ['numbering', this.lists.xml],
    ])
      if (xml !== undefined) this.#save(this.partOfKind(kind!), `w:${kind}`, xml);
    const differentEven = sectionsOf(content.root).some(({ section }) => section.differentEven);
    if (differentEven !== isOn(word.settings?.child('w:evenAndOddHeaders'))) {
      const settings = new Draft('w:settings', word.settings);
      settings.set('w:evenAndOddHeaders', differentEven ? {} : undefined);
      this.#save(this.partOfKind('settings'), settings.name, settings.children.join(''));
    }
    this.#saveProperties();

    const known = [
      ...word.file.reachable(),
      ...[...file.parts.keys()].filter((name) => !word.file.bytes(name) && !name.endsWith('.rels')),
    ];
    for (const name of new Set([main, ...changed])) {
      const index = changed.indexOf(name);
      this.part(name).finish(...(index < 0 ? (['', ''] as const) : ([before(name), texts[index]] as const)));
    }
    file.removeUnreachable(known);
    return file;
  }

  #saveProperties(): void {
    const { file, content } = this;
    const name = file.related('', 'core-properties');
    const core = patchProperties(file.xml(name), {
      ...(content.properties?.info as object),
      title: content.properties?.title,
    });
    if (!core) return;
    const target = name ?? 'docProps/core.xml';
    file.put(target, DECLARATION + core, 'application/vnd.openxmlformats-package.core-properties+xml');
    const added = { id: 'rIdCore', type: relationshipType('core-properties'), target };
    if (!name) file.setRelationships('', [...file.relationships('').values(), added], false);
  }
}

/** Undefined if the property holds no file that can be read. */
function originalOf(kept: KeptFile | undefined, report: Report): FileReader | undefined {
  if (typeof kept?.file !== 'string') return undefined;
  try {
    if (!readers.has(kept))
      readers.set(
        kept,
        finish(
          new FileReader(
            new Package(unzip(fromBase64(kept.file) ?? new Uint8Array())),
            kept.keepsScripts === true,
            () => {},
          ).read(),
        ),
      );
    return readers.get(kept);
  } catch (error) {
    if (!(error instanceof ReadError)) throw error;
    report(
      'kept-data-dropped',
      `The file that the document came from cannot be read, so only its text is saved. ${error.message}`,
    );
    return undefined;
  }
}

const uneditedWriters = new WeakMap<FileReader, FileWriter>();

export interface WrittenFile {
  readonly file: Package;
  /** The name of the part that holds the body. */
  readonly main: string;
  bytes(): Bytes;
}

export function writeDocx(given: Content, { onDiagnostic }: WriteOptions = {}): WrittenFile {
  const report = reportOnce(onDiagnostic);
  const properties = given.properties ?? {};
  const kept = properties.docx as KeptFile | undefined;
  const isFromHtml = resolveStyle(given.styles ?? new Map(), DEFAULT_STYLE).spaceBelow === undefined;
  const own = originalOf(kept, report);
  const original = own ?? blankFile(isFromHtml || addsSpacing({ getProperty: (key) => properties[key] }));
  const foreign = keptParts(properties);
  if (foreign && foreign.format !== docxFormat)
    report(
      `${foreign.format.property}-parts-dropped`,
      `Only ${foreign.format.name} can hold these: ${foreign.parts.join(', ')}.`,
    );
  if (properties.page) report('page-dropped', 'Of a page’s head, DOCX holds only the title and the looks.');

  const quiet = (): void => {};
  if (!uneditedWriters.has(original))
    uneditedWriters.set(original, new FileWriter(original, resolved(original.content, quiet), quiet));
  const file = new FileWriter(original, resolved(given, report), report, uneditedWriters.get(original)).finish();
  const [parts, old] = [file.parts, original.word.file.parts];
  checkWritable(() =>
    checkParts(
      parts.size,
      [...parts.values()].reduce((sum, { length }) => sum + length, 0),
    ),
  );
  const isAsItCame =
    own && !own.isCleaned && parts.size === old.size && [...parts].every(([name, bytes]) => old.get(name) === bytes);
  return {
    file,
    main: original.word.main,
    bytes: () => (isAsItCame ? (fromBase64(kept!.file!) as Bytes) : zip(parts)),
  };
}
