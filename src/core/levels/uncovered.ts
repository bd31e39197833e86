import { universeOf } from './address.js';
import { areasOf } from './areas.js';
import { overlap, WORDS } from './bits.js';
import { isSameLayout, type Layout } from './layout.js';

/** A layout of up to this many slots is gone through one by one, which is quicker than finding its areas. */
const FEW_SLOTS = 16;

/** For each universe: a bit for each covered channel, and the pass that they belong to, which saves clearing them all. */
const marks = new Map<number, { bits: Int32Array; pass: number }>();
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
  above.forEach((layout) => mark(layout, true));
  const showing: T[] = [];
  for (let i = items.length - 1; i >= 0; i--)
    if (mark(layoutOf(items[i]), hides?.(items[i]) ?? true)) showing.push(items[i]);
  return showing.reverse();
}

/** Tells whether any of a layout's slots is unmarked, and marks them if it `hides`. */
function mark(layout: Layout, hides: boolean): boolean {
  let unmarked = 0;
  if (layout.slots.length <= FEW_SLOTS) {
    for (let i = 0; i < layout.slots.length; i++) {
      const slot = layout.slots[i];
      const marked = marksOf(universeOf(slot));
      unmarked |= (1 << slot) & ~marked[(slot >> 5) % WORDS];
      if (hides) marked[(slot >> 5) % WORDS] |= 1 << slot;
    }
    return unmarked !== 0;
  }
  const areas = areasOf(layout);
  for (let n = 0; n < areas.length; n++) {
    const { universe, bits } = areas[n];
    const marked = marksOf(universe);
    for (let i = 0; i < WORDS; i++) {
      unmarked |= bits[i] & ~marked[i];
      if (hides) marked[i] |= bits[i];
    }
  }
  return unmarked !== 0;
}

function marksOf(universe: number): Int32Array {
  let marked = marks.get(universe);
  if (!marked) marks.set(universe, (marked = { bits: new Int32Array(WORDS), pass }));
  if (marked.pass !== pass) for (let i = 0; i < WORDS; i++) marked.bits[i] = 0;
  marked.pass = pass;
  return marked.bits;
}

/** Whether no slot is in two of these layouts. */
export function areDisjoint(layouts: readonly Layout[]): boolean {
  if (layouts.length <= 1) return true;
  pass++;
  return layouts.every((layout) =>
    areasOf(layout).every(({ universe, bits }) => {
      const marked = marksOf(universe);
      if (overlap(marked, bits)) return false;
      for (let i = 0; i < WORDS; i++) marked[i] |= bits[i];
      return true;
    }),
  );
}
