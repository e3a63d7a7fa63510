// The nodes of the resolved document while they are made: a later neighbour can still change their space and borders.
import { merge, NO_ATTRIBUTES, omit, type Attributes } from '../../model/attributes.js';
import { BLOCK_ONLY_KEYS } from '../../model/attribute-table.js';
import { blockKind } from '../../model/block-kinds.js';
import type { HtmlSource } from '../../model/markup.js';
import { Block, DEFAULT_STYLE, Paragraph, type TreeNode } from '../../model/nodes.js';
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

export const firstParagraph = (draft: Draft): ParagraphDraft =>
  'children' in draft ? firstParagraph(draft.children[0]) : draft;

/** Gives `styles` one for each level of heading, since word processors find headings by their style. */
export function finishDrafts(drafts: readonly Draft[], styles: Map<string, StyleDefinition>): TreeNode[] {
  const known = new Map<Attributes, Map<Attributes, Map<Attributes, Attributes>>>();
  const inner = <Value>(map: Map<Attributes, Value>, key: Attributes, make: () => Value): Value =>
    map.get(key) ?? map.set(key, make()).get(key)!;

  function finish(draft: Draft): TreeNode {
    if ('children' in draft) return new Block(draft, draft.children.map(finish));
    const { name, source, text, box } = draft;
    const { level, bold } = blockKind(name);
    let style = source ? source.style : DEFAULT_STYLE;
    if (level && (style ?? DEFAULT_STYLE) === DEFAULT_STYLE) {
      style = `heading ${level}`;
      const attributes = stating({ ...text, hidden: false }, NO_ATTRIBUTES, resolveStyle(styles, DEFAULT_STYLE));
      if (!styles.has(style)) styles.set(style, { parent: DEFAULT_STYLE, attributes });
    }
    const base = merge({ bold }, resolveStyle(styles, style));
    const attributes = stating({ ...text, ...box }, omit(source?.attributes ?? {}, ['preservesSpace']), base);
    const inherits = omit(merge(base, attributes), BLOCK_ONLY_KEYS);
    const byLook = inner(known, inherits, () => new Map<Attributes, Map<Attributes, Attributes>>());
    const runs = draft.runs.map(({ text, attributes: own, look }) => ({
      text,
      attributes: look
        ? inner(
            inner(byLook, look, () => new Map()),
            own,
            () => runAttributes(own, look, inherits),
          )
        : own,
    }));
    return new Paragraph({ name, style, attributes }, runs);
  }
  return drafts.map(finish);
}
