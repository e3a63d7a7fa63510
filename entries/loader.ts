// dist/editorkit.js. It fetches each element, kit and tool from beside itself when the page first needs it.
import { findTags } from '../components/find-tags.js';
import { fetchPiece, loadPiece, needPiece, retryFailedPieces } from '../core/fetched-pieces.js';

// scripts/fetched-build.mjs supplies these.
declare const $tags: string[];
/** The pieces that come with an element if it matches their selector. */
declare const $selectors: [piece: string, selector: string][];

/** What can be loaded by name, and what it exports. */
interface Loadable {
  'text-field': typeof import('./text-field.js');
  'text-area': typeof import('./text-area.js');
  'editor-pane': typeof import('./editor-pane.js');
  'text-pane': typeof import('./text-pane.js');
  'editor-toolbar': typeof import('./editor-toolbar.js');
  'editor-review': typeof import('./editor-review.js');
  'editor-room': typeof import('./yjs.js');
  yjs: typeof import('./yjs.js');
  core: typeof import('./core.js');
  html: typeof import('./html.js');
  json: typeof import('./json.js');
  rtf: typeof import('./rtf.js');
  docx: typeof import('./docx.js');
  markdown: typeof import('./markdown.js');
  suggestions: typeof import('./suggestions.js');
  dtd: typeof import('./dtd.js');
  metafile: typeof import('./metafile.js');
  all: typeof import('./script.js');
}

type Exports<Names> = Names extends [infer First, ...infer Rest]
  ? (First extends keyof Loadable ? Loadable[First] : object) & Exports<Rest>
  : object;

/** Fetches elements, kits or tools by name, and gives all of their exports in one object. Rejects if a fetch fails. */
export async function load<Names extends (keyof Loadable | (string & {}))[]>(...names: Names): Promise<Exports<Names>> {
  return Object.assign({}, ...(await Promise.all(names.map(loadPiece))));
}

declare global {
  interface WindowEventMap {
    /** A file of dist/editorkit.js could not be fetched. Cancel it to keep the error out of the console. */
    editorkiterror: CustomEvent<{ piece: string; url: string; error: Error }>;
  }
}

if (typeof document !== 'undefined') {
  addEventListener('online', retryFailedPieces);
  findTags($tags, async (element) => {
    const extras = $selectors.flatMap(([piece, selector]) => (element.matches(selector) ? piece : []));
    const pieces = [element.localName, ...extras];
    // They then run in one task, so that nothing is drawn in between.
    if (extras.length) await Promise.allSettled(pieces.map(fetchPiece));
    for (const piece of pieces) needPiece(piece);
  });
}
