import { CHANNELS, offsetOf, universeOf } from './address.js';
import { bitsOf, type Bits } from './bits.js';
import { indexFrom, newLayout, type Area, type Layout } from './layout.js';

/** A layout cut at the edges of its universes. Mixers and sinks work area by area, and skip those that stand still. */
export function areasOf(layout: Layout): readonly Area[] {
  return (layout.areas ??= cut(layout));
}

export function areaIn(layout: Layout, universe: number): Area | undefined {
  const areas = areasOf(layout);
  let low = 0;
  let high = areas.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (areas[middle].universe < universe) low = middle + 1;
    else high = middle;
  }
  return areas[low]?.universe === universe ? areas[low] : undefined;
}

/** The slots of one of a layout's areas. It is the same object each time. */
export function layoutOfArea(layout: Layout, area: Area): Layout {
  return area.end - area.start === layout.slots.length ? layout : (area.own ??= cutOut(layout, area));
}

function cutOut({ slots, pairs, snaps, parts }: Layout, { universe, start, end, offset, bits }: Area): Layout {
  const marksIn = <T extends Int16Array | Uint8Array>(marks?: T): T | undefined => {
    const within = marks?.subarray(start, end) as T | undefined;
    return within?.some(Boolean) ? within : undefined;
  };
  const own = newLayout(slots.subarray(start, end), marksIn(pairs), marksIn(snaps), parts);
  own.areas = [newArea(universe, 0, end - start, offset, bits)];
  return own;
}

function cut(layout: Layout): Area[] {
  const { slots } = layout;
  const areas: Area[] = [];
  for (let start = 0, end; start < slots.length; start = end) {
    const universe = universeOf(slots[start]);
    end = indexFrom(layout, universe * CHANNELS, start);
    const offset = slots[end - 1] - slots[start] === end - 1 - start ? offsetOf(slots[start]) : -1;
    areas.push(newArea(universe, start, end, offset, bitsOf(slots, start, end)));
  }
  return areas;
}

/** As with layouts, one shape for all areas keeps the loops over them fast. A spread would give another. */
function newArea(universe: number, start: number, end: number, offset: number, bits: Bits): Area {
  return { universe, start, end, offset, bits, own: undefined };
}
