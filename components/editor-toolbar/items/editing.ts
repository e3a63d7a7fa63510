import type { Items } from './item.js';

export const editingItems: Items = {
  undo: { icon: 'M7 4L3 8l4 4M3 8h9.5a4 4 0 010 8H9' },
  redo: { icon: 'M13 4l4 4-4 4M17 8H7.5a4 4 0 000 8H11' },
  cut: { icon: 'M6 3l6.5 10M14 3L7.5 13M8 14.5a2.2 2.2 0 11-.01-.2M12 14.5a2.2 2.2 0 10.01-.2' },
  copy: { icon: 'M7 7h9v10H7zM4 13V3h9' },
  find: { icon: 'M13 8.5a4.5 4.5 0 11-9 0 4.5 4.5 0 019 0M12 12l5 5', labels: { find: 'Find and replace' } },
  paste: {
    icon: 'M7.5 4.5H4.5V17h11V4.5h-3M7.5 3h5v3h-5z',
    labels: {
      'cut-refused': 'The browser did not allow this. Use the keyboard or its own menu to cut.',
      'copy-refused': 'The browser did not allow this. Use the keyboard or its own menu to copy.',
      'paste-refused': 'The browser did not allow this. Use the keyboard or its own menu to paste.',
    },
  },
};
