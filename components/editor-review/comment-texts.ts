import type { Story } from '../../core/model/story.js';
import type { StoriesController } from '../controllers/stories.js';
import type { StoryView } from '../parts/story-view.js';
import type { ReviewLabels } from './labels.js';

/** The views of the comments whose cards are rendered. */
export class CommentTexts {
  readonly #views = new Map<Story, StoryView>();
  readonly #used = new Set<Story>();

  elementFor(stories: StoriesController, story: Story, labels: ReviewLabels, tabStop: boolean): HTMLElement {
    const { replyTo, author } = story.details;
    const label = `${replyTo ? labels.reply : labels.comment}, ${author || labels.anonymous}`;
    const view = this.#views.get(story) ?? stories.createView(story, { label, tabStop });
    this.#views.set(story, view);
    this.#used.add(story);
    if (view.options.tabStop !== tabStop || view.options.label !== label) {
      Object.assign(view.options, { tabStop, label });
      view.update();
    }
    return view.element;
  }

  /** Destroys those that have not been asked for since the last call. */
  sweep(): void {
    for (const [story, view] of this.#views) if (!this.#used.has(story) && this.#views.delete(story)) view.destroy();
    this.#used.clear();
  }
}
