// A large source is shown from its start at once, and read in short tasks. The kit's `prepare` does the work beforehand,
// so the document still changes in one synchronous transaction.
import type { Source } from '../formats/source.js';
import { textOrBytes } from '../formats/source.js';
import type { EditorKit } from '../kits/editor-kit.js';

/** In bytes or characters. Up to this size a source is read in one task. */
export const LARGE_SOURCE = 1 << 20;
/** Several screens of any format. */
export const FIRST_SCREENS = 1 << 16;

/** A binary format is compressed, to a twentieth or so. */
export const isLarge = (source: Source, kit: EditorKit): boolean =>
  textOrBytes(source).length > (kit.binary ? FIRST_SCREENS : LARGE_SOURCE);

/** A subclass that reads in its own way is not served by the `prepare` that it inherits. */
export const canPrepare = (kit: EditorKit): boolean =>
  Object.hasOwn(kit, 'read') ? Object.hasOwn(kit, 'prepare') : canPrepare(Object.getPrototypeOf(kit));
