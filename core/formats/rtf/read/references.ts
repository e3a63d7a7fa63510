// Bookmarks, notes and fields: the parts of a paragraph that stand for something elsewhere.
import { merge, type Attributes } from '../../../model/attributes.js';
import { isElement } from '../../../model/markup.js';
import { instructionOf, linkOf, partOf, symbolOf } from '../fields.js';
import { refuseScriptLink, type Kept } from '../kept.js';
import type { Losses } from './losses.js';
import { fieldLabel, readableText } from './objects.js';
import type { PageSetup } from './page-setup.js';
import type { Piece } from './paragraphs.js';
import type { Report } from '../report.js';
import { childrenOf, nameOf, valuesOf, Word, type Group } from '../syntax/tree.js';

/** In characters. Each run of a short, plain result holds a copy of the field; any other lies between two marks. */
const MAX_FIELD_COPIES = 2 ** 15;
const MAX_TYPE = 20;

interface Body {
  readonly setup: PageSetup;
  readonly losses: Losses;
  /** Those of the open paragraph. Each paragraph has an array of its own. */
  pieces(): Piece[];
  /** What the fields around the text add to it. */
  field(): Attributes;
  read(items: Group, field?: Attributes): void;
  keep(items: Group): Kept;
  addObject(object: Attributes): void;
  addMarker(object: Attributes): void;
}

export class ReferenceReader {
  /** What stands before a footnote or comment and is a part of it. */
  readonly noteLead: Group = [];
  readonly #noteCounts = [0, 0];
  readonly #openBookmarks = new Set<string>();

  constructor(
    private readonly body: Body,
    private readonly report: Report,
  ) {}

  startBookmark(name: string): void {
    this.#openBookmarks.add(name);
    this.body.addMarker({ markup: { name: 'a', attributes: { name } } });
  }

  endBookmark(name: string): void {
    if (!this.#openBookmarks.delete(name)) return;
    const start = this.body.pieces().at(-1)?.object?.markup;
    if (!isElement(start) || start.attributes?.name !== name) this.body.addMarker({ rtfObject: { bookmarkEnd: name } });
  }

  addNote(group: Group): void {
    const lead = this.noteLead.splice(0);
    const isEndnote = valuesOf(group).ftnalt ?? 0;
    let label = '*';
    if (nameOf(group) === 'annotation') label = readableText(childrenOf(lead, 'atnid')[0]) ?? 'Comment';
    else if (valuesOf(lead.flat()).chftn) label = `${++this.#noteCounts[isEndnote && 1]}`;
    this.body.addObject({
      placeholder: { kind: 'note', label, text: readableText(group) },
      rtfObject: this.body.keep([...lead, group]),
      // A note's mark is raised anyway.
      superscript: undefined,
      rtfUp: undefined,
    });
  }

  readField(field: Group): void {
    const instruction = instructionOf(field);
    const link = linkOf(instruction);
    const result = partOf(field, 'fldrslt') ?? (link ? [link] : []);
    const pieces = this.body.pieces();
    const start = pieces.length;
    const isSymbol = instruction.type === 'SYMBOL' && Number(instruction.argument) >= 32;
    if (link !== undefined || isSymbol) {
      // The model holds the address or the character, and nothing else of the field.
      for (const item of field) if (item instanceof Word) this.body.losses.add(item);
      for (const name in instruction.switches)
        if (!'lf*'.includes(name)) this.body.losses.add(new Word(name), 'field-switches-dropped');
    }
    if (link !== undefined) return this.body.read(result, refuseScriptLink(link, this.report) ? undefined : { link });
    if (isSymbol) {
      const [text, fontFamily] = symbolOf(instruction);
      return this.body.read([text], fontFamily ? { fontFamily } : undefined);
    }
    const label = fieldLabel(field, instruction, result);
    if (label)
      return this.body.addObject({ placeholder: { kind: 'object', label }, rtfObject: this.body.keep([field]) });
    const code = this.body.keep([...field.filter((item) => item instanceof Word), partOf(field, 'fldinst') ?? []]);
    const type = instruction.type.slice(0, MAX_TYPE);
    // A paragraph is built when it ends, so the mark must be there before it is known whether the field needs one.
    this.body.addMarker({ rtfObject: { fieldStart: type, code } });
    this.body.read(result);
    const added = pieces.slice(start + 1);
    const text = added.map((piece) => piece.text).join('');
    const isPlain =
      pieces === this.body.pieces() &&
      text.length * (text.length + code.rtf.length) <= MAX_FIELD_COPIES &&
      added.every(({ object, format }) => !object && !format.rtfField && format.link === this.body.field().link);
    if (isPlain) pieces.splice(start, 1);
    else this.body.addMarker({ rtfObject: { fieldEnd: type } });
    if (isPlain && !text) return this.body.addMarker({ rtfObject: this.body.keep([field]) });
    // The writer makes it a field again for as long as its text is this result.
    const rtfField = { ...code, result: text };
    if (isPlain) for (const piece of added) piece.format = merge(piece.format, { rtfField });
    this.body.setup.kinds.add('field codes');
  }
}
