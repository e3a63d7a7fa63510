// Collects the SVG of one metafile, within limits. Nothing of the file enters it but numbers, escaped text and the
// bytes of bitmaps, so it has no script, link or address.

const LIMITS = {
  bytes: 32 * 2 ** 20,
  records: 500_000,
  /** Browsers take seconds to draw more. */
  shapes: 100_000,
  pixels: 64_000_000,
  characters: 64 * 2 ** 20,
};

export const number = (value: number): number =>
  Number.isFinite(value) ? Math.round(Math.max(-1e6, Math.min(value, 1e6)) * 100) / 100 : 0;

/** XML has no way to hold control characters and lone surrogates. */
export const escaped = (text: string): string =>
  text
    .replace(/[^ -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, ' ')
    .replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

export class Svg {
  readonly #used = { bytes: 0, records: 0, shapes: 0, pixels: 0, characters: 0 };
  readonly #ids = new Map<string, string>();
  #definitions = '';
  #shapes = '';
  #group = '';
  #blends = false;

  spend(what: keyof typeof LIMITS, amount = 1): void {
    if ((this.#used[what] += amount) > LIMITS[what])
      throw new Error(`The picture has more than the limit of ${LIMITS[what]} ${what}.`);
  }

  /** Gives the reference to an element, which is defined once. `rest` is what follows its name. */
  define(name: string, rest: string): string {
    let id = this.#ids.get(rest);
    if (!id) {
      this.spend('shapes');
      this.spend('characters', rest.length);
      this.#ids.set(rest, (id = `i${this.#ids.size}`));
      this.#definitions += `<${name} id="${id}" ${rest}</${name}>`;
    }
    return `url(#${id})`;
  }

  add(shape: string, clip?: string, blend?: string): void {
    this.spend('shapes');
    this.spend('characters', shape.length);
    const group = (clip ? ` clip-path="${clip}"` : '') + (blend ? ` style="mix-blend-mode:${blend}"` : '');
    if (group !== this.#group || blend) this.#shapes += `</g><g${group}>`;
    this.#group = group;
    this.#blends ||= !!blend;
    this.#shapes += shape;
  }

  /** Undefined if nothing was drawn. */
  finish(width: number, height: number): string | undefined {
    const size = `width="${number(width)}" height="${number(height)}"`;
    // Raster operations count on white paper.
    const paper = this.#blends ? `<rect ${size} fill="#fff"/>` : '';
    const start = `<svg xmlns="http://www.w3.org/2000/svg" ${size} viewBox="0 0 ${number(width)} ${number(height)}"`;
    const content = `<defs>${this.#definitions}</defs>${paper}<g>${this.#shapes}</g>`;
    return this.#shapes ? `${start} preserveAspectRatio="none" xml:space="preserve">${content}</svg>` : undefined;
  }
}
