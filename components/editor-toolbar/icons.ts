const LIST_LINES = 'M8 5h9M8 10h9M8 15h9';
const INDENT_LINES = 'M3 4h14M10 8h7M10 12h7M3 16h14';
const CROSS = 'M3 5l8 10M11 5l-8 10';

/** Strokes on a grid of 20 by 20. */
const PATHS = new Map(
  Object.entries({
    undo: 'M7 4L3 8l4 4M3 8h9.5a4 4 0 010 8H9',
    redo: 'M13 4l4 4-4 4M17 8H7.5a4 4 0 000 8H11',
    bold: 'M6 10h5a3 3 0 010 6H6V4h4a3 3 0 010 6M7 4v12',
    italic: 'M8 4h7M5 16h7M12 4L8 16',
    underline: 'M6 3v6a4 4 0 008 0V3M4 17h12',
    'strike-through': 'M3 10h14M14 6C13 3 6 3 6 7M14 13c0 4-7 4-8 1',
    subscript: `${CROSS}M14 13c1-2 4-1 3 1l-3 3h4`,
    superscript: `${CROSS}M14 4c1-2 4-1 3 1l-3 3h4`,
    code: 'M7 6l-4 4 4 4M13 6l4 4-4 4',
    'clear-formatting': 'M4 4h11M10 4L7 16M12 12l4 4M16 12l-4 4',
    'more-formats': 'M4 10h1M9.5 10h1M15 10h1',
    foreground: 'M6 13l4-10 4 10M7.5 10h5',
    background: 'M7 9l6-6 3 3-6 6zM7 9l-2 4h4l1-1',
    link: 'M8 12l4-4M9 6l2-2a3.5 3.5 0 015 5l-2 2M11 14l-2 2a3.5 3.5 0 01-5-5l2-2',
    image: 'M3 4h14v12H3zM3 14l4-5 4 4 2-2 4 3M13 7h.5',
    table: 'M3 4h14v12H3zM3 8h14M3 12h14M10 4v12',
    'insert-rule': 'M3 10h14',
    quote: 'M8 10H4V5h4v6q0 3-3 4M16 10h-4V5h4v6q0 3-3 4',
    'bulleted-list': `${LIST_LINES}M3.5 5H4M3.5 10H4M3.5 15H4`,
    'numbered-list': `${LIST_LINES}M3 4l1-1v5M2.5 12.5c1-1.5 3-.5 2 1l-2 2.5H5`,
    'increase-indent': `${INDENT_LINES}M3 7.5L6 10l-3 2.5`,
    'decrease-indent': `${INDENT_LINES}M6 7.5L3 10l3 2.5`,
    'align-left': 'M3 4h14M3 8h9M3 12h14M3 16h9',
    'align-center': 'M3 4h14M6 8h8M3 12h14M6 16h8',
    'align-right': 'M3 4h14M8 8h9M3 12h14M8 16h9',
    'align-justify': 'M3 4h14M3 8h14M3 12h14M3 16h14',
    'paragraph-options': 'M16 4H8a3.5 3.5 0 000 7h2M10 4v13M14 4v13',
    open: 'M6 8l4 4 4-4',
    check: 'M4 10l4 4 8-8',
  }),
);

export const hasIcon = (name: string): boolean => PATHS.has(name);

function shape(name: string, attributes: Record<string, string>, ...children: Element[]): Element {
  const element = document.createElementNS('http://www.w3.org/2000/svg', name);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, value);
  element.append(...children);
  return element;
}

const FRAME = { viewBox: '0 0 20 20', 'aria-hidden': 'true' };

/** It has a bar under the drawing, whose `fill` can show a colour. */
export function icon(name: string): Element {
  const bar = shape('rect', { x: '3', y: '16', width: '14', height: '3' });
  return shape('svg', { ...FRAME, class: name }, shape('path', { d: PATHS.get(name) ?? '' }), bar);
}

export const swatch = (fill: string): Element =>
  shape('svg', FRAME, shape('rect', { width: '20', height: '20', fill }));
