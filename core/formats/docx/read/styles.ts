// The model's styles, and what a paragraph or run needs beside them to look as the file says.
import { intern, merge, NO_ATTRIBUTES, omit, type Attributes } from '../../../model/attributes.js';
import { DEFAULT_STYLE } from '../../../model/nodes.js';
import type { StyleDefinition } from '../../../model/steps.js';
import { TABLE_PARTS } from '../../../model/word-attributes.js';
import { difference } from '../../word-processing/looks.js';
import { memoize } from '../../word-processing/memoize.js';
import { runLook } from '../characters.js';
import type { Xml } from '../package/xml.js';
import { headingLevel, paragraphLook } from '../paragraphs.js';
import { layOver, NO_FORMATS, typeOfStyle, type Formats, type StyleSheet } from '../style-sheet.js';
import { partsOfStyle, statedBox } from '../table-format.js';

/** The attribute `docxStyle`. */
export interface KeptStyle {
  readonly xml: string;
  readonly use?: 'characters' | 'heading';
}

/** On a block these would mean something else, or could not be switched off for a run. */
export const ONLY_FOR_RUNS = ['background', 'hidden', 'superscript', 'subscript'];

const withoutBlanks = (look: Attributes): Attributes => difference(look, NO_ATTRIBUTES);

export class ModelStyles {
  readonly definitions = new Map<string, StyleDefinition>();
  /** By their ids. */
  readonly names = new Map<string, string>();

  constructor(private readonly sheet: StyleSheet) {
    const normal = sheet.defaultOf('paragraph');
    const taken = new Set([DEFAULT_STYLE]);
    this.names.set(normal, DEFAULT_STYLE);
    for (const [id, style] of sheet.styles) {
      if (id === normal || typeOfStyle(style) === 'numbering') continue;
      let name = style.value('w:name') || id || 'Style';
      while (taken.has(name)) name += ` ${id}`;
      taken.add(name);
      this.names.set(id, name);
    }
    for (const [id, name] of this.names) this.definitions.set(name, this.#define(id, sheet.styles.get(id)));
  }

  /** What the model gives the paragraphs of a style and their text. */
  readonly given = memoize((id: string): Formats => {
    const { run, paragraph } = this.sheet.formats(NO_FORMATS)(id);
    return {
      run: withoutBlanks(omit(runLook(run), ONLY_FOR_RUNS)),
      paragraph: withoutBlanks(paragraphLook(paragraph, run.fontSize!)),
    };
  });

  /** A style whose chain is cut short, or goes round, inherits nothing in the model and states it all. */
  #parentOf(id: string): string | undefined {
    const chain = this.sheet.chain(id);
    const parent = chain.at(-2)?.get('styleId');
    return parent !== undefined && this.sheet.chain(parent).length < chain.length ? parent : undefined;
  }

  #define(id: string, style: Xml | undefined): StyleDefinition {
    const { sheet } = this;
    const type = style ? typeOfStyle(style) : 'paragraph';
    const parent = this.names.get(id) === DEFAULT_STYLE ? undefined : this.#parentOf(id);
    const isHeading = type === 'paragraph' && headingLevel(sheet.stated(id).paragraph);
    const use = type === 'character' ? 'characters' : isHeading ? 'heading' : undefined;
    const lookOf = (of: string): Attributes =>
      type === 'character'
        ? withoutBlanks(runLook(sheet.stated(of).run))
        : { ...this.given(of).run, ...this.given(of).paragraph };
    let attributes: Attributes;
    if (type === 'table') attributes = { forTables: true, tableParts: this.#tableParts(id) };
    else {
      attributes = difference(lookOf(id), parent === undefined ? NO_ATTRIBUTES : lookOf(parent));
      // HTML would give a paragraph margins, and a heading weight.
      if (type === 'paragraph' && parent === undefined) attributes = { spaceAbove: 0, spaceBelow: 0, ...attributes };
      if (isHeading && !lookOf(id).bold) attributes = { ...attributes, bold: false };
    }
    const docxStyle: KeptStyle | undefined = style && { xml: `${style}`, use };
    return { parent: this.names.get(parent!) ?? null, attributes: merge(intern(attributes), { docxStyle }) };
  }

  #tableParts(id: string): Attributes['tableParts'] {
    const { sheet } = this;
    const entries = TABLE_PARTS.flatMap((part) => {
      const holders = sheet.chain(id).flatMap((style) => partsOfStyle(style, part));
      const { run, paragraph } = holders.map(sheet.statedIn).reduce(layOver, NO_FORMATS);
      const boxes = holders.flatMap((holder) =>
        ['w:tblPr', 'w:tcPr'].map((name) => statedBox(holder.child(name), sheet.theme)),
      );
      const box = Object.entries(Object.assign({}, ...boxes)).filter(([key]) => !key.includes(' '));
      const text = {
        ...runLook(run),
        otherScripts: undefined,
        ...paragraphLook(paragraph, sheet.defaults.run.fontSize!),
      };
      const look = withoutBlanks({ ...text, ...Object.fromEntries(box) });
      return look === NO_ATTRIBUTES ? [] : [[part, look]];
    });
    return Object.fromEntries(entries);
  }
}
