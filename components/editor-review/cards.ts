// The card of one comment with its replies, or of one change.
import { ref } from 'lit/directives/ref.js';
import { repeat } from 'lit/directives/repeat.js';
import type { Block } from '../../core/model/nodes.js';
import type { Verdict } from '../../core/model/review/resolve-changes.js';
import type { Story } from '../../core/model/story.js';
import { hueOf } from '../../core/view/review-marks.js';
import { html, nothing, type TemplateResult } from '../templates.js';
import { detailsOf, excerptOf, type Entry } from './entries.js';
import type { ReviewLabels } from './labels.js';

export interface CardContext {
  readonly labels: ReviewLabels;
  /** Whether a person may accept and reject, and whether they may comment. */
  readonly editable: boolean;
  readonly writable: boolean;
  treeOf(entry: Entry): Block;
  story(id: string): Story;
  /** The element that shows a comment's text. */
  textOf(story: Story, tabStop: boolean): HTMLElement;
  formatDate(date: Date): string;
  mayDelete(story: Story): boolean;
  resolve(entry: Entry, verdict: Verdict): void;
  perform(action: string, argument: object): boolean;
}

const dateFormats = new Map<string | undefined, Intl.DateTimeFormat>();

export function dateFormat(language: string | undefined): Intl.DateTimeFormat {
  const create = (locale?: string): Intl.DateTimeFormat =>
    new Intl.DateTimeFormat(locale, { dateStyle: 'medium', timeStyle: 'short' });
  try {
    return dateFormats.get(language) ?? dateFormats.set(language, create(language)).get(language)!;
  } catch {
    // A page may have any text as its language.
    return create();
  }
}

function byline(
  { labels, formatDate }: CardContext,
  { author, date }: { author?: string; date?: string },
): TemplateResult {
  const time = new Date(date ?? NaN);
  return html`<bdi part="author">${author || labels.anonymous}</bdi> ${
      Number.isNaN(+time) ? nothing : html`<time part="date" datetime=${time.toISOString()}>${formatDate(time)}</time>`
    }`;
}

/** Tab stops only in the current card, or it would take thousands of presses to get past the list. */
const button = (
  name: keyof ReviewLabels,
  { labels }: CardContext,
  isCurrent: boolean,
  press: () => unknown,
): TemplateResult =>
  html`<button type="button" part="button ${name}" tabindex=${isCurrent ? 0 : -1} @click=${press}>
    ${labels[name]}
  </button>`;

function changeContent(entry: Entry, context: CardContext, isCurrent: boolean): [title: string, TemplateResult] {
  const { labels } = context;
  const change = entry.change!;
  const root = context.treeOf(entry);
  const kind =
    labels[
      change.move && change.type !== 'format' ? (change.type === 'insertion' ? 'movedTo' : 'movedFrom') : change.type
    ];
  const details = detailsOf(root, change)
    .map((name) => labels[name as keyof ReviewLabels])
    .join(', ');
  const [title, excerpt] = [details ? `${kind}: ${details}` : kind, excerptOf(root, entry)];
  const buttons = (['accept', 'reject'] as const).map((verdict) =>
    button(verdict, context, isCurrent, () => context.resolve(entry, verdict)),
  );
  return [
    `${title}, ${change.author}: ${excerpt}`,
    html`<div class="byline">${byline(context, change)}</div>
      <div class="what"><span>${title}</span> · <bdi part="excerpt" class=${change.type}>${excerpt}</bdi></div>
      ${context.editable ? html`<div class="buttons">${buttons}</div>` : nothing}`,
  ];
}

function replyForm(id: string, context: CardContext): TemplateResult {
  const submit = (event: SubmitEvent): void => {
    event.preventDefault();
    const field = (event.target as HTMLFormElement).elements[0] as HTMLInputElement;
    if (field.value.trim() && context.perform('reply-to-comment', { id, text: field.value.trim() })) field.value = '';
  };
  const { reply } = context.labels;
  return html`<form @submit=${submit}>
    <input part="field" dir="auto" autocomplete="off" aria-label=${reply} placeholder=${reply} />
    <button part="button reply">${reply}</button>
  </form>`;
}

function commentContent(entry: Entry, context: CardContext, isCurrent: boolean): [title: string, TemplateResult] {
  const { labels, writable, perform } = context;
  const { id, replies } = entry.comment!;
  const comment = context.story(id);
  const { resolved, author } = comment.details;
  const excerpt = excerptOf(context.treeOf(entry), entry);
  const remove = (name: keyof ReviewLabels, story: Story): unknown =>
    writable && context.mayDelete(story)
      ? button(name, context, isCurrent, () => perform('delete-comment', { id: story.id }))
      : nothing;
  const reply = (story: Story): TemplateResult =>
    html`<div part="answer">
      <div class="byline">${byline(context, story.details)} ${isCurrent ? remove('deleteReply', story) : nothing}</div>
      ${context.textOf(story, isCurrent)}
    </div>`;
  const toggle = button(resolved ? 'reopen' : 'resolve', context, isCurrent, () => perform('resolve-comment', { id }));
  return [
    `${labels.comment}, ${resolved ? `${labels.resolved}, ` : ''}${author || labels.anonymous}: ${excerpt}`,
    html`<div class="byline">
        ${byline(context, comment.details)} ${resolved ? html`<span part="state">✓ ${labels.resolved}</span>` : nothing}
      </div>
      ${excerpt.trim() ? html`<bdi part="excerpt" class="quoted">${excerpt}</bdi>` : nothing}
      ${context.textOf(comment, isCurrent)} ${repeat(replies.map(context.story), (story) => story, reply)}
      ${writable && isCurrent && !resolved ? replyForm(id, context) : nothing}
      ${writable ? html`<div class="buttons">${toggle} ${remove('delete', comment)}</div>` : nothing}`,
  ];
}

export interface CardPlace {
  readonly index: number;
  readonly count: number;
  readonly isCurrent: boolean;
  readonly isTabStop: boolean;
}

export function card(
  entry: Entry,
  context: CardContext,
  { index, count, isCurrent, isTabStop }: CardPlace,
): TemplateResult {
  const [title, content] = (entry.change ? changeContent : commentContent)(entry, context, isCurrent);
  const { author = '', resolved } = entry.comment
    ? context.story(entry.comment.id).details
    : { ...entry.change, resolved: false };
  const parts = ['card', entry.change?.type ?? 'comment', isCurrent && 'current', resolved && 'resolved'];
  // A strict content security policy forbids the style attribute.
  const colour = (element?: Element): void =>
    (element as HTMLElement | undefined)?.style.setProperty('--author', `${hueOf(author)}`);
  return html`<div
    role="listitem"
    part=${parts.filter(Boolean).join(' ')}
    tabindex=${isTabStop ? 0 : -1}
    aria-label=${title}
    aria-posinset=${index + 1}
    aria-setsize=${count}
    aria-current=${isCurrent}
    ${ref(colour)}
  >
    ${content}
  </div>`;
}
