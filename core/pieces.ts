// `dist/editorkit.js` fetches the code in pieces, which scripts/pieces.mjs lists. Every other build has all of them, so
// there `has` is always true and nothing waits. Where a piece is absent, using its code throws a NotLoadedError.

/** The pieces that code asks for by name. */
export type Piece = 'editing' | 'input' | 'parts' | 'review' | 'find' | 'writing' | 'tools' | 'decorations';

/** The loader replaces both members. */
export const pieces = {
  has: (_name: Piece): boolean => true,
  /** Rejects if the fetch fails; the next call fetches again. */
  load: async (_name: string): Promise<object> => ({}),
};
