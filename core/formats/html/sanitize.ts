// Takes out of markup whatever could run, in a page or after the markup is parsed again.
import { isElement, textOfMarkup, words, type Markup, type MarkupElement, type Tag } from '../../model/markup.js';
import { parseDeclarations, writeDeclarations } from '../../markup/declarations.js';
import { isScriptUrl, schemeOf } from '../../model/urls.js';
import type { Diagnostic } from '../read-error.js';
import { ATTRIBUTE_NAME, RAW_TEXT, TAG_NAME } from './elements.js';

export type Report = (diagnostic: Diagnostic) => void;

const MESSAGES = {
  'script-dropped': 'Scripts were removed.',
  'handler-dropped': 'Event handler attributes were removed.',
  'script-url-dropped': 'Addresses that run code were removed.',
  'srcdoc-dropped': 'The "srcdoc" of a frame was removed.',
  'refresh-dropped': 'A <meta> that reloads the page or sets a cookie was removed.',
  'plugin-dropped': 'Plug-ins were removed; their fallback content was kept.',
  'iframe-sandboxed': 'An <iframe> was given a "sandbox" that allows no scripts.',
  'unsafe-markup': 'Markup that a browser could read differently a second time was removed or escaped.',
};
type Code = keyof typeof MESSAGES;

export const note = (report: Report | undefined, code: Code): void => report?.({ code, message: MESSAGES[code] });

/** Most addresses are cleared by their start, which spares a search through a long link or picture. */
export const mayRun = (url: string, use?: 'media' | 'link'): boolean =>
  !url.startsWith('http') && !(use === 'media' && url.startsWith('data:image/')) && isScriptUrl(url, use);

const ADDRESSES = words(
  'href xlink:href src srcset action formaction poster background data cite longdesc lowsrc dynsrc codebase xml:base',
);
const MEDIA = /^(img|image|feimage|audio|video|source|input|link)$/;
const SCRIPTED_CSS = /(?:expression\s*\(|url\([\s"']*(?:java|vb)script:)/gi;
const ACTIVE_ELEMENTS = /^(script|handler|meta|link|set|animate\w*|embed|applet|object|param)$/;

/** Why an element must go. Names count in every namespace, since parsing again can move an element to another. */
function activeElement(name: string, given: Tag['attributes'] = {}): Code | undefined {
  if (!ACTIVE_ELEMENTS.test(name)) return TAG_NAME.test(name) ? undefined : 'unsafe-markup';
  const has = (attribute: RegExp, value = /^/): boolean =>
    Object.entries(given).some(([key, text]) => attribute.test(key) && value.test(text));
  switch (name) {
    case 'script':
    case 'handler':
      return 'script-dropped';
    case 'meta':
      return has(/^http-equiv$/i, /refresh|set-cookie/i) ? 'refresh-dropped' : undefined;
    case 'link':
      return has(/^rel$/i, /\bimport\b/i) ? 'script-dropped' : undefined;
    case 'embed':
    case 'applet':
      return 'plugin-dropped';
    case 'object':
      return has(/^(data|code|codebase|archive|type)$/i) ||
        has(/^classid$/i, /^\s*(clsid|java|https?|data|\w*script):/i)
        ? 'plugin-dropped'
        : undefined;
    case 'param':
      return Object.values(given).some((value) => schemeOf(value).endsWith('script'))
        ? 'script-url-dropped'
        : undefined;
    default:
      return has(/^attributename$/i, /href|^\s*(on|src)/i) ? 'script-url-dropped' : undefined;
  }
}

function activeAttribute(element: string, name: string, value: string): Code | undefined {
  if (!ATTRIBUTE_NAME.test(name)) return 'unsafe-markup';
  if (/^on.../.test(name)) return 'handler-dropped';
  if (name === 'srcdoc') return 'srcdoc-dropped';
  if (!ADDRESSES.has(name)) return undefined;
  const isMedia = name === 'background' || (MEDIA.test(element) && name !== 'formaction');
  return mayRun(value, isMedia ? 'media' : 'link') ? 'script-url-dropped' : undefined;
}

/** The tag without its active attributes: the same object if it has none, and null if the element itself is active. */
export function sanitizeTag<T extends Tag>(tag: T, report?: Report): T | null {
  const element = tag.name.toLowerCase();
  const reason = activeElement(element, tag.attributes);
  if (reason) return (note(report, reason), null);
  let { attributes } = tag;
  const change = (code: Code, name: string, value?: string): void => {
    const copy = attributes === tag.attributes ? { ...attributes } : (attributes as Record<string, string>);
    if (value === undefined) delete copy[name];
    else copy[name] = value;
    attributes = copy;
    note(report, code);
  };
  for (const key in tag.attributes) {
    const name = key.toLowerCase();
    const value = tag.attributes[key];
    const code = activeAttribute(element, name, value);
    if (code) change(code, key);
    else if (name === 'style' && value.search(SCRIPTED_CSS) >= 0) {
      const kept = parseDeclarations(value).filter((declaration) => declaration.join().search(SCRIPTED_CSS) < 0);
      change('script-url-dropped', key, writeDeclarations(kept) || undefined);
    } else if (name === 'sandbox' && /allow-scripts/i.test(value)) {
      change(
        'iframe-sandboxed',
        key,
        value
          .split(/\s+/)
          .filter((word) => !/allow-scripts/i.test(word))
          .join(' '),
      );
    }
  }
  if (element === 'iframe' && attributes?.sandbox === undefined && Object.keys(attributes ?? {}).some(isSource)) {
    change('iframe-sandboxed', 'sandbox', '');
  }
  if (attributes === tag.attributes) return tag;
  return { ...tag, attributes: Object.keys(attributes!).length ? attributes : undefined };
}

const isSource = (name: string): boolean => name.toLowerCase() === 'src';

/** Inside these, a second parse may take raw text or a comment for tags. */
const UNSTABLE = words('svg math select noscript');
/** The SVG and MathML elements that may hold HTML. */
const HOLDS_HTML = /^(foreignobject|desc|title|m[ions]|mtext|annotation-xml)$/i;
/** The HTML that, inside SVG or MathML, can change where that ends or what it holds. */
const UNSTABLE_IN_FOREIGN = /^(form|svg|math|mglyph|malignmark|select|template|noscript)$/;

interface Context {
  readonly parent?: MarkupElement;
  readonly unstable?: boolean;
  readonly foreign?: boolean;
  readonly form?: boolean;
  readonly noscript?: boolean;
}

const TOP: Context = {};
/** The commonest elements, which need no look when they have no attributes. */
const HARMLESS = words('p b i u em strong li td tr div br');

/** What is left of a list of markup. Whatever needs no change is the same object, the list too. */
export function sanitizeMarkup(list: readonly Markup[], report?: Report): readonly Markup[] {
  // HTML inside SVG or MathML can keep that open past its end tag, so all that follows is suspect.
  let tainted = false;

  function cleanList(items: readonly Markup[], context: Context): readonly Markup[] {
    let result: Markup[] | undefined;
    items.forEach((item, index) => {
      const cleaned = typeof item === 'string' ? item : clean(item, context);
      if (cleaned !== item) result ??= items.slice(0, index);
      if (result) for (const each of [cleaned].flat()) result.push(each);
    });
    return result ?? items;
  }

  function clean(markup: Exclude<Markup, string>, context: Context): Markup | readonly Markup[] {
    const suspect = tainted || context.unstable;
    if (!isElement(markup))
      return suspect && /[<>]/.test(markup.comment) ? (note(report, 'unsafe-markup'), []) : markup;
    if (context === TOP && !markup.attributes && !markup.namespace && HARMLESS.has(markup.name)) {
      const children = markup.children && cleanList(markup.children, context);
      return children === markup.children ? markup : { ...markup, children };
    }
    const name = markup.name.toLowerCase();
    const { namespace, children } = markup;
    let element = sanitizeTag(markup, report);
    if (!element) {
      const fallback = /^(object|applet)$/.test(name) ? (children ?? []) : [];
      return cleanList(
        fallback.filter((child) => !isElement(child) || child.name !== 'param'),
        context,
      );
    }
    if (isMisplaced(markup, name, context)) return (note(report, 'unsafe-markup'), cleanList(children ?? [], context));
    tainted ||= !!context.foreign && !namespace;
    if (!children) return element;
    if (name === 'xmp' && (suspect || tainted)) element = { ...element, name: 'pre' };
    else if (RAW_TEXT.has(name)) return cleanRawText(element, !namespace && !!(suspect || tainted), report);
    const inner =
      namespace || context.parent || name === 'form' || UNSTABLE.has(name)
        ? {
            parent: markup,
            unstable: context.unstable || !!namespace || UNSTABLE.has(name),
            foreign: context.foreign || !!namespace,
            form: context.form || name === 'form',
            noscript: context.noscript || name === 'noscript',
          }
        : context;
    const cleaned = cleanList(children, inner);
    return cleaned === children ? element : { ...element, children: cleaned };
  }

  return cleanList(list, TOP);
}

/** Whether a parser would put the element somewhere else, or in another namespace, than where it is. */
function isMisplaced(
  { namespace }: MarkupElement,
  name: string,
  { parent, foreign, form, noscript }: Context,
): boolean {
  if (name === 'plaintext' || (form && name === 'form') || (noscript && name === 'noscript')) return true;
  if (namespace) return namespace !== parent?.namespace && name !== namespace;
  if (!foreign) return name === 'svg' || name === 'math';
  return UNSTABLE_IN_FOREIGN.test(name) || (!!parent!.namespace && !HOLDS_HTML.test(parent!.name));
}

/** Raw text is written unescaped, so where it could be parsed as markup it must hold none. */
function cleanRawText(element: MarkupElement, suspect: boolean, report?: Report): MarkupElement {
  const given = textOfMarkup(element);
  const isCss = element.name.toLowerCase() === 'style';
  let text = isCss ? given.replace(SCRIPTED_CSS, 'invalid(') : given;
  if (text !== given) note(report, 'script-url-dropped');
  if (suspect && text.includes('<')) {
    text = isCss ? text.replace(/<!--|-->/g, '').replaceAll('<', '\\3c ') : text.replaceAll('<', '&lt;');
    note(report, 'unsafe-markup');
  }
  const same = text === given && element.children!.every((child) => typeof child === 'string');
  return same ? element : { ...element, children: [text] };
}
