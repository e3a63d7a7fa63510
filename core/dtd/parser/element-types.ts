import { ContentModel } from '../content-model/content-model.js';
import type { AttributeDeclaration, ElementDeclaration } from '../declarations/declarations.js';
import type { Dtd } from '../dtd.js';
import type { ContentMatcher } from '../content-model/model-matcher.js';
import { PCDATA } from '../content-model/model-token.js';

/** What the parser needs to know of an element, whether it is declared or not. */
export interface ElementType {
  readonly name: string;
  readonly declaration: ElementDeclaration | undefined;
  readonly attributes: ReadonlyMap<string, AttributeDeclaration>;
  /** Those that may not be left out, or not the first time. */
  readonly requiredAttributes: readonly AttributeDeclaration[];
  readonly start: ContentMatcher;
  readonly mixed: boolean;
  /** Set if the content is text in which start tags are not recognised. */
  readonly rawText: 'CDATA' | 'RCDATA' | undefined;
  readonly isEmpty: boolean;
  readonly omitStart: boolean;
  readonly omitEnd: boolean;
}

export const ANYTHING: ContentMatcher = {
  canEnd: true,
  required: undefined,
  allowed: () => [PCDATA],
  next: () => ANYTHING,
};
const TEXT_ONLY = ContentModel.parse(PCDATA);

/** The element types of one parse. A `Dtd` may change between parses, so they are not kept longer. */
export class ElementTypes {
  private readonly byName = new Map<string, ElementType>();

  constructor(readonly dtd: Dtd) {}

  get(name: string): ElementType {
    let type = this.byName.get(name);
    if (!type) this.byName.set(name, (type = this.describe(name)));
    return type;
  }

  private describe(name: string): ElementType {
    const declaration = this.dtd.getElement(name);
    const content = declaration?.content ?? 'ANY';
    const model = content instanceof ContentModel ? content : TEXT_ONLY;
    const attributes = this.dtd.getAttributes(name);
    return {
      name,
      declaration,
      attributes,
      requiredAttributes: [...attributes.values()].filter(
        ({ modifier }) => modifier === 'REQUIRED' || modifier === 'CURRENT',
      ),
      start: content === 'ANY' ? ANYTHING : model.sgmlMatcher(),
      mixed: model.mixed,
      rawText: content === 'CDATA' || content === 'RCDATA' ? content : undefined,
      isEmpty: content === 'EMPTY',
      omitStart: (declaration?.omitStart ?? false) && (content === model || content === 'ANY'),
      // An undeclared element has been reported once already.
      omitEnd: declaration?.omitEnd ?? true,
    };
  }
}

/** The inclusions and exclusions in force at some depth. */
export class Scope {
  private readonly inner = new Map<ElementType, Scope>();

  constructor(
    readonly included: ReadonlySet<string> = new Set(),
    readonly excluded: ReadonlySet<string> = new Set(),
  ) {}

  inside(type: ElementType): Scope {
    const { declaration } = type;
    if (!declaration || declaration.inclusions.length + declaration.exclusions.length === 0) return this;
    let scope = this.inner.get(type);
    if (!scope) {
      const included = new Set([...this.included, ...declaration.inclusions]);
      const excluded = new Set([...this.excluded, ...declaration.exclusions]);
      const isSame = included.size === this.included.size && excluded.size === this.excluded.size;
      this.inner.set(type, (scope = isSame ? this : new Scope(included, excluded)));
    }
    return scope;
  }

  /** The place after `name`, if it may come at `place`. An inclusion does not move the place. */
  admit(place: ContentMatcher, name: string): ContentMatcher | undefined {
    if (this.excluded.has(name)) return undefined;
    return place.next(name) ?? (this.included.has(name) ? place : undefined);
  }
}

/** A point in the content of an element. */
export interface Position {
  readonly type: ElementType;
  readonly scope: Scope;
  readonly place: ContentMatcher;
}

export function positionInside(outer: Position, type: ElementType): Position {
  return { type, scope: outer.scope.inside(type), place: type.start };
}
