// What formatting words do. A format is a set of attributes, with a few working keys that `settle` functions remove.
import { intern, type Attributes, type TabStop } from '../../../model/attributes.js';
import { forScript } from '../../../model/scripts.js';
import { CHARACTER_REVISION_WORDS, PARAGRAPH_REVISION_WORDS, revisionChange, settleRevisions } from '../revisions.js';
import { scriptChange, settleScripts, withFirstLook } from './scripts.js';
import { channelsOf, DEFAULT_SIZE, type Resources } from '../resources.js';
import type { Word } from '../syntax/tree.js';
import {
  ALIGNMENTS,
  BORDER_STYLES,
  KEPT_CHARACTER_WORDS,
  KEPT_PARAGRAPH_WORDS,
  keptKey,
  LENGTHS,
  PARAGRAPH_TOGGLES,
  SIDES,
  TAB_ALIGNMENTS,
  TAB_LEADERS,
  TOGGLES,
  UNDERLINES,
} from '../vocabulary.js';
import { BLACK, spacingOfHeight } from '../../word-processing/looks.js';
import { hexColour } from '../../../markup/colours.js';

/** What a word lays over a format. */
export type Change = Attributes | ((format: Attributes) => Attributes);

/** Word's own limits. */
const MAX_TAB_STOPS = 64;
const MAX_FONT_SIZE = 1638;

const NOT_MOVED = { rtfUp: undefined, rtfDn: undefined };

export const changesTo = (format: Attributes, change: Change): Attributes =>
  typeof change === 'function' ? change(format) : change;

export function characterChange(word: Word, resources: Resources): Change | undefined {
  if (CHARACTER_REVISION_WORDS.test(word.name)) return revisionChange(word, resources.authors);
  const change = lookChange(word, resources);
  return change ? withFirstLook(change) : scriptChange(word, (first) => lookChange(first, resources)!);
}

function lookChange({ name, value }: Word, resources: Resources): Attributes | undefined {
  const on = value !== 0;
  const colour = resources.colours[value ?? 0];
  if (TOGGLES[name]) return { [TOGGLES[name]]: on };
  if (UNDERLINES.test(name)) return { underline: on, rtfUnderline: on && name !== 'ul' ? name : undefined };
  switch (name) {
    case 'ulnone':
      return { underline: false, rtfUnderline: undefined };
    case 'f':
      return { fontFamily: resources.fonts.get(value) };
    case 'fs':
      return { fontSize: value! > 0 ? Math.min(value! / 2, MAX_FONT_SIZE) : undefined };
    case 'cf':
      return { foreground: colour };
    case 'cb':
    case 'chcbpat':
      return { background: value ? colour : undefined };
    case 'highlight':
      return { highlight: value ? colour : undefined };
    case 'super':
    case 'sub':
    case 'nosupersub':
      return {
        superscript: on && name === 'super',
        subscript: on && name === 'sub',
        ...(name === 'nosupersub' && NOT_MOVED),
      };
    case 'up':
    case 'dn':
      return { ...NOT_MOVED, [keptKey(name)]: value ?? 6 };
    case 'cs':
      return { rtfCharacterStyle: value ? resources.styleNames.get(value) : undefined };
  }
  return KEPT_CHARACTER_WORDS.test(name) ? { [keptKey(name)]: value ?? 1 } : undefined;
}

/** `plain` holds the document's defaults. The look is that of Latin text. */
export function settleCharacters({ highlight, ...format }: Attributes, plain: Attributes): Attributes {
  const raise = Number(format.rtfUp ?? 0) - Number(format.rtfDn ?? 0);
  const isSmall = format.superscript || format.subscript;
  const settled = {
    ...plain,
    ...format,
    background: (highlight as string) ?? format.background,
    superscript: isSmall ? !!format.superscript : raise > 0,
    subscript: isSmall ? !!format.subscript : raise < 0,
    // Moving text up or down does not make it smaller, as `\super` and `\sub` do.
    rtfSmall: !!(isSmall && raise) || undefined,
    strikeThrough: format.strikeThrough || !!format.rtfStriked,
  };
  return forScript('latin', settleScripts(settleRevisions(settled)));
}

/** Only what a format states, for a look that is laid over another. */
export function statedLook(format: Attributes): Attributes {
  const entries = Object.entries(settleCharacters(format, {}));
  return intern(Object.fromEntries(entries.filter(([key, value]) => value || key in format)));
}

/** Borders and shading, which paragraphs, rows and cells spell alike but for a prefix. */
export function boxChange({ name, value = 0 }: Word, { colours }: Resources): Change | undefined {
  const [, kind] = /^(?:cl|tr)?brdr(.+)/.exec(name) ?? [];
  if (name === 'box') return { sides: Object.values(SIDES) };
  if (/^(cl)?cbpat$/.test(name)) return { background: value ? colours[value] : undefined };
  if (/^(cl)?cfpat$/.test(name)) return { shadeColour: colours[value] };
  if (name === 'shading' || name === 'clshdng') return { shade: Math.min(1, value / 10000) };
  if (!kind) return undefined;
  if (kind === 'btw') return { sides: ['borderBetween'] };
  if (kind === 'bar') return { sides: undefined };
  if (/^[trblhv]$/.test(kind)) return { sides: [SIDES[kind] ?? kind] };
  return (format) => {
    const sides = (format.sides ?? []) as string[];
    let [width, style, colour] = ((format[sides[0]] as string) ?? `0.75pt solid ${BLACK}`).split(' ');
    if (kind === 'w') width = `${Math.max(5, Math.min(value, 255)) / 20}pt`;
    else if (kind === 'cf') colour = colours[value] ?? BLACK;
    else if (kind !== 'sh')
      style = BORDER_STYLES[kind] ?? (/dash/.test(kind) ? 'dashed' : /tn|trip|db/.test(kind) ? 'double' : 'solid');
    return Object.fromEntries(sides.map((side) => [side, `${width} ${style} ${colour}`]));
  };
}

export function settleBox({ sides, shade, shadeColour = BLACK, ...format }: Attributes): Record<string, unknown> {
  const box: Record<string, unknown> = format;
  for (const side of [...Object.values(SIDES), 'borderBetween'])
    if (`${box[side!]}`.includes('none')) box[side!] = undefined;
  if ((shade as number) > 0) {
    const ink = channelsOf(shadeColour as string);
    const paper = channelsOf(format.background ?? '#ffffff');
    box.background = hexColour(paper.map((channel, i) => channel + (ink[i] - channel) * (shade as number)));
  }
  return box;
}

export function paragraphChange(word: Word, resources: Resources): Change | undefined {
  const { name, value = 0 } = word;
  if (LENGTHS[name]) return { [LENGTHS[name]]: value / 20 };
  if (PARAGRAPH_TOGGLES[name]) return { [PARAGRAPH_TOGGLES[name]]: word.value !== 0 };
  if (PARAGRAPH_REVISION_WORDS.test(name)) return revisionChange(word, resources.authors);
  if (ALIGNMENTS[name]) return { alignment: ALIGNMENTS[name] };
  if (TAB_ALIGNMENTS[name]) return { tabAlignment: TAB_ALIGNMENTS[name] };
  if (TAB_LEADERS[name]) return { tabLeader: TAB_LEADERS[name] };
  switch (name) {
    case 'tx':
      return ({ tabStops = [], tabAlignment, tabLeader }) => {
        const stop = { position: value / 20, alignment: tabAlignment, leader: tabLeader } as TabStop;
        const others = tabStops.filter(({ position }) => position !== stop.position).slice(0, MAX_TAB_STOPS - 1);
        const sorted = [...others, stop].sort((a, b) => a.position - b.position);
        return { tabStops: sorted, tabAlignment: undefined, tabLeader: undefined };
      };
    case 'lin':
    case 'rin':
    case 'sl':
    case 'slmult':
      return { [name]: value };
    case 'rtlpar':
    case 'ltrpar':
      return { direction: name === 'rtlpar' ? 'rtl' : undefined };
    case 'qnatural':
      return { alignment: undefined };
    case 'widctlpar':
    case 'nowidctlpar':
      return { widowControl: (name === 'widctlpar') === (word.value !== 0) };
    case 'brsp':
      return ({ sides = [], borderDistances }) => ({
        borderDistances: Object.values(SIDES).map((side, index) =>
          (sides as unknown[]).includes(side) ? value / 20 : (borderDistances?.[index] ?? 0),
        ),
      });
    case 'outlinelevel':
      return { rtfHeading: value + 1 };
  }
  if (KEPT_PARAGRAPH_WORDS.test(name)) return { [keptKey(name)]: word.value ?? 1 };
  return /^(cl|tr)/.test(name) ? undefined : boxChange(word, resources);
}

/** `style` is what the paragraph inherits. */
export function settleParagraph(
  format: Attributes,
  fontSize = DEFAULT_SIZE,
  style?: Attributes,
): Record<string, unknown> {
  const { lin, rin, sl, slmult, tabAlignment, tabLeader, ...settled } = settleBox(settleRevisions(format));
  const distances = Object.values(SIDES).map((side, index) => (settled[side!] && format.borderDistances?.[index]) || 0);
  settled.borderDistances = distances.some(Boolean) ? distances : undefined;
  const rtl = format.direction === 'rtl';
  const [start, end] = rtl ? ['rightIndent', 'leftIndent'] : ['leftIndent', 'rightIndent'];
  if (rtl && lin !== undefined) settled[start] = (lin as number) / 20;
  if (rtl && rin !== undefined) settled[end] = (rin as number) / 20;
  if (lin) settled[start] ??= (lin as number) / 20;
  if (rin) settled[end] ??= (rin as number) / 20;
  if (settled.alignment === (rtl ? 'right' : 'left')) settled.alignment = undefined;
  const height = sl as number;
  if (slmult && height > 0) settled.lineSpacing = height === 240 ? undefined : Math.round(height / 2.4) / 100;
  else if (height)
    Object.assign(settled, { rtfLineHeight: height / 20, lineSpacing: spacingOfHeight(height / 20, fontSize) });
  // Programs differ on whether a style's spacing holds where none is stated, so it is saved unstated too.
  if (!height && style?.lineSpacing) settled.rtfSpacingUnstated = true;
  return settled;
}
