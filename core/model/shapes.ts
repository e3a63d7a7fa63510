// Checks of plain data, which say where it goes wrong.

/** Null if the value fits; otherwise the path from it to the part that does not, such as `.tags[0].name`. */
export type Shape = (value: unknown) => string | null;

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && [Object.prototype, null].includes(Object.getPrototypeOf(value));

export const where =
  (fits: (value: unknown) => boolean): Shape =>
  (value) =>
    fits(value) ? null : '';
export const oneOf = (...allowed: unknown[]): Shape => where((value) => allowed.includes(value));
export const string = where((value) => typeof value === 'string');
export const number = where(Number.isFinite);
export const boolean = oneOf(true, false);

function firstFault(
  entries: Iterable<[string | number, unknown]>,
  shapeOf: (key: string) => Shape | undefined,
): string | null {
  for (const [key, value] of entries) {
    const fault = value === undefined ? null : shapeOf(key as string)?.(value);
    if (fault != null) return (typeof key === 'number' ? `[${key}]` : `.${key}`) + fault;
  }
  return null;
}

export const listOf =
  (item: Shape): Shape =>
  (value) =>
    Array.isArray(value) ? firstFault(value.entries(), () => item) : '';

/** An object whose keys each have a shape, or none and may then hold anything. */
export const keyed =
  (shapeOf: (key: string) => Shape | undefined): Shape =>
  (value) =>
    isRecord(value) ? firstFault(Object.entries(value), shapeOf) : '';

/** Keys that are not named may hold anything. */
export function record(optional: Record<string, Shape>, required: Record<string, Shape> = {}): Shape {
  const fields = new Map(Object.entries({ ...optional, ...required }));
  const needed = Object.keys(required);
  const fits = keyed((key) => fields.get(key));
  return (value) => {
    const missing = isRecord(value) && needed.find((key) => value[key] === undefined);
    return missing ? `.${missing}` : fits(value);
  };
}

/** The same value for each of some keys, which are parted by spaces. */
export const all = <Value>(keys: string, value: Value): Record<string, Value> =>
  Object.fromEntries(keys.split(' ').map((key) => [key, value]));
