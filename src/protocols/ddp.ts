/** The UDP port of DDP, the Distributed Display Protocol. */
export const DDP_PORT = 4048;

/** The colours of a pixel, a byte each. */
export type PixelType = 'rgb' | 'rgbw';

const VERSION_1 = 0x40;
const PUSH = 0x01;
const DATA_TYPES = { rgb: 0x0b, rgbw: 0x1b };
const DISPLAY = 1;
/** Whole pixels of either type. */
const MAX_PAYLOAD = 1440;
/** Byte offsets in a packet. */
const SEQUENCE_AT = 1;
const OFFSET_AT = 4;
const LENGTH_AT = 8;
const PAYLOAD_AT = 10;

/** The packets for a picture of `size` bytes, to be filled by `updateDdp`. Only the last makes the device show it. */
export function createDdp(pixelType: PixelType, size: number): Uint8Array[] {
  return Array.from({ length: Math.ceil(size / MAX_PAYLOAD) }, (_, index) => {
    const offset = index * MAX_PAYLOAD;
    const length = Math.min(MAX_PAYLOAD, size - offset);
    const packet = new Uint8Array(PAYLOAD_AT + length);
    const view = new DataView(packet.buffer);
    packet.set([offset + length === size ? VERSION_1 | PUSH : VERSION_1, 0, DATA_TYPES[pixelType], DISPLAY]);
    view.setUint32(OFFSET_AT, offset);
    view.setUint16(LENGTH_AT, length);
    return packet;
  });
}

/** Spreads the picture over the packets, and numbers them on from `sequence`, 1 to 15. Returns the last number. */
export function updateDdp(packets: readonly Uint8Array[], picture: Uint8Array, sequence: number): number {
  packets.forEach((packet, index) => {
    packet[SEQUENCE_AT] = sequence = (sequence % 15) + 1;
    packet.set(picture.subarray(index * MAX_PAYLOAD, (index + 1) * MAX_PAYLOAD), PAYLOAD_AT);
  });
  return sequence;
}
