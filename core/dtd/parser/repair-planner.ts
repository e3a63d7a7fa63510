import { positionInside, type ElementType, type ElementTypes, type Position, type Scope } from './element-types.js';
import type { ContentMatcher } from '../content-model/model-matcher.js';
import { PCDATA } from '../content-model/model-token.js';
import type { Route, Step } from './tag-inference.js';

// The cheapest repair is taken. Breaking into running text, or ending a table or list early, shows most.
const STEP_COST = 1;
const INTERRUPT_TEXT_COST = 2;
const END_STRUCTURE_COST = 4;
// Past these, markup is left where it is: a worse repair would do more harm than the fault.
const MAX_COST = 8;
const MAX_STEPS = 5;
const MAX_POSITIONS_SEARCHED = 200;

/** HTML's models list these before `tbody`, `td` and `dd`, but a repair should not make a heading of what was none. */
const LAST_RESORTS = ['thead', 'tfoot', 'th', 'dt'];

interface Trail {
  position: Position;
  steps: readonly Step[];
  inText: boolean;
}

function closingCost({ type, place }: Position): number {
  if (type.omitEnd) return place.canEnd ? 0 : STEP_COST;
  return type.mixed ? STEP_COST : END_STRUCTURE_COST;
}

/** Finds the tags to end or supply for an element or text that SGML does not allow where it is. */
export class RepairPlanner {
  private readonly known = new Map<Scope, WeakMap<ContentMatcher, Map<string, readonly Step[] | undefined>>>();

  constructor(private readonly types: ElementTypes) {}

  plan(open: readonly Position[], name: string): Route | undefined {
    let best: Route | undefined;
    let bestCost = MAX_COST + 1;
    for (let close = 0, spent = 0; close < open.length && spent < bestCost; close++) {
      const position = open[open.length - 1 - close];
      const steps = this.stepsFrom(position, name);
      if (steps) {
        const cost = spent + steps.length * STEP_COST + (steps.length && position.type.mixed ? INTERRUPT_TEXT_COST : 0);
        if (cost < bestCost) [best, bestCost] = [{ close, steps }, cost];
      }
      spent += closingCost(position);
    }
    return best;
  }

  private stepsFrom(position: Position, name: string): readonly Step[] | undefined {
    const { scope, place } = position;
    if (scope.admit(place, name)) return [];
    if (!this.known.has(scope)) this.known.set(scope, new WeakMap());
    const byPlace = this.known.get(scope)!;
    if (!byPlace.has(place)) byPlace.set(place, new Map());
    const byName = byPlace.get(place)!;
    if (!byName.has(name)) byName.set(name, this.search(position, name));
    return byName.get(name);
  }

  /** Breadth first, so that the fewest elements are supplied. */
  private search(from: Position, name: string): readonly Step[] | undefined {
    const trails: Trail[] = [{ position: from, steps: [], inText: from.type.mixed }];
    const entered = new Set<ElementType>();
    for (const { position, steps, inText } of trails) {
      const { scope, place } = position;
      if (scope.admit(place, name)) return steps;
      if (steps.length === MAX_STEPS || trails.length > MAX_POSITIONS_SEARCHED) continue;
      for (const type of this.wrappersAt(position, inText)) {
        if (entered.has(type)) continue;
        entered.add(type);
        trails.push({
          position: positionInside(position, type),
          steps: [...steps, { type }],
          inText: inText || type.mixed,
        });
      }
      const past = place.required && place.next(place.required);
      if (past) {
        const skipped: Step = { type: this.types.get(place.required), skip: true };
        trails.push({ position: { ...position, place: past }, steps: [...steps, skipped], inText });
      }
    }
    return undefined;
  }

  /**
   * The elements that may be supplied. Of those that hold text, only the ones that end by themselves, as `p` and `li`
   * do: the others, such as `title` and `object`, would give the content a meaning that it did not have.
   */
  private wrappersAt({ scope, place }: Position, inText: boolean): ElementType[] {
    return place
      .allowed()
      .filter((name) => name !== PCDATA && !scope.excluded.has(name))
      .sort((a, b) => Number(LAST_RESORTS.includes(a)) - Number(LAST_RESORTS.includes(b)))
      .map((name) => this.types.get(name))
      .filter((type) => type.declaration && !type.isEmpty && !type.rawText && type.requiredAttributes.length === 0)
      .filter((type) => !type.mixed || (type.omitEnd && !inText));
  }
}
