/** Registers an element, unless there is no DOM or a script that was loaded before has done so. */
export function define(name: string, element: CustomElementConstructor): void {
  if (typeof document !== 'undefined' && !customElements.get(name)) customElements.define(name, element);
}
