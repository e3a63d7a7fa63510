import type { RichEditor } from '../commands/commit.js';
import type { Editor } from '../commands/editor.js';
import { selectedContent } from '../commands/selection.js';
import { closeGap, isWholeWords, spaceSelection } from '../commands/text/word-spacing.js';
import { JSON_TYPE } from '../formats/json/content-type.js';
import { ReadError, type Diagnostic } from '../formats/read-error.js';
import { plainTextOf } from '../formats/text/from-rich-text.js';
import type { EditorKit } from '../kits/editor-kit.js';
import type { KitRegistry } from '../kits/registry.js';
import type { Block } from '../model/nodes.js';
import { mapStories } from '../model/stories.js';
import { StyledDocument, type Content } from '../model/styled-document.js';
import { textBetween } from '../model/tree.js';
import { plainTransfer, type Transfer, type Transferred } from './clipboard.js';
import { numberedAsShown, withAbsoluteAddresses, withTextStoriesOnly } from '../commands/copy.js';
import { labelledText } from '../model/list-labels.js';
import { listLabels } from '../model/numbering.js';
import { formatProperties, formats as describedFormats } from '../model/formats.js';
import { uploadPictures, type StartUpload } from './picture-uploads.js';

const WEB_ADDRESS = /^(https?:\/\/|mailto:)\S+$/i;

/**
 * The last copy made in this page. Pasted here again, it keeps what no format can hold, such as live components.
 * Its addresses stay relative only where they have the same base.
 */
let lastCopy: { json: string; source: WeakRef<object>; base: string; content: Content; portable: Content } | undefined;

export interface RichTransferHost {
  readonly kits: KitRegistry;
  kit(): EditorKit;
  /** Removes active content, unless the pane keeps it. */
  filter<Given extends Content>(content: Given): Given;
  /** What the document's relative addresses resolve against. */
  base(): string;
  insertImageFile(file: File): Promise<void>;
  /** Undefined if pictures stay in the document as data. */
  uploads(): StartUpload | undefined;
  report(diagnostics: Diagnostic[]): void;
}

/** The types that word processors put on the clipboard beside their HTML. */
const besideHtml = (): string[] => describedFormats.flatMap((format) => (format.besideHtml ? format.contentType : []));

/** The clipboard of a styled document, by way of the kits. */
export class RichTransfer implements Transfer {
  readonly spacing = { isWholeWords, closeGap, spaceSelection };
  readonly #host: RichTransferHost;

  constructor(host: RichTransferHost) {
    this.#host = host;
  }

  /** The kits to exchange content with, the one that loses least first. */
  #kits(): [type: string, kit: () => EditorKit | undefined][] {
    const own = this.#host.kit();
    const types = new Set([
      JSON_TYPE,
      ...(['text/plain', ...besideHtml()].includes(own.contentType) ? [] : [own.contentType]),
      'text/html',
      ...besideHtml(),
    ]);
    return [...types].map((type) => [type, () => (type === own.contentType ? own : this.#host.kits.findNow(type))]);
  }

  write(editor: Editor): Record<string, string> {
    if (!(editor.document instanceof StyledDocument)) return plainTransfer.write(editor);
    const { root, styles, properties, stories } = this.#host.filter(selectedContent(editor));
    const base = this.#host.base();
    const content = { root, styles, stories, properties: formatProperties(properties) };
    const absolute = (tree: Block): Block => withAbsoluteAddresses(tree, base);
    const portable = { ...content, root: absolute(root), stories: mapStories(stories, absolute) };
    // Our own format leaves items to be numbered by the list that they are moved to.
    const shown = { ...portable, root: numberedAsShown(editor as RichEditor, portable.root) };
    const labels = new Map((editor.document.texts as StyledDocument[]).flatMap(({ tree }) => [...listLabels(tree)]));
    const formats: Record<string, string> = {
      'text/plain': plainTextOf(shown, (tree) => labelledText(tree, true, labels)),
    };
    for (const [type, find] of this.#kits()) {
      const kit = !besideHtml().includes(type) || type === this.#host.kit().contentType ? find() : undefined;
      if (!kit) continue;
      const part = new StyledDocument();
      part.insertContent(0, type === JSON_TYPE ? portable : type === 'text/html' ? withTextStoriesOnly(shown) : shown);
      formats[type] = kit.write(part);
    }
    lastCopy = { json: formats[JSON_TYPE], source: new WeakRef(editor.document), base, content, portable };
    return formats;
  }

  insert(editor: Editor, data: Transferred, plain: boolean): void {
    if (plain || !(editor.document instanceof StyledDocument)) return plainTransfer.insert(editor, data, plain);
    const paste = (action: string, argument: unknown): boolean =>
      editor.edit('paste', () => editor.perform(action, argument));
    const text = data.getData('text/plain').trim();
    const selected = editor.document.getText(
      editor.selectionStart,
      Math.min(editor.selectionEnd - editor.selectionStart, 2000),
    );
    if (selected && !WEB_ADDRESS.test(selected) && WEB_ADDRESS.test(text) && editor.actions.link)
      return void paste('link', text);

    const images = Array.from(data.files).filter((file) => file.type.startsWith('image/'));
    const kit = this.#host.kit();
    let content = this.#richest(this.#isOwnSource(editor as RichEditor, data) ? asOnly(kit.contentType, data) : data);
    content &&= kit.fitPasted?.(content, (loss) => this.#host.report([loss])) ?? content;
    // A spreadsheet sends a picture of its cells beside them, and "Copy image" sends an address beside the picture.
    const onlyPictures = !content || !hasWords(content.root);
    if (images.length && onlyPictures) void this.#insertImages(images);
    else if (content) void (paste('insert-content', content) && this.#upload(editor as RichEditor, content));
    else if (WEB_ADDRESS.test(text) && takesLink(editor as RichEditor)) paste('link', text);
    else plainTransfer.insert(editor, data, plain);
  }

  /** Whether the plain text is source in the kit's format. A code editor sends HTML too, which only colours it. */
  #isOwnSource(editor: RichEditor, data: Transferred): boolean {
    const kit = this.#host.kit();
    if (!kit.readsPlainText || data.getData(JSON_TYPE) || data.getData(kit.contentType)) return false;
    const isRich = /<(?!\/|(div|span|br|meta|html|head|body)\b)\w/i.test(data.getData('text/html'));
    const isInCode = ['code', 'preformatted'].some((name) => editor.actions[name]?.selected?.(editor));
    return !isRich && !isInCode && kit.readsPlainText(data.getData('text/plain'));
  }

  #upload(editor: RichEditor, content: Content): void {
    const upload = this.#host.uploads();
    // What is only moved within a document is not new to it.
    if (!upload || (content === lastCopy?.content && lastCopy.source.deref() === editor.document)) return;
    void uploadPictures(editor, content.root, upload, (error) =>
      this.#host.report([
        { code: 'picture-not-uploaded', message: `A pasted picture stays in the document as data. ${error}` },
      ]),
    );
  }

  async #insertImages(files: File[]): Promise<void> {
    for (const file of files) {
      const inserted = this.#host.insertImageFile(file).catch((error: unknown) => {
        this.#host.report([{ code: 'picture-not-inserted', message: `${file.name} could not be inserted. ${error}` }]);
      });
      // Uploads all take their places now, since the caret may be elsewhere by the time that one is done.
      if (!this.#host.uploads()) await inserted;
    }
  }

  #richest(data: Transferred): Content | undefined {
    for (const [type, find] of this.#kits()) {
      const source = data.getData(type);
      if (source && source === lastCopy?.json)
        return this.#host.filter(lastCopy.base === this.#host.base() ? lastCopy.content : lastCopy.portable);
      const kit = source && find();
      if (!kit) continue;
      const part = new StyledDocument();
      try {
        const pictures = type === 'text/html' && source.includes('file:') ? this.#picturesIn(data) : undefined;
        this.#host.report(kit.read(source, part, 0, { paste: true, ...(pictures && { pictures }) }).diagnostics);
      } catch (error) {
        if (!(error instanceof ReadError)) throw error;
        this.#host.report([{ code: error.code, message: `The clipboard's ${type} was passed over. ${error.message}` }]);
      }
      if (part.length || part.tree.children.at(0)?.name === 'table') return part.getContent();
    }
    return undefined;
  }

  /** Word's HTML points at temporary files that a page cannot read, but the format beside it holds the same pictures. */
  #picturesIn(data: Transferred): string[] | undefined {
    const type = besideHtml().find((each) => data.getData(each));
    return type ? this.#host.kits.findNow(type)?.picturesIn?.(data.getData(type)) : undefined;
  }
}

/** The plain text alone, under another type. */
const asOnly = (type: string, data: Transferred): Transferred => ({
  getData: (wanted) => (wanted === type ? data.getData('text/plain') : ''),
  files: [],
});

/** An address pasted at the caret becomes a link, except in code or at another link. */
function takesLink(editor: RichEditor): boolean {
  const { link, code, preformatted } = editor.actions;
  return (
    !!link && editor.anchor === editor.head && ![link, code, preformatted].some((each) => each?.selected?.(editor))
  );
}

function hasWords(root: Block): boolean {
  return root.lines > 1 || /[^\s\uFFFC]/.test(textBetween(root, 0, root.length));
}
