// The instruction of a field, such as `HYPERLINK "address" \l "name"`, to and from its parts.
import { CHECKED, UNCHECKED, type FormField } from '../../model/fields.js';
import { childrenOf, find, nameOf, textOf, valuesOf, type Group } from './syntax/tree.js';

export interface Instruction {
  /** In upper case. */
  readonly type: string;
  readonly argument?: string;
  /** What follows each switch, such as `\l`, by its letter. */
  readonly switches: Partial<Record<string, string>>;
}

/** Several times the longest address that Word follows. A longer instruction is not interpreted. */
const MAX_INSTRUCTION = 16384;

/** A field's instruction or result, which some programs wrap in one more group. */
export function partOf(field: Group, name: 'fldinst' | 'fldrslt'): Group | undefined {
  const parts = childrenOf(field).flatMap((part) => (nameOf(part).startsWith('fld') ? [part] : childrenOf(part)));
  return parts.find((part) => nameOf(part) === name);
}

export const instructionText = (field: Group): string => textOf(partOf(field, 'fldinst')).trim();

export function instructionOf(field: Group): Instruction {
  const source = instructionText(field);
  const tokens = (source.length > MAX_INSTRUCTION ? '' : source).match(/"(?:\\"(?!\s|$)|[^"])*"?|[^\s"]+/g) ?? [];
  const plain: string[] = [];
  const switches: Record<string, string> = {};
  let open = '';
  for (const token of tokens) {
    const text = token.replace(/^"|"$/g, '').replace(/\\([\\"])/g, '$1');
    if (/^\\.$/.test(token)) {
      open = /[lotfs*]/.test(token[1]) ? token[1] : '';
      if (!open) switches[token[1]] = '';
    } else if (open) [switches[open], open] = [text, ''];
    else plain.push(text);
  }
  return { type: plain[0]?.toUpperCase() ?? '', argument: plain[1], switches };
}

export function linkOf({ type, argument, switches }: Instruction): string | undefined {
  if (type !== 'HYPERLINK' || (argument ?? switches.l) === undefined) return undefined;
  return (argument ?? '') + (switches.l === undefined ? '' : `#${switches.l}`);
}

export function linkInstruction(link: string): string {
  const quoted = (text: string): string => `"${text.replaceAll('\\', '\\\\').replaceAll('"', '%22')}"`;
  return `HYPERLINK ${link.startsWith('#') ? `\\l ${quoted(link.slice(1))}` : quoted(link)}`;
}

/** A button's instruction holds its text, after the name of its macro or target. */
export const BUTTON = /^((?:MACRO|GOTO)BUTTON\s+\S+\s?)([^]*)/i;

export const FORM_TYPES = ['text', 'checkbox', 'dropdown'] as const;
/** In `\ffres`, it means that the default has not been changed. */
const DEFAULT_CHOICE = 25;

/** The control of a form field. `value` is that of a check box or a list, whose result does not say it. */
export function formOf(field: Group, { type }: Instruction): { form: FormField; value?: string } | undefined {
  const kind = FORM_TYPES.find((each) => type === `FORM${each.toUpperCase()}`);
  if (!kind) return undefined;
  // Its parts may have one more group around them.
  const parts = (find(field, 'formfield') ?? []).flatMap((part) =>
    Array.isArray(part) && /^ff(name|l)$/.test(nameOf(part)) ? [part] : part,
  );
  const { ffres = DEFAULT_CHOICE, ffdefres = 0, ffmaxlen } = valuesOf(parts);
  const choice = ffres === DEFAULT_CHOICE ? ffdefres : ffres;
  const options = kind === 'dropdown' ? childrenOf(parts, 'ffl').map(textOf) : undefined;
  const name = textOf(childrenOf(parts, 'ffname')[0]).trim() || undefined;
  const value = kind === 'checkbox' ? (choice ? CHECKED : UNCHECKED) : options?.[choice];
  return { form: { type: kind, name, options, maxLength: ffmaxlen! > 0 ? ffmaxlen : undefined }, value };
}

/** The character that a SYMBOL field stands for, and the font that it needs. */
export function symbolOf({ argument, switches: { f: font } }: Instruction): [text: string, font?: string] {
  return [String.fromCharCode(Number(argument)), font];
}
