// Builds nodes from plain data that a program gives: Swing's ElementSpec. All of it is checked before any is used.
import { attributesShape, isObject } from './attribute-table.js';
import { intern, NO_ATTRIBUTES, type Attributes } from './attributes.js';
import { blockKind, isFrame, mayHold } from './block-kinds.js';
import { Block, DEFAULT_STYLE, IMPLIED, MAX_DEPTH, Paragraph, type TreeNode } from './nodes.js';
import { OBJECT, type Run } from './runs.js';
import type { StyleDefinitions } from './style.js';

/** Text, or text with attributes. A picture or a component needs no text. */
export type RunSpec = string | { readonly text?: string; readonly attributes?: Attributes };

export interface ParagraphSpec {
  /** By default `p`; in a list an item, and in a row a cell. */
  readonly name?: string;
  readonly attributes?: Attributes;
  /** The name of a style of the document. */
  readonly style?: string | null;
  readonly runs: readonly RunSpec[];
}

export interface BlockSpec {
  /** The HTML name of a block, such as `ul`, `table` or `blockquote`. */
  readonly name: string;
  readonly attributes?: Attributes;
  readonly children: readonly ElementSpec[];
}

/** A paragraph or a block, as plain data. A string is a paragraph with that text. */
export type ElementSpec = string | ParagraphSpec | BlockSpec;

function expect(holds: unknown, expected: string, path: string): asserts holds {
  if (!holds) throw new TypeError(`Expected ${expected} at ${path}.`);
}

/** A misspelt field would otherwise lose its content in silence. */
function checkFields(spec: unknown, fields: readonly string[], path: string): void {
  expect(typeof spec === 'object' && spec && !Array.isArray(spec), 'a string or an object', path);
  for (const key of Object.keys(spec)) expect(fields.includes(key), `${fields.join(' or ')}, not "${key}",`, path);
}

function mapList<Item, Result>(
  list: readonly Item[],
  path: string,
  map: (item: Item, path: string) => Result,
): Result[] {
  expect(Array.isArray(list), 'an array', path);
  return Array.from(list, (item: Item, index) => map(item, `${path}[${index}]`));
}

function attributesOf(given: Attributes | undefined, path: string): Attributes {
  if (given == null) return NO_ATTRIBUTES;
  expect(typeof given === 'object' && !Array.isArray(given), 'an object', `${path}.attributes`);
  const attributes = intern(given);
  // A component may be a live element here, though a file cannot hold one.
  const fault = attributesShape({ ...attributes, component: undefined });
  expect(fault === null, "a value of the attribute's type", `${path}.attributes${fault}`);
  return attributes;
}

function runOf(spec: RunSpec, path: string): Run {
  if (typeof spec === 'string') spec = { text: spec };
  checkFields(spec, ['text', 'attributes'], path);
  const attributes = attributesOf(spec.attributes, path);
  const { text = isObject(attributes) ? OBJECT : undefined } = spec;
  expect(typeof text === 'string' && !text.includes('\n'), 'text with no newline (U+2028 is a line break)', path);
  return { text, attributes };
}

/** The name of a paragraph that is given none. Alone in an item or a cell it has no tag, and so no margins. */
function defaultName(parent: string, isAlone: boolean): string {
  const { holds, role } = blockKind(parent);
  if (role === 'list' || role === 'row') return holds[0];
  return isAlone && (role === 'item' || role === 'cell' || role === 'caption') ? IMPLIED : 'p';
}

/** The body that holds these elements. Throws a TypeError that says where they are wrong. */
export function buildElements(elements: readonly ElementSpec[], styles: StyleDefinitions): Block {
  function build(given: ElementSpec, parent: string, isAlone: boolean, path: string, depth: number): TreeNode {
    expect(depth <= MAX_DEPTH, `at most ${MAX_DEPTH} levels`, `${path.slice(0, 40)}…`);
    const spec = (typeof given === 'string' ? { runs: [given] } : given) as ParagraphSpec & Partial<BlockSpec>;
    const isBlock = spec?.children !== undefined;
    checkFields(spec, isBlock ? ['name', 'attributes', 'children'] : ['name', 'attributes', 'style', 'runs'], path);
    const { name = isBlock ? '' : defaultName(parent, isAlone), style = DEFAULT_STYLE } = spec;
    const { role, holds, holdsCaret } = blockKind(name);
    expect(role !== 'inline', `the name of a block or paragraph, not "${name}",`, path);
    expect(mayHold(parent, name), `what may stand in <${parent}>, not <${name}>,`, path);
    const attributes = attributesOf(spec.attributes, path);
    if (isBlock) {
      expect(holds !== 'text' || !(holdsCaret || name === IMPLIED), `runs in <${name}>, not children,`, path);
      const children = buildAll(spec.children!, name, `${path}.children`, depth + 1);
      if (holdsCaret && !children.length) children.push(new Paragraph({ name: IMPLIED }));
      return new Block({ name, attributes }, role === 'table' ? withRowGroups(children) : children);
    }
    expect(!isFrame(name), `children in <${name}>, not runs,`, path);
    const hasStyle = style === null || style === DEFAULT_STYLE || styles.has(style);
    expect(hasStyle, 'the name of a style of the document', `${path}.style`);
    const runs = mapList(spec.runs, `${path}.runs`, runOf);
    if (holds === 'text') return new Paragraph({ name, attributes, style }, runs);
    return new Block({ name, attributes }, [new Paragraph({ name: defaultName(name, true), style }, runs)]);
  }

  function buildAll(specs: readonly ElementSpec[], parent: string, path: string, depth: number): TreeNode[] {
    // Text with only a sublist after it is as good as alone.
    const isOther = (spec: ElementSpec): boolean => !(spec as BlockSpec)?.children;
    const isAlone = Array.isArray(specs) && specs.filter(isOther).length === 1;
    return mapList(specs, path, (spec, at) => build(spec, parent, isAlone, at, depth));
  }

  return new Block({ name: 'body' }, buildAll(elements, 'body', 'elements', 1));
}

/** Rows that stand directly in a table get a `<tbody>`, as they do from HTML's parser. */
function withRowGroups(children: readonly TreeNode[]): TreeNode[] {
  const parts: (TreeNode | TreeNode[])[] = [];
  for (const child of children) {
    const last = parts.at(-1);
    if (child.name !== 'tr') parts.push(child);
    else if (Array.isArray(last)) last.push(child);
    else parts.push([child]);
  }
  return parts.map((part) => (Array.isArray(part) ? new Block({ name: 'tbody' }, part) : part));
}
