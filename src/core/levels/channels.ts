import { getOrMake } from '../kept.js';
import { DIMMER_UNIVERSES, isDimmerUniverse, offsetOf, universeOf, type Slot } from './address.js';
import { areasOf } from './areas.js';
import { cover, hasBit, inBoth, inEither, inFirstOnly, overlap, slotsOf, type Bits } from './bits.js';
import { newLayout, type Area, type Layout } from './layout.js';
import { NO_UNIVERSES, type UniverseMap } from './universe-map.js';
import type { UniverseRange } from '../universe-range.js';

/** The channels that a set has in one universe. */
export interface UniverseBits {
  readonly universe: number;
  readonly bits: Bits;
}

/**
 * A set of channels, with no levels. It never changes. Joining or comparing two sets costs in proportion to the
 * universes of the smaller, and an answer that is the same as this set is this set itself.
 */
export class Channels {
  readonly #map: UniverseMap<UniverseBits>;

  constructor(map: UniverseMap<UniverseBits> = NO_UNIVERSES) {
    this.#map = map;
  }

  get isEmpty(): boolean {
    return this.#map.size === 0;
  }

  has(slot: Slot): boolean {
    const bits = this.bitsIn(universeOf(slot));
    return bits !== undefined && hasBit(bits, offsetOf(slot));
  }

  bitsIn(universe: number): Bits | undefined {
    return this.#map.get(universe)?.bits;
  }

  universes(range?: UniverseRange): readonly UniverseBits[] {
    return this.#map.values(range);
  }

  /** A layout for each universe. */
  layouts(range?: UniverseRange): Layout[] {
    return this.universes(range).map(layoutOfBits);
  }

  /** Tells of each universe in which this set has other channels than an earlier one. */
  compare(earlier: Channels, tell: (now: UniverseBits | undefined) => void): void {
    this.#map.compare(earlier.#map, tell);
  }

  with(other: Channels): Channels {
    if (other.#map.size > this.#map.size) return other.with(this);
    return other === this ? this : this.#changed(other.universes(), inEither);
  }

  withLayout(layout: Layout): Channels {
    return this.withAreas(areasOf(layout));
  }

  withAreas(areas: readonly UniverseBits[]): Channels {
    return this.#changed(areas, inEither);
  }

  without(other: Channels): Channels {
    return this.#changed(this.#fewer(other), (own, _, universe) => own && inFirstOnly(own, other.bitsIn(universe)));
  }

  /** The channels that are in both. */
  within(other: Channels): Channels {
    const both = (universe: number, own = this.bitsIn(universe)): Bits | undefined =>
      own && inBoth(own, other.bitsIn(universe));
    return NO_CHANNELS.#changed(this.#fewer(other), (_own, _theirs, universe) => both(universe));
  }

  /** The virtual dimmers over its real channels. */
  dimmers(): Channels {
    return this.#moved(false, DIMMER_UNIVERSES);
  }

  /** The real channels under its virtual dimmers. */
  dimmed(): Channels {
    return this.#moved(true, -DIMMER_UNIVERSES);
  }

  covers(layout: Layout): boolean {
    return areasOf(layout).every(({ universe, bits }) => this.#passes(cover, universe, bits));
  }

  overlaps(layout: Layout): boolean {
    return !this.isEmpty && areasOf(layout).some(({ universe, bits }) => this.#passes(overlap, universe, bits));
  }

  #passes(test: typeof cover, universe: number, bits: Bits): boolean {
    const own = this.bitsIn(universe);
    return own !== undefined && test(own, bits);
  }

  #moved(areDimmers: boolean, distance: number): Channels {
    const chosen = this.universes().filter(({ universe }) => isDimmerUniverse(universe) === areDimmers);
    const moved = chosen.map(({ universe, bits }) => ({ universe: universe + distance, bits }));
    return NO_CHANNELS.#changed(moved, inEither);
  }

  #fewer(other: Channels): readonly UniverseBits[] {
    return (other.#map.size < this.#map.size ? other : this).universes();
  }

  #changed(
    universes: readonly UniverseBits[],
    change: (own: Bits | undefined, theirs: Bits, universe: number) => Bits | undefined,
  ): Channels {
    const map = this.#map.changed((draft) => {
      for (let i = 0; i < universes.length; i++) {
        const { universe } = universes[i];
        const own = draft.get(universe)?.bits;
        const bits = change(own, universes[i].bits, universe);
        if (bits !== own) draft.set(universe, bits && { universe, bits });
      }
    });
    return map === this.#map ? this : new Channels(map);
  }
}

export const NO_CHANNELS = new Channels();

export function unionOf(sets: readonly Channels[]): Channels {
  return sets.reduce((all, each) => all.with(each), NO_CHANNELS);
}

/** The channels of some layouts, looks or strokes. */
export function channelsOf(items: readonly (Layout | { readonly layout: Layout })[]): Channels {
  const all: Area[] = [];
  items.forEach((item) => areasOf('layout' in item ? item.layout : item).forEach((area) => all.push(area)));
  return NO_CHANNELS.withAreas(all);
}

const knownLayouts = new WeakMap<UniverseBits, Layout>();

/** It is the same object each time. */
export function layoutOfBits(each: UniverseBits): Layout {
  return getOrMake(knownLayouts, each, () => newLayout(slotsOf(each.bits, each.universe)));
}
