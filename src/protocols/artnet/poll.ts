import { packetText } from '../packet-text.js';
import { createPacket, OPCODE, opcodeOf } from './packet.js';

/** A device that answered an ArtPoll. One with over four ports answers as several, told apart by `bindIndex`. */
export interface ArtnetNode {
  /** The IPv4 address that it reports. */
  readonly address: string;
  readonly bindIndex: number;
  readonly shortName: string;
  readonly longName: string;
  /** Such as `'00:1a:2b:3c:4d:5e'`; zeros if it does not say. */
  readonly mac: string;
  /** The Art-Net universes that it turns into DMX: send to these. */
  readonly outputs: readonly number[];
  /** The Art-Net universes that it makes from DMX. */
  readonly inputs: readonly number[];
}

const POLL_SIZE = 22;
const SHORTEST_REPLY = 207;

/** An ArtPoll packet that asks every node for one reply and no diagnostics. */
export function createArtPoll(): Uint8Array {
  return createPacket(OPCODE.poll, POLL_SIZE);
}

/** Reads an ArtPollReply packet. Art-Net of another kind is `'other'`. Never throws. */
export function decodeArtPollReply(packet: Uint8Array): ArtnetNode | 'other' | 'malformed' {
  const opcode = opcodeOf(packet);
  if (opcode !== undefined && opcode !== OPCODE.pollReply) return 'other';
  if (opcode === undefined || packet.length < SHORTEST_REPLY) return 'malformed';
  const base = ((packet[18] & 0x7f) << 8) | ((packet[19] & 0x0f) << 4);
  const ports = [0, 1, 2, 3].slice(0, packet[173]);
  const universes = (type: number, switchesAt: number): number[] =>
    ports.filter((port) => packet[174 + port] & type).map((port) => base | (packet[switchesAt + port] & 0x0f));
  return {
    address: packet.subarray(10, 14).join('.'),
    bindIndex: packet[211] || 1,
    shortName: packetText(packet.subarray(26, 44)),
    longName: packetText(packet.subarray(44, 108)),
    mac: Array.from(packet.subarray(201, 207), (byte) => byte.toString(16).padStart(2, '0')).join(':'),
    outputs: universes(0x80, 190),
    inputs: universes(0x40, 186),
  };
}
