import { intern, type EmbeddedComponent } from '../../model/attributes.js';
import { h } from '../dom.js';
import { watchSize } from '../resize-watch.js';
import { View } from '../view.js';
import { componentFactories } from './component-registry.js';

let lastSlotSerial = 0;

interface Instance {
  wrapper: HTMLElement;
  inUse: boolean;
}

/**
 * The embedded components of one pane. They live in its light DOM and are shown through slots, so the page's styles
 * reach them, the document's do not, and redrawing a paragraph does not move them.
 */
export class ComponentViews {
  readonly #host: Element;
  readonly #instances = new WeakMap<object, Instance[]>();
  #waiting: (() => void)[] = [];
  #released: Instance[] = [];

  constructor(host: Element) {
    this.#host = host;
  }

  create(component: EmbeddedComponent): View | undefined {
    const { element, name, data, alignmentY } = component;
    const factory = element ? () => element : (component.factory ?? componentFactories.get(name!));
    if (typeof factory !== 'function') return undefined;
    const slot = h('slot', { name: `ek-unassigned` });
    const box = h('ek-component', { contenteditable: 'false' }, slot);
    const view = new View(box);
    const key = element ?? intern({ name, data, factory });
    let instance: Instance | undefined;
    let destroyed = false;
    // Instances are assigned after painting, when the views that were replaced have released theirs.
    this.#waiting.push(() => {
      if (destroyed) return;
      const pool = this.#instances.get(key) ?? [];
      this.#instances.set(key, pool);
      instance = pool.find(({ inUse }) => !inUse);
      if (!instance)
        pool.push((instance = { wrapper: h('ek-slotted', { slot: `ek-${++lastSlotSerial}` }), inUse: false }));
      const { wrapper } = instance;
      instance.inUse = true;
      slot.name = wrapper.slot;
      if (!wrapper.firstChild) wrapper.append(factory(structuredClone(data)));
      if (wrapper.parentNode !== this.#host) this.#host.append(wrapper);
      if (alignmentY !== undefined) align(box, alignmentY, view);
    });
    view.destroy = () => {
      destroyed = true;
      if (!instance) return;
      instance.inUse = false;
      this.#released.push(instance);
    };
    // The key must outlive the view, or undo would find no instance to bring back.
    keys.set(component, key);
    return view;
  }

  /** Called after each painting. */
  settle(): void {
    for (const assign of this.#waiting.splice(0)) {
      try {
        assign();
      } catch (error) {
        reportError(error);
      }
    }
    for (const { wrapper, inUse } of this.#released.splice(0)) if (!inUse) wrapper.remove();
  }
}

const keys = new WeakMap<EmbeddedComponent, object>();

function align(box: HTMLElement, alignmentY: number, view: View): void {
  const place = (): void => void (box.style.verticalAlign = `${(alignmentY - 1) * box.offsetHeight}px`);
  box.setAttribute('aligned', '');
  place();
  const stopWatching = watchSize(box, place);
  const { destroy } = view;
  view.destroy = () => (stopWatching(), destroy());
}
