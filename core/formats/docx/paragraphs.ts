// The properties of a paragraph (`w:pPr`) and the model's attributes of a box, both ways.
import { sameValue, type Attributes, type TabStop } from '../../model/attributes.js';
import { SINGLE_SPACING, spacingOfHeight } from '../word-processing/looks.js';
import type { Stated } from './characters.js';
import type { Xml } from './package/xml.js';
import { element, hexOf, integer, isOn, isTrue, measure, onOff, twips, Words, type Draft } from './schema.js';
import { borderElement, sameBorder, shadingElement, type Theme } from './theme.js';

/** In the order of CSS: the model's key, and the names in a transitional and in a strict file. */
export const SIDES = [
  ['borderTop', 'w:top', 'w:top'],
  ['borderRight', 'w:right', 'w:end'],
  ['borderBottom', 'w:bottom', 'w:bottom'],
  ['borderLeft', 'w:left', 'w:start'],
] as const;

const SWITCHES = new Map(
  Object.entries({
    'w:keepNext': 'keepWithNext',
    'w:keepLines': 'keepTogether',
    'w:pageBreakBefore': 'pageBreakBefore',
    'w:widowControl': 'widowControl',
    'w:bidi': 'rightToLeft',
    'w:contextualSpacing': 'isTight',
  }),
);
const ALIGNMENTS = new Words(
  'left:start start right:end end center both:justify distribute:justify lowKashida:justify mediumKashida:justify ' +
    'highKashida:justify thaiDistribute:justify',
);
const TAB_ALIGNMENTS = new Words<'right'>('center right end:right decimal');
const TAB_LEADERS = new Words<'dots'>('dot:dots middleDot:dots hyphen:hyphens underscore:underline heavy:underline');
const SPACES = [
  ['spaceAbove', 'before'],
  ['spaceBelow', 'after'],
] as const;
/** In points, what Word gives a paragraph whose spacing is automatic. */
const AUTOMATIC_SPACE = 14;
const MAX_TAB_STOPS = 64;

export function statedParagraph(properties: Xml | undefined, theme: Theme): Stated {
  const stated: Record<string, unknown> = {};
  const state = (key: string, value: unknown): unknown => value === undefined || (stated[key] = value);
  for (const child of properties?.children ?? []) {
    const { name } = child;
    const length = (key: string, other = key): number | undefined => measure(child.get(key) ?? child.get(other));
    if (SWITCHES.has(name)) stated[SWITCHES.get(name)!] = isOn(child);
    else if (name === 'w:jc') state('justification', ALIGNMENTS.read(child.get('val')));
    else if (name === 'w:shd') stated.background = theme.shading(child);
    else if (name === 'w:outlineLvl') state('outline', integer(child.get('val')));
    else if (name === 'w:numPr') {
      state('list', child.value('w:numId'));
      state('level', integer(child.value('w:ilvl')));
    } else if (name === 'w:ind') {
      const hanging = length('hanging');
      state('startIndent', length('left', 'start'));
      state('endIndent', length('right', 'end'));
      state('firstLineIndent', hanging ? -hanging : (length('firstLine') ?? hanging));
    } else if (name === 'w:spacing') {
      for (const [key, word] of SPACES) {
        state(key, length(word));
        state(`${word} automatic`, child.get(`${word}Autospacing`) && isTrue(child.get(`${word}Autospacing`)));
      }
      if (length('line') !== undefined)
        Object.assign(stated, { line: length('line'), lineRule: child.get('lineRule') });
    } else if (name === 'w:pBdr') {
      for (const [key, ...names] of [...SIDES, ['borderBetween', 'w:between']]) {
        const border = child.find(...names);
        if (border)
          Object.assign(stated, { [key]: theme.border(border), [`${key} space`]: measure(border.get('space'), 1) });
      }
    } else if (name === 'w:tabs') {
      for (const tab of child.children.slice(0, 2 * MAX_TAB_STOPS)) {
        const position = measure(tab.get('pos')) ?? 0;
        const stop = {
          position,
          alignment: TAB_ALIGNMENTS.read(tab.get('val')),
          leader: TAB_LEADERS.read(tab.get('leader')),
        };
        stated[`tab ${position}`] = /^(clear|bar)$/.test(tab.get('val')!) ? undefined : stop;
      }
    }
  }
  return stated;
}

/** From 1 to 6. */
export const headingLevel = ({ outline }: Stated): number | undefined =>
  (outline as number) >= 0 && (outline as number) < 6 ? (outline as number) + 1 : undefined;

/** `fontSize` is the largest in the paragraph, since the model has a line's height as a multiple of that. */
export function paragraphLook(stated: Stated, fontSize: number): Attributes {
  const { rightToLeft, justification, lineRule, firstLineIndent, background, borderBetween } = stated;
  const { keepWithNext, keepTogether, pageBreakBefore, widowControl } = stated;
  const [start, end] = rightToLeft ? ['right', 'left'] : ['left', 'right'];
  const line = stated.line as number;
  const isFixed = lineRule === 'exact' || lineRule === 'atLeast';
  const height = lineRule === 'exact' ? -Math.abs(line) : line;
  const tabStops = Object.entries(stated).flatMap(([key, stop]) =>
    key.startsWith('tab ') && stop ? (stop as TabStop) : [],
  );
  const distances = SIDES.map(([key]) => (stated[key] && (stated[`${key} space`] as number)) || 0);
  return {
    ...{ firstLineIndent, background, borderBetween, keepWithNext, keepTogether, pageBreakBefore, widowControl },
    ...Object.fromEntries(SIDES.map(([key]) => [key, stated[key]])),
    ...Object.fromEntries(
      SPACES.map(([key, word]) => [key, stated[`${word} automatic`] ? AUTOMATIC_SPACE : stated[key]]),
    ),
    [`${start}Indent`]: stated.startIndent,
    [`${end}Indent`]: stated.endIndent,
    direction: rightToLeft ? 'rtl' : undefined,
    alignment: (justification === 'start' ? undefined : justification === 'end' ? end : justification) as 'left',
    lineSpacing: !line
      ? undefined
      : isFixed || line < 0
        ? spacingOfHeight(height, fontSize)
        : line === 12
          ? undefined
          : Math.round(line / 0.12) / 100,
    statedLineHeight: isFixed || line < 0 ? height : undefined,
    tabStops: tabStops.length ? tabStops.sort((a, b) => a.position - b.position).slice(0, MAX_TAB_STOPS) : undefined,
    borderDistances: distances.some(Boolean) ? distances : undefined,
  };
}

/** Changes `properties` only where they do not give the look that is wanted. `stated` is all that holds now. */
export function patchParagraph(
  properties: Draft,
  wanted: Attributes,
  stated: Stated,
  fontSize: number,
  strict: boolean,
): void {
  const rightToLeft = wanted.direction === 'rtl';
  if (rightToLeft !== !!stated.rightToLeft) properties.set('w:bidi', onOff(rightToLeft));
  const given = paragraphLook({ ...stated, rightToLeft }, fontSize);
  const differs = (key: string): boolean => twips(wanted[key]) !== twips(given[key]);
  const [start, end] = rightToLeft ? ['right', 'left'] : ['left', 'right'];
  const [startWord, endWord] = strict ? ['start', 'end'] : ['left', 'right'];

  for (const [name, key] of [...SWITCHES].slice(0, 4)) {
    const [on, was] = [wanted, given].map((look) => look[key] ?? key === 'widowControl');
    if (on !== was) properties.set(name, onOff(on));
  }
  const alignment = wanted.alignment ?? start;
  if (alignment !== (given.alignment ?? start))
    properties.set('w:jc', alignment === start ? startWord : alignment === end ? endWord : ALIGNMENTS.write(alignment));
  for (const [side, old, modern] of [
    [start, 'left', 'start'],
    [end, 'right', 'end'],
  ]) {
    const others = { [old]: undefined, [modern]: undefined, [`${old}Chars`]: undefined, [`${modern}Chars`]: undefined };
    if (differs(`${side}Indent`))
      properties.update('w:ind', { ...others, [strict ? modern : old]: twips(wanted[`${side}Indent`]) });
  }
  if (differs('firstLineIndent')) {
    const indent = twips(wanted.firstLineIndent);
    const [firstLine, hanging] = indent < 0 ? [undefined, -indent] : [indent];
    properties.update('w:ind', { firstLine, hanging, firstLineChars: undefined, hangingChars: undefined });
  }
  for (const [key, word] of SPACES) {
    // The reader closes up the space between such paragraphs, as Word does by itself.
    if (!differs(key) || (stated.isTight && !wanted[key])) continue;
    const automatic = stated[`${word} automatic`] ? 0 : undefined;
    properties.update('w:spacing', {
      [word]: Math.max(0, twips(wanted[key])),
      [`${word}Lines`]: undefined,
      [`${word}Autospacing`]: automatic,
    });
  }
  const spacing = Number(wanted.lineSpacing) || SINGLE_SPACING;
  const height = Number(wanted.statedLineHeight);
  // A multiple that a person has chosen since takes the place of the height.
  if (height && spacingOfHeight(height, fontSize) === spacing) {
    if (differs('statedLineHeight'))
      properties.update('w:spacing', { line: Math.abs(twips(height)), lineRule: height < 0 ? 'exact' : 'atLeast' });
  } else if (spacing !== (given.lineSpacing ?? SINGLE_SPACING) && spacing !== (given.lineSpacing ?? 1))
    properties.update('w:spacing', { line: spacing === SINGLE_SPACING ? 240 : twips(spacing * 12), lineRule: 'auto' });
  if (hexOf(wanted.background) !== hexOf(given.background)) properties.put(shadingElement(wanted.background));
  [...SIDES, ['borderBetween', 'w:between']].forEach(([key, name], side) => {
    if (!sameBorder(wanted[key], given[key]))
      properties.open('w:pBdr').put(borderElement(name, wanted[key], wanted.borderDistances?.[side]));
  });

  const stops = wanted.tabStops ?? [];
  if (sameValue(stops, given.tabStops ?? [])) return;
  const cleared = (given.tabStops ?? []).filter(({ position }) => !stops.some((stop) => stop.position === position));
  const tabs = [
    ...(properties.child('w:tabs')?.children.filter((tab) => /^(clear|bar)$/.test(tab.get('val')!)) ?? []),
    ...cleared.map(({ position }) => element('w:tab', { val: 'clear', pos: twips(position) })),
    ...stops.map(({ position, alignment, leader }) => {
      const val = alignment === 'right' ? endWord : (TAB_ALIGNMENTS.write(alignment) ?? startWord);
      return element('w:tab', { val, leader: TAB_LEADERS.write(leader), pos: twips(position) });
    }),
  ];
  properties.put(element('w:tabs', {}, tabs));
}
