import { printable } from '../core/check.js';

const UTF8 = new TextDecoder();

/** The text in a NUL-padded field of a packet, safe to print. */
export function packetText(field: Uint8Array): string {
  const end = field.indexOf(0);
  return printable(UTF8.decode(end < 0 ? field : field.subarray(0, end)));
}
