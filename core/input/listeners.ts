// A surface has some seventy listeners, for half as many kinds of event. Adding and removing each with the browser
// shows on a page of many panes, so the browser knows of one for each element and kind, which calls the others in order.
import { NodeData } from '../view/dom.js';

type Listener = (event: Event) => unknown;

interface Entry {
  readonly owner: Listeners;
  readonly listener: Listener;
}

const entriesAt = new NodeData<Map<string, Entry[]>>();

function dispatch(this: Element, event: Event): void {
  // A story that is shown within the text, or beside it, has a surface of its own.
  if ((event.target as Element).localName === 'ek-story') return;
  for (const { owner, listener } of entriesAt.get(this)!.get(event.type)!) {
    try {
      if (!owner.removed) listener(event);
    } catch (error) {
      reportError(error);
    }
  }
}

/** The listeners of one surface. */
export class Listeners {
  removed = false;
  readonly #targets = new Set<Map<string, Entry[]>>();

  add(target: Element, type: string, listener: Listener): void {
    let byType = entriesAt.get(target);
    if (!byType) entriesAt.set(target, (byType = new Map()));
    const entries = byType.get(type);
    const entry = { owner: this, listener };
    if (!entries) target.addEventListener(type, dispatch);
    // A new list, so that an event that is being dispatched does not reach it.
    byType.set(type, entries ? entries.concat(entry) : [entry]);
    this.#targets.add(byType);
  }

  removeAll(): void {
    this.removed = true;
    const isOthers = ({ owner }: Entry): boolean => owner !== this;
    for (const byType of this.#targets) byType.forEach((entries, type) => byType.set(type, entries.filter(isOthers)));
  }
}
