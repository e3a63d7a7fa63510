// Puts on painted blocks what depends on the rest of the document: the labels of numbered items, and the kind of each
// section break. Typing changes neither, so it costs nothing here. After any other edit, what is laid out is brought up
// to date at once, and the rest in a later task.
import { cssString } from '../markup/declarations.js';
import { isSymbolBullet, listLabels, type ItemLabel } from '../model/numbering.js';
import { sectionsOf } from '../model/sections.js';
import { isTyping } from '../model/steps.js';
import type { Transaction } from '../model/text-document.js';
import { setAttribute } from './dom.js';
import type { BlockSlot } from './slots/block-slot.js';
import type { ParagraphSlot } from './slots/paragraph-slot.js';
import type { StyledView } from './styled-view.js';

type Labelled = BlockSlot | ParagraphSlot;

function labelItem(item: HTMLElement, label: ItemLabel | undefined): void {
  if (!item.toggleAttribute('data-ek-label', !!label && !isSymbolBullet(label))) return;
  const { look: { bold, italic, fontSize, fontFamily, foreground } = {}, suffix } = label!.definition;
  const properties = {
    '': cssString(label!.text + (suffix === 'nothing' ? '' : ' ')),
    '-weight': bold !== undefined && (bold ? 'bold' : 'normal'),
    '-style': italic !== undefined && (italic ? 'italic' : 'normal'),
    '-size': fontSize && `${fontSize}pt`,
    '-family': fontFamily,
    '-colour': foreground,
  };
  for (const [name, value] of Object.entries(properties)) item.style.setProperty(`--ek-label${name}`, value || '');
}

export class ComputedLabels {
  readonly #view: StyledView;
  /** With the label that each was last given. */
  readonly #slots = new Map<Labelled, ItemLabel | undefined>();
  /** Those that have been painted since. */
  readonly #due = new Set<Labelled>();
  #labels: ReadonlyMap<object, ItemLabel> | undefined;
  #restructured = false;
  /** Whether some that are not laid out may be out of date. */
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(view: StyledView) {
    const { doc, signal } = (this.#view = view);
    const observe = ({ steps }: Transaction): void => {
      if (!steps.every((step) => isTyping(step) || step.type === 'runs')) this.#restructured = true;
    };
    doc.observers.add(observe);
    signal.addEventListener('abort', () => (doc.observers.delete(observe), clearTimeout(this.#timer)));
    view.afterPaint.add(() => this.#update());
  }

  add(slot: Labelled): void {
    this.#slots.set(slot, undefined);
    this.#due.add(slot);
  }

  delete(slot: Labelled): void {
    this.#due.delete(slot);
    if (!this.#slots.delete(slot)) return;
    for (const name of ['label', 'section', 'continuous']) slot.holder?.removeAttribute(`data-ek-${name}`);
  }

  #update(all = false): void {
    const view = this.#view;
    if (view.stale) return;
    if (this.#restructured || (this.#due.size && view.doc.transaction)) {
      this.#labels = undefined;
      this.#restructured = false;
      clearTimeout(this.#timer);
      this.#timer = view.large ? setTimeout(() => ((this.#timer = undefined), this.#update(true)), 200) : undefined;
      all ||= !view.large;
    }
    if (all || this.#timer) {
      const [from, to] = view.viewport.shown;
      for (const slot of this.#slots.keys()) if (all || (slot.start <= to && slot.end > from)) this.#due.add(slot);
    }
    const { tree } = view.doc;
    let begins: Map<number, string | undefined> | undefined;
    for (const slot of this.#due) {
      const holder = slot.holder as HTMLElement | undefined;
      if (holder && 'runs' in slot.source) {
        begins ??= new Map(sectionsOf(tree).map(({ start, section }) => [start, section.begins]));
        setAttribute(holder, 'data-ek-section', view.context.label('sectionBreak'));
        setAttribute(
          holder,
          'data-ek-continuous',
          /^(continuous|column)$/.test(begins.get(slot.end)!) || slot.end === tree.length,
        );
      } else if (holder) {
        const [old, label] = [this.#slots.get(slot), (this.#labels ??= listLabels(tree)).get(slot.source.identity)];
        if (!old || old.text !== label?.text || old.definition !== label.definition) labelItem(holder, label);
        this.#slots.set(slot, label);
      }
    }
    this.#due.clear();
  }
}
