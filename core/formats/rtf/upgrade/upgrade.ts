// Earlier releases kept headers, notes, comments, text boxes and fields as raw RTF. To make them the model's own, the
// pieces are put into a file, one after another, which is read as any other is. The rest of the document, which may
// hold what RTF cannot, does not pass through that file.
import { CONTENT_KEYS } from '../../../model/attribute-table.js';
import { intern, merge, NO_ATTRIBUTES, omit, pick, type Attributes } from '../../../model/attributes.js';
import type { Field } from '../../../model/fields.js';
import { Block, Paragraph, type TreeNode } from '../../../model/nodes.js';
import { splitRuns, type Run } from '../../../model/runs.js';
import { sectionsOf, type Section } from '../../../model/sections.js';
import { NO_STORIES, type Stories } from '../../../model/stories.js';
import type { StyleDefinitions } from '../../../model/style.js';
import type { Content } from '../../../model/styled-document.js';
import { forEachParagraph } from '../../../model/tree.js';
import { finish } from '../../slicing.js';
import { restore, type KeptDocument } from '../kept.js';
import { readingDocument } from '../read/document.js';
import { defined } from '../sections.js';
import { digestOfStory } from '../story-source.js';
import { parseFragment, parsingFile } from '../syntax/parser.js';
import { childrenOf, entryName, escapeText, find } from '../syntax/tree.js';
import { writeFile } from '../write/writer.js';
import { OLD_KEYS, upgradeFormat, upgradeList, type OldSettings } from './attributes.js';

type OldData = Partial<Record<'rtf' | 'section' | 'code' | 'fieldStart' | 'fieldEnd', unknown>>;

/** What the model now holds. A shape that has been read since has a place or a story. */
const OLD_OBJECT = /^\\(page|column|ch(pgn|d|time))|^\{(\\\*)?\\(field|atrf)|\{(\\\*)?\\(footnote|annotation)/;
const OLD_SHAPE = /^\{(\\\*)?\\(shp|shpgrp|do)\b/;
const INLINE_SHAPE = /fPseudoInline\}\{\\sv 1/;
/** The text after each piece in the file, which shows what fields and comments lie on it. */
const PROBE = 'x';
const WORD_BOUNDARY = '\u200b';
const MAX_MARK = 10;
const NOW_IN_THE_MODEL = /^(headers|footers|page set-up|field codes|the punctuation)/;

const dataOf = ({ rtfObject }: Attributes): OldData => Object(rtfObject);

function isOldObject(attributes: Attributes): boolean {
  const { rtf, section, fieldStart, fieldEnd } = dataOf(attributes);
  if (typeof rtf !== 'string') return (section ?? fieldStart ?? fieldEnd) !== undefined;
  if (OLD_SHAPE.test(rtf)) return !attributes.floatLayout && !attributes.textBox && !INLINE_SHAPE.test(rtf);
  return attributes.placeholder?.kind === 'note' || OLD_OBJECT.test(rtf.slice(0, 40));
}

const verdicts = new WeakMap<Attributes, boolean>();

function isOld(attributes: Attributes): boolean {
  if (attributes === NO_ATTRIBUTES) return false;
  if (!verdicts.has(attributes))
    verdicts.set(attributes, OLD_KEYS.some((key) => key in attributes) || isOldObject(attributes));
  return verdicts.get(attributes)!;
}

const holdsOld = (node: TreeNode): boolean =>
  isOld(node.attributes) ||
  (node instanceof Paragraph
    ? node.runs.some(({ attributes }) => isOld(attributes))
    : node.children.slice().some(holdsOld));

function authorsIn(settings: unknown): string[] {
  try {
    return childrenOf(find(parseFragment(Object(settings).rtf), 'revtbl')).map(entryName);
  } catch {
    // Damaged settings name nobody.
    return [];
  }
}

/** A piece of raw RTF, and how it stands in the file. */
interface Piece {
  readonly data: unknown;
  readonly isField?: boolean;
  /** The end of the text before a note, which may be its mark. */
  readonly lead?: string;
}

/** In the order in which `Converter` asks for them. */
function piecesOf(root: Block): { sections: unknown[]; pieces: Piece[] } {
  const sections: unknown[] = [];
  const pieces: Piece[] = [];
  forEachParagraph(root, 0, root.length, ({ runs }) =>
    runs.forEach(({ attributes }, index) => {
      const { rtfField, placeholder } = attributes;
      if (rtfField && startsField(runs, index)) pieces.push({ data: rtfField, isField: true });
      if (!isOldObject(attributes)) return;
      const data = dataOf(attributes);
      const lead = placeholder?.label === '*' ? runs[index - 1]?.text.slice(-MAX_MARK) : undefined;
      if (data.rtf !== undefined) pieces.push({ data, lead });
      else if (data.section !== undefined) sections.push(data.section);
      else if (data.fieldStart !== undefined) pieces.push({ data: data.code, isField: true });
    }),
  );
  return { sections, pieces };
}

const codeOf = (run?: Run): unknown => Object(run?.attributes.rtfField).rtf;
const startsField = (runs: readonly Run[], index: number): boolean =>
  !index || codeOf(runs[index - 1]) !== codeOf(runs[index]);

/** Goes through the tree in order, and puts what was read of each piece in its place. */
class Converter {
  readonly #fields: { type: unknown; field?: Field }[] = [];
  #comments: readonly string[];
  readonly #placed = new Set<string>();

  constructor(
    /** For each piece its runs, and for each break the section that it ends. Both have the next one last. */
    private readonly results: (readonly Run[])[],
    private readonly sections: Section[],
    private readonly settings: OldSettings,
  ) {
    // A range that began before all text was stored with the document's settings.
    this.#comments = results.pop()?.at(-1)?.attributes.commentRefs ?? [];
  }

  convert(node: TreeNode): TreeNode[] {
    const attributes = upgradeFormat(node.attributes, this.settings);
    if (node instanceof Paragraph) return this.#paragraph(node.with({ attributes }));
    const block = upgradeList(node.with({ attributes })) as Block;
    return [block.withChildren(block.children.slice().flatMap((child) => this.convert(child)))];
  }

  #nextField(): Field | undefined {
    return this.results.pop()?.[0]?.attributes.fieldCodes?.[0];
  }

  #paragraph(paragraph: Paragraph): Paragraph[] {
    const done: Paragraph[] = [];
    const { runs: old } = paragraph;
    const lastText = old.findLastIndex(({ text, attributes }) => text && dataOf(attributes).section === undefined);
    let runs: Run[] = [];
    let own: Field | undefined;
    const add = (text: string, attributes: Attributes): void => {
      if (!text && !attributes.rangePoint) return void runs.push({ text, attributes });
      const fields = [
        ...this.#fields.flatMap(({ field }) => field ?? []),
        ...(own ? [own] : []),
        ...(attributes.fieldCodes ?? []),
      ];
      const comments = [...new Set([...this.#comments, ...(attributes.commentRefs ?? [])])];
      for (const id of comments) this.#placed.add(id);
      const ranges = {
        fieldCodes: fields.length ? fields : undefined,
        commentRefs: comments.length ? comments : undefined,
      };
      runs.push({ text, attributes: fields.length || comments.length ? merge(attributes, ranges) : attributes });
    };
    const end = (attributes: Attributes): unknown =>
      done.push((done.length ? paragraph.sibling(runs) : paragraph.withRuns(runs)).with({ attributes }));

    old.forEach(({ text, attributes: stated }, index) => {
      const attributes = omit(upgradeFormat(stated, this.settings), ['rtfField']);
      if (!stated.rtfField) own = undefined;
      else if (startsField(old, index)) own = this.#nextField();
      if (!isOldObject(stated)) return add(text, attributes);
      const { rtf, section, fieldStart, fieldEnd } = dataOf(stated);
      if (rtf !== undefined) {
        const read = this.results.pop() ?? [];
        const [made] = splitRuns(
          read,
          read.reduce((sum, run) => sum + run.text.length, -PROBE.length),
          'before',
        );
        const note = made.find((run) => run.attributes.noteRef);
        const last = runs.pop();
        if (last)
          runs.push({
            ...last,
            text: last.text.slice(0, last.text.length - (note?.attributes.noteRef!.mark?.length ?? 0)),
          });
        const look = omit(attributes, attributes.image ? [] : ['placeholder', 'rtfObject']);
        // The object parted two words, which the field's text in its place must not join.
        const part = (a = '', b = ''): unknown =>
          /^[\p{L}\p{N}]{2}$/u.test(a.slice(-1) + b.slice(0, 1)) && add(WORD_BOUNDARY, look);
        if (!note) part(last?.text, made[0]?.text);
        for (const run of note ? [note] : made) {
          const content = pick(run.attributes, attributes.image ? ['floatLayout'] : CONTENT_KEYS);
          add(run.text, run.text ? merge(look, content) : run.attributes);
        }
        part(made.at(-1)?.text, old[index + 1]?.text);
        // What could not be read stays as it was.
        if (text && !made.length && (!read.length || attributes.placeholder?.kind !== 'note')) add(text, attributes);
        const open = read.at(-1)?.attributes.commentRefs ?? [];
        const empty = this.#comments.filter((id) => !open.includes(id) && !this.#placed.has(id));
        this.#comments = open;
        if (empty.length) add('', intern({ rangePoint: true, commentRefs: empty }));
      } else if (section !== undefined) {
        end(merge(paragraph.attributes, { sectionSetup: this.sections.pop() ?? {} }));
        runs = [];
      } else if (fieldStart !== undefined) {
        this.#fields.push({ type: fieldStart, field: this.#nextField() });
        if (index > lastText) add('', intern({ rangePoint: true }));
      } else {
        const open = this.#fields.findLastIndex(({ type }) => type === fieldEnd);
        if (open < 0) return;
        if (!runs.some((run) => run.text)) add('', intern({ rangePoint: true }));
        this.#fields.length = open;
      }
    });
    if (!done.length || runs.length) end(paragraph.attributes);
    return done;
  }
}

/** Stands before each section's text and each piece, since a piece may hold the ends of paragraphs. */
const mark = (index: number): string => `{\\*\\upgraded${index}}`;

/** By the number of each mark, the runs that follow it and the section that it is in. */
function marksIn(root: Block): ({ runs: Run[]; section: Section } | undefined)[] {
  const found: ReturnType<typeof marksIn> = [];
  const sections = sectionsOf(root).reverse();
  let open: Run[] = [];
  forEachParagraph(root, 0, root.length, ({ runs }, start) => {
    while (start >= sections.at(-1)!.end) sections.pop();
    for (const run of runs) {
      const [, index] = /^\{\\\*\\upgraded(\d+)\}$/.exec(`${dataOf(run.attributes).rtf}`) ?? [];
      if (index) found[+index] = { runs: (open = []), section: sections.at(-1)!.section };
      else open.push(run);
    }
  });
  return found;
}

const withDigests = (stories: Stories, styles: StyleDefinitions): Stories =>
  new Map(
    [...stories].map(([id, story]) => {
      const rtfSource = { ...(story.details!.rtfSource as object), digest: digestOfStory(story, stories, styles) };
      return [id, { ...story, details: { ...story.details, rtfSource } }];
    }),
  );

/** The same content if it has nothing old. */
export function upgradeRtfData(content: Content): Content {
  const { root, styles = new Map(), properties = {}, stories = NO_STORIES } = content;
  const { section: first, ...kept } = Object(properties.rtf) as Partial<KeptDocument> & OldData;
  if (first === undefined && ![...styles.values()].some(({ attributes }) => isOld(attributes)) && !holdsOld(root))
    return content;

  const authors = kept.authors ?? authorsIn(kept.document);
  const settings = { authors, widowControl: /\\widowctrl/.test(`${kept.document?.rtf}`) };
  const newStyles = new Map(
    [...styles].map(([name, style]) => [name, { ...style, attributes: upgradeFormat(style.attributes, settings) }]),
  );
  const { sections, pieces } = piecesOf(root);
  const ignore = (): void => {};
  const file = writeFile(newStyles, { rtf: { ...kept, authors } }, ignore, (resources) => {
    const raw = (data: unknown): string => restore(data && { authors: authors.slice(1), ...data }, resources, ignore);
    const wordsOf = ({ data, isField, lead = '' }: Piece): string =>
      isField ? `{${raw(data)}{\\fldrslt ${PROBE}}}` : `${escapeText(lead)}{${raw(data)}}${PROBE}`;
    const setups = [first, ...sections].map(
      (data, index) => `${raw(data)}\\pard${mark(index)}${index < sections.length ? '\\sect' : PROBE}`,
    );
    return `\n${setups.join('\n')}${pieces.map((piece, index) => `\\par\\pard\\plain${mark(setups.length + index)}${wordsOf(piece)}`).join('')}`;
  });
  const parts = finish(readingDocument(finish(parsingFile(file, {}, ignore)), ignore, `upgraded-${stories.size}-`));
  const found = marksIn(parts.root);
  const setups = sections.map((_, index) => found[index]?.section ?? {});
  const results = [first, ...pieces].map((_, index) => found[sections.length + index]?.runs ?? []);
  const [converted] = new Converter(results.reverse(), setups.reverse(), settings).convert(root) as Block[];

  const { kept: kinds, document, fields } = parts.properties!.rtf as KeptDocument;
  const oldKinds = (Array.isArray(kept.kept) ? kept.kept : []).filter((kind) => !NOW_IN_THE_MODEL.test(kind));
  const rtf = {
    ...kept,
    kept: [...new Set([...oldKinds, ...kinds])].sort(),
    document,
    fields: fields ?? kept.fields,
    authors: authors.length ? authors : undefined,
  };
  return {
    root: converted.with({
      attributes: merge(intern({ sectionSetup: defined(found[sections.length]?.section ?? {}) }), converted.attributes),
    }),
    styles: newStyles,
    properties: properties.rtf ? { ...properties, rtf: defined(rtf) } : properties,
    stories: new Map([...stories, ...withDigests(parts.stories!, newStyles)]),
  };
}
