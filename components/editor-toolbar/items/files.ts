import { newFile, pickFile } from '../panels/open.js';
import { savePanel } from '../panels/save.js';
import { sourcePanel } from '../panels/source.js';
import { isLocked } from '../target.js';
import type { Items } from './item.js';

export const fileItems: Items = {
  new: {
    icon: 'M11 3H5v14h10V7zM11 3v4h4',
    command: (target) => ({ enabled: !isLocked(target), run: (_, context) => newFile(context) }),
  },
  open: {
    icon: 'M3 16V4h5l1.5 2H15v3M3 16l2.5-7H18l-2.5 7z',
    key: 'Mod+O',
    // A read-only element is a viewer, which opens files too.
    command: (target) => ({ enabled: !target.matches(':disabled'), run: (_, context) => pickFile(context) }),
    labels: {
      unsaved: 'Discard your changes?',
      'unsaved-question': 'This document has not been saved.',
      'not-opened': '{name} was not opened.',
    },
  },
  save: {
    icon: 'M10 3v9M6.5 9l3.5 3.5L13.5 9M4 13v4h12v-4',
    key: 'Mod+S',
    command: () => ({}),
    panel: savePanel,
    labels: {
      'file-name': 'Name',
      'file-type': 'Type',
      losses: 'This type cannot keep everything:',
      'see-losses': 'Read the warning, then press again to go on.',
      'html-file': 'Web page',
      'txt-file': 'Plain text',
      'ekjson-file': 'JSON',
      /* eslint-disable no-restricted-syntax -- what people call these files, whether or not their kits are there */
      'md-file': 'Markdown',
      'rtf-file': 'Rich text',
      'docx-file': 'Word document',
      /* eslint-enable no-restricted-syntax */
    },
  },
  source: {
    icon: 'M6 6l-4 4 4 4M14 6l4 4-4 4M11.5 4l-3 12',
    // Plain text is its own source, and a binary file has none to read.
    command: ({ editorKit: kit }) => (kit && !kit.binary && kit.contentType !== 'text/plain' ? {} : undefined),
    panel: sourcePanel,
    labels: {
      'source-losses': 'Applying a change has these effects too:',
      'source-stale': 'The document has changed since this source was written. Those changes will be replaced.',
    },
  },
};
