import { CHANNELS, DIMMER_UNIVERSES, isDimmerUniverse } from '../core/levels/address.js';

// A frame goes through the universes in order. With thousands of them, most of its time is spent waiting for memory,
// unless their data lies in that order too.

/** A value for each universe, real or of virtual dimmers. A `Map` would scatter them. */
export class ByUniverse<T> {
  readonly #real: T[] = [];
  readonly #dimmers: T[] = [];

  get(number: number): T | undefined {
    return isDimmerUniverse(number) ? this.#dimmers[number - DIMMER_UNIVERSES - 1] : this.#real[number - 1];
  }

  set(number: number, value: T): void {
    if (isDimmerUniverse(number)) this.#dimmers[number - DIMMER_UNIVERSES - 1] = value;
    else this.#real[number - 1] = value;
  }

  values(): T[] {
    return [...Object.values(this.#real), ...Object.values(this.#dimmers)];
  }
}

const MAX_BLOCK = 1024 * CHANNELS;

/** Gives room for one universe's bytes at each call, side by side in blocks that grow with the rig. */
export function universeAllocator(): () => Uint8Array {
  let [block, used] = [new Uint8Array(CHANNELS), 0];
  return () => {
    if (used === block.length) [block, used] = [new Uint8Array(Math.min(2 * used, MAX_BLOCK)), 0];
    return block.subarray(used, (used += CHANNELS));
  };
}
