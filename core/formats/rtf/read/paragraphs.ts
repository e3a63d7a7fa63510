// Makes the model's paragraphs from text and formats, leaving out whatever their style already says.
import { intern, merge, NO_ATTRIBUTES, omit, type Attributes } from '../../../model/attributes.js';
import { IMPLIED, Paragraph } from '../../../model/nodes.js';
import { LINE_BREAK, type Run } from '../../../model/runs.js';
import { sharedLook } from '../../../model/paragraph-mark.js';
import { forScript, isLatin, splitByScript, type Script } from '../../../model/scripts.js';
import { settleCharacters, settleParagraph } from './format.js';
import { difference, BLACK, LINK_COLOUR } from '../../word-processing/looks.js';
import { memoize } from '../../word-processing/memoize.js';
import { nextNumber, type ListDefinition } from './list-tables.js';
import type { Entry, ListPlace } from './lists.js';
import type { ReadStyle } from './styles.js';
import { DEFAULT_FONT } from '../resources.js';
import { fromSymbolFont, hasSigns } from '../../../markup/symbol-fonts.js';
import { KEPT_CHARACTER_WORDS, KEPT_PARAGRAPH_WORDS, keptWords } from '../vocabulary.js';

/** Any font has Symbol's letters and signs, so text that is read from it need not keep it. */
const isSymbolFont = (family: unknown): boolean => family === 'Symbol';

/** A run whose paragraph has not ended, so that its style is not yet known. */
export interface Piece {
  text: string;
  format: Attributes;
  /** The link, fields and comments that it lies in. Of a link, `format` says only that there is one. */
  ranges?: Attributes;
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

const NOT_FORMATTING = ['trackedFormat', 'trackedInsert', 'trackedDelete'];

function nameOf({ rtfHeading }: Attributes, { resolved }: ReadStyle): string {
  const level = [rtfHeading, resolved.rtfHeading].find((each) => Number(each) >= 1 && Number(each) <= 6);
  return level ? `h${level}` : 'p';
}

export class ParagraphBuilder {
  constructor(
    private readonly plain: Attributes,
    private readonly styles: ReadonlyMap<number, ReadStyle>,
    /** In plain words, what other formats would lose. */
    private readonly kinds: Set<string>,
  ) {}

  readonly #settled = memoize((format: Attributes) => {
    const { old, ...full } = settleCharacters(format, this.plain);
    this.#note('languages and fine points of type', full, KEPT_CHARACTER_WORDS);
    return full as Attributes;
  });

  readonly #runAttributes = memoize(({ given: { characters: base } }: ReadStyle) =>
    memoize((script: Script) =>
      memoize((format: Attributes) => {
        const ownOf = (stated: Attributes): Attributes => {
          let full = forScript(script, this.#settled(stated));
          if (isSymbolFont(full.fontFamily))
            full = { ...full, fontFamily: isSymbolFont(base.fontFamily) ? DEFAULT_FONT : base.fontFamily };
          if (format.link === undefined) return difference(full, base);
          return difference({ foreground: BLACK, ...full }, { ...base, underline: true, foreground: LINK_COLOUR });
        };
        const own = ownOf(format);
        if (!own.trackedFormat) return own;
        const before = omit(format.old ? ownOf(format.old as Attributes) : own, NOT_FORMATTING);
        return merge(own, { trackedFormat: { ...own.trackedFormat, before } });
      }),
    ),
  );

  readonly #paragraphAttributes = memoize((style: ReadStyle) =>
    memoize(({ old, ...format }: Attributes) => {
      this.#note('rules for breaking lines and pages', format, KEPT_PARAGRAPH_WORDS);
      return memoize((fontSize: number) => {
        const ownOf = (stated: Attributes, { given }: ReadStyle): Attributes =>
          difference({ ...settleParagraph(stated, fontSize, given.paragraph), rtfHeading: undefined }, given.paragraph);
        const own = ownOf(format, style);
        if (!own.trackedFormat) return own;
        const { number, ...stated } = (old ?? format) as Attributes;
        const oldStyle = old ? (this.styles.get(Number(number ?? 0)) ?? style) : style;
        const before = omit(ownOf(stated, oldStyle), NOT_FORMATTING);
        const name = nameOf(stated, oldStyle);
        const restyled = {
          style: oldStyle === style ? undefined : oldStyle.name,
          name: name === nameOf(format, style) ? undefined : name,
        };
        return merge(own, { trackedFormat: { ...own.trackedFormat, before, ...restyled } });
      });
    }),
  );

  /** What a paragraph's end adds to it, by the look that the end would have anyway and its own format. */
  readonly #endAttributes = memoize(({ given }: ReadStyle) =>
    memoize((look: Attributes) =>
      memoize((format: Attributes) => {
        const { trackedInsert, trackedDelete, trackedFormat, ...full } = this.#settled(format);
        const mark = difference(full, { ...given.characters, ...look });
        return intern({
          paragraphMark: mark === NO_ATTRIBUTES ? undefined : mark,
          trackedEndInsert: trackedInsert,
          trackedEndDelete: trackedDelete,
        });
      }),
    ),
  );

  readonly #hasSigns = memoize(hasSigns);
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

  /** `itemIndents` are those of the last items at each level. `hasEnd` is false where a group ends in place of `\par`. */
  build(
    pieces: readonly Piece[],
    state: ParagraphState,
    itemIndents: number[],
    hasEnd: boolean,
    previous?: Entry,
  ): Entry {
    const { style, inherits } = state;
    const { resolved, stated } = style;
    const ownOf = this.#runAttributes(style);
    const ofLatin = ownOf('latin');
    const complete = (format: Attributes): Attributes => (inherits ? this.#merged(stated.characters)(format) : format);
    let largest = 0;
    let first: Attributes | undefined;
    const runs: Run[] = [];
    let ranges: Attributes | undefined;
    const add = (text: string, own: Attributes, object?: Attributes): void => {
      first ??= own;
      largest = Math.max(largest, own.fontSize ?? resolved.fontSize!);
      if (ranges) own = merge(own, ranges);
      runs.push({ text, attributes: object ? merge(own, object) : own });
    };
    for (const piece of pieces) {
      const { text, object } = piece;
      const format = complete(piece.format);
      ({ ranges } = piece);
      const full = text && this.#settled(format);
      if (!full) runs.push({ text, attributes: intern(object) });
      else if (object) add(text, ofLatin(format), object);
      else if (full.otherScripts && format.script === 'rtlch' && !/[a-z]/i.test(text))
        add(text, ownOf('complex')(format));
      else if (this.#hasSigns(full.fontFamily)) add(fromSymbolFont(text, full.fontFamily), ofLatin(format));
      else if (!full.otherScripts || isLatin(text)) add(text, ofLatin(format));
      else for (const [part, script] of splitByScript(text)) add(part, ownOf(script)(format));
    }
    const fontSize = largest || (complete(state.characters).fontSize ?? this.plain.fontSize!);
    let format = inherits ? this.#merged(stated.paragraph)(state.paragraph) : state.paragraph;
    let place: ListPlace | undefined;
    if (state.list?.levels[state.level]?.template || (state.continuesItem && state.level < itemIndents.length)) {
      [place, format] = this.#placeInList(
        state,
        format,
        this.#markerLook(style)(first ?? this.sized(fontSize)),
        itemIndents,
      );
    } else itemIndents.length = 0;

    let attributes = this.#paragraphAttributes(style)(format)(fontSize);
    // In CSS a line is at least as high as its paragraph's font, which in RTF counts only if there is no text.
    if (largest ? fontSize < resolved.fontSize! : fontSize !== resolved.fontSize)
      attributes = this.#merged(attributes)(this.sized(fontSize));
    let name = nameOf(format, style);
    if (name !== 'p' && resolved.bold === undefined) attributes = merge(attributes, { bold: false });
    if (name === 'p' && place) name = IMPLIED;
    if (hasEnd || !largest) {
      let look = sharedLook(runs);
      if (attributes.fontSize) look = this.#merged(this.sized(attributes.fontSize))(look);
      const ofEnd = this.#endAttributes(style)(look)(complete(state.characters));
      if (ofEnd !== NO_ATTRIBUTES) attributes = merge(attributes, ofEnd);
    }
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
  #placeInList(
    { list, level }: ParagraphState,
    format: Attributes,
    look: Attributes,
    itemIndents: number[],
  ): [ListPlace, Attributes] {
    const definition = list?.levels[level];
    const { rtl, side, indent: stated, rest, restOfItem } = this.#indents(format);
    if (!definition?.template) {
      const beyond = Math.round(((stated ?? 0) - (itemIndents[level] ?? 0)) * 20) / 20;
      return [{ level }, merge(rest, { [side]: beyond })];
    }
    const indent = stated ?? (definition.leftIndent as number);
    const hanging =
      format.firstLineIndent === undefined ? (definition.hangingIndent as number) : 0 - format.firstLineIndent;
    itemIndents.length = level;
    itemIndents[level] = indent;
    return [{ level, item: { list: list!, number: nextNumber(list!, level), indent, hanging, rtl, look } }, restOfItem];
  }

  readonly #indents = memoize((format: Attributes) => {
    const rtl = format.direction === 'rtl';
    const side = rtl ? 'rightIndent' : 'leftIndent';
    const none = { [side]: undefined, lin: undefined };
    const old = format.old && { ...format.old, ...none, firstLineIndent: undefined };
    const rest = merge(NO_ATTRIBUTES, { ...format, ...none, old });
    const indent = settleParagraph(format)[side] as number | undefined;
    return { rtl, side, indent, rest, restOfItem: merge(rest, { firstLineIndent: undefined }) };
  });
}
