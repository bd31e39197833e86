import { FIRST_DIMMER_SLOT } from '../levels/address.js';
import type { Layout } from '../levels/layout.js';
import { lightOf, type Traits } from './chart.js';
import type { Column, Pile } from './pile.js';

/** Lets rest show through where the layers do not cover it. */
export function overRest(
  pile: Pile,
  columns: readonly Column[],
  { layout, partners }: Traits,
  rest: Float64Array,
): Float64Array {
  const { own, cover } = pile;
  // A virtual dimmer that rests open lets light through wherever no layer covers it.
  const restingLight = (i: number): number =>
    layout.slots[i] >= FIRST_DIMMER_SLOT ? (rest[i] / 255) * (1 - cover[i]) : 0;
  const values = new Float64Array(own.length);
  for (let i = 0; i < values.length; i++) {
    let weight = cover[i];
    if (weight > 0 && weight < 1 && partners[i] >= 0)
      weight = Math.max(weight, ownShare(columns, layout, i, partners[i], restingLight(partners[i])));
    values[i] = weight >= 1 ? own[i] : rest[i] + (own[i] - rest[i]) * weight;
  }
  return values;
}

/**
 * Of the light that a slot's partner lets through, the share that comes from layers which drive the slot too. That
 * light is already scaled by their opacity, and scaling the slot as well would square it.
 */
function ownShare(
  columns: readonly Column[],
  layout: Layout,
  index: number,
  partner: number,
  fromRest: number,
): number {
  let [own, other] = [0, fromRest];
  for (const column of columns) {
    const level = column.levels[partner];
    if (!(level >= 0)) continue;
    const light = layout.parts?.has(layout.slots[partner]) ? level : lightOf(layout, partner, level);
    const [mine, theirs] = [index, partner].map((i) =>
      column.levels[i] >= 0 ? column.opacity * (column.cover?.[i] ?? 1) : 0,
    );
    // A dark layer counts a little, or its colour would jump as its intensity leaves 0.
    own += (light + 1e-9) * Math.min(mine, theirs);
    other += light * Math.max(theirs - mine, 0);
  }
  return own / (own + other) || 0;
}
