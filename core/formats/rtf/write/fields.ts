// What stands around a field's text.
import { CHECKED, type Field, type FormField } from '../../../model/fields.js';
import { sameValue } from '../../../model/attributes.js';
import { OBJECT } from '../../../model/runs.js';
import { BUTTON, FORM_TYPES, formOf, instructionOf, instructionText, linkInstruction } from '../fields.js';
import { refuseScriptLink, restore } from '../kept.js';
import { escapeText, isGroup, isWord, nameOf, Word, type Group } from '../syntax/tree.js';
import { SPECIAL_FIELDS } from '../syntax/word-classes.js';
import type { ResourceWriter } from './resources.js';

export interface FieldWords {
  readonly start: string;
  readonly end: string;
  /** What is written in place of its text, where a word processor works that out. */
  readonly content?: string;
}

const NO_FIELD: FieldWords = { start: '', end: '' };
const around = (code: string): FieldWords => (code ? { start: `{${code}{\\fldrslt `, end: '}}' } : NO_FIELD);
const optional = (name: string, ...content: Group): Group => [new Word('*'), new Word(name), ...content];

export const linkWords = (link: string, { report }: ResourceWriter): FieldWords =>
  refuseScriptLink(link, report) ? NO_FIELD : around(`\\field{\\*\\fldinst ${escapeText(linkInstruction(link))}}`);

function formGroup({ type, name, options = [], maxLength }: FormField): Group {
  return optional('formfield', [
    new Word('fftype', Math.max(0, FORM_TYPES.indexOf(type))),
    ...(type === 'text' ? [] : [new Word('ffdefres', 0)]),
    ...(type === 'dropdown' ? [new Word('ffhaslistbox')] : []),
    ...(maxLength! > 0 ? [new Word('ffmaxlen', Math.min(Math.floor(maxLength!), 2 ** 15))] : []),
    ...(name ? [optional('ffname', `${name}`)] : []),
    ...options.map((option) => optional('ffl', `${option}`)),
  ]);
}

/** With this choice made. Word's binary copy of the control would contradict it. */
function withChoice(group: Group, choice: number): Group {
  return group.flatMap((item): Group => {
    if (isGroup(item)) return nameOf(item) === 'datafield' ? [] : [withChoice(item, choice)];
    return isWord(item, 'ffres') ? [] : isWord(item, 'fftype') ? [item, new Word('ffres', choice)] : [item];
  });
}

/** `text` is what the field has in the paragraph where it begins. `longCodes` are those of the document. */
export function fieldWords(
  field: Field,
  text: string,
  isLabel: boolean,
  longCodes: unknown,
  resources: ResourceWriter,
): FieldWords {
  const { form, rtfWord, rtfStandIn, rtfCode } = field;
  const { report } = resources;
  let instruction = `${field.instruction}`;
  if (SPECIAL_FIELDS[rtfWord as string] === instruction) return { ...NO_FIELD, content: `\\${rtfWord} ` };
  if (rtfCode !== undefined) {
    const code = Object.getOwnPropertyDescriptor(Object(longCodes), `${rtfCode}`)?.value;
    // Another document may have another instruction under that key.
    const words = restore(code, resources, report, (items) =>
      instructionText(items).startsWith(instruction) ? items : [],
    );
    if (!words)
      report('field-flattened', 'A field whose long instruction stayed in another document is now ordinary text.');
    return around(words);
  }
  const button = rtfStandIn !== undefined && BUTTON.exec(instruction);
  if (button) instruction = (button[1] + text.replaceAll(OBJECT, '')).trim();
  const choice = form?.type === 'checkbox' ? +text.includes(CHECKED) : (form?.options?.indexOf(text) ?? -1);
  const update = (kept: Group): Group => {
    const controlOf = (code: Group): ReturnType<typeof formOf> => formOf(code, instructionOf(code));
    const hasValue = (code: Group): boolean => choice < 0 || controlOf(code)?.value === text;
    if (kept.length && instructionText(kept) === instruction.trim() && sameValue(controlOf(kept)?.form, form)) {
      const code = hasValue(kept) ? kept : withChoice(kept, choice);
      if (hasValue(code)) return code;
    }
    const code = [new Word('field'), optional('fldinst', instruction, ...(form ? [formGroup(form)] : []))];
    return choice < 0 ? code : withChoice(code, choice);
  };
  const words = around(restore(field.rtfKept ?? { rtf: '' }, resources, report, update));
  const isWorkedOut = button || isLabel || text === rtfStandIn || choice >= 0;
  return isWorkedOut && words.start ? { ...words, content: '' } : words;
}
