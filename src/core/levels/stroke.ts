import { getOrMake, Kept } from '../kept.js';
import { offsetOf, realUniverse } from './address.js';
import { areasOf, layoutOfArea } from './areas.js';
import { hasBit } from './bits.js';
import { ByteLook } from './byte-look.js';
import type { Channels } from './channels.js';
import { fullScale, isSameLayout, type Area, type Layout } from './layout.js';
import { picked, pickedLook, type Look } from './look.js';
import { PackedLook } from './packed-look.js';
import { isWithin } from './part.js';
import { uncovered } from './uncovered.js';
import { ALL_UNIVERSES } from './universe-map.js';

/** How a stroke lies over channels that it does not cover wholly. */
export interface Coverage {
  /** Its own levels. */
  readonly own: Float64Array;
  /** How far these cover what lies below, from 0 to 1. */
  readonly cover: Float64Array;
  /**
   * The cover by which a blend weighs the light, where that is not `cover`. Say that a dark scene and a red one are blended
   * half and half. All of the light is red, and a later blend could no longer tell that from the levels.
   */
  readonly litCover?: Float64Array;
}

/** A look, or the way to one. A frame is a few strokes, each painted over those before it. */
export interface Stroke extends Look {
  /** The start values of a fade under way. */
  readonly from?: Float64Array;
  /** Eased, so it may overshoot 0 and 1. */
  readonly progress?: number;
  /**
   * Of channels that are being taken or let go. `values` has them over rest, which is what a sink shows. A mix puts them
   * over its lower layers instead.
   */
  readonly partial?: Coverage;
  /**
   * Of virtual dimmers that a master has lowered, though nothing drives them. They dim the light of their own stream
   * only, so in a mix they take no dimmer from another layer.
   */
  readonly isImplied?: boolean;
}

/** Any stroke that is more than a look is made here, with all its fields. With many shapes, every frame would be slower. */
export function newStroke({ layout, values, bytes, from, progress, partial, isImplied }: Stroke): Stroke {
  return { layout, values, bytes, from, progress, partial, isImplied };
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

/** The level of each slot of a stroke. It is the stroke's own array if that stands still: do not change it. */
export function valuesOf(stroke: Stroke, room?: Float64Array): Float64Array {
  if (room && stroke instanceof PackedLook) return stroke.levelsInto(room);
  const { values: to, from, progress = 1 } = stroke;
  if (!from || progress === 1) return to;
  const values = room ?? new Float64Array(to.length);
  if (progress >= 0 && progress < 1)
    for (let i = 0; i < to.length; i++) values[i] = from[i] + (to[i] - from[i]) * progress;
  else for (let i = 0; i < to.length; i++) values[i] = valueAt(stroke, i);
  return values;
}

/** The strokes that are not wholly painted over. */
export function showing<T extends Stroke>(strokes: readonly T[], above?: readonly Layout[]): T[] {
  return uncovered(strokes, (stroke) => stroke.layout, above);
}

/** The part of a stroke on one of its areas. It shares the stroke's arrays. */
export function sliceOf(stroke: Stroke, area: Area): Stroke {
  const { start, end } = area;
  if (end - start === stroke.layout.slots.length) return stroke;
  if (stroke instanceof ByteLook)
    return new ByteLook(layoutOfArea(stroke.layout, area), stroke.bytes.subarray(start, end));
  if (stroke instanceof PackedLook)
    return new PackedLook(layoutOfArea(stroke.layout, area), stroke.components.subarray(start, end));
  const { layout, values, from, progress, partial, isImplied } = stroke;
  return newStroke({
    layout: layoutOfArea(layout, area),
    values: values.subarray(start, end),
    from: from?.subarray(start, end),
    progress,
    partial: partial && {
      own: partial.own.subarray(start, end),
      cover: partial.cover.subarray(start, end),
      litCover: partial.litCover?.subarray(start, end),
    },
    isImplied,
  });
}

/** The slots of a stroke that pass a test of their index. */
export function subset(stroke: Stroke, isKept: (index: number) => boolean): Stroke {
  const { layout, partial, isImplied } = stroke;
  const room = new Int32Array(layout.slots.length);
  let count = 0;
  for (let i = 0; i < room.length; i++) if (isKept(i)) room[count++] = i;
  if (count === room.length && !stroke.from) return stroke;
  const indexes = room.subarray(0, count);
  const look = pickedLook(layout, valuesOf(stroke), indexes);
  if (!partial) return isImplied ? newStroke({ ...look, isImplied }) : look;
  const own = pickedLook(layout, partial.own, indexes).values;
  const cover = picked(partial.cover, indexes);
  const litCover = partial.litCover && picked(partial.litCover, indexes);
  return newStroke({ ...look, partial: { own, cover, litCover } });
}

/** The slots of a stroke that cover their channels wholly. */
export function wholePart(stroke: Stroke): Stroke {
  const { partial } = stroke;
  return partial ? subset(stroke, (i) => partial.cover[i] === 1) : stroke;
}

/** The parts of some strokes that lie on a set of channels. */
export function onlyOn(strokes: readonly Stroke[], channels: Channels): Stroke[] {
  return strokes.flatMap((stroke) => {
    if (!channels.overlaps(stroke.layout)) return [];
    return channels.covers(stroke.layout) ? stroke : sifted(stroke, channels, true);
  });
}

/** Strokes, less a set of channels. */
export function without(strokes: readonly Stroke[], channels: Channels): readonly Stroke[] {
  if (channels.isEmpty) return strokes;
  return strokes.flatMap((stroke) => {
    if (!channels.overlaps(stroke.layout)) return stroke;
    return channels.covers(stroke.layout) ? [] : sifted(stroke, channels, false);
  });
}

/** A layer is cut by the same channels on frame after frame, so the last result for each layout is kept. */
const lastSifted = new WeakMap<Layout, Kept<Stroke>>();

function sifted(stroke: Stroke, channels: Channels, keepsThem: boolean): Stroke {
  const { layout } = stroke;
  return getOrMake(lastSifted, layout, () => new Kept()).get([stroke, channels, keepsThem], (last) => {
    const isAmong = new Uint8Array(layout.slots.length);
    for (const { universe, start, end } of areasOf(layout)) {
      const bits = channels.bitsIn(universe);
      if (bits) for (let i = start; i < end; i++) if (hasBit(bits, offsetOf(layout.slots[i]))) isAmong[i] = 1;
    }
    const kept = subset(stroke, (i) => (isAmong[i] === 1) === keepsThem);
    return last && isSameLayout(last.layout, kept.layout) && kept !== stroke
      ? newStroke({ ...kept, layout: last.layout })
      : kept;
  });
}

/** Strokes with their own levels, where they cover their channels only in part. */
export function ownStrokes(strokes: readonly Stroke[]): Stroke[] {
  return strokes.map((stroke) => (stroke.partial ? { layout: stroke.layout, values: stroke.partial.own } : stroke));
}

/** For each universe in a range, real or of virtual dimmers: the strokes that touch it, in order. */
export function byUniverse(strokes: readonly Stroke[], { first, last } = ALL_UNIVERSES): Map<number, Stroke[]> {
  const found = new Map<number, Stroke[]>();
  for (let n = 0; n < strokes.length; n++) {
    const areas = areasOf(strokes[n].layout);
    for (let i = 0; i < areas.length; i++) {
      const { universe } = areas[i];
      if (realUniverse(universe) < first || realUniverse(universe) > last) continue;
      const list = found.get(universe);
      if (list) list.push(strokes[n]);
      else found.set(universe, [strokes[n]]);
    }
  }
  return found;
}
