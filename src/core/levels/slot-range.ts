import { FIRST_DIMMER_SLOT, isDimmerSlot, realSlot, slotOf, universeOf, type Slot } from './address.js';
import { indexFrom, type Layout } from './layout.js';
import { ALL_UNIVERSES } from './universe-map.js';
import type { UniverseRange } from '../universe-range.js';

/** The channels that a question is about, from `low` to `high`, along with their virtual dimmers. */
export interface SlotRange {
  readonly low: Slot;
  readonly high: Slot;
}

export const ALL_SLOTS: SlotRange = { low: -Infinity, high: Infinity };
const NO_SLOTS: SlotRange = { low: Infinity, high: -Infinity };

/** The least range that holds a layout. */
export function rangeOf(layout: Layout): SlotRange {
  const { slots } = layout;
  if (slots.length === 0) return NO_SLOTS;
  const low = slots[0];
  const high = slots[slots.length - 1];
  if (isDimmerSlot(low) || !isDimmerSlot(high)) return { low: realSlot(low), high: realSlot(high) };
  const first = indexFrom(layout, FIRST_DIMMER_SLOT);
  return { low: Math.min(low, realSlot(slots[first])), high: Math.max(slots[first - 1], realSlot(high)) };
}

export function rangeOfAll(layouts: readonly Layout[]): SlotRange {
  let { low, high } = NO_SLOTS;
  for (const layout of layouts) {
    const range = rangeOf(layout);
    low = Math.min(low, range.low);
    high = Math.max(high, range.high);
  }
  return { low, high };
}

export function touches(one: SlotRange, other: SlotRange): boolean {
  return other === ALL_SLOTS || (one.low <= other.high && one.high >= other.low);
}

/** The universes that a range touches. */
export function universesOf(range = ALL_SLOTS): UniverseRange {
  if (range === ALL_SLOTS) return ALL_UNIVERSES;
  return range.low <= range.high
    ? { first: universeOf(range.low), last: universeOf(range.high) }
    : { first: 1, last: 0 };
}

export function slotsIn({ first, last }: UniverseRange): SlotRange {
  return first <= last ? { low: slotOf(first, 1), high: slotOf(last + 1, 1) - 1 } : NO_SLOTS;
}

/** A range that reaches to the edges of its universes. Within one, any channel may depend on any other. */
export function widened(range: SlotRange): SlotRange {
  return range === ALL_SLOTS ? range : slotsIn(universesOf(range));
}

/** For a frame's strokes: the whole is rendered at most once, and until then only the slots that are asked for. */
export function remember<T extends object>(render: (range: SlotRange) => T): (range?: SlotRange) => T {
  let whole: T | undefined;
  return (range = ALL_SLOTS) => whole ?? (range === ALL_SLOTS ? (whole = render(range)) : render(range));
}
