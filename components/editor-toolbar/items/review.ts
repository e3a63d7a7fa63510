// Comments and tracked changes.
import { isLocked, type ToolbarTarget } from '../target.js';
import { textOf, type FormMaker } from './form.js';
import type { Command, Items } from './item.js';
import { form, plain } from './menu.js';

/** Switches a property of a pane that has rich text. */
function switching(
  property: 'trackChanges' | 'hideMarkup',
  target: ToolbarTarget,
  enabled = true,
): Command | undefined {
  const run = (): unknown => Object.assign(target, { [property]: !target[property] });
  return target.actions['accept-change'] && { enabled, selected: target[property], run };
}

/** The action needs a comment at the caret, since a toolbar names none. */
function atCaret(name: string, { actions: { [name]: action } }: ToolbarTarget): Command | undefined {
  return (
    action && {
      enabled: action.enabled && action.value !== undefined,
      selected: action.selected,
      run: () => action.run(),
    }
  );
}

const writing =
  (action: string): FormMaker =>
  ({ actions }) => ({
    fields: [{ name: 'comment', required: true }],
    submit: (data) => !!textOf(data, 'comment') && actions[action]!.run(textOf(data, 'comment')),
  });

export const reviewItems: Items = {
  'add-comment': { icon: 'M3 4h14v10H9l-4 3v-3H3zM10 6.5v5M7.5 9h5', form: writing('add-comment') },
  'track-changes': {
    icon: 'M3 17h14M4 14l.7-3L13 2.7 15.3 5 7 13.3z',
    toggle: true,
    command: (target) => switching('trackChanges', target, !isLocked(target)),
  },
  'hide-markup': {
    icon: 'M2 10s3-5 8-5 8 5 8 5-3 5-8 5-8-5-8-5zM4 17L16 3',
    toggle: true,
    command: (target) => switching('hideMarkup', target),
  },
  'accept-change': { icon: 'M4 10.5l4 4 8-9' },
  'reject-change': { icon: 'M5 5l10 10M15 5L5 15' },
  'previous-change': { icon: 'M5 12l5-5 5 5' },
  'next-change': { icon: 'M5 8l5 5 5-5' },
  'comment-reply': { command: (target) => atCaret('reply-to-comment', target), form: writing('reply-to-comment') },
  'comment-resolved': { toggle: true, command: (target) => atCaret('resolve-comment', target) },
  'comment-delete': { command: (target) => atCaret('delete-comment', target) },
  review: {
    icon: 'M5 3h10v14H5zM7.5 10l2 2 3-4.5',
    menu: () => [
      plain('track-changes hide-markup', 'checkbox'),
      plain('previous-change next-change accept-change reject-change accept-all-changes reject-all-changes'),
      [
        form('add-comment'),
        form('comment-reply'),
        ...plain('comment-resolved', 'checkbox'),
        ...plain('comment-delete previous-comment next-comment'),
      ],
    ],
    labels: { 'comment-reply': 'Reply to comment', 'comment-delete': 'Delete comment' },
  },
};
