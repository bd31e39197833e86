import { formatSlot, offsetOf, parseAddress, type Address } from './address.js';
import { quote } from '../check.js';
import { fullScale, isFine, otherHalf, type Layout } from './layout.js';
import { definedPart, LookBuilder, type Look } from './look.js';

/** Anything whose levels can be read: a frame or a sink. */
export interface LevelReader {
  /** The level of a channel (0-255) or a 16-bit pair (0-65535); `undefined` if it is not driven. */
  get(address: Address): number | undefined;
}

/** Values for a layout's slots; NaN where nothing is driven. */
export type Sampler = (layout: Layout) => Float64Array;

/** The method by which our own readers give many levels at once, with no addresses to parse. */
export const SAMPLE = Symbol('sample');

export function isLevelReader(value: unknown): value is LevelReader {
  return typeof (value as Partial<LevelReader> | null | undefined)?.get === 'function';
}

/** `get`, for anything that can be sampled. */
export function readAddress(address: Address, sampler: Sampler): number | undefined {
  const { slot, count = 1, fine } = parseAddress(address);
  if (count > 1) throw new RangeError(`${quote(address)} is a range: get one channel, or a pair such as '5+6'.`);
  const builder = new LookBuilder(fine === undefined ? 1 : 2);
  if (fine === undefined) builder.add(slot, 0);
  else builder.addPair(slot, fine, 0);
  const value = sampler(builder.build().layout)[0];
  return Number.isNaN(value) ? undefined : value;
}

/** What a reader now has on a layout. */
export function readLook(reader: LevelReader & { [SAMPLE]?: Sampler }, layout: Layout): Look {
  const values =
    reader[SAMPLE]?.(layout) ??
    Float64Array.from(layout.slots, (_, i) => {
      const value = reader.get(addressAt(layout, i)) ?? NaN;
      return Math.min(Math.max(value, 0), fullScale(layout.pairs?.[i]));
    });
  return definedPart(layout, values);
}

function addressAt({ slots, pairs }: Layout, index: number): string {
  const slot = slots[index];
  const pair = pairs?.[index];
  if (!pair) return formatSlot(slot);
  const [coarse, fine] = isFine(pair) ? [otherHalf(slot, pair), slot] : [slot, otherHalf(slot, pair)];
  return `${formatSlot(coarse)}+${offsetOf(fine) + 1}`;
}
