// A small tree of XML. An element that was parsed remembers its source, and is written as it came.

/** An attribute that is undefined is left out. */
export type XmlAttributes = Readonly<Record<string, string | number | undefined>>;

export const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\r\n';

/** Characters that XML cannot hold are left out. */
export const escapeXml = (text: unknown): string =>
  `${text}`.replace(/[&<>"\0-\x1f\ufffe\uffff]/g, (character) =>
    /[&<>"\t\n\r]/.test(character) ? (ENTITIES[character] ?? `&#${character.charCodeAt(0)};`) : '',
  );
const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** `inner` is XML already. */
export function tag(name: string, attributes: XmlAttributes = {}, inner = ''): string {
  let start = `<${name}`;
  for (const key in attributes) if (attributes[key] !== undefined) start += ` ${key}="${escapeXml(attributes[key])}"`;
  return inner ? `${start}>${inner}</${name}>` : `${start}/>`;
}

export class Xml {
  /** An element has either `children` or `ownText`, as all of Office's do. */
  constructor(
    readonly name: string,
    public attributes: Readonly<Record<string, string | undefined>> = {},
    public children: readonly Xml[] = [],
    readonly ownText = '',
    readonly source?: string,
  ) {}

  /** Stands for XML that is written already. */
  static raw(source: string, name = ''): Xml {
    return new Xml(name, {}, [], '', source);
  }

  child(name: string): Xml | undefined {
    for (const child of this.children) if (child.name === name) return child;
    return undefined;
  }

  all(name: string): Xml[] {
    return this.children.filter((child) => child.name === name);
  }

  /** An attribute of WordprocessingML, by its name without the prefix. */
  get(name: string): string | undefined {
    return this.attributes[`w:${name}`];
  }

  /** The `w:val` of a child. */
  value(name: string): string | undefined {
    return this.child(name)?.attributes['w:val'];
  }

  /** The descendants that have one of these names, but not those inside one another. */
  findAll(...names: string[]): Xml[] {
    const found: Xml[] = [];
    const visit = (each: Xml): unknown => (names.includes(each.name) ? found.push(each) : each.children.forEach(visit));
    this.children.forEach(visit);
    return found;
  }

  find(...names: string[]): Xml | undefined {
    return this.findAll(...names)[0];
  }

  get text(): string {
    return this.ownText + this.children.map(({ text }) => text).join('');
  }

  withChildren(children: readonly Xml[]): Xml {
    return new Xml(this.name, this.attributes, children, this.ownText);
  }

  withAttributes(changes: Readonly<Record<string, string | undefined>>): Xml {
    return new Xml(this.name, { ...this.attributes, ...changes }, this.children, this.ownText);
  }

  /** Puts what `change` gives in place of each descendant, outermost first: null removes it, undefined looks inside. */
  replace(change: (element: Xml) => Xml | null | undefined): Xml {
    const children = this.children.flatMap((child) => {
      const changed = change(child);
      return changed === undefined ? child.replace(change) : (changed ?? []);
    });
    const isSame = children.length === this.children.length && children.every((each, i) => each === this.children[i]);
    return isSame ? this : this.withChildren(children);
  }

  without(...names: string[]): Xml {
    const children = this.children.filter(({ name }) => !names.includes(name));
    return children.length < this.children.length ? this.withChildren(children) : this;
  }

  toString(): string {
    return this.source ?? tag(this.name, this.attributes, escapeXml(this.ownText) + this.children.join(''));
  }
}

/** XML in a package is UTF-8 or UTF-16, but some programs declare another encoding. */
export function decodeXml(bytes: Uint8Array): string {
  const [first, second] = bytes;
  const start = String.fromCharCode(...bytes.subarray(0, 80));
  const declared = /^<\?xml[^>]*encoding=["']((?:iso-8859|windows)-\d+|shift_jis|gbk|big5)["']/i.exec(start)?.[1];
  const encoding = first === 0xff || second === 0 ? 'utf-16le' : first === 0xfe || first === 0 ? 'utf-16be' : declared;
  try {
    return new TextDecoder(encoding).decode(bytes);
  } catch {
    return new TextDecoder().decode(bytes);
  }
}
