import { checkSize } from '../../formats/limits.js';
import { ReadError } from '../../formats/read-error.js';
import { AttributeChecker } from './attribute-checker.js';
import { ContentModel } from '../content-model/content-model.js';
import { ContentScanner } from './content-scanner.js';
import type { EntityResolver } from '../declarations/declarations.js';
import { readProlog, type Prolog } from './doctype.js';
import { Dtd } from '../dtd.js';
import { ElementStack, type ContentHandler } from './element-stack.js';
import { ElementTypes, positionInside, Scope, type Position } from './element-types.js';
import { EntityStack } from '../entity-stack.js';
import { FaultLog, type ValidationError } from './fault-log.js';
import { HTML_DTDS } from '../html-dtds.generated.js';
import { ReferenceExpander } from '../reference-expander.js';
import { StartTagReader } from './start-tag-reader.js';
import { SYNTAXES } from '../syntax.js';

export interface ValidationOptions {
  /** Supplies the external entities of a document, and the DTD that its doctype names. */
  resolve?: EntityResolver;
  /**
   * In SGML a `/` ends a start tag, so `<br/>` is `<br>` and then the text `>`, and `href=a/b` stops at `a`.
   * False reads these as browsers do.
   */
  nullEndTags?: boolean;
}

interface ParseOptions extends ValidationOptions {
  dtd?: Dtd;
  /** Used if the doctype leads to no DTD. With neither, the content is not read. */
  fallback?: Dtd;
  /** The element whose content the source is, if it is not a whole document. */
  context?: string;
}

export function lookUpDtd(dtd: Dtd | string | undefined): Dtd | undefined {
  if (dtd === undefined || dtd instanceof Dtd) return dtd;
  if (typeof dtd !== 'string') throw new TypeError('The DTD must be a Dtd, or the name or public identifier of one.');
  const found = Dtd.get(dtd);
  if (found) return found;
  throw new RangeError(`There is no DTD "${dtd}". Built in: ${HTML_DTDS.map(({ table }) => table.name).join(', ')}.`);
}

function documentPosition(types: ElementTypes, root: string): Position {
  const place = ContentModel.parse(root).matcher();
  return { type: { ...types.get(''), mixed: false, start: place }, scope: new Scope(), place };
}

/** The start of `context`, with the inclusions of its nearest way from the root: `<ins>` is allowed in a `<p>`. */
function fragmentPosition(types: ElementTypes, root: string, context: string): Position {
  const outside = documentPosition(types, root);
  const reached = new Map([[root, positionInside(outside, types.get(root))]]);
  for (const position of reached.values()) {
    const content = position.type.declaration?.content;
    for (const name of content instanceof ContentModel ? content.elements() : []) {
      if (!reached.has(name)) reached.set(name, positionInside(position, types.get(name)));
    }
  }
  return positionInside({ ...outside, scope: new Scope(reached.get(context)?.scope.included) }, types.get(context));
}

function rootName(dtd: Dtd, { doctype }: Prolog, isGiven: boolean): string {
  const [first] = dtd.elements.keys();
  const root = (isGiven && dtd.root) || doctype?.name || dtd.root || first;
  if (root === undefined) throw new RangeError('The DTD declares no elements.');
  return root;
}

/** Reports a balanced document to `handler`, and returns its faults. Throws a `ReadError` if it is past a limit. */
export function parseDocument(input: string, handler: ContentHandler, options: ParseOptions): ValidationError[] {
  if (typeof input !== 'string') throw new TypeError('The source must be a string.');
  checkSize(input.length);
  const { resolve, context, nullEndTags = true } = options;
  // A byte order mark, and the Ctrl-Z that DOS put at the end of a file, are not part of the document.
  const start = input.startsWith('\ufeff') ? 1 : 0;
  const source = input.endsWith('\x1a') ? input.slice(0, -1) : input;
  const prolog = readProlog(source, start, options.dtd, resolve);
  const dtd = prolog.dtd ?? options.fallback;
  const log = new FaultLog(source, SYNTAXES[dtd?.syntax ?? 'html4'], dtd ? start : source.length);
  for (const { code, message, focus } of prolog.faults) {
    log.focus(focus.start, focus.end, focus.at);
    if (context === undefined || prolog.doctype) log.report(code, message);
  }
  if (!dtd) return log.errors;

  const types = new ElementTypes(dtd);
  const root = rootName(dtd, prolog, options.dtd !== undefined || !prolog.dtd);
  const base =
    context === undefined ? documentPosition(types, root) : fragmentPosition(types, root, context.toLowerCase());
  const attributes = new AttributeChecker(dtd, log);
  const references = new ReferenceExpander(dtd, new EntityStack(source.length, resolve), log);
  const elements = new ElementStack(base, types, attributes, log, handler);
  const startTags = new StartTagReader(types, attributes, references, log, nullEndTags);
  const parts = { types, elements, startTags, attributes, references, log, handler };
  try {
    new ContentScanner(source, parts, prolog.doctype).scan(start);
  } catch (error) {
    throw error instanceof ReadError && error.line === undefined ? log.locate(error) : error;
  }
  elements.finish();
  log.reportIllegalCharacters(source.length);
  // A fragment may refer to IDs in the rest of its document.
  if (context === undefined) attributes.finish();
  return log.errors;
}
