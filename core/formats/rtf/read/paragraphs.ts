// Makes the model's paragraphs from text and formats, leaving out whatever their style already says.
import { intern, merge, NO_ATTRIBUTES, type Attributes } from '../../../model/attributes.js';
import { IMPLIED, Paragraph } from '../../../model/nodes.js';
import { LINE_BREAK, type Run } from '../../../model/runs.js';
import { difference, settleCharacters, settleParagraph } from './format.js';
import { nextNumber, type Entry, type ListDefinition, type ListPlace } from './lists.js';
import type { ReadStyle } from './styles.js';
import { memoize } from '../memoize.js';
import { DEFAULT_FONT } from '../resources.js';
import { fromSymbolFont, isSymbolFont } from '../symbols.js';
import {
  BLACK,
  KEPT_CHARACTER_WORDS,
  KEPT_PARAGRAPH_WORDS,
  keptWords,
  LINK_COLOUR,
  LIST_HANGING,
  LIST_STEP,
} from '../vocabulary.js';

/** A run whose paragraph has not ended, so that its style is not yet known. */
export interface Piece {
  text: string;
  format: Attributes;
  /** What it is beside text. A marker has only this. */
  object?: Attributes;
}

/** What holds at a paragraph's end. */
export interface ParagraphState {
  characters: Attributes;
  paragraph: Attributes;
  style: ReadStyle;
  /** The paragraph named its style without stating the style's formatting again. */
  inherits: boolean;
  list?: ListDefinition;
  level: number;
  /** It is a further paragraph of the last item at its level. */
  continuesItem: boolean;
}

const CONTROL = /[\0-\b\n-\x1f\u2029\ufffc]/;
const CONTROLS = RegExp(CONTROL, 'g');

/** Those that end a line become a line break. */
export function withoutControls(text: string): string {
  if (!CONTROL.test(text)) return text;
  return text.replace(CONTROLS, (character, at) =>
    /[\n\v\r\u2029]/.test(character) && !text.startsWith('\r\n', at) ? LINE_BREAK : '',
  );
}

export class ParagraphBuilder {
  readonly #itemIndents: number[] = [];

  constructor(
    private readonly plain: Attributes,
    /** In plain words, what other formats would lose. */
    private readonly kinds: Set<string>,
  ) {}

  readonly #runAttributes = memoize(({ given }: ReadStyle) =>
    memoize((format: Attributes) => {
      const full = settleCharacters(format, this.plain);
      const base = given.characters;
      this.#note('languages and fine points of type', full, KEPT_CHARACTER_WORDS);
      const font = isSymbolFont(full.fontFamily) && {
        fontFamily: isSymbolFont(base.fontFamily) ? DEFAULT_FONT : base.fontFamily,
      };
      if (full.link === undefined) return difference({ ...full, ...font }, base);
      const linkLook = { ...base, underline: true, foreground: LINK_COLOUR };
      return difference({ foreground: BLACK, ...full, ...font }, linkLook);
    }),
  );

  readonly #paragraphAttributes = memoize(({ given }: ReadStyle) =>
    memoize((format: Attributes) => {
      this.#note('rules for breaking lines and pages', format, KEPT_PARAGRAPH_WORDS);
      return memoize((fontSize: number) =>
        difference({ ...settleParagraph(format, fontSize), rtfHeading: undefined }, given.paragraph),
      );
    }),
  );

  readonly #merged = memoize((base: Attributes) => memoize((changes: Attributes) => merge(base, changes)));
  readonly #closeUp = memoize(({ resolved }: ReadStyle) =>
    memoize((key: string) => memoize((own: Attributes) => merge(own, { [key]: resolved[key] ? 0 : undefined }))),
  );
  private readonly sized = memoize((fontSize: number) => intern({ fontSize }));
  readonly #markerLook = memoize(({ resolved }: ReadStyle) =>
    memoize((own: Attributes) =>
      intern({ fontFamily: own.fontFamily ?? resolved.fontFamily, fontSize: own.fontSize ?? resolved.fontSize }),
    ),
  );

  build(pieces: readonly Piece[], state: ParagraphState, previous?: Entry): Entry {
    const { style, inherits } = state;
    const { resolved, stated } = style;
    const ownOf = this.#runAttributes(style);
    const complete = (format: Attributes): Attributes => (inherits ? this.#merged(stated.characters)(format) : format);
    let largest = 0;
    let first: Attributes | undefined;
    const runs = pieces.map(({ text, format, object }): Run => {
      if (!text) return { text, attributes: intern(object) };
      format = complete(format);
      const own = ownOf(format);
      first ??= own;
      largest = Math.max(largest, own.fontSize ?? resolved.fontSize!);
      if (object) return { text, attributes: merge(own, object) };
      return {
        text: isSymbolFont(format.fontFamily ?? this.plain.fontFamily) ? fromSymbolFont(text) : text,
        attributes: own,
      };
    });
    const fontSize = largest || (complete(state.characters).fontSize ?? this.plain.fontSize!);
    let format = inherits ? this.#merged(stated.paragraph)(state.paragraph) : state.paragraph;
    let place: ListPlace | undefined;
    if (state.list?.levels[state.level] || (state.continuesItem && state.level < this.#itemIndents.length)) {
      [place, format] = this.#placeInList(state, format, this.#markerLook(style)(first ?? this.sized(fontSize)));
    } else this.#itemIndents.length = 0;

    let attributes = this.#paragraphAttributes(style)(format)(fontSize);
    // In CSS a line is at least as high as its paragraph's font, which in RTF counts only if there is no text.
    if (largest ? fontSize < resolved.fontSize! : fontSize !== resolved.fontSize)
      attributes = this.#merged(attributes)(this.sized(fontSize));
    const heading = [format.rtfHeading, resolved.rtfHeading].find((level) => Number(level) >= 1 && Number(level) <= 6);
    if (heading && resolved.bold === undefined) attributes = merge(attributes, { bold: false });
    const name = heading ? `h${heading}` : place ? IMPLIED : 'p';
    // Such paragraphs have no space towards a neighbour of the same style. CSS cannot say so, so the model spells it out.
    const isTight = ({ rtfContextualspace }: Attributes): unknown => rtfContextualspace ?? resolved.rtfContextualspace;
    const before = previous?.node;
    if (before instanceof Paragraph && before.style === style.name) {
      const closeUp = this.#closeUp(style);
      if (isTight(before.attributes))
        previous!.node = before.with({ attributes: closeUp('spaceBelow')(before.attributes) });
      if (isTight(attributes)) attributes = closeUp('spaceAbove')(attributes);
    }
    return { node: new Paragraph({ name, attributes, style: style.name }, runs), place };
  }

  #note(kind: string, format: Attributes, words: RegExp): void {
    if (!this.kinds.has(kind) && keptWords(format, words)) this.kinds.add(kind);
  }

  /** The list takes over the paragraph's indents, which are removed from its format. */
  #placeInList({ list, level }: ParagraphState, format: Attributes, look: Attributes): [ListPlace, Attributes] {
    const definition = list?.levels[level];
    const { rtl, side, indent: stated, rest, restOfItem } = this.#indents(format);
    if (!definition) {
      const beyond = Math.round(((stated ?? 0) - (this.#itemIndents[level] ?? 0)) * 20) / 20;
      return [{ level }, merge(rest, { [side]: beyond })];
    }
    const indent = stated ?? definition.paragraph.leftIndent ?? LIST_STEP * (level + 1);
    const hanging = 0 - (format.firstLineIndent ?? definition.paragraph.firstLineIndent ?? -LIST_HANGING);
    this.#itemIndents.length = level;
    this.#itemIndents[level] = indent;
    const number = nextNumber(list!, level);
    return [
      { level, item: { list: list!, number, counts: [...list!.counts], indent, hanging, rtl, look } },
      restOfItem,
    ];
  }

  readonly #indents = memoize((format: Attributes) => {
    const rtl = format.direction === 'rtl';
    const side = rtl ? 'rightIndent' : 'leftIndent';
    const rest = merge(NO_ATTRIBUTES, { ...format, [side]: undefined, lin: undefined });
    const indent = settleParagraph(format)[side] as number | undefined;
    return { rtl, side, indent, rest, restOfItem: merge(rest, { firstLineIndent: undefined }) };
  });
}
