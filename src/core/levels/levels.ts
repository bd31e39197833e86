import { CHANNELS, formatSlot, offsetOf, parseAddress, type Address, type ParsedAddress } from './address.js';
import { check, quote } from '../check.js';
import { byteOf } from './layout.js';
import { LookBuilder, type Look } from './look.js';

/**
 * Values by address: `{ 1: 255, '2/17': 128, '1-12': 0, '2/1': [255, 128, 0], '5+6': 65535 }`.
 * Where addresses overlap, the one with fewer channels wins.
 */
// TypeScript gives the objects in [{ 1: 255 }, { 2: 255 }] each other's keys, as undefined. A real undefined throws.
export type Levels = { readonly [address: Address]: number | ArrayLike<number> | undefined };

/** What a value out of range does: it throws while a show is built, and is clamped once the show runs. */
export type OutOfRange = 'throw' | 'clamp';

interface Entry extends ParsedAddress {
  readonly address: string;
  readonly value: unknown;
  readonly size: number;
}

export function parseLevels(levels: Levels, outOfRange: OutOfRange = 'throw'): Look {
  const isObject = typeof levels === 'object' && levels !== null && !(Symbol.iterator in levels);
  check(isObject, 'set of levels', levels, 'an object from address to value, such as { 1: 255 }');
  if (typeof levels.look === 'function')
    throw new TypeError('A fixture or group is not a set of levels: use its look({ … }).');
  const entries = Object.keys(levels).map((address) => parseEntry(address, levels[address]));
  // JavaScript lists whole-number keys first, so their order cannot say who wins in { '1-12': 0, 3: 255 }.
  entries.sort((a, b) => b.size - a.size);

  const builder = new LookBuilder(entries.reduce((sum, { size }) => sum + size, 0));
  for (const { address, value, slot, fine, size, snaps } of entries) {
    const flag = snaps ? 1 : 0;
    if (fine !== undefined) builder.addPair(slot, fine, checkValue(value, 65_535, address, outOfRange), flag);
    else if (isList(value)) {
      for (let i = 0; i < size; i++) builder.add(slot + i, checkValue(value[i], 255, address, outOfRange), 0, flag);
    } else {
      const level = checkValue(value, 255, address, outOfRange);
      for (let i = 0; i < size; i++) builder.add(slot + i, level, 0, flag);
    }
  }
  return builder.build();
}

/** A key for each channel. The halves of a 16-bit pair become their bytes. */
export function formatLevels({ layout, values }: Look): Record<string, number> {
  const levels: Record<string, number> = {};
  values.forEach((value, i) => {
    const pair = layout.pairs?.[i];
    levels[formatSlot(layout.slots[i])] = pair ? byteOf(value, pair) : value;
  });
  return levels;
}

function parseEntry(address: string, value: unknown): Entry {
  const { slot, count, fine, snaps } = parseAddress(address);
  if (fine !== undefined) return { address, value, slot, fine, snaps, size: 2 };
  if (!isList(value)) return { address, value, slot, snaps, size: count ?? 1 };

  const size = value.length;
  if (count !== undefined && count !== size) {
    throw new RangeError(`${quote(address)} has ${count} channels but ${size} values: give one value, or one each.`);
  }
  if (offsetOf(slot) + size > CHANNELS) {
    throw new RangeError(
      `The ${size} values at ${quote(address)} reach channel ${offsetOf(slot) + size}: stop at 512, and go on in the next universe.`,
    );
  }
  return { address, value, slot, snaps, size };
}

function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value);
}

function checkValue(value: unknown, max: number, address: string, outOfRange: OutOfRange): number {
  if (typeof value === 'number' && Number.isFinite(value)) {
    if (value >= 0 && value <= max) return value + 0;
    if (outOfRange === 'clamp') return value < 0 ? 0 : max;
  }
  throw new RangeError(`The value ${quote(value)} at ${quote(address)} is not a level: use a number in 0-${max}.`);
}
