// dist/editorkit.js fetches the code in the pieces that scripts/pieces.mjs lists, and is built with fetched-pieces.ts in
// place of this module. Every other build has all of the code: nothing waits, and the bundler drops the branches that would.
import type { Actions } from './commands/action.js';

/** The name of a piece in scripts/pieces.mjs, whose build refuses any other. */
export type Piece = string;

export const FETCHES_PIECES: boolean = false;

export const hasPiece = (_piece: Piece): boolean => true;

/** Runs `then` now if the piece is here, and otherwise when it comes, unless `signal` has aborted. It fetches nothing. */
export const whenPiece = (_piece: Piece, then: () => unknown, _signal?: AbortSignal): void => void then();

/** Fetches the piece, until that succeeds, and then runs `then`. */
export const needPiece = (_piece: Piece, then?: () => unknown, _signal?: AbortSignal): void => void then?.();

/** Rejects if the fetch fails. */
export const loadPiece = async (_piece: Piece): Promise<unknown> => undefined;

/** Throws a NotLoadedError, and starts the fetch, unless the piece is here. So does any use of a piece's code. */
export const requirePiece = (_piece: Piece): void => {};

/** Requires `parts` if a key is of a part or of a word processor's format. So until it is here, no document has any. */
export const requirePiecesFor = (_attributes: object): void => {};

/** The piece that a NotLoadedError is about. */
export const missingPiece = (_error: unknown): Piece | undefined => undefined;

/** No piece takes effect until the result is called. */
export const pausePieces = (): (() => void) => () => {};

/** Runs `work` now, and again after each piece that it lacked has come. It must change nothing when it throws. */
export const withPieces = async <Result>(
  work: () => Result | Promise<Result>,
  _signal?: () => AbortSignal,
): Promise<Result> => work();

/** What stands for the actions of rich text until the piece `editing` has come. */
export const standInActions = (): Actions => ({});
