// Inserting fields, and filling in form fields.
import { omit, type Attributes } from '../../model/attributes.js';
import { OBJECT_KEYS } from '../../model/attribute-table.js';
import { BLANK, CHECKED, fieldType, formFieldOf, UNCHECKED, type Field, type FormField } from '../../model/fields.js';
import { asPlainText } from '../../model/runs.js';
import { newId } from '../../model/stories.js';
import type { Content } from '../../model/styled-document.js';
import { locate, textBetween } from '../../model/tree.js';
import type { Action, Actions } from '../action.js';
import { checkThat, numberFrom, oneOf, optional, text } from '../arguments.js';
import { refuse, select, type RichEditor } from '../commit.js';
import { clipText } from '../text/boundaries.js';
import { typingAttributes } from '../text/input-attributes.js';
import { insertRun } from '../text/typing.js';

interface PlacedForm {
  readonly id: string;
  readonly form: FormField;
  readonly start: number;
  end: number;
  text: string;
  readonly attributes: Attributes;
}

/** The form fields of the paragraph at `offset`. */
function formsNear({ document: doc }: RichEditor, offset: number): PlacedForm[] {
  const { paragraph, start: base } = locate(doc.tree, offset);
  const forms: PlacedForm[] = [];
  let start = base;
  for (const { text, attributes } of paragraph.runs) {
    const field = attributes.fieldCodes && formFieldOf(attributes);
    const [last, end] = [forms.at(-1), start + text.length];
    if (field && last?.id === field.id && last.end === start) Object.assign(last, { end, text: last.text + text });
    else if (field)
      forms.push({ id: field.id, form: field.form!, start, end, text, attributes: omit(attributes, OBJECT_KEYS) });
    start = end;
  }
  return forms;
}

/** The form field that holds the range. Of two that meet at a caret, the one before it. */
export const formAround = (editor: RichEditor, from: number, to = from): PlacedForm | undefined =>
  formsNear(editor, from).find(({ start, end }) => start <= from && to <= end);

/** Text that is typed at the end of a text field fills it in. Where nothing follows the field, this is the way past it. */
export function stepPastField(editor: RichEditor): boolean {
  const { anchor, head, inputAttributes, document: doc } = editor;
  const atEnd = anchor === head && !!formFieldOf(inputAttributes) && doc.getText(head, 1) === '\n';
  if (atEnd) editor.inputAttributes = omit(inputAttributes, ['fieldCodes']);
  return atEnd;
}

export const isBlank = (text: string): boolean => /^\u2002+$/.test(text);

/** The text that stands for a value. */
function textFor({ type, options = [], maxLength }: FormField, value: unknown): string {
  if (type === 'checkbox') return value ? CHECKED : UNCHECKED;
  if (type === 'dropdown') return (value == null ? options[0] : oneOf(...options)(value)) || BLANK;
  return clipText(optional(text, value) ?? '', maxLength || Infinity).replace(/\s*[\r\n]\s*/g, ' ') || BLANK;
}

const FORM_TYPES = new Map<string, FormField['type']>([
  ['FORMTEXT', 'text'],
  ['FORMCHECKBOX', 'checkbox'],
  ['FORMDROPDOWN', 'dropdown'],
]);

/** What a new field shows, until a layout or a word processor computes it. */
function firstResult(editor: RichEditor, field: Field): string {
  const type = fieldType(field);
  if (type === 'DATE') return new Date().toLocaleDateString();
  if (type === 'TIME') return new Date().toLocaleTimeString([], { timeStyle: 'short' });
  if (/^(PAGE|NUMPAGES|SECTIONPAGES)$/.test(type)) return '1';
  const title = type === 'TITLE' && (editor.document.getProperty('title') as string | undefined);
  return title || `«${field.instruction.replace(/^MERGEFIELD\s+/i, '')}»`;
}

function insertField(editor: RichEditor, argument: unknown): void {
  const given = (typeof argument === 'object' && argument ? argument : { instruction: argument }) as Record<
    string,
    unknown
  >;
  const instruction = text(given.instruction).trim();
  checkThat(instruction, 'an instruction, such as "PAGE"', instruction);
  let field: Field = { id: newId(), instruction };
  const type = FORM_TYPES.get(fieldType(field));
  if (type === 'dropdown')
    checkThat(Array.isArray(given.options) && given.options.length, 'a list of options', given.options);
  if (type) {
    const options = type === 'dropdown' ? (given.options as unknown[]).map(text) : undefined;
    const maxLength = optional(numberFrom(1, 32767, true), given.maxLength);
    field = { ...field, form: { type, name: optional(text, given.name), options, maxLength } };
  }
  const result = field.form
    ? textFor(field.form, given.text)
    : (optional(text, given.text) ?? firstResult(editor, field));
  const look = typingAttributes(editor);
  const outer = look.fieldCodes?.filter(({ form }) => !form) ?? [];
  insertRun(editor, result, { ...look, fieldCodes: [...outer, field] });
}

export const fieldActions: Actions = {
  'insert-field': { run: insertField },
  'fill-field': {
    run(editor: RichEditor, { offset, value }: { offset?: number; value?: unknown } = {}) {
      const doc = editor.document;
      const at = optional(numberFrom(0, doc.length, true), offset) ?? editor.selectionStart;
      const field = formAround(editor, at, at + 1) ?? formAround(editor, at);
      if (!field) return refuse(editor);
      const { start, end, form, attributes } = field;
      doc.replace(
        start,
        end - start,
        textFor(form, value ?? (form.type === 'checkbox' ? field.text !== CHECKED : value)),
        attributes,
      );
    },
  },
};

/** Wraps an action that inserts or deletes, so that it leaves a form field whole. */
export function keepingForms(name: string, action: Action): Action {
  const inserts = name === 'insert-text' || name === 'insert-content';
  if (!inserts && !/^delete-(previous|next|selection)/.test(name)) return action;
  const run = (editor: RichEditor, argument: unknown): void => {
    const { selectionStart: from, selectionEnd: to, document: doc } = editor;
    const forward = name.startsWith('delete-next');
    // At a caret, it is the field on the side that the action works towards.
    const [first, last] = from < to ? [from, to] : forward ? [from, from + 1] : [from - 1, from];
    const field = formsNear(editor, from).find(
      ({ start, end }) => (start <= first && last <= end) || (inserts && start === to && end === from),
    );
    const hasLeft = inserts && editor.chosenInputAttributes && !formFieldOf(editor.chosenInputAttributes);
    if (!field || hasLeft) return action.run(editor, argument);
    const { id, form, start, end, attributes } = field;
    const isAll = from === start && to === end;
    if (form.type !== 'text') {
      // A box or a choice is one unit.
      if (!inserts) select(editor, start, end);
      return action.run(editor, argument);
    }
    const blank = isBlank(field.text);
    if (inserts) {
      const { root } = (argument ?? {}) as Partial<Content>;
      const given = root
        ? asPlainText(textBetween(root, 0, root.length - 1)).replaceAll('\n', ' ')
        : `${argument ?? ''}`;
      const room = Math.min(
        editor.room + (blank ? end - start - to + from : 0),
        (form.maxLength || Infinity) - (blank ? 0 : end - start - to + from),
      );
      const fitting = clipText(given, Math.max(0, room));
      if (!fitting) return;
      if (blank) select(editor, start, end);
      return insertRun(editor, fitting, { ...typingAttributes(editor), fieldCodes: attributes.fieldCodes });
    }
    // Only a deletion of the selected blank removes the field.
    if (blank && !isAll) return select(editor, forward ? end : start);
    action.run(editor, argument);
    if (!blank && !formsNear(editor, editor.head).some((each) => each.id === id)) {
      const { head } = editor;
      doc.insertString(head, BLANK, attributes);
      select(editor, head + BLANK.length);
    }
  };
  return { ...action, run };
}
