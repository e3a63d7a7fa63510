import { attributesShape } from '../../model/attribute-table.js';
import { NO_ATTRIBUTES, omit, type Attributes } from '../../model/attributes.js';
import { DEFAULT_STYLE, Paragraph, type TreeNode } from '../../model/nodes.js';
import { OBJECT } from '../../model/runs.js';
import type { Shape } from '../../model/shapes.js';
import { NO_STORIES } from '../../model/stories.js';
import { withShortChains } from '../../model/style.js';
import type { Content } from '../../model/styled-document.js';
import { MAX_NESTING } from '../limits.js';
import type { WriteOptions } from '../source.js';
import { APPLICATION_PROPERTIES, detailsShape, FORMAT, isJson, propertiesShape } from './shapes.js';
import { isNewerKey, VERSION } from './version.js';

/** The levels of JSON around an attribute of a style, or a property. */
const VALUE_DEPTH = 4;

/** Writes all of a document that is data. Live components, functions and the like are left out and reported. */
export function writeJson(content: Content, options: WriteOptions = {}): string {
  const { root, styles = new Map(), properties = {}, stories = NO_STORIES } = content;
  const losses = new Map<string, string>();
  const savable = (values: Attributes, shape: Shape): object | undefined => {
    const entries = Object.entries(values).filter(([key, value]) => {
      if (value === undefined) return false;
      if (isJson(value, VALUE_DEPTH) && shape({ [key]: value }) === null) return true;
      losses.set(`The value of "${key}" cannot be saved: it is not plain data of the expected type.`, 'value-dropped');
      return false;
    });
    return entries.length ? Object.fromEntries(entries) : undefined;
  };

  const known = new Map<Attributes, object | undefined>([[NO_ATTRIBUTES, undefined]]);
  const attributesOf = (attributes: Attributes): object | undefined => {
    if (!known.has(attributes)) {
      const component = attributes.component && { ...attributes.component, element: undefined, factory: undefined };
      known.set(attributes, savable({ ...attributes, component }, attributesShape));
    }
    return known.get(attributes);
  };

  const nodeOf = (node: TreeNode): object => {
    const shell = { name: node.name, attributes: attributesOf(node.attributes), html: node.html };
    if (!(node instanceof Paragraph)) return { ...shell, children: node.children.slice().map(nodeOf) };
    const runs = node.runs.flatMap(({ text, attributes }) => {
      if (!attributes.component || attributes.component.name) return { text, attributes: attributesOf(attributes) };
      losses.set('A component with no registered name cannot be saved.', 'component-dropped');
      text = text.replaceAll(OBJECT, '');
      return text ? { text, attributes: attributesOf(omit(attributes, ['component'])) } : [];
    });
    return { ...shell, style: node.style === DEFAULT_STYLE ? undefined : node.style, runs };
  };

  const own = Object.entries(properties).filter(([key]) => !APPLICATION_PROPERTIES.includes(key));
  const parts = {
    properties: savable(Object.fromEntries(own), propertiesShape),
    styles: [...withShortChains(styles, MAX_NESTING)].map(([name, style]) => ({
      name,
      parent: style.parent ?? undefined,
      attributes: attributesOf(style.attributes),
    })),
    root: nodeOf(root),
    stories: stories.size
      ? Array.from(stories, ([id, { kind, details = {}, root }]) => ({
          id,
          kind,
          details: savable(details, detailsShape),
          root: nodeOf(root),
        }))
      : undefined,
  };
  // The lowest version that holds the document, so that an older editorkit opens all that it can show rightly.
  const isNewer = stories.size || [...known.keys()].some((attributes) => Object.keys(attributes).some(isNewerKey));
  const json = JSON.stringify({ format: FORMAT, version: isNewer ? VERSION : 1, ...parts });
  for (const [message, code] of losses) options.onDiagnostic?.({ code, message });
  return json;
}
