import { fullScale, hasSlot, type Layout } from './layout.js';
import { LookBuilder, type Look } from './look.js';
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

/** The strokes that are not wholly painted over. */
export function showing<T extends Stroke>(strokes: readonly T[], above?: readonly Layout[]): T[] {
  return uncovered(strokes, (stroke) => stroke.layout, above);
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

/** Strokes with their own levels, where they cover their channels only in part. */
export function ownStrokes(strokes: readonly Stroke[]): Stroke[] {
  return strokes.map((stroke) => (stroke.partial ? { layout: stroke.layout, values: stroke.partial.own } : stroke));
}
