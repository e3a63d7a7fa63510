import { plainValue } from '../../core/markup/declarations.js';
import type { TextBox } from '../../core/model/floats.js';
import { mayFetch } from '../../core/view/css/css-values.js';
import { h } from '../../core/view/dom.js';
import { View } from '../../core/view/view.js';
import type { StoriesController } from '../controllers/stories.js';
import type { StoryView } from './story-view.js';

/** As in word processors. */
const PADDING = { top: 3.6, right: 7.2, bottom: 3.6, left: 7.2 };
const ALIGNMENT = { top: 'start', middle: 'center', bottom: 'end' };

const holds = (view: StoryView | undefined, id: string): boolean =>
  !!view && (view.story.id === id || holds(view.around, id));
const safe = (value: string | undefined): string => (value && plainValue(value) && !mayFetch(value) ? value : '');

/** `around` is the view of the story that the box is in. It is never lower than its text, so none of that is cut off. */
export function textBoxView(stories: StoriesController, box: TextBox, around?: StoryView): View {
  const { top, right, bottom, left } = { ...PADDING, ...box.padding };
  const element = h('ek-text-box', { contenteditable: 'false' });
  Object.assign(element.style, {
    width: box.width ? `${+box.width}pt` : '',
    minHeight: box.height ? `${+box.height}pt` : '',
    padding: [top, right, bottom, left].map((side) => `${+side}pt`).join(' '),
    border: safe(box.border),
    backgroundColor: safe(box.background),
  });
  element.style.setProperty('--ek-story-align', ALIGNMENT[box.verticalAlign ?? 'top']);
  const fill = element.style.backgroundColor;
  element.style.setProperty('--ek-fill', fill);
  element.toggleAttribute('data-ek-fill', !!fill && fill !== 'transparent');

  const story = !holds(around, box.story) && stories.document?.getStory(box.story);
  const view = story && stories.createView(story, { readOnly: around?.options.readOnly, tabStop: false }, around);
  if (view) element.append(view.element);
  return Object.assign(new View(element), { destroy: () => view && view.destroy() });
}
