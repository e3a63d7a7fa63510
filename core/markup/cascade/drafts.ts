// The nodes of the resolved document while they are made: a later neighbour can still change their space and borders.
import { merge, NO_ATTRIBUTES, omit, type Attributes } from '../../model/attributes.js';
import { BLOCK_ONLY_KEYS } from '../../model/attribute-table.js';
import { blockKind } from '../../model/block-kinds.js';
import type { HtmlSource } from '../../model/markup.js';
import { Block, DEFAULT_STYLE, Paragraph, type ParagraphShell, type TreeNode } from '../../model/nodes.js';
import type { Run } from '../../model/runs.js';
import type { StyleDefinition } from '../../model/steps.js';
import { resolveStyle } from '../../model/style.js';
import { runAttributes, stating } from './looks.js';

export interface BlockDraft {
  readonly name: string;
  readonly attributes?: Attributes;
  readonly html?: HtmlSource;
  readonly children: Draft[];
}

export interface ParagraphDraft {
  readonly name: string;
  /** The paragraph that it is, or is a part of. */
  readonly source?: Paragraph;
  readonly text: Attributes;
  readonly box: { -readonly [Key in keyof Attributes]: Attributes[Key] };
  readonly runs: RunDraft[];
}

export interface RunDraft extends Run {
  /** Absent for a marker. */
  readonly look?: Attributes;
}

export type Draft = BlockDraft | ParagraphDraft;

/** With what the paragraph's text inherits. */
type Shell = ParagraphShell & { readonly inherits: Attributes };

export function cached<Key, Value>(map: Map<Key, Value>, key: Key, make: () => Value): Value {
  return map.get(key) ?? map.set(key, make()).get(key)!;
}

export const inner = <Key, Inner, Value>(map: Map<Key, Map<Inner, Value>>, key: Key): Map<Inner, Value> =>
  cached(map, key, () => new Map());

export const firstParagraph = (draft: Draft): ParagraphDraft =>
  'children' in draft ? firstParagraph(draft.children[0]) : draft;

/** Gives `styles` one for each level of heading, since word processors find headings by their style. */
export function finishDrafts(drafts: readonly Draft[], styles: Map<string, StyleDefinition>): TreeNode[] {
  // Long documents repeat a few looks, so each is worked out once.
  const shells = new Map<Attributes, Map<Attributes, Map<string, Shell>>>();
  const ofRuns = new Map<Attributes, Map<Attributes, Map<Attributes, Attributes>>>();

  function shellOf({ name, source, text, box }: ParagraphDraft): Shell {
    const { level, bold } = blockKind(name);
    let style = source ? source.style : DEFAULT_STYLE;
    if (level && (style ?? DEFAULT_STYLE) === DEFAULT_STYLE) {
      style = `heading ${level}`;
      const attributes = stating(text, NO_ATTRIBUTES, resolveStyle(styles, DEFAULT_STYLE));
      if (!styles.has(style)) styles.set(style, { parent: DEFAULT_STYLE, attributes });
    }
    const base = merge({ bold }, resolveStyle(styles, style));
    let attributes = stating({ ...text, ...box }, omit(source?.attributes ?? {}, ['preservesSpace']), base);
    const { trackedFormat: change } = attributes;
    if (change && source) {
      // Rejecting the change must neither keep a heading's style nor lose the spaces that its tag gave it.
      const { spaceAbove, spaceBelow } = omit(attributes, Object.keys(source.attributes));
      const former = change.style === undefined && change.name && style !== source.style ? source.style : change.style;
      attributes = merge(attributes, {
        trackedFormat: { ...change, style: former, before: { spaceAbove, spaceBelow, ...change.before } },
      });
    }
    return { name, style, attributes, inherits: omit(merge(base, attributes), BLOCK_ONLY_KEYS) };
  }

  function finish(draft: Draft): TreeNode {
    if ('children' in draft) return new Block(draft, draft.children.map(finish));
    const { name, source, text, box } = draft;
    const key = `${name} ${source?.style} ${Object.values(box)}`;
    const shell = cached(inner(inner(shells, text), source?.attributes ?? NO_ATTRIBUTES), key, () => shellOf(draft));
    const byLook = inner(ofRuns, shell.inherits);
    const runs = draft.runs.map(({ text, attributes: own, look }) => ({
      text,
      attributes: look ? cached(inner(byLook, look), own, () => runAttributes(own, look, shell.inherits)) : own,
    }));
    return new Paragraph(shell, runs);
  }
  return drafts.map(finish);
}
