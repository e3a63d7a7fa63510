// Bytes as text. A binary string has one character for each byte.
import { Decoder } from '#text-decoder';
import { binaryOf } from '../../../markup/picture-data.js';

export function binaryString(bytes: Uint8Array): string {
  // Nearly all RTF is ASCII, which a decoder reads many times faster.
  const ascii = new Decoder().decode(bytes);
  return ascii.length === bytes.length && !ascii.includes('\ufffd') ? ascii : binaryOf(bytes);
}

export function toHex(binary: string): string {
  const digits = new Uint8Array(binary.length * 2);
  for (let i = 0; i < digits.length; i++) {
    const nibble = (binary.charCodeAt(i >> 1) >> (i & 1 ? 0 : 4)) & 15;
    digits[i] = nibble + (nibble < 10 ? 48 : 87);
  }
  return new Decoder().decode(digits);
}

/** The value of a hexadecimal digit, or -1. */
export function hexDigit(code: number): number {
  if (code >= 48 && code <= 57) return code - 48;
  const letter = (code | 32) - 97;
  return letter >= 0 && letter < 6 ? letter + 10 : -1;
}

/** Passes over anything that is not a digit. */
export function fromHex(hex: string): string {
  const bytes = new Uint8Array(hex.length >> 1);
  let count = 0;
  for (let i = 0; i < hex.length; i++) {
    const digit = hexDigit(hex.charCodeAt(i));
    if (digit >= 0) bytes[count >> 1] |= count++ & 1 ? digit : digit << 4;
  }
  return binaryString(bytes.subarray(0, count >> 1));
}
