import { CHANNELS } from '../../core/levels/address.js';
import { createPacket, MAX_PORT_ADDRESS, OPCODE, opcodeOf } from './packet.js';

/** An ArtDmx packet. Its slots are a view of the packet's bytes. */
export interface ArtDmx {
  readonly portAddress: number;
  /** 1 to 255, or 0 from a sender that does not count. */
  readonly sequence: number;
  /** Which of the sender's DMX inputs the levels come from. */
  readonly physical: number;
  readonly slots: Uint8Array;
}

/** Byte offsets. The Port-Address has its low byte first, and the length its high byte. */
const AT = { sequence: 12, physical: 13, portAddress: 14, length: 16, slots: 18 };
const SYNC_SIZE = 14;

/** An ArtDmx packet for one Port-Address, to be filled by `updateArtDmx` before each send. Its length must be even. */
export function createArtDmx(portAddress: number, channels = CHANNELS): Uint8Array {
  const length = channels + (channels % 2);
  const packet = createPacket(OPCODE.dmx, AT.slots + length);
  const view = new DataView(packet.buffer);
  view.setUint16(AT.portAddress, portAddress, true);
  view.setUint16(AT.length, length);
  return packet;
}

/** Puts the slots into the packet and advances its sequence number: 1 to 255, as 0 would mean "not in sequence". */
export function updateArtDmx(packet: Uint8Array, slots: Uint8Array, channels = CHANNELS): void {
  packet[AT.sequence] = (packet[AT.sequence] % 255) + 1;
  packet.set(channels < slots.length ? slots.subarray(0, channels) : slots, AT.slots);
}

/** An ArtSync packet, which makes nodes show the ArtDmx packets before it at one moment. */
export function createArtSync(): Uint8Array {
  return createPacket(OPCODE.sync, SYNC_SIZE);
}

export function isArtSync(packet: Uint8Array): boolean {
  return packet.length >= SYNC_SIZE && opcodeOf(packet) === OPCODE.sync;
}

/**
 * Reads an ArtDmx packet. Some senders claim 512 slots and send fewer: those that came are taken. Art-Net of another
 * kind is `'other'`. Never throws.
 */
export function decodeArtDmx(packet: Uint8Array): ArtDmx | 'other' | 'malformed' {
  const opcode = opcodeOf(packet);
  if (opcode === undefined) return 'malformed';
  if (opcode !== OPCODE.dmx) return 'other';
  const length = Math.min((packet[AT.length] << 8) | packet[AT.length + 1], packet.length - AT.slots, CHANNELS);
  if (length <= 0) return 'malformed';
  return {
    portAddress: (packet[AT.portAddress] | (packet[AT.portAddress + 1] << 8)) & MAX_PORT_ADDRESS,
    sequence: packet[AT.sequence],
    physical: packet[AT.physical],
    slots: packet.subarray(AT.slots, AT.slots + length),
  };
}
