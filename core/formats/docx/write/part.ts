// The relationships of one part that holds text. One that the part has is used again, and so is a part that it names.
import { bytesOfDataUrl, fromBase64 } from '../../../markup/picture-data.js';
import { isScriptUrl } from '../../../model/urls.js';
import { DIAGRAM_DRAWING, isReference, MAX_TARGET_DEPTH, type Kept, type KeptPart, type KeptTarget } from '../kept.js';
import { isMacro, NO_ADDRESS } from '../package/active-content.js';
import { inEdition, relationshipType } from '../package/namespaces.js';
import { folderOf, kindOf, type Relationship } from '../package/package.js';
import { decodeXml, Xml } from '../package/xml.js';
import type { FileWriter } from './writer.js';

/** Word refuses a file in which an address is not one. */
const asUri = (address: string): string =>
  address.replace(/[\0-\x20"<>]/g, (character) => encodeURIComponent(character));
const keyOf = ({ type, target, external }: Omit<Relationship, 'id'>): string => `${type} ${!!external} ${target}`;

export class PartWriter {
  readonly #relationships: Map<string, Relationship>;
  readonly #ids = new Map<string, string>();
  readonly #added = new Set<string>();
  #lastId = 0;

  constructor(
    readonly writer: FileWriter,
    readonly name: string,
  ) {
    this.#relationships = new Map(writer.file.relationships(name));
    for (const each of [...this.#relationships.values()].reverse()) this.#ids.set(keyOf(each), each.id);
  }

  /** Gives the id. `type` is whole, or its last word. */
  relate(type: string, target: string, external = false): string {
    if (!type.includes('/')) type = relationshipType(type);
    if (external && !this.#ids.has(keyOf({ type, target, external }))) target = this.#safe(target);
    const key = keyOf({ type, target, external });
    if (!this.#ids.has(key)) {
      let id;
      do id = `rId${++this.#lastId}`;
      while (this.#relationships.has(id));
      this.#relationships.set(id, { id, type, target, external });
      this.#ids.set(key, id);
      this.#added.add(id);
    }
    return this.#ids.get(key)!;
  }

  #safe(address: string): string {
    if (!isScriptUrl(address) || this.writer.original.keepsScripts) return asUri(address);
    this.writer.report('script-url-dropped', 'Addresses that run scripts were removed.');
    return NO_ADDRESS;
  }

  /** The attribute that names a picture, with its value. Undefined if the file can neither hold it nor refer to it. */
  picture(source: string): [attribute: string, id: string] | undefined {
    const { original, file, media } = this.writer;
    if (!source.startsWith('data:'))
      return /^(?!blob:)[a-z][\w+.-]*:/i.test(source) ? ['r:link', this.relate('image', source, true)] : undefined;
    let name = original.word.pictures.get(source) ?? media.get(source);
    if (!name) {
      const subtype = /^data:image\/([\w+.-]+)/.exec(source)?.[1];
      const bytes = subtype && bytesOfDataUrl(source);
      if (!bytes) return undefined;
      const pattern = `${folderOf(original.word.main)}media/image.${/(?:x-)?(\w*)/.exec(subtype)![1] || 'bin'}`;
      media.set(source, (name = file.add(pattern, bytes, `image/${subtype}`)));
    }
    return ['r:embed', this.relate('image', name)];
  }

  /** The name of a part with this content. Only pictures are shared: each chart, say, has a part of its own. */
  #part(part: KeptPart, depth: number, patch?: (bytes: Uint8Array) => Uint8Array): string | undefined {
    const { file, original, usedParts } = this.writer;
    const { name, contentType, data, targets } = part;
    const isText = [name, contentType, data].every((each) => typeof each === 'string');
    if (!isText || depth > MAX_TARGET_DEPTH || isMacro(`${name} ${contentType}`)) return undefined;
    const isOwn = original.word.file.bytes(name) && original.word.base64(name) === data;
    if (isOwn && (contentType.startsWith('image/') || !usedParts.has(name))) return (usedParts.add(name), name);
    let bytes = fromBase64(data);
    const [, folder, stem, extension] = /\/(\w+)\/([a-z]+)[^/]*\.(?!rels)(\w+)$/i.exec(name) ?? [
      '',
      'embeddings',
      'object',
      contentType.endsWith('xml') ? 'xml' : 'bin',
    ];
    if (!bytes) return undefined;
    // Word refuses a strict file with a transitional part, and the reverse.
    const text = contentType.includes('drawingml') && bytes[0] === 0x3c && bytes[1] ? decodeXml(bytes) : '';
    const respelled = text.replace(/(?<=\s(?:xmlns(?::\w+)?|uri)=")[^"]*/g, (uri) =>
      inEdition(uri, original.word.strict),
    );
    if (respelled !== text) bytes = new TextEncoder().encode(respelled);
    const added = file.add(
      `${folderOf(original.word.main)}${folder}/${stem}.${extension}`,
      patch?.(bytes) ?? bytes,
      contentType,
    );
    const inner = Object.entries(targets ?? {}).flatMap(([id, each]) => {
      const found = this.#target(each, depth + 1);
      return found ? { ...found, id } : [];
    });
    file.setRelationships(added, inner, original.word.strict);
    return added;
  }

  #target(
    kept: KeptTarget | undefined,
    depth: number,
    patch?: (bytes: Uint8Array) => Uint8Array,
  ): Omit<Relationship, 'id'> | undefined {
    const { type, address, part } = kept ?? {};
    if (typeof type !== 'string' || isMacro(type)) return undefined;
    if (typeof address === 'string') return { type, target: depth ? this.#safe(address) : address, external: true };
    const target = part && this.#part(part, depth, patch);
    return target ? { type, target } : undefined;
  }

  /** The kept element, with ids that hold in this part. `picture` is the source of the one that the model shows. */
  restore({ xml, targets = {} }: Kept, picture?: string): Xml | undefined {
    const ids = new Map<string, string | undefined>();
    const idOf = (old: string): string | undefined => {
      if (ids.has(old)) return ids.get(old);
      ids.set(old, undefined);
      const kept = Object.hasOwn(targets ?? {}, old) ? targets[old] : undefined;
      const isShown = kept && !kept.part && kept.address === undefined;
      const drawingId = (bytes: Uint8Array): Uint8Array =>
        new TextEncoder().encode(decodeXml(bytes).replace(DIAGRAM_DRAWING, (id) => idOf(id) ?? id));
      const found = isShown
        ? undefined
        : this.#target(
            kept,
            0,
            typeof kept?.type === 'string' && kindOf(kept) === 'diagramData' ? drawingId : undefined,
          );
      const id = isShown
        ? picture && this.picture(picture)?.[1]
        : found && this.relate(found.type, found.target, found.external);
      return ids.set(old, id).get(old);
    };
    const rewrite = (element: Xml): Xml | null | undefined => {
      const references = Object.entries(element.attributes).filter(([key, id]) => id && isReference(key));
      if (!references.length) return undefined;
      const changes = references.map(([key, id]) => [key, idOf(id!)]);
      return changes.every(([, id]) => !id)
        ? null
        : element.withAttributes(Object.fromEntries(changes)).replace(rewrite);
    };
    return new Xml('', {}, this.writer.fragments.withReferences(xml)).replace(rewrite).children[0];
  }

  /** Drops the relationships that the text has lost. `before` and `after` are the part's XML. */
  finish(before: string, after: string): void {
    const { file, original } = this.writer;
    const idsIn = (xml: string): Set<string> =>
      new Set(Array.from(xml.matchAll(/\s(?:r:\w+|o:relid)=["']([^"']+)/g), (match) => match[1]));
    const [had, has] = [idsIn(before), idsIn(after)];
    const all = [...this.#relationships.values()];
    for (const each of all) {
      const bytes = kindOf(each) === 'diagramData' && file.bytes(each.target);
      const drawing = bytes && DIAGRAM_DRAWING.exec(decodeXml(bytes))?.[0];
      for (const ids of drawing ? [had, has] : []) if (ids.has(each.id)) ids.add(drawing as string);
    }
    const kept = all.filter(({ id }) => has.has(id) || !(had.has(id) || this.#added.has(id)) || this.#standing.has(id));
    file.setRelationships(this.name, kept, original.word.strict);
  }

  readonly #standing = new Set<string>();

  /** Relates a part that the text does not name, such as the styles. */
  own(kind: string, target: string): void {
    this.#standing.add(this.relate(kind, target));
  }
}
