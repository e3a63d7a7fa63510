// What a form of the toolbar is: its fields, and what submitting them does.
import type { ToolbarTarget } from '../target.js';
import type { Content } from './item.js';

export interface Field {
  /** Also the name of its label. */
  readonly name: string;
  readonly type?: 'number' | 'file' | 'color';
  readonly value?: unknown;
  readonly options?: readonly string[];
  readonly range?: readonly [min: number, max: number, step?: number];
  readonly inPoints?: boolean;
  readonly required?: boolean;
}

export interface Form {
  readonly fields: Field[];
  /** One more row of fields, for a form that is a list. */
  readonly row?: Field[];
  /** An action offered beside "Apply". */
  readonly extra?: string;
  /** More content, before and after the fields. */
  readonly above?: Content;
  readonly below?: Content;
  /** The name of the label of the button that submits, if that is not "Apply". */
  readonly verb?: string;
  /** False, or the name of a message, if it could not be done. */
  submit(data: FormData): boolean | string | Promise<boolean | string>;
}

export type FormMaker = (target: ToolbarTarget, action: string) => Form;

export const MAX_POINTS = 1584;
export const length = (name: string, value?: unknown, min = 0): Field => ({
  name,
  value,
  type: 'number',
  range: [min, MAX_POINTS],
  inPoints: true,
});
export const textOf = (data: FormData, name: string): string => String(data.get(name) ?? '').trim();

/** A form with one field, for the action's argument. */
export function single(field: Partial<Field>, wrap: (value: string) => unknown = (value) => value): FormMaker {
  return ({ actions }, name) => ({
    fields: [{ ...field, name, value: actions[name]!.value }],
    submit: (data) => actions[name]!.run(wrap(textOf(data, name))),
  });
}
