import { CHANNELS } from '../../core/levels/address.js';
import {
  AT,
  DATA,
  DMP_HEADER,
  FRAMING_VECTOR,
  MAX_PRIORITY,
  PREAMBLE,
  PREVIEW,
  ROOT_VECTOR,
  TERMINATED,
} from './packet.js';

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

/** Reads an sACN data packet. Synchronisation and discovery packets are `'other'`. Never throws. */
export function decodeSacn(packet: Uint8Array): SacnData | 'other' | 'malformed' {
  const has = (at: number, bytes: Uint8Array | number[]): boolean => bytes.every((byte, i) => packet[at + i] === byte);
  const hasVector = (layer: number, vector: number): boolean => has(layer + 2, [0, 0, 0, vector]);
  const wordAt = (at: number): number => (packet[at] << 8) | packet[at + 1];
  if (!has(0, PREAMBLE)) return 'malformed';
  if (hasVector(AT.root, ROOT_VECTOR.extended)) return 'other';
  const isData = hasVector(AT.root, ROOT_VECTOR.data) && hasVector(AT.framing, FRAMING_VECTOR.data);
  if (!isData || !has(DATA.dmp + 2, DMP_HEADER)) return 'malformed';
  const length = wordAt(DATA.count) - 1;
  const priority = packet[DATA.priority];
  if (length < 0 || length > CHANNELS || packet.length < DATA.slots + length || priority > MAX_PRIORITY)
    return 'malformed';
  return {
    cid: String.fromCharCode(...packet.subarray(AT.cid, AT.framing)),
    name: packet.subarray(AT.name, DATA.priority),
    universe: wordAt(DATA.universe),
    priority,
    sequence: packet[DATA.sequence],
    isPreview: (packet[DATA.options] & PREVIEW) !== 0,
    isTerminated: (packet[DATA.options] & TERMINATED) !== 0,
    startCode: packet[DATA.startCode],
    slots: packet.subarray(DATA.slots, DATA.slots + length),
  };
}
