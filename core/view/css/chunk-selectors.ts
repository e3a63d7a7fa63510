// Lets a page's selectors see through the chunks that stand between a block and its children in a large document.

const CHUNK = ':where(ek-chunk)';
/** Enough for a block with about a million children. */
const LEVELS = [1, 2, 3].map((depth) => ` > ${CHUNK}`.repeat(depth));
const NOT_A_CHUNK = ':where(:not(ek-chunk))';

/** Each `>` repeats all that precedes it, so the growth of a selector and of a page's sheets is bounded. In characters. */
const MAX_PARENT = 1500;
const MAX_GROWTH = 2_000_000;

/** Rules out the children of chunks that are not themselves the `first` or the `last`. Adds no specificity. */
function atEdge(edge: string): string {
  const inner = ['', ...LEVELS.slice(0, -1)].map((below) => `ek-chunk:not(:${edge}-child)${below} > *`);
  return `:where(:not(${inner.join()}))`;
}

/** Rewrites the selectors of one page, a token at a time. What they match, and their specificity, stay the same. */
export class ChunkSelectors {
  #growth = 0;

  /** `selector` with `token` added. `nested` is true inside the brackets of a pseudo-class. */
  extend(selector: string, token: string, nested: boolean): string {
    if (this.#growth > MAX_GROWTH) return selector + token;
    const edge = /^:(first|last)-(child|of-type)$/.exec(token)?.[1];
    let extended = selector + token;
    if (token === '>' && !nested && selector.length <= MAX_PARENT)
      extended = `:is(${['', ...LEVELS].map((below) => selector + below).join()}) >`;
    else if (/^[*:]/.test(token) && selector.endsWith('> '))
      extended = selector + NOT_A_CHUNK + (token === '*' ? '' : token);
    if (edge) extended += atEdge(edge);
    this.#growth += extended.length - selector.length - token.length;
    return extended;
  }
}
