// Shows each picture that is being stored at its place in the text. A placeholder is a decoration, so it is never saved.
import type { Upload } from '../input/picture-uploads.js';
import { isScriptUrl } from '../model/urls.js';
import { h } from '../view/dom.js';
import type { Extension } from './extension.js';
import type { WritingLabels } from './labels.js';
import { TOOL_STYLES } from './popover.js';

export interface UploadOptions {
  /** Aborts when the person cancels, or other content is loaded. */
  readonly signal: AbortSignal;
  /** Tells how much has been sent, from 0 to 1. */
  onProgress(share: number): void;
}

/** Stores a picture and gives its address. */
export type UploadImage = (file: File, options: UploadOptions) => string | Promise<string>;

export interface UploadsHost {
  labels(): WritingLabels;
  readonly store: UploadImage;
  /** The placeholders are others than before. */
  changed(): void;
}

const STYLES = `${TOOL_STYLES}
[data-ek-tool][part~=upload] { display: inline-flex; flex-wrap: wrap; align-items: center; gap: 0 0.5em; max-width: 100%; margin: 2px;
  padding-inline-start: 0.7em; border-style: dashed; vertical-align: middle; user-select: none; -webkit-user-select: none }
[part~=upload] progress { width: 6em; accent-color: var(--ek-accent) }
[data-ek-tool][part~=upload] button { color: var(--ek-accent) }
[data-ek-tool][part~=failed] { border: 1px solid light-dark(#b3261e, #ffb4ab) }`;

export class Uploads {
  /** In the order in which they were started. */
  readonly pending = new Map<Upload, { widget: HTMLElement; life: AbortController }>();

  readonly extension: Extension = {
    styles: STYLES,
    decorations: (editor) =>
      [...this.pending].flatMap(([upload, { widget }]) => (upload.editor === editor ? { at: upload.at, widget } : [])),
    keymap: {
      'Alt+F10': (editor) => {
        const button = editor.view?.content.querySelector<HTMLElement>('[part~=upload] button');
        button?.focus();
        return !!button;
      },
    },
  };

  constructor(private readonly host: UploadsHost) {}

  /** Settles with the first attempt, or when it is cancelled. After a failure the placeholder stays, to offer another. */
  start(upload: Upload): Promise<void> {
    this.pending.set(upload, { widget: h('span', { 'data-ek-tool': '' }), life: new AbortController() });
    this.host.changed();
    return this.#attempt(upload);
  }

  cancelAll(): void {
    for (const upload of this.pending.keys()) this.#cancel(upload);
  }

  async #attempt(upload: Upload): Promise<void> {
    const { signal } = this.pending.get(upload)!.life;
    const bar = h('progress');
    this.#draw(upload, bar);
    const onProgress = (share: number): void => void (Number.isFinite(share) && (bar.value = share));
    const cancelled = new Promise((resolve) => signal.addEventListener('abort', resolve));
    try {
      const address = await Promise.race([this.host.store(upload.file, { signal, onProgress }), cancelled]);
      if (signal.aborted) return;
      if (typeof address !== 'string' || !address || isScriptUrl(address, 'media'))
        throw new TypeError('uploadImage must give the address of a picture.');
      await upload.use(address);
      this.#remove(upload);
    } catch (error) {
      if (signal.aborted) return;
      this.#draw(upload);
      throw error;
    }
  }

  /** With no bar, it has failed. */
  #draw(upload: Upload, bar?: HTMLElement): void {
    const labels = this.host.labels();
    const message = labels[bar ? 'uploading' : 'uploadFailed'].replace('{name}', () => upload.file.name);
    const button = (label: string, onclick: () => unknown): HTMLElement =>
      Object.assign(h('button', { type: 'button' }, label), { onclick });
    const widget = this.#leave(upload);
    bar?.setAttribute('aria-label', message);
    widget.setAttribute('part', bar ? 'upload' : 'upload failed');
    widget.replaceChildren(
      h('span', { role: bar ? 'status' : 'alert', dir: 'auto' }, message),
      // The placeholder tells of a second failure.
      bar ?? button(labels.retry, () => this.#attempt(upload).catch(() => {})),
      button(labels.cancel, () => this.#cancel(upload)),
    );
  }

  /** Takes the focus out of a placeholder whose buttons are about to go. */
  #leave(upload: Upload): HTMLElement {
    const { widget } = this.pending.get(upload)!;
    if (widget.matches(':focus-within')) upload.editor.view?.content.focus({ preventScroll: true });
    return widget;
  }

  #cancel(upload: Upload): void {
    this.pending.get(upload)!.life.abort();
    this.#remove(upload);
  }

  #remove(upload: Upload): void {
    if (!this.pending.has(upload)) return;
    this.#leave(upload);
    this.pending.delete(upload);
    this.host.changed();
  }
}
