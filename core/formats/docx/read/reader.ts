// Reads a Word file. The model gets all that it can edit, XML for what it only keeps, and the file itself, against which
// the writer tells what has been edited. The same file always gives the same content, ids included.
import { toBase64 } from '../../../markup/picture-data.js';
import { intern } from '../../../model/attributes.js';
import type { Shell } from '../../../model/nodes.js';
import type { PageStories, Section } from '../../../model/sections.js';
import { MAX_STORY_DEPTH, type StoryContent, type StoryDetails, type StoryKind } from '../../../model/stories.js';
import type { Content } from '../../../model/styled-document.js';
import { checkNodeCount } from '../../limits.js';
import type { Diagnostic } from '../../read-error.js';
import { between, finish, type Work } from '../../slicing.js';
import { findingStories } from '../../word-processing/find-stories.js';
import { memoize } from '../../word-processing/memoize.js';
import { reportOnce, type Report } from '../../word-processing/report.js';
import { textOrBytes, type ReadOptions, type Source } from '../../source.js';
import type { KeptFile } from '../description.js';
import { removeActiveContent } from '../package/active-content.js';
import { readingFlatOpc } from '../package/flat-opc.js';
import { Package } from '../package/package.js';
import { decodeXml, type Xml } from '../package/xml.js';
import { notWordFile, unzipping, USUAL_BODY, zip } from '../package/zip.js';
import { readProperties } from '../properties.js';
import { isOn, isTrue } from '../schema.js';
import { readSection } from '../sections.js';
import { MAX_STYLES } from '../style-sheet.js';
import type { CellFormat } from '../table-format.js';
import { BlockReader } from './blocks.js';
import { Looks, tagAttributesOf } from './looks.js';
import { ModelStyles } from './styles.js';
import { parsingMainPart, WordFile } from './word-file.js';

/** The id by which `commentsExtended` names a comment. */
export const lastParagraphId = (comment: Xml): string | undefined =>
  comment.findAll('w:p').at(-1)?.attributes['w14:paraId'];

export class FileReader {
  readonly word: WordFile;
  readonly styles: ModelStyles;
  readonly looks: Looks;
  /** Present after `read`. */
  content!: Required<Content>;
  /** Whether the package is no longer that of the file. */
  readonly isCleaned: boolean;
  /** The XML of each paragraph, by its identity. */
  readonly sources = new Map<object, string>();
  /** By the id of a story: the part that is a header or footer, or the `w:id` of a note or comment. */
  readonly origins = new Map<string, string>();
  /** Parts that hold something that must not be saved. */
  readonly cleanedParts = new Set<string>();
  /** In plain words, what other formats would lose. */
  readonly kinds = new Set<string>();
  /** The cells that have been made before, by what their table gives them. */
  readonly cellShells = memoize((_ofTable: CellFormat) => new Map<string, Shell>());
  readonly placedComments = new Set<string>();
  readonly #stories = new Map<string, StoryContent>();
  #lastId = 0;
  #nodes = 0;

  constructor(
    file: Package,
    readonly keepsScripts: boolean,
    readonly report: Report,
  ) {
    const word = (this.word = new WordFile(file));
    this.isCleaned = !keepsScripts && removeActiveContent(file, word.main, word.strict, report);
    if (word.sheet.styles.size >= MAX_STYLES)
      report('styles-dropped', `Only the first ${MAX_STYLES} styles were read.`);
    this.styles = new ModelStyles(word.sheet);
    this.looks = new Looks(word, this.styles);
  }

  *read(): Work<this> {
    const { file, main } = this.word;
    for (const kind of ['footnotes', 'endnotes', 'comments']) {
      try {
        yield* between(0, 0, file.parsing(file.related(main, kind)));
      } catch {
        // It is a fault only if the text needs that part.
      }
    }
    const body = file.xml(main)!.child('w:body')!;
    const text = yield* new BlockReader(this, main, 0, true).story(body);
    const root = text.with({ attributes: intern({ sectionSetup: this.section(body.child('w:sectPr')) }) });
    for (const id of this.#comments().keys()) if (this.#threadOf(id) !== id) this.#readComment(id);
    const { title, ...info } = readProperties(file.xml(file.related('', 'core-properties')));
    const properties = { title, info: Object.keys(info).length ? info : undefined };
    const stories = yield* findingStories(root, this.#stories);
    this.content = { root, styles: this.styles.definitions, properties, stories };
    return this;
  }

  newId(kind: string): string {
    return `${kind}-${++this.#lastId}`;
  }

  count(nodes: number): void {
    checkNodeCount((this.#nodes += nodes));
  }

  #story(id: string, kind: StoryKind, holder: Xml, part: string, depth = 0, details?: StoryDetails): string {
    const blocks = new BlockReader(this, part, depth);
    const root = finish(blocks.story(holder));
    const hasMark = kind === 'comment' || kind.endsWith('note');
    this.#stories.set(id, {
      kind,
      root,
      details: hasMark ? { ...details, docxLead: blocks.runs.lead ?? '' } : undefined,
    });
    return id;
  }

  /** Undefined if it lies too deep. */
  textBox(content: Xml, part: string, depth: number): string | undefined {
    return depth < MAX_STORY_DEPTH - 1 ? this.#story(this.newId('box'), 'text-box', content, part, depth) : undefined;
  }

  /** The notes or comments in the part of this kind, by their ids. */
  readonly #entries = memoize(
    (kind: string) => new Map(this.word.part(kind)?.children.map((each) => [each.get('id'), each])),
  );
  readonly #comments = (): Map<string | undefined, Xml> => this.#entries('comments');

  note(kind: 'footnote' | 'endnote', id: string | undefined): string | undefined {
    const note = this.#entries(`${kind}s`).get(id);
    const story = `${kind}-${id}`;
    if (!note) this.report('note-missing', 'A reference to a note that is not in the file was left out.');
    if (!note || this.origins.has(story)) return note && story;
    this.origins.set(story, id!);
    return this.#story(story, kind, note, this.word.file.related(this.word.main, `${kind}s`)!);
  }

  /** What `commentsExtended` says of each comment, by its id: whether it is done, and the id of the one that it answers. */
  readonly #states = memoize(() => {
    const ids = new Map([...this.#comments()].map(([id, comment]) => [lastParagraphId(comment), id]));
    ids.delete(undefined);
    const states = this.word.part('commentsExtended')?.children.map(({ attributes }) => {
      const state = { done: isTrue(attributes['w15:done']), parent: ids.get(attributes['w15:paraIdParent']) };
      return [ids.get(attributes['w15:paraId']), state] as const;
    });
    return new Map(states);
  });

  /** The id of the comment that begins its thread. */
  #threadOf(id: string | undefined): string | undefined {
    const states = this.#states(0);
    const parent = states.get(id)?.parent;
    return parent === undefined || states.get(parent)?.parent !== undefined ? id : parent;
  }

  #readComment(id: string | undefined): string {
    const story = `comment-${id}`;
    if (this.origins.has(story)) return story;
    this.origins.set(story, id!);
    const comment = this.#comments().get(id)!;
    const thread = this.#threadOf(id);
    const [author, initials, date] = ['author', 'initials', 'date'].map((key) => comment.get(key));
    return this.#story(story, 'comment', comment, this.word.file.related(this.word.main, 'comments')!, 0, {
      ...{ author, initials, date },
      resolved: this.#states(0).get(id)?.done || undefined,
      replyTo: thread === id ? undefined : `comment-${thread}`,
      docxTag: tagAttributesOf(comment, /^w:(id|author|initials|date)$/),
    });
  }

  /** The story of a comment that has a range of its own, which a reply has not. */
  comment(id: string | undefined): string | undefined {
    return this.#comments().has(id) && this.#threadOf(id) === id ? this.#readComment(id) : undefined;
  }

  section(properties: Xml | undefined): Section {
    const { word } = this;
    const [headers, footers] = (['header', 'footer'] as const).map((kind): PageStories | undefined => {
      const entries = (properties?.all(`w:${kind}Reference`) ?? []).flatMap((reference) => {
        const part = word.file.relationships(word.main).get(reference.attributes['r:id']!)?.target;
        const root = word.file.xml(part);
        if (!part || root?.name !== (kind === 'header' ? 'w:hdr' : 'w:ftr')) return [];
        const id = `${kind}-${part}`;
        if (!this.origins.has(id)) this.origins.set(this.#story(id, kind, root, part), part);
        return [[/^(first|even)$/.exec(reference.get('type')!)?.[0] ?? 'default', id]];
      });
      return entries.length ? Object.fromEntries(entries) : undefined;
    });
    const docxSection =
      properties && word.keep(properties.without('w:headerReference', 'w:footerReference'), word.main);
    return { ...readSection(properties, word.settings), headers, footers, docxSection };
  }
}

/** The file that each document property was read from, so that a save need not read it again. */
export const readers = new WeakMap<KeptFile, FileReader>();

function partsOf(input: string | Uint8Array, partial?: boolean): Work<Map<string, Uint8Array>> {
  const text = typeof input === 'string' ? input : decodeXml(input.subarray(0, 200));
  if (/^\s*</.test(text)) return readingFlatOpc(typeof input === 'string' ? input : decodeXml(input));
  if (typeof input === 'string')
    throw notWordFile(
      input.startsWith('PK') ? 'a zip archive that has been turned into text' : 'text that is not Flat OPC',
    );
  if (text.startsWith('{\\rtf')) throw notWordFile('RTF');
  return unzipping(input, partial);
}

/** XML that may be cut short, up to its last paragraph and with the end tags that it then lacks. */
function closed(xml: string): string {
  const end = xml.lastIndexOf('</w:p>');
  const start = end < 0 || /<\/w:document>\s*$/.test(xml) ? xml : xml.slice(0, end);
  const open: string[] = [];
  for (const [tag, slash, name] of start.matchAll(/<(\/?)(\w[^\s/<>]*)[^<>]*>/g))
    if (slash) open.pop();
    else if (!tag.endsWith('/>')) open.push(`</${name}>`);
  return start + open.reverse().join('');
}

/** In bytes. A multiple of three, so that the pieces join. */
const ENCODED_AT_ONCE = 3 << 16;

function* encoding(bytes: Uint8Array): Work<string> {
  let text = '';
  for (let at = 0; at < bytes.length; yield) text += toBase64(bytes.subarray(at, (at += ENCODED_AT_ONCE)));
  return text;
}

export function* readingDocx(
  source: Source,
  { keepScripts = false, partial }: ReadOptions = {},
): Work<{ content: Content; diagnostics: Diagnostic[] }> {
  const diagnostics: Diagnostic[] = [];
  const input = textOrBytes(source);
  const parts = yield* between(0, 0.1, partsOf(input, partial));
  for (const [name, bytes] of partial ? parts : [])
    if (USUAL_BODY.test(name)) parts.set(name, new TextEncoder().encode(closed(decodeXml(bytes))));
  const file = new Package(parts);
  yield* between(0.1, 0.4, parsingMainPart(file));
  const reader = new FileReader(
    file,
    keepScripts,
    reportOnce((diagnostic) => diagnostics.push(diagnostic)),
  );
  const { word, content } = yield* between(0.4, 1, reader.read());
  const isAsGiven = typeof input !== 'string' && input[0] === 0x50 && !reader.isCleaned;
  const fonts = word.part('fontTable')?.children.flatMap((font) => {
    const kind = font.value('w:pitch') === 'fixed' ? 'modern' : font.value('w:family');
    return kind && font.get('name') ? [[font.get('name'), kind]] : [];
  });
  for (const [kind, name] of [
    ['customXml', 'custom XML'],
    ['glossaryDocument', 'building blocks'],
  ])
    if (file.related(word.main, kind)) reader.kinds.add(name);
  if (/macroEnabled/i.test(file.typeOf(word.main))) reader.kinds.add('macros');
  const docx: KeptFile = {
    file: partial ? undefined : yield* encoding(isAsGiven ? input : zip(file.parts)),
    kept: [...reader.kinds].sort(),
    fonts: Object.fromEntries(fonts ?? []),
    addsSpacing: isOn(word.settings?.find('w:doNotUseHTMLParagraphAutoSpacing')),
    isTemplate: /template/i.test(file.typeOf(word.main)),
    keepsScripts: keepScripts,
  };
  if (!partial) readers.set(docx, reader);
  const properties = Object.fromEntries(Object.entries({ ...content.properties, docx }).filter(([, value]) => value));
  return { content: { ...content, properties }, diagnostics };
}
