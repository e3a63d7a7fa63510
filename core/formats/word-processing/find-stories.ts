import { Block } from '../../model/nodes.js';
import { referencesIn, storiesInUse, type Stories } from '../../model/stories.js';
import type { Work } from '../slicing.js';

/** `storiesInUse` in steps. What each leaf refers to is remembered, so the search of the whole is then quick. */
export function* findingStories(root: Block, stories: Stories): Work<Stories> {
  for (const leaf of stories.size && root.children.height ? root.children.leaves() : []) {
    referencesIn(new Block(root, leaf));
    yield;
  }
  return storiesInUse(root, stories);
}
