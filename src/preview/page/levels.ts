/** The bytes of each universe, as last heard. */
export const universes = new Map<number, Uint8Array>();
/** The colour of each plotted slot. */
export const plotted = new Map<number, string>();

export const byteAt = (slot: number): number => universes.get((slot >> 9) + 1)?.[slot & 511] ?? 0;
export const addressOf = (slot: number): string => `${(slot >> 9) + 1}/${(slot & 511) + 1}`;
