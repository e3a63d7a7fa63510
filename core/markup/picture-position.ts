// Where a picture or a figure stands in its column, as the model says it and as CSS does.
import type { Float } from '../model/floats.js';
import type { Tag } from '../model/markup.js';
import { parseDeclarations, type Declaration } from './declarations.js';
import { withAttributes, withDeclarations } from './meaning.js';

/** Text runs beside `left` and `right`, and above and below `center`. */
export type PicturePosition = 'inline' | 'left' | 'center' | 'right';

/** How far text keeps away, in points. */
const GAP = 9;

export function floatFor(position: PicturePosition): Float | undefined {
  if (position === 'inline') return undefined;
  return {
    wrap: position === 'center' ? 'top-and-bottom' : 'square',
    ...(position !== 'center' && { side: position === 'left' ? 'right' : 'left' }),
    horizontal: { relativeTo: 'column', align: position },
    vertical: { relativeTo: 'paragraph', offset: 0 },
    distance: { left: GAP, right: GAP, bottom: GAP },
  };
}

/** Undefined for a float that is placed in another way. */
export function positionOfFloat({ wrap, horizontal }: Float): PicturePosition | undefined {
  const align = horizontal?.align;
  if (wrap === 'behind' || wrap === 'front') return undefined;
  if (align === 'center') return align;
  return wrap !== 'top-and-bottom' && (align === 'left' || align === 'right') ? align : undefined;
}

export function positionOfTag({ name, attributes }: Tag): PicturePosition {
  const style = new Map(parseDeclarations(attributes?.style));
  const side = (style.get('float') ?? (name === 'img' ? attributes?.align : ''))?.toLowerCase();
  if (side === 'left' || side === 'right') return side;
  const isCentred =
    name === 'img'
      ? style.get('display') === 'block' && /auto/.test(style.get('margin-left') ?? style.get('margin') ?? '')
      : style.get('text-align') === 'center';
  return isCentred ? 'center' : 'inline';
}

function declarationsFor(position: PicturePosition, isFigure: boolean): Declaration[] {
  const margin = { left: `0 ${GAP}pt ${GAP}pt 0`, right: `0 0 ${GAP}pt ${GAP}pt` };
  if (position === 'left' || position === 'right') {
    // A long caption would make the figure as wide as the column.
    const own: Declaration[] = isFigure
      ? [
          ['max-width', '50%'],
          ['text-align', position],
        ]
      : [];
    return [['float', position], ['margin', margin[position]], ...own];
  }
  if (!isFigure)
    return position === 'center'
      ? [
          ['display', 'block'],
          ['margin', `0 auto ${GAP}pt`],
        ]
      : [];
  return [['margin', `${GAP}pt 0`], ...(position === 'center' ? [['text-align', position] as Declaration] : [])];
}

/** An `<img>` or a `<figure>` that stands so, whatever it said before. */
export function positioned(tag: Tag, position: PicturePosition): Tag {
  const isFigure = tag.name !== 'img';
  const placing = isFigure ? /^(float|margin.*|max-width|text-align)$/ : /^(float|margin.*|display)$/;
  const kept = parseDeclarations(tag.attributes?.style).filter(([name]) => !placing.test(name));
  if (/^(left|right)$/i.test(tag.attributes?.align ?? '')) tag = withAttributes(tag, { align: undefined });
  return withDeclarations(tag, [...kept, ...declarationsFor(position, isFigure)]);
}
