import type { Layout } from '../levels/layout.js';
import type { Look } from '../levels/look.js';
import { sample, type Stroke } from '../levels/stroke.js';

/** Who has a channel that several layers drive: the highest level, the last to change it, or the last in the list. */
export type MixRule = 'highest' | 'latest' | 'priority';

/** A layer at one instant. */
export interface Sheet {
  readonly strokes: readonly Stroke[];
  readonly opacity: number;
  /** For `latest`: when it last changed each channel. */
  readonly changedAt: readonly Look[];
}

/** Room for one layer's values. A new array for each layer of each frame costs more than the mixing. */
let scratch = new Float64Array(0);

/** The layers, mixed. Values are whole, so the bytes of a 16-bit pair always come from one number. */
export function blend(rule: MixRule, sheets: readonly Sheet[], layout: Layout): Look {
  const values = new Float64Array(layout.slots.length);
  const visible = sheets.filter(({ strokes, opacity }) => strokes.length > 0 && opacity > 0);
  if (rule === 'latest') blendLatest(values, visible, layout);
  else {
    if (scratch.length < values.length) scratch = new Float64Array(values.length);
    const add = rule === 'highest' ? raise : cover;
    for (const { strokes, opacity } of visible) add(values, sample(strokes, layout, scratch), opacity, layout.snaps);
  }
  return { layout, values };
}

// NaN, for a channel that the layer does not drive, fails every comparison.
function raise(values: Float64Array, layer: Float64Array, opacity: number, snaps?: Uint8Array): void {
  for (let i = 0; i < values.length; i++) {
    const value = snaps?.[i] ? layer[i] : layer[i] * opacity;
    if (value > values[i]) values[i] = value;
  }
}

function cover(values: Float64Array, layer: Float64Array, opacity: number, snaps?: Uint8Array): void {
  for (let i = 0; i < values.length; i++) {
    if (layer[i] >= 0) values[i] = over(values[i], layer[i], snaps?.[i] ? 1 : opacity);
  }
}

function over(below: number, value: number, opacity: number): number {
  return opacity === 1 ? value : below + (value - below) * opacity;
}

/** Each channel has its own order of layers: that in which they changed it. */
function blendLatest(values: Float64Array, sheets: readonly Sheet[], layout: Layout): void {
  const levels = sheets.map(({ strokes }) => sample(strokes, layout));
  const times = sheets.map(({ changedAt }) => sample(changedAt, { slots: layout.slots }));
  for (let i = 0; i < values.length; i++) {
    for (let done = -Infinity; ;) {
      let next = -1;
      for (let n = 0; n < times.length; n++)
        if (times[n][i] > done && (next < 0 || times[n][i] < times[next][i])) next = n;
      if (next < 0) break;
      done = times[next][i];
      if (levels[next][i] >= 0)
        values[i] = over(values[i], levels[next][i], layout.snaps?.[i] ? 1 : sheets[next].opacity);
    }
  }
}
