import { getOrMake } from '../kept.js';
import type { Slot } from './address.js';
import type { Bits } from './bits.js';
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
  /** Kept here by `areasOf`. Every frame asks for them, and a WeakMap's table would grow with each passing layout. */
  areas?: readonly Area[];
}

/** The part of a layout that lies in one universe: its slots from index `start` up to `end`. */
export interface Area {
  readonly universe: number;
  readonly start: number;
  readonly end: number;
  /** If they are all neighbours: where the first is among the universe's bytes. Else -1. */
  readonly offset: number;
  readonly bits: Bits;
  /** Those slots as a layout of their own, once it has been asked for. */
  own?: Layout;
}

/** All layouts are made here, with the same fields, which keeps the loops over them fast. */
export function newLayout(slots: Int32Array, pairs?: Int16Array, snaps?: Uint8Array, parts?: Layout['parts']): Layout {
  return { slots, pairs, snaps, parts, areas: undefined };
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
  return getOrMake(bareLayouts, slots, () => newLayout(slots));
}

/** The index of the first slot that is not below `slot`. */
export function indexFrom({ slots }: Layout, slot: Slot, low = 0): number {
  let high = slots.length;
  // Where two layouts are gone through side by side, it is mostly a few slots on.
  for (const near = Math.min(low + 4, high); low < near; low++) if (slots[low] >= slot) return low;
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

/** Where the other half of the pair at an index is, or -1. */
export function indexOfOtherHalf(layout: Layout, index: number, pair: number): number {
  const slot = otherHalf(layout.slots[index], pair);
  const likely = index + (pair >> 1);
  return layout.slots[likely] === slot ? likely : indexOf(layout, slot);
}

/** Large layouts that have been found equal share a token, so that a fade does not compare them on every frame. */
const tokens = new WeakMap<Layout, number>();
const LARGE = 256;
let lastToken = 0;

export function isSameLayout(a: Layout, b: Layout): boolean {
  if (a === b || a.slots.length !== b.slots.length || a.parts?.size !== b.parts?.size) return a === b;
  const ofA = tokens.get(a);
  const ofB = tokens.get(b);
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
