// The rig that all shows but the video wall play on.
import { defineFixture, group, patch, pixels, type Group, type Pixels, type Rig } from 'rx-dmx';
import { range } from './numbers.js';

export const BARS = 100;
export const PIXELS_IN_A_UNIVERSE = 170;

export type ParLook = Record<'intensity' | 'color', number>;
export type HeadLook = ParLook & Record<'pan' | 'tilt', number>;

export interface Stage {
  readonly rig: Rig;
  readonly heads: Group<Partial<HeadLook>>;
  readonly pars: Group<Partial<ParLook>>;
  readonly bars: readonly Pixels[];
  /** How many heads there are, and as many pars. */
  readonly lamps: number;
  readonly pixelsInABar: number;
  /** Where the pars begin, and each pixel, in the channels of all universes end to end. The heads begin at 0. */
  readonly parsAt: number;
  readonly pixelAt: Int32Array;
  readonly channels: number;
}

const head = defineFixture({
  name: 'Spot',
  channels: ['pan', 'panFine', 'tilt', 'tiltFine', 'intensity', 'red', 'green', 'blue'],
});
const par = defineFixture({ name: 'Par', channels: ['intensity', 'red', 'green', 'blue'] });

/** 200 heads, 200 pars and 20,000 pixels, each times `size`. The pixels are always in 100 bars. */
export function stageOf(size: number): Stage {
  const lamps = 200 * size;
  const pixelsInABar = (20_000 * size) / BARS;
  const parsAt = wholeUniverses(lamps * 8);
  const barsAt = parsAt + wholeUniverses(lamps * 4);
  const barSpan = Math.ceil(pixelsInABar / PIXELS_IN_A_UNIVERSE) * 512;

  const heads = group(...range(lamps, (i) => head.at(address(i * 8))));
  const pars = group(...range(lamps, (i) => par.at(address(parsAt + i * 4))));
  const bars = range(BARS, (bar) => pixels({ at: address(barsAt + bar * barSpan), width: pixelsInABar }));
  const pixelAt = Int32Array.from({ length: pixelsInABar * BARS }, (_, pixel) => {
    const [bar, x] = [Math.floor(pixel / pixelsInABar), pixel % pixelsInABar];
    return barsAt + bar * barSpan + Math.floor(x / PIXELS_IN_A_UNIVERSE) * 512 + (x % PIXELS_IN_A_UNIVERSE) * 3;
  });
  const rig = patch({ heads, pars, bars: group(...bars) });
  return { rig, heads, pars, bars, lamps, pixelsInABar, parsAt, pixelAt, channels: barsAt + BARS * barSpan };
}

const wholeUniverses = (channels: number): number => Math.ceil(channels / 512) * 512;
const address = (offset: number): string => `${1 + (offset >> 9)}/${1 + (offset & 511)}`;
