import type { Slot } from './address.js';
import { hasGaps } from './large-look.js';
import { byteOf, indexFrom, otherHalf, pairCode, type Layout } from './layout.js';
import type { Part } from './part.js';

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
    const order = this.#isAscending ? undefined : this.#winners();
    const pick = <T extends Int32Array | Float64Array | Int16Array | Uint8Array>(all: T): T => {
      if (!order && this.#count === all.length) return all;
      const picked = all.slice(0, order?.length ?? this.#count) as T;
      order?.forEach((index, i) => (picked[i] = all[index]));
      return picked;
    };
    const [slots, values] = [pick(this.#slots), pick(this.#values)];
    const [pairs, snaps] = [this.#pairs && pick(this.#pairs), this.#snaps && pick(this.#snaps)];
    if (pairs) splitBrokenPairs(slots, pairs, values);
    return { layout: { slots, pairs, snaps, parts: this.#parts }, values };
  }

  /** The index of the last entry for each slot, by ascending slot. */
  #winners(): number[] {
    const keys = new Float64Array(this.#count).map((_, index) => this.#slots[index] * INDEXES + index).sort();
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
  if (!hasGaps(values)) return { layout, values };
  const builder = new LookBuilder(values.length);
  values.forEach((value, i) => {
    if (!Number.isNaN(value)) builder.addOn(layout, i, value);
  });
  return builder.build();
}
