import fc from 'fast-check';
import { HtmlEditorKit, type HtmlDocument, type HtmlReadOptions } from '../../../entries/html.js';

export const kit = new HtmlEditorKit();

export function load(source: string | Uint8Array, options?: HtmlReadOptions): HtmlDocument {
  const doc = kit.createDefaultDocument();
  kit.read(source, doc, 0, options);
  return doc;
}

export const resaved = (source: string, options?: HtmlReadOptions): string => kit.write(load(source, options));

export const codesOf = (source: string | Uint8Array, options?: HtmlReadOptions): string[] =>
  kit.read(source, kit.createDefaultDocument(), 0, options).diagnostics.map(({ code }) => code);

/** Tags and text in any order, balanced or not. */
export function soup(tags: string, others: string[], maxLength = 25): fc.Arbitrary<string> {
  const pieces = tags.split(',').flatMap((tag) => [`<${tag}>`, `<${tag}>`, `</${tag.split(' ')[0]}>`]);
  const piece = fc.oneof(
    { arbitrary: fc.constantFrom(...pieces), weight: 3 },
    { arbitrary: fc.constantFrom(...others), weight: 2 },
  );
  return fc.array(piece, { maxLength, size: 'max' }).map((list) => list.join(''));
}
