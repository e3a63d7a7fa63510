// Keeps the promise of a pane without `keep-scripts`: nothing that it saves can run. Its readers and its clipboard pass
// the gate on the way in. A shared document, and undo after the setting was turned off, can bring in what did not;
// the document is then left whole for its other users, and what this pane saves passes the gate instead.
import type { Diagnostic } from '../../core/formats/read-error.js';
import { collectInto } from '../../core/formats/html/reader.js';
import { sanitizeContent } from '../../core/formats/sanitize-content.js';
import type { Block } from '../../core/model/nodes.js';
import { StyledDocument, type Content } from '../../core/model/styled-document.js';
import type { TextDocument } from '../../core/model/text-document.js';
import type { PaneControllers } from './pane-controllers.js';

/** The documents that have been in a pane with `keep-scripts`. */
const exposed = new WeakSet<TextDocument>();

export class ScriptsController {
  readonly #pane: PaneControllers;
  #saved: { doc: TextDocument; revision: number; copy: TextDocument } | undefined;

  constructor(pane: PaneControllers) {
    this.#pane = pane;
    pane.content.beforeInstall.add(({ editor }) => pane.host.keepScripts && exposed.add(editor.document));
  }

  /** Content on its way into the pane's document, or out of it. */
  filter<Given extends Content>(given: Given): Given {
    const { host, content } = this.#pane;
    if (host.keepScripts) return given;
    const diagnostics: Diagnostic[] = [];
    const safe = sanitizeContent(given, collectInto(diagnostics));
    content.report(diagnostics);
    return safe;
  }

  savedDocument(doc: TextDocument): TextDocument {
    const { host, content } = this.#pane;
    const suspect = exposed.has(doc) || doc === content.assigned;
    if (host.keepScripts || !suspect || !(doc instanceof StyledDocument)) return doc;
    if (this.#saved?.doc === doc && this.#saved.revision === doc.revision) return this.#saved.copy;
    const given = doc.getContent();
    const safe = sanitizeContent(given);
    const copy = safe === given ? doc : new StyledDocument();
    if (copy !== doc) copy.insertContent(0, safe);
    this.#saved = { doc, revision: doc.revision, copy };
    return copy;
  }

  /** Unedited content is read again. Edited content loses its scripts in a step that can be undone. */
  settingChanged(): void {
    const { content, surface } = this.#pane;
    const doc = content.document;
    exposed.add(doc);
    surface.current?.readSelection();
    if (content.origin) return content.reread();
    if (!(doc instanceof StyledDocument) || doc === content.assigned) return;
    const { root, styles, properties, stories } = this.filter(doc.getContent());
    const clean = (part: StyledDocument, tree: Block): unknown =>
      tree !== part.tree && part.commit(tree, [{ type: 'attributes', offset: 0, length: part.length }]);
    doc.transact(() => {
      clean(doc, root);
      for (const [id, story] of stories) clean(doc.getStory(id)!.document, story.root);
      for (const [name, style] of styles) if (style !== doc.styles.get(name)) doc.defineStyle(name, style);
      doc.putProperty('page', properties.page);
    });
  }
}
