import { bare, byteOf, fullScale, hasSlot, indexFrom, isFine, isSameLayout, otherHalf, type Layout } from './layout.js';
import { EMPTY_LOOK, LookBuilder, type Look } from './look.js';
import { isWithin } from './part.js';
import { uncovered } from './uncovered.js';

/** A look, or the way to one. A frame is a few strokes, each painted over those before it. */
export interface Stroke extends Look {
  /** The start values of a fade under way. */
  readonly from?: Float64Array;
  /** Eased, so it may overshoot 0 and 1. */
  readonly progress?: number;
  /**
   * Of channels that are being taken or let go: their own levels, and how far these cover what lies below, from 0 to 1.
   * `values` has them over rest, which is what a sink shows. A mix puts them over its lower layers instead.
   */
  readonly partial?: { readonly own: Float64Array; readonly cover: Float64Array };
}

export function valueAt({ layout, values, from, progress = 1 }: Stroke, index: number): number {
  if (!from || progress === 1) return values[index];
  const value = from[index] + (values[index] - from[index]) * progress;
  // An easing that overshoots must not carry a dimmer into the strobe above it.
  const part = layout.parts?.get(layout.slots[index]);
  if (part && isWithin(part, values[index]))
    return Math.min(Math.max(value, Math.min(part.dark, part.full)), Math.max(part.dark, part.full));
  return Math.min(Math.max(value, 0), fullScale(layout.pairs?.[index]));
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

/** Every slot of these layouts: as half of a pair, as a wheel or as a part, if any of them has it so. */
export function unite(layouts: readonly Layout[]): Layout {
  if (layouts.length === 1) return layouts[0];
  const isPlain = ({ pairs, snaps, parts }: Layout): boolean => !pairs && !snaps && !parts;
  if (layouts.every((layout) => isPlain(layout) && layout.slots.length <= FEW_SLOTS)) return uniteSmall(layouts);
  const special = [...new Set(layouts.filter((layout) => !isPlain(layout)))];
  const bySize = layouts.filter(isPlain).sort((a, b) => a.slots.length - b.slots.length);
  const needed = [...uncovered(bySize, (layout) => layout, special), ...special].sort(
    (a, b) => a.slots[0] - b.slots[0],
  );
  if (needed.length === 1) return needed[0];
  const builder = new LookBuilder(needed.reduce((sum, { slots }) => sum + slots.length, 0));
  for (const layout of needed) for (let i = 0; i < layout.slots.length; i++) builder.addOn(layout, i, 0);
  const { slots, parts } = builder.build().layout;
  if (special.length === 0) return { slots };

  const [pairs, snaps] = [new Int16Array(slots.length), new Uint8Array(slots.length)];
  for (const layout of special) {
    for (let i = 0, index = 0; i < layout.slots.length; i++) {
      index = indexFrom({ slots }, layout.slots[i], index);
      pairs[index] = layout.pairs?.[i] || pairs[index];
      snaps[index] |= layout.snaps?.[i] ?? 0;
    }
  }
  // Building it again parts any pairs that claim one channel.
  return subset({ layout: { slots, pairs, snaps, parts }, values: new Float64Array(slots.length) }, () => true).layout;
}

/** Up to this size, sorting all the slots is quicker than finding out which layouts are needed. */
const FEW_SLOTS = 16;

function uniteSmall(layouts: readonly Layout[]): Layout {
  const all = new Set<number>();
  for (const { slots } of layouts) for (let i = 0; i < slots.length; i++) all.add(slots[i]);
  return layouts.find(({ slots }) => slots.length === all.size) ?? { slots: new Int32Array([...all]).sort() };
}

export function layoutOfAll(strokes: readonly Stroke[]): Layout {
  return unite(strokes.map(({ layout }) => layout));
}

/** The slots of a stroke that pass a test of their index. */
export function subset(stroke: Stroke, isKept: (index: number) => boolean): Stroke {
  const { layout, partial } = stroke;
  const pick = (levelAt: (index: number) => number): Look => {
    const builder = new LookBuilder(layout.slots.length);
    for (let i = 0; i < layout.slots.length; i++) if (isKept(i)) builder.addOn(layout, i, levelAt(i));
    return builder.build();
  };
  const look = pick((i) => valueAt(stroke, i));
  if (!partial) return look;
  return {
    ...look,
    partial: { own: pick((i) => partial.own[i]).values, cover: partial.cover.filter((_, i) => isKept(i)) },
  };
}

/** The part of a stroke that lies on the slots of a layout. */
export function onlyOn(stroke: Stroke, layout: Layout): Stroke {
  return subset(stroke, (i) => hasSlot(layout, stroke.layout.slots[i]));
}

/** Strokes, less the slots of a layout. */
export function without(strokes: readonly Stroke[], layout: Layout): Stroke[] {
  return strokes.flatMap((stroke) => {
    const isKept = (index: number): boolean => !hasSlot(layout, stroke.layout.slots[index]);
    if (stroke.layout.slots.every((_, i) => isKept(i))) return stroke;
    const kept = subset(stroke, isKept);
    return kept.values.length > 0 ? kept : [];
  });
}

export function layoutWithout(layout: Layout, other: Layout): Layout {
  return layoutOfAll(without([{ layout, values: new Float64Array(layout.slots.length) }], other));
}

/** Strokes with their own levels, where they cover their channels only in part. */
export function ownStrokes(strokes: readonly Stroke[]): Stroke[] {
  return strokes.map((stroke) => (stroke.partial ? { layout: stroke.layout, values: stroke.partial.own } : stroke));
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
