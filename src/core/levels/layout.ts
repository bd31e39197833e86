import { CHANNELS, offsetOf, universeOf, type Slot } from './address.js';
import type { Part } from './part.js';

/**
 * Which channels something drives. Both halves of a 16-bit pair carry the whole value, so that fades and merges
 * treat every slot alike, and only the last conversion to bytes tells them apart.
 */
export interface Layout {
  /** Ascending, each once. */
  readonly slots: Int32Array;
  /** For each slot: the distance to its other half (doubled, plus 1 on the fine half), or 0. Absent with no pairs. */
  readonly pairs?: Int16Array;
  /** 1 for each slot that must not fade, such as a gobo wheel. Absent if there is none. */
  readonly snaps?: Uint8Array;
  /** The slots whose dimmer is only part of the channel. It may name others too. */
  readonly parts?: ReadonlyMap<Slot, Part>;
}

export const pairCode = (slot: Slot, other: Slot, isFine: boolean): number => (other - slot) * 2 + Number(isFine);
export const otherHalf = (slot: Slot, pair: number): Slot => slot + (pair >> 1);
export const isFine = (pair: number): boolean => (pair & 1) === 1;
export const fullScale = (pair: number | undefined): number => (pair ? 65_535 : 255);

/** The byte that a slot's value puts on the wire. This is the one rounding. */
export function byteOf(value: number, pair: number): number {
  const whole = Math.round(value);
  return pair === 0 ? whole : isFine(pair) ? whole & 255 : whole >> 8;
}

const bareLayouts = new WeakMap<Int32Array, Layout>();

/** The same slots, for numbers that are not levels. It is the same object each time, so that comparing it is quick. */
export function bare({ slots }: Layout): Layout {
  return bareLayouts.get(slots) ?? bareLayouts.set(slots, { slots }).get(slots)!;
}

export const lowestSlot = ({ slots }: Layout): Slot => (slots.length > 0 ? slots[0] : Infinity);
export const highestSlot = ({ slots }: Layout): Slot => (slots.length > 0 ? slots[slots.length - 1] : -Infinity);

/** The index of the first slot that is not below `slot`. */
export function indexFrom({ slots }: Layout, slot: Slot, low = 0): number {
  let high = slots.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (slots[middle] < slot) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The index of a slot, or -1. */
export function indexOf(layout: Layout, slot: Slot): number {
  const index = indexFrom(layout, slot);
  return layout.slots[index] === slot ? index : -1;
}

export const hasSlot = (layout: Layout, slot: Slot): boolean => indexOf(layout, slot) >= 0;

/** A slot's pair code if the layout has its other half too; else 0. */
export function pairWithin(layout: Layout, slot: Slot, pair = 0): number {
  return pair !== 0 && hasSlot(layout, otherHalf(slot, pair)) ? pair : 0;
}

/** The part of a layout on the universes that `low` to `high` touch, so that no pair is split. */
export function sliceLayout(layout: Layout, low: Slot, high: Slot): Layout {
  if (!(low <= high)) return { slots: layout.slots.subarray(0, 0) };
  const [start, end] = [indexFrom(layout, low - offsetOf(low)), indexFrom(layout, universeOf(high) * CHANNELS)];
  const { slots, pairs, snaps, parts } = layout;
  if (end - start === slots.length) return layout;
  return {
    slots: slots.subarray(start, end),
    pairs: pairs?.subarray(start, end),
    snaps: snaps?.subarray(start, end),
    parts,
  };
}

/** Large layouts that have been found equal share a token, so that a fade does not compare them on every frame. */
const tokens = new WeakMap<Layout, number>();
const LARGE = 256;
let lastToken = 0;

export function isSameLayout(a: Layout, b: Layout): boolean {
  if (a === b || a.slots.length !== b.slots.length || a.parts?.size !== b.parts?.size) return a === b;
  const [ofA, ofB] = [tokens.get(a), tokens.get(b)];
  if (ofA !== undefined && ofA === ofB) return true;
  if (!isSameArray(a.slots, b.slots) || !isSameArray(a.pairs, b.pairs) || !isSameArray(a.snaps, b.snaps)) return false;
  const token = Math.min(ofA ?? Infinity, ofB ?? ++lastToken);
  if (a.slots.length >= LARGE) tokens.set(a, token).set(b, token);
  return true;
}

function isSameArray(a?: ArrayLike<number>, b?: ArrayLike<number>): boolean {
  if (!a || !b || a === b) return a === b;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}
