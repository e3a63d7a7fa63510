// The keys in which earlier releases kept RTF's words for what the model now has a name for.
import { merge, omit, type Attributes } from '../../../model/attributes.js';
import { Block, type TreeNode } from '../../../model/nodes.js';
import { hasRole } from '../../../model/block-kinds.js';
import { isBullet, LIST_LEVELS, type ListLevel } from '../../../model/numbering.js';
import { newId } from '../../../model/stories.js';
import { plainLevel } from '../../word-processing/list-levels.js';
import { LEVEL_FORMATS } from '../number-formats.js';
import { labelOf } from '../read/list-tables.js';
import { revisionChange, settleRevisions } from '../revisions.js';
import { Word } from '../syntax/tree.js';
import { keptKey } from '../vocabulary.js';

const REVISION_WORDS = ['revised', 'revauth', 'revdttm', 'deleted', 'revauthdel', 'revdttmdel'];
const LIST_KEYS = ['rtfMarker', 'rtfShownMarker', 'rtfOuterNumbers', 'rtfLevel'];
const FORMAT_KEYS = [
  ...REVISION_WORDS,
  'keepn',
  'keep',
  'trkeep',
  'widctlpar',
  'nowidctlpar',
  'brsp',
  'hanging',
  'offset',
].map(keptKey);
export const OLD_KEYS = [...FORMAT_KEYS, ...LIST_KEYS, 'rtfField'];

/** What the old keys refer to in the document's settings. */
export interface OldSettings {
  readonly authors: readonly string[];
  /** For a paragraph that leaves out its style's word for it. */
  readonly widowControl: boolean;
}

export function upgradeFormat(old: Attributes, { authors, widowControl }: OldSettings): Attributes {
  if (!FORMAT_KEYS.some((key) => key in old)) return old;
  const words = REVISION_WORDS.flatMap((name) =>
    old[keptKey(name)] ? [new Word(name, Number(old[keptKey(name)]))] : [],
  );
  const flag = (value: unknown): boolean | undefined => (value === undefined ? value : !!value);
  const length = (value: unknown): number | undefined => (Number.isFinite(value) ? (value as number) : undefined);
  // Where a format had both words, the later was saved last.
  const widows = Object.keys(old).findLast((key) => old[key] && /^rtf(W|Now)idctlpar$/.test(key));
  const changes: Attributes = {
    ...settleRevisions(Object.assign({}, ...words.map((word) => revisionChange(word, authors)))),
    keepWithNext: flag(old.rtfKeepn),
    keepTogether: flag(old.rtfKeep ?? old.rtfTrkeep),
    widowControl: widows ? widows === 'rtfWidctlpar' : old.rtfWidctlpar === undefined ? undefined : widowControl,
    borderDistances: length(old.rtfBrsp) === undefined ? undefined : Array(4).fill((old.rtfBrsp as number) / 20),
    leftIndent: length(old.rtfOffset),
    hangingIndent: length(old.rtfHanging),
  };
  const stated = Object.entries(changes).filter(([, value]) => value !== undefined);
  // Deleted text was hidden too.
  return merge(omit(old, old.rtfDeleted ? [...FORMAT_KEYS, 'hidden'] : FORMAT_KEYS), Object.fromEntries(stated));
}

interface Scope {
  readonly id: string;
  readonly levels: readonly ListLevel[];
  readonly level: number;
}

const isList = (node: Block): boolean => hasRole(node.name, 'list');
const isOldList = (node: TreeNode): boolean =>
  node instanceof Block &&
  node.name !== 'table' &&
  (LIST_KEYS.some((key) => key in node.attributes) || node.children.slice().some(isOldList));

function oldLevel({ name, attributes }: Block, level: number): ListLevel {
  const { listStyle = name === 'ol' ? 'decimal' : 'disc', rtfMarker, rtfShownMarker } = attributes;
  const plain = plainLevel(listStyle, level);
  const { format, text, font, alignment } = Object(rtfMarker);
  if (!Number.isInteger(format) || typeof text !== 'string') return plain;
  const shown = Object(rtfShownMarker);
  // An edit may have moved the list, whose template then names the wrong levels.
  const isMoved = Number.isInteger(shown.level) && shown.level !== level;
  const label = labelOf(format, isMoved ? `${shown.before}${String.fromCharCode(level)}${shown.after}` : text);
  // Formats that CSS lacks stood as decimal, and a bullet as the nearest of CSS's.
  const holds =
    isBullet(label) === (name !== 'ol') && (isBullet(label) || [label.listStyle, 'decimal'].includes(listStyle));
  const look = typeof font === 'string' ? { fontFamily: font } : undefined;
  return holds ? { ...plain, ...label, look, alignment: [undefined, 'center', 'right'][alignment] } : plain;
}

/** Gives a list that had markers of its own a numbering. Lists counted each for itself, from their `start`. */
export function upgradeList(node: TreeNode, scope?: Scope): TreeNode {
  if (!(node instanceof Block) || node.name === 'table' || (!scope && !(isList(node) && isOldList(node)))) return node;
  if (!isList(node)) return node.withChildren(node.children.slice().map((child) => upgradeList(child, scope)));
  const { rtfLevel, rtfOuterNumbers, start = 1 } = node.attributes;
  const level = Math.min(Math.max((scope?.level ?? -1) + 1, Math.floor(Number(rtfLevel)) || 0), LIST_LEVELS - 1);
  const levels = Array.from(
    { length: LIST_LEVELS },
    (_, index) => scope?.levels[index] ?? plainLevel('decimal', index),
  );
  for (const outer of Array.isArray(rtfOuterNumbers) ? rtfOuterNumbers : []) {
    const { level: index, format, number } = Object(outer);
    if ([index, format, number].every(Number.isInteger) && index >= 0 && index < level)
      levels[index] = { ...plainLevel(LEVEL_FORMATS[format] ?? 'decimal', index), start: number };
  }
  levels[level] = oldLevel(node, level);
  const id = scope?.id ?? newId();
  const { listStyle } = levels[level];
  const attributes = merge(omit(node.attributes, LIST_KEYS), {
    listNumbering: { id, levels },
    listLevel: level === (scope?.level ?? -1) + 1 ? undefined : level,
    listStyle,
    start: node.name === 'ol' && (scope || start !== 1) ? start : undefined,
  });
  return node
    .with({ attributes })
    .withChildren(node.children.slice().map((child) => upgradeList(child, { id, levels, level })));
}
