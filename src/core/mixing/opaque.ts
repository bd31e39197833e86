import type { Column } from './pile.js';

// Where every layer covers its channels wholly, each slot simply has a winner. NaN, for a slot that a layer does not
// drive, fails every comparison. These are the hot loops of a mix.

export function highestOf(columns: readonly Column[], size: number): Float64Array {
  const values = new Float64Array(size);
  for (const { levels } of columns) for (let i = 0; i < size; i++) if (levels[i] > values[i]) values[i] = levels[i];
  return values;
}

export function lastOf(columns: readonly Column[], size: number): Float64Array {
  const values = new Float64Array(size);
  for (const { levels } of columns) for (let i = 0; i < size; i++) if (levels[i] >= 0) values[i] = levels[i];
  return values;
}

/** Slots in `isHighest` go to the highest instead. `ranks` is room to work in. */
export function latestOf(columns: readonly Column[], ranks: Float64Array, isHighest?: Uint8Array): Float64Array {
  const values = new Float64Array(ranks.length);
  ranks.fill(-Infinity);
  for (const { levels, changedAt = levels } of columns) {
    for (let i = 0; i < values.length; i++) {
      const rank = isHighest !== undefined && isHighest[i] === 1 ? levels[i] : changedAt[i];
      if (rank >= ranks[i] && levels[i] >= 0) {
        ranks[i] = rank;
        values[i] = levels[i];
      }
    }
  }
  return values;
}
