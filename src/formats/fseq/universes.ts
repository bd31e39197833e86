import { check, checkInteger } from '../../core/check.js';
import { CHANNELS } from '../../core/levels/address.js';

/** One size for all universes, or a size for each from the file's first on. The last number repeats. */
export type UniverseSizes = number | readonly number[];

/** How channels are laid out in a file, which does not say so itself. */
export interface Universes {
  readonly channelsPerUniverse: UniverseSizes;
  /** The file's number for universe 1, where its first channel is in universe 1. */
  readonly first: number;
}

/** Returns a copy that the caller cannot change later, or throws. */
export function checkUniverseSizes(what: string, sizes: UniverseSizes): UniverseSizes {
  if (!Array.isArray(sizes)) return checkInteger(what, sizes as number, 1, CHANNELS);
  check(sizes.length > 0, `length of ${what}`, 0, 'at least one size, such as [512, 510]');
  return Array.from(sizes, (size: number, i) => checkInteger(`size ${i + 1} in ${what}`, size, 1, CHANNELS));
}

/** Where the universes of a file lie in its row of channels. Universes count from 1, and channels from 0. */
export class UniverseRow {
  readonly #sizes: readonly number[];
  /** The first channel of each universe that has a size in the list. */
  readonly #starts: number[] = [];

  constructor(sizes: UniverseSizes) {
    this.#sizes = typeof sizes === 'number' ? [sizes] : sizes;
    let start = 0;
    for (const size of this.#sizes) {
      this.#starts.push(start);
      start += size;
    }
  }

  sizeOf(universe: number): number {
    return this.#sizes[Math.min(universe, this.#sizes.length) - 1];
  }

  startOf(universe: number): number {
    const listed = Math.min(universe, this.#sizes.length);
    return this.#starts[listed - 1] + (universe - listed) * this.sizeOf(listed);
  }

  universeAt(channel: number): number {
    const next = this.#starts.findIndex((start) => start > channel);
    if (next >= 0) return next;
    const listed = this.#sizes.length;
    return listed + Math.floor((channel - this.startOf(listed)) / this.sizeOf(listed));
  }
}
