// Fetches and runs the files of dist/editorkit.js. It has the exports of pieces.ts, which describes them.
// A file runs once, after those that it needs. No file imports another, so a failed one can be fetched by a new address.
import type { Actions } from './commands/action.js';
import { textActions } from './commands/text/text-actions.js';
import type * as Complete from './pieces.js';

// scripts/fetched-build.mjs supplies these.
/** For each file: its name, the names by which it is asked for, and the files that must run first, in order. */
declare const $manifest: [file: string, names: string[], needs: number[]][];
/** What each file that has run gives to the others. */
declare const $files: unknown[][];
/** The exports of each entry that has run. */
declare const $entries: Record<string, object | undefined>;
/** The actions that are enabled in an empty document, those that are not, and those of the former that edit nothing. */
declare const $actionNames: [enabled: string, disabled: string, harmless: string];
/** The keys that part-attributes.ts and word-attributes.ts describe. */
declare const $partKeys: string;

type File = (file: typeof fileAt, entries: typeof $entries) => unknown[];

/** With the delay doubling from a second, the tries end after about four minutes. A new demand starts another at once. */
const AUTOMATIC_TRIES = 8;

const fetches: (Promise<File> | undefined)[] = [];
/** Views ask for each paragraph whether a piece is here. */
const indices: Record<string, number> = Object.create(null);
const failures: number[] = [];
const waiting = new Set<{ piece: string; then: () => unknown }>();
/** The pieces that have been asked for in vain. */
const retries = new Map<string, { tries: number; timer?: ReturnType<typeof setTimeout> }>();
const pauses = new Set<Promise<void>>();

export class NotLoadedError extends Error {
  override readonly name = 'NotLoadedError';

  constructor(readonly piece: string) {
    super(`This needs code that has not been fetched yet. Await load('${piece}') first.`);
  }
}

function indexOf(piece: string): number {
  const index = $manifest.findIndex(([, names]) => names.includes(piece));
  if (index < 0) throw new RangeError(`There is nothing to load by the name "${piece}".`);
  return index;
}

const filesOf = (piece: string): number[] => [...$manifest[indexOf(piece)][2], indexOf(piece)];

function fileAt(index: number): unknown[] {
  if (!$files[index]) requirePiece($manifest[index][1][0]);
  return $files[index];
}

function fetchFile(index: number): Promise<File> {
  const [file, [piece]] = $manifest[index];
  // Browsers remember that a module has failed, and do not ask for the same address again.
  const url = new URL(`pieces/${file}.js${failures[index] ? `?try=${failures[index] + 1}` : ''}`, import.meta.url).href;
  return (fetches[index] ??= import(url).then(
    (module: { default: File }) => module.default,
    (cause: unknown) => {
      fetches[index] = undefined;
      failures[index] = (failures[index] ?? 0) + 1;
      const error = new Error(`The code for "${piece}" could not be fetched from ${url}`, { cause });
      const event = new CustomEvent('editorkiterror', { detail: { piece, url, error }, cancelable: true });
      if (globalThis.dispatchEvent?.(event)) reportError(error);
      throw Object.assign(error, { piece });
    },
  ));
}

/** Fetches the piece's files side by side, and runs none. */
export const fetchPiece = (piece: string): Promise<(File | undefined)[]> =>
  Promise.all(filesOf(piece).map((index) => ($files[index] ? undefined : fetchFile(index))));

function tryAgainLater(piece: string): void {
  const { tries = 0, timer } = retries.get(piece) ?? {};
  clearTimeout(timer);
  const later = tries < AUTOMATIC_TRIES ? setTimeout(() => needPiece(piece), 1000 * 2 ** tries) : undefined;
  retries.set(piece, { tries: tries + 1, timer: later });
}

export const retryFailedPieces = (): void => retries.forEach((_, piece) => needPiece(piece));

const loads = new Map<string, Promise<object | undefined>>();

async function fetchAndRun(piece: string): Promise<object | undefined> {
  const files = await fetchPiece(piece)
    .catch((error: unknown) => {
      tryAgainLater(piece);
      throw error;
    })
    .finally(() => loads.delete(piece));
  retries.delete(piece);
  for (const pause of pauses) await pause;
  filesOf(piece).forEach((index, i) => {
    if ($files[index]) return;
    $files[index] = files[i]!(fileAt, $entries);
    // Before the next file runs, since that may count on the elements having taken this one on.
    for (const each of waiting) {
      if (!hasPiece(each.piece)) continue;
      waiting.delete(each);
      try {
        each.then();
      } catch (error) {
        reportError(error);
      }
    }
  });
  return $entries[piece];
}

export const FETCHES_PIECES = true;

export const hasPiece: typeof Complete.hasPiece = (piece) => !!$files[(indices[piece] ??= indexOf(piece))];

/** Gives the exports, if the name is an entry's. */
export async function loadPiece(piece: string): Promise<object | undefined> {
  if (hasPiece(piece)) return $entries[piece];
  if (!loads.has(piece)) loads.set(piece, fetchAndRun(piece));
  return loads.get(piece);
}

export const whenPiece: typeof Complete.whenPiece = (piece, then, signal) => {
  if (hasPiece(piece)) return void then();
  const entry = { piece, then };
  if (!signal?.aborted) waiting.add(entry);
  signal?.addEventListener('abort', () => waiting.delete(entry));
};

export const needPiece: typeof Complete.needPiece = (piece, then, signal) => {
  // A failed fetch has been reported. An error in the code itself has not.
  if (!hasPiece(piece)) loadPiece(piece).catch((error: unknown) => retries.has(piece) || reportError(error));
  if (then) whenPiece(piece, then, signal);
};

export const requirePiece: typeof Complete.requirePiece = (piece) => {
  if (hasPiece(piece)) return;
  needPiece(piece);
  throw new NotLoadedError(piece);
};

export const requirePiecesFor: typeof Complete.requirePiecesFor = (attributes) => {
  if (!hasPiece('parts') && $partKeys.split(' ').some((key) => key in attributes)) requirePiece('parts');
};

export const missingPiece: typeof Complete.missingPiece = (error) =>
  error instanceof NotLoadedError ? error.piece : undefined;

export const pausePieces: typeof Complete.pausePieces = () => {
  let resume: () => void;
  const pause = new Promise<void>((resolve) => (resume = resolve));
  pauses.add(pause);
  return () => (pauses.delete(pause), resume());
};

export const withPieces: typeof Complete.withPieces = async (work, signalOf) => {
  for (;;) {
    try {
      return await work();
    } catch (error) {
      const piece = missingPiece(error);
      if (!piece) throw error;
      const signal = signalOf?.();
      await loadPiece(piece);
      signal?.throwIfAborted();
    }
  }
};

let standIns: Actions | undefined;

export const standInActions: typeof Complete.standInActions = () => {
  if (standIns) return standIns;
  const [enabled, disabled, harmless] = $actionNames.map((names) => names.split(' '));
  const standIn = (name: string): Actions[string] => ({
    edits: harmless.includes(name) ? false : undefined,
    enabled: () => enabled.includes(name),
    run: () => requirePiece('editing'),
    standsIn: true,
  });
  return (standIns = {
    ...textActions,
    ...Object.fromEntries([...enabled, ...disabled].map((name) => [name, standIn(name)])),
  });
};
