/** The UDP port of Art-Net. */
export const ARTNET_PORT = 6454;
/** The highest Port-Address, which is Net × 256 + Sub-Net × 16 + Universe. */
export const MAX_PORT_ADDRESS = 0x7fff;

const ID = new TextEncoder().encode('Art-Net\0');
const OP_DMX = 0x5000;
const OP_SYNC = 0x5200;
const SYNC_SIZE = 14;
const VERSION = 14;
const SLOTS = 512;
/** Byte offsets in a packet. */
const OPCODE_AT = 8;
const VERSION_AT = 10;
const SEQUENCE_AT = 12;
const PORT_ADDRESS_AT = 14;
const LENGTH_AT = 16;
const SLOTS_AT = 18;

/** An ArtDmx packet of 512 slots for one Port-Address, to be filled by `updateArtDmx` before each send. */
export function createArtDmx(portAddress: number): Uint8Array {
  const packet = createPacket(OP_DMX, SLOTS_AT + SLOTS);
  const view = new DataView(packet.buffer);
  view.setUint16(PORT_ADDRESS_AT, portAddress, true);
  view.setUint16(LENGTH_AT, SLOTS);
  return packet;
}

/** Puts 512 slots into the packet and advances its sequence number: 1 to 255, as 0 would mean "not in sequence". */
export function updateArtDmx(packet: Uint8Array, slots: Uint8Array): void {
  packet[SEQUENCE_AT] = (packet[SEQUENCE_AT] % 255) + 1;
  packet.set(slots, SLOTS_AT);
}

/** An ArtSync packet, which makes nodes show the ArtDmx packets before it at one moment. */
export function createArtSync(): Uint8Array {
  return createPacket(OP_SYNC, SYNC_SIZE);
}

function createPacket(opcode: number, size: number): Uint8Array {
  const packet = new Uint8Array(size);
  const view = new DataView(packet.buffer);
  packet.set(ID);
  view.setUint16(OPCODE_AT, opcode, true);
  view.setUint16(VERSION_AT, VERSION);
  return packet;
}
