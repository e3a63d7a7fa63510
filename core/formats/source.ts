import { checkSize } from './limits.js';
import type { Diagnostic } from './read-error.js';

/** What a kit reads: text, or bytes in some encoding. */
export type Source = string | ArrayBuffer | ArrayBufferView;

/** A `Uint8Array`, named so that every version of TypeScript lets a `Blob` take it. */
export type Bytes = ReturnType<TextEncoder['encode']>;

export interface ReadOptions {
  /** The encoding of bytes, as in a content type's `charset`. Only a byte order mark overrides it. */
  charset?: string;
  /** The encoding of bytes that declare none and are not Unicode, as from `detectEncoding`. windows-1252 by default. */
  fallbackCharset?: string;
  /** The address that the source came from. */
  base?: string;
  /** The source comes from the clipboard or a drop, so what only served the program that wrote it is left out. */
  paste?: boolean;
  /** Keep scripts and other active content in the model. They still never run. */
  keepScripts?: boolean;
  /** The text of the sheets that a page links to, in order. They tell where white space matters, and style it on paper. */
  styleSheets?: readonly string[];
  /** The source is the first part of a longer one, so its sudden end is no fault. */
  partial?: boolean;
  /** The source is XHTML, in which `<a/>` is a whole element. By default its XML declaration tells. */
  xhtml?: boolean;
  /** @internal The properties of the document whose source this is, edited as text. They tell what text cannot. */
  replaces?: Readonly<Record<string, unknown>>;
}

export interface ReadResult {
  diagnostics: Diagnostic[];
}

export interface WriteOptions {
  /** Told of each kind of thing that the format cannot hold. */
  onDiagnostic?: (diagnostic: Diagnostic) => void;
  /** For HTML: write a whole page, with its charset and title, even if the document was not read from one. */
  wholePage?: boolean;
  /** For HTML: `metafileToSvg` from `editorkit/metafile`, to write WMF and EMF pictures as browsers can show them. */
  metafileRenderer?: (bytes: Uint8Array, size?: readonly [width: number, height: number]) => string;
}

/** Checks a source's type and size, and gives bytes one form. */
export function textOrBytes(source: Source): string | Uint8Array {
  let result: string | Uint8Array;
  if (typeof source === 'string') result = source;
  else if (ArrayBuffer.isView(source)) result = new Uint8Array(source.buffer, source.byteOffset, source.byteLength);
  else if (`${source}` === '[object ArrayBuffer]') result = new Uint8Array(source);
  else throw new TypeError('The source must be a string, an ArrayBuffer or a typed array.');
  checkSize(result.length);
  return result;
}
