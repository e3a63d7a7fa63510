// Declarations of reactive properties that behave as a native control's do.
import type { PropertyDeclarations } from '@lit/reactive-element';

type Declaration = PropertyDeclarations[string];

/** A property that reflects an attribute. `parse` gives its value for the attribute's text, and for null its default. */
export interface Reflected extends Declaration {
  readonly parse?: (text: string | null) => unknown;
}

function reflected(attribute: string, parse: (text: string | null) => unknown): Reflected {
  const toAttribute = (value: unknown): unknown => (value === parse(null) ? null : value);
  return { attribute, reflect: true, parse, converter: { fromAttribute: parse, toAttribute } };
}

export const flag = (attribute: string): Reflected => ({ attribute, type: Boolean, reflect: true, parse: Boolean });

/** An attribute that holds a count, and the value that it has when it is absent or is not one. */
export const count = (attribute: string, absent: number): Declaration =>
  reflected(attribute, (text) => (text && /^\s*\d/.test(text) ? parseInt(text) : absent));

export const word = (attribute: string): Declaration => reflected(attribute, (text) => text ?? '');

/** An attribute that holds one of some words. Any other means the first, which is not written. */
export const choice = (attribute: string, ...words: string[]): Declaration =>
  reflected(attribute, (text) => words.find((each) => each === text?.toLowerCase()) ?? words[0]);

/** An attribute that holds a number, which is 1 if it is absent, or a word. */
export const factor = (attribute: string): Declaration => reflected(attribute, (text) => (text ? +text || text : 1));

/** A property with accessors of its own. Declaring it keeps a value that was set before the element was defined. */
export const manual: Declaration = { attribute: false, noAccessor: true };

/** A property with no attribute. React and Vue assign only the properties that an element is seen to have. */
export const setting: Declaration = { attribute: false };
