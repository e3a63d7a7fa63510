/** Whether it is a field of one line of text. HTML counts the fields for dates and times too, but Chromium does not. */
export const isTextField = ({ type }: HTMLInputElement): boolean =>
  /^(text|search|url|tel|email|password|number)$/.test(type);

export const isSubmitButton = ({ type }: HTMLInputElement): boolean => type === 'submit' || type === 'image';

/**
 * What Enter in a text field does (HTML, "implicit submission"), given the form's controls in tree order and how many
 * fields it has beside them: click this button, submit with no button (null), or nothing (undefined).
 */
export function implicitSubmitter(controls: HTMLInputElement[], otherFields = 0): HTMLInputElement | null | undefined {
  return controls.find(isSubmitButton) ?? (controls.filter(isTextField).length + otherFields > 1 ? undefined : null);
}
