import { bare, byteOf, indexFrom, isFine, isSameLayout, otherHalf, type Layout } from './layout.js';
import { EMPTY_LOOK, LookBuilder, type Look } from './look.js';
import { valueAt, type Stroke } from './stroke.js';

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
  const { slots } = layout;
  const room = (): Float64Array => scratch?.subarray(0, slots.length) ?? new Float64Array(slots.length);
  const top = strokes.at(-1);
  if (top && isSameLayout(top.layout, layout)) return top.from ? valuesOf(top, room()) : top.values;

  const values = room().fill(NaN);
  const hasPairs = layout.pairs !== undefined || strokes.some((stroke) => stroke.layout.pairs);
  const found = hasPairs ? new Int16Array(slots.length) : undefined;
  for (const stroke of strokes) {
    const theirs = stroke.layout.slots;
    for (let i = 0, j = 0; i < slots.length && j < theirs.length;) {
      if (slots[i] < theirs[j]) i = indexFrom(layout, theirs[j], i);
      else if (slots[i] > theirs[j]) j = indexFrom(stroke.layout, slots[i], j);
      else {
        if (found) found[i] = stroke.layout.pairs?.[j] ?? 0;
        values[i++] = valueAt(stroke, j++);
      }
    }
  }
  if (found) matchWidths(values, found, layout, below);
  return values;
}

/** What the strokes show, as one look. */
export function flatten(strokes: readonly Stroke[]): Look {
  if (strokes.length === 0) return EMPTY_LOOK;
  if (strokes.length === 1) return { layout: strokes[0].layout, values: sample(strokes, strokes[0].layout) };
  const builder = new LookBuilder(strokes.reduce((sum, { values }) => sum + values.length, 0));
  for (const stroke of strokes) {
    for (let i = 0; i < stroke.values.length; i++) builder.addOn(stroke.layout, i, valueAt(stroke, i));
  }
  return builder.build();
}

/** How far strokes cover each slot of a layout, with NaN where they do not drive it; `undefined` if none is partial. */
export function coverOn(strokes: readonly Stroke[], slots: Layout): Float64Array | undefined {
  if (!strokes.some(({ partial }) => partial)) return undefined;
  const covers = strokes.map(({ layout, partial }) => ({
    layout: bare(layout),
    values: partial?.cover ?? new Float64Array(layout.slots.length).fill(1),
  }));
  return sample(covers, bare(slots));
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
      const fine = indexFrom(layout, otherHalf(layout.slots[i], wanted));
      const isWhole = found[i] === wanted && found[fine] === layout.pairs?.[fine];
      const isUndriven = Number.isNaN(values[i]) && Number.isNaN(values[fine]);
      if (!isWhole && !isUndriven) values[i] = values[fine] = byteAt(i) * 256 + byteAt(fine);
    }
  }
}

function valuesOf(stroke: Stroke, values: Float64Array): Float64Array {
  const { values: to, from = to, progress = 1 } = stroke;
  if (progress >= 0 && progress < 1)
    for (let i = 0; i < to.length; i++) values[i] = from[i] + (to[i] - from[i]) * progress;
  else for (let i = 0; i < to.length; i++) values[i] = valueAt(stroke, i);
  return values;
}
