// Reads what is in paragraphs. The file marks where a field, a comment or a move begins and ends; the model lists them on
// each run. A paragraph in which one begins or ends always gets a run that has it, so that it is written there again.
import { fromSymbolFont, hasSigns } from '../../../markup/symbol-fonts.js';
import { digest, intern, merge, NO_ATTRIBUTES, pick, type Attributes } from '../../../model/attributes.js';
import { CHECKED, UNCHECKED, type FormField } from '../../../model/fields.js';
import type { Revision } from '../../../model/revisions.js';
import { LINE_BREAK, OBJECT, type Run } from '../../../model/runs.js';
import { isLatin, splitByScript } from '../../../model/scripts.js';
import { isScriptUrl } from '../../../model/urls.js';
import { FORM_INSTRUCTIONS, instructionOf, linkOfField, textIn, type WordField, type Wrapper } from '../fields.js';
import { NO_ADDRESS } from '../package/active-content.js';
import { Xml } from '../package/xml.js';
import { integer, isOn, isTrue } from '../schema.js';
import { revisionOf, REVISIONS, tagAttributesOf, type ParagraphFormat, type RunFormat } from './looks.js';
import { readEquation, readObject, readRuby } from './objects.js';
import type { FileReader } from './reader.js';

const CHARACTERS = new Map(
  Object.entries({ 'w:tab': '\t', 'w:cr': LINE_BREAK, 'w:softHyphen': '\u00ad', 'w:noBreakHyphen': '\u2011' }),
);
/** What Word works out afresh. */
export const STALE = /^w:(proofErr|lastRenderedPageBreak)$/;
const NOTE_MARKS = /^w:(footnote|endnote|annotation)Ref$/;
/** More would make each run's attributes long, and no real file has them. */
const MAX_OPEN = 256;

interface OpenField {
  /** Its runs so far, while it has no result yet. */
  code?: Xml[];
  field?: WordField;
  link?: string;
  /** The tracked changes that its code is in. Word leaves them off a result that it has updated since. */
  changes?: Attributes;
  /** How many runs there were when its result began. */
  since: number;
}

export function withoutContent(element: Xml): string {
  const isSdt = element.name === 'w:sdt';
  return `${element.withChildren(element.children.filter(({ name }) => (isSdt ? name !== 'w:sdtContent' : name.endsWith('Pr'))))}`;
}

export const controlOf = (sdt: Xml): Omit<Wrapper, 'id'> => ({
  xml: withoutContent(sdt),
  text: digest(textIn(`${sdt.child('w:sdtContent')}`)),
});

/** It is saved as runs, whose first has its lock and its data. */
function simpleField(field: Xml): Omit<WordField, 'id'> {
  const instruction = (field.get('instr') ?? '').trim();
  const [others, data] = [tagAttributesOf(field, /^w:instr$/), field.all('w:fldData')];
  if (!others && !data.length) return { instruction };
  const look = field.find('w:r')?.all('w:rPr') ?? [];
  const code = [
    new Xml('w:fldChar', { ...others, 'w:fldCharType': 'begin' }, data),
    new Xml('w:instrText', { 'xml:space': 'preserve' }, [], ` ${instruction} `),
  ];
  return { instruction, docxCode: code.map((each) => new Xml('w:r', {}, [...look, each])).join('') };
}

function formOfControl(properties: Xml | undefined): FormField {
  const name = properties?.value('w:alias') ?? properties?.value('w:tag');
  const options = properties
    ?.child('w:dropDownList')
    ?.children.map((item) => item.get('displayText') ?? item.get('value') ?? '');
  return { type: properties?.child('w14:checkbox') ? 'checkbox' : options ? 'dropdown' : 'text', name, options };
}

/** With the text that stands for its value, unless its result does. */
function formOfField(data: Xml | undefined): [FormField?, string?] {
  const [box, list, input] = ['w:checkBox', 'w:ddList', 'w:textInput'].map((name) => data?.child(name));
  const name = data?.value('w:name') || undefined;
  if (box)
    return [{ type: 'checkbox', name }, isOn(box.child('w:checked') ?? box.child('w:default')) ? CHECKED : UNCHECKED];
  if (!list) return input ? [{ type: 'text', name, maxLength: integer(input.value('w:maxLength')) || undefined }] : [];
  const options = list.all('w:listEntry').map((entry) => entry.get('val') ?? '');
  return [
    { type: 'dropdown', name, options },
    options[integer(list.value('w:result') ?? list.value('w:default')) ?? 0],
  ];
}

/** Reads the paragraphs of one story, in order. */
export class RunReader {
  /** The XML of the mark that a note or a comment begins with. */
  lead?: string;
  /** Whether the last paragraph can be written from its source, whatever becomes of the others. */
  isSelfContained = true;

  #runs: Run[] = [];
  #format!: ParagraphFormat;
  /** Of runs with text or a place, in the whole story and before this paragraph. */
  #count = 0;
  #countBefore = 0;
  #fields: OpenField[] = [];
  /** With how many runs there were when each began. */
  readonly #comments = new Map<string, number>();
  readonly #moves = new Map<string, Xml>();
  #ranges = NO_ATTRIBUTES;
  #skipsSpace = false;
  #skipsText = false;

  constructor(
    private readonly reader: FileReader,
    private readonly part: string,
    private readonly depth: number,
    private readonly holdsNotes: boolean,
  ) {}

  read(paragraph: Xml, format: ParagraphFormat): Run[] {
    [this.#runs, this.#format, this.#countBefore] = [[], format, this.#count];
    this.isSelfContained = !this.#code;
    this.#children(paragraph, NO_ATTRIBUTES);
    if (this.#code) this.isSelfContained = false;
    else if ([...this.#comments.values(), this.#fields.at(-1)?.since].includes(this.#count)) this.#addPoint();
    return this.#runs;
  }

  /** Of an element such as `w:ins` or `w:moveTo`. */
  revisionOf(element: Xml): Revision {
    const range = this.#moves.get(element.name);
    const move = element.name.startsWith('w:move') ? (range?.get('name') ?? 'move') : undefined;
    return { ...revisionOf(element), move, docxRange: range?.get('id') };
  }

  /** Takes the start or end of a comment or a move, which may stand between paragraphs too. */
  takeRangeMark(mark: Xml, inParagraph = false): boolean {
    const [, kind, edge] = /^(w:comment|w:moveFrom|w:moveTo)Range(Start|End)$/.exec(mark.name) ?? [];
    if (!kind) return false;
    if (kind !== 'w:comment') return (edge === 'Start' && this.#moves.set(kind, mark), true);
    const id = this.reader.comment(mark.get('id'));
    if (!id || (edge === 'Start' && this.#comments.size >= MAX_OPEN)) return true;
    if (edge === 'Start') this.#comments.set(id, this.#count);
    else {
      if (inParagraph && this.#comments.has(id) && this.#isEmptySince(this.#comments.get(id)!)) this.#addPoint();
      this.#comments.delete(id);
    }
    this.reader.placedComments.add(id);
    this.#updateRanges();
    return true;
  }

  /** Where the XML of an instruction goes, while one is being read. */
  get #code(): Xml[] | undefined {
    return this.#fields.length ? this.#fields.find(({ code }) => code)?.code : undefined;
  }

  #isEmptySince(count: number): boolean {
    return this.#count === Math.max(count, this.#countBefore);
  }

  #updateRanges(): void {
    const fields = this.#fields.flatMap(({ field }) => field ?? []);
    this.#ranges = intern({
      fieldCodes: fields.length ? fields : undefined,
      commentRefs: this.#comments.size ? [...this.#comments.keys()] : undefined,
      link: this.#fields.findLast(({ link }) => link)?.link,
      ...this.#fields.findLast(({ changes }) => changes?.trackedInsert ?? changes?.trackedDelete)?.changes,
    });
  }

  #add(text: string, own: Attributes, around: Attributes): void {
    this.#count++;
    this.#skipsSpace = false;
    this.#runs.push({ text, attributes: merge(own, merge(this.#ranges, around)) });
  }

  #addPoint(own = NO_ATTRIBUTES, around = NO_ATTRIBUTES): void {
    this.#add('', merge(own, { rangePoint: true }), around);
  }

  #addMarker(element: Xml): void {
    const name = element.name === 'w:bookmarkStart' && element.get('name');
    const docxObject = { ...this.reader.word.keep(element, this.part), among: 'runs' };
    this.#runs.push({
      text: '',
      attributes: intern({ docxObject, markup: name ? { name: 'a', attributes: { name } } : undefined }),
    });
  }

  #within(field: Omit<WordField, 'id'>, holder: Xml | undefined, around: Attributes): void {
    const open: OpenField = { since: this.#count };
    if (this.#fields.push(open) < MAX_OPEN) this.#begin(open, field);
    if (holder) this.#children(holder, around);
    if (this.#isEmptySince(open.since)) this.#addPoint(NO_ATTRIBUTES, around);
    this.#fields = this.#fields.filter((each) => each !== open);
    this.#updateRanges();
  }

  #begin(open: OpenField, field: Omit<WordField, 'id'>): void {
    const link = linkOfField(field as WordField);
    if (link && isScriptUrl(link) && !this.reader.keepsScripts) {
      this.reader.report('script-url-dropped', 'Addresses that run scripts were removed.');
      this.reader.cleanedParts.add(this.part);
    } else Object.assign(open, { link, field: { ...field, id: this.reader.newId('field') } });
    open.since = this.#count;
    this.#updateRanges();
  }

  #children(parent: Xml, around: Attributes): void {
    for (const child of parent.children) {
      const { name } = child;
      if (name === 'w:r') this.#run(child, around);
      else if (name.endsWith('Pr') || STALE.test(name) || this.takeRangeMark(child, true)) continue;
      else if (REVISIONS.has(name))
        this.#children(child, merge(around, { [REVISIONS.get(name)![0]]: this.revisionOf(child) }));
      else if (name === 'w:hyperlink') this.#children(child, merge(around, this.#link(child)));
      else if (name === 'w:fldSimple') this.#within(simpleField(child), child.without('w:fldData'), around);
      else if (name === 'w:sdt') {
        const form = formOfControl(child.child('w:sdtPr'));
        this.reader.kinds.add('content controls');
        this.#within(
          { instruction: FORM_INSTRUCTIONS[form.type], form, docxControl: controlOf(child) },
          child.child('w:sdtContent'),
          around,
        );
      } else if (name.startsWith('m:')) this.#add(OBJECT, intern(readEquation(child)), around);
      else if (name === 'mc:AlternateContent' && (child.child('mc:Fallback') ?? child).find('w:r', 'm:oMath'))
        this.#children(child.child('mc:Fallback') ?? child.children[0] ?? child, around);
      else if (
        child.children.some((each) =>
          /^w:(r|hyperlink|smartTag|customXml|sdt|ins|del|fldSimple|dir|bdo)$/.test(each.name),
        )
      ) {
        const wrapper = { xml: withoutContent(child), id: this.reader.newId('wrapper') };
        this.#children(
          child,
          merge(around, { docxWrappers: [...((around.docxWrappers as Wrapper[]) ?? []), wrapper] }),
        );
      } else this.#addMarker(child);
    }
  }

  #link({ attributes: { 'r:id': id, 'w:anchor': anchor, ...others } }: Xml): Attributes {
    const target = this.reader.word.file.relationships(this.part).get(id!)?.target ?? '';
    const link = (target === NO_ADDRESS ? '' : target) + (anchor ? `#${anchor}` : '');
    return link ? { link, docxLink: Object.keys(others).length ? others : undefined } : {};
  }

  #run(run: Xml, around: Attributes): void {
    const properties = run.child('w:rPr');
    const format = this.#format.run(properties);
    const docxTag = tagAttributesOf(run, /^w:rsid/);
    if (docxTag) around = merge(around, { docxTag });
    for (const child of run.children) {
      if (child === properties) continue;
      const alone = (): Xml => new Xml('w:r', {}, properties ? [properties, child] : [child]);
      // Text in a field that has not said where its result begins would otherwise be lost with all that follows.
      if (child.name === 'w:t' && this.#code && this.#code === this.#fields.at(-1)!.code)
        this.#beginResult(this.#fields.at(-1)!, around);
      if (child.name === 'w:fldChar') this.#fieldCharacter(child, alone(), format, around);
      else if (this.#code && child.name !== 'w:commentReference') this.#code.push(alone());
      else if (child.name === 'w:t' || child.name === 'w:delText') this.#text(child, format, around);
      else if (NOTE_MARKS.test(child.name) && !this.#count && this.lead === undefined) {
        this.lead = `${alone()}`;
        this.#skipsSpace = child.name !== 'w:annotationRef';
      } else if (!STALE.test(child.name)) this.#special(child, run, format, around);
    }
    this.#skipsText = false;
  }

  #own(format: RunFormat, around: Attributes, script: Parameters<RunFormat['own']>[0] = 'latin'): Attributes {
    return format.own(script, !!(around.link ?? this.#ranges.link));
  }

  #text({ ownText, attributes }: Xml, format: RunFormat, around: Attributes): void {
    let text =
      attributes['xml:space'] === 'preserve' ? ownText : ownText.replace(/^[ \t\r\n]+|(?<![ \t\r\n])[ \t\r\n]+$/g, '');
    if (this.#skipsSpace && text[0] === ' ') {
      this.lead += '<w:r><w:t xml:space="preserve"> </w:t></w:r>';
      this.#skipsSpace = false;
      text = text.slice(1);
    }
    if (text && !this.#skipsText) this.#addText(text, format, around);
  }

  #addText(text: string, format: RunFormat, around: Attributes): void {
    const { stated } = format;
    text = text.replace(/\r\n|[\r\n\u2029\ufffc]/g, ' ');
    if (hasSigns(stated.fontFamily)) text = fromSymbolFont(text, stated.fontFamily);
    if (stated.rightToLeft || stated.isComplex) this.#add(text, this.#own(format, around, 'complex'), around);
    else if (isLatin(text)) this.#add(text, this.#own(format, around), around);
    else for (const [part, script] of splitByScript(text)) this.#add(part, this.#own(format, around, script), around);
  }

  #beginResult(open: OpenField, around: Attributes, separator = ''): void {
    const code = open.code!;
    const [form, value] = formOfField(code[0].find('w:ffData'));
    open.code = undefined;
    open.changes = pick(around, ['trackedInsert', 'trackedDelete']);
    this.#begin(open, {
      instruction: instructionOf(new Xml('', {}, code)),
      form,
      docxCode: code.join('') + separator,
    });
    if (value) this.#addText(value, this.#format.run(code[0].child('w:rPr')), around);
  }

  #fieldCharacter(character: Xml, run: Xml, format: RunFormat, around: Attributes): void {
    const type = character.get('fldCharType');
    if (type === 'begin') {
      if (this.#fields.length < MAX_OPEN) this.#fields.push({ code: [], since: this.#count });
      return void this.#code?.push(run);
    }
    const open = this.#fields.findLast(({ field }) => !field?.docxControl);
    if (!open) return;
    const code = this.#code;
    if (code && code !== open.code) code.push(run);
    else if (code) this.#beginResult(open, around, type === 'separate' ? `${run}` : '');
    if (type !== 'end') return;
    if (open.field && this.#isEmptySince(open.since)) this.#addPoint(this.#own(format, around), around);
    this.#fields = this.#fields.filter((each) => each !== open);
    this.#updateRanges();
  }

  #special(element: Xml, run: Xml, format: RunFormat, around: Attributes): void {
    const { reader, part } = this;
    const { name } = element;
    const own = this.#own(format, around);
    const addObject = (object: Attributes): void => this.#add(OBJECT, merge(own, object), around);
    const addCharacter = (text: string, look?: Attributes): void =>
      this.#add(text, merge(own, { ...look, docxCharacter: { xml: `${element}`, text } }), around);
    const type = element.get('type');

    if (CHARACTERS.has(name)) this.#add(CHARACTERS.get(name)!, own, around);
    else if (name === 'w:br' && (type === 'page' || type === 'column')) addObject({ flowBreak: type });
    else if (name === 'w:br' && element.get('clear')) addCharacter(LINE_BREAK);
    else if (name === 'w:br') this.#add(LINE_BREAK, own, around);
    else if (name === 'w:ptab') addCharacter('\t');
    else if (name === 'w:sym') {
      const fontFamily = element.get('font');
      const code = String.fromCharCode(Math.max(0x20, parseInt(element.get('char')!, 16) || 0));
      const sign = fromSymbolFont(code, fontFamily).replace(/[\u2028\u2029\ufffc]/, ' ');
      addCharacter(sign, sign === code && fontFamily ? { fontFamily } : {});
    } else if (name === 'w:commentReference') {
      const id = reader.comment(element.get('id'));
      if (!id || reader.placedComments.has(id)) return;
      for (const edge of ['Start', 'End'])
        this.takeRangeMark(new Xml(`w:commentRange${edge}`, element.attributes), true);
    } else if (name.endsWith('noteReference')) {
      const story = this.holdsNotes
        ? reader.note(name === 'w:footnoteReference' ? 'footnote' : 'endnote', element.get('id'))
        : undefined;
      const follows = isTrue(element.get('customMarkFollows')) && run.children[run.children.indexOf(element) + 1];
      this.#skipsText = !!story && !!follows && follows.name !== 'w:sym';
      if (story)
        addObject({
          noteRef: { story, mark: follows ? follows.text : isTrue(element.get('customMarkFollows')) ? '' : undefined },
        });
    } else if (name === 'w:ruby') addObject(readRuby(element));
    else if (/^w:(drawing|pict|object)$/.test(name) || element.find('w:drawing', 'w:pict', 'w:object'))
      addObject(readObject(element, part, reader, (content) => reader.textBox(content, part, this.depth + 1)));
    else if (element.find('w:t')?.text) addCharacter(element.find('w:t')!.text.replace(/\s/g, ' '));
    else this.#runs.push({ text: '', attributes: merge(own, { docxObject: reader.word.keep(element, part) }) });
  }
}
