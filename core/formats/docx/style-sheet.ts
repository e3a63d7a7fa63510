// What a file's styles give a paragraph and its runs. The reader asks it of the file that it opens, and the writer of the
// styles that it has just written, so as to state only what differs.
import { memoize } from '../word-processing/memoize.js';
import { statedRun, TOGGLES, type Stated } from './characters.js';
import type { Xml } from './package/xml.js';
import { statedParagraph } from './paragraphs.js';
import { isTrue } from './schema.js';
import type { Theme } from './theme.js';

export interface Formats {
  readonly run: Stated;
  readonly paragraph: Stated;
}

export const NO_FORMATS: Formats = { run: {}, paragraph: {} };

/** Word allows about 4,000 styles, in chains of 11. */
export const MAX_STYLES = 4096;
export const MAX_ANCESTORS = 32;

export const layOver = (below: Formats, { run, paragraph }: Formats): Formats => ({
  run: { ...below.run, ...run },
  paragraph: { ...below.paragraph, ...paragraph },
});

export const typeOfStyle = (style: Xml): string => style.get('type') ?? 'paragraph';

export class StyleSheet {
  /** By their ids. One may be put anew until it, or one based on it, has been asked for. */
  readonly styles = new Map<string, Xml>();
  readonly defaults: Formats;

  constructor(
    readonly root: Xml | undefined,
    readonly theme: Theme,
  ) {
    for (const style of root?.all('w:style').slice(0, MAX_STYLES) ?? [])
      this.styles.set(style.get('styleId') ?? '', style);
    const defaults = root?.child('w:docDefaults');
    this.defaults = {
      run: {
        fontFamily: 'Times New Roman',
        fontSize: 10,
        ...statedRun(defaults?.child('w:rPrDefault')?.child('w:rPr'), theme),
      },
      paragraph: statedParagraph(defaults?.child('w:pPrDefault')?.child('w:pPr'), theme),
    };
  }

  /** '' if there is none. */
  readonly defaultOf = memoize(
    (type: string) =>
      [...this.styles].findLast(([, style]) => typeOfStyle(style) === type && isTrue(style.get('default')))?.[0] ?? '',
  );

  /** The id itself if it is that of a style of this type, and otherwise that of the default one. */
  idOf(type: string, id: string | undefined): string {
    const style = this.styles.get(id!);
    return style && typeOfStyle(style) === type ? id! : this.defaultOf(type);
  }

  /** The style last, after its ancestors. */
  chain(id: string | undefined): Xml[] {
    const chain: Xml[] = [];
    for (let style; (style = this.styles.get(id!)); id = style.value('w:basedOn')) {
      const isOfType = !chain.length || typeOfStyle(style) === typeOfStyle(chain[0]);
      if (!isOfType || chain.includes(style) || chain.length >= MAX_ANCESTORS) break;
      chain.unshift(style);
    }
    return chain;
  }

  /** What the `w:rPr` and `w:pPr` in an element say. */
  readonly statedIn = memoize((holder: Xml): Formats => {
    const heading = /^heading ([1-9])$/i.exec(holder.value('w:name')!);
    const paragraph = statedParagraph(holder.child('w:pPr'), this.theme);
    return {
      run: statedRun(holder.child('w:rPr'), this.theme),
      paragraph: heading ? { ...paragraph, outline: +heading[1] - 1 } : paragraph,
    };
  });

  /** What a style and its ancestors say. */
  readonly stated = memoize((id: string | undefined) => this.chain(id).map(this.statedIn).reduce(layOver, NO_FORMATS));

  /** All that holds in a paragraph of a style, given what a table's style gives its cell. */
  readonly formats = memoize((ofTable: Formats) =>
    memoize((id: string) => [ofTable, this.stated(id)].reduce(layOver, this.defaults)),
  );

  /** `below`, with what the style of a run adds. */
  withRunStyle(below: Stated, id: string | undefined): Stated {
    if (!id || this.idOf('character', id) !== id) return below;
    const { run } = this.stated(id);
    const result: Record<string, unknown> = { ...below, ...run };
    for (const key of TOGGLES.values()) result[key] = !!below[key] !== !!run[key];
    return result;
  }
}
