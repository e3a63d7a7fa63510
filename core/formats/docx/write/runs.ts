// Writes what is in paragraphs. A field, a comment or a move begins before the first run that has it, and ends after the
// last, so the runs of a story are counted first.
import { linearText } from '../../../markup/equations.js';
import { toSymbolFont } from '../../../markup/symbol-fonts.js';
import { isObject } from '../../../model/attribute-table.js';
import { merge, type Attributes } from '../../../model/attributes.js';
import { isElement, textOfMarkup, type Tag } from '../../../model/markup.js';
import type { Block } from '../../../model/nodes.js';
import type { Revision } from '../../../model/revisions.js';
import { LINE_BREAK, OBJECT, RIGHT_TO_LEFT, type Run } from '../../../model/runs.js';
import { splitByScript } from '../../../model/scripts.js';
import { forEachParagraph } from '../../../model/tree.js';
import { resolveUrl, schemeOf } from '../../../model/urls.js';
import { memoize } from '../../word-processing/memoize.js';
import { linkOfField, type WordField, type Wrapper } from '../fields.js';
import type { Kept } from '../kept.js';
import { escapeXml, tag } from '../package/xml.js';
import { fieldRuns, isChoice } from './fields.js';
import { revisionName, type RunLooks } from './looks.js';
import { writeObject } from './objects.js';
import type { PartWriter } from './part.js';
import { common, keptAround, nest, revisionAttributes, type Around, type Piece } from './wrappers.js';
import type { FileWriter } from './writer.js';
import { hasPlace } from '../../word-processing/runs.js';

const CHARACTERS = new Map(
  Object.entries({
    '\t': 'w:tab',
    [LINE_BREAK]: 'w:br',
    '\u00ad': 'w:softHyphen',
    '\u2011': 'w:noBreakHyphen',
    [OBJECT]: '',
  }),
);
const SPECIAL = RegExp(`([${[...CHARACTERS.keys()].join('')}])`);

function textXml(text: string): string {
  let xml = '';
  for (const part of text.split(SPECIAL)) {
    const name = CHARACTERS.get(part);
    if (name) xml += `<${name}/>`;
    else if (part && name === undefined)
      xml += `<w:t${/^\s|\s$|\s\s/.test(part) ? ' xml:space="preserve"' : ''}>${escapeXml(part)}</w:t>`;
  }
  return xml;
}

/** The text in a deleted text box or ruby is not itself deleted. */
const asDeleted = (xml: string): string =>
  xml.replace(/<(w:txbxContent|w:ruby)>[^]*?<\/\1>|(<\/?w:)(t|instrText)(?=[ >])/g, (whole, inner, start, name) =>
    inner ? whole : start + (name === 't' ? 'delText' : 'delInstrText'),
  );

export function bookmark({ name, attributes }: Tag): string {
  const id = attributes?.id ?? (name === 'a' ? attributes?.name : undefined);
  return id ? `${tag('w:bookmarkStart', { 'w:id': '', 'w:name': id })}<w:bookmarkEnd w:id=""/>` : '';
}

/** A comment or a half of a move. */
interface Range {
  readonly key: string;
  start(): string;
  end(): string;
}

/** What a run is a part of. */
interface Place {
  readonly fields: readonly WordField[];
  readonly ranges: readonly Range[];
  readonly around: readonly Around[];
}

/** A piece that is in whatever its neighbours on both sides are in, unless it says. */
type Part = Piece | { readonly xml: string; around?: undefined };

export class RunWriter {
  /** How many runs are still to come in each field and range. */
  readonly #left = new Map<string, number>();
  readonly #begun = new Set<string>();
  #open: { field: WordField; end: string; around: readonly Around[] }[] = [];

  constructor(
    private readonly part: PartWriter,
    root: Block,
  ) {
    forEachParagraph(root, 0, root.length, ({ runs }) => {
      for (const run of runs) if (hasPlace(run)) this.#count(this.#placeOf(run.attributes), 1);
    });
  }

  #count({ fields, ranges }: Place, change: number): void {
    for (const { id } of fields) this.#left.set(id, (this.#left.get(id) ?? 0) + change);
    for (const { key } of ranges) this.#left.set(key, (this.#left.get(key) ?? 0) + change);
  }

  readonly #placeOf = memoize((attributes: Attributes): Place => {
    const { writer } = this.part;
    const { link, docxLink, docxWrappers, commentRefs = [], trackedInsert, trackedDelete } = attributes;
    const all: readonly WordField[] = attributes.fieldCodes ?? [];
    // A field that is a link ends where the text has another link, or none.
    const fields = all.filter((field) => !field.docxControl && (linkOfField(field) ?? link) === link);
    const controls = all.flatMap(({ id, docxControl }) => (docxControl ? { ...docxControl, id } : []));
    const around = [...controls, ...(Array.isArray(docxWrappers) ? (docxWrappers as Wrapper[]) : [])].map((each) =>
      keptAround(each, writer),
    );
    if (link && !fields.some(linkOfField)) around.push(this.#link(link, writer.fragments.attributes(docxLink)));
    const ranges = commentRefs.flatMap((id): Range | [] => writer.stories.commentRange(id, this) ?? []);
    [trackedInsert, trackedDelete].forEach((revision, index) => {
      if (!revision) return;
      const name = revisionName(revision, !index);
      const wrap = (inner: string): string =>
        tag(name, revisionAttributes(revision, writer), name === 'w:del' ? asDeleted(inner) : inner);
      around.push({ key: `${name} ${revision.author} ${revision.date} ${revision.move}`, wrap, isChange: true });
      if (revision.move !== undefined) ranges.push(moveRange(name, revision, writer));
    });
    return { fields, ranges, around };
  });

  #link(link: string, others: Record<string, string>): Around {
    const { base } = this.part.writer;
    const wrap = (inner: string): string => {
      const address = link[0] === '#' ? undefined : (!schemeOf(link) && base && resolveUrl(link, base)) || link;
      const [, target, anchor] = /^([^#]*)(?:#([^]+))?/.exec(address ?? link)!;
      const id = target && this.part.relate('hyperlink', target, true);
      return tag('w:hyperlink', { ...others, 'r:id': id || undefined, 'w:anchor': anchor }, inner);
    };
    return { key: `${link} ${Object.values(others)}`, wrap };
  }

  /** Most runs are text that is in nothing. */
  readonly #isPlain = ({ text, attributes }: Run): boolean => {
    const { fields, ranges, around } = this.#placeOf(attributes);
    return !!text && !attributes.tags && !(fields.length + ranges.length + around.length);
  };

  /** `room` is the width of the paragraph's lines. */
  write(runs: readonly Run[], looks: RunLooks, room: number): string {
    const parts: Part[] = [];
    if (!this.#open.length && runs.every(this.#isPlain))
      return runs.map((run) => this.#content(run, looks, room)).join('');
    let last: readonly Around[] = [];
    for (const run of runs) {
      const { text, attributes } = run;
      for (const each of attributes.tags ?? []) if (bookmark(each)) parts.push({ xml: bookmark(each) });
      if (!hasPlace(run)) {
        parts.push({ xml: this.#marker(attributes, looks) });
        continue;
      }
      const place = this.#placeOf(attributes);
      const { fields, ranges, around } = place;
      const changes = around.filter(({ isChange }) => isChange);
      const closeTo = (depth: number): void => {
        for (const open of this.#open.splice(depth).reverse())
          parts.push({
            xml: open.end,
            around: (last = [...common(open.around, last), ...changes]),
          });
      };
      const stray = this.#open.findIndex(({ field }, depth) => fields[depth]?.id !== field.id);
      if (stray >= 0) closeTo(stray);
      this.#count(place, -1);
      for (const { key, start } of ranges)
        if (!this.#begun.has(key) && this.#begun.add(key)) parts.push({ xml: start() });
      for (const field of fields.slice(this.#open.length)) {
        const controls = attributes
          .fieldCodes!.slice(0, attributes.fieldCodes!.indexOf(field))
          .filter(({ docxControl }) => docxControl);
        const outer = around.slice(0, Math.max(controls.length, common(around, last).length));
        const hasResult = !!(text || this.#left.get(field.id) || field !== fields.at(-1));
        const [start, end] = fieldRuns(field, { text, properties: looks(attributes), hasResult }, this.part.writer);
        parts.push({
          xml: start,
          around: (last = [...outer, ...changes]),
        });
        this.#open.push({ field, end, around: outer });
      }
      parts.push({
        xml: text && !fields.some(isChoice) ? this.#content(run, looks, room) : '',
        around: (last = around),
      });
      const done = this.#open.findIndex(({ field }) => !this.#left.get(field.id));
      if (done >= 0) closeTo(done);
      for (const { key, end } of ranges) if (!this.#left.get(key)) parts.push({ xml: end() });
    }

    let next: readonly Around[] = [];
    const following = parts
      .toReversed()
      .map(({ around }) => (next = around ?? next))
      .reverse();
    last = [];
    parts.forEach((part, index) => (last = part.around ??= common(last, following[index]) as never));
    return nest(parts as Piece[]);
  }

  /** What has no text: a bookmark, or something that is only kept. */
  #marker(attributes: Attributes, looks: RunLooks): string {
    const { markup } = attributes;
    const kept = attributes.docxObject as Kept | undefined;
    const xml = kept && writeObject(attributes, this.part, 0);
    if (xml) return kept.among ? xml : `<w:r>${looks(attributes).xml}${xml}</w:r>`;
    return isElement(markup) ? bookmark(markup) : '';
  }

  #content({ text, attributes }: Run, looks: RunLooks, room: number): string {
    const { writer } = this.part;
    const start = attributes.docxTag ? writer.fragments.attributes(attributes.docxTag) : undefined;
    const run = (inner: string, own = attributes): string => inner && tag('w:r', start, looks(own).xml + inner);
    if (isObject(attributes)) return Array.from(text, () => this.#object(attributes, run, room)).join('');

    const character = attributes.docxCharacter as { xml?: string; text?: string } | undefined;
    const count = typeof character?.text === 'string' && character.text && text.length / character.text.length;
    if (count && character.text!.repeat(count) === text)
      return run(writer.fragments.all(character.xml).slice(0, 1).join('').repeat(count) || textXml(text));
    const { fontFamily, rightToLeft } = looks(attributes);
    if (rightToLeft || !RIGHT_TO_LEFT.test(text)) return run(textXml(toSymbolFont(text, fontFamily)));
    // Word orders only the runs that are marked so from right to left.
    const marked = merge(attributes, { docxRightToLeft: true });
    return splitByScript(text)
      .map(([part]) => run(textXml(part), RIGHT_TO_LEFT.test(part) ? marked : attributes))
      .join('');
  }

  #object(attributes: Attributes, run: (inner: string, own?: Attributes) => string, room: number): string {
    const { stories, report } = this.part.writer;
    const { flowBreak, noteRef, textBox, image, placeholder, markup } = attributes;
    if (flowBreak) return run(tag('w:br', { 'w:type': flowBreak === 'column' ? 'column' : 'page' }));
    if (noteRef) {
      const [reference, isNew] = stories.noteReference(noteRef);
      return run(
        reference + (reference && textXml(noteRef.mark ?? '')),
        isNew ? merge(attributes, { superscript: true }) : attributes,
      );
    }
    const kept = attributes.docxObject as Kept | undefined;
    if (kept?.among === 'paragraphs') return '';
    const xml = writeObject(attributes, this.part, room, textBox && stories.textBox(textBox, this.part));
    if (xml) return kept?.among && !image && !textBox ? xml : run(xml);
    if (isElement(markup) && markup.name === 'br') return run('<w:br/>');
    const isEquation = isElement(markup) && markup.name === 'math';
    if (isEquation)
      report('equation-as-text', 'An equation that did not come from a Word file is saved as a line of text.');
    else
      report(
        image ? 'picture-dropped' : 'object-dropped',
        'DOCX cannot hold some pictures or objects, so only their text is saved.',
      );
    return run(
      textXml(
        isEquation
          ? linearText(markup)
          : (image?.alt ?? placeholder?.text ?? textOfMarkup(markup ?? '')).replace(/\s+/g, ' '),
      ),
    );
  }
}

function moveRange(name: string, revision: Revision, writer: FileWriter): Range {
  const id = /^\d+$/.exec(`${revision.docxRange}`)?.[0] ?? '';
  // The schema wants a date here.
  const attributes = {
    ...revisionAttributes({ author: revision.author, date: revision.date ?? '1970-01-01' }, writer),
    'w:id': id,
    'w:name': revision.move,
  };
  return {
    key: `${name} ${revision.move}`,
    start: () => tag(`${name}RangeStart`, attributes),
    end: () => tag(`${name}RangeEnd`, { 'w:id': id }),
  };
}
