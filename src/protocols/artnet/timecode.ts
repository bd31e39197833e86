import { opcodeOf } from '../artnet-decode.js';
import { labelToMs, TIMECODE_RATES } from './timecode.js';

const OP_TIMECODE = 0x9700;
const SIZE = 19;
const MASTER_STREAM = 0;

/** The milliseconds in an ArtTimeCode packet of the master stream; undefined for anything else. */
export function decodeArtTimeCode(packet: Uint8Array): number | undefined {
  if (opcodeOf(packet) !== OP_TIMECODE || packet.length < SIZE) return undefined;
  const [stream, frames, seconds, minutes, hours, type] = packet.subarray(13, SIZE);
  if (stream !== MASTER_STREAM || type >= TIMECODE_RATES.length) return undefined;
  return labelToMs([hours, minutes, seconds, frames], TIMECODE_RATES[type]);
}
