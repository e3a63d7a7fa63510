import { findAmbiguities } from './model-ambiguity.js';
import { createMatcher, type ContentMatcher } from './model-matcher.js';
import { namesIn, parseModel, PCDATA, printToken, type ModelToken } from './model-token.js';

/** What an element may contain, such as `(caption?, (tr | #PCDATA)+)`. Element names are in lower case. */
export class ContentModel {
  /** Whether text is allowed anywhere in the model. If not, white space between the elements is ignored. */
  readonly mixed: boolean;
  private start: ContentMatcher | undefined;
  private sgmlStart: ContentMatcher | undefined;

  private constructor(private readonly token: ModelToken) {
    this.mixed = namesIn(token).includes(PCDATA);
  }

  /** Throws a `ReadError` if `text` is not a model. */
  static parse(text: string): ContentModel {
    if (typeof text !== 'string') throw new TypeError('The content model must be a string.');
    return new ContentModel(parseModel(text));
  }

  /** Whether the content may be empty. */
  empty(): boolean {
    return this.matcher().canEnd;
  }

  /** The names that may come first, with `#PCDATA` for text. */
  first(): string[] {
    return this.matcher().allowed();
  }

  /** Every element that the model names, once each. */
  elements(): string[] {
    return [...new Set(namesIn(this.token))].filter((name) => name !== PCDATA);
  }

  /** The place before any content. */
  matcher(): ContentMatcher {
    return (this.start ??= createMatcher(this.token, false));
  }

  /**
   * The matcher that validation uses. OpenSP stays in a round of a repeated `&` group for as long as it can, so for it
   * `a b b a` does not match `(a+ & b+)+`. No other unambiguous model is affected.
   * @internal
   */
  sgmlMatcher(): ContentMatcher {
    return (this.sgmlStart ??= createMatcher(this.token, this.ambiguities().length === 0));
  }

  matches(names: Iterable<string>): boolean {
    let place: ContentMatcher | undefined = this.matcher();
    for (const name of names) place = place?.next(name === PCDATA ? name : name.toLowerCase());
    return place?.canEnd ?? false;
  }

  /** The names that make the model ambiguous, as `a` does in `(a?, a)`. */
  ambiguities(): string[] {
    return findAmbiguities(this.token);
  }

  toString(): string {
    return printToken(this.token);
  }
}
