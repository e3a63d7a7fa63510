// Fields and content controls, as the reader and the writer both see them. A control in a line of text is a form field.
import type { Field, FormField } from '../../model/fields.js';
import type { Xml } from './package/xml.js';

/** An element around runs, paragraphs, rows or cells, such as a content control, without them. */
export interface Wrapper {
  readonly xml: string;
  /** Tells it from an equal one beside it. */
  readonly id: string;
  /** A digest of the text that a control had. */
  readonly text?: string;
}

export interface WordField extends Field {
  /** The runs before its result. */
  readonly docxCode?: string;
  readonly docxControl?: Omit<Wrapper, 'id'>;
}

export const FORM_INSTRUCTIONS: Record<FormField['type'], string> = {
  text: 'FORMTEXT',
  checkbox: 'FORMCHECKBOX',
  dropdown: 'FORMDROPDOWN',
};

/** The letters in some XML, without those that it may spell in two ways. */
export function textIn(xml: string): string {
  const texts = xml.replace(/<mc:Fallback[^]*?<\/mc:Fallback>/g, '').matchAll(/<w:(?:t|delText)(?: [^>]*)?>([^<]*)/g);
  return Array.from(texts, (match) => match[1].replace(/&#?\w+;|[\s>'"]/g, '')).join('');
}

/** Of the runs before a field's result. A field in it stands for its own result. */
export function instructionOf(code: Xml): string {
  let instruction = '';
  let depth = 0;
  const inCode: boolean[] = [];
  for (const each of code.findAll('w:fldChar', 'w:instrText', 'w:delInstrText', 'w:t')) {
    const type = each.get('fldCharType');
    if (type === 'begin') inCode[++depth] = depth > 1;
    else if (type === 'separate') inCode[depth] = false;
    else if (type) inCode[depth--] = false;
    else if (!inCode.includes(true)) instruction += each.text;
  }
  return instruction.trim();
}

/** The address of a `HYPERLINK` field. */
export function linkOfField({ instruction }: Pick<Field, 'instruction'>): string | undefined {
  if (!/^HYPERLINK\b/i.test(instruction)) return undefined;
  const words = instruction.match(/"[^"]*"|\S+/g)!.slice(1);
  const unquoted = (word = ''): string => word.replace(/^"|"$/g, '').replaceAll('\\\\', '\\');
  const address = words.find((word, i) => word[0] !== '\\' && !/^\\[lot*]$/.test(words[i - 1]));
  const place = words.includes('\\l') ? `#${unquoted(words[words.indexOf('\\l') + 1])}` : '';
  return unquoted(address) + place || undefined;
}
