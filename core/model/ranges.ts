// Which comments and fields typed text becomes a part of: those that it lands inside, and not those that it only touches.
import { merge, NO_ATTRIBUTES, type Attributes } from './attributes.js';
import type { Field } from './fields.js';
import type { Block } from './nodes.js';
import { runAt } from './runs.js';
import { locate } from './tree.js';

/** Those of the character at `offset`. A newline stands for the character beyond it, in `direction`. */
function attributesNear(root: Block, offset: number, direction: -1 | 1): Attributes {
  for (const at of [offset, offset + direction]) {
    const { paragraph, start } = locate(root, at);
    const found = runAt(paragraph.runs, at - start);
    if (found) return found.run.attributes;
  }
  return NO_ATTRIBUTES;
}

/** `attributes` with the comments and fields that text in place of `from..to` belongs to. */
export function withRangesAt(root: Block, from: number, to: number, attributes: Attributes): Attributes {
  const [before, after] = [attributesNear(root, from - 1, -1), attributesNear(root, to, 1)];
  const [first, last] = from < to ? [attributesNear(root, from, 1), attributesNear(root, to - 1, -1)] : [before, after];
  if (![attributes, before, first].some(({ commentRefs, fieldCodes }) => commentRefs ?? fieldCodes)) return attributes;

  const has = (side: Attributes, { id }: Field): boolean => !!side.fieldCodes?.some((each) => each.id === id);
  const continues = (field: Field): boolean => {
    const { type } = field.form ?? {};
    // A text field is filled in at its end too. Any other field is gone once all of its text is typed over.
    if (type) return type === 'text' && (has(last, field) || (from === to && locate(root, from).start < from));
    return has(last, field) && (has(before, field) || has(after, field));
  };
  const comments = first.commentRefs?.filter((id) => last.commentRefs?.includes(id));
  const fields = first.fieldCodes?.filter(continues);
  return merge(attributes, {
    commentRefs: comments?.length ? comments : undefined,
    fieldCodes: fields?.length ? fields : undefined,
  });
}
