import { offsetOf, universeOf } from '../core/levels/address.js';
import { byteOf, type Layout } from '../core/levels/layout.js';
import type { Look } from '../core/levels/look.js';
import { valueAt, type Stroke } from '../core/levels/stroke.js';

/** Finds a universe's 512 bytes; `undefined` leaves that universe out. */
export type Canvas = (universe: number) => Uint8Array | undefined;

/** Renders a stroke straight into bytes. This is the hot loop of every show. */
export function paint(stroke: Stroke, canvas: Canvas): void {
  const { layout, values, from, progress = 1 } = stroke;
  const isPlain = !layout.pairs && progress >= 0 && progress <= 1;
  const runs = runsOf(layout);
  for (let run = 1; run < runs.length; run++) {
    const start = runs[run - 1];
    const end = runs[run];
    const bytes = canvas(universeOf(layout.slots[start]));
    if (!bytes) continue;
    const offset = offsetOf(layout.slots[start]);
    if (!isPlain) {
      for (let i = start; i < end; i++) bytes[offset + i - start] = byteOf(valueAt(stroke, i), layout.pairs?.[i] ?? 0);
    } else if (from && progress < 1) paintFade(bytes, offset, from, values, progress, start, end);
    else paintValues(bytes, offset, values, start, end);
  }
}

/** Sets every byte of a layout to one value. */
export function fill(layout: Layout, byte: number, canvas: Canvas): void {
  const runs = runsOf(layout);
  for (let run = 1; run < runs.length; run++) {
    const slot = layout.slots[runs[run - 1]];
    canvas(universeOf(slot))?.fill(byte, offsetOf(slot), offsetOf(slot) + runs[run] - runs[run - 1]);
  }
}

/** The bytes of neighbouring channels in one universe. */
export interface Run {
  readonly universe: number;
  readonly offset: number;
  readonly bytes: Uint8Array;
}

/** A look as the bytes that it puts on the wire. */
export function toRuns({ layout, values }: Look): Run[] {
  const bytes = new Uint8Array(values.length);
  if (layout.pairs) for (let i = 0; i < bytes.length; i++) bytes[i] = byteOf(values[i], layout.pairs[i]);
  else paintValues(bytes, 0, values, 0, values.length);
  const starts = runsOf(layout);
  return starts.slice(1).map((end, run) => {
    const slot = layout.slots[starts[run]];
    return {
      universe: universeOf(slot),
      offset: offsetOf(slot),
      bytes: starts.length === 2 ? bytes : bytes.subarray(starts[run], end),
    };
  });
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

const knownRuns = new WeakMap<Layout, number[]>();

/** The indexes at which a run of neighbouring channels in one universe begins, and then the layout's length. */
function runsOf(layout: Layout): number[] {
  let runs = knownRuns.get(layout);
  if (!runs) {
    const { slots } = layout;
    runs = [];
    for (let i = 0; i < slots.length; i++) {
      if (i === 0 || slots[i] !== slots[i - 1] + 1 || offsetOf(slots[i]) === 0) runs.push(i);
    }
    runs.push(slots.length);
    knownRuns.set(layout, runs);
  }
  return runs;
}
