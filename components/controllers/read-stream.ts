import { parseContentType } from '../../core/formats/mime-type.js';
import { nextTask } from '../../core/formats/slicing.js';
import type { ReadOptions, ReadResult, Source } from '../../core/formats/source.js';
import type { EditorKit } from '../../core/kits/editor-kit.js';
import { declaredType, Download, type Readable } from '../../core/loading/input-stream.js';
import { canPrepare, FIRST_SCREENS, isLarge } from '../../core/loading/large-source.js';
import { detectFallback } from '../../core/loading/legacy-charset.js';
import type { TextDocument } from '../../core/model/text-document.js';
import { withPieces } from '../../core/pieces.js';
import { emit } from '../text-element/events.js';
import type { ContentController } from './content.js';

/** Loads a Blob, a Response or a stream. A large one is previewed as it arrives, and parsed in short tasks. */
export async function readStream(
  content: ContentController,
  host: Element,
  input: Readable,
  options: ReadOptions,
  given: AbortSignal | undefined,
  then: () => void,
): Promise<ReadResult> {
  const { format } = content;
  const { fileTypes } = format;
  options = { ...options, charset: options.charset ?? parseContentType(declaredType(input)).charset };
  const signal = content.beginLoad(given);
  const download = new Download(input);
  const progress = (parsed = 0): unknown =>
    emit(host, 'loadprogress', { url: '', loaded: download.loaded, total: download.total, parsed });
  const readerFor = (kit: EditorKit | undefined): [TextDocument, EditorKit] =>
    (kit && fileTypes!.readerFor(kit)) ?? [content.state.editor.document, content.state.kit];

  async function preview(start: Source): Promise<void> {
    const [found, syntax] = (await fileTypes?.kitFor(input, start)) ?? [];
    const [, kit] = readerFor(found);
    if (signal.aborted || !canPrepare(kit)) return;
    const doc = format.createDocument(kit);
    content.readInto(doc, kit, start, { ...syntax, ...options, partial: true });
    // With code that is not yet compiled, reading and showing make a long task together.
    await nextTask();
    if (!signal.aborted) content.preview(kit, doc);
  }

  let kit: EditorKit | undefined;
  let previewed: Promise<void> | undefined;
  let restoreScroll: (() => void) | undefined;
  let source: Source;
  try {
    source = await download.finish(signal, () => {
      if (!download.hasLargeStart) return;
      // Some formats cannot be read in part. If the whole cannot either, that is reported.
      previewed ??= preview(download.start(FIRST_SCREENS)).catch(() => {});
      progress();
    });
    const typed = await fileTypes?.kitFor(input, source);
    if (typed) [kit, options] = [typed[0], { ...typed[1], ...options }];
    options.fallbackCharset ??= await detectFallback(kit ?? content.state.kit, source, format.readOptions(options));
    if (previewed) await previewed;
    // An archive has its list of parts at its end.
    if (previewed && (kit ?? content.state.kit).binary) await preview(source).catch(() => {});
    const prepare = (): unknown => content.prepare(...readerFor(kit), source, options, signal, progress);
    if (isLarge(source, kit ?? content.state.kit)) await withPieces(prepare, () => signal);
  } finally {
    if (previewed) await previewed;
    if (!signal.aborted && content.previewing) {
      restoreScroll = content.keepScroll?.();
      content.endPreview();
    }
  }
  signal.throwIfAborted();
  const finish = (): ReadResult => {
    const result = kit ? fileTypes!.loadAs(kit, source, options) : content.load(source, options);
    then();
    restoreScroll?.();
    return result;
  };
  return withPieces(finish, () => signal);
}
