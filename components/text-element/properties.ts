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

/** A property with accessors of its own. Declaring it keeps a value that was set before the element was defined. */
export const manual: Declaration = { attribute: false, noAccessor: true };

/** A property with no attribute. React and Vue assign only the properties that an element is seen to have. */
export const setting: Declaration = { attribute: false };
