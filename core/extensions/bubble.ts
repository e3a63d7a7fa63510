// A small bar of buttons that stands by what the caret is in. It never takes the focus by itself: Tab or Alt+F10 does.
import type { Editor } from '../commands/editor.js';
import { h, setAttribute } from '../view/dom.js';
import type { Extension } from './extension.js';
import type { WritingLabels } from './labels.js';
import { followCaret, isWriting, Popover } from './popover.js';

export interface BubbleButton {
  readonly label: string;
  /** A path of strokes on a grid of 20 by 20. */
  readonly icon?: string;
  /** Shown in place of an icon. */
  readonly text?: string;
  readonly pressed?: boolean;
  run(bubble: Bubble): unknown;
}

export interface BubbleContent {
  /** Names what it stands by. A bubble that was dismissed stays away until this changes. */
  readonly subject: string;
  readonly label: string;
  readonly buttons: readonly BubbleButton[];
  anchor(): DOMRect;
}

export interface BubbleForm {
  readonly label: string;
  readonly fields: readonly { label: string; value?: string; isAddress?: boolean }[];
  /** False keeps the form open, and says that the values were refused. */
  submit(values: string[]): boolean;
}

const STYLES = `
[part~=bubble] [role=toolbar] { display: flex; align-items: center; gap: 2px }
[part~=bubble] [role=toolbar] [dir] { flex: 0 1 auto; max-width: 20em; overflow: hidden; text-overflow: ellipsis;
  white-space: nowrap; color: var(--ek-accent); text-decoration: underline; cursor: pointer }
[part~=bubble] form { display: grid; gap: 6px; width: 22em; max-width: 100%; box-sizing: border-box; padding: 4px }
[part~=bubble] label { display: grid; gap: 2px }
[part~=bubble] form :is(input, button) { border-color: color-mix(in srgb, CanvasText 45%, Canvas) }
[part~=bubble] form div { display: flex; justify-content: end; gap: 4px }
[part~=bubble] [role=status]:not(:empty) { padding: 0.2em 0.5em }`;

function icon(path: string): Element {
  const [svg, strokes] = ['svg', 'path'].map((name) => document.createElementNS('http://www.w3.org/2000/svg', name));
  svg.setAttribute('viewBox', '0 0 20 20');
  svg.setAttribute('aria-hidden', 'true');
  strokes.setAttribute('d', path);
  svg.append(strokes);
  return svg;
}

export class Bubble {
  readonly #popover: Popover;
  readonly #status = h('div', { role: 'status' });
  /** An element that becomes read-only sends no event. */
  readonly #watcher = new MutationObserver(() => queueMicrotask(() => this.update()));
  #content: BubbleContent | undefined;
  #form: HTMLElement | undefined;
  #drawn = '';
  #dismissed: string | undefined;

  constructor(
    private readonly host: HTMLElement,
    private readonly editor: Editor,
    part: string,
    private readonly labels: () => WritingLabels,
    private readonly contentAt: (editor: Editor) => BubbleContent | undefined,
  ) {
    this.#popover = new Popover(editor, `bubble ${part}`, STYLES);
    this.#popover.element.addEventListener('keydown', (event) => this.#onKey(event));
  }

  get #hasFocus(): boolean {
    const { element } = this.#popover;
    return element.contains((element.getRootNode() as ShadowRoot).activeElement);
  }

  update(): void {
    const { editor } = this;
    const inside = this.#hasFocus && !!editor.view && !editor.readOnly;
    if (this.#form && inside) return;
    const content = (this.#content = inside || isWriting(editor) ? this.contentAt(editor) : undefined);
    if (content?.subject !== this.#dismissed) this.#dismissed = undefined;
    if (!content || this.#dismissed) return this.hide();
    // The buttons stay while they are the same, or a press that moves the caret would lose its click.
    const drawn = JSON.stringify(content);
    if (drawn !== this.#drawn) this.#draw(content);
    this.#drawn = drawn;
    this.#show(content.anchor);
  }

  hide(): void {
    if (!this.#popover.shown) return;
    if (this.#hasFocus) this.#focusText();
    this.#popover.hide();
    this.#watcher.disconnect();
    [this.#form, this.#drawn] = [undefined, ''];
  }

  /** False if it is not shown. */
  dismiss(): boolean {
    // The page may have hidden it by its part.
    const shown = this.#popover.element.offsetWidth > 0;
    if (shown) this.#dismissed = this.#content?.subject;
    this.hide();
    return shown;
  }

  /** False if there is nothing to show. */
  focus(): boolean {
    this.#dismissed = undefined;
    this.update();
    if (this.#popover.shown) this.#popover.element.querySelector('button')!.focus();
    return this.#popover.shown;
  }

  say(message: string): void {
    this.#status.textContent = message;
  }

  /** Shows a form in place of the buttons. */
  ask({ label, fields, submit }: BubbleForm): void {
    const { editor } = this;
    const { apply, cancel, refused } = this.labels();
    const inputs = fields.map(({ value = '', isAddress }) =>
      h('input', {
        value,
        autocomplete: 'off',
        dir: 'auto',
        ...(isAddress && { required: '', dir: 'ltr', inputmode: 'url', autocapitalize: 'off' }),
      }),
    );
    const buttons = [h('button', { type: 'button' }, cancel), h('button', {}, apply)];
    const rows = fields.map((field, i) => h('label', {}, field.label, inputs[i]));
    const form = h('form', { 'aria-label': label }, ...rows, h('div', {}, ...buttons));
    buttons[0].onclick = () => this.#focusText();
    form.onsubmit = (event) => {
      event.preventDefault();
      if (submit(inputs.map(({ value }) => value.trim()))) this.#focusText();
      else this.say(refused);
    };
    this.#fill(form);
    [this.#form, this.#drawn] = [form, ''];
    this.#show(this.#content?.anchor ?? (() => editor.view!.rectAt(editor.selectionStart)));
    inputs[0].focus();
    inputs[0].select();
  }

  #show(anchor: () => DOMRect): void {
    this.#watcher.observe(this.host, { attributeFilter: ['readonly', 'disabled'] });
    this.#popover.show(anchor);
  }

  #focusText(): void {
    this.editor.view?.content.focus({ preventScroll: true });
  }

  #fill(child: HTMLElement): void {
    this.say('');
    this.#form = undefined;
    // Browsers do not agree on where the focus goes when its node is removed.
    if (this.#hasFocus) this.#focusText();
    this.#popover.element.replaceChildren(child, this.#status);
  }

  #draw({ label, buttons }: BubbleContent): void {
    const nodes = buttons.map(({ label, icon: path, text, pressed }, index) => {
      const button = h('button', { type: 'button', title: label, tabindex: index ? '-1' : '0' }, text ?? icon(path!));
      button.setAttribute('aria-label', text ? `${label}: ${text}` : label);
      setAttribute(button, 'dir', text && 'auto');
      setAttribute(button, 'aria-pressed', pressed?.toString());
      button.onclick = () => this.#content?.buttons[index].run(this);
      return button;
    });
    this.#fill(h('div', { role: 'toolbar', 'aria-label': label }, ...nodes));
  }

  #onKey(event: KeyboardEvent): void {
    const { key, target } = event;
    const { element } = this.#popover;
    if (key === 'Escape' && !event.isComposing) this.#focusText();
    else if (!this.#form && /^(Arrow(Left|Right)|Home|End)$/.test(key)) {
      const buttons = [...element.querySelectorAll('button')];
      const step = (key === 'ArrowRight') === element.matches(':dir(rtl)') ? -1 : 1;
      const next = key === 'Home' ? 0 : key === 'End' ? -1 : buttons.indexOf(target as HTMLButtonElement) + step;
      for (const button of buttons) button.tabIndex = -1;
      Object.assign(buttons.at(next % buttons.length)!, { tabIndex: 0 }).focus();
    } else return;
    event.preventDefault();
    event.stopPropagation();
  }
}

/** An extension that shows a bubble wherever `contentAt` gives one. `keys` are those of its own. */
export function bubbleExtension(
  part: string,
  labels: () => WritingLabels,
  contentAt: (editor: Editor) => BubbleContent | undefined,
  keys: Record<string, (bubble: Bubble, editor: Editor, event: KeyboardEvent) => boolean> = {},
): Extension {
  const bubbles = new WeakMap<Editor, () => Bubble>();
  keys = { Escape: (bubble) => bubble.dismiss(), 'Alt+F10': (bubble) => bubble.focus(), ...keys };
  const bindings = Object.entries(keys).map(([key, run]) => [
    key,
    (editor: Editor, event: KeyboardEvent) => bubbles.has(editor) && run(bubbles.get(editor)!(), editor, event),
  ]);
  return {
    keymap: Object.fromEntries(bindings),
    attach(element, editor, signal) {
      // Most panes on a page are never written in.
      let bubble: Bubble | undefined;
      const made = (): Bubble => (bubble ??= new Bubble(element, editor, part, labels, contentAt));
      bubbles.set(editor, made);
      followCaret(element, editor, signal, () => (bubble || isWriting(editor)) && made().update());
      return () => bubble?.hide();
    },
  };
}
