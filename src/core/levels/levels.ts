import { CHANNELS, formatSlot, offsetOf, parseAddress, type Address, type ParsedAddress } from './address.js';
import { check, quote, type OnBadValue } from '../check.js';
import { byteOf } from './layout.js';
import { definedPart, LookBuilder, type Look } from './look.js';
import { PARTS, type Part } from './part.js';

/**
 * Values by address: `{ 1: 255, '2/17': 128, '1-12': 0, '2/1': [255, 128, 0], '5+6': 65535 }`.
 * Where addresses overlap, the one with fewer channels wins.
 */
// TypeScript gives the objects in [{ 1: 255 }, { 2: 255 }] each other's keys, as undefined. A real undefined is a bad value.
export type Levels = { readonly [address: Address]: number | ArrayLike<number> | undefined };

interface Entry extends ParsedAddress {
  readonly address: string;
  readonly value: unknown;
  readonly size: number;
}

/**
 * While a show is built, any bad value throws. Once it runs, which `onBad` says, a value out of range is clamped, and one
 * that is no number becomes NaN.
 */
export function parseLevels(levels: Levels, onBad?: OnBadValue): Look {
  const isObject = typeof levels === 'object' && levels !== null && !(Symbol.iterator in levels);
  check(isObject, 'set of levels', levels, 'an object from address to value, such as { 1: 255 }');
  if (typeof levels.look === 'function')
    throw new TypeError('A fixture or group is not a set of levels: use its look({ … }).');
  const entries = inOrder(Object.keys(levels).map((address) => parseEntry(address, levels[address])));

  const parts = (levels as { [PARTS]?: Record<string, Part> })[PARTS];
  const builder = new LookBuilder(entries.reduce((sum, { size }) => sum + size, 0));
  for (const { address, value, slot, fine, size, snaps } of entries) {
    const flag = snaps ? 1 : 0;
    if (parts) for (const each of [slot, fine ?? slot]) builder.setPart(each, parts[address]);
    if (fine !== undefined) builder.addPair(slot, fine, checkValue(value, 65_535, address, onBad), flag);
    else if (isList(value)) {
      for (let i = 0; i < size; i++) builder.add(slot + i, checkValue(value[i], 255, address, onBad), 0, flag);
    } else {
      const level = checkValue(value, 255, address, onBad);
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

/** By their slots, which spares the builder its sorting; or if any overlap, with the winners last. */
function inOrder(entries: Entry[]): Entry[] {
  const bySlot = entries.length > 1 ? entries.toSorted((a, b) => a.slot - b.slot) : entries;
  const isApart = ({ slot, fine, size }: Entry, i: number): boolean =>
    (fine === undefined || fine === slot + 1) && !(bySlot[i + 1]?.slot < slot + size);
  // JavaScript lists whole-number keys first, so their order cannot say who wins in { '1-12': 0, 3: 255 }.
  return bySlot.every(isApart) ? bySlot : entries.sort((a, b) => b.size - a.size);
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

export function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value);
}

function checkValue(value: unknown, max: number, address: string, onBad?: OnBadValue): number {
  if (typeof value === 'number' && Number.isFinite(value)) {
    if (value >= 0 && value <= max) return value + 0;
    if (onBad) return value < 0 ? 0 : max;
  }
  const problem = `The value ${quote(value)} at ${quote(address)} is not a level: use a number in 0-${max}.`;
  if (!onBad || !(typeof value === 'number' || value === undefined || value === null)) throw new RangeError(problem);
  onBad(problem);
  return NaN;
}

/** The channels that have a number, of levels that arise while a show runs. */
export function parseLive(levels: Levels, onBad: OnBadValue): Look {
  const { layout, values } = parseLevels(levels, onBad);
  return definedPart(layout, values);
}
