// What the fields that count pages show. The document keeps the result that it was read with.
import { cssString } from '../../core/markup/declarations.js';
import { fieldsOf, fieldType } from '../../core/model/fields.js';
import { formatNumber } from '../../core/model/number-formats.js';
import { setMark } from '../../core/view/pagination/marks.js';
import type { StyledView } from '../../core/view/styled-view.js';

/** Of one page. `format` is that of its section's page numbers. */
export interface PageFacts {
  readonly PAGE: number;
  readonly NUMPAGES: number;
  readonly SECTIONPAGES: number;
  readonly SECTION: number;
  readonly format?: string;
}

const PAGE_FIELDS = /^(PAGE|NUMPAGES|SECTIONPAGES|SECTION)$/;
const SWITCHES: Readonly<Record<string, string | undefined>> = {
  roman: 'lower-roman',
  Roman: 'upper-roman',
  ROMAN: 'upper-roman',
  alphabetic: 'lower-letter',
  ALPHABETIC: 'upper-letter',
  Arabic: 'decimal',
};

/** Undefined for a field of any other kind. */
function pageFieldText(instruction: string, facts: PageFacts): string | undefined {
  const type = fieldType({ id: '', instruction });
  if (!PAGE_FIELDS.test(type)) return undefined;
  const format = /\\\*\s*(roman|alphabetic|arabic)\b/i.exec(instruction)?.[1];
  return formatNumber(facts[type as 'PAGE'], SWITCHES[format!] ?? (type === 'PAGE' ? facts.format : undefined));
}

/** Each element of such a field, with its text. The first of a field's runs gets all of that. */
export function pageFields(fields: readonly HTMLElement[], facts: PageFacts): [HTMLElement, string][] {
  return fields.flatMap((element, i): [HTMLElement, string][] => {
    const text = pageFieldText(element.title, facts);
    return text === undefined ? [] : [[element, fields[i - 1]?.dataset.id === element.dataset.id ? '' : text]];
  });
}

/** For text that can be edited, whose nodes must stay as the document has them. */
export function showOver(element: HTMLElement, text: string): void {
  const differs = text !== element.textContent;
  if (differs && !element.hasAttribute('data-ek-value'))
    element.style.setProperty('--ek-value-size', getComputedStyle(element).fontSize);
  setMark(element, 'value', differs ? cssString(text) : undefined);
}

/** Shows in each field of the body the numbers of the page that it is on. */
export function numberBodyFields(view: StyledView, factsAt: (offset: number) => PageFacts): void {
  for (const { start, end, value } of fieldsOf(view.doc.tree)) {
    if (start === end || !PAGE_FIELDS.test(fieldType(value))) continue;
    const elements = view
      .holderOf(view.slotAt(start))
      .querySelectorAll<HTMLElement>(`ek-field[data-id="${CSS.escape(value.id)}"]`);
    for (const [element, text] of pageFields([...elements], factsAt(start))) showOver(element, text);
  }
}
