// Fetches an address and reads it into a new document. It changes nothing in the pane but through the host's `preview`,
// so a load that fails or is cancelled leaves no trace.
import {
  binaryTypeOf,
  HEADER_LENGTH,
  refuseBinary,
  UNKNOWN_BINARY,
  ZIP_TYPE,
  type BinaryType,
} from '../formats/binary-types.js';
import { parseContentType } from '../formats/mime-type.js';
import { ReadError } from '../formats/read-error.js';
import { textOrBytes, type ReadOptions, type ReadResult, type Source } from '../formats/source.js';
import { EditorKit } from '../kits/editor-kit.js';
import type { KitRegistry } from '../kits/registry.js';
import type { TextDocument } from '../model/text-document.js';
import { withPieces } from '../pieces.js';
import { contentTypeOf, syntaxOf } from './content-types.js';
import { factsOf } from './file-facts.js';
import { sameOrigin } from './form-request.js';
import { Download } from './input-stream.js';
import { FIRST_SCREENS, isLarge } from './large-source.js';
import { detectFallback } from './legacy-charset.js';
import { openAddress, redirects, type StreamOpener } from './document-request.js';

/** An answer that a link should perhaps not bring into the pane. */
export interface Diversion {
  /** No kit reads its type, the server wants it saved, or it is on another origin. */
  cause: 'type' | 'attachment' | 'redirect';
  type?: string;
  /** Gathers its content, for when it cannot be asked for again. */
  file?(): Promise<File>;
}

export interface LoadedDocument extends ReadResult {
  url: string;
  kit: EditorKit;
  doc: TextDocument;
  source: Source;
  options: ReadOptions;
  redirected: boolean;
}

export interface LoadHost {
  readonly kits: KitRegistry;
  readonly open: StreamOpener;
  readonly tokenThreshold: number;
  /** For a frame, the encoding of its frameset. */
  readonly fallbackCharset?: string;
  createDocument(kit: EditorKit): TextDocument;
  /** Throws if the source cannot be read, or the result cannot be shown. */
  readInto(doc: TextDocument, kit: EditorKit, source: Source, options: ReadOptions): ReadResult;
  /** Does the work of `readInto` for a large source beforehand, in short tasks. */
  prepare(
    doc: TextDocument,
    kit: EditorKit,
    source: Source,
    options: ReadOptions,
    progress: (share: number) => void,
  ): Promise<void>;
  progress(loaded: number, total: number, parsed: number): void;
  /** Shows the part of a page that has arrived. */
  preview(page: LoadedDocument): void;
  /** Adds the element's settings. */
  readOptions(options: ReadOptions): ReadOptions;
  /** Returning true ends the load with nothing. */
  divert?(diversion: Diversion): boolean | Promise<boolean>;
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
export async function loadDocument(
  address: string,
  request: RequestInit & { signal: AbortSignal },
  host: LoadHost,
): Promise<LoadedDocument | undefined> {
  const { signal } = request;
  let opened;
  try {
    opened = await openAddress(host.open, address, request);
  } catch (error) {
    const mayRepeat = host.divert && error instanceof TypeError && !request.body;
    if (mayRepeat && (await redirects(host.open, address, signal)) && (await host.divert!({ cause: 'redirect' })))
      return undefined;
    throw error;
  }
  const { input, url, empty, redirected } = opened;
  if (empty) return undefined;
  const facts = factsOf(input, url);
  const download = new Download(input);
  const divert = async (cause: Diversion['cause'], type?: string, content?: Source): Promise<boolean> => {
    const file = async (): Promise<File> =>
      new File([(content ?? (await download.finish(signal))) as BlobPart], facts.name, { type });
    const diverted = !!(await host.divert?.({ cause, type, file }));
    if (diverted) await download.finish(AbortSignal.abort()).catch(() => {});
    return diverted;
  };
  const stated = contentTypeOf(facts, '');
  if (redirected && !sameOrigin(url, address) && (await divert('redirect', stated))) return undefined;
  if (facts.attachment && (await divert('attachment', stated))) return undefined;
  if (stated && !host.kits.has(stated) && (await divert('type', stated))) return undefined;

  const kitFor = (source: Source): [EditorKit | Promise<EditorKit>, ReadOptions] => {
    const type = contentTypeOf(facts, textOrBytes(source)) ?? 'text/plain';
    const { charset } = parseContentType(facts.declared);
    return [
      host.kits.find(type) ?? new EditorKit(),
      { charset, fallbackCharset: host.fallbackCharset, base: url, ...syntaxOf(facts, type) },
    ];
  };
  const read = (
    kit: EditorKit,
    source: Source,
    options: ReadOptions,
    doc = host.createDocument(kit),
  ): LoadedDocument => {
    const { diagnostics = [] } = host.readInto(doc, kit, source, options);
    doc.putProperty('base', url);
    return { url, kit, doc, source, options, redirected, diagnostics };
  };

  let timer: ReturnType<typeof setTimeout> | undefined;
  let previewed = 0;
  let isStartShown = false;
  const preview = (whole?: string | Uint8Array): void => {
    timer = undefined;
    if (!whole && download.hasLargeStart && previewed >= FIRST_SCREENS) return void (previewed = MAX_PREVIEW);
    const source = whole ?? download.start(download.hasLargeStart ? FIRST_SCREENS : MAX_PREVIEW);
    const [kit, options] = kitFor(source);
    // A kit that fails to load is reported when the whole has come.
    if (kit instanceof Promise) kit.catch(() => {});
    if (signal.aborted || !(kit instanceof EditorKit) || !(whole || hasTokens(source, host.tokenThreshold))) return;
    previewed = source.length;
    try {
      host.preview(read(kit, source, { ...options, partial: true }));
    } catch (error) {
      // Some formats cannot be read in part. If the whole cannot either, that is reported.
      if (!(error instanceof ReadError)) previewed = MAX_PREVIEW;
    }
  };
  let binary: BinaryType | undefined;
  let sniffed = !host.divert || !!request.body;
  /** A link to a large picture or film is given to the browser at its first bytes. Only its end tells what a zip holds. */
  const stopIfBinary = (): void => {
    if (sniffed || download.loaded < HEADER_LENGTH) return;
    sniffed = true;
    const { content } = download;
    binary = typeof content === 'string' ? undefined : binaryTypeOf(content);
    if (binary && binary.type !== ZIP_TYPE && !host.kits.has(binary.type)) refuseBinary(binary);
  };
  let source: Source;
  try {
    source = await download.finish(signal, () => {
      stopIfBinary();
      host.progress(download.loaded, download.total, 0);
      if (download.hasLargeStart && !isStartShown) {
        isStartShown = true;
        clearTimeout(timer);
        preview();
      }
      if (previewed < MAX_PREVIEW) timer ??= setTimeout(preview, previewed ? PREVIEW_INTERVAL : PREVIEW_DELAY);
    });
  } catch (error) {
    // What is binary or too large to open can still be saved.
    if (
      error instanceof ReadError &&
      !request.body &&
      (await divert('type', binary?.type ?? stated ?? UNKNOWN_BINARY.type))
    )
      return undefined;
    throw error;
  } finally {
    clearTimeout(timer);
  }
  const [found, options] = kitFor(source);
  const kit = await found;
  const detecting = detectFallback(kit, source, host.readOptions(options));
  if (detecting) options.fallbackCharset = await detecting;
  signal.throwIfAborted();
  const finish = async (): Promise<LoadedDocument> => {
    const doc = host.createDocument(kit);
    if (isLarge(source, kit)) {
      // A lazy kit has come only now.
      if (!kit.binary && !previewed && download.loaded) preview();
      // An archive has its list of parts at its end.
      if (kit.binary && download.hasLargeStart) preview(textOrBytes(source));
      await host.prepare(doc, kit, source, options, (share) => host.progress(download.loaded, download.total, share));
    }
    return read(kit, source, options, doc);
  };
  try {
    return await withPieces(finish, () => signal);
  } catch (error) {
    const bytes = textOrBytes(source);
    if (typeof bytes === 'string' || (error as ReadError).code !== 'binary') throw error;
    if (await divert('type', (binaryTypeOf(bytes) ?? UNKNOWN_BINARY).type, bytes)) return undefined;
    throw error;
  }
}
