import { parseAddress } from './address.js';
import { indexOf, type Layout } from './layout.js';
import { isList, type Levels } from './levels.js';

/** Fills in the values of a layout from levels. Gives false, with the work half done, if they need to be parsed. */
export type Refill = (levels: Levels, values: Float64Array) => boolean;

/**
 * An effect gives the same addresses on every frame, and parsing them costs more than all the rest. This parses those
 * of `first` once, for any levels that have the same keys in the same order. `layout` is what `first` parses to.
 */
export function refiller(first: Levels, layout: Layout): Refill {
  const keys = Object.keys(first);
  const [starts, sizes, fines] = [0, 1, 2].map(() => new Int32Array(keys.length));
  let total = 0;
  keys.forEach((key, n) => {
    const { slot, count = 1, fine } = parseAddress(key);
    const value = first[key];
    starts[n] = indexOf(layout, slot);
    sizes[n] = isList(value) ? value.length : count;
    fines[n] = fine === undefined ? -1 : indexOf(layout, fine);
    total += fine === undefined ? sizes[n] : 2;
  });
  // Where addresses overlap, parsing says which wins.
  if (total !== layout.slots.length) return () => false;
  const lists = keys.map((key) => isList(first[key]));

  return (levels, values) => {
    let n = 0;
    for (const key in levels) {
      if (key !== keys[n]) return false;
      const value = levels[key];
      const [start, size, fine] = [starts[n], sizes[n], fines[n]];
      if (lists[n++]) {
        if (!isList(value) || value.length !== size) return false;
        for (let i = 0; i < size; i++) {
          if (!isLevel(value[i], 255)) return false;
          values[start + i] = value[i] + 0;
        }
      } else if (!isLevel(value, fine < 0 ? 255 : 65_535)) return false;
      else if (fine >= 0) values[start] = values[fine] = value + 0;
      else for (let i = 0; i < size; i++) values[start + i] = value + 0;
    }
    return n === keys.length && n > 0;
  };
}

function isLevel(value: unknown, max: number): value is number {
  return typeof value === 'number' && value >= 0 && value <= max;
}
