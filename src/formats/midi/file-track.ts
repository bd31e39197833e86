import { dataLength } from '../../protocols/midi/stream.js';

/**
 * Set in the type of every meta event, so that midi-file hands its bytes over unread: it overflows the stack on a
 * long text, knows only Latin-1, and refuses the surplus bytes that the format allows.
 */
export const UNREAD = 0x80;
const END_OF_TRACK = 0x2f;

/**
 * Makes a track safe for midi-file, in place, and gives its length in bytes up to its end mark and in events.
 * Throws if it is damaged, where midi-file would invent notes or loop for ever.
 */
export function prepareTrack(bytes: Uint8Array, track: number): { length: number; events: number } {
  let [at, events, runningStatus] = [0, 0, 0];

  function fail(state: string, cause: string): never {
    throw new Error(`The MIDI file is ${state}: track ${track} ${cause}. Copy or export it again.`);
  }
  function skip(count: number): void {
    at += count;
    if (at > bytes.length) fail('truncated', 'ends in the middle of an event');
  }
  function readByte(): number {
    skip(1);
    return bytes[at - 1];
  }
  function readQuantity(): number {
    for (let value = 0, count = 0; count < 4; count++) {
      const byte = readByte();
      value = value * 128 + (byte & 0x7f);
      if (byte < 0x80) return value;
    }
    return fail('damaged', `has a number of over four bytes at its byte ${at}`);
  }

  for (let hasEnded = false; !hasEnded && at < bytes.length; events++) {
    readQuantity();
    const status = readByte();
    if (status === 0xff) {
      const type = readByte();
      hasEnded = type === END_OF_TRACK;
      bytes[at - 1] = type < UNREAD ? type | UNREAD : 0xff;
      skip(readQuantity());
    } else if (status === 0xf0 || status === 0xf7) {
      skip(readQuantity());
    } else if (status > 0xf0 || (status < 0x80 && runningStatus === 0)) {
      fail('damaged', `has no known event at its byte ${at}`);
    } else {
      if (status >= 0x80) runningStatus = status;
      else at--;
      // Some editors write a velocity of over 127.
      for (let left = dataLength(runningStatus); left > 0; left--) if (readByte() > 127) bytes[at - 1] = 127;
    }
  }
  return { length: at, events };
}
