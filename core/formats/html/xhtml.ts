// Respells XHTML as the HTML that means the same, so that one parser and one sanitizer serve both. It reads XML's
// empty-element tags, CDATA, prefixes and internal entities; named character references are left to the HTML parser,
// which knows all those of the XHTML doctypes. What is not well-formed passes through and is repaired as HTML is.
// No external entity is ever fetched, and expansion is bounded.
import { ReadError } from '../read-error.js';
import { RAW_TEXT, VOID } from './elements.js';
import { escapeText } from './markup-writer.js';
import type { Report } from './sanitize.js';

/** Entities may add this many characters, plus ten for each character of the source. */
const MAX_EXPANSION = 1_000_000;
const MAX_ENTITY_DEPTH = 32;

const QUOTED = `"[^"]*"|'[^']*'`;
/** Each alternative that finds no end takes the rest, so that no text is searched twice. */
const TOKEN =
  `<!--[^]*?(?:-->|$)|<!\\[CDATA\\[([^]*?)(?:\\]\\]>|$)|<\\?([^]*?)(?:\\?>|$)|` +
  `(<!DOCTYPE(?:[^[>"']|${QUOTED})*)(?:\\[((?:<!--[^]*?(?:-->|$)|${QUOTED}|[^\\]])*)\\]?\\s*)?>?|` +
  `<(/?)([a-zA-Z_][^\\s/<>]*)((?:"[^"<]*"|'[^'<]*'|[^<>"'])*>)?|&([^\\s&;<]+);`;
const DECLARATION = new RegExp(`<!--[^]*?(?:-->|$)|<!ENTITY\\s+([^\\s%]+)\\s+(${QUOTED})?|${QUOTED}`, 'g');
const KNOWN_PREFIX = /xmlns:([\w.-]+)\s*=\s*["']http:\/\/www\.w3\.org\/(?:1999\/xhtml|2000\/svg|1998\/Math\/MathML)/g;
/** Ends the text before a CDATA mark that a script or sheet hides in a comment, so that both parsers can read it. */
const IN_COMMENT = /\/[/*](-->)? *$/;
const PREDEFINED: Record<string, string> = { lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" };

function characterOf(name: string): string | undefined {
  if (name[0] !== '#') return Object.hasOwn(PREDEFINED, name) ? PREDEFINED[name] : undefined;
  const code = Number(`0${name.slice(1)}`);
  return code > 0 && code <= 0x10ffff ? String.fromCodePoint(code) : undefined;
}

/**
 * Whether a source of no stated type is XHTML. One that is stated to be HTML is taken for XHTML only if an HTML parser
 * would read all that follows a tag such as `<title/>` as its text.
 */
export function isXhtml(source: string, statedHtml: boolean): boolean {
  const start = source.slice(0, 4096);
  const declared = /^\s*<\?xml\s/.test(start);
  if (!declared && !/xmlns(:\w+)?\s*=\s*["']http:\/\/www\.w3\.org\/1999\/xhtml/.test(start)) return false;
  if (!statedHtml && (declared || /<!DOCTYPE[^>]*\[/.test(start))) return true;
  return /<(title|script|style|textarea|iframe)(\s[^<>]*)?\/>/.test(source);
}

/** Unless the source is `stated` to be XHTML, it may be a page that was always served as HTML, and keeps that look. */
export function xhtmlToHtml(source: string, report: Report, stated: boolean): string {
  /** An external entity has no value. */
  const entities = new Map<string, string | undefined>();
  const prefixes = new Set([...source.matchAll(KNOWN_PREFIX)].map((found) => found[1]));
  let allowance = MAX_EXPANSION + 10 * source.length;
  let hasDoctype = false;
  /** The open element whose text HTML takes as it is. */
  let raw: string | undefined;

  function declare(subset: string): void {
    for (const [, name, value] of subset.matchAll(DECLARATION)) {
      if (!name || entities.has(name) || characterOf(name)) continue;
      const text = value?.slice(1, -1).replace(/&(#\w+);/g, (whole, code: string) => characterOf(code) ?? whole);
      entities.set(name, text);
    }
  }

  function valueOf(name: string, depth: number): string {
    const value = entities.get(name);
    if (value === undefined) {
      report({ code: 'entity-not-read', message: `The entity &${name}; is in another file, which was not read.` });
      return `&amp;${name};`;
    }
    if ((allowance -= value.length + 1) < 0 || depth > MAX_ENTITY_DEPTH)
      throw new ReadError('too-large', `The entity &${name}; refers to itself, or expands past the limit.`);
    return value;
  }

  const attributeText = (text: string, depth: number): string =>
    text.replace(/\r\n|[\t\n\r]/g, ' ').replace(/&([^\s&;]+);/g, (whole, name: string) =>
      entities.has(name)
        ? attributeText(valueOf(name, depth), depth + 1)
            .replaceAll('"', '&quot;')
            .replaceAll("'", '&#39;')
        : whole,
    );

  const literal = (text: string): string => (raw ? text.replaceAll(`</${raw}`, `<\\/${raw}`) : escapeText(text));

  function tag(isEnd: boolean, given: string, rest: string, next: string, depth: number): string | undefined {
    const name = given.replace(/^([^:]+):/, (whole, prefix: string) => (prefixes.has(prefix) ? '' : whole));
    if (raw && !(isEnd && name === raw)) return undefined;
    raw = undefined;
    if (isEnd) return VOID.has(name) ? '' : `</${name}>`;
    const isEmpty = rest.endsWith('/>');
    // XML has no quirks mode.
    const doctype = name === 'html' && !hasDoctype ? '<!DOCTYPE html>' : '';
    const start = `${doctype}<${name}${attributeText(rest.slice(0, isEmpty ? -2 : -1), depth)}>`;
    if (isEmpty) return VOID.has(name) ? start : `${start}</${name}>`;
    if (RAW_TEXT.has(name)) raw = name;
    // HTML drops the first newline of these, and XML does not.
    return stated && /^(pre|textarea|listing)$/.test(name) && /^(<!\[CDATA\[)?[\r\n]/.test(next) ? `${start}\n` : start;
  }

  const convert = (text: string, depth: number): string =>
    text.replace(
      new RegExp(TOKEN, 'g'),
      (whole, cdata, instruction, doctype, subset, slash, name, rest, entity, at) => {
        if (cdata !== undefined)
          return literal(raw && IN_COMMENT.test(text.slice(Math.max(0, at - 8), at)) ? whole : cdata);
        if (entity && entities.has(entity)) return convert(valueOf(entity, depth), depth + 1);
        if (entity) return raw ? (characterOf(entity) ?? whole) : whole;
        if (rest) return tag(!!slash, name, rest, text.substr(at + whole.length, 10), depth) ?? whole;
        if (raw) return whole;
        if (instruction !== undefined) return `<!--?${instruction.replaceAll('-->', '--&gt;')}?-->`;
        if (!doctype) return whole;
        hasDoctype = true;
        declare(subset ?? '');
        return `${doctype}>`;
      },
    );

  return convert(source, 0);
}
