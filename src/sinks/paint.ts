import { offsetOf } from '../core/levels/address.js';
import { areasOf } from '../core/levels/areas.js';
import { byteOf, isFine, type Area, type Layout } from '../core/levels/layout.js';
import type { Look } from '../core/levels/look.js';
import { valueAt, type Stroke } from '../core/levels/stroke.js';
import { knownBytes } from '../core/levels/large-look.js';
import { PackedLook } from '../core/levels/packed-look.js';
import { byteFade } from './byte-fade.js';

/** Finds the 512 bytes of an area's universe; `undefined` leaves that universe out. */
export type Canvas = (area: Area, layout: Layout) => Uint8Array | undefined;

/** Renders a stroke straight into bytes. This is the hot loop of every show. */
export function paint(stroke: Stroke, canvas: Canvas): void {
  if (stroke.bytes) return paintBytes(stroke.layout, stroke.bytes, canvas);
  if (stroke instanceof PackedLook) return paintPacked(stroke, canvas);
  const { layout, values, from, progress = 1 } = stroke;
  const { slots, pairs } = layout;
  const isStill = !from || progress === 1;
  const isPlainFade = !isStill && !pairs && progress >= 0 && progress < 1;
  const paintQuickly = isPlainFade ? byteFade(from, values, progress) : undefined;
  const known = isStill && !pairs ? knownBytes(values) : undefined;
  if (known) return paintBytes(layout, known, canvas);
  const areas = areasOf(layout);
  for (let n = 0; n < areas.length; n++) {
    const area = areas[n];
    const bytes = canvas(area, layout);
    if (!bytes) continue;
    if (isStill && pairs) paintPairs(bytes, slots, values, pairs, area.start, area.end);
    else if (!isStill && !isPlainFade) {
      for (let i = area.start; i < area.end; i++)
        bytes[offsetOf(slots[i])] = byteOf(valueAt(stroke, i), pairs?.[i] ?? 0);
    } else {
      for (let start = area.start, end; start < area.end; start = end) {
        end = endOfRun(slots, start, area);
        const offset = area.offset >= 0 ? area.offset : offsetOf(slots[start]);
        if (paintQuickly) paintQuickly(bytes, offset, start, end);
        else if (isStill) paintValues(bytes, offset, values, start, end);
        else paintFade(bytes, offset, from, values, progress, start, end);
      }
    }
  }
}

function paintPacked(look: PackedLook, canvas: Canvas): void {
  const { layout } = look;
  const areas = areasOf(layout);
  for (let n = 0; n < areas.length; n++) {
    const area = areas[n];
    const bytes = canvas(area, layout);
    for (let start = area.start, end; bytes && start < area.end; start = end) {
      end = endOfRun(layout.slots, start, area);
      look.paint(bytes, offsetOf(layout.slots[start]), start, end);
    }
  }
}

function paintBytes(layout: Layout, known: Uint8Array, canvas: Canvas): void {
  const areas = areasOf(layout);
  for (let n = 0; n < areas.length; n++) {
    const { start, end, offset } = areas[n];
    const bytes = canvas(areas[n], layout);
    if (!bytes) continue;
    if (offset >= 0) bytes.set(areas.length === 1 ? known : known.subarray(start, end), offset);
    else for (let i = start; i < end; i++) bytes[offsetOf(layout.slots[i])] = known[i];
  }
}

/** The index after the neighbouring channels of an area that begin at `start`. */
function endOfRun(slots: Int32Array, start: number, area: Area): number {
  if (area.offset >= 0) return area.end;
  let end = start + 1;
  while (end < area.end && slots[end] === slots[end - 1] + 1) end++;
  return end;
}

/** The bytes of neighbouring channels in one universe. */
export interface Run {
  readonly universe: number;
  readonly offset: number;
  readonly bytes: Uint8Array;
}

/** A look as the bytes that it puts on the wire. */
export function toRuns(look: Look): readonly Run[] {
  const { slots } = look.layout;
  const all = bytesOf(look);
  const runs: Run[] = [];
  for (const area of areasOf(look.layout)) {
    for (let start = area.start, end; start < area.end; start = end) {
      end = endOfRun(slots, start, area);
      const bytes = end - start === all.length ? all : all.subarray(start, end);
      runs.push({ universe: area.universe, offset: offsetOf(slots[start]), bytes });
    }
  }
  return runs;
}

function bytesOf(look: Look): Uint8Array {
  if (look.bytes) return look.bytes;
  const {
    layout: { pairs },
    values,
  } = look;
  const known = pairs ? undefined : knownBytes(values);
  if (known) return known;
  const bytes = new Uint8Array(values.length);
  if (pairs) for (let i = 0; i < bytes.length; i++) bytes[i] = byteOf(values[i], pairs[i]);
  else paintValues(bytes, 0, values, 0, values.length);
  return bytes;
}

// A byte array truncates, so adding a half rounds.
function paintFade(
  bytes: Uint8Array,
  offset: number,
  from: Float64Array,
  to: Float64Array,
  progress: number,
  start: number,
  end: number,
): void {
  for (let i = start; i < end; i++) bytes[offset++] = from[i] + (to[i] - from[i]) * progress + 0.5;
}

function paintValues(bytes: Uint8Array, offset: number, values: Float64Array, start: number, end: number): void {
  for (let i = start; i < end; i++) bytes[offset++] = values[i] + 0.5;
}

function paintPairs(
  bytes: Uint8Array,
  slots: Int32Array,
  values: Float64Array,
  pairs: Int16Array,
  start: number,
  end: number,
): void {
  for (let i = start; i < end; i++) {
    const whole = (values[i] + 0.5) | 0;
    bytes[offsetOf(slots[i])] = pairs[i] === 0 || isFine(pairs[i]) ? whole : whole >> 8;
  }
}
