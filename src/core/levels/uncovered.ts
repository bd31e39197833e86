import { CHANNELS, offsetOf, universeOf } from './address.js';
import { isSameLayout, type Layout } from './layout.js';

// For each channel of each universe: the last pass that covered it. A new number for each pass saves clearing them.
const marks = new Map<number, Float64Array>();
let pass = 0;

/**
 * Of items that are painted in order, and then painted over by `above`, those that still show somewhere. Those for which
 * `hides` is false can be hidden, but hide nothing.
 */
export function uncovered<T>(
  items: readonly T[],
  layoutOf: (item: T) => Layout,
  above: readonly Layout[] = [],
  hides?: (item: T) => boolean,
): T[] {
  // A large fade mostly covers the very channels of the step before it, and marking them would cost it a frame.
  if (above.length === 1) items = items.filter((item) => !isSameLayout(layoutOf(item), above[0]));
  if (items.length === 0) return [];
  const top = layoutOf(items[items.length - 1]);
  const isOneLayout = above.length === 0 && !hides && items.every((item) => layoutOf(item) === top);
  if (isOneLayout) return top.slots.length > 0 ? items.slice(-1) : [];
  pass++;
  for (const layout of above) mark(layout, true);
  const showing: T[] = [];
  for (let i = items.length - 1; i >= 0; i--)
    if (mark(layoutOf(items[i]), hides?.(items[i]) ?? true)) showing.push(items[i]);
  return showing.reverse();
}

/** Tells whether any of a layout's slots is unmarked, and marks them if it `hides`. */
function mark({ slots }: Layout, hides: boolean): boolean {
  let isNew = false;
  for (let i = 0; i < slots.length;) {
    const universe = universeOf(slots[i]);
    let marked = marks.get(universe);
    if (!marked) marks.set(universe, (marked = new Float64Array(CHANNELS)));
    for (const end = universe * CHANNELS; i < slots.length && slots[i] < end; i++) {
      const offset = offsetOf(slots[i]);
      if (marked[offset] !== pass) isNew = true;
      if (hides) marked[offset] = pass;
    }
  }
  return isNew;
}
