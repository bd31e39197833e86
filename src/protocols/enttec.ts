import { CHANNELS } from '../core/levels/address.js';

/** The message types of the Enttec DMX USB Pro, and DMXKing's two additions. */
export const LABEL = { receivedDmx: 5, sendDmx: 6, receiveMode: 8, sendDmxA: 100, sendDmxB: 101 } as const;

/** The link to the host. It has no bearing on DMX timing, which the device makes. */
export const ENTTEC_SERIAL = { baudRate: 250_000, stopBits: 2 } as const;

const START = 0x7e;
const END = 0xe7;
const HEADER = 4;
const MAX_PAYLOAD = 600;
/** Fewer make a frame shorter than DMX allows, and a device may refuse them. */
const MIN_SLOTS = 24;

/** A message that sends levels, with start code 0. Too few are padded with zeros. */
export function encodeSendDmx(label: number, slots: Uint8Array): Uint8Array {
  const length = Math.max(slots.length, MIN_SLOTS) + 1;
  const message = new Uint8Array(HEADER + length + 1);
  message.set([START, label, length & 255, length >> 8]);
  message.set(slots, HEADER + 1);
  message[HEADER + length] = END;
  return message;
}

/** The message that turns the port into an input which reports every frame. */
export function encodeReceiveAll(): Uint8Array {
  return Uint8Array.of(START, LABEL.receiveMode, 1, 0, 0, END);
}

/** `malformed`: bytes that make no valid message. `corrupt`: a frame that the device itself marked as damaged. */
export type EnttecDrop = 'malformed' | 'corrupt';

/**
 * Finds the received levels in a byte stream that may be cut anywhere, holding back at most one message.
 * Other messages and other start codes are skipped. Each run of bad bytes is one drop.
 */
export function enttecDecoder(
  onLevels: (slots: Uint8Array) => void,
  onDrop: (reason: EnttecDrop) => void,
): (chunk: Uint8Array) => void {
  let held = new Uint8Array();
  let isInStep = true;

  function readDmx(payload: Uint8Array): void {
    const [status, startCode] = payload;
    if (payload.length < 2 || payload.length > 2 + CHANNELS) onDrop('malformed');
    else if (status !== 0) onDrop('corrupt');
    else if (startCode === 0 && payload.length > 2) onLevels(payload.subarray(2));
  }

  return (chunk) => {
    const bytes = new Uint8Array(held.length + chunk.length);
    bytes.set(held);
    bytes.set(chunk, held.length);
    let at = 0;
    while (at + HEADER <= bytes.length) {
      const length = bytes[at + 2] | (bytes[at + 3] << 8);
      const end = at + HEADER + length;
      const hasHeader = bytes[at] === START && length <= MAX_PAYLOAD;
      if (hasHeader && end >= bytes.length) break;
      // Nothing is escaped, so a start byte may be just a level: only the end byte confirms it.
      const isMessage = hasHeader && bytes[end] === END;
      if (isMessage && bytes[at + 1] === LABEL.receivedDmx) readDmx(bytes.subarray(at + HEADER, end));
      if (!isMessage && isInStep) onDrop('malformed');
      isInStep = isMessage;
      at = isMessage ? end + 1 : at + 1;
    }
    held = bytes.slice(at);
  };
}
