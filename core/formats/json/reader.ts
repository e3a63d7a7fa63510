import { intern, type Attributes } from '../../model/attributes.js';
import { upgraded } from '../../model/formats.js';
import type { HtmlSource, OuterMarkup } from '../../model/markup.js';
import { Block, MARKER, Paragraph, type TreeNode } from '../../model/nodes.js';
import { isRecord, type Shape } from '../../model/shapes.js';
import type { StyleDefinition } from '../../model/steps.js';
import { MAX_STORY_DEPTH, misplacedStory, type Stories, type StoryContent } from '../../model/stories.js';
import type { Content } from '../../model/styled-document.js';
import { decoding } from '../charset/decode.js';
import { checkNesting, MAX_NESTING } from '../limits.js';
import { ReadError, type Diagnostic } from '../read-error.js';
import { between, finish, type Work } from '../slicing.js';
import type { ReadOptions, Source } from '../source.js';
import { closedJson, parsingJson } from './parser.js';
import { APPLICATION_PROPERTIES, fileShape, FORMAT, isJson, nodeShape } from './shapes.js';
import { missingUpgrades, renameOwnKeys, requireUpgrades, VERSION } from './version.js';

// The types of a file that has passed its shape check.
interface SavedNode {
  name: string;
  attributes?: Attributes;
  html?: HtmlSource;
  style?: string | null;
  runs?: { text: string; attributes?: Attributes }[];
  children?: SavedNode[];
}

interface SavedFile {
  properties?: { page?: OuterMarkup };
  styles?: { name: string; parent?: string | null; attributes?: Attributes }[];
  root: SavedNode;
  stories?: (Omit<StoryContent, 'root'> & { id: string; root: SavedNode })[];
}

function damaged(path: string): ReadError {
  return new ReadError('damaged', `The document is damaged: ${path} is missing or not valid.`, { path });
}

/** The file, with nothing checked but its format and version. */
function* parsing(text: string): Work<Record<string, unknown>> {
  let file: unknown;
  try {
    file = yield* parsingJson(text);
  } catch (error) {
    if (error instanceof ReadError) throw error;
    throw new ReadError('not-json', `The document is not JSON, or is cut short: ${(error as Error).message}`);
  }
  if (!isRecord(file) || file.format !== FORMAT) {
    throw new ReadError('wrong-format', `This JSON is not an editorkit document: it lacks "format": "${FORMAT}".`);
  }
  const { version } = file;
  if (typeof version === 'number' && version > VERSION) {
    const message = `The document has format version ${version}, but this editorkit reads up to ${VERSION}. Update editorkit to open it.`;
    throw new ReadError('newer-version', message, { path: 'version' });
  }
  if (version !== 1 && version !== VERSION) throw damaged('version');
  return file;
}

/** Checks the parts of a file, and builds the body. That is done node by node, so that a long one is read in steps. */
class Checker {
  /** The new names of the application's keys in a file of version 1. */
  readonly renamed = new Map<string, string>();
  readonly #path: number[] = [];

  constructor(private readonly version: unknown) {}

  check(file: Record<string, unknown>, value: unknown, shape: Shape, depth: number): void {
    if (!isJson(value, depth)) {
      const message = `The document is nested deeper than the limit of ${MAX_NESTING} levels, or has a number out of range.`;
      throw new ReadError('too-deep', message);
    }
    if (this.version === 1) renameOwnKeys(file, (key, name) => this.renamed.set(key, name));
    const fault = shape(value);
    if (fault !== null)
      throw damaged(depth ? `root${this.#path.map((i) => `.children[${i}]`).join('')}${fault}` : fault.slice(1));
  }

  *building(node: unknown): Work<TreeNode> {
    const depth = this.#path.length;
    const own = withoutChildren(node);
    this.check({ root: own }, own, nodeShape, 1 + 2 * depth);
    const { children } = node as SavedNode;
    if (own === node) return nodeOf(node as SavedNode, depth);
    const made: TreeNode[] = [];
    for (const child of children!) {
      this.#path[depth] = made.length;
      made.push(yield* this.building(child));
      if (made.length % 64 === 0) yield depth ? undefined : made.length / children!.length;
    }
    this.#path.length = depth;
    return nodeOf(own as SavedNode, depth, made);
  }
}

const withoutChildren = (node: unknown): unknown =>
  isRecord(node) && !('runs' in node) && Array.isArray(node.children) && node.children.length
    ? { ...node, children: [] }
    : node;

function nodeOf(node: SavedNode, depth: number, made?: TreeNode[]): TreeNode {
  checkNesting(depth);
  const { name, attributes, style, runs, children } = node;
  // Only the known fields, so that what a later version adds here is not carried along unchecked.
  const { attributes: tagAttributes, gap, endGap, empty, dir, checkbox, textLook } = node.html ?? {};
  const source = Object.entries({ attributes: tagAttributes, gap, endGap, empty, dir, checkbox, textLook }).filter(
    ([, value]) => value !== undefined,
  );
  const shell = { name, attributes, style, html: node.html && Object.fromEntries(source) };
  if (name === MARKER && (runs || made || children!.length))
    throw new ReadError('damaged', `The document is damaged: a "${MARKER}" has content.`);
  if (!runs) return new Block(shell, made ?? children!.map((child) => nodeOf(child, depth + 1)));
  return new Paragraph(
    shell,
    runs.map((run) => ({ text: run.text, attributes: intern(run.attributes) })),
  );
}

function stylesOf({ styles = [] }: SavedFile): Map<string, StyleDefinition> {
  const table = new Map(
    styles.map(({ name, parent = null, attributes }) => [name, { parent, attributes: intern(attributes) }]),
  );
  styles.forEach(({ name }, index) => {
    let above = table.get(name);
    for (let depth = 0; above && above.parent !== null; above = table.get(above.parent)) {
      if (++depth > MAX_NESTING) throw damaged(`styles[${index}].parent`);
    }
  });
  return table;
}

function storiesOf({ stories = [] }: SavedFile): Stories {
  const table = new Map<string, StoryContent>();
  stories.forEach(({ id, kind, details, root }, index) => {
    const tree = nodeOf(root, 0) as Block;
    if (table.has(id)) throw damaged(`stories[${index}].id`);
    if (tree.name !== 'body' || !tree.length) throw damaged(`stories[${index}].root`);
    table.set(id, { kind, details, root: tree });
  });
  const misplaced = misplacedStory(table);
  if (misplaced === undefined) return table;
  const fault = `holds itself, is held twice, or lies within more than ${MAX_STORY_DEPTH} others`;
  throw new ReadError('damaged', `The document is damaged: the story "${misplaced}" ${fault}.`, { path: 'stories' });
}

/** Reads `application/vnd.editorkit+json`. It checks the file's shape; the kit passes the content through the gate. */
export const readJson = (source: Source, options: ReadOptions = {}): { content: Content; diagnostics: Diagnostic[] } =>
  finish(readingJson(source, options));

export function* readingJson(
  source: Source,
  options: ReadOptions,
): Work<{ content: Content; diagnostics: Diagnostic[] }> {
  const { text, diagnostics } = yield* between(0, 0.02, decoding(source, options));
  if (!text.trim()) return { content: { root: new Block({ name: 'body' }, [new Paragraph()]) }, diagnostics };
  const { root: body, ...rest } = yield* between(0.02, 0.3, parsing(options.partial ? closedJson(text) : text));
  const mayBeOld = requireUpgrades(text);
  yield;
  if (rest.version === 1) delete rest.stories;
  const checker = new Checker(rest.version);
  const outline = { ...rest, root: withoutChildren(body) };
  checker.check(outline, outline, fileShape, 0);
  const file = outline as SavedFile;
  if (file.root.name !== 'body') throw damaged('root.name');
  const root = (yield* between(0.3, 1, checker.building(body))) as Block;
  if (rest.version === 1 && mayBeOld) diagnostics.push(...missingUpgrades());
  for (const [key, name] of checker.renamed) {
    const message = `The attribute "${key}" now has a meaning of its own, so the document's is kept as "${name}".`;
    diagnostics.push({ code: 'attribute-renamed', message });
  }
  const own: [string, unknown][] = Object.entries(file.properties ?? {}).filter(
    ([key]) => !APPLICATION_PROPERTIES.includes(key),
  );
  if (options.base !== undefined) own.push(['base', options.base]);
  const content = {
    root,
    styles: stylesOf(file),
    properties: Object.fromEntries(own),
    stories: storiesOf(file),
  };
  return { content: mayBeOld ? upgraded(content) : content, diagnostics };
}
