/** The UDP port of Art-Net. */
export const ARTNET_PORT = 6454;
/** The highest Port-Address, which is Net × 256 + Sub-Net × 16 + Universe. */
export const MAX_PORT_ADDRESS = 0x7fff;

export const OPCODE = { poll: 0x2000, pollReply: 0x2100, dmx: 0x5000, sync: 0x5200, timecode: 0x9700 } as const;

const ID = new TextEncoder().encode('Art-Net\0');
const VERSION = 14;

/** A packet of zeros behind its header. */
export function createPacket(opcode: number, size: number): Uint8Array {
  const packet = new Uint8Array(size);
  packet.set([...ID, opcode & 255, opcode >> 8, 0, VERSION]);
  return packet;
}

/** The kind of an Art-Net packet; undefined for anything else. */
export function opcodeOf(packet: Uint8Array): number | undefined {
  const isArtnet = packet.length >= ID.length + 2 && ID.every((byte, i) => packet[i] === byte);
  return isArtnet ? packet[ID.length] | (packet[ID.length + 1] << 8) : undefined;
}
