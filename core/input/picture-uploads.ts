// Stores the pictures that come as data inside pasted content. The paste shows at once, and each picture gets its
// address when that arrives. This is no undo step, so a picture that undo or redo brings back gets it again.
import { restructure, type RichEditor } from '../commands/commit.js';
import { mapTags } from '../markup/map-tags.js';
import { withAttributes } from '../markup/meaning.js';
import type { Block } from '../model/nodes.js';
import { isScriptUrl } from '../model/urls.js';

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

/** A picture whose upload fails stays in the document as data. */
export async function uploadPictures(
  editor: RichEditor,
  pasted: Block,
  upload: (file: File) => string | Promise<string>,
  fail: (error: unknown) => void,
): Promise<void> {
  const urls = new Set<string>();
  mapTags(pasted, (tag) => {
    if (tag.name === 'img' && tag.attributes?.src?.startsWith('data:image/')) urls.add(tag.attributes.src);
    return tag;
  });
  if (urls.size && !arrived.has(editor)) {
    arrived.set(editor, new Map());
    editor.document.observers.add(({ history }) => history && queueMicrotask(() => useAddresses(editor)));
  }
  for (const url of urls) {
    try {
      const address = arrived.get(editor)!.get(url) ?? (await upload(fileOf(url)));
      if (typeof address !== 'string' || !address || isScriptUrl(address, 'media'))
        throw new TypeError('uploadImage must give the address of a picture.');
      arrived.get(editor)!.set(url, address);
      useAddresses(editor);
    } catch (error) {
      fail(error);
    }
  }
}
