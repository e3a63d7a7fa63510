// Stores the pictures that come as data inside pasted content. The paste shows at once, and each picture gets its
// address when that arrives. This is no undo step, so a picture that undo or redo brings back gets it again.
import { restructure, type RichEditor } from '../commands/commit.js';
import type { Editor } from '../commands/editor.js';
import { mapTags } from '../markup/map-tags.js';
import { withAttributes } from '../markup/meaning.js';
import type { Block } from '../model/nodes.js';
import type { Position } from '../model/position.js';

/** A picture that is being stored. */
export interface Upload {
  readonly editor: Editor;
  readonly file: File;
  /** Where its progress shows. */
  at: Position;
  /** Called with the address, also if that comes only on a retry. */
  use(address: string): unknown;
}

/** Rejects if the first attempt fails. */
export type StartUpload = (upload: Upload) => Promise<void>;

/** Without `fetch`, which a content security policy may forbid for `data:`. */
function fileOf(url: string): File {
  const [start, type, parameters] = /^data:([^;,]*)([^,]*),/.exec(url)!;
  const text = decodeURIComponent(url.slice(start.length));
  const bytes = /;base64$/i.test(parameters) ? Uint8Array.from(atob(text), (each) => each.charCodeAt(0)) : text;
  return new File([bytes], `image.${/\/(\w*)/.exec(type)![1]}`, { type });
}

/** For each editor, the addresses that have arrived, by the data that they stand for. */
const arrived = new WeakMap<RichEditor, Map<string, string>>();

function useAddresses(editor: RichEditor): void {
  const { document: doc } = editor;
  const tree = mapTags(doc.tree, (tag) => {
    const src = tag.name === 'img' && arrived.get(editor)!.get(tag.attributes?.src ?? '');
    return src ? withAttributes(tag, { src }) : tag;
  });
  if (tree === doc.tree) return;
  editor.withInput({ inputType: 'insertReplacementText', announced: true }, () =>
    editor.edit('update-image', () => {
      doc.transaction!.unrecorded = true;
      restructure(editor, tree);
    }),
  );
}

function dataPicturesIn(root: Block): Set<string> {
  const urls = new Set<string>();
  mapTags(root, (tag) => {
    if (tag.name === 'img' && tag.attributes?.src?.startsWith('data:image/')) urls.add(tag.attributes.src);
    return tag;
  });
  return urls;
}

/** A picture whose upload fails stays in the document as data. */
export async function uploadPictures(
  editor: RichEditor,
  pasted: Block,
  start: StartUpload,
  fail: (error: unknown) => void,
): Promise<void> {
  const urls = dataPicturesIn(pasted);
  if (urls.size && !arrived.has(editor)) {
    arrived.set(editor, new Map());
    editor.document.observers.add(({ history }) => history && queueMicrotask(() => useAddresses(editor)));
  }
  const { document: doc } = editor;
  const { tree } = doc;
  const at = doc.track(editor.head, 'stay');
  for (const url of urls) {
    const use = (address: string): void => {
      arrived.get(editor)!.set(url, address);
      useAddresses(editor);
    };
    try {
      if (arrived.get(editor)!.has(url)) useAddresses(editor);
      else if (doc.tree === tree || dataPicturesIn(doc.tree).has(url))
        await start({ editor, file: fileOf(url), at, use });
    } catch (error) {
      fail(error);
    }
  }
}
