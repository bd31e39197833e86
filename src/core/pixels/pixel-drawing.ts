import type { OnBadValue } from '../check.js';
import { isPacked, toRgb, unpack, type Color } from '../color/color.js';
import { indexFrom, type Layout } from '../levels/layout.js';
import type { Look } from '../levels/look.js';
import { newComponents, newValues } from '../levels/new-values.js';
import { PackedLook } from '../levels/packed-look.js';
import { unite } from '../levels/unite.js';
import { offsetsOf, putPixel, type PixelMap } from './pixel-map.js';

export type ColorAt = (x: number, y: number, time: number, index: number, depth: number) => Color;

/** A set of pixels within a drawing. */
interface PixelSet {
  readonly map: PixelMap;
  /** Where the channels of each pixel that has a place begin, among those of all sets. */
  readonly starts: Int32Array;
  readonly firstIndex: number;
  readonly offsets: readonly number[];
}

/** Draws one function over several sets of pixels. Its `index` counts on from one set to the next. */
export class PixelDrawing {
  readonly #layout: Layout;
  readonly #sets: readonly PixelSet[];
  readonly #colorAt: ColorAt;
  /** Whether every colour so far has been packed, and every pixel plain RGB. The next frame then most likely is too. */
  #staysPacked: boolean;

  constructor(maps: readonly PixelMap[], colorAt: ColorAt) {
    const layout = unite(maps.map((map) => map.layout));
    let count = 0;
    this.#sets = maps.map((map) => {
      const { indexes, order } = map;
      const starts = new Int32Array(indexes.length);
      for (let i = 0; i < starts.length; i++) {
        const own = indexes[i] * order.length;
        starts[i] = layout === map.layout ? own : indexFrom(layout, map.layout.slots[own]);
      }
      count += map.count;
      return { map, starts, firstIndex: count - map.count, offsets: offsetsOf(order) };
    });
    this.#layout = layout;
    this.#colorAt = colorAt;
    this.#staysPacked = maps.every(({ order }) => order.length === 3);
  }

  /** It asks for each pixel's colour once. */
  draw(time: number, onBad: OnBadValue): Look {
    const layout = this.#layout;
    const components = this.#staysPacked ? newComponents(layout.slots.length) : undefined;
    let values = components ? undefined : newValues(layout.slots.length);
    for (let n = 0; n < this.#sets.length; n++) {
      const set = this.#sets[n];
      if (values) this.#drawLevels(set, 0, values, time, onBad);
      else values = this.#drawPacked(set, components!, time, onBad);
    }
    this.#staysPacked = !values;
    return values ? { layout, values } : new PackedLook(layout, components!);
  }

  /** At the first colour that is not packed it goes on in levels, and gives those. */
  #drawPacked(set: PixelSet, components: Uint16Array, time: number, onBad: OnBadValue): Float64Array | undefined {
    const { map, starts, firstIndex, offsets } = set;
    const { indexes, xs, ys, depths } = map;
    const { 0: red, 1: green, 2: blue } = offsets;
    const colorAt = this.#colorAt;
    for (let i = 0; i < starts.length; i++) {
      const color = colorAt(xs[i], ys[i], time, firstIndex + indexes[i], depths[i]);
      if (!isPacked(color)) {
        const values = new PackedLook(this.#layout, components).levelsInto(newValues(components.length));
        putColor(set, i, color, values, onBad);
        this.#drawLevels(set, i + 1, values, time, onBad);
        return values;
      }
      const start = starts[i];
      components[start + red] = ~color >> 20;
      components[start + green] = (~color >> 10) & 1023;
      components[start + blue] = ~color & 1023;
    }
    return undefined;
  }

  #drawLevels(set: PixelSet, first: number, values: Float64Array, time: number, onBad: OnBadValue): void {
    const { indexes, xs, ys, depths } = set.map;
    const colorAt = this.#colorAt;
    for (let i = first; i < indexes.length; i++)
      putColor(set, i, colorAt(xs[i], ys[i], time, set.firstIndex + indexes[i], depths[i]), values, onBad);
  }
}

const reused = { r: 0.5, g: 0.5, b: 0.5 };

function putColor(set: PixelSet, i: number, color: Color, values: Float64Array, onBad: OnBadValue): void {
  if (color === undefined || color !== color) return putGap(set, i, color, values, onBad);
  if (typeof color === 'number') unpack(color, reused);
  putPixel(values, set.starts[i], set.map.order, set.offsets, typeof color === 'number' ? reused : toRgb(color));
}

function putGap({ map, starts }: PixelSet, i: number, color: Color, values: Float64Array, onBad: OnBadValue): void {
  onBad(`The colour of pixel ${map.xs[i]}, ${map.ys[i]} is ${color as number}: use a colour such as rgb(1, 0, 0).`);
  values.fill(NaN, starts[i], starts[i] + map.order.length);
}
