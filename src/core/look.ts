import type { Slot } from './address.js';
import { byteOf, indexFrom, otherHalf, pairCode, type Layout } from './layout.js';

/** Levels in their parsed form: a value for each slot of a layout. Never changed once made. */
export interface Look {
  readonly layout: Layout;
  readonly values: Float64Array;
}

export const EMPTY_LOOK: Look = { layout: { slots: new Int32Array() }, values: new Float64Array() };

/** Room for an entry's index beside its slot, in one number that sorts natively. */
const INDEXES = 2 ** 27;

/** Collects values in any order. Where a slot is given twice, the later value wins. */
export class LookBuilder {
  readonly #slots: Slot[] = [];
  readonly #values: number[] = [];
  readonly #pairs: number[] = [];
  #isAscending = true;
  #last: Slot = -1;

  add(slot: Slot, value: number, pair = 0): void {
    if (slot <= this.#last) this.#isAscending = false;
    this.#last = slot;
    this.#slots.push(slot);
    this.#values.push(value);
    this.#pairs.push(pair);
  }

  addPair(coarse: Slot, fine: Slot, value: number): void {
    this.add(coarse, value, pairCode(coarse, fine, false));
    this.add(fine, value, pairCode(fine, coarse, true));
  }

  build(): Look {
    const order = this.#isAscending ? undefined : this.#winners();
    const pick = (list: number[]): number[] => order?.map((index) => list[index]) ?? list;
    const slots = new Int32Array(pick(this.#slots));
    const values = new Float64Array(pick(this.#values));
    if (this.#pairs.every((pair) => pair === 0)) return { layout: { slots }, values };

    const pairs = new Int16Array(pick(this.#pairs));
    splitBrokenPairs(slots, pairs, values);
    return { layout: { slots, pairs }, values };
  }

  /** The index of the last entry for each slot, by ascending slot. */
  #winners(): number[] {
    const keys = new Float64Array(this.#slots.map((slot, index) => slot * INDEXES + index)).sort();
    const winners: number[] = [];
    keys.forEach((key, i) => {
      if (Math.floor(key / INDEXES) !== Math.floor(keys[i + 1] / INDEXES)) winners.push(key % INDEXES);
    });
    return winners;
  }
}

/** Half of a pair whose other half was overwritten carries on as a plain byte. */
function splitBrokenPairs(slots: Int32Array, pairs: Int16Array, values: Float64Array): void {
  pairs.forEach((pair, i) => {
    if (pair === 0) return;
    const slot = otherHalf(slots[i], pair);
    const other = indexFrom({ slots }, slot);
    if (slots[other] === slot && pairs[other] === pairCode(slot, slots[i], (pair & 1) === 0)) return;
    values[i] = byteOf(values[i], pair);
    pairs[i] = 0;
  });
}

/** A look of the given values, less the slots whose value is NaN. */
export function definedPart(layout: Layout, values: Float64Array): Look {
  if (!values.includes(NaN)) return { layout, values };
  const builder = new LookBuilder();
  values.forEach((value, i) => {
    if (!Number.isNaN(value)) builder.add(layout.slots[i], value, layout.pairs?.[i]);
  });
  return builder.build();
}
