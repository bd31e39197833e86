// Still looks for cues, entries and notes. The stage is cut into zones: 20 of heads, 20 of pars, then each bar.
import { group, hsv, type Levels } from 'rx-dmx';
import {
  addColor,
  addHead,
  addPar,
  firstParValue,
  firstPixelValue,
  HEAD_VALUES,
  PAR_VALUES,
  PIXEL_VALUES,
} from './hand-values.js';
import { BARS, type Stage } from './stage.js';

const FIRST_PAR_ZONE = 20;
export const FIRST_BAR_ZONE = 40;
export const ZONES = FIRST_BAR_ZONE + BARS;
/** How many looks each zone has. */
export const VARIANTS = 8;

/** One look of one zone: as levels, and as the values of a hand loop that begin at `at`. */
export interface ZoneLook {
  readonly levels: Levels;
  readonly at: number;
  readonly values: Float64Array;
}

/** Gives a function that makes each look once. */
export function paletteOf(stage: Stage): (zone: number, variant: number) => ZoneLook {
  const known: ZoneLook[] = [];
  return (zone, variant) => (known[zone * VARIANTS + variant] ??= lookOf(stage, zone, variant));
}

export const levelsOf = (looks: readonly ZoneLook[]): Levels => Object.assign({}, ...looks.map(({ levels }) => levels));

function lookOf(stage: Stage, zone: number, variant: number): ZoneLook {
  const color = hsv(variant * 47 + zone * 5, 0.8);
  const intensity = 0.3 + variant / 11;
  const lamps = stage.lamps / FIRST_PAR_ZONE;
  if (zone < FIRST_PAR_ZONE) {
    const first = zone * lamps;
    const look = { pan: variant * 21 - 70, tilt: variant * 9 - 31, intensity, color };
    return {
      levels: group(...stage.heads.fixtures.slice(first, first + lamps)).look(look),
      at: first * HEAD_VALUES,
      values: repeated(lamps, HEAD_VALUES, (values, at) => addHead(values, at, look, 1)),
    };
  }
  if (zone < FIRST_BAR_ZONE) {
    const first = (zone - FIRST_PAR_ZONE) * lamps;
    const look = { intensity, color };
    return {
      levels: group(...stage.pars.fixtures.slice(first, first + lamps)).look(look),
      at: firstParValue(stage) + first * PAR_VALUES,
      values: repeated(lamps, PAR_VALUES, (values, at) => addPar(values, at, look, 1)),
    };
  }
  const bar = zone - FIRST_BAR_ZONE;
  return {
    levels: stage.bars[bar].look({ color }),
    at: firstPixelValue(stage) + bar * stage.pixelsInABar * PIXEL_VALUES,
    values: repeated(stage.pixelsInABar, PIXEL_VALUES, (values, at) => addColor(values, at, color, 1)),
  };
}

function repeated(count: number, width: number, add: (values: Float64Array, at: number) => void): Float64Array {
  const values = new Float64Array(count * width);
  for (let at = 0; at < values.length; at += width) add(values, at);
  return values;
}
