// The gate for the XML that the model keeps. It may come from another file, a program or another person, so each piece
// is parsed again, and only what is well-formed and in a declared namespace is written.
import { memoize } from '../../word-processing/memoize.js';
import type { Report } from '../../word-processing/report.js';
import { isReference } from '../kept.js';
import { inEdition, isExtension, NAMESPACES } from '../package/namespaces.js';
import { parseXml } from '../package/parser.js';
import { Xml } from '../package/xml.js';

const NAME = /^[a-z_][\w.-]*:[a-z_][\w.-]*$/i;
const prefixOf = (name: string): string => name.slice(0, Math.max(0, name.indexOf(':')));

export class Fragments {
  /** The prefixes that any part may use, since each gets the declarations that it lacks. */
  readonly #namespaces = new Map<string, string>();
  readonly #ignorable = new Set<string>();

  /** `roots` are those of the file's parts that hold text. */
  constructor(
    roots: readonly Xml[],
    private readonly strict: boolean,
    private readonly report: Report,
  ) {
    for (const [prefix, uri] of NAMESPACES) this.#namespaces.set(prefix, inEdition(uri, strict));
    for (const { attributes } of roots) {
      for (const key in attributes) if (key.startsWith('xmlns:')) this.#namespaces.set(key.slice(6), attributes[key]!);
      for (const prefix of attributes['mc:Ignorable']?.split(' ') ?? []) this.#ignorable.add(prefix);
    }
  }

  #clean(element: Xml, declared: readonly string[]): Xml[] {
    const entries = Object.entries(element.attributes);
    declared = [...declared, ...entries.flatMap(([key]) => (key.startsWith('xmlns:') ? key.slice(6) : []))];
    const isKnown = (prefix: string): boolean =>
      /^(xml(ns)?)?$/.test(prefix) || this.#namespaces.has(prefix) || declared.includes(prefix);
    const required = (element.name === 'mc:Choice' && element.attributes.Requires?.split(' ')) || [];
    const known = entries.filter(([key]) => isKnown(prefixOf(key)));
    const isSound = [prefixOf(element.name), ...required].every(isKnown);
    if (!isSound || known.length < entries.length)
      this.report('extension-dropped', 'Markup that only the file it was copied from can hold was left out.');
    if (!isSound) return [];
    const attributes = known.map(([key, value]) => [
      key,
      /^(xmlns|uri$)/.test(key) ? inEdition(value!, this.strict) : value,
    ]);
    const children = element.children.flatMap((child) => this.#clean(child, declared));
    return [new Xml(element.name, Object.fromEntries(attributes), children, element.ownText)];
  }

  /** The elements in a piece, whose references to parts are still those of the file that it came from. */
  readonly withReferences = memoize((xml: unknown): readonly Xml[] => {
    if (!xml) return [];
    try {
      return parseXml(`<x>${xml as string}</x>`, '').children.flatMap((child) => this.#clean(child, []));
    } catch {
      this.report('kept-data-dropped', 'Kept markup that is not well-formed XML was left out.');
      return [];
    }
  });

  /** The elements in a piece that refers to no part. */
  readonly all = memoize(
    (xml: unknown) =>
      new Xml('', {}, this.withReferences(xml)).replace((each) =>
        Object.keys(each.attributes).some(isReference) ? null : undefined,
      ).children,
  );

  one(xml: unknown, name: string): Xml | undefined {
    return this.all(xml).find((each) => each.name === name);
  }

  /** Those of a start tag. */
  attributes(kept: unknown): Record<string, string> {
    const entries = Object.entries(kept ?? {});
    return Object.fromEntries(
      entries.filter(([key]) => NAME.test(key) && this.#namespaces.has(prefixOf(key)) && !isReference(key)),
    );
  }

  /** The root of a part around `inner`, with a declaration for each prefix in that. */
  root(root: Xml, inner: string): Xml {
    const { attributes } = root;
    const ignorable = new Set(attributes['mc:Ignorable']?.split(' '));
    const added: Record<string, string | undefined> = {};
    const missing = [...this.#namespaces.keys()].filter((prefix) => !(`xmlns:${prefix}` in attributes));
    const names = missing.join('|').replaceAll('.', '\\.') || '(?!)';
    const uses = inner.matchAll(RegExp(`[< ](${names}):|Requires="(${names})"`, 'g'));
    const used = new Set([prefixOf(root.name), ...Array.from(uses, (match) => match[1] ?? match[2])]);
    for (const prefix of missing.filter((each) => used.has(each))) {
      added[`xmlns:${prefix}`] = this.#namespaces.get(prefix);
      if (!isExtension(prefix) && !this.#ignorable.has(prefix)) continue;
      added['xmlns:mc'] = NAMESPACES.get('mc');
      added['mc:Ignorable'] = [...ignorable.add(prefix)].join(' ').trim();
    }
    return root.withAttributes(added).withChildren([Xml.raw(inner)]);
  }
}
