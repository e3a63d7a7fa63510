// The one place where a pane takes on the extensions that help a person write.
import type { ReactiveController } from '@lit/reactive-element';
import type { Editor } from '../../core/commands/editor.js';
import { autoformat } from '../../core/extensions/autoformat.js';
import { WRITING_LABELS, type WritingLabels } from '../../core/extensions/labels.js';
import { linkBubble } from '../../core/extensions/link-bubble.js';
import { pictureBubble } from '../../core/extensions/picture-bubble.js';
import { tripleClick } from '../../core/extensions/triple-click.js';
import { Uploads } from '../../core/extensions/uploads.js';
import type { StyledDocument } from '../../core/model/styled-document.js';
import { resolveUrl } from '../../core/model/urls.js';
import { tagsOf } from '../../core/view/build.js';
import type { PaneControllers } from './pane-controllers.js';

export class WritingController implements ReactiveController {
  readonly uploads: Uploads;
  readonly #pane: PaneControllers;

  constructor(pane: PaneControllers) {
    const { host, content, display, shared } = (this.#pane = pane);
    const { extensions } = shared;
    const labels = (): WritingLabels => ({ ...WRITING_LABELS, ...host.writingLabels });
    host.addController(this);
    const uploads = (this.uploads = new Uploads({
      labels,
      store: (file, options) => host.uploadImage!(file, options),
      changed() {
        // Decorations cost each key something, so they are there only while they are needed.
        extensions.provide(uploads.extension, uploads.pending.size > 0);
        extensions.refreshDecorations();
      },
    }));
    content.onLoad.add(() => uploads.cancelAll());
    content.afterInstall.add(() => uploads.cancelAll());
    const resolve = (url: string): string => (url.startsWith('#') ? url : (resolveUrl(url, display.base) ?? url));
    const open = (editor: Editor, offset: number): void => this.#open(editor, offset);
    const addBubbles = (): void => {
      for (const each of [linkBubble({ labels, resolve, open }), pictureBubble(labels), tripleClick])
        extensions.provide(each);
    };
    // Most panes on a page are never written in.
    if (host.shadowRoot?.activeElement) addBubbles();
    else host.addEventListener('focusin', addBubbles, { once: true });
  }

  hostUpdated(): void {
    this.#pane.shared.extensions.provide(autoformat, this.#pane.host.autoformat);
  }

  #open(editor: Editor, offset: number): void {
    const dom = editor.view!.elementAt(offset).closest('a');
    const attributes = dom && tagsOf.get(dom)?.attributes;
    if (attributes?.href !== undefined)
      this.#pane.links.use(
        { type: 'activated', dom: dom!, attributes, offset },
        editor.document as StyledDocument,
        true,
      );
  }
}
