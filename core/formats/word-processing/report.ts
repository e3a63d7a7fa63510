import type { Diagnostic } from '../read-error.js';

export type Report = (code: string, message: string) => void;

/** Passes on the first diagnostic of each kind. */
export function reportOnce(tell?: (diagnostic: Diagnostic) => void): Report {
  const told = new Set<string>();
  return (code, message) => {
    if (!told.has(code)) tell?.({ code, message });
    told.add(code);
  };
}
