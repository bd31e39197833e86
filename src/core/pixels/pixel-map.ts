import { check } from '../check.js';
import { toRgb, type Color, type Rgb } from '../color/color.js';
import type { Layout } from '../levels/layout.js';

export const MAX_PIXELS = 500_000;

/** What `pixels` gives, as far as an operator or a driver can name it. */
export interface Surface {
  readonly width: number;
  readonly height: number;
}

/* eslint-disable @typescript-eslint/no-explicit-any */
/**
 * The size of a `group` of pixels alone, in pixels. Both are always numbers. They are optional so that any other group
 * may follow `let lights = group(strip)` into that variable, and `any` so that they can still be read with no `!`.
 */
export interface GroupSurface {
  readonly width?: any;
  readonly height?: any;
}
/* eslint-enable @typescript-eslint/no-explicit-any */

/** Pixels, or a `group` of pixels alone. */
export type AnySurface = Surface | GroupSurface;

/** Where pixels are. The lists have an item for each pixel that has a place, in the order that they are drawn. */
export interface Places extends Surface {
  /** How many pixels are on the wire, with or without a place. */
  readonly count: number;
  /** Each one's turn on the wire, from 0. */
  readonly indexes: Int32Array;
  /** In pixels from the left, the top and the front. They need not be whole. */
  readonly xs: readonly number[];
  readonly ys: readonly number[];
  readonly depths: readonly number[];
}

/** How pixels are wired. */
export interface PixelMap extends Places {
  /** The channels of a pixel, such as `'grb'`. One letter means pixels of a single colour. */
  readonly order: string;
  /** Every pixel's channels, along the wire. */
  readonly layout: Layout;
}

/** A set of pixels within a picture. Its size and its places are those of the whole picture. */
export interface PlacedMap extends PixelMap {
  /** How many pixels of the picture one of its own covers, across and down. */
  readonly cell: readonly [across: number, down: number];
}

/** What a driver needs of a map: the channels of the pixels, and not their places. */
export type PixelWiring = Pick<PixelMap, 'count' | 'order' | 'layout'>;

/** The map of an argument that should be pixels. */
function pixelMapOf(what: string, pixels: AnySurface): PixelMap {
  const map = (pixels as { map?: PixelMap } | undefined)?.map;
  check(map?.layout !== undefined, what, pixels, 'what pixels({ at, width }) gives');
  return map;
}

/** The maps of an argument that should be pixels, a group of them, or a list of either. */
export function pixelMapsOf(what: string, pixels: AnySurface | readonly AnySurface[]): PixelMap[] {
  const maps = [pixels]
    .flat()
    .flatMap((each) => (each as { lights?: Surface[] } | undefined)?.lights ?? [each])
    .map((each) => pixelMapOf(what, each));
  check(maps.length > 0 && new Set(maps).size === maps.length, what, pixels, 'one or more pixels, each once');
  return maps;
}

/** Where red, green, blue and white are among a pixel's channels. White is at -1 if there is none. */
export function offsetsOf(order: string): number[] {
  return [...'rgbw'].map((letter) => order.indexOf(letter));
}

/** Whether the pixels have a white LED beside red, green and blue. */
export function isRgbw(order: string): boolean {
  return order.length === 4;
}

/**
 * The level of a pixel of a single colour. A red, green or blue one takes its own part. Any other takes the brightest
 * part: with only what the three have in common, it would stay dark through a rainbow.
 */
export function singleLevel(order: string, r: number, g: number, b: number): number {
  if (order === 'w') return Math.max(r, g, b);
  return order === 'r' ? r : order === 'g' ? g : b;
}

/** Writes the levels of one pixel, from index `start` on. The white of RGBW takes what red, green and blue have in common. */
export function putPixel(
  values: Float64Array,
  start: number,
  order: string,
  offsets: readonly number[],
  { r, g, b }: Rgb,
): void {
  if (order.length === 1) {
    values[start] = singleLevel(order, r, g, b) * 255;
    return;
  }
  const { 0: red, 1: green, 2: blue, 3: white } = offsets;
  const common = white < 0 ? 0 : Math.min(r, g, b);
  values[start + red] = (r - common) * 255;
  values[start + green] = (g - common) * 255;
  values[start + blue] = (b - common) * 255;
  if (white >= 0) values[start + white] = common * 255;
}

/** The level of each channel of the layout, for one colour on every pixel that has a place. */
export function fillPixels({ indexes, order, layout }: PixelMap, color: Color): Float64Array {
  const values = new Float64Array(layout.slots.length);
  const offsets = offsetsOf(order);
  const rgb = toRgb(color);
  for (let i = 0; i < indexes.length; i++) putPixel(values, indexes[i] * order.length, order, offsets, rgb);
  return values;
}
