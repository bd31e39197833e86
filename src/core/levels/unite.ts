import { indexFrom, newLayout, type Layout } from './layout.js';
import { LookBuilder, splitBrokenPairs } from './look.js';
import { uncovered } from './uncovered.js';

/** Every slot of these layouts: as half of a pair, as a wheel or as a part, if any of them has it so. */
export function unite(layouts: readonly Layout[]): Layout {
  if (layouts.length === 1) return layouts[0];
  const isPlain = ({ pairs, snaps, parts }: Layout): boolean => !pairs && !snaps && !parts;
  if (layouts.every((layout) => isPlain(layout) && layout.slots.length <= FEW_SLOTS)) return uniteSmall(layouts);
  const special = [...new Set(layouts.filter((layout) => !isPlain(layout)))];
  const bySize = layouts.filter(isPlain).sort((a, b) => a.slots.length - b.slots.length);
  const needed = [...uncovered(bySize, (layout) => layout, special), ...special].sort(
    (a, b) => a.slots[0] - b.slots[0],
  );
  if (needed.length === 1) return needed[0];
  const builder = new LookBuilder(needed.reduce((sum, { slots }) => sum + slots.length, 0));
  for (const layout of needed) for (let i = 0; i < layout.slots.length; i++) builder.addOn(layout, i, 0);
  const united = builder.build().layout;
  if (special.length === 0) return united;

  const { slots, parts } = united;
  const pairs = special.some((layout) => layout.pairs) ? new Int16Array(slots.length) : undefined;
  const snaps = special.some((layout) => layout.snaps) ? new Uint8Array(slots.length) : undefined;
  for (const layout of special) {
    for (let i = 0, index = 0; i < layout.slots.length; i++) {
      index = indexFrom(united, layout.slots[i], index);
      if (layout.pairs?.[i]) pairs![index] = layout.pairs[i];
      if (layout.snaps?.[i]) snaps![index] = 1;
    }
  }
  // Two pairs may claim one channel.
  if (pairs) splitBrokenPairs(slots, pairs);
  return newLayout(slots, pairs, snaps, parts);
}

/** Up to this size, sorting all the slots is quicker than finding out which layouts are needed. */
const FEW_SLOTS = 16;

function uniteSmall(layouts: readonly Layout[]): Layout {
  const all = new Set<number>();
  for (const { slots } of layouts) for (let i = 0; i < slots.length; i++) all.add(slots[i]);
  return layouts.find(({ slots }) => slots.length === all.size) ?? newLayout(new Int32Array([...all]).sort());
}
