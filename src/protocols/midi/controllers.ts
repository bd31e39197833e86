/** Controllers from here up are commands, such as all notes off, and have no position. */
export const FIRST_COMMAND = 120;

/** Gives a controller's 14-bit value so far, or undefined for one that is not half of a pair. */
export type PairControllers = (channel: number, controller: number, value: number) => number | undefined;

/** Pairs controllers 0-31 with their fine halves, 32-63. A new coarse half clears the fine one, as MIDI 1.0 asks. */
export function createControllerPairs(): PairControllers {
  const coarse = new Uint8Array(16 * 32);
  return (channel, controller, value) => {
    if (controller >= 64) return undefined;
    const pair = (channel - 1) * 32 + (controller % 32);
    if (controller >= 32) return coarse[pair] * 128 + value;
    coarse[pair] = value;
    return value * 128;
  };
}
