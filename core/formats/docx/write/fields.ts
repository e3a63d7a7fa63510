// The runs around a field's result: those that were read, if they still say what the model does, or else new ones.
import { CHECKED, type FormField } from '../../../model/fields.js';
import { instructionOf, type WordField } from '../fields.js';
import { escapeXml, Xml } from '../package/xml.js';
import { Draft, element, integer, isOn } from '../schema.js';
import type { RunProperties } from './looks.js';
import type { FileWriter } from './writer.js';

const fieldCharacter = (type: string, properties: string, data = ''): string =>
  `<w:r>${properties}<w:fldChar w:fldCharType="${type}"${data ? `>${data}</w:fldChar>` : '/>'}</w:r>`;

/** The value of these is in their data, and they have no result. */
export const isChoice = ({ form, docxControl }: WordField): boolean => !docxControl && !!form && form.type !== 'text';

function formData(
  old: Xml | undefined,
  { type, name = '', options = [], maxLength }: FormField,
  value: string,
  keepsScripts: boolean,
): Xml {
  const data = new Draft('w:ffData', keepsScripts ? old : old?.without('w:entryMacro', 'w:exitMacro'));
  if (!old) {
    data.set('w:name', name.slice(0, 20));
    data.set('w:enabled', {});
  }
  const own = data.open(type === 'checkbox' ? 'w:checkBox' : type === 'dropdown' ? 'w:ddList' : 'w:textInput');
  if (type === 'checkbox') {
    if (!own.find('w:size', 'w:sizeAuto')) own.set('w:sizeAuto', {});
    if (isOn(own.child('w:checked') ?? own.child('w:default')) !== (value === CHECKED))
      own.set('w:checked', +(value === CHECKED));
  } else if (type === 'dropdown') {
    own.remove('w:listEntry');
    own.children = [...own.children, ...options.map((option) => element('w:listEntry', option))];
    own.set('w:result', Math.max(0, options.indexOf(value)));
  } else if (!old) own.set('w:maxLength', integer(`${maxLength}`));
  return data;
}

/** A run of a field's code with the changes that have been made to the look of its result, which Word takes from it. */
function restyled(run: Xml, { element, kept }: RunProperties): Xml {
  const properties = new Draft('w:rPr', run.child('w:rPr'));
  for (const old of kept?.children ?? []) if (!element.child(old.name)) properties.remove(old.name);
  for (const child of element.without('w:rPrChange').children)
    if (`${child}` !== `${kept?.child(child.name)}`) properties.put(child);
  return run.withChildren([Xml.raw(properties.xml), ...run.without('w:rPr').children]);
}

export interface FirstRun {
  readonly text: string;
  readonly properties: RunProperties;
  /** Whether there is any text in the field. */
  readonly hasResult: boolean;
}

/** What goes before and after a field's result. */
export function fieldRuns(
  field: WordField,
  { text, properties, hasResult }: FirstRun,
  { fragments, original }: FileWriter,
): [string, string] {
  const { form, instruction, docxCode } = field;
  const kept = fragments.all(docxCode).filter(({ name }) => name === 'w:r');
  const code = new Xml('', {}, kept);
  const types = code.findAll('w:fldChar').map((each) => each.get('fldCharType'));
  const count = (type: string): number => types.filter((each) => each === type).length;
  const old = code.find('w:ffData');
  const data = form && formData(old, form, text, original.keepsScripts);
  const isKept =
    types[0] === 'begin' &&
    count('begin') === count('end') + 1 &&
    !old === !data &&
    instructionOf(code) === instruction;
  const own = isChoice(field) && isKept ? { ...properties, kept: kept[0].child('w:rPr') } : properties;
  const runs = isKept
    ? code.replace((each) => (each === old ? data : undefined)).children.map((run) => restyled(run, own))
    : [];
  const look = isKept ? `${runs.at(-1)!.children[0]}` : properties.xml;
  const start = isKept
    ? runs.join('').replace(/(<\/?w:)delInstrText/g, '$1instrText')
    : `${fieldCharacter('begin', look, data?.toString())}<w:r>${look}<w:instrText xml:space="preserve"> ${escapeXml(instruction)} </w:instrText></w:r>`;
  const needsSeparator = hasResult && !isChoice(field) && !(isKept && types.at(-1) === 'separate');
  return [start + (needsSeparator ? fieldCharacter('separate', look) : ''), fieldCharacter('end', look)];
}
