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
  readonly #snaps: number[] = [];
  #isAscending = true;
  #last: Slot = -1;

  add(slot: Slot, value: number, pair = 0, snaps = 0): void {
    if (slot <= this.#last) this.#isAscending = false;
    this.#last = slot;
    this.#slots.push(slot);
    this.#values.push(value);
    this.#pairs.push(pair);
    this.#snaps.push(snaps);
  }

  /** Adds a value on one of a layout's slots, as that layout has it. */
  addOn({ slots, pairs, snaps }: Layout, index: number, value: number): void {
    this.add(slots[index], value, pairs?.[index], snaps?.[index]);
  }

  addPair(coarse: Slot, fine: Slot, value: number, snaps = 0): void {
    this.add(coarse, value, pairCode(coarse, fine, false), snaps);
    this.add(fine, value, pairCode(fine, coarse, true), snaps);
  }

  build(): Look {
    const order = this.#isAscending ? undefined : this.#winners();
    const pick = (list: number[]): number[] => order?.map((index) => list[index]) ?? list;
    const slots = new Int32Array(pick(this.#slots));
    const values = new Float64Array(pick(this.#values));
    const snaps = this.#snaps.includes(1) ? new Uint8Array(pick(this.#snaps)) : undefined;
    if (this.#pairs.every((pair) => pair === 0)) return { layout: { slots, snaps }, values };

    const pairs = new Int16Array(pick(this.#pairs));
    splitBrokenPairs(slots, pairs, values);
    return { layout: { slots, pairs, snaps }, values };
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
    if (!Number.isNaN(value)) builder.addOn(layout, i, value);
  });
  return builder.build();
}
