import type { ReadOptions, ReadResult, Source } from '../../core/formats/source.js';
import type { EditorKit } from '../../core/kits/editor-kit.js';
import { registeredKits, type KitRegistry } from '../../core/kits/registry.js';
import type { Readable } from '../../core/loading/input-stream.js';
import type { TextDocument } from '../../core/model/text-document.js';

/** What a document was read from. */
export interface Origin {
  readonly source: Source;
  readonly options: ReadOptions;
  /** Whether the document is still as it was read. */
  unedited(): boolean;
}

/** How a file of another type than the element's is read. */
export interface FileTypes {
  /** Undefined for the element's present kit. */
  kitFor(input: Readable, source: Source): Promise<[EditorKit, ReadOptions]> | undefined;
  /** A document like the one that a file of the type of `kit` will fill, and the kit that will read it. */
  readerFor(kit: EditorKit): [TextDocument, EditorKit];
  /** `load`, and `kit` becomes the element's. The present document is filled if it is shared or of the kit's kind. */
  loadAs(kit: EditorKit, source: Source, options: ReadOptions): ReadResult;
}

/** What the tags decide differently about their content. */
export interface ContentFormat {
  /** Where the kits of other types are found. */
  readonly kits: KitRegistry | undefined;
  /** The kit until another is chosen. */
  defaultKit(): EditorKit;
  createDocument(kit: EditorKit): TextDocument;
  /** The kit that reads and writes `doc` while `chosen` is the element's. */
  kitFor(chosen: EditorKit, doc: TextDocument): EditorKit;
  /** The kit whose views and actions suit `doc`, which may be of another kind than the kit's own. */
  viewKitFor(kit: EditorKit, doc: TextDocument): EditorKit;
  /** Adds the element's settings to the options of a load. */
  readOptions(options: ReadOptions): ReadOptions;
  /** Whether there is nothing that a format would save but its own wrapping. */
  isBlank(doc: TextDocument): boolean;
  /** Present if what is saved may differ from the document: a copy without what the element must not give out. */
  savedDocument?(doc: TextDocument): TextDocument;
  /** Present if a file's own type chooses the kit. */
  readonly fileTypes?: FileTypes;
  /** Present if unedited content is ever read again. */
  originOf?(doc: TextDocument, source: Source, options: ReadOptions): Origin;
  /** Present if a `<template>` child is markup rather than text. */
  loadTemplate?(template: HTMLTemplateElement): void;
}

/** The format of an element that has one kit for life. */
export const fixedFormat = (kit: EditorKit): ContentFormat => ({
  get kits() {
    return registeredKits;
  },
  defaultKit: () => kit,
  createDocument: () => kit.createDefaultDocument(),
  kitFor: (chosen) => chosen,
  viewKitFor: () => kit,
  readOptions: (options) => options,
  isBlank: () => false,
});
