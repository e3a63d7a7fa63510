// Finds the stories and other parts in markup that part-tags.ts and write-stories.ts wrote. Their JSON is untrusted: an
// element whose data has a wrong shape, or names a story that is missing, stays ordinary markup, and so does a story
// that nothing refers to. So no text is lost, and stories never hold themselves or nest too deep.
import { attributesShape } from '../../model/attribute-table.js';
import { merge, NO_ATTRIBUTES, pick, type Attributes } from '../../model/attributes.js';
import { isElement, textOfMarkup, type Markup, type MarkupElement } from '../../model/markup.js';
import type { ListNumbering } from '../../model/numbering.js';
import type { Section } from '../../model/sections.js';
import { boolean, isRecord, listOf, oneOf, record, string } from '../../model/shapes.js';
import { MAX_STORY_DEPTH, STORY_KINDS, type StoryContent, type StoryKind } from '../../model/stories.js';
import { parseDeclarations } from '../../markup/declarations.js';
import { withAttributes, withDeclarations } from '../../markup/meaning.js';
import { detailsShape, isJson } from '../json/shapes.js';
import { CHECKED_PART, isBlank, isBlock, keptSpace, PART, roleOf } from './elements.js';
import {
  BLOCK_PARTS,
  BODY_PARTS,
  FRAME,
  LABEL,
  MAX_SHARED_LEVELS,
  OBJECT_PARTS,
  partJson,
  RANGE_PARTS,
  SPACE,
} from './part-tags.js';
import type { Report } from './sanitize.js';

export interface MarkupStory extends Omit<StoryContent, 'root'> {
  nodes: readonly Markup[];
}

export interface Parts {
  /** The body without its stories. In it and in them, each part has its attributes as JSON in `CHECKED_PART`. */
  readonly nodes: readonly Markup[];
  readonly stories?: ReadonlyMap<string, MarkupStory>;
  /** Of the root. */
  readonly attributes?: Attributes;
}

const storyShape = record({ details: detailsShape }, { story: string, kind: oneOf(...STORY_KINDS) });
const blockShape = record({ bare: boolean, rule: boolean, shown: listOf(string) });
/** The levels that a file in the JSON format has around a part, at the most. */
const JSON_DEPTH = 960;

/** Whether its content is read as text and blocks, and not kept whole. */
const isOpen = (node: Markup): node is MarkupElement => isElement(node) && /block|inline/.test(roleOf(node));

const withChildren = (element: MarkupElement, children: readonly Markup[]): MarkupElement => ({
  ...element,
  children: children.length ? children : undefined,
});

function dataOf({ attributes }: MarkupElement): Record<string, unknown> | undefined {
  try {
    const data: unknown = attributes?.[PART]?.[0] === '{' && JSON.parse(attributes[PART]);
    return isRecord(data) && isJson(data, JSON_DEPTH) ? JSON.parse(partJson(data)) : undefined;
  } catch {
    return undefined;
  }
}

/** The element without what it had only for a browser's sake. */
function withoutShown(element: MarkupElement, shown: readonly string[]): MarkupElement {
  const declarations = parseDeclarations(element.attributes!.style);
  const last = new Map(declarations.map(([property], index) => [property, index]));
  const gone = new Set(shown.map((property) => last.get(property)));
  const kept = declarations.filter((_, index) => !gone.has(index));
  if (kept.length < declarations.length) element = withDeclarations(element, kept);
  return withAttributes(element, { [PART]: undefined, ...(shown.includes('value') && { value: undefined }) });
}

/** A rule would stand apart from the parts around it, so in a paragraph that has some it is made an object. */
const withRulesInLine = (element: MarkupElement): MarkupElement =>
  element.name === 'hr'
    ? { name: 'object', attributes: { [CHECKED_PART]: JSON.stringify({ markup: element }) } }
    : withChildren(element, element.children?.map((child) => (isOpen(child) ? withRulesInLine(child) : child)) ?? []);

/** `ordinary` are the ids of stories to leave where they are. */
export function takeParts(body: readonly Markup[], pasted: boolean, report: Report, ordinary?: Set<string>): Parts {
  const found = new Map<string, MarkupStory>();
  const replies = new Map<string, string[]>();
  let ofBody = NO_ATTRIBUTES;

  const extract = (nodes: readonly Markup[] = []): Markup[] =>
    nodes.flatMap((node) => {
      if (!isOpen(node)) return node;
      const word = node.attributes?.[PART];
      if (word === LABEL) return [];
      if (word === SPACE && !isBlock(node) && isBlank(textOfMarkup(node))) return keptSpace(' ');
      const children = extract(node.children);
      const data = dataOf(node);
      if ((word === FRAME || data?.body) && children.every(isBlank)) {
        if (data && attributesShape(data.body) === null) ofBody = data.body as Attributes;
        return [];
      }
      if (storyShape(data) !== null) return withChildren(node, children);
      const { story: id, kind, details } = data as unknown as StoryContent & { story: string };
      if (found.has(id) || ordinary?.has(id)) return withChildren(node, children);
      found.set(id, { kind, details, nodes: children });
      const parent = kind === 'comment' ? details?.replyTo : undefined;
      if (parent !== undefined) (replies.get(parent) ?? replies.set(parent, []).get(parent)!).push(id);
      return [];
    });

  /** The stories that are referred to, with how many hold each. It grows while it is gone through. */
  const depths = new Map<string, number>();
  let depth = 0;
  let numberings = new Map<string, ListNumbering>();

  function refer(id: string, ...kinds: StoryKind[]): boolean {
    if (!kinds.includes(found.get(id)?.kind as StoryKind)) return false;
    const isHeld = !/comment|header/.test(kinds[0]);
    if (depths.has(id)) return !isHeld || !depth;
    if (isHeld && depth >= MAX_STORY_DEPTH) return false;
    depths.set(id, isHeld ? depth + 1 : 1);
    return true;
  }

  function withStoriesFound({ headers, footers, ...section }: Section): Section {
    const [inHeaders, inFooters] = [headers, footers].map(
      (slots) =>
        slots &&
        Object.fromEntries(
          Object.entries(slots).filter(
            ([slot, id]) => /^(default|first|even)$/.test(slot) && refer(id, 'header', 'footer'),
          ),
        ),
    );
    return { ...section, headers: inHeaders, footers: inFooters };
  }

  function checked(element: MarkupElement): MarkupElement | undefined {
    const data = dataOf(element);
    if (!data || (attributesShape(data) ?? blockShape(data)) !== null) return undefined;
    const {
      shown = [],
      rule,
      ...own
    } = data as { shown?: string[] } & { -readonly [Key in keyof Attributes]: Attributes[Key] };
    const keys = Object.keys(own);
    const isOfBlock = roleOf(element) === 'block';
    const isObject = keys.length === 1 && OBJECT_PARTS.includes(keys[0]) && !!own[keys[0]];
    const allowed = isOfBlock ? [...BLOCK_PARTS, 'bare'] : isObject ? OBJECT_PARTS : RANGE_PARTS;
    if (!keys.every((key) => allowed.includes(key)) || element.name === 'hr') return undefined;
    if (!isOfBlock && isBlock(element)) return undefined;
    const { noteRef, textBox, commentRefs, sectionSetup, listNumbering } = own;
    if (isObject && !noteRef && element.children) return undefined;
    if (noteRef && !refer(noteRef.story, 'footnote', 'endnote')) return undefined;
    if (textBox && !refer(textBox.story, 'text-box')) return undefined;
    const comments = commentRefs?.filter((id) => refer(id, 'comment'));
    own.commentRefs = comments?.length ? comments : undefined;
    own.sectionSetup = sectionSetup && withStoriesFound(sectionSetup);
    if (listNumbering && !listNumbering.levels.length)
      own.listNumbering = numberings.get(listNumbering.id) ?? listNumbering;
    else if (listNumbering && partJson(listNumbering).length <= MAX_SHARED_LEVELS)
      numberings.set(listNumbering.id, listNumbering);
    const attributes = { [CHECKED_PART]: JSON.stringify(own) };
    if (rule) element = withRulesInLine(element);
    if (isOfBlock) return withAttributes(withoutShown(element, shown), attributes);
    return isObject ? { name: 'object', attributes } : { name: 'span', attributes, children: element.children };
  }

  const damaged = (): void =>
    report({
      code: 'parts-damaged',
      message: 'A note, comment, field or tracked change is damaged or incomplete, and was read as ordinary text.',
    });

  const check = (nodes: readonly Markup[] = []): Markup[] =>
    nodes.map((node) => {
      if (!isOpen(node)) return node;
      const element = node.attributes?.[PART]?.[0] === '{' ? (checked(node) ?? (damaged(), node)) : node;
      return element.children ? withChildren(element, check(element.children)) : element;
    });

  const nodes = check(extract(body));
  const own = pasted ? NO_ATTRIBUTES : pick(ofBody, BODY_PARTS);
  const attributes = merge(own, { sectionSetup: own.sectionSetup && withStoriesFound(own.sectionSetup) });
  const stories = new Map<string, MarkupStory>();
  for (const [id, holders] of depths) {
    [depth, numberings] = [holders, new Map()];
    stories.set(id, { ...found.get(id)!, nodes: check(found.get(id)!.nodes) });
    for (const reply of replies.get(id) ?? []) refer(reply, 'comment');
  }
  // What a selection has only reached, such as a comment on other text, is no part of a paste.
  const unused = [...found.keys()].filter(
    (id) => !stories.has(id) && !(pasted && /^(comment|header|footer)$/.test(found.get(id)!.kind)),
  );
  // In the order of the source, which is that of replies with no date.
  const ordered = new Map([...found.keys()].flatMap((id) => (stories.has(id) ? [[id, stories.get(id)!]] : [])));
  if (!unused.length) return { nodes, stories: ordered, attributes };
  // A story that is left in place can hold references, which changes what is in use. After two tries, all are left.
  return takeParts(body, pasted, report, new Set(ordinary ? [...ordinary, ...found.keys()] : unused));
}
