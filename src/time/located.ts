import type { Tick } from './tick.js';

/**
 * Where a clock that follows another device was told to stand. Its ticks say so while it waits there, and once more
 * as it moves off: what lies at that place is due then, and not when the device was merely wound to it.
 */
export function locatedAt(tick: Tick & { readonly locatedAt?: number }): number | undefined {
  return tick.locatedAt;
}
