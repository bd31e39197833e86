/** The UDP port of the BeagleBone DMX server. */
export const BBDMX_PORT = 9930;

const encoder = new TextEncoder();

/** The count of the slots and then their levels, as decimal text: `3 255 0 17`. */
export function encodeBbdmx(slots: Uint8Array): Uint8Array {
  return encoder.encode(`${slots.length} ${slots.join(' ')}`);
}
