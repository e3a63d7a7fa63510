import { parseContentType } from '../formats/mime-type.js';
import { EditorKit } from './editor-kit.js';

type KitOrClass = EditorKit | (new () => EditorKit);

/** A kit, a kit's class, or a function that gives either, or a module that exports one, now or later. */
export type KitProvider = KitOrClass | (() => KitOrClass | Promise<KitOrClass | object>);

const isKitClass = (value: unknown): value is new () => EditorKit =>
  value === EditorKit || (typeof value === 'function' && value.prototype instanceof EditorKit);

function kitFrom(value: unknown, type: string): EditorKit {
  const exported =
    typeof value === 'object' && value ? [(value as { default?: unknown }).default, ...Object.values(value)] : [];
  const kit = [value, ...exported].find((each) => each instanceof EditorKit || isKitClass(each));
  if (!kit) throw new TypeError(`What was registered for ${type} gave no EditorKit.`);
  return isKitClass(kit) ? new kit() : (kit as EditorKit);
}

/** Kits by content type. Each pane has one of its own, in front of the global one. */
export class KitRegistry {
  /** Told after each registration. */
  readonly watchers = new Set<() => void>();
  readonly #providers = new Map<string, KitProvider>();
  /** Further names of a kit that is registered under another. */
  readonly #aliases = new Set<string>();

  constructor(private readonly fallback?: KitRegistry) {}

  register(type: string, provider: KitProvider): void {
    if (typeof type !== 'string' || !type.trim()) throw new TypeError('A kit needs a content type.');
    if (!(provider instanceof EditorKit) && typeof provider !== 'function') {
      throw new TypeError('Expected an EditorKit, its class, or a function that imports one.');
    }
    ({ type } = parseContentType(type));
    const isFirstName = ([other, each]: [string, KitProvider]): boolean =>
      other !== type && each === provider && !this.#aliases.has(other);
    this.#aliases[[...this.#providers].some(isFirstName) ? 'add' : 'delete'](type);
    this.#providers.set(type, provider);
    for (const watcher of [...this.watchers]) watcher();
  }

  /** The first type of each kit, loaded or not. */
  get types(): string[] {
    const own = [...this.#providers.keys()].filter((type) => !this.#aliases.has(type));
    return [...new Set([...(this.fallback?.types ?? []), ...own])];
  }

  has(type: string): boolean {
    return this.#providers.has(type) || !!this.fallback?.has(type);
  }

  /** A promise while a lazy kit loads. After that, the kit itself. */
  find(type: string): EditorKit | Promise<EditorKit> | undefined {
    const provider = this.#providers.get(type);
    if (!provider) return this.fallback?.find(type);
    const given = provider instanceof EditorKit || isKitClass(provider) ? provider : provider();
    if (!(given instanceof Promise)) return kitFrom(given, type);
    const replace = (old: KitProvider, fresh: KitProvider): unknown =>
      this.#providers.get(type) === old && this.#providers.set(type, fresh);
    const pending = (): Promise<EditorKit> => loading;
    const loading = given.then((loaded) => kitFrom(loaded, type));
    replace(provider, pending);
    // An import that fails is tried again the next time.
    loading.then(
      (kit) => replace(pending, kit),
      () => replace(pending, provider),
    );
    return loading;
  }

  /** The kit if it can be had without waiting. */
  findNow(type: string): EditorKit | undefined {
    const kit = this.find(type);
    return kit instanceof EditorKit ? kit : undefined;
  }
}

/** Our own kits, which any that the application registers go before. */
const builtInKits = /* @__PURE__ */ new KitRegistry();
export const globalKits = /* @__PURE__ */ new KitRegistry(builtInKits);
/** `globalKits`, once it has a kit. A text area asks this, so that a build which registers none has no registry. */
export let registeredKits: KitRegistry | undefined;

/** Makes a kit available to every pane. */
export function registerEditorKit(type: string, kit: KitProvider): void {
  registeredKits = globalKits;
  globalKits.register(type, kit);
}

/** The kit for a content type; the plain text kit for an unknown one. It is a promise until a lazy kit has loaded. */
export function createEditorKit(type: string): EditorKit | Promise<EditorKit> {
  return globalKits.find(parseContentType(type).type) ?? new EditorKit();
}

/**
 * Registers one of our own kits: its class, or a function that imports it when one of its types is first met. The
 * class replaces the function, and not the reverse, so importing a kit's entry makes it ready at once.
 */
export function registerBuiltInKit(kit: KitProvider, ...types: string[]): void {
  registeredKits = globalKits;
  for (const type of types) if (isKitClass(kit) || !builtInKits.has(type)) builtInKits.register(type, kit);
  for (const watcher of [...globalKits.watchers]) watcher();
}
