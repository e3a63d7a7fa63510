import type { Diagnostic } from '../formats/read-error.js';
import type { ContentModel } from './content-model/content-model.js';
import {
  checkAmbiguity,
  declareAttribute,
  declareElement,
  declareEntity,
  foldName,
  type AttributeDeclaration,
  type AttributeDefinition,
  type ElementDeclaration,
  type ElementOptions,
  type EntityDeclaration,
  type EntityDefinition,
  type EntityResolver,
} from './declarations/declarations.js';
import { defineFromJson, toJson, type DtdJson } from './declarations/dtd-json.js';
import { printDtd } from './declarations/dtd-printer.js';
import { DtdReader } from './declarations/dtd-reader.js';
import { HTML_DTDS } from './html-dtds.generated.js';
import { splitAtSpace, SYNTAXES, type SyntaxName } from './syntax.js';

export interface DtdOptions {
  /** Its name in the registry. */
  name?: string;
  publicId?: string;
  /** The document element. Without one, a document's doctype names it, or else it is the first element declared. */
  root?: string;
  syntax?: SyntaxName;
}

const NO_ATTRIBUTES: ReadonlyMap<string, AttributeDeclaration> = new Map();
const registry = new Map<string, Dtd>();

function registryKey(identifier: string): string {
  return splitAtSpace(identifier).join(' ');
}

function oneOrMany(names: string | readonly string[]): readonly string[] {
  return Array.isArray(names) ? names : [names as string];
}

/** An SGML document type definition. Case is ignored in the names of elements and attributes, but not of entities. */
export class Dtd {
  readonly name: string | undefined;
  readonly publicId: string | undefined;
  readonly root: string | undefined;
  readonly syntax: SyntaxName;
  private readonly elementsByName = new Map<string, ElementDeclaration>();
  private readonly attributesByElement = new Map<string, ReadonlyMap<string, AttributeDeclaration>>();
  private readonly generalByName = new Map<string, EntityDeclaration>();
  private readonly parametersByName = new Map<string, EntityDeclaration>();

  constructor({ name, publicId, root, syntax = 'html4' }: DtdOptions = {}) {
    if (!Object.hasOwn(SYNTAXES, syntax)) throw new RangeError(`The syntax must be html4 or html32, not ${syntax}.`);
    this.name = name;
    this.publicId = publicId;
    this.root = root === undefined ? undefined : foldName(root, SYNTAXES[syntax]);
    this.syntax = syntax;
  }

  /** Reads the text of a DTD. Throws a `ReadError` at its first fault. */
  static parse(text: string, options: DtdOptions & { resolve?: EntityResolver } = {}): Dtd {
    if (typeof text !== 'string') throw new TypeError('The text of a DTD must be a string.');
    const dtd = new Dtd(options);
    new DtdReader(dtd, text, options.resolve).readAll();
    return dtd;
  }

  static fromJSON(json: DtdJson): Dtd {
    return defineFromJson(json, (options) => new Dtd(options));
  }

  /** The built-in or registered DTD with this name or public identifier. */
  static get(identifier: string): Dtd | undefined {
    const key = registryKey(identifier);
    if (registry.has(key)) return registry.get(key);
    const builtIn = HTML_DTDS.find(({ identifiers }) => identifiers.includes(key));
    if (!builtIn) return undefined;
    const dtd = Dtd.fromJSON(builtIn.table);
    for (const each of builtIn.identifiers) if (!registry.has(each)) registry.set(each, dtd);
    return dtd;
  }

  /** Makes `dtd` known by its name, its public identifier and any `aliases`, to `Dtd.get` and to doctypes. */
  static register(dtd: Dtd, ...aliases: string[]): void {
    if (!(dtd instanceof Dtd)) throw new TypeError('Only a Dtd can be registered.');
    const keys = [dtd.name, dtd.publicId, ...aliases].filter((key) => key !== undefined).map(registryKey);
    if (keys.length === 0) throw new RangeError('A DTD needs a name or a public identifier to be registered.');
    for (const key of keys) registry.set(key, dtd);
  }

  get elements(): ReadonlyMap<string, ElementDeclaration> {
    return this.elementsByName;
  }

  /** By element name. SGML allows a list for an element that is not declared. */
  get attributeLists(): ReadonlyMap<string, ReadonlyMap<string, AttributeDeclaration>> {
    return this.attributesByElement;
  }

  get entities(): ReadonlyMap<string, EntityDeclaration> {
    return this.generalByName;
  }

  get parameterEntities(): ReadonlyMap<string, EntityDeclaration> {
    return this.parametersByName;
  }

  getElement(name: string): ElementDeclaration | undefined {
    return this.elementsByName.get(name.toLowerCase());
  }

  getAttributes(element: string): ReadonlyMap<string, AttributeDeclaration> {
    return this.attributesByElement.get(element.toLowerCase()) ?? NO_ATTRIBUTES;
  }

  getAttribute(element: string, name: string): AttributeDeclaration | undefined {
    return this.getAttributes(element).get(name.toLowerCase());
  }

  getEntity(name: string): EntityDeclaration | undefined {
    return this.generalByName.get(name);
  }

  getParameterEntity(name: string): EntityDeclaration | undefined {
    return this.parametersByName.get(name);
  }

  /** `content` is a model, `EMPTY`, `CDATA`, `RCDATA` or `ANY`. Replaces an earlier definition. */
  defineElement(names: string | readonly string[], content: string | ContentModel, options: ElementOptions = {}): this {
    const declarations = oneOrMany(names).map((name) => declareElement(name, content, options, SYNTAXES[this.syntax]));
    for (const declaration of declarations) this.elementsByName.set(declaration.name, declaration);
    return this;
  }

  /** Adds to the elements' attributes, replacing those of the same name. */
  defineAttributes(elements: string | readonly string[], attributes: readonly AttributeDefinition[]): this {
    const syntax = SYNTAXES[this.syntax];
    const declarations = attributes.map((definition) => declareAttribute(definition, syntax));
    for (const element of oneOrMany(elements).map((name) => foldName(name, syntax))) {
      const list = new Map(this.getAttributes(element));
      for (const declaration of declarations) list.set(declaration.name, declaration);
      this.attributesByElement.set(element, list);
    }
    return this;
  }

  /** A string is replacement text, which is read as markup. Replaces an earlier definition. */
  defineEntity(name: string, definition: string | EntityDefinition): this {
    this.generalByName.set(name, declareEntity(name, definition, SYNTAXES[this.syntax]));
    return this;
  }

  defineParameterEntity(name: string, definition: string | EntityDefinition): this {
    this.parametersByName.set(name, declareEntity(name, definition, SYNTAXES[this.syntax]));
    return this;
  }

  /** Reports the ambiguous content models. They are errors in SGML, but documents can be validated against them. */
  check(): Diagnostic[] {
    return [...this.elementsByName.values()].flatMap((element) => checkAmbiguity(element) ?? []);
  }

  /** A copy to extend, with no name or public identifier but those given. */
  clone(options: Omit<DtdOptions, 'syntax'> = {}): Dtd {
    const copy = new Dtd({ root: this.root, ...options, syntax: this.syntax });
    for (const [name, element] of this.elementsByName) copy.elementsByName.set(name, element);
    for (const [name, list] of this.attributesByElement) copy.attributesByElement.set(name, list);
    for (const [name, entity] of this.generalByName) copy.generalByName.set(name, entity);
    for (const [name, entity] of this.parametersByName) copy.parametersByName.set(name, entity);
    return copy;
  }

  toJSON(): DtdJson {
    return toJson(this);
  }

  /** The declarations as DTD text, with parameter entities expanded. */
  toString(): string {
    return printDtd(this);
  }
}
