// The simple types of WordprocessingML, and the order in which it wants the children of property elements.
import { opaqueColour } from '../../markup/colours.js';
import { toPoints } from '../../markup/declarations.js';
import { Xml } from './package/xml.js';

const BORDERS = 'top start left bottom end right between bar insideH insideV tl2br tr2bl';
const NOTES = 'pos numFmt numStart numRestart';

const ORDERS = new Map(
  Object.entries({
    rPr:
      'ins del moveFrom moveTo rStyle rFonts b bCs i iCs caps smallCaps strike dstrike outline shadow emboss imprint ' +
      'noProof snapToGrid vanish webHidden color spacing w kern position sz szCs highlight u effect bdr shd fitText ' +
      'vertAlign rtl cs em lang eastAsianLayout specVanish oMath',
    pPr:
      'pStyle keepNext keepLines pageBreakBefore framePr widowControl numPr suppressLineNumbers pBdr shd tabs ' +
      'suppressAutoHyphens kinsoku wordWrap overflowPunct topLinePunct autoSpaceDE autoSpaceDN bidi adjustRightInd ' +
      'snapToGrid spacing ind contextualSpacing mirrorIndents suppressOverlap jc textDirection textAlignment ' +
      'textboxTightWrap outlineLvl divId cnfStyle rPr sectPr',
    numPr: 'ilvl numId',
    tblPr:
      'tblStyle tblpPr tblOverlap bidiVisual tblStyleRowBandSize tblStyleColBandSize tblW jc tblCellSpacing tblInd ' +
      'tblBorders shd tblLayout tblCellMar tblLook',
    trPr: 'cnfStyle divId gridBefore gridAfter wBefore wAfter cantSplit trHeight tblHeader tblCellSpacing jc hidden ins del',
    tcPr: 'cnfStyle tcW gridSpan hMerge vMerge tcBorders shd noWrap tcMar textDirection tcFitText vAlign hideMark headers cellIns cellDel',
    pBdr: BORDERS,
    tblBorders: BORDERS,
    tcBorders: BORDERS,
    tcMar: BORDERS,
    sectPr:
      'headerReference footerReference footnotePr endnotePr type pgSz pgMar paperSrc pgBorders lnNumType pgNumType cols ' +
      'formProt vAlign noEndnote titlePg textDirection bidi rtlGutter docGrid',
    footnotePr: NOTES,
    endnotePr: NOTES,
    style:
      'name aliases basedOn next link autoRedefine hidden uiPriority semiHidden unhideWhenUsed qFormat locked personal ' +
      'personalCompose personalReply rsid pPr rPr tblPr trPr tcPr tblStylePr',
    settings:
      'writeProtection view zoom removePersonalInformation removeDateAndTime doNotDisplayPageBoundaries ' +
      'displayBackgroundShape printPostScriptOverText printFractionalCharacterWidth printFormsData embedTrueTypeFonts ' +
      'embedSystemFonts saveSubsetFonts saveFormsData mirrorMargins alignBordersAndEdges bordersDoNotSurroundHeader ' +
      'bordersDoNotSurroundFooter gutterAtTop hideSpellingErrors hideGrammaticalErrors activeWritingStyle proofState ' +
      'formsDesign attachedTemplate linkStyles stylePaneFormatFilter stylePaneSortMethod documentType mailMerge ' +
      'revisionView trackRevisions doNotTrackMoves doNotTrackFormatting documentProtection autoFormatOverride ' +
      'styleLockTheme styleLockQFSet defaultTabStop autoHyphenation consecutiveHyphenLimit hyphenationZone ' +
      'doNotHyphenateCaps showEnvelope summaryLength clickAndTypeStyle defaultTableStyle evenAndOddHeaders',
    ffData: 'name label tabIndex enabled calcOnExit entryMacro exitMacro helpText statusText checkBox ddList textInput',
    checkBox: 'size sizeAuto default checked',
    ddList: 'result default listEntry',
  }).map(([name, order]) => [`w:${name}`, order.split(' ').map((child) => `w:${child}`)]),
);

type Values = Readonly<Record<string, string | number | undefined>>;

const prefixed = (values: Values): Record<string, string | undefined> =>
  Object.fromEntries(Object.entries(values).map(([key, value]) => [`w:${key}`, value?.toString()]));

/** An element of WordprocessingML. Its attributes are named without their prefix, and a single value is `w:val`. */
export const element = (name: string, values: Values | string | number = {}, children: readonly Xml[] = []): Xml =>
  new Xml(name, prefixed(typeof values === 'object' ? values : { val: values }), children);

/** A copy of a property element that can be changed. What is put in goes where the schema wants it; all else stays. */
export class Draft extends Xml {
  constructor(name: string, from?: Xml) {
    super(name, from?.attributes, from?.children);
  }

  /** Goes after others of its name. */
  add(child: Xml): void {
    const order = ORDERS.get(this.name) ?? [];
    const rank = order.indexOf(child.name);
    const earlier = order.slice(0, rank + 1);
    const at = rank < 0 ? this.children.length : this.children.findLastIndex(({ name }) => earlier.includes(name)) + 1;
    this.children = this.children.toSpliced(at, 0, child);
  }

  remove(...names: string[]): void {
    this.children = this.children.filter(({ name }) => !names.includes(name));
  }

  put(child: Xml): void {
    this.remove(child.name);
    this.add(child);
  }

  /** Undefined removes it. */
  set(name: string, values?: Values | string | number): void {
    if (values === undefined) this.remove(name);
    else this.put(element(name, values));
  }

  /** Keeps the child's other attributes. */
  update(name: string, values: Values): void {
    this.put((this.child(name) ?? new Xml(name)).withAttributes(prefixed(values)));
  }

  /** A child to change in turn, which is made if there is none. */
  open(name: string): Draft {
    const child = new Draft(name, this.child(name));
    this.put(child);
    return child;
  }

  /** Nothing if it is empty. */
  get xml(): string {
    return this.children.length ? `${this}` : '';
  }
}

export const isTrue = (value: string | undefined): boolean => /^(1|on|true)$/.test(value!);
/** Of an element such as `<w:b/>`. */
export const isOn = (toggle: Xml | undefined): boolean => !!toggle && !/^(0|off|false)$/.test(toggle.get('val')!);
export const onOff = (on: unknown): Values => (on ? {} : { val: 0 });

/** Word's longest length is 22 inches, but tables in real files go beyond it. */
const LONGEST = 100_000;
export const tidy = (points: number): number =>
  Math.round(Math.max(-LONGEST, Math.min(points, LONGEST)) * 100) / 100 || 0;

/** In points. A strict file may give a unit; `perPoint` is for a bare number. */
export function measure(value: string | undefined, perPoint = 20): number | undefined {
  const points = !value
    ? NaN
    : /\d$/.test(value)
      ? +value / perPoint
      : toPoints(value.replace(/^-|pi$/g, (part) => (part === 'pi' ? 'pc' : '')))! * (value[0] === '-' ? -1 : 1);
  return isNaN(points) ? undefined : tidy(points);
}

export function integer(value: string | undefined): number | undefined {
  const number = parseInt(value!);
  return Number.isSafeInteger(number) ? number : undefined;
}

export const twips = (points: unknown): number => Math.round(tidy(Number(points) || 0) * 20);
export const EMU_PER_POINT = 12_700;

/** A CSS colour as six digits. */
export const hexOf = (css: unknown): string | undefined =>
  typeof css === 'string' ? opaqueColour(css)?.slice(1).toUpperCase() : undefined;

/** A table from the format's words to the model's. Of two that mean the same, the first is written. */
export class Words<Meaning extends string = string> {
  readonly #pairs: string[][];

  /** Each pair is `word:meaning`, or one word that is both. */
  constructor(pairs: string) {
    this.#pairs = pairs.split(' ').map((pair) => pair.split(':'));
  }

  read(word: string | undefined): Meaning | undefined {
    return this.#pairs.find((pair) => pair[0] === word)?.at(-1) as Meaning | undefined;
  }

  write(meaning: unknown): string | undefined {
    return this.#pairs.find((pair) => pair.at(-1) === meaning)?.[0];
  }
}

export const NUMBER_FORMATS = new Words(
  'decimal upperRoman:upper-roman lowerRoman:lower-roman upperLetter:upper-alpha lowerLetter:lower-alpha ' +
    'upperLetter:upper-latin lowerLetter:lower-latin upperLetter:upper-letter lowerLetter:lower-letter ordinal ' +
    'cardinalText:cardinal-text ordinalText:ordinal-text chineseCounting:cjk-ideographic ' +
    'chineseCountingThousand:cjk-ideographic japaneseCounting:cjk-ideographic taiwaneseCountingThousand:cjk-ideographic ' +
    'taiwaneseCounting:cjk-ideographic ideographDigital:cjk-decimal ideographTraditional:cjk-heavenly-stem ' +
    'ideographZodiac:cjk-earthly-branch aiueoFullWidth:katakana aiueo:katakana irohaFullWidth:katakana-iroha ' +
    'iroha:katakana-iroha decimalFullWidth:fullwidth-decimal decimalEnclosedCircle:circled-decimal ' +
    'decimalEnclosedCircleChinese:circled-decimal decimalZero:decimal-leading-zero hebrew1:hebrew ' +
    'hindiNumbers:devanagari thaiNumbers:thai russianLower:lower-russian russianUpper:upper-russian chicago:symbols none',
);
