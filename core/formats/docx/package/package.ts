// A package of the Open Packaging Conventions: parts, their content types and their relationships. A part keeps its
// bytes until it is put anew. Names have no leading slash, and the package's own is ''.
import { finish, type Work } from '../../slicing.js';
import { inEdition, PACKAGE_NAMESPACE } from './namespaces.js';
import { parsingXml } from './parser.js';
import { DECLARATION, decodeXml, Xml } from './xml.js';
import type { Parts } from './zip.js';

export const CONTENT_TYPES = '[Content_Types].xml';
const RELATIONSHIPS_TYPE = 'application/vnd.openxmlformats-package.relationships+xml';

export interface Relationship {
  readonly id: string;
  readonly type: string;
  /** The name of a part, or an address. */
  readonly target: string;
  readonly external?: boolean;
  /** As it was read. */
  readonly element?: Xml;
}

/** The last word of its type, such as `image`. */
export const kindOf = ({ type }: { type: string }): string => type.slice(type.lastIndexOf('/') + 1);
export const folderOf = (name: string): string => name.slice(0, name.lastIndexOf('/') + 1);
const relationshipsPart = (name: string): string => `${folderOf(name)}_rels/${name.slice(folderOf(name).length)}.rels`;
const extensionOf = (name: string): string => name.slice(name.lastIndexOf('.') + 1).toLowerCase();

/** Names are compared without case, and may be escaped as in an address or not. */
function keyOf(name: string): string {
  try {
    return decodeURI(name).toLowerCase();
  } catch {
    return name.toLowerCase();
  }
}

function resolve(from: string, target: string): string {
  const path: string[] = [];
  for (const step of ((/^[\\/]/.test(target) ? '' : folderOf(from)) + target).split(/[\\/]/))
    if (step === '..') path.pop();
    else if (step && step !== '.') path.push(step);
  return path.join('/');
}

const parsed = new WeakMap<Uint8Array, Xml>();

export class Package {
  readonly #parts: Parts;
  readonly #names = new Map<string, string>();
  readonly #relationships = new Map<string, ReadonlyMap<string, Relationship>>();
  /** By the key of a part's name with its slash, or by an extension. */
  readonly #types = new Map<string, Xml>();
  #typesChanged = false;
  readonly #lastNumbers = new Map<string, number>();

  constructor(parts: Parts) {
    this.#parts = new Map(parts);
    for (const name of parts.keys()) this.#names.set(keyOf(name), name);
    for (const each of this.xml(CONTENT_TYPES)?.children ?? [])
      this.#types.set(keyOf(each.attributes.PartName ?? `${each.attributes.Extension}`), each);
  }

  get parts(): Parts {
    if (this.#typesChanged) {
      const root = this.xml(CONTENT_TYPES) ?? new Xml('Types', { xmlns: `${PACKAGE_NAMESPACE}content-types` });
      this.put(CONTENT_TYPES, DECLARATION + root.withChildren([...this.#types.values()]));
    }
    this.#typesChanged = false;
    return this.#parts;
  }

  bytes(name = ''): Uint8Array | undefined {
    return this.#parts.get(this.#names.get(keyOf(name))!);
  }

  xml(name?: string): Xml | undefined {
    const bytes = this.bytes(name);
    return bytes && (parsed.get(bytes) ?? finish(this.parsing(name)));
  }

  /** `xml`, in steps. */
  *parsing(name?: string): Work<Xml | undefined> {
    const bytes = this.bytes(name);
    if (bytes && !parsed.has(bytes)) parsed.set(bytes, yield* parsingXml(decodeXml(bytes), `The part ${name}`));
    return bytes && parsed.get(bytes);
  }

  typeOf(name: string): string {
    const entry = this.#types.get(keyOf(`/${name}`)) ?? this.#types.get(extensionOf(name));
    return entry?.attributes.ContentType ?? 'application/octet-stream';
  }

  /** Without `type`, a part keeps the one that it has. */
  put(name: string, content: string | Uint8Array, type?: string): void {
    name = this.#names.get(keyOf(name)) ?? name;
    this.#names.set(keyOf(name), name);
    this.#parts.set(name, typeof content === 'string' ? new TextEncoder().encode(content) : content);
    const extension = extensionOf(name);
    const isStated = this.#types.has(extension) || this.#types.has(keyOf(`/${name}`));
    if (!type || (isStated && type === this.typeOf(name))) return;
    if (!isStated && (extension === 'rels' || type.startsWith('image/')))
      this.#types.set(extension, new Xml('Default', { Extension: extension, ContentType: type }));
    else this.#types.set(keyOf(`/${name}`), new Xml('Override', { PartName: `/${name}`, ContentType: type }));
    this.#typesChanged = true;
  }

  /** Adds a part under a name like `pattern` that is free, such as `word/header3.xml` for `word/header.xml`. */
  add(pattern: string, content: string | Uint8Array, type: string): string {
    let number = this.#lastNumbers.get(pattern) ?? 0;
    let name;
    do name = pattern.replace(/\.\w+$/, `${++number}$&`);
    while (this.bytes(name));
    this.#lastNumbers.set(pattern, number);
    this.put(name, content, type);
    return name;
  }

  remove(name: string): void {
    for (const each of [name, relationshipsPart(name)]) {
      this.#parts.delete(this.#names.get(keyOf(each))!);
      if (this.#types.delete(keyOf(`/${each}`))) this.#typesChanged = true;
    }
    this.#relationships.delete(name);
  }

  /** By their ids. */
  relationships(from: string): ReadonlyMap<string, Relationship> {
    if (!this.#relationships.has(from)) {
      const entries = this.xml(relationshipsPart(from))?.children.map((element): [string, Relationship] => {
        const { Id: id = '', Type: type = '', Target: target = '', TargetMode: mode } = element.attributes;
        const external = mode === 'External';
        return [
          id,
          { id, type: inEdition(type, false), target: external ? target : resolve(from, target), external, element },
        ];
      });
      this.#relationships.set(from, new Map(entries));
    }
    return this.#relationships.get(from)!;
  }

  /** The name of the first part of this kind that `from` refers to. */
  related(from: string, kind: string): string | undefined {
    for (const each of this.relationships(from).values())
      if (kindOf(each) === kind && !each.external && this.bytes(each.target)) return each.target;
    return undefined;
  }

  setRelationships(from: string, relationships: readonly Relationship[], strict: boolean): void {
    const old = [...this.relationships(from).values()];
    if (old.length === relationships.length && old.every((each, i) => each === relationships[i])) return;
    const folder = folderOf(from);
    const children = relationships.map(({ id, type, target, external, element }) => {
      const Target = external ? target : target.startsWith(folder) ? target.slice(folder.length) : `/${target}`;
      const attributes = {
        Id: id,
        Type: inEdition(type, strict),
        Target,
        TargetMode: external ? 'External' : undefined,
      };
      return element ?? new Xml('Relationship', attributes);
    });
    const name = relationshipsPart(from);
    const root = { ...this.xml(name)?.attributes, xmlns: `${PACKAGE_NAMESPACE}relationships` };
    this.put(name, DECLARATION + new Xml('Relationships', root, children), RELATIONSHIPS_TYPE);
    this.#relationships.set(from, new Map(relationships.map((each) => [each.id, each])));
  }

  /** The package itself and the parts that relationships lead to from it. */
  reachable(): Set<string> {
    const found = new Set(['']);
    for (const name of found)
      for (const { target, external } of this.relationships(name).values())
        if (!external && this.bytes(target)) found.add(this.#names.get(keyOf(target))!);
    return found;
  }

  /** Removes those of `names` that nothing leads to any more. */
  removeUnreachable(names: Iterable<string>): void {
    const reachable = this.reachable();
    for (const name of names) if (!reachable.has(name)) this.remove(name);
  }
}
