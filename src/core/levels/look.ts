import { CHANNELS, offsetOf, universeOf, type Slot } from './address.js';
import { hasGaps } from './large-look.js';
import { byteOf, indexOfOtherHalf, isFine, newLayout, pairCode, type Layout } from './layout.js';
import type { Part } from './part.js';

/** Levels in their parsed form: a value for each slot of a layout. Never changed once made. */
export interface Look {
  readonly layout: Layout;
  readonly values: Float64Array;
  /** The bytes that its values put on the wire, if these are known already. */
  readonly bytes?: Uint8Array;
}

export const EMPTY_LOOK: Look = { layout: newLayout(new Int32Array()), values: new Float64Array() };

/** Collects values in any order. Where a slot is given twice, the later value wins. */
export class LookBuilder {
  readonly #slots: Int32Array;
  readonly #values: Float64Array;
  #pairs?: Int16Array;
  #snaps?: Uint8Array;
  #parts?: Map<Slot, Part>;
  #count = 0;
  #isAscending = true;

  /** `capacity` is the most slots that will be added. */
  constructor(capacity: number) {
    this.#slots = new Int32Array(capacity);
    this.#values = new Float64Array(capacity);
  }

  add(slot: Slot, value: number, pair = 0, snaps = 0): void {
    const index = this.#count++;
    if (index > 0 && slot <= this.#slots[index - 1]) this.#isAscending = false;
    this.#slots[index] = slot;
    this.#values[index] = value;
    if (pair !== 0) (this.#pairs ??= new Int16Array(this.#slots.length))[index] = pair;
    if (snaps !== 0) (this.#snaps ??= new Uint8Array(this.#slots.length))[index] = snaps;
  }

  /** Adds a value on one of a layout's slots, as that layout has it. */
  addOn({ slots, pairs, snaps, parts }: Layout, index: number, value: number): void {
    this.add(slots[index], value, pairs?.[index], snaps?.[index]);
    if (parts) this.setPart(slots[index], parts.get(slots[index]));
  }

  setPart(slot: Slot, part: Part | undefined): void {
    if (part) (this.#parts ??= new Map()).set(slot, part);
  }

  addPair(coarse: Slot, fine: Slot, value: number, snaps = 0): void {
    this.add(coarse, value, pairCode(coarse, fine, false), snaps);
    this.add(fine, value, pairCode(fine, coarse, true), snaps);
  }

  build(): Look {
    const layout = newLayout(this.#slots, this.#pairs, this.#snaps, this.#parts);
    if (!this.#isAscending || this.#count < this.#slots.length) {
      return pickedLook(layout, this.#values, lastOfEach(this.#slots, this.#count));
    }
    if (layout.pairs) splitBrokenPairs(layout.slots, layout.pairs, this.#values);
    return { layout, values: this.#values };
  }
}

/** For each channel of a universe: an index, plus 1. All are 0 between uses. */
const indexByOffset = new Int32Array(CHANNELS);

/** The index of the last entry for each slot, by ascending slot. It sorts only stretches, of one universe each. */
function lastOfEach(slots: Int32Array, count: number): Int32Array {
  const stretches: { universe: number; start: number; end: number }[] = [];
  for (let start = 0, end = 1; start < count; start = end++) {
    const universe = universeOf(slots[start]);
    while (end < count && universeOf(slots[end]) === universe) end++;
    stretches.push({ universe, start, end });
  }
  stretches.sort((a, b) => a.universe - b.universe);

  const indexes = new Int32Array(count);
  let found = 0;
  let low = CHANNELS;
  let high = 0;
  for (let n = 0; n < stretches.length; n++) {
    const { universe, start, end } = stretches[n];
    for (let i = start; i < end; i++) {
      const offset = offsetOf(slots[i]);
      indexByOffset[offset] = i + 1;
      if (offset < low) low = offset;
      if (offset > high) high = offset;
    }
    if (stretches[n + 1]?.universe === universe) continue;
    for (let offset = low; offset <= high; offset++) {
      if (indexByOffset[offset] !== 0) indexes[found++] = indexByOffset[offset] - 1;
      indexByOffset[offset] = 0;
    }
    low = CHANNELS;
    high = 0;
  }
  return found === count ? indexes : indexes.subarray(0, found);
}

/** The numbers at some indexes. */
export function picked<T extends Int32Array | Float64Array | Int16Array | Uint8Array>(all: T, indexes: Int32Array): T {
  const some = all.slice(0, indexes.length) as T;
  // Indexes mostly run on, and a stretch of them is copied at once.
  for (let start = 0, end = 1; start < indexes.length; start = end++) {
    const shift = indexes[start] - start;
    while (end < indexes.length && indexes[end] === end + shift) end++;
    if (shift === 0) continue;
    if (end - start > 32) some.set(all.subarray(start + shift, end + shift), start);
    else for (let i = start; i < end; i++) some[i] = all[i + shift];
  }
  return some;
}

/** The slots and values at some indexes, which must give ascending slots. */
export function pickedLook({ slots, pairs, snaps, parts }: Layout, all: Float64Array, indexes: Int32Array): Look {
  const marks = <T extends Int16Array | Uint8Array>(each?: T): T | undefined => {
    const some = each && picked(each, indexes);
    return some?.some(Boolean) ? some : undefined;
  };
  const layout = newLayout(picked(slots, indexes), marks(pairs), marks(snaps), parts);
  const values = picked(all, indexes);
  if (layout.pairs) splitBrokenPairs(layout.slots, layout.pairs, values);
  return { layout, values };
}

/** Half of a pair whose other half was overwritten or left out carries on as a plain byte. */
export function splitBrokenPairs(slots: Int32Array, pairs: Int16Array, values?: Float64Array): void {
  const layout = newLayout(slots);
  for (let i = 0; i < pairs.length; i++) {
    const pair = pairs[i];
    if (pair === 0) continue;
    const other = indexOfOtherHalf(layout, i, pair);
    if (other >= 0 && pairs[other] === pairCode(slots[other], slots[i], !isFine(pair))) continue;
    if (values) values[i] = byteOf(values[i], pair);
    pairs[i] = 0;
  }
}

/** A look of the given values, less the slots whose value is NaN. */
export function definedPart(layout: Layout, values: Float64Array): Look {
  if (!hasGaps(values)) return { layout, values };
  const indexes = new Int32Array(values.length);
  let count = 0;
  for (let i = 0; i < values.length; i++) if (values[i] === values[i]) indexes[count++] = i;
  return pickedLook(layout, values, indexes.subarray(0, count));
}
