import { createPacket, MAX_PORT_ADDRESS, OPCODE, opcodeOf } from './packet.js';

/** An ArtPoll: it asks for the nodes that have a Port-Address from `lowest` to `highest`. */
export interface ArtPoll {
  readonly lowest: number;
  readonly highest: number;
}

const AT = { flags: 12, highest: 14, lowest: 16 };
const TARGETED = 0x20;
const SIZE = 22;
const SHORTEST = 14;

/** An ArtPoll packet that asks every node for one reply and no diagnostics. */
export function createArtPoll(): Uint8Array {
  return createPacket(OPCODE.poll, SIZE);
}

/** Reads an ArtPoll packet; undefined for anything else. Never throws. */
export function decodeArtPoll(packet: Uint8Array): ArtPoll | undefined {
  if (packet.length < SHORTEST || opcodeOf(packet) !== OPCODE.poll) return undefined;
  if (!(packet[AT.flags] & TARGETED)) return { lowest: 0, highest: MAX_PORT_ADDRESS };
  const wordAt = (at: number): number => (packet[at] << 8) | packet[at + 1];
  return { lowest: wordAt(AT.lowest), highest: wordAt(AT.highest) };
}
