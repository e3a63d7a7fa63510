// Objects that stand apart from the line that holds them. Lengths are in points.

export const EDGES = ['top', 'right', 'bottom', 'left'] as const;
type Sides = Readonly<Partial<Record<(typeof EDGES)[number], number>>>;

/** Either an `offset` from the start of what it is relative to, or an alignment in that. */
interface Placement<Area, Alignment> {
  readonly relativeTo: Area;
  readonly offset?: number;
  readonly align?: Alignment;
}

/** Where a picture, text box or other object floats. Keys that are not listed are kept. */
export interface Float {
  /** Text goes around it, above and below it, over it (`behind`) or under it (`front`). */
  readonly wrap: 'square' | 'tight' | 'top-and-bottom' | 'behind' | 'front';
  /** The side of it that text may be on; both if absent. */
  readonly side?: 'left' | 'right' | 'largest';
  readonly horizontal?: Placement<
    'page' | 'margin' | 'column' | 'character',
    'left' | 'center' | 'right' | 'inside' | 'outside'
  >;
  readonly vertical?: Placement<'page' | 'margin' | 'paragraph' | 'line', 'top' | 'center' | 'bottom'>;
  /** How far text keeps away. */
  readonly distance?: Sides;
  readonly zIndex?: number;
  readonly [key: string]: unknown;
}

/** Keys that are not listed are kept. */
export interface TextBox {
  readonly story: string;
  readonly width?: number;
  /** Without one, it is as high as its text. */
  readonly height?: number;
  /** A CSS border. */
  readonly border?: string;
  readonly background?: string;
  readonly padding?: Sides;
  readonly verticalAlign?: 'top' | 'middle' | 'bottom';
  readonly [key: string]: unknown;
}

/** About the middle of a column of text, in points. */
const MIDDLE = 180;

/** The side that a floating object keeps to where there are no pages. */
export function sideOf({ side, horizontal }: Float): 'left' | 'right' {
  if (side === 'left' || side === 'right') return side === 'left' ? 'right' : 'left';
  const { align, offset = 0, relativeTo } = horizontal ?? {};
  const isRight = align ? align === 'right' || align === 'outside' : offset > MIDDLE + (relativeTo === 'page' ? 72 : 0);
  return isRight ? 'right' : 'left';
}
