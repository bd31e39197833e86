import { newStroke, ownStrokes, subset, valueAt, valuesOf, type Coverage, type Stroke } from './stroke.js';
import { bare, byteOf, indexFrom, indexOfOtherHalf, isFine, isSameLayout, type Layout } from './layout.js';
import { EMPTY_LOOK, LookBuilder, type Look } from './look.js';

/**
 * What the strokes show on the slots of a layout, in that layout's 8 or 16 bits; NaN where nothing is driven.
 * The result may be a look's own array, or part of `scratch`: do not change it. Where they drive one byte of a pair,
 * the other is that of `below`, or 0.
 */
export function sample(
  strokes: readonly Stroke[],
  layout: Layout,
  scratch?: Float64Array,
  below?: Float64Array,
): Float64Array {
  const { slots, pairs } = layout;
  const room = scratch?.subarray(0, slots.length);
  const top = strokes.at(-1);
  if (top && isSameLayout(top.layout, layout)) return valuesOf(top, room);

  const values = (room ?? new Float64Array(slots.length)).fill(NaN);
  /** How each slot was paired where it was found. Absent while all of them are as the layout has them. */
  let found: Int16Array | undefined;
  for (let n = 0; n < strokes.length; n++) {
    const stroke = strokes[n];
    const { slots: theirs, pairs: theirPairs } = stroke.layout;
    const still = stroke.from ? undefined : stroke.values;
    const hasPairs = pairs !== undefined || theirPairs !== undefined || found !== undefined;
    for (let i = 0, j = 0; i < slots.length && j < theirs.length;) {
      if (slots[i] < theirs[j]) i = indexFrom(layout, theirs[j], i);
      else if (slots[i] > theirs[j]) j = indexFrom(stroke.layout, slots[i], j);
      else {
        const pair = hasPairs && theirPairs ? theirPairs[j] : 0;
        if (hasPairs && (found || pair !== (pairs ? pairs[i] : 0)))
          (found ??= pairs?.slice() ?? new Int16Array(slots.length))[i] = pair;
        values[i++] = still ? still[j++] : valueAt(stroke, j++);
      }
    }
  }
  if (found) matchWidths(values, found, layout, below);
  return values;
}

/** What the strokes show, as one look. */
export function flatten(strokes: readonly Stroke[]): Look {
  if (strokes.length === 0) return EMPTY_LOOK;
  if (strokes.length === 1) return { layout: strokes[0].layout, values: valuesOf(strokes[0]) };
  const builder = new LookBuilder(strokes.reduce((sum, { values }) => sum + values.length, 0));
  for (const stroke of strokes) {
    const values = valuesOf(stroke);
    for (let i = 0; i < values.length; i++) builder.addOn(stroke.layout, i, values[i]);
  }
  const look = builder.build();
  // Keeping the layout keeps all that has been worked out about it.
  return isSameLayout(look.layout, strokes[0].layout) ? { layout: strokes[0].layout, values: look.values } : look;
}

/** `flatten`, but channels that are covered only in part stay so. */
export function merged(strokes: readonly Stroke[]): Stroke {
  return withCoverOf(strokes, flatten(strokes));
}

/** What the strokes show on those of a layout's slots that they drive, and how far they cover them. */
export function shownOn(strokes: readonly Stroke[], layout: Layout): Stroke {
  const values = sample(strokes, layout);
  return subset(withCoverOf(strokes, { layout, values }), (i) => values[i] >= 0);
}

function withCoverOf(strokes: readonly Stroke[], look: Look): Stroke {
  const cover = coverOn(strokes, look.layout);
  if (!cover?.some((share) => share < 1)) return look;
  const own = sample(ownStrokes(strokes), look.layout);
  return newStroke({ ...look, partial: { own, cover, litCover: litCoverOn(strokes, look.layout) } });
}

/** How far strokes cover each slot of a layout, with NaN where they do not drive it; `undefined` if none is partial. */
export function coverOn(strokes: readonly Stroke[], slots: Layout): Float64Array | undefined {
  return strokes.some(({ partial }) => partial) ? planeOn(strokes, slots, ({ cover }) => cover) : undefined;
}

/** The same for `litCover`; `undefined` if no stroke has one. */
export function litCoverOn(strokes: readonly Stroke[], slots: Layout): Float64Array | undefined {
  if (!strokes.some(({ partial }) => partial?.litCover)) return undefined;
  return planeOn(strokes, slots, ({ cover, litCover }) => litCover ?? cover);
}

function planeOn(
  strokes: readonly Stroke[],
  slots: Layout,
  planeOf: (partial: Coverage) => Float64Array,
): Float64Array {
  const covers = strokes.map(({ layout, partial }) => ({
    layout: bare(layout),
    values: partial ? planeOf(partial) : ones(layout.slots.length),
  }));
  return sample(covers, bare(slots));
}

let allOnes = new Float64Array();

function ones(length: number): Float64Array {
  if (allOnes.length < length) allOnes = new Float64Array(length).fill(1);
  return allOnes.subarray(0, length);
}

/** Turns values that were found with one pairing into those of the layout's own, by way of their bytes. */
export function matchWidths(values: Float64Array, found: Int16Array, layout: Layout, below?: Float64Array): void {
  const byteAt = (i: number): number =>
    values[i] >= 0 ? byteOf(values[i], found[i]) : byteOf(below?.[i] ?? 0, layout.pairs?.[i] ?? 0);
  for (let i = 0; i < values.length; i++) {
    const wanted = layout.pairs?.[i] ?? 0;
    if (wanted === 0) {
      if (found[i] !== 0) values[i] = byteAt(i);
    } else if (!isFine(wanted)) {
      const fine = indexOfOtherHalf(layout, i, wanted);
      const isWhole = found[i] === wanted && found[fine] === layout.pairs?.[fine];
      const isUndriven = Number.isNaN(values[i]) && Number.isNaN(values[fine]);
      if (!isWhole && !isUndriven) values[i] = values[fine] = byteAt(i) * 256 + byteAt(fine);
    }
  }
}
