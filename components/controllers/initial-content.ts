import type { ReactiveController } from '@lit/reactive-element';
import type { Controllers } from './controllers.js';

const ANY_CHANGE = { childList: true, characterData: true, subtree: true };

/** Follows the `value` attribute or the children, as a textarea does, until something else changes the content. */
export class InitialContentController implements ReactiveController {
  /** True during a load that this controller makes. */
  loading = false;

  readonly #controllers: Controllers;
  readonly #observer = new MutationObserver(() => this.#load());
  #following = true;
  /** What was last loaded, and the document's text revision after that. */
  #text = '';
  #revision = 0;

  constructor(controllers: Controllers) {
    const { host, content } = (this.#controllers = controllers);
    host.addController(this);
    content.onLoadStart.add(() => this.stop());
    content.onEdit.add(() => this.stop());
  }

  hostConnected(): void {
    const { host, surface } = this.#controllers;
    if (!host.isConnected || surface.current) return;
    this.#load();
    // The parser connects an element before it reads the children.
    if (this.#following) this.#observer.observe(host, ANY_CHANGE);
  }

  hostDisconnected(): void {
    this.#observer.disconnect();
  }

  stop(): void {
    this.#following = false;
  }

  /** Goes back to the initial content, as when the form is reset. */
  reset(): void {
    this.#load(true);
  }

  valueAttributeChanged(value: string | null): void {
    const { host, content } = this.#controllers;
    if (value !== null && !this.#following) content.reportingErrors(() => (host.value = value));
    else this.#load();
  }

  #load(always = false): void {
    const { host, content } = this.#controllers;
    const unchanged = this.#following && this.#revision === content.document.textRevision;
    if (!unchanged && !always) return this.#observer.disconnect();
    const template = host.hasAttribute('value') ? null : host.querySelector<HTMLTemplateElement>(':scope > template');
    if (template) this.#observer.observe(template.content, ANY_CHANGE);
    const text = host.getAttribute('value') ?? template?.innerHTML ?? textInside(host);
    if (text === this.#text && !always) return;
    const { format } = content;
    this.loading = true;
    content.reportingErrors(() => {
      if (template && format.loadTemplate) format.loadTemplate(template);
      else host.setText(template ? withoutFirstNewline(template.content.textContent) : text);
    });
    this.loading = false;
    content.editor.setSelection(0);
    this.#following = true;
    this.#text = text;
    this.#revision = content.document.textRevision;
  }
}

const withoutFirstNewline = (text: string): string => text.replace(/^\r?\n/, '');

/** Slotted children are the document's components, and not its text. */
function textInside(host: Element): string {
  const own = [...host.childNodes].filter(
    (node) => node.nodeType === 3 || (node.nodeType === 1 && !(node as Element).slot),
  );
  return withoutFirstNewline(own.map((node) => node.textContent).join('')).replace(/^\s+$/, '');
}
