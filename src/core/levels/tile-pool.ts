import { areasOf } from './areas.js';
import { isSameLayout, newLayout, type Layout } from './layout.js';
import type { Look } from './look.js';
import { sliceOf } from './stroke.js';

/** Cuts looks at the edges of their universes, and keeps equal pieces once. A long cue list is mostly a few looks again. */
export class TilePool {
  readonly #layouts = new Map<string, Layout>();
  readonly #tiles = new Map<string, Look>();

  tilesOf(look: Look): Look[] {
    return areasOf(look.layout).map((area) => {
      const { layout: given, values } = sliceOf(look, area);
      const shape = `${area.universe} ${hashOf(given.slots)}`;
      const key = `${shape} ${hashOf(values)}`;
      const known = this.#layouts.get(shape);
      // The pieces are copied, or each would keep the whole look alive.
      const layout = known && !given.parts && isSameLayout(known, given) ? known : copyOf(given);
      this.#layouts.set(shape, layout);
      const old = this.#tiles.get(key);
      if (old?.layout === layout && old.values.every((level, i) => level === values[i])) return old;
      const tile = { layout, values: values.slice() };
      this.#tiles.set(key, tile);
      return tile;
    });
  }
}

function copyOf({ slots, pairs, snaps, parts }: Layout): Layout {
  return newLayout(slots.slice(), pairs?.slice(), snaps?.slice(), parts);
}

function hashOf(numbers: ArrayLike<number>): number {
  let hash = numbers.length;
  for (let i = 0; i < numbers.length; i++) hash = (Math.imul(hash, 31) + numbers[i] * 16) | 0;
  return hash;
}
