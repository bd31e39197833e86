/** An ArtDmx packet. Its slots are a view of the packet's bytes. */
export interface ArtDmx {
  readonly portAddress: number;
  /** 1 to 255, or 0 from a sender that does not count. */
  readonly sequence: number;
  /** Which of the sender's DMX inputs the levels come from. */
  readonly physical: number;
  readonly slots: Uint8Array;
}

/** The first bytes of every Art-Net packet. */
export const ARTNET_ID = new TextEncoder().encode('Art-Net\0');
const OP_DMX = 0x5000;
const SLOTS_AT = 18;

/** Reads an ArtDmx packet. Art-Net of another kind is `'other'`. Never throws. */
export function decodeArtDmx(packet: Uint8Array): ArtDmx | 'other' | 'malformed' {
  const opcode = opcodeOf(packet);
  if (opcode === undefined) return 'malformed';
  if (opcode !== OP_DMX) return 'other';
  const length = Math.min((packet[16] << 8) | packet[17], 512);
  if (length === 0 || packet.length < SLOTS_AT + length) return 'malformed';
  return {
    portAddress: ((packet[15] & 0x7f) << 8) | packet[14],
    sequence: packet[12],
    physical: packet[13],
    slots: packet.subarray(SLOTS_AT, SLOTS_AT + length),
  };
}

/** The kind of an Art-Net packet; undefined for anything else. */
export function opcodeOf(packet: Uint8Array): number | undefined {
  const isArtnet = packet.length >= 10 && ARTNET_ID.every((byte, i) => packet[i] === byte);
  return isArtnet ? packet[8] | (packet[9] << 8) : undefined;
}
