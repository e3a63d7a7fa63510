import { hasPiece, needPiece } from '../../../core/pieces.js';
import { formatPainter } from '../format-painter.js';
import { charactersPanel } from '../panels/characters.js';
import { wordCountPanel, wordCountText } from '../panels/word-count.js';
import type { Items } from './item.js';

export const toolItems: Items = {
  'format-painter': {
    icon: 'M3 3h11v4H3zM14 5h3v5H9v2M7.5 12h3v5h-3z',
    toggle: true,
    command: formatPainter,
    labels: { 'painter-hint': 'Select the text that should get this format.' },
  },
  'special-characters': {
    icon: 'M3.5 16H8v-2a5.5 5.5 0 114 0v2h4.5',
    command: ({ actions }) => actions['insert-text'],
    panel: charactersPanel,
    labels: {
      'code-point': 'Unicode number, such as 00E9',
      'no-character': 'That is not the number of a character.',
      'no-break-space': 'No-break space',
      'no-break-hyphen': 'No-break hyphen',
    },
  },
  'word-count': {
    command: () => ({}),
    text: (target, label, refresh) =>
      hasPiece('tools') ? wordCountText(target, label, refresh) : void needPiece('tools', refresh),
    panel: wordCountPanel,
    labels: {
      'count-one': '{count} word',
      'count-many': '{count} words',
      'count-selected': '{selected} of {count} words',
    },
  },
};
