import { CHANNELS, offsetOf, universeOf } from '../core/levels/address.js';
import { byteOf, isFine, type Layout } from '../core/levels/layout.js';
import type { Look } from '../core/levels/look.js';
import { valueAt, type Stroke } from '../core/levels/stroke.js';
import { knownBytes } from '../core/levels/large-look.js';
import { byteFade } from './byte-fade.js';

/** Finds a universe's 512 bytes; `undefined` leaves that universe out. */
export type Canvas = (universe: number) => Uint8Array | undefined;

/** Renders a stroke straight into bytes. This is the hot loop of every show. */
export function paint(stroke: Stroke, canvas: Canvas): void {
  const { layout, values, from, progress = 1 } = stroke;
  const isPlain = !layout.pairs && progress >= 0 && progress <= 1;
  const isFading = isPlain && from && progress < 1;
  const paintQuickly = isFading ? byteFade(from, values, progress) : undefined;
  const known = isPlain ? knownBytes(values) : undefined;
  let [current, bytes]: [number, Uint8Array | undefined] = [0, undefined];
  for (const { universe, offset, start, end } of placesOf(layout)) {
    if (universe !== current) bytes = canvas((current = universe));
    if (!bytes) continue;
    if (paintQuickly) paintQuickly(bytes, offset, start, end);
    else if (isFading) paintFade(bytes, offset, from, values, progress, start, end);
    else if (known && end - start === CHANNELS) bytes.set(known.subarray(start, end));
    else if (isPlain) paintValues(bytes, offset, values, start, end);
    else if (layout.pairs && !from) paintPairs(bytes, offset, values, layout.pairs, start, end);
    else
      for (let i = start; i < end; i++) bytes[offset + i - start] = byteOf(valueAt(stroke, i), layout.pairs?.[i] ?? 0);
  }
}

/** Sets every byte of a layout to one value. */
export function fill(layout: Layout, byte: number, canvas: Canvas): void {
  for (const { universe, offset, start, end } of placesOf(layout))
    canvas(universe)?.fill(byte, offset, offset + end - start);
}

/** The bytes of neighbouring channels in one universe. */
export interface Run {
  readonly universe: number;
  readonly offset: number;
  readonly bytes: Uint8Array;
}

/** A look as the bytes that it puts on the wire. */
export function toRuns(look: Look): readonly Run[] {
  const [bytes, places] = [bytesOf(look), placesOf(look.layout)];
  return places.map(({ universe, offset, start, end }) => ({
    universe,
    offset,
    bytes: places.length === 1 ? bytes : bytes.subarray(start, end),
  }));
}

function bytesOf({ layout: { pairs }, values }: Look): Uint8Array {
  const known = pairs ? undefined : knownBytes(values);
  if (known) return known;
  const bytes = new Uint8Array(values.length);
  if (pairs) paintPairs(bytes, 0, values, pairs, 0, values.length);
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
  offset: number,
  values: Float64Array,
  pairs: Int16Array,
  start: number,
  end: number,
): void {
  for (let i = start; i < end; i++) {
    const whole = (values[i] + 0.5) | 0;
    bytes[offset++] = pairs[i] === 0 || isFine(pairs[i]) ? whole : whole >> 8;
  }
}

/** Where a run is: on the wire, and from index `start` up to `end` in its layout. */
interface Place {
  readonly universe: number;
  readonly offset: number;
  readonly start: number;
  readonly end: number;
}

const knownPlaces = new WeakMap<Layout, Place[]>();

function placesOf(layout: Layout): Place[] {
  let places = knownPlaces.get(layout);
  if (!places) {
    const { slots } = layout;
    places = [];
    for (let start = 0, end = 1; start < slots.length; start = end++) {
      while (end < slots.length && slots[end] === slots[end - 1] + 1 && offsetOf(slots[end]) !== 0) end++;
      places.push({ universe: universeOf(slots[start]), offset: offsetOf(slots[start]), start, end });
    }
    knownPlaces.set(layout, places);
  }
  return places;
}
