/** An sACN data packet. Its arrays are views of the packet's bytes. */
export interface SacnData {
  /** The sender's identity, as 16 characters of a byte each. */
  readonly cid: string;
  /** For `packetText`. */
  readonly name: Uint8Array;
  readonly universe: number;
  readonly priority: number;
  readonly sequence: number;
  readonly isPreview: boolean;
  readonly isTerminated: boolean;
  readonly startCode: number;
  readonly slots: Uint8Array;
}

const PREAMBLE = new TextEncoder().encode('\0\x10\0\0ASC-E1.17\0\0\0');
const ROOT_DATA = [0, 0, 0, 4];
const ROOT_EXTENDED = [0, 0, 0, 8];
const FRAMING_DATA = [0, 0, 0, 2];
const SET_PROPERTIES = [0x02, 0xa1, 0, 0, 0, 1];
const SLOTS_AT = 126;

/** Reads an sACN data packet. Synchronisation and discovery packets are `'other'`. Never throws. */
export function decodeSacn(packet: Uint8Array): SacnData | 'other' | 'malformed' {
  const has = (at: number, bytes: Uint8Array | number[]): boolean => bytes.every((byte, i) => packet[at + i] === byte);
  if (!has(0, PREAMBLE)) return 'malformed';
  if (has(18, ROOT_EXTENDED)) return 'other';
  if (!has(18, ROOT_DATA) || !has(40, FRAMING_DATA) || !has(117, SET_PROPERTIES)) return 'malformed';
  const length = ((packet[123] << 8) | packet[124]) - 1;
  const priority = packet[108];
  if (length < 0 || length > 512 || packet.length < SLOTS_AT + length || priority > 200) return 'malformed';
  return {
    cid: String.fromCharCode(...packet.subarray(22, 38)),
    name: packet.subarray(44, 108),
    universe: (packet[113] << 8) | packet[114],
    priority,
    sequence: packet[111],
    isPreview: (packet[112] & 0x80) !== 0,
    isTerminated: (packet[112] & 0x40) !== 0,
    startCode: packet[125],
    slots: packet.subarray(SLOTS_AT, SLOTS_AT + length),
  };
}
