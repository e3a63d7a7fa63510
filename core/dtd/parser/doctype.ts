import { ReadError } from '../../formats/read-error.js';
import { readCommentDeclaration } from '../declarations/comment-declaration.js';
import { DeclarationScanner } from '../declarations/declaration-scanner.js';
import type { EntityResolver, ExternalId } from '../declarations/declarations.js';
import { DtdReader } from '../declarations/dtd-reader.js';
import { Dtd } from '../dtd.js';
import { resolveExternal } from '../entity-stack.js';
import type { Focus } from './fault-log.js';
import { SourceText } from './source-text.js';
import { skipSpace } from '../syntax.js';

export interface Doctype extends ExternalId {
  start: number;
  end: number;
  name: string;
}

export interface Prolog {
  doctype?: Doctype;
  /** Undefined if there is none to validate against; `faults` then says why. */
  dtd?: Dtd;
  faults: { code: string; message: string; focus: Focus }[];
}

/** These refuse the input, and are not faults to list. */
const LIMIT_CODES = ['too-large', 'too-deep'];

function findDoctype(text: string, from: number): number | undefined {
  const source = new SourceText(text);
  for (let position = skipSpace(text, from); ; position = skipSpace(text, position)) {
    const opening = text.slice(position, position + 10);
    if (/^<!doctype(?![\w.:-])/i.test(opening)) return position;
    if (/^<!(--|>)/.test(opening)) position = readCommentDeclaration(source, position).end;
    else if (opening.startsWith('<?') && text.includes('>', position)) position = text.indexOf('>', position) + 1;
    else return undefined;
  }
}

/** `base` with the declarations of an internal subset, which SGML reads first. */
function extend(base: Dtd, subset: Dtd): Dtd {
  const dtd = base.clone();
  for (const { name, content, ...options } of subset.elements.values()) {
    if (base.getElement(name)) throw new ReadError('bad-dtd', `The element ${name} is declared twice.`);
    dtd.defineElement(name, content, options);
  }
  for (const [name, list] of subset.attributeLists) dtd.defineAttributes(name, [...list.values()]);
  for (const [name, entity] of subset.entities) dtd.defineEntity(name, entity);
  for (const [name, entity] of subset.parameterEntities) {
    const original = base.getParameterEntity(name);
    if (original && original.text !== entity.text) {
      const message = `Redefining %${name}; takes the text of the DTD: name no DTD, and give a resolver that supplies it.`;
      throw new ReadError('unsupported', message);
    }
    dtd.defineParameterEntity(name, entity);
  }
  return dtd;
}

/** Fills in `doctype` and `prolog` as far as the doctype can be read. */
function readDoctype(source: string, doctype: Doctype, prolog: Prolog, resolve?: EntityResolver): void {
  const scanner = new DeclarationScanner(new Dtd(), source, doctype.start + '<!doctype'.length);
  scanner.locatingFaults(() => {
    scanner.skipSeparators();
    doctype.name = scanner.readName('the name of the document element').toLowerCase();
    scanner.skipSeparators();
    Object.assign(doctype, scanner.readExternalId());
    scanner.skipSeparators();
  });
  const { publicId, systemId } = doctype;
  const isExternal = publicId !== undefined || systemId !== undefined;
  const externalText = isExternal && !prolog.dtd ? resolveExternal(resolve, doctype) : undefined;
  const base = (prolog.dtd ??= publicId === undefined ? undefined : Dtd.get(publicId));
  const own = new Dtd({ syntax: base?.syntax });
  const hasSubset = scanner.accept('[');
  if (hasSubset) {
    scanner.input.position = new DtdReader(own, source, resolve, scanner.offset).readSubset(({ code, message }, at) => {
      prolog.faults.push({ code, message, focus: { start: at, end: at + 1, at } });
    });
  }
  scanner.locatingFaults(() => {
    scanner.skipSeparators();
    scanner.expect('>');
  });
  doctype.end = scanner.offset;

  if (externalText !== undefined) readExternalDtd(own, externalText, resolve);
  if (externalText !== undefined || (!base && !isExternal && own.elements.size > 0)) prolog.dtd = own;
  else if (base && hasSubset) prolog.dtd = extend(base, own);
}

function readExternalDtd(dtd: Dtd, text: string, resolve?: EntityResolver): void {
  try {
    new DtdReader(dtd, text, resolve).readAll();
  } catch (error) {
    if (!(error instanceof ReadError)) throw error;
    // Its place is not one in the document.
    throw new ReadError(error.code, `Line ${error.line} of the DTD: ${error.message}`);
  }
}

/** Reads the doctype, if there is one, and settles on a DTD: `given`, or else the one that the doctype declares. */
export function readProlog(source: string, from: number, given?: Dtd, resolve?: EntityResolver): Prolog {
  const start = findDoctype(source, from);
  const prolog: Prolog = { dtd: given, faults: [] };
  if (start === undefined) {
    const focus = { start: from, end: from, at: from };
    if (!given) prolog.faults.push({ code: 'no-dtd', message: 'There is no doctype to choose a DTD by.', focus });
    return prolog;
  }
  const doctype: Doctype = (prolog.doctype = { start, end: start, name: '' });
  try {
    readDoctype(source, doctype, prolog, resolve);
  } catch (error) {
    if (!(error instanceof ReadError) || LIMIT_CODES.includes(error.code)) throw error;
    const at = error.offset ?? start;
    if (doctype.end === start) doctype.end = brokenDoctypeEnd(source, start, at);
    prolog.faults.push({ code: error.code, message: error.message, focus: { start, end: doctype.end, at } });
    return prolog;
  }
  if (!prolog.dtd) {
    const identifier = doctype.publicId ?? doctype.systemId ?? source.slice(start, doctype.end).slice(0, 80);
    const message = `There is no DTD for "${identifier}". Those of HTML 4.01 and 3.2 are built in.`;
    prolog.faults.push({ code: 'no-dtd', message, focus: { start, end: doctype.end, at: start } });
  }
  return prolog;
}

function brokenDoctypeEnd(source: string, start: number, faultAt: number): number {
  const subsetEnd = /\]\s*>/g;
  subsetEnd.lastIndex = faultAt;
  if (source.slice(start, faultAt).includes('[') && subsetEnd.test(source)) return subsetEnd.lastIndex;
  return source.indexOf('>', start) + 1 || faultAt;
}
