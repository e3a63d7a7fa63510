// Writes tags and kept markup so that no name, value, comment or text can end the place that it stands in.
import { isElement, textOfMarkup, type Markup, type Tag } from '../../model/markup.js';
import { withAttributes } from '../../markup/meaning.js';
import { CHARSET_PARAMETER } from '../charset/html-charset.js';
import { ATTRIBUTE_NAME, PART, RAW_TEXT, TAG_NAME, VOID } from './elements.js';

const REFERENCES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
  '\xa0': '&nbsp;',
  '\r': '&#13;',
};
const reference = (character: string): string => REFERENCES[character];

export const escapeText = (text: string): string => text.replace(/[&<>\xa0\r]/g, reference);

/** Text is saved as UTF-8, whatever the page was read from. */
function withTrueCharset(tag: Tag): Tag {
  const { charset, content, 'http-equiv': header } = tag.attributes ?? {};
  const isTrue = (label: string): boolean => /^\s*utf-?8\s*$/i.test(label);
  if (charset !== undefined && !isTrue(charset)) tag = withAttributes(tag, { charset: 'utf-8' });
  const declared = header?.toLowerCase() === 'content-type' && CHARSET_PARAMETER.exec(content ?? '');
  if (!declared || isTrue(declared.slice(1).join(''))) return tag;
  return withAttributes(tag, { content: content.replace(CHARSET_PARAMETER, 'charset=utf-8') });
}

/** Where a parser takes the content as text, at least when scripts are on. */
const ENDS_AT_TAG = /^(style|script|xmp|iframe|noembed|noframes|noscript|textarea|title)$/i;

const UNESCAPED = /<!--[^]*?-->|<(style|script|xmp|iframe|noembed|noframes)[ >][^]*?<\/\1>/g;

function withoutEndTag(content: string, name: string): string {
  const escape = (text: string): string =>
    text.replace(new RegExp(`<(?=/${name})`, 'gi'), /^s/i.test(name) ? '<\\' : '&lt;');
  // The end of a real `<noscript>` inside another does no harm.
  return name === 'noscript' ? content.replace(UNESCAPED, escape) : escape(content);
}

/** An element around content that is already HTML. A name that cannot be written leaves just the content. */
export function writeElement(tag: Tag, content: string, foreign = false): string {
  const { name } = tag;
  if (!TAG_NAME.test(name) || (name.length === 9 && name.toLowerCase() === 'plaintext')) return content;
  const { attributes } = name === 'meta' ? withTrueCharset(tag) : tag;
  let start = `<${name}`;
  for (const key in attributes) {
    // JSON is easier to read, and shorter, in single quotes.
    if (key === PART) start += ` ${key}='${String(attributes[key]).replace(/[&<>'\xa0\r]/g, reference)}'`;
    else if (ATTRIBUTE_NAME.test(key))
      start += ` ${key}="${String(attributes[key]).replace(/[&<>"\xa0\r]/g, reference)}"`;
  }
  if (!foreign && VOID.has(name)) return `${start}>${content}`;
  if (ENDS_AT_TAG.test(name)) content = withoutEndTag(content, name);
  // A parser drops the first newline of these.
  if (!foreign && /^(pre|listing|textarea)$/.test(name) && content[0] === '\n') start += '>\n';
  else start += '>';
  return `${start}${content}</${name}>`;
}

export function writeMarkup(markup: Markup): string {
  if (typeof markup === 'string') return escapeText(markup);
  if (!isElement(markup)) return `<!--${String(markup.comment).replace(/(^-?|--!?)>/g, '$1&gt;')}-->`;
  const { name, namespace, children } = markup;
  if (!namespace && RAW_TEXT.has(name)) return writeElement(markup, textOfMarkup(markup));
  return writeElement(markup, writeMarkupList(children), !!namespace);
}

export const writeMarkupList = (list: readonly Markup[] = []): string => list.map(writeMarkup).join('');
