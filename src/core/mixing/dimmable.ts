import { isDimmerUniverse, universeOf, type Address } from '../levels/address.js';
import { check, clampShare } from '../check.js';
import type { Recipe } from '../levels/frame.js';
import { fullScale, sliceLayout, type Layout } from '../levels/layout.js';
import { parseLevels } from '../levels/levels.js';
import { definedPart } from '../levels/look.js';
import { ALL_SLOTS, remember } from '../levels/slot-range.js';
import { sample } from '../levels/stroke.js';

/** Anything that knows which of its channels are intensity: a fixture, a group, pixels or a rig. */
export interface Dimmable {
  /** The addresses of its dimmers, real or virtual. */
  readonly dimmers: readonly Address[];
}

export function dimmerLayout(what: string, lights: Dimmable): Layout {
  check(Array.isArray(lights?.dimmers), what, lights, "a rig, a group, a fixture, or { dimmers: ['1-12'] }");
  return parseLevels(Object.fromEntries(lights.dimmers.map((address: Address) => [address, 0] as const))).layout;
}

/**
 * The strokes of a frame with each driven dimmer changed, as a share of full. With `openVirtual`, a virtual dimmer that
 * nothing drives counts as full, since its light is on.
 */
export function mapDimmers(
  strokesOf: Recipe['strokes'],
  dimmers: Layout,
  change: (share: number) => number,
  openVirtual: boolean,
): Recipe['strokes'] {
  return remember((range) => {
    const layout = range === ALL_SLOTS ? dimmers : sliceLayout(dimmers, range.low, range.high);
    const strokes = range === ALL_SLOTS ? strokesOf() : strokesOf(range.low, range.high);
    const found = sample(strokes, layout);
    const values = new Float64Array(found.length);
    for (let i = 0; i < values.length; i++) {
      const full = fullScale(layout.pairs?.[i]);
      if (found[i] >= 0) values[i] = clampShare(change(found[i] / full)) * full;
      else values[i] = openVirtual && isDimmerUniverse(universeOf(layout.slots[i])) ? change(1) * full : NaN;
    }
    return [...strokes, definedPart(layout, values)];
  });
}
