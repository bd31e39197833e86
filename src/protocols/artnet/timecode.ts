import { labelToMs, TIMECODE_RATES } from '../timecode/timecode.js';
import { OPCODE, opcodeOf } from './packet.js';

const STREAM_AT = 13;
const SIZE = 19;
const MASTER_STREAM = 0;

/** The milliseconds in an ArtTimeCode packet. Another stream, or Art-Net of another kind, is `'other'`. Never throws. */
export function decodeArtTimeCode(packet: Uint8Array): number | 'other' | 'malformed' {
  const opcode = opcodeOf(packet);
  if (opcode !== undefined && opcode !== OPCODE.timecode) return 'other';
  if (opcode === undefined || packet.length < SIZE) return 'malformed';
  const [stream, frames, seconds, minutes, hours, type] = packet.subarray(STREAM_AT, SIZE);
  if (stream !== MASTER_STREAM) return 'other';
  if (type >= TIMECODE_RATES.length) return 'malformed';
  return labelToMs([hours, minutes, seconds, frames], TIMECODE_RATES[type]) ?? 'malformed';
}
