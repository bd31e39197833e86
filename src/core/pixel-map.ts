import { toRgb, unpack, type Color } from './color/color.js';
import type { Layout } from './levels/layout.js';
import type { OnBadValue } from './levels/levels.js';

/** How a strip or matrix of pixels is wired. */
export interface PixelMap {
  readonly width: number;
  readonly height: number;
  readonly serpentine: boolean;
  /** The channels of a pixel, such as `'grb'`. */
  readonly order: string;
  /** Every pixel's channels, along the wire. */
  readonly layout: Layout;
}

/** Where a pixel's first channel is in the layout. */
export function pixelIndex({ width, serpentine, order }: PixelMap, x: number, y: number): number {
  return (y * width + (serpentine && y % 2 === 1 ? width - 1 - x : x)) * order.length;
}

/** Fills in the level of each channel of the layout. A white LED takes what red, green and blue have in common. */
export function drawPixels(
  map: PixelMap,
  values: Float64Array,
  time: number,
  colorAt: (x: number, y: number, time: number) => Color,
  onBad?: OnBadValue,
): void {
  const [red, green, blue, white] = [...'rgbw'].map((letter) => map.order.indexOf(letter));
  const unpacked = { r: 0.5, g: 0.5, b: 0.5 };
  for (let y = 0; y < map.height; y++) {
    for (let x = 0; x < map.width; x++) {
      const color = colorAt(x, y, time);
      const index = pixelIndex(map, x, y);
      if (onBad && (color === undefined || color !== color)) {
        onBad(`The colour of pixel ${x}, ${y} is ${color as number}: use a colour such as rgb(1, 0, 0).`);
        values.fill(NaN, index, index + map.order.length);
        continue;
      }
      if (typeof color === 'number') unpack(color, unpacked);
      const { r, g, b } = typeof color === 'number' ? unpacked : toRgb(color);
      const common = white < 0 ? 0 : Math.min(r, g, b);
      values[index + red] = (r - common) * 255;
      values[index + green] = (g - common) * 255;
      values[index + blue] = (b - common) * 255;
      if (white >= 0) values[index + white] = common * 255;
    }
  }
}
