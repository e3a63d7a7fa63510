// The runs that begin a field: those that were read, if they still say what the model does, or else new ones.
import { CHECKED, type FormField } from '../../../model/fields.js';
import { instructionOf, type WordField } from '../fields.js';
import { escapeXml, Xml } from '../package/xml.js';
import { Draft, element, integer, isOn } from '../schema.js';
import type { Fragments } from './fragments.js';

export const fieldCharacter = (type: string, properties: string, data = ''): string =>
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

/** `value` is the text of its first run, and `properties` that run's. */
export function fieldCode(
  field: WordField,
  value: string,
  properties: string,
  fragments: Fragments,
  keepsScripts: boolean,
): string {
  const { form, instruction, docxCode } = field;
  const code = new Xml(
    '',
    {},
    fragments.all(docxCode).filter(({ name }) => name === 'w:r'),
  );
  const types = code.findAll('w:fldChar').map((each) => each.get('fldCharType'));
  const count = (type: string): number => types.filter((each) => each === type).length;
  const old = code.find('w:ffData');
  const data = form && formData(old, form, value, keepsScripts);
  if (
    types[0] === 'begin' &&
    count('begin') === count('end') + 1 &&
    !old === !data &&
    instructionOf(code) === instruction
  )
    return code
      .replace((each) => (each === old ? data : undefined))
      .children.join('')
      .replace(/(<\/?w:)delInstrText/g, '$1instrText');
  const text = `<w:instrText xml:space="preserve"> ${escapeXml(instruction)} </w:instrText>`;
  return `${fieldCharacter('begin', properties, data?.toString())}<w:r>${properties}${text}</w:r>`;
}
