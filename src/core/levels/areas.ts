import { CHANNELS, offsetOf, universeOf } from './address.js';
import { bitsOf } from './bits.js';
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
  const { slots, pairs, snaps, parts } = layout;
  const { start, end } = area;
  if (end - start === slots.length) return layout;
  if (area.own) return area.own;
  const marksIn = <T extends Int16Array | Uint8Array>(marks?: T): T | undefined => {
    const within = marks?.subarray(start, end) as T | undefined;
    return within?.some(Boolean) ? within : undefined;
  };
  area.own = newLayout(slots.subarray(start, end), marksIn(pairs), marksIn(snaps), parts);
  area.own.areas = [{ ...area, start: 0, end: end - start, own: undefined }];
  return area.own;
}

function cut(layout: Layout): Area[] {
  const { slots } = layout;
  const areas: Area[] = [];
  for (let start = 0, end; start < slots.length; start = end) {
    const universe = universeOf(slots[start]);
    end = indexFrom(layout, universe * CHANNELS, start);
    const offset = slots[end - 1] - slots[start] === end - 1 - start ? offsetOf(slots[start]) : -1;
    areas.push({ universe, start, end, offset, bits: bitsOf(slots, start, end), own: undefined });
  }
  return areas;
}
