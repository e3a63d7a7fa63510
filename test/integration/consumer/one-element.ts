// Type-checked only: the entry of one element brings its tag and its events.
import 'editorkit/text-area';

const area = document.createElement('text-area');
area.addEventListener('caret', ({ detail }) => area.getLineOfOffset(detail.dot));
