// Fields. A link becomes `link` and a symbol its character. The text of any other lists it in `fieldCodes`.
import { intern, type Attributes } from '../../../model/attributes.js';
import { BLANK, type Field } from '../../../model/fields.js';
import {
  BUTTON,
  formOf,
  instructionOf,
  instructionText,
  linkOf,
  partOf,
  symbolOf,
  type Instruction,
} from '../fields.js';
import { refuseScriptLink, type Kept } from '../kept.js';
import { isGroup, isOptional, isWord, nameOf, Word, type Group, type Item } from '../syntax/tree.js';
import { SPECIAL_FIELDS } from '../syntax/word-classes.js';
import type { Body } from './flow.js';

/** Word allows 20. Deeper ones leave only their text. */
const MAX_NESTED = 32;
/** Each run of a field's text holds the field. In characters, the most that all those copies may come to. */
const MAX_COPIES = 2 ** 18;
const SHORT_INSTRUCTION = 200;

const COUNTED_TYPES = /^(PAGE|(NUM|SECTION)PAGES)$/;
/** Their text is worked out by the program that shows them, so a label stands for one that has none. */
const LABELLED_TYPES = /^(DATE|TIME|EQ|INCLUDEPICTURE|LISTNUM)$/;
/** Text with its reading above it: `EQ \o\ad(\s\up 9(reading),text)`. */
const RUBY = /\\o(?:\\a[dlrc])?\(\\s\\up ?\d+\([^()]*\)[,;]([^()]+)\)$/;

const sizeOf = (group: Group): number =>
  group.reduce<number>((sum, item) => sum + (isGroup(item) ? sizeOf(item) : 1), 0);
const ENDS = /^(par|cell|sect)$/;

/** The first item that is more than formatting. */
function firstContent(group: Group): Item | undefined {
  for (const item of group) {
    const found = isGroup(item) ? firstContent(item) : item;
    if (found && (!(found instanceof Word) || ENDS.test(found.name) || /^(page|chpgn|chftn)$/.test(found.name)))
      return found;
  }
  return undefined;
}

/** The words in force at a group's first text, or at the end of its first inner group. */
function leadingWords(group: Group): Word[] {
  const words: Word[] = [];
  for (const item of group) {
    if (typeof item === 'string' && item.trim()) break;
    if (isGroup(item) && !isOptional(item) && nameOf(item) !== 'field') return words.concat(leadingWords(item));
    if (item instanceof Word && !/^(\*|fldinst|fldrslt)$/.test(item.name)) words.push(item);
  }
  return words;
}

export class FieldReader {
  /** The instructions that are too long to stand in each run. */
  readonly longCodes: Record<string, Kept> = {};
  #autoNumber = 0;

  constructor(private readonly body: Body) {}

  read(group: Group): void {
    const { body } = this;
    const { losses } = body.header.resources;
    const instruction = instructionOf(group);
    const link = linkOf(instruction);
    const result = partOf(group, 'fldrslt') ?? [];
    const isSymbol = instruction.type === 'SYMBOL' && Number(instruction.argument) >= 32;
    if (link !== undefined || isSymbol) {
      // The model holds the address or the character, and nothing else of the field.
      for (const item of group) if (item instanceof Word) losses.add(item);
      for (const name in instruction.switches)
        if (!'lf*'.includes(name)) losses.add(new Word(name), 'field-switches-dropped');
    }
    if (link !== undefined)
      return body.read(
        firstContent(result) ? result : [...leadingWords(result), link],
        refuseScriptLink(link, body.report) ? undefined : { link },
      );
    if (isSymbol) {
      const [text, fontFamily] = symbolOf(instruction);
      return body.read([text], fontFamily ? { fontFamily } : undefined);
    }

    const { form, value } = formOf(group, instruction) ?? {};
    const source = instructionText(group);
    const isEmpty = !firstContent(result);
    const standIn = isEmpty && !form ? this.#standIn(instruction, source) : undefined;
    const field = { instruction: source, form, rtfStandIn: standIn, ...this.#codeOf(group, source, result) };
    const text = value ?? standIn ?? (form && isEmpty ? BLANK : undefined);
    const looks = [partOf(group, 'fldinst') ?? [], result].map(leadingWords);
    const label = isEmpty && text === undefined && LABELLED_TYPES.test(instruction.type) ? instruction.type : undefined;
    this.#add(field, text === undefined ? result : [...(looks[1].length ? looks[1] : looks[0]), text], label);
  }

  /** For a word that is a field by itself, such as `\chpgn`. */
  readSpecial({ name }: Word): void {
    const type = SPECIAL_FIELDS[name]!;
    const text = this.#standIn({ type, switches: {} }, type);
    this.#add({ instruction: type, rtfWord: name }, text ? [text] : [], text ? undefined : type);
  }

  /** What a word processor shows for a field that has no result. */
  #standIn({ type, argument }: Instruction, source: string): string | undefined {
    if (COUNTED_TYPES.test(type)) return '1';
    if (type === 'SECTION') return `${this.body.setup.sectionNumber}`;
    if (type.startsWith('AUTONUM')) return `${++this.#autoNumber}.`;
    if (type === 'MERGEFIELD') return `«${argument ?? ''}»`;
    if (type === 'QUOTE') return argument;
    return (type === 'EQ' ? RUBY.exec(source)?.[1] : BUTTON.exec(source)?.[2]) || undefined;
  }

  /** Its words and instruction as they came, if they are more than text. */
  #codeOf(group: Group, source: string, result: Group): Partial<Field> {
    const instruction = partOf(group, 'fldinst') ?? [];
    const words = group.filter((item) => item instanceof Word);
    const isText =
      words.length === 1 &&
      instruction.every((item) => typeof item === 'string' || isWord(item, '*') || isWord(item, 'fldinst'));
    if (isText && source.length * sizeOf(result) <= MAX_COPIES) return {};
    const code = this.body.keep([...words, instruction]);
    if (code.rtf.length <= SHORT_INSTRUCTION || code.rtf.length * sizeOf(result) <= MAX_COPIES)
      return { rtfKept: code };
    const rtfCode = `${source.length} ${this.body.newId('code')}`;
    this.longCodes[rtfCode] = code;
    return { instruction: source.slice(0, SHORT_INSTRUCTION), rtfCode };
  }

  #add(details: Partial<Field>, result: Group, label?: string): void {
    const { body } = this;
    const { flow } = body;
    const { fieldCodes: outer = [] } = body.state.field;
    if (outer.length >= MAX_NESTED) {
      body.report('field-flattened', `Fields more than ${MAX_NESTED} deep are now ordinary text.`);
      return body.read(result);
    }
    const ofField: Attributes = { fieldCodes: [...outer, intern({ ...details, id: body.newId('field') }) as Field] };
    if (label) return body.addObject({ placeholder: { kind: 'object', label }, ...ofField });
    const point = { rangePoint: true, ...ofField };
    const first = firstContent(result);
    // The end of a paragraph lists no fields, so a field that begins before one or ends after one is given a place there.
    if (first instanceof Word && ENDS.test(first.name)) body.addMarker(point);
    const { textCount, pieces } = flow;
    const index = pieces.length;
    body.read(result, ofField);
    const isInParagraph = flow.pieces === pieces;
    if (
      isInParagraph ? flow.textCount !== textCount : flow.pieces.some(({ text, object }) => text || object?.fieldCodes)
    )
      return;
    flow.pieces.splice(isInParagraph ? index : flow.pieces.length, 0, { text: '', format: {}, object: point });
    flow.textCount++;
  }
}
