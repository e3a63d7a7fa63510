// Earlier releases kept a header or a note whole, with what the model has no place for, such as a picture's outline.
// An upgraded story therefore keeps that RTF in `rtfSource`, which is saved for as long as the story is unchanged.
import { Paragraph } from '../../model/nodes.js';
import { isRecord } from '../../model/shapes.js';
import { storiesInUse, type Stories, type StoryContent } from '../../model/stories.js';
import { resolveStyle, type StyleDefinitions } from '../../model/style.js';
import { digest } from '../../model/attributes.js';

/** It changes with the story, the stories in it and the styles that they use. */
export function digestOfStory({ root }: StoryContent, stories: Stories, styles: StyleDefinitions): string {
  const roots = [root, ...[...storiesInUse(root, stories).values()].map((inner) => inner.root)];
  return digest(
    JSON.stringify(roots, function (this: Record<string, unknown>, key, value: unknown) {
      const node = this[key];
      const look = node instanceof Paragraph ? resolveStyle(styles, node.style) : undefined;
      // The order of keys is no part of the document.
      return isRecord(value)
        ? Object.entries({ ...value, look })
            .filter(([, part]) => part !== undefined)
            .sort(([a], [b]) => (a < b ? -1 : 1))
        : value;
    }),
  );
}
