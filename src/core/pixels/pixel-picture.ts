import { Kept } from '../kept.js';
import { ByteLook } from '../levels/byte-look.js';
import type { Look } from '../levels/look.js';
import { offsetsOf, singleLevel, type PixelMap, type PlacedMap } from './pixel-map.js';

/** Bytes of red, green, blue and perhaps alpha, row by row from the top left. */
export interface Bitmap {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8Array | Uint8ClampedArray;
}

export type Fit = 'stretch' | 'cover' | 'contain';

/** For each pixel that has a place, the dots of a picture that it covers: from left and top, up to right and bottom. */
interface Patches {
  readonly edges: Int32Array;
  /** If every pixel covers just one dot: for each channel of the layout, the index of its byte in an RGB picture. */
  readonly bytes?: Int32Array;
}

/**
 * Makes a function that gives a picture's look on some pixels. A pixel takes the mean of the part of the picture
 * that it covers.
 */
export function bitmapPainter(map: PlacedMap, fit: Fit): (bitmap: Bitmap) => Look {
  const patches = new Kept<Patches>();
  return (bitmap) => {
    const { width, height, data } = bitmap;
    const { edges, bytes } = patches.get([width, height], () => patchesOf(map, width, height, fit));
    const { layout } = map;
    if (bytes && data.length === 3 * width * height) return new ByteLook(layout, pickBytes(data, bytes));
    const values = new Float64Array(layout.slots.length);
    drawMeans(values, map, edges, bitmap);
    return { layout, values };
  };
}

function pickBytes(data: Bitmap['data'], indexes: Int32Array): Uint8Array {
  const bytes = new Uint8Array(indexes.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = data[indexes[i]];
  return bytes;
}

function drawMeans(values: Float64Array, { indexes, order }: PixelMap, edges: Int32Array, bitmap: Bitmap): void {
  const { width, height, data } = bitmap;
  const [red, green, blue, white] = offsetsOf(order);
  const stride = data.length / (width * height) === 4 ? 4 : 3;
  for (let i = 0; i < indexes.length; i++) {
    const left = edges[4 * i];
    const top = edges[4 * i + 1];
    const right = edges[4 * i + 2];
    const bottom = edges[4 * i + 3];
    if (right === left) continue;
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
    const first = indexes[i] * order.length;
    if (order.length === 1) {
      values[first] = singleLevel(order, r, g, b) / weight;
      continue;
    }
    const common = white < 0 ? 0 : Math.min(r, g, b);
    values[first + red] = (r - common) / weight;
    values[first + green] = (g - common) / weight;
    values[first + blue] = (b - common) / weight;
    if (white >= 0) values[first + white] = common / weight;
  }
}

function patchesOf(map: PlacedMap, width: number, height: number, fit: Fit): Patches {
  const { indexes, xs, ys, order, layout } = map;
  const [across, down] = scalesOf(width / map.width, height / map.height, fit);
  const [marginX, marginY] = [(width - map.width * across) / 2, (height - map.height * down) / 2];
  const edges = new Int32Array(4 * indexes.length);
  const bytes = new Int32Array(layout.slots.length).fill(-1);
  const [wide, tall] = [map.cell[0] * across, map.cell[1] * down];
  const offsets = offsetsOf(order);
  for (let i = 0; i < indexes.length; i++) {
    const x = marginX + (xs[i] + 0.5) * across;
    const y = marginY + (ys[i] + 0.5) * down;
    if (x < 0 || x >= width || y < 0 || y >= height) continue;
    const left = (edges[4 * i] = firstOf(x, wide));
    const top = (edges[4 * i + 1] = firstOf(y, tall));
    const right = (edges[4 * i + 2] = endOf(x, wide, width));
    const bottom = (edges[4 * i + 3] = endOf(y, tall, height));
    if (order.length === 1 || right - left > 1 || bottom - top > 1) continue;
    for (let part = 0; part < 3; part++)
      bytes[indexes[i] * order.length + offsets[part]] = 3 * (top * width + left) + part;
  }
  return { edges, bytes: bytes.includes(-1) ? undefined : bytes };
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
