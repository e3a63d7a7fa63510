import { unsafeCSS, type CSSResult } from '@lit/reactive-element';
import { FETCHES_PIECES, hasPiece, whenPiece, type Piece } from '../../core/pieces.js';
import { partStyles } from '../parts/styles.js';
import { editingStyles } from './editing-styles.js';
import { objectStyles } from './object-styles.js';
import { reviewStyles } from './review-styles.js';

const SHEETS: [Piece, () => CSSResult][] = [
  ['editing', () => editingStyles],
  ['objects', () => objectStyles],
  ['parts', () => partStyles],
  ['parts', () => reviewStyles],
];

const arrived = (): string => SHEETS.map(([piece, styles]) => (hasPiece(piece) ? styles() : '')).join('');

/** The rules for what only some documents have, or only editing shows. They come with their pieces of dist/editorkit.js. */
export const laterStyles = unsafeCSS(arrived());

/** In place, so that it stays before a subclass's sheets and the document's. */
const refill = (): unknown => Object.assign(laterStyles, { cssText: arrived() }).styleSheet?.replaceSync(arrived());

if (FETCHES_PIECES) SHEETS.forEach(([piece]) => whenPiece(piece, refill));
