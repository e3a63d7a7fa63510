// A word processor cannot wrap text around paragraphs, so it keeps a floating picture and its caption in a text box.
import { intern, merge, type Picture } from '../../model/attributes.js';
import { Block, IMPLIED, Paragraph, type TreeNode } from '../../model/nodes.js';
import { OBJECT, type Run } from '../../model/runs.js';
import { sectionsOf } from '../../model/sections.js';
import { referencesIn } from '../../model/stories.js';
import type { Content } from '../../model/styled-document.js';
import { sizeOf } from '../picture-files.js';
import { floatFor, positionOfTag } from '../picture-position.js';

const NO_PADDING = { top: 0, right: 0, bottom: 0, left: 0 };
/** In points. In less, a caption would have a few letters to a line. */
const LEAST_WIDTH = 72;

function narrowed(picture: Picture, most: number): Picture {
  const { width, height } = sizeOf(picture, most);
  const scale = Math.min(1, most / width);
  return { ...picture, width: width * scale, height: height * scale };
}

/** `room` is the width of the text. Content with no such figure is given back as it is. */
export function withFiguresInBoxes(content: Content, room: number): Content {
  const stories = new Map(content.stories);

  /** The run that refers to the figure's box, if it needs one and one can hold it. */
  function boxOf(figure: Block): Run | undefined {
    const alignment = positionOfTag({ name: figure.name, attributes: figure.html?.attributes });
    const [first, ...rest] = figure.children;
    if ((alignment !== 'left' && alignment !== 'right') || !(first instanceof Paragraph)) return undefined;
    const shown = first.runs.find(({ attributes }) => attributes.image);
    if (!shown || referencesIn(figure).length || sectionsOf(figure).length > 1) return undefined;

    // In the pane a figure takes at most half of its column.
    const image = narrowed(shown.attributes.image!, room / 2);
    const runs = first.runs.map(({ text, attributes }) => ({
      text,
      attributes: attributes === shown.attributes ? merge(attributes, { image }) : attributes,
    }));
    const { id } = figure.html!.attributes!;
    const shell = { name: 'div', attributes: { alignment, direction: figure.attributes.direction } };
    const inner = new Block({ ...shell, html: id ? { attributes: { id } } : undefined }, [
      first.withRuns(runs),
      ...rest,
    ]);
    let story = `figure-${stories.size}`;
    while (stories.has(story)) story += '-';
    stories.set(story, { kind: 'text-box', root: new Block({ name: 'body' }, [inner]) });
    const textBox = { story, width: Math.max(LEAST_WIDTH, image.width!), padding: NO_PADDING };
    return { text: OBJECT, attributes: intern({ textBox, floatLayout: floatFor(alignment) }) };
  }

  function visit(block: Block): Block {
    const children: TreeNode[] = [];
    let due: Run[] = [];
    let isChanged = false;
    const anchorAlone = (): unknown => due.length && children.push(new Paragraph({ name: IMPLIED }, due));
    for (const child of block.children) {
      const box = child.name === 'figure' && child instanceof Block && boxOf(child);
      if (box) {
        due.push(box);
        isChanged = true;
        continue;
      }
      if (child instanceof Block) anchorAlone();
      // The box floats from the top of the paragraph that runs beside it.
      const node = child instanceof Block ? visit(child) : due.length ? child.withRuns([...due, ...child.runs]) : child;
      isChanged ||= node !== child;
      children.push(node);
      if (due.length) due = [];
    }
    anchorAlone();
    return isChanged ? block.withChildren(children) : block;
  }

  const root = visit(content.root);
  return root === content.root ? content : { ...content, root, stories };
}
