// Parses XML with no DTD, which is all that a package may hold, and refuses whatever is not well-formed.
// A Word file repeats a few start tags many thousand times, so each is taken apart once.
import { checkNesting } from '../../limits.js';
import { ReadError } from '../../read-error.js';
import { finish, type Work } from '../../slicing.js';
import { usualPrefix } from './namespaces.js';
import { Xml } from './xml.js';

const NAME = '[A-Za-z_\\u00c0-\\ufffd][-.:\\w\\u00b7-\\ufffd]*';
const SPACE = '[ \\t\\r\\n]';
const START_TAG = RegExp(`<${NAME}(?:${SPACE}+${NAME}${SPACE}*=${SPACE}*(?:"[^<"]*"|'[^<']*'))*${SPACE}*/?>`, 'y');
const ATTRIBUTE = RegExp(`${SPACE}(${NAME})${SPACE}*=${SPACE}*(?:"([^"]*)"|'([^']*)')`, 'g');
const ENTITIES = new Map(Object.entries({ amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" }));
const FORBIDDEN = /[\0-\b\v\f\x0e-\x1f\ufffe\uffff]/;
/** How each of these begins and ends. */
const SKIPPED = [
  ['<!--', '-->'],
  ['<?', '?>'],
  ['<![CDATA[', ']]>'],
];
const NO_CHILDREN: readonly Xml[] = [];
/** Most of the others have an id in them, and come once. */
const MAX_KNOWN_TAGS = 20_000;

/** How many characters are parsed in one step. */
const STEP = 65_536;

interface StartTag {
  /** As the end tag must spell it. */
  readonly spelled: string;
  readonly name: string;
  readonly attributes: Record<string, string>;
  readonly isRenamed: boolean;
  /** What holds inside it. */
  readonly scope: Scope;
}

interface Scope {
  /** Prefixes that are not the usual ones, each with the one that it becomes. */
  readonly renaming: ReadonlyMap<string, string>;
  readonly known: Map<string, StartTag>;
}

interface Open {
  readonly tag: StartTag;
  readonly start: number;
  children?: Xml[];
  text: string;
  isRenamed: boolean;
}

function decode(text: string): string {
  if (!text.includes('&')) return text;
  return text.replace(/&(?:#(x[\da-fA-F]+|\d+);|(\w+);)?/g, (whole, code?: string, name?: string) => {
    const point = Number(`0${code}`);
    const isCharacter = point <= 0x10ffff && point >> 11 !== 0x1b && !FORBIDDEN.test(String.fromCodePoint(point));
    const character = isCharacter ? String.fromCodePoint(point) : ENTITIES.get(name!);
    if (!character) throw new SyntaxError(`"${whole}" is no character, and none of XML's five entities`);
    return character;
  });
}

function startTag(source: string, scope: Scope): StartTag {
  const spelled = /[^\s/>]+/.exec(source)![0].slice(1);
  const given: Record<string, string> = {};
  for (const [, key, double, single] of source.matchAll(ATTRIBUTE)) {
    if (Object.hasOwn(given, key)) throw new SyntaxError(`<${spelled}> has the attribute ${key} twice`);
    given[key] = decode((double ?? single).replace(/\r\n|[\t\r\n]/g, ' '));
    if (!key.startsWith('xmlns')) continue;
    const prefix = key.slice('xmlns:'.length);
    const usual = usualPrefix(given[key]) ?? prefix;
    if (usual !== (scope.renaming.get(prefix) ?? prefix))
      scope = { renaming: new Map(scope.renaming).set(prefix, usual), known: new Map() };
  }
  if (!scope.renaming.size) return { spelled, name: spelled, attributes: given, isRenamed: false, scope };
  const renamed = (qualified: string): string => {
    const colon = qualified.indexOf(':');
    const prefix = scope.renaming.get(qualified.slice(0, Math.max(colon, 0)));
    return prefix ? `${prefix}:${qualified.slice(colon + 1)}` : qualified;
  };
  const entries = Object.entries(given).flatMap(([key, value]) => {
    const usual = key.startsWith('xmlns') && usualPrefix(value);
    // The old prefix stays declared, since a value such as that of `mc:Ignorable` may name it.
    return [key.includes(':') ? renamed(key) : key, ...(usual ? [`xmlns:${usual}`] : [])].map((each) => [each, value]);
  });
  const name = renamed(spelled);
  const isRenamed = name !== spelled || entries.some(([key]) => !Object.hasOwn(given, key));
  return { spelled, name, attributes: Object.fromEntries(entries), isRenamed, scope };
}

/** `what` names it in messages. No entity is expanded but XML's own five. */
export const parseXml = (text: string, what: string): Xml => finish(parsingXml(text, what));

export function* parsingXml(text: string, what: string): Work<Xml> {
  const outside = {
    spelled: '',
    name: '',
    attributes: {},
    isRenamed: false,
    scope: { renaming: new Map(), known: new Map() },
  };
  const around: Open[] = [];
  let open: Open = { tag: outside, start: 0, text: '', isRenamed: false };
  let at = 0;
  const add = ({ tag, start, children, text: own, isRenamed }: Open): void => {
    if (!around.length && open.children) throw new SyntaxError('there is a second root element');
    const element = new Xml(
      tag.name,
      tag.attributes,
      children ?? NO_CHILDREN,
      children && own ? own.trim() : own,
      isRenamed ? undefined : text.slice(start, at),
    );
    (open.children ??= []).push(element);
    open.isRenamed ||= isRenamed;
  };
  const parseUntil = (until: number): void => {
    while (at < until) {
      const start = at;
      if (text[at] !== '<') {
        const end = text.indexOf('<', at);
        const piece = text.slice(at, end < 0 ? undefined : end);
        if ((!around.length && piece.trim()) || piece.includes(']]>'))
          throw new SyntaxError('there is text where none may be');
        open.text += decode(piece.includes('\r') ? piece.replace(/\r\n?/g, '\n') : piece);
        at += piece.length;
      } else if (text[at + 1] === '/') {
        const { spelled } = open.tag;
        const end = text.indexOf('>', at);
        const isMatch = around.length && end > 0 && text.startsWith(spelled, at + 2);
        if (!isMatch || (end > at + 2 + spelled.length && text.slice(at + 2 + spelled.length, end).trim()))
          throw new SyntaxError(`the end tag is not that of <${spelled}>`);
        at = end + 1;
        const closed = open;
        open = around.pop()!;
        add(closed);
      } else if (text[at + 1] === '!' || text[at + 1] === '?') {
        const [opening, closing] = SKIPPED.find(([each]) => text.startsWith(each, at)) ?? [];
        if (!opening) throw new SyntaxError('it has a DOCTYPE or another declaration, which a Word file may not');
        const end = text.indexOf(closing, at + opening.length);
        if (end < 0) throw new SyntaxError(`"${closing}" is missing`);
        if (closing === ']]>') open.text += text.slice(at + opening.length, end);
        at = end + closing.length;
      } else {
        START_TAG.lastIndex = at;
        if (!START_TAG.test(text)) throw new SyntaxError('a tag is not well-formed');
        const source = text.slice(at, START_TAG.lastIndex);
        const { scope } = open.tag;
        let tag = scope.known.get(source);
        if (!tag) {
          tag = startTag(source, scope);
          if (scope.known.size < MAX_KNOWN_TAGS && source.length < 1000) scope.known.set(source, tag);
        }
        at += source.length;
        const opened = { tag, start, children: undefined, text: '', isRenamed: tag.isRenamed };
        if (text[at - 2] === '/') add(opened);
        else {
          checkNesting(around.push(open));
          open = opened;
        }
      }
    }
  };
  try {
    for (let from = 0; from < text.length; from += STEP, yield) {
      const found = text.slice(from, from + STEP).search(FORBIDDEN);
      at = from + found;
      if (found >= 0) throw new SyntaxError('it has a control character');
    }
    for (at = +(text[0] === '\ufeff'); at < text.length; yield at / text.length)
      parseUntil(Math.min(at + STEP, text.length));
    if (around.length || !open.children)
      throw new SyntaxError(around.length ? `it ends inside <${open.tag.spelled}>` : 'it has no element');
    return open.children[0];
  } catch (error) {
    if (error instanceof ReadError) throw error;
    const before = text.slice(0, at);
    const place = { line: before.split('\n').length, column: at - before.lastIndexOf('\n') };
    throw new ReadError(
      'malformed-xml',
      `${what} is malformed XML: ${(error as Error).message} (line ${place.line}, column ${place.column}).`,
      place,
    );
  }
}
