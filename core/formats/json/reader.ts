import { intern, type Attributes } from '../../model/attributes.js';
import { upgraded } from '../../model/formats.js';
import type { HtmlSource, OuterMarkup } from '../../model/markup.js';
import { Block, MARKER, Paragraph, type TreeNode } from '../../model/nodes.js';
import { isRecord } from '../../model/shapes.js';
import type { StyleDefinition } from '../../model/steps.js';
import { MAX_STORY_DEPTH, misplacedStory, type Stories, type StoryContent } from '../../model/stories.js';
import type { Content } from '../../model/styled-document.js';
import { decode } from '../charset/decode.js';
import { checkNesting, MAX_NESTING } from '../limits.js';
import { ReadError, type Diagnostic } from '../read-error.js';
import type { ReadOptions, Source } from '../source.js';
import { checkJsonNodes } from './node-count.js';
import { APPLICATION_PROPERTIES, fileShape, FORMAT, isJson } from './shapes.js';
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

function parse(text: string, diagnostics: Diagnostic[]): SavedFile {
  checkJsonNodes(text);
  let file: unknown;
  try {
    file = JSON.parse(text);
  } catch (error) {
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
  requireUpgrades(text);
  if (!isJson(file)) {
    throw new ReadError(
      'too-deep',
      `The document is nested deeper than the limit of ${MAX_NESTING} levels, or has a number out of range.`,
    );
  }
  if (version === 1) {
    diagnostics.push(...missingUpgrades(text));
    const names = new Map<string, string>();
    renameOwnKeys(file, (key, name) => names.set(key, name));
    for (const [key, name] of names) {
      const message = `The attribute "${key}" now has a meaning of its own, so the document's is kept as "${name}".`;
      diagnostics.push({ code: 'attribute-renamed', message });
    }
    delete file.stories;
  }
  const fault = fileShape(file);
  if (fault !== null) throw damaged(fault.slice(1));
  return file as unknown as SavedFile;
}

function nodeOf(node: SavedNode, depth: number): TreeNode {
  checkNesting(depth);
  const { name, attributes, style, runs, children } = node;
  // Only the known fields, so that what a later version adds here is not carried along unchecked.
  const { attributes: tagAttributes, gap, endGap, empty, dir, checkbox, textLook } = node.html ?? {};
  const source = Object.entries({ attributes: tagAttributes, gap, endGap, empty, dir, checkbox, textLook }).filter(
    ([, value]) => value !== undefined,
  );
  const shell = { name, attributes, style, html: node.html && Object.fromEntries(source) };
  if (name === MARKER && (runs || children!.length))
    throw new ReadError('damaged', `The document is damaged: a "${MARKER}" has content.`);
  if (!runs)
    return new Block(
      shell,
      children!.map((child) => nodeOf(child, depth + 1)),
    );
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
export function readJson(source: Source, options: ReadOptions = {}): { content: Content; diagnostics: Diagnostic[] } {
  const { text, diagnostics } = decode(source, options);
  if (!text.trim()) return { content: { root: new Block({ name: 'body' }, [new Paragraph()]) }, diagnostics };
  const file = parse(text, diagnostics);
  if (file.root.name !== 'body') throw damaged('root.name');
  const own: [string, unknown][] = Object.entries(file.properties ?? {}).filter(
    ([key]) => !APPLICATION_PROPERTIES.includes(key),
  );
  if (options.base !== undefined) own.push(['base', options.base]);
  const content = {
    root: nodeOf(file.root, 0) as Block,
    styles: stylesOf(file),
    properties: Object.fromEntries(own),
    stories: storiesOf(file),
  };
  return { content: upgraded(content), diagnostics };
}
