/** The types of input of which a form without a submit button may have only one, if Enter is to submit it. */
const FIELD = /^(text|search|url|tel|email|password|date|month|week|time|datetime-local|number)$/;

export const isSubmitButton = ({ type }: HTMLInputElement): boolean => type === 'submit' || type === 'image';

/**
 * What Enter in a field does (HTML, "implicit submission"), given the form's controls in tree order and how many
 * fields it has beside them: click this button, submit with no button (null), or nothing (undefined).
 */
export function implicitSubmitter(controls: HTMLInputElement[], otherFields = 0): HTMLInputElement | null | undefined {
  const fields = controls.filter(({ type }) => FIELD.test(type)).length + otherFields;
  return controls.find(isSubmitButton) ?? (fields > 1 ? undefined : null);
}
