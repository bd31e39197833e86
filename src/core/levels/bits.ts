import { CHANNELS } from './address.js';

/** Some of a universe's 512 channels, a bit for each. Never empty, and never changed once made. */
export type Bits = Int32Array;

export const WORDS = CHANNELS / 32;

export const hasBit = (bits: Bits, offset: number): boolean => (bits[offset >> 5] & (1 << offset)) !== 0;

export function overlap(a: Bits, b: Bits): boolean {
  for (let i = 0; i < WORDS; i++) if ((a[i] & b[i]) !== 0) return true;
  return false;
}

/** Whether `a` has all of `b`. */
export function cover(a: Bits, b: Bits): boolean {
  for (let i = 0; i < WORDS; i++) if ((b[i] & ~a[i]) !== 0) return false;
  return true;
}

export const areSame = (a: Bits, b: Bits): boolean => cover(a, b) && cover(b, a);

// Each of these gives `a` itself if the answer is the same as `a`, so that callers can tell that nothing has changed.

export function inEither(a: Bits | undefined, b: Bits): Bits {
  if (!a) return b;
  return cover(a, b) ? a : a.map((word, i) => word | b[i]);
}

export function inBoth(a: Bits, b: Bits | undefined): Bits | undefined {
  if (!b || !overlap(a, b)) return undefined;
  return cover(b, a) ? a : a.map((word, i) => word & b[i]);
}

export function inFirstOnly(a: Bits, b: Bits | undefined): Bits | undefined {
  if (!b || !overlap(a, b)) return a;
  return cover(b, a) ? undefined : a.map((word, i) => word & ~b[i]);
}

const ALL = new Int32Array(WORDS).fill(-1);

/** The bits of some ascending slots of one universe, from index `start` up to `end`. */
export function bitsOf(slots: Int32Array, start: number, end: number): Bits {
  if (end - start === CHANNELS) return ALL;
  const bits = new Int32Array(WORDS);
  for (let i = start; i < end; i++) bits[(slots[i] >> 5) & 15] |= 1 << slots[i];
  return bits;
}

/** The slots that the bits stand for, in a universe. */
export function slotsOf(bits: Bits, universe: number): Int32Array {
  let count = 0;
  for (let offset = 0; offset < CHANNELS; offset++) {
    if (hasBit(bits, offset)) found[count++] = (universe - 1) * CHANNELS + offset;
  }
  return found.slice(0, count);
}

const found = new Int32Array(CHANNELS);
