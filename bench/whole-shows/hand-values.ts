// A hand loop keeps one unrounded number for each value of the stage: those of the heads, the pars, then the pixels.
import type { HeadLook, ParLook, Stage } from './stage.js';

export const HEAD_VALUES = 6;
export const PAR_VALUES = 4;
export const PIXEL_VALUES = 3;

export const firstParValue = ({ lamps }: Stage): number => lamps * HEAD_VALUES;
export const firstPixelValue = ({ lamps }: Stage): number => lamps * (HEAD_VALUES + PAR_VALUES);

export function valuesFor(stage: Stage): Float64Array {
  return new Float64Array(firstPixelValue(stage) + stage.pixelAt.length * PIXEL_VALUES);
}

/** The level for each 10-bit component of a colour from `hsv`. */
const LEVEL = Float64Array.from({ length: 1024 }, (_, i) => (i / 1023) * 255);

export function addColor(values: Float64Array, at: number, color: number, weight: number): void {
  values[at] += LEVEL[(~color >> 20) & 1023] * weight;
  values[at + 1] += LEVEL[(~color >> 10) & 1023] * weight;
  values[at + 2] += LEVEL[~color & 1023] * weight;
}

export function addHead(values: Float64Array, at: number, look: HeadLook, weight: number): void {
  values[at] += (look.pan / 540 + 0.5) * 65_535 * weight;
  values[at + 1] += (look.tilt / 270 + 0.5) * 65_535 * weight;
  values[at + 2] += look.intensity * 255 * weight;
  addColor(values, at + 3, look.color, weight);
}

export function addPar(values: Float64Array, at: number, look: ParLook, weight: number): void {
  values[at] += look.intensity * 255 * weight;
  addColor(values, at + 1, look.color, weight);
}

/** Rounds the values into their channels, under a master from 0 to 1. */
export function toBytes({ lamps, parsAt, pixelAt }: Stage, values: Float64Array, bytes: Uint8Array, master = 1): void {
  let from = 0;
  for (let to = 0; to < lamps * 8; to += 8, from += 6) {
    const pan = values[from] + 0.5;
    const tilt = values[from + 1] + 0.5;
    bytes[to] = pan >> 8;
    bytes[to + 1] = pan;
    bytes[to + 2] = tilt >> 8;
    bytes[to + 3] = tilt;
    bytes[to + 4] = values[from + 2] * master + 0.5;
    for (let i = 0; i < 3; i++) bytes[to + 5 + i] = values[from + 3 + i] + 0.5;
  }
  for (let to = parsAt; to < parsAt + lamps * 4; to += 4, from += 4) {
    bytes[to] = values[from] * master + 0.5;
    for (let i = 1; i < 4; i++) bytes[to + i] = values[from + i] + 0.5;
  }
  const dimmer = (master * 255 + 0.5) | 0;
  for (let pixel = 0; pixel < pixelAt.length; pixel++) {
    // The byte times the dimmer over 255, rounded, with no division.
    for (let to = pixelAt[pixel], end = to + 3; to < end; to++)
      bytes[to] = ((((values[from++] + 0.5) | 0) * dimmer + 128) * 257) >> 16;
  }
}
