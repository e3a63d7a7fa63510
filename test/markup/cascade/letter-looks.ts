// The look of each letter that shows, and the list labels: as Chromium has laid a page out, and as a document has them.
import { formatNumber } from '../../../core/model/number-formats.js';
import { listLabels } from '../../../core/model/numbering.js';
import { Paragraph } from '../../../core/model/nodes.js';

interface Letter {
  letter: string;
  look: Record<string, unknown>;
}

export interface Looks {
  letters: Letter[];
  labels: string[];
}

const STYLES = `display visibility font-family font-size font-weight font-style font-variant-caps text-transform color
  background-color text-decoration-line vertical-align text-align direction position float opacity clip overflow-y
  content`.split(/\s+/);
/** Their insides are not text of the document. The writer puts their value or description in their place. */
const OBJECT = /^(svg|math|img|input|select|textarea|button|video|audio|canvas|object|iframe|meter|progress|picture)$/i;
const REAL_FONTS = {
  serif: 'times new roman',
  'sans-serif': 'arial',
  'system-ui': 'arial',
  '-apple-system': 'arial',
  monospace: 'courier new',
  'ui-monospace': 'courier new',
};
const BULLETS = { disc: '•', circle: '◦', square: '■' };
const lettersOf = (text: string): string[] => text.match(/[\p{L}\p{N}“”‘’]/gu) ?? [];

function over(css: string, ground = '#ffffff'): string {
  const [red, green, blue, alpha = 1] = css.match(/[\d.]+/g)!.map(Number);
  const mixed = [red, green, blue].map((channel, i) =>
    Math.round(channel * alpha + parseInt(ground.substr(1 + 2 * i, 2), 16) * (1 - alpha)),
  );
  return `#${Buffer.from(mixed).toString('hex')}`;
}

/** From the layout tree, which has generated text and markers, and lacks what is not displayed. */
export async function looksInChromium(client): Promise<Looks> {
  const { documents, strings } = await client.send('DOMSnapshot.captureSnapshot', { computedStyles: STYLES });
  const { nodes, layout } = documents[0];
  const boxes = nodes.parentIndex.map((_, i) => ({ name: strings[nodes.nodeName[i]], children: [], text: '' }));
  nodes.parentIndex.forEach((parent, i) => boxes[parent]?.children.push(boxes[i]));
  layout.nodeIndex.forEach((node, i) => {
    boxes[node].style ??= Object.fromEntries(STYLES.map((name, k) => [name, strings[layout.styles[i][k]]]));
    boxes[node].height ??= layout.bounds[i][3];
    boxes[node].text += strings[layout.text[i]] ?? '';
  });
  const looks: Looks = { letters: [], labels: [] };
  const ORDER = { '::marker': -4, '::before': -3, 'table-header-group': -1, 'table-footer-group': 1, '::after': 3 };
  const visit = ({ name, style, height, text, children }, outer): void => {
    const state = { ...outer };
    if (OBJECT.test(name)) return void (style && looks.letters.push({ letter: '', look: {} }));
    if (style?.display && name !== '#text') {
      const apart = /absolute|fixed/.test(style.position);
      if (style.opacity === '0' || (apart && /^rect\(([01]px,? ?){4}\)/.test(style.clip))) return;
      if (height <= 1 && style['overflow-y'] === 'hidden' && name !== 'HTML' && name !== 'BODY') return;
      if (apart || style.float !== 'none' || style.display.startsWith('inline-')) state.lines = '';
      state.lines += style['text-decoration-line'];
      state.ground = over(style['background-color'], state.ground);
      const script = /^(sub|super)$/.exec(style['vertical-align'])?.[0];
      state.script = style.display.startsWith('inline') ? (script ?? state.script) : undefined;
      // Boxes that are only as wide as their text have no alignment to see.
      if (apart || style.float !== 'none' || style.display.startsWith('inline-') || state.inFlex) state.isNarrow = true;
      if (/^(block|list-item|table-c)/.test(style.display)) state.block = style;
      state.inFlex = /flex|grid/.test(style.display);
    }
    if (name === '::marker' && style?.content === 'normal' && !/^[▸▾▶▼]/.test(text)) {
      if (text.trim()) looks.labels.push(text.trim());
    } else if (text && style.visibility === 'visible' && parseFloat(style['font-size'])) {
      const family = style['font-family'].split(',')[0].replaceAll('"', '').toLowerCase();
      const { 'text-align': align, direction } = state.block;
      const ends = direction === 'rtl' ? { start: 'right', end: 'left' } : { start: 'left', end: 'right' };
      const look = {
        font: REAL_FONTS[family] ?? family,
        size: parseFloat(style['font-size']) * 0.75,
        bold: style['font-weight'] >= 600,
        italic: style['font-style'] !== 'normal',
        underline: state.lines.includes('underline'),
        struck: state.lines.includes('line-through'),
        smallCaps: style['font-variant-caps'] !== 'normal',
        script: state.script,
        colour: over(style.color, state.ground),
        ground: state.ground,
        ...(!state.isNarrow && { direction, alignment: ends[align] ?? align.replace('-webkit-', '') }),
      };
      for (const letter of lettersOf(text)) looks.letters.push({ letter, look });
    }
    const rank = (box): number => ORDER[box.name] ?? ORDER[box.style?.display] ?? (box.name === 'CAPTION' ? -2 : 0);
    for (const child of children.toSorted((a, b) => rank(a) - rank(b))) visit(child, state);
  };
  visit(boxes[0], { lines: '', ground: '#ffffff' });
  return looks;
}

export function looksInDocument(doc): Looks {
  const looks: Looks = { letters: [], labels: [] };
  const visit = (node, start: number, ground: string): void => {
    ground = node.attributes.background ?? ground;
    if (node instanceof Paragraph) {
      for (const { text, attributes } of node.runs) {
        const all = text ? doc.getResolvedAttributes(start) : {};
        const direction = all.direction ?? 'ltr';
        const look = {
          font: all.fontFamily?.toLowerCase(),
          size: all.fontSize,
          bold: !!all.bold,
          italic: !!all.italic,
          underline: all.underline ?? !!all.link,
          struck: !!all.strikeThrough,
          smallCaps: !!all.smallCaps,
          script: all.superscript ? 'super' : all.subscript ? 'sub' : undefined,
          colour: all.foreground ?? (all.link ? '#0000ee' : '#000000'),
          ground: attributes.background ?? ground,
          direction,
          alignment: all.alignment ?? (direction === 'rtl' ? 'right' : 'left'),
        };
        for (const letter of all.hidden ? [] : lettersOf(all.allCaps ? text.toUpperCase() : text))
          looks.letters.push({ letter, look });
        start += text.length;
      }
      return;
    }
    let number = node.attributes.start ?? 1;
    for (const child of node.children) {
      const { listStyle = node.name === 'ol' ? 'decimal' : 'disc' } = node.attributes;
      const computed = listLabels(doc.tree).get(child.identity)?.text;
      if (child.name === 'li')
        looks.labels.push(BULLETS[listStyle] ?? computed ?? `${formatNumber(number++, listStyle)}.`);
      visit(child, start, ground);
      start += child.length;
    }
  };
  visit(doc.tree, 0, '#ffffff');
  return looks;
}

function isSame(key: string, ours, theirs): boolean {
  // RTF has sizes in half points.
  if (key === 'size') return Math.abs(ours - theirs) <= 0.26;
  if (key !== 'colour' && key !== 'ground') return ours === theirs;
  // Chromium keeps an alpha in 8 bits.
  return [1, 3, 5].every((at) => Math.abs(parseInt(ours.substr(at, 2), 16) - parseInt(theirs.substr(at, 2), 16)) <= 1);
}

/** Each difference, once for each stretch of letters that has it. */
export function compareLooks(ours: Looks, theirs: Looks): string[] {
  const faults: string[] = [];
  const near = (letters: Letter[], at: number, count = 24): string =>
    letters
      .slice(at, at + count)
      .map(({ letter }) => letter || '\0')
      .join('');
  let at = 0;
  let last = '';
  for (let i = 0; i < theirs.letters.length; i++) {
    const { letter, look } = theirs.letters[i];
    if (!letter) {
      // An object: its stand-in, of any length, lasts up to the text that follows.
      const [next] = near(theirs.letters, i + 1, 12).split('\0');
      const isLast = i + 1 + [...next].length === theirs.letters.length;
      if (isLast) at = Math.max(at, ours.letters.length - [...next].length);
      while (at < ours.letters.length && !near(ours.letters, at).startsWith(next)) at++;
      continue;
    }
    if (ours.letters[at]?.letter !== letter)
      return [...faults, `the text is "${near(ours.letters, at)}", not "${near(theirs.letters, i)}"`];
    const own = ours.letters[at++].look;
    const wrong = Object.keys(look).filter((key) => !isSame(key, own[key], look[key]));
    const fault = wrong.map((key) => `${key} is ${own[key]}, not ${look[key]}`).join('; ');
    if (fault && fault !== last) faults.push(`at "${near(theirs.letters, i)}": ${fault}`);
    last = fault;
  }
  if (at < ours.letters.length) faults.push(`"${near(ours.letters, at)}" is extra`);
  const [own, wanted] = [ours, theirs].map(({ labels }) => labels.join(' '));
  if (own !== wanted) faults.push(`the labels are "${own}", not "${wanted}"`);
  return faults;
}
