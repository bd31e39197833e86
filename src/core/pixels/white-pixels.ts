// A driver gets bare bytes, and cannot tell RGBW pixels from RGB. So `pixels` notes here where it has patched them.
// Only a warning depends on this: two shows in one process may use the same universe, and then the later counts.
import { offsetOf, universeOf, type Slot } from '../levels/address.js';

/** By universe: the offset of a channel that belongs to RGBW pixels. */
const offsets = new Map<number, number>();

/** Notes a run of pixels' channels within one universe. */
export function notePixels(slot: Slot, count: number, hasWhite: boolean): void {
  const universe = universeOf(slot);
  const start = offsetOf(slot);
  const known = offsets.get(universe) ?? Infinity;
  if (hasWhite) offsets.set(universe, Math.min(known, start));
  else if (known >= start && known < start + count) offsets.delete(universe);
}

/** Whether RGBW pixels are patched within the first `count` channels of a universe. */
export function hasWhitePixels(universe: number, count: number): boolean {
  return (offsets.get(universe) ?? Infinity) < count;
}
