// Checks each element and text against the content models of the open elements, and infers or repairs tags. However
// faulty the source, the handler gets balanced tags and all of the text.
import type { HtmlParserHandler } from '../../formats/html/parser.js';
import { checkNesting } from '../../formats/limits.js';
import type { AttributeChecker } from './attribute-checker.js';
import type { ElementType, ElementTypes, Position } from './element-types.js';
import { describeContent, expectationAt } from './expectation.js';
import type { FaultLog } from './fault-log.js';
import type { ContentMatcher } from '../content-model/model-matcher.js';
import { PCDATA } from '../content-model/model-token.js';
import { RepairPlanner } from './repair-planner.js';
import { inferTags, innermostInferred, type Route } from './tag-inference.js';

export type ContentHandler = Omit<HtmlParserHandler, 'error'>;

interface OpenElement extends Position {
  place: ContentMatcher;
  /** Its start tag ended in `/`, so the next `/` ends it. */
  readonly endsAtSlash: boolean;
  /** It holds misplaced content, between whose parts white space matters. */
  holdsStrays: boolean;
}

/** TAGLVL in HTML's SGML declaration. */
const MAX_VALID_DEPTH = 100;

/** The open elements: checks content against their models, supplies tags, and passes on a balanced document. */
export class ElementStack {
  /** The innermost element; outside all, the document or a fragment's context. */
  top: OpenElement;
  /** How many open elements a `/` would end. */
  slashEnds = 0;

  private readonly open: OpenElement[];
  private readonly planner: RepairPlanner;
  /** By name, how many elements a repair ended early. Their end tags are no further fault. */
  private readonly endedEarly = new Map<string, number>();
  private inMisplacedText = false;

  constructor(
    base: Position,
    private readonly types: ElementTypes,
    private readonly attributes: AttributeChecker,
    private readonly log: FaultLog,
    private readonly handler: ContentHandler,
  ) {
    this.top = { ...base, endsAtSlash: false, holdsStrays: false };
    this.open = [this.top];
    this.planner = new RepairPlanner(types);
  }

  get depth(): number {
    return this.open.length - 1;
  }

  /** Whether this is a whole document, and no element is open. */
  get isOutsideRoot(): boolean {
    return this.depth === 0 && this.top.type.name === '';
  }

  /** A reference or a marked section can only be inside an element, so before the first it implies the root. */
  requireRoot(subject: string): void {
    if (!this.isOutsideRoot) return;
    const { required } = this.top.place;
    if (required === undefined)
      return this.log.report('misplaced-text', `${subject} is not allowed after the document element.`);
    const type = this.types.get(required);
    if (type.omitStart) this.follow({ close: 0, steps: [{ type }] });
    else this.reportExpecting('misplaced-text', `${subject} is not allowed before the document element.`, this.top);
  }

  startTag(type: ElementType, attributes: Record<string, string>, endsAtSlash: boolean, isEmpty: boolean): void {
    if (type.declaration) this.makeRoomFor(type.name);
    else this.top.holdsStrays = true;
    this.push(type, attributes, endsAtSlash);
    if (isEmpty) this.pop();
  }

  endTag(name: string): void {
    let depth = this.depth;
    while (depth > 0 && this.open[depth].type.name !== name) depth--;
    if (depth > 0) return this.endAt(depth);
    const excused = this.endedEarly.get(name);
    if (excused) return void this.endedEarly.set(name, excused - 1);
    const reason = this.types.get(name).isEmpty ? `<${name}> has no end tag` : `no <${name}> is open`;
    this.reportExpecting('unexpected-end-tag', `</${name}> ends nothing: ${reason}.`, this.top);
  }

  endAtSlash(): void {
    this.endAt(this.open.findLastIndex((element) => element.endsAtSlash));
  }

  text(text: string): void {
    const place = this.top.place.next(PCDATA);
    if (place) this.top.place = place;
    else if (!this.inMisplacedText) this.inMisplacedText = !this.makeRoomFor(PCDATA);
    if (text) this.handler.text(text);
  }

  /** White space in an element that has no text in its model. */
  separator(space: string): void {
    if (this.top.holdsStrays) this.handler.text(space);
  }

  finish(): void {
    while (this.depth > 0) this.endUnasked();
    if (this.isOutsideRoot && !this.top.place.canEnd) {
      this.reportExpecting('missing-element', 'The document has no content.', innermostInferred(this.top, this.types));
    }
  }

  /** Moves past `name`, after any tags that it takes. False if there is no way to admit it. */
  private makeRoomFor(name: string): boolean {
    if (this.advance(name)) return true;
    const inferred = inferTags(this.open, name, this.types);
    const route = inferred ?? this.planner.plan(this.open, name);
    if (!inferred) this.reportMisplaced(name, route);
    if (route) this.follow(route);
    else this.top.holdsStrays = true;
    return this.advance(name);
  }

  private advance(name: string): boolean {
    const place = this.top.scope.admit(this.top.place, name);
    if (place) this.top.place = place;
    return place !== undefined;
  }

  private follow({ close, steps }: Route): void {
    for (let count = 0; count < close; count++) {
      const { name, omitEnd } = this.top.type;
      if (!omitEnd) this.endedEarly.set(name, (this.endedEarly.get(name) ?? 0) + 1);
      this.pop();
    }
    for (const { type, skip } of steps) {
      this.top.place = this.top.place.next(type.name) ?? this.top.place;
      if (skip) continue;
      this.attributes.checkRequired(type, {});
      // Nothing in the source will end an element that a repair supplied, so it has to end by itself.
      this.push(type.omitStart || type.omitEnd ? type : { ...type, omitEnd: true }, {}, false);
    }
  }

  private reportMisplaced(name: string, repair: Route | undefined): void {
    const position = innermostInferred(this.top, this.types);
    const subject = name === PCDATA ? 'Text' : describeContent(name);
    const where = position.type.name ? `in <${position.type.name}>` : 'outside the document element';
    const passesRequired = repair && (repair.close > 0 || repair.steps.some((step) => step.skip));
    if (position.scope.excluded.has(name)) {
      const excluder = this.open.findLast(({ type }) => type.declaration?.exclusions.includes(name)) ?? position;
      this.reportExpecting(
        'misplaced-element',
        `${subject} is not allowed anywhere inside <${excluder.type.name}>.`,
        position,
      );
    } else if (passesRequired && !position.place.canEnd) {
      this.reportExpecting('missing-element', `${subject} comes too early: something is missing ${where}.`, position);
    } else {
      const code = name === PCDATA ? 'misplaced-text' : 'misplaced-element';
      this.reportExpecting(code, `${subject} is not allowed here ${where}.`, position);
    }
  }

  private reportExpecting(code: string, message: string, position: Position): void {
    if (this.log.isFull) return;
    const { allowed, sentence } = expectationAt(position, position !== this.open[0]);
    this.log.report(code, `${message} ${sentence}`, allowed);
  }

  private endAt(depth: number): void {
    while (this.depth > depth) this.endUnasked();
    this.checkComplete();
    this.pop();
  }

  private endUnasked(): void {
    const { name, omitEnd } = this.top.type;
    this.checkComplete();
    if (!omitEnd) {
      this.log.report('missing-end-tag', `<${name}> is still open. Expected </${name}>.`, [`/${name}`]);
      this.endedEarly.set(name, (this.endedEarly.get(name) ?? 0) + 1);
    }
    this.pop();
  }

  private checkComplete(): void {
    if (this.top.place.canEnd) return;
    const message = `<${this.top.type.name}> ends before its content is complete.`;
    this.reportExpecting('missing-element', message, innermostInferred(this.top, this.types));
  }

  private push(type: ElementType, attributes: Record<string, string>, endsAtSlash: boolean): void {
    if (this.depth === MAX_VALID_DEPTH) {
      this.log.report('nested-too-deep', `HTML's SGML declaration allows at most ${MAX_VALID_DEPTH} open elements.`);
    }
    checkNesting(this.depth + 1);
    this.top = { type, scope: this.top.scope.inside(type), place: type.start, endsAtSlash, holdsStrays: false };
    this.open.push(this.top);
    if (endsAtSlash) this.slashEnds++;

    this.inMisplacedText = false;
    this.handler.startTag(type.name, attributes);
  }

  private pop(): void {
    const { type, endsAtSlash } = this.top;
    this.open.pop();
    this.top = this.open[this.depth];
    if (endsAtSlash) this.slashEnds--;
    this.inMisplacedText = false;
    this.handler.endTag(type.name);
  }
}
