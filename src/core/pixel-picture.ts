import { offsetsOf, type PixelMap } from './pixel-map.js';

/** Bytes of red, green, blue and perhaps alpha, row by row from the top left. */
export interface Bitmap {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8Array | Uint8ClampedArray;
}

export type Fit = 'stretch' | 'cover' | 'contain';

/** The level of each channel of the layout. A pixel takes the mean of the part of the picture that it covers. */
export function drawBitmap(map: PixelMap, { width, height, data }: Bitmap, fit: Fit): Float64Array {
  const { indexes, xs, ys, order, layout } = map;
  const [red, green, blue, white] = offsetsOf(order);
  const [across, down] = scalesOf(width / map.width, height / map.height, fit);
  const [marginX, marginY] = [(width - map.width * across) / 2, (height - map.height * down) / 2];
  const stride = data.length / (width * height) === 4 ? 4 : 3;
  const values = new Float64Array(layout.slots.length);

  for (let i = 0; i < indexes.length; i++) {
    const x = marginX + (xs[i] + 0.5) * across;
    const y = marginY + (ys[i] + 0.5) * down;
    if (x < 0 || x >= width || y < 0 || y >= height) continue;
    const left = firstOf(x, across);
    const right = endOf(x, across, width);
    const top = firstOf(y, down);
    const bottom = endOf(y, down, height);
    let r = 0;
    let g = 0;
    let b = 0;
    for (let row = top; row < bottom; row++) {
      for (let at = (row * width + left) * stride, end = (row * width + right) * stride; at < end; at += stride) {
        const alpha = stride === 4 ? data[at + 3] : 255;
        r += data[at] * alpha;
        g += data[at + 1] * alpha;
        b += data[at + 2] * alpha;
      }
    }
    const weight = (right - left) * (bottom - top) * 255;
    const common = white < 0 ? 0 : Math.min(r, g, b);
    const first = indexes[i] * order.length;
    values[first + red] = (r - common) / weight;
    values[first + green] = (g - common) / weight;
    values[first + blue] = (b - common) / weight;
    if (white >= 0) values[first + white] = common / weight;
  }
  return values;
}

/** How many dots of the picture make one pixel, across and down. */
function scalesOf(across: number, down: number, fit: Fit): [number, number] {
  if (fit === 'stretch') return [across, down];
  const both = fit === 'cover' ? Math.min(across, down) : Math.max(across, down);
  return [both, both];
}

// A pixel covers the dots that lie mostly within it, and at least the one under its centre.
const firstOf = (centre: number, size: number): number => Math.max(0, Math.min(centre - size / 2 + 0.5, centre)) | 0;
const endOf = (centre: number, size: number, limit: number): number =>
  Math.min(limit, Math.max(centre + size / 2 + 0.5, centre + 1)) | 0;
