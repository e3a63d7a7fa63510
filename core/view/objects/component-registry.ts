// Apart from the views, since `editorkit/core` exports `registerComponent` to servers too.
type Factory = (data: unknown) => Element;

export const componentFactories = new Map<string, Factory>();

/** Lets documents show, by this name, the elements that `factory` makes. No other name in a document makes anything. */
export function registerComponent<Data>(name: string, factory: (data: Data) => Element): void {
  if (typeof name !== 'string' || !name || typeof factory !== 'function')
    throw new TypeError('A component needs a name and a factory.');
  componentFactories.set(name, factory as Factory);
}
