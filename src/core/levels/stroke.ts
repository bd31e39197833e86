import { byteOf, fullScale, indexFrom, isFine, isSameLayout, otherHalf, uncovered, type Layout } from './layout.js';
import { EMPTY_LOOK, LookBuilder, type Look } from './look.js';

/** A look, or the way to one. A frame is a few strokes, each painted over those before it. */
export interface Stroke extends Look {
  /** The start values of a fade under way. */
  readonly from?: Float64Array;
  /** Eased, so it may overshoot 0 and 1. */
  readonly progress?: number;
}

export function valueAt({ layout, values, from, progress = 1 }: Stroke, index: number): number {
  if (!from || progress === 1) return values[index];
  const value = from[index] + (values[index] - from[index]) * progress;
  return Math.min(Math.max(value, 0), fullScale(layout.pairs?.[index]));
}

/** The start values of a fade to a target, given what `sample` found: 0 if nothing, and the target itself if it snaps. */
export function startValues(found: Float64Array, { layout, values }: Look): Float64Array {
  if (!layout.snaps && !found.includes(NaN)) return found;
  const start = new Float64Array(found.length);
  for (let i = 0; i < start.length; i++) start[i] = layout.snaps?.[i] ? values[i] : found[i] || 0;
  return start;
}

function valuesOf(stroke: Stroke, values: Float64Array): Float64Array {
  const { values: to, from = to, progress = 1 } = stroke;
  if (progress >= 0 && progress < 1)
    for (let i = 0; i < to.length; i++) values[i] = from[i] + (to[i] - from[i]) * progress;
  else for (let i = 0; i < to.length; i++) values[i] = valueAt(stroke, i);
  return values;
}

/** The strokes that are not wholly painted over. */
export function showing<T extends Stroke>(strokes: readonly T[], above?: readonly Layout[]): T[] {
  return uncovered(strokes, (stroke) => stroke.layout, above);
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

/** Every slot of these layouts, as a pair or as snapping if any has it so. */
export function unite(layouts: readonly Layout[]): Layout {
  const rank = ({ pairs, snaps }: Layout): number => (pairs ? 2 : 0) + (snaps ? 1 : 0);
  const bySize = layouts.toSorted((a, b) => rank(a) - rank(b) || a.slots.length - b.slots.length);
  const needed = uncovered(bySize, (layout) => layout).sort((a, b) => rank(a) - rank(b) || a.slots[0] - b.slots[0]);
  if (needed.length === 1) return needed[0];
  const builder = new LookBuilder(needed.reduce((sum, { slots }) => sum + slots.length, 0));
  for (const layout of needed) for (let i = 0; i < layout.slots.length; i++) builder.addOn(layout, i, 0);
  return builder.build().layout;
}

/**
 * What the strokes show on the slots of a layout, in that layout's 8 or 16 bits; NaN where nothing is driven.
 * The result may be a look's own array, or part of `scratch`: do not change it.
 */
export function sample(strokes: readonly Stroke[], layout: Layout, scratch?: Float64Array): Float64Array {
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
  if (found) matchWidths(values, found, layout);
  return values;
}

/** Turns values that were found with one pairing into those of the layout's own, by way of their bytes. */
export function matchWidths(values: Float64Array, found: Int16Array, layout: Layout): void {
  const byteAt = (i: number): number => byteOf(values[i], found[i]) || 0;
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
