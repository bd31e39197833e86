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
  if (packet.length < ID.length + 2) return undefined;
  for (let i = 0; i < ID.length; i++) if (packet[i] !== ID[i]) return undefined;
  return packet[ID.length] | (packet[ID.length + 1] << 8);
}
