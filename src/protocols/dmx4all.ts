export const DMX4ALL_SERIAL = { baudRate: 38_400, stopBits: 1 } as const;

/** Sets one of channels 1-256. The next command up does the same for 257-512. */
const SET_CHANNEL = 0xe2;

/** A three-byte command for each level that differs from `before`; for all of them if there is no `before`. */
export function encodeDmx4allChanges(slots: Uint8Array, before?: Uint8Array): Uint8Array {
  const commands: number[] = [];
  slots.forEach((level, index) => {
    if (level !== before?.[index]) commands.push(SET_CHANNEL + (index >> 8), index & 255, level);
  });
  return Uint8Array.from(commands);
}
