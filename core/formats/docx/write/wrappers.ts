// Elements that stand around others: links, tracked changes, content controls. Neighbours in the same one share it.
import { digest } from '../../../model/attributes.js';
import { CHECKED } from '../../../model/fields.js';
import type { Revision } from '../../../model/revisions.js';
import { textIn, type Wrapper } from '../fields.js';
import { Xml, type XmlAttributes } from '../package/xml.js';
import { dateTime } from '../properties.js';
import type { FileWriter } from './writer.js';

export interface Around {
  readonly key: string;
  wrap(inner: string): string;
  /** It is a tracked change, which holds only what has it. */
  readonly isChange?: boolean;
}

export interface Piece {
  readonly xml: string;
  /** Outermost first. */
  around: readonly Around[];
}

export function nest(pieces: readonly Piece[], depth = 0): string {
  let xml = '';
  for (let from = 0, to = 1; from < pieces.length; from = to++) {
    const around = pieces[from].around[depth];
    while (around && pieces[to]?.around[depth]?.key === around.key) to++;
    xml += around ? around.wrap(nest(pieces.slice(from, to), depth + 1)) : pieces[from].xml;
  }
  return xml;
}

/** What both are in, but for tracked changes. */
export function common(a: readonly Around[], b: readonly Around[]): readonly Around[] {
  const end = a.findIndex(({ key, isChange }, depth) => isChange || b[depth]?.key !== key);
  return end < 0 ? a : a.slice(0, end);
}

/** It gets its id when all parts are written. */
export const revisionAttributes = ({ author, date, docxTag }: Revision, { fragments }: FileWriter): XmlAttributes => ({
  ...fragments.attributes(docxTag),
  'w:id': '',
  'w:author': author,
  'w:date': dateTime(date),
});

/** The empty element that marks a paragraph's end, a row or a cell as inserted or deleted. */
export const revisionElement = (name: string, revision: Revision, writer: FileWriter, children: Xml[] = []): Xml =>
  new Xml(name, revisionAttributes(revision, writer) as Record<string, string>, children);

/** A control whose text has been edited no longer shows its prompt, nor the value that it was bound to. */
function filledIn(control: Xml, text: string, { report }: FileWriter): Xml {
  return control.replace((each) => {
    if (each.name.endsWith(':dataBinding'))
      report('binding-dropped', 'An edited content control is no longer bound to its data.');
    if (each.name.endsWith(':dataBinding') || each.name === 'w:showingPlcHdr') return null;
    if (each.name === 'w:date') return each.withAttributes({ 'w:fullDate': undefined });
    return each.name === 'w14:checked'
      ? each.withAttributes({ 'w14:val': /[☑✓✔]/.test(text) || text.includes(CHECKED) ? '1' : '0' })
      : undefined;
  });
}

export function keptAround({ xml, id, text }: Wrapper, writer: FileWriter): Around {
  const [element] = writer.fragments.all(xml);
  const wrap = (inner: string): string => {
    if (!element || /^w:(p|r|t|tbl|tr|tc|body|sectPr)$/.test(element.name)) return inner;
    if (element.name !== 'w:sdt') return `${element.withChildren([...element.children, Xml.raw(inner)])}`;
    const control = digest(textIn(inner)) === text ? element : filledIn(element, textIn(inner), writer);
    return `${control.withChildren([...control.without('w:sdtContent').children, Xml.raw(`<w:sdtContent>${inner}</w:sdtContent>`)])}`;
  };
  return { key: `${id} ${xml}`, wrap };
}

/** A paragraph, table, row or cell with what was before, after and around it. */
export function placedPiece(
  xml: string,
  { docxBefore, docxAfter, docxAround }: Record<string, unknown>,
  writer: FileWriter,
): Piece {
  const beside = (kept: unknown): string =>
    kept
      ? writer.fragments
          .all(kept)
          .filter(({ name }) => !/^w:(p|r|t|tbl|tr|tc|body|sectPr)$/.test(name))
          .join('')
      : '';
  const around = Array.isArray(docxAround) ? docxAround.map((each: Wrapper) => keptAround(each, writer)) : [];
  return { xml: beside(docxBefore) + xml + beside(docxAfter), around };
}
