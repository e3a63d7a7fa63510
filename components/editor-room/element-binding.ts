// Keeps a text element in a shared document while the element replaces its own. One that is loaded or assigned becomes
// the shared content. One that only serves another content type is filled from that.
import type * as Y from 'yjs';
import { Binding, kindOf } from '../../core/collaboration/binding.js';
import { layoutOf } from '../../core/collaboration/layout.js';
import type { Awareness } from '../../core/collaboration/presence.js';
import type { Editor } from '../../core/commands/editor.js';
import type { Diagnostic } from '../../core/formats/read-error.js';
import type { Source } from '../../core/formats/source.js';
import { PlainDocument } from '../../core/model/plain-document.js';
import { mapOffset } from '../../core/model/position.js';
import type { Change } from '../../core/model/steps.js';
import { StyledDocument } from '../../core/model/styled-document.js';
import type { TextDocument } from '../../core/model/text-document.js';
import type { ContentTypeController } from '../controllers/content-type.js';
import type { Controllers } from '../controllers/controllers.js';
import type { EditorPane } from '../editor-pane/editor-pane.js';
import { setFileName } from '../file-names.js';
import { emit } from '../text-element/events.js';
import { Carets } from './carets.js';

export interface ElementBindingOptions {
  readonly name: string;
  readonly initial?: Source;
  readonly awareness?: Awareness;
  readonly onDiagnostic?: (diagnostic: Diagnostic) => void;
  readonly onError?: (error: Error) => void;
}

export class ElementBinding {
  readonly #stop = new AbortController();
  #binding: Binding | undefined;
  #carets: Carets | undefined;
  #hasAssigned = false;
  #isLoading = false;
  #isInstalling = false;
  #fetchedType: unknown;
  #lastLoad: unknown;

  constructor(
    private readonly controllers: Controllers,
    private readonly ydoc: Y.Doc,
    private readonly options: ElementBindingOptions,
  ) {
    const { content } = controllers;
    const { about } = layoutOf(ydoc, options.name);
    this.#bind(false);
    about.observe(this.#described);
    ydoc.on('destroy', this.destroy);
    const { signal } = this.#stop;
    signal.addEventListener('abort', () => about.unobserve(this.#described));
    content.onLoadStart.add(() => (this.#isLoading = !this.#isInstalling), signal);
    content.onLoad.add(() => (this.#isLoading = false), signal);
    content.afterInstall.add(() => this.#installed(), signal);
  }

  readonly destroy = (): void => {
    this.#unbind();
    this.ydoc.off('destroy', this.destroy);
    this.#stop.abort();
  };

  /** Of a pane, which unlike the other elements can hold either kind of document. */
  get #types(): ContentTypeController | undefined {
    const { format } = this.controllers.content;
    return 'setType' in format ? (format as ContentTypeController) : undefined;
  }

  #unbind(): void {
    this.#carets?.destroy();
    this.#binding?.destroy();
    const { content } = this.controllers;
    if (this.#hasAssigned && content.assigned === this.#binding?.doc) content.assigned = undefined;
    this.#carets = this.#binding = undefined;
  }

  #bind(replace: boolean): void {
    const { controllers, ydoc, options } = this;
    const { content, host } = controllers;
    const { name, initial, awareness } = options;
    const kind = layoutOf(ydoc, name).about.get('kind');
    this.#unbind();
    // Until its kit has come, the pane holds a stand-in.
    const pending = this.#types?.pending;
    if (pending) return void pending.done.then(() => this.#binding ?? this.#rebind(replace));
    if (!replace && this.#types && (kind === 'plain' || kind === 'styled') && kind !== kindOf(content.document)) {
      this.#isInstalling = true;
      content.document = kind === 'plain' ? new PlainDocument() : new StyledDocument();
      this.#isInstalling = false;
    }
    const doc = content.state.editor.document;
    const binding = new Binding(doc, ydoc, {
      name,
      replace,
      initial: initial === undefined ? initial : () => this.#read(initial),
      type: () => content.kit.contentType,
      keepsScripts: () => !!(host as EditorPane).keepScripts,
      fitText: 'columns' in host && !('rows' in host) ? (text) => text.replace(/[\r\n]/g, ' ') : undefined,
      receive: (read) => this.#keepingSelection(doc, read),
      report(diagnostic) {
        content.report([diagnostic]);
        options.onDiagnostic?.(diagnostic);
      },
      fail: (error) => this.#fail(error),
    });
    this.#binding = binding;
    // As with any document that others hold: it stays through a change of type, and passes the gate when it is saved.
    this.#hasAssigned = doc instanceof StyledDocument && content.assigned !== doc;
    if (this.#hasAssigned) content.assigned = doc;
    if (awareness) this.#carets = new Carets(controllers, binding, awareness, name);
    this.#described();
  }

  #rebind(replace: boolean): void {
    try {
      if (!this.#stop.signal.aborted) this.#bind(replace);
    } catch (error) {
      this.#fail(error as Error);
    }
  }

  #fail(error: Error): void {
    this.destroy();
    this.options.onError?.(error);
    emit(this.controllers.host, 'loaderror', { url: null, error });
  }

  #read(source: Source): TextDocument {
    const { content } = this.controllers;
    const doc = content.document instanceof StyledDocument ? new StyledDocument() : new PlainDocument();
    if (source !== '') content.report(content.readInto(doc, content.kit, source, {}).diagnostics);
    return doc;
  }

  #installed(): void {
    const { content, host } = this.controllers;
    if (this.#isInstalling || content.previewing || content.document === this.#binding?.doc) return;
    const replace = this.#isLoading;
    this.#isLoading = false;
    // A reader who follows a link leaves the shared document, and must not replace it for everyone.
    if (replace && host.readOnly) this.#unbind();
    else this.#rebind(replace);
  }

  readonly #described = (): void => {
    const binding = this.#binding;
    const types = this.#types;
    if (!binding) return;
    const { kind, type, load } = binding.layout.about.toJSON();
    // Saving another person's file under the name of the one before would overwrite that.
    if (load !== this.#lastLoad && !`${load}`.startsWith(`${this.ydoc.clientID} `))
      setFileName(this.controllers.host as EditorPane, '');
    this.#lastLoad = load;
    if (!types) return;
    if ((kind === 'plain' || kind === 'styled') && kind !== kindOf(binding.doc)) return this.#rebind(false);
    if (typeof type !== 'string' || type === this.#fetchedType) return;
    // A format's kit describes its attributes and its paper, so the document is read again once that is known.
    const kit = types.find((this.#fetchedType = type));
    if (kit instanceof Promise)
      kit.then(
        () => {
          if (this.#binding === binding) this.#rebind(false);
          this.controllers.surface.rebuild();
        },
        (error: Error) => emit(this.controllers.host, 'loaderror', { url: null, error }),
      );
  };

  /** What another person types at the caret goes after it, or two who type at one place would take turns by the letter. */
  #keepingSelection(doc: TextDocument, read: () => void): void {
    const { surface } = this.controllers;
    const editor: Editor = surface.activeEditor;
    const { anchor, head, chosenInputAttributes: chosen } = editor;
    read();
    const { changes, steps } = doc.transaction!;
    const { document: own } = editor;
    if (own.owner !== doc || !steps.length) return;
    const made: Change[] =
      own === doc
        ? changes
        : steps.flatMap((step) =>
            step.type === 'story-edit' && step.id === own.partOf!.story ? step.edit.changes : [],
          );
    const [from, to] = [Math.min(anchor, head), Math.max(anchor, head)];
    const stayed = Math.min(mapOffset(to, made, 'stay'), own.length);
    const pushed = editor.selectionEnd;
    // Whole paragraphs that are put before the caret's own still push it along.
    const startsParagraph = (offset: number): boolean => !offset || own.getText(offset - 1, 1) === '\n';
    if (stayed < pushed && !(startsParagraph(stayed) && startsParagraph(pushed))) {
      const start = from === to ? stayed : Math.min(editor.selectionStart, stayed);
      editor.setSelection(anchor <= head ? start : stayed, anchor <= head ? stayed : start);
    }
    if (chosen && chosen !== editor.chosenInputAttributes) editor.inputAttributes = chosen;
  }
}
