// The instruction of a field, such as `HYPERLINK "address" \l "name"`, to and from its parts.
import { fromSymbolFont } from './symbols.js';
import { childrenOf, nameOf, textOf, type Group } from './syntax/tree.js';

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

export function instructionOf(field: Group): Instruction {
  const source = textOf(partOf(field, 'fldinst'));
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

/** The character that a SYMBOL field stands for, and the font that it needs. */
export function symbolOf({ argument, switches: { f: font } }: Instruction): [text: string, font?: string] {
  const text = String.fromCharCode(Number(argument));
  return font === 'Symbol' ? [fromSymbolFont(text)] : [text, font];
}
