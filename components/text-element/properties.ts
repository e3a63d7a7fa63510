// Declarations of reactive properties that behave as a native control's do.
import type { PropertyDeclarations } from '@lit/reactive-element';

type Declaration = PropertyDeclarations[string];

export const flag = (attribute: string): Declaration => ({ attribute, type: Boolean, reflect: true });

/** An attribute that holds a count, and the value that it has when it is absent or is not one. */
export const count = (attribute: string, absent: number): Declaration => ({
  attribute,
  reflect: true,
  converter: {
    fromAttribute: (text: string | null) => (/^\s*\d/.test(text ?? '') ? parseInt(text!) : absent),
    toAttribute: (value: number) => (value === absent ? null : value),
  },
});

export const word = (attribute: string): Declaration => ({
  attribute,
  reflect: true,
  converter: { fromAttribute: (text: string | null) => text ?? '', toAttribute: (value: string) => value || null },
});

/** An attribute that holds one of some words. Any other means the first, which is not written. */
export const choice = (attribute: string, ...words: string[]): Declaration => ({
  attribute,
  reflect: true,
  converter: {
    fromAttribute: (text: string | null) => words.find((each) => each === text?.toLowerCase()) ?? words[0],
    toAttribute: (value: string) => (value === words[0] ? null : value),
  },
});

/** An attribute that holds a number, which is 1 if it is absent, or a word. */
export const factor = (attribute: string): Declaration => ({
  attribute,
  reflect: true,
  converter: {
    fromAttribute: (text: string | null) => (text ? +text || text : 1),
    toAttribute: (value: unknown) => (value === 1 ? null : value),
  },
});

/** A property with accessors of its own. Declaring it keeps a value that was set before the element was defined. */
export const manual: Declaration = { attribute: false, noAccessor: true };

/** A property with no attribute. React and Vue assign only the properties that an element is seen to have. */
export const setting: Declaration = { attribute: false };
