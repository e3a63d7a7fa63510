// Who else is in a document and where their selections are, by way of a Yjs awareness. What they say is untrusted.
import { isRecord } from '../model/shapes.js';
import type { SharedPlace } from './layout.js';

/** What is needed of `Awareness` from y-protocols, which every provider has. */
export interface Awareness {
  readonly clientID: number;
  getStates(): Map<number, Record<string, unknown>>;
  getLocalState(): Record<string, unknown> | null;
  setLocalState(state: Record<string, unknown> | null): void;
  on(event: 'change', listener: () => void): unknown;
  off(event: 'change', listener: () => void): unknown;
}

export interface User {
  readonly name?: string;
  /** A hex colour, a keyword, `rgb()` or `hsl()`. Without it, one is chosen by the name. */
  readonly color?: string;
}

export interface Person extends Required<User> {
  readonly clientId: number;
  readonly isLocal: boolean;
}

/** White text is readable on each. */
const COLOURS = ['#b3261e', '#1a5fb4', '#1b7340', '#8a3ab9', '#a04d00', '#00707a', '#b0206e', '#5b5bd6'];
const COLOUR = /^(#[\da-f]{3,8}|[a-z]{3,20}|(rgb|hsl)a?\([\d\s.,%/]+\))$/i;
const LONGEST_NAME = 60;

export function peopleIn(awareness: Awareness): Person[] {
  return [...awareness.getStates()].flatMap(([clientId, state]) => {
    if (!isRecord(state?.user)) return [];
    const { name: given, color } = state.user;
    const name = typeof given === 'string' ? given.slice(0, LONGEST_NAME) : '';
    const sum = name ? [...name].reduce((total, letter) => total + letter.codePointAt(0)!, 0) : clientId;
    const isColour = typeof color === 'string' && COLOUR.test(color);
    return {
      clientId,
      name,
      color: isColour ? color : COLOURS[sum % COLOURS.length],
      isLocal: clientId === awareness.clientID,
    };
  });
}

/** Undefined removes the field. */
export function setField(awareness: Awareness, key: string, value: unknown): void {
  const { [key]: old, ...rest } = awareness.getLocalState() ?? {};
  if (JSON.stringify(old) !== JSON.stringify(value)) awareness.setLocalState(value ? { ...rest, [key]: value } : rest);
}

export const selectionKey = (name: string): string => `${name}/selection`;

const isPlace = (place: unknown): place is SharedPlace =>
  isRecord(place) &&
  typeof (place.story ?? '') === 'string' &&
  (place.after === null ||
    (Array.isArray(place.after) &&
      place.after.length === 2 &&
      place.after.every((n) => Number.isSafeInteger(n) && n >= 0)));

export function selectionOf(
  awareness: Awareness,
  clientId: number,
  name: string,
): [SharedPlace, SharedPlace] | undefined {
  const selection = awareness.getStates().get(clientId)?.[selectionKey(name)];
  if (!isRecord(selection)) return undefined;
  const { anchor, head } = selection;
  return isPlace(anchor) && isPlace(head) && anchor.story === head.story ? [anchor, head] : undefined;
}
