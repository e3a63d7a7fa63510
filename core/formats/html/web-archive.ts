// Reads a single-file web page (.mht, RFC 2557) as its HTML, with the pictures and style sheets that it holds inside it.
import { binaryOf, toBase64 } from '../../markup/picture-data.js';
import { isElement, textOfMarkup, type Markup } from '../../model/markup.js';
import { resolveUrl } from '../../model/urls.js';
import { byteString } from '../binary-types.js';
import { decode } from '../charset/decode.js';
import { checkSize } from '../limits.js';
import { parseContentType } from '../mime-type.js';
import { ReadError } from '../read-error.js';
import type { Report } from './sanitize.js';

interface Part {
  type: string;
  charset?: string;
  location?: string;
  id?: string;
  /** Text if the archive came as text, and no transfer encoding made bytes of it. */
  content(): Uint8Array | string;
}

export interface WebArchive {
  page: Uint8Array | string;
  charset?: string;
  /** Puts the archive's other parts in place of the addresses that name them. */
  embed(nodes: readonly Markup[]): readonly Markup[];
}

/** Stands for the address of an archive whose parts have relative ones. */
const NO_BASE = 'file:///archive/';
const MAX_DEPTH = 8;

function bytesOf(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

export function isWebArchive(source: Uint8Array | string): boolean {
  const start = typeof source === 'string' ? source.slice(0, 4096) : byteString(source.subarray(0, 4096));
  const [headers] = start.split(/\r?\n\r?\n/, 1);
  return (
    /^(\ufeff|\xef\xbb\xbf)?[\w-]+:/.test(headers) &&
    /^(mime-version: *1|content-type: *multipart\/)/im.test(headers) &&
    /^content-type:/im.test(headers)
  );
}

function partsOf(entity: string, isText: boolean, depth = 0): Part[] {
  const gap = /(?:^|\r?\n)\r?\n|$/.exec(entity)!;
  const headers = entity.slice(0, gap.index).replace(/\r?\n[ \t]+/g, ' ');
  const body = entity.slice(gap.index + gap[0].length);
  const header = (name: string): string | undefined => new RegExp(`^${name}:(.*)`, 'im').exec(headers)?.[1].trim();
  const declared = header('content-type') ?? 'text/plain';
  const boundary = /^multipart\/.*?boundary\s*=\s*(?:"([^"]+)"|([^\s;]+))/i.exec(declared);
  if (boundary && depth < MAX_DEPTH) {
    const pieces = `\n${body}`.split(`\n--${boundary[1] ?? boundary[2]}`).slice(1);
    const parts = pieces.flatMap((piece) =>
      piece.startsWith('--') ? [] : partsOf(piece.replace(/^.*\r?\n|\r$/g, ''), isText, depth + 1),
    );
    const start = /\bstart\s*=\s*"?<([^>]*)/i.exec(declared)?.[1];
    return start ? parts.sort((a, b) => +(b.id === start) - +(a.id === start)) : parts;
  }
  const content = (): Uint8Array | string => {
    const encoding = header('content-transfer-encoding')?.toLowerCase();
    // A file that is cut short may end within a group of four.
    if (encoding === 'base64') {
      const digits = body.replace(/[^a-z\d+/]+/gi, '');
      return bytesOf(atob(digits.length % 4 === 1 ? digits.slice(0, -1) : digits));
    }
    if (encoding !== 'quoted-printable') return isText ? body : bytesOf(body);
    const unquote = (_: string, hex?: string): string => (hex ? String.fromCharCode(parseInt(hex, 16)) : '');
    return bytesOf(body.replace(/=(?:([\da-f]{2})|[ \t]*\r?\n)/gi, unquote));
  };
  const id = header('content-id')?.replace(/^<|>$/g, '');
  return [{ ...parseContentType(declared), location: header('content-location'), id, content }];
}

export function readWebArchive(source: Uint8Array | string, report: Report): WebArchive {
  const isText = typeof source === 'string';
  const parts = partsOf(isText ? source : binaryOf(source), isText);
  const page = parts.find(({ type }) => /html/.test(type));
  if (!page) throw new ReadError('damaged', 'The web archive holds no HTML page.');
  const pageBase = resolveUrl(page.location ?? '', NO_BASE) ?? NO_BASE;
  const byAddress = new Map<string | null, Part>();
  for (const part of parts) {
    if (part.location) byAddress.set(resolveUrl(part.location, pageBase) ?? '', part);
    if (part.id) byAddress.set(`cid:${part.id}`, part);
  }
  const used = new Map<Part, string>([[page, '']]);
  let size = 0;

  /** A sheet's text or a picture's data address. A part that is named many times counts each time. */
  function take(address: string, base: string, kind: RegExp): string | undefined {
    const part = byAddress.get(resolveUrl(address, base));
    if (!part || !kind.test(part.type)) return undefined;
    if (!used.has(part)) {
      // A sheet that imports itself finds nothing.
      used.set(part, '');
      const content = part.content();
      if (part.type === 'text/css') {
        const own = part.location?.startsWith('cid:') ? null : resolveUrl(part.location ?? '', base);
        used.set(part, embedInCss(decode(content, part).text, own ?? base));
      } else {
        const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : content;
        used.set(part, `data:${part.type};base64,${toBase64(bytes)}`);
      }
    }
    checkSize((size += used.get(part)!.length));
    return used.get(part);
  }

  const media = (address: string, base = pageBase): string | undefined =>
    take(address, base, /^(image|font|audio|video)\/[\w.+-]+$/);
  const sheet = (address: string, base = pageBase): string | undefined => take(address, base, /^text\/css$/);
  const embedInCss = (css: string, base = pageBase): string =>
    css.replace(
      /@import\s*(?:url\(\s*)?["']?([^\s"'()]+)["']?\)?;|url\(\s*["']?([^\s"'()]+)["']?\s*\)/gi,
      (whole, imported?: string, address?: string) => {
        if (imported) return sheet(imported, base) ?? whole;
        const data = media(address!, base);
        return data ? `url(${data})` : whole;
      },
    );

  function embedIn(node: Markup): Markup {
    if (!isElement(node)) return node;
    if (node.name === 'style') return { ...node, children: [embedInCss(textOfMarkup(node))] };
    const { rel = '', href, media: query } = node.attributes ?? {};
    const css = node.name === 'link' && href && /^stylesheet$/i.test(rel) && sheet(href);
    if (css) return { name: 'style', ...(query && { attributes: { media: query } }), children: [css] };
    const attributes = { ...node.attributes };
    for (const [key, value] of Object.entries(attributes)) {
      if (key === 'style') attributes.style = embedInCss(value);
      else if (/^(src|background|poster)$/.test(key)) attributes[key] = media(value) ?? value;
    }
    // The archive holds only the picture that was shown, and not the others of its set.
    if (attributes.src !== node.attributes?.src) delete attributes.srcset;
    return {
      ...node,
      ...(node.attributes && { attributes }),
      ...(node.children && { children: node.children.map(embedIn) }),
    };
  }

  return {
    page: page.content(),
    charset: page.charset,
    embed(nodes) {
      const embedded = nodes.map(embedIn);
      const left = parts.filter((part) => !used.has(part)).map(({ location, type }) => location ?? type);
      if (left.length) {
        const message = `These parts of the web archive were left out: ${left.slice(0, 10).join(', ')}${left.length > 10 ? '…' : '.'}`;
        report({ code: 'archive-parts-dropped', message });
      }
      return embedded;
    },
  };
}
