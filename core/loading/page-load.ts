import { ReadError } from '../formats/read-error.js';
import type { ReadOptions, ReadResult, Source } from '../formats/source.js';
import { EditorKit } from '../kits/editor-kit.js';
import type { KitRegistry } from '../kits/registry.js';
import type { TextDocument } from '../model/text-document.js';
import { contentTypeOf } from './content-types.js';
import { declaredType, Download } from './input-stream.js';
import { openPage, type StreamOpener } from './page-request.js';

export interface LoadedPage extends ReadResult {
  url: string;
  kit: EditorKit;
  doc: TextDocument;
  source: Source;
  options: ReadOptions;
}

export interface PageLoadHost {
  readonly kits: KitRegistry;
  readonly open: StreamOpener;
  readonly tokenThreshold: number;
  createDocument(kit: EditorKit): TextDocument;
  /** Throws if the source cannot be read, or the result cannot be shown. */
  readInto(doc: TextDocument, kit: EditorKit, source: Source, options: ReadOptions): ReadResult;
  progress(loaded: number, total: number): void;
  /** Shows the part of a page that has arrived. */
  preview(page: LoadedPage): void;
  /** Offered the type of a response that no kit reads. Returning true ends the load with nothing. */
  divert?(type: string): boolean;
}

/** A download that ends sooner than this is shown once, whole. */
const PREVIEW_DELAY = 40;
const PREVIEW_INTERVAL = 250;
/** Each preview reads from the start, and this much is many screens. */
const MAX_PREVIEW = 1 << 20;

/** Tags, control words and lines. */
function hasTokens(source: Uint8Array | string, wanted: number): boolean {
  for (let i = 0; i < source.length && wanted > 0; i++) {
    const code = typeof source === 'string' ? source.charCodeAt(i) : source[i];
    if (code === 0x3c || code === 0x5c || code === 0x0a || i % 80 === 79) wanted--;
  }
  return wanted <= 0;
}

/** Fetches and reads a page into a new document. */
export async function loadPage(
  address: string,
  request: RequestInit & { signal: AbortSignal },
  host: PageLoadHost,
): Promise<LoadedPage | undefined> {
  const { signal } = request;
  const { input, url } = await openPage(host.open, address, request);
  // As in a browser, "No Content" leaves the page where it is.
  if (/^20[45]$/.test(`${(input as Response)?.status}`)) return undefined;
  const declared = declaredType(input);
  const download = new Download(input);
  const given = contentTypeOf(declared, url, '').type;
  if (!host.kits.has(given) && host.divert?.(given)) {
    await download.finish(AbortSignal.abort()).catch(() => {});
    return undefined;
  }

  const kitFor = (source: Source): [EditorKit | Promise<EditorKit>, ReadOptions] => {
    const start =
      typeof source === 'string' || source instanceof Uint8Array
        ? source
        : new Uint8Array('buffer' in source ? source.buffer : source);
    const { type, charset } = contentTypeOf(declared, url, start);
    return [host.kits.find(type) ?? new EditorKit(), { charset, base: url, xhtml: type === 'application/xhtml+xml' }];
  };
  const read = (kit: EditorKit, source: Source, options: ReadOptions): LoadedPage => {
    const doc = host.createDocument(kit);
    const { diagnostics = [] } = host.readInto(doc, kit, source, options);
    doc.putProperty('base', url);
    return { url, kit, doc, source, options, diagnostics };
  };

  let timer: ReturnType<typeof setTimeout> | undefined;
  let previewed = 0;
  const preview = (): void => {
    timer = undefined;
    const source = download.content.slice(0, MAX_PREVIEW);
    const [kit, options] = kitFor(source);
    if (signal.aborted || !(kit instanceof EditorKit) || !hasTokens(source, host.tokenThreshold)) return;
    previewed = source.length;
    try {
      host.preview(read(kit, source, { ...options, partial: true }));
    } catch (error) {
      // Some formats cannot be read in part. If the whole cannot either, that is reported.
      if (!(error instanceof ReadError)) previewed = MAX_PREVIEW;
    }
  };
  let source: Source;
  try {
    source = await download.finish(signal, () => {
      host.progress(download.loaded, download.total);
      if (previewed < MAX_PREVIEW) timer ??= setTimeout(preview, previewed ? PREVIEW_INTERVAL : PREVIEW_DELAY);
    });
  } finally {
    clearTimeout(timer);
  }
  const [found, options] = kitFor(source);
  const kit = await found;
  signal.throwIfAborted();
  return read(kit, source, options);
}
