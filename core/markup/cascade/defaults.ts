// The looks that HTML has without any style sheet: the browser's own, and those of attributes such as `bgcolor`.
import { hasRole, isTablePart } from '../../model/block-kinds.js';
import { HEADING_SIZES } from '../block-tags.js';
import { withHash, type Declaration } from '../declarations.js';
import { LIST_TYPES, SIZE_WORDS } from '../properties.js';
import type { SourceElement } from './elements.js';

const LISTS = ':is(ul,ol,menu,dir)';
const HEADING_MARGINS = [0.67, 0.83, 1, 1.33, 1.67, 2.33];

export const BROWSER_SHEET = `
html,body,address,article,aside,blockquote,center,dd,details,dialog,dir,div,dl,dt,fieldset,figcaption,figure,footer,form,
h1,h2,h3,h4,h5,h6,header,hgroup,hr,legend,listing,main,marquee,menu,nav,ol,p,pre,search,section,summary,ul,xmp{display:block}
li{display:list-item}table{display:table;text-indent:0}caption{display:table-caption;text-align:center}
colgroup{display:table-column-group}col{display:table-column}thead{display:table-header-group}
tbody{display:table-row-group}tfoot{display:table-footer-group}tr{display:table-row}td,th{display:table-cell;padding:1px}
thead,tbody,tfoot,table>tr{vertical-align:middle}tr,td,th{vertical-align:inherit}th{text-align:-internal-center}
[hidden],dialog:not([open]),[popover],rp{display:none}
p,blockquote,dl,figure,pre,listing,xmp,ul,ol,menu,dir{margin-block:1em}blockquote,figure{margin-inline:40px}
dd{margin-inline-start:40px}ul,ol,menu,dir{padding-inline-start:40px}:is(ul,ol,menu,dir,dl) ${LISTS}{margin-block:0}
ul,menu,dir{list-style-type:disc}ol{list-style-type:decimal}${LISTS} :is(ul,menu,dir){list-style-type:circle}
${LISTS} ${LISTS} :is(ul,menu,dir){list-style-type:square}
${HEADING_SIZES.map((size, i) => `h${i + 1}{font-size:${size}em;margin-block:${HEADING_MARGINS[i]}em}`).join('')}
h1,h2,h3,h4,h5,h6,th{font-weight:bold}b,strong{font-weight:bolder}i,em,cite,var,dfn,address{font-style:italic}
code,kbd,samp,tt,pre,listing,xmp{font-family:monospace}u,ins{text-decoration:underline}
abbr[title],acronym[title]{text-decoration:underline}s,strike,del{text-decoration:line-through}
big{font-size:larger}small,sub,sup{font-size:smaller}sub{vertical-align:sub}sup{vertical-align:super}rt{font-size:50%}
mark{background:yellow;color:black}a:link{color:#0000ee;text-decoration:underline}center{text-align:-webkit-center}
q::before{content:open-quote}q::after{content:close-quote}hr{margin-block:.5em;border:1px inset gray}
[dir=ltr]{direction:ltr}[dir=rtl]{direction:rtl}`;

export const QUIRKS_SHEET = `
table{font-weight:initial;font-style:initial;font-variant:initial;font-size:initial;line-height:initial;text-align:initial}`;

const pixels = (value: string): string | undefined =>
  /^\s*\d+(\.\d+)?%?/.exec(value)?.[0].trim().replace(/\d$/, '$&px');

/** HTML's colour attributes make a colour of any text. */
function legacyColour(value: string, isColour: (text: string) => boolean): string | undefined {
  const text = withHash(value.trim())!;
  if (!text || isColour(text)) return text || undefined;
  const digits = text
    .replace(/^#/, '')
    .replace(/[^\da-f]/gi, '0')
    .slice(0, 128);
  const size = Math.ceil(digits.length / 3) || 1;
  let parts = [0, 1, 2].map((i) =>
    digits
      .padEnd(3 * size, '0')
      .substr(i * size, size)
      .slice(-8),
  );
  while (parts[0].length > 2 && parts.every((part) => part[0] === '0')) parts = parts.map((part) => part.slice(1));
  return `#${parts.map((part) => part.slice(0, 2).padStart(2, '0')).join('')}`;
}

export function ancestorNamed(element: SourceElement | undefined, name: string): SourceElement | undefined {
  while (element && element.name !== name) element = element.parent;
  return element;
}

/** What an element's attributes, and those of its table or body, say of its look. Any author's rule overrides it. */
export function presentationalHints(element: SourceElement, isColour: (text: string) => boolean): Declaration[] {
  const { name, attributes } = element;
  const hints: Declaration[] = [];
  const add = (property: string, value: string | undefined | false): unknown => value && hints.push([property, value]);
  const colour = (value: string | undefined): string | undefined => value && legacyColour(value, isColour);
  const align = attributes.align?.toLowerCase().replace('middle', 'center');
  const isTable = name === 'table';
  const isCell = hasRole(name, 'cell');
  if (name === 'font') {
    const [, sign, digits] = /^\s*([+-]?)(\d+)/.exec(attributes.size ?? '') ?? [];
    add('font-size', digits && SIZE_WORDS[Math.max(1, Math.min(7, sign ? 3 + +(sign + digits) : +digits)) - 1]);
    add('font-family', attributes.face);
    add('color', colour(attributes.color));
  } else if (name === 'body') add('color', colour(attributes.text));
  else if (name === 'a' && attributes.href !== undefined)
    add('color', colour(ancestorNamed(element, 'body')?.attributes.link));
  else if (hasRole(name, 'list', 'item') && attributes.type)
    add('list-style-type', (name !== 'ul' && LIST_TYPES.get(attributes.type)) || (name !== 'ol' && attributes.type));
  else if (name === 'hr') add('border-color', colour(attributes.color));

  if (name === 'body' || isTablePart(name)) add('background-color', colour(attributes.bgcolor));
  if (name === 'img' || isTablePart(name))
    for (const side of ['width', 'height']) add(side, pixels(attributes[side] ?? ''));
  if (isTablePart(name)) add('vertical-align', attributes.valign);
  if (isTable) add('margin-inline', align === 'center' ? 'auto' : align === 'right' && 'auto 0');
  else if (name === 'caption') add('caption-side', align);
  else if (name === 'p' || name === 'div' || isTablePart(name))
    add('text-align', align?.replace(/^[lcr]/, '-webkit-$&'));
  else if (hasRole(name, 'heading')) add('text-align', align);

  const table = isTable ? attributes : isCell ? ancestorNamed(element, 'table')?.attributes : undefined;
  if (!table) return hints;
  const border = table.border === undefined ? 0 : parseInt(pixels(table.border) ?? '1');
  const line = ` solid ${colour(table.bordercolor) ?? 'gray'}`;
  const draw = (width: number, sides: string | undefined, both: RegExp, across: RegExp, down: RegExp): void => {
    add('border-block', (both.test(`${sides}`) || across.test(`${sides}`)) && `${width}px${line}`);
    add('border-inline', (both.test(`${sides}`) || down.test(`${sides}`)) && `${width}px${line}`);
  };
  if (isTable) draw(border || 1, table.frame ?? (border ? 'box' : ''), /^bo/i, /^hsides/i, /^vsides/i);
  else draw(1, table.rules ?? (border ? 'all' : ''), /^all/i, /^rows/i, /^cols/i);
  if (isCell) add('padding', pixels(table.cellpadding ?? ''));
  return hints;
}
