// Finds the tags of dist/editorkit.js in a page, now and as they are added, in open shadow roots too.

/** Calls `found` with the elements that have one of `tags` and wait for its class. It stops when all tags are defined. */
export function findTags(tags: readonly string[], found: (element: Element) => void): void {
  const watched = new WeakSet<Node>();
  /** The other custom elements that have no class yet, by name. Their shadow roots come with it. */
  const awaited = new Map<string, WeakRef<Element>[]>();
  const observer = new MutationObserver((records) => {
    for (const { addedNodes } of records)
      for (const node of addedNodes) if (node.nodeType === 1) search(node as Element);
  });

  function watch(root: Document | ShadowRoot | null | undefined): void {
    if (!root || watched.has(root)) return;
    watched.add(root);
    observer.observe(root, { childList: true, subtree: true });
    root.querySelectorAll('*').forEach(look);
  }

  function search(element: Element): void {
    look(element);
    if (element.firstElementChild) element.querySelectorAll('*').forEach(look);
  }

  function look(element: Element): void {
    const name = element.localName;
    // Our own shadow roots hold documents, which are large and must cause no fetch.
    if (tags.includes(name)) return void (customElements.get(name) || found(element));
    watch(element.shadowRoot);
    if (!name.includes('-') || element.matches(':defined')) return;
    if (!awaited.has(name)) {
      awaited.set(name, []);
      void customElements.whenDefined(name).then(() => {
        for (const each of awaited.get(name)!) watch(each.deref()?.shadowRoot);
        awaited.delete(name);
      });
    }
    awaited.get(name)!.push(new WeakRef(element));
  }

  watch(document);
  void Promise.all(tags.map((tag) => customElements.whenDefined(tag))).then(() => observer.disconnect());
}
