// Writes the model's styles over the file's. One that has not changed stays as it came.
import { pick, type Attributes } from '../../../model/attributes.js';
import { styleUse } from '../../../model/formats.js';
import { DEFAULT_STYLE } from '../../../model/nodes.js';
import { KIND_STYLE, resolveStyle, type StyleDefinitions } from '../../../model/style.js';
import { TABLE_PARTS } from '../../../model/word-attributes.js';
import { patchRun, runLook, statedRun } from '../characters.js';
import type { Xml } from '../package/xml.js';
import { patchParagraph, SIDES, statedParagraph } from '../paragraphs.js';
import type { FileReader } from '../read/reader.js';
import { ONLY_FOR_RUNS, type KeptStyle } from '../read/styles.js';
import { Draft, element } from '../schema.js';
import { layOver, MAX_ANCESTORS, NO_FORMATS, StyleSheet, typeOfStyle, type Formats } from '../style-sheet.js';
import { INNER_BORDERS, PART_NAMES, VERTICAL_ALIGNMENTS } from '../table-format.js';
import { borderElement, shadingElement } from '../theme.js';
import type { Fragments } from './fragments.js';

export class StyleWriter {
  /** As it is written. */
  readonly sheet: StyleSheet;
  /** By the model's names. */
  readonly ids = new Map<string | null | undefined, string>();
  /** The children of the part, if they have changed. */
  readonly xml?: string;
  readonly #strict: boolean;
  readonly #written = new Set<string>();
  readonly #names: Set<string | undefined>;

  constructor(
    private readonly original: FileReader,
    private readonly styles: StyleDefinitions,
    private readonly fragments: Fragments,
  ) {
    const { sheet: old, strict } = original.word;
    this.#strict = strict;
    this.sheet = new StyleSheet(old.root, old.theme);
    const { styles: elements } = this.sheet;
    for (const [id, name] of original.styles.names) {
      if (styles.has(name) || name === DEFAULT_STYLE) this.ids.set(name, id);
      else elements.delete(id);
    }
    this.#names = new Set([...elements.values()].map((style) => style.value('w:name')?.toLowerCase()));
    for (const name of styles.keys()) this.#write(name, 0);
    const added = [...elements].flatMap(([id, style]) => (old.styles.has(id) ? [] : style));
    const children = (old.root?.children ?? []).flatMap((child) => {
      const id = child.get('styleId') ?? '';
      return old.styles.get(id) === child ? (elements.get(id) ?? []) : child;
    });
    if (added.length || [...old.styles].some(([id, style]) => elements.get(id) !== style))
      this.xml = [...children, ...added].join('');
    else this.sheet = old;
  }

  #write(name: string, depth: number): void {
    const definition = this.styles.get(name);
    if (!definition || this.#written.has(name) || depth > MAX_ANCESTORS) return;
    this.#written.add(name);
    const { parent, attributes } = definition;
    const old = this.original.styles.definitions.get(name);
    if (old?.attributes === attributes && old.parent === parent) return;
    if (parent !== null) this.#write(parent, depth + 1);

    const { sheet } = this;
    const wanted = resolveStyle(this.styles, name);
    const own = sheet.styles.get(this.ids.get(name)!);
    const kept = this.fragments.one((attributes.docxStyle as KeptStyle | undefined)?.xml, 'w:style');
    const style = new Draft('w:style', own ?? this.#newStyle(name, wanted, kept));
    const [id, type] = [style.get('styleId') ?? '', typeOfStyle(style)];
    const parentId = this.ids.get(parent);
    const base = sheet.styles.get(parentId!);
    if (!own || old?.parent !== parent)
      style.set('w:basedOn', base && typeOfStyle(base) === type ? parentId : undefined);
    const inherited = sheet.stated(style.value('w:basedOn'));
    if (type === 'paragraph') this.#patch(style, wanted, layOver(sheet.defaults, inherited), true);
    else if (type === 'character') this.#patch(style, wanted, inherited, false);
    else if (!own && !kept) this.#addTableParts(style, attributes);
    sheet.styles.set(id, style);
    this.ids.set(name, id);
  }

  #newStyle(name: string, wanted: Attributes, kept: Xml | undefined): Xml {
    const isDefault = name === DEFAULT_STYLE;
    let title = isDefault ? 'Normal' : name;
    while (this.#names.has(title.toLowerCase())) title += ' 1';
    this.#names.add(title.toLowerCase());
    let id =
      kept?.get('styleId') || title.replace(/\b./g, (first) => first.toUpperCase()).replace(/[^\w-]/g, '') || 'Style';
    for (const stem = id; this.sheet.styles.has(id);) id = `${stem}${this.sheet.styles.size}${id.slice(stem.length)}`;
    const type = wanted.forTables ? 'table' : styleUse(wanted) === 'characters' ? 'character' : 'paragraph';
    // The lists and styles that it names are those of another file.
    const style = new Draft(
      'w:style',
      kept?.without('w:link', 'w:next').replace((each) => (each.name === 'w:numPr' ? null : undefined)),
    );
    style.set('w:name', title);
    if (!kept) style.set('w:qFormat', {});
    const heading = /^heading (\d)$/i.exec(name);
    if (heading && !kept) {
      style.set('w:next', this.ids.get(DEFAULT_STYLE) || undefined);
      style.open('w:pPr').set('w:outlineLvl', +heading[1] - 1);
    }
    const customStyle = kept ? kept.get('customStyle') : isDefault || KIND_STYLE.test(name) ? undefined : 1;
    return element('w:style', { type, default: isDefault ? 1 : undefined, customStyle, styleId: id }, style.children);
  }

  #patch(holder: Draft, wanted: Attributes, below: Formats, ofParagraphs: boolean): void {
    const { theme } = this.sheet;
    const run = holder.open('w:rPr');
    const stated = { ...below.run, ...statedRun(run, theme) };
    const unstated = ofParagraphs && { background: undefined, ...pick(runLook(stated), ONLY_FOR_RUNS) };
    const font = ofParagraphs && pick(below.run, ['fontFamily', 'fontSize']);
    patchRun(run, { ...font, ...wanted, ...unstated }, stated, below.run);
    const paragraph = holder.open('w:pPr');
    if (ofParagraphs)
      patchParagraph(
        paragraph,
        wanted,
        { ...below.paragraph, ...statedParagraph(paragraph, theme) },
        wanted.fontSize ?? stated.fontSize!,
        this.#strict,
      );
    for (const { name, children } of [run, paragraph]) if (!children.length) holder.remove(name);
  }

  #addTableParts(style: Draft, { tableParts = {} }: Attributes): void {
    for (const part of TABLE_PARTS) {
      const look = tableParts[part];
      if (!look) continue;
      const holder = part === 'whole' ? style : new Draft('w:style');
      this.#patch(holder, { ...look, background: undefined }, NO_FORMATS, false);
      const [box, borders] = part === 'whole' ? ['w:tblPr', 'w:tblBorders'] : ['w:tcPr', 'w:tcBorders'];
      for (const [key, ...names] of [...SIDES, ...INNER_BORDERS])
        if (look[key]) holder.open(box).open(borders).put(borderElement(names[+this.#strict], look[key]));
      if (look.background) holder.open('w:tcPr').put(shadingElement(look.background));
      if (look.verticalAlign) holder.open('w:tcPr').set('w:vAlign', VERTICAL_ALIGNMENTS.write(look.verticalAlign));
      if (holder !== style) style.add(element('w:tblStylePr', { type: PART_NAMES.write(part) }, holder.children));
    }
  }
}
