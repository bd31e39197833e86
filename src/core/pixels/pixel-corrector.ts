import { Kept } from '../kept.js';
import { dimmerSlot } from '../levels/address.js';
import { channelsOf, type Channels } from '../levels/channels.js';
import type { Picture } from '../levels/frame.js';
import { newLayout, type Layout } from '../levels/layout.js';
import { definedPart, type Look } from '../levels/look.js';
import { undrivenOn } from '../levels/rest.js';
import { coverOn, sample } from '../levels/sample.js';
import { ALL_SLOTS, rangeOfAll, touches, type SlotRange } from '../levels/slot-range.js';
import { ownStrokes, subset, type Stroke } from '../levels/stroke.js';
import { once } from '../once.js';
import type { PixelMap } from './pixel-map.js';
import { gammaTable, hasDimmed, lightInto, roundInto, scaleInto } from './pixel-light.js';

/** One set of pixels. */
interface Wall {
  readonly map: PixelMap;
  readonly colors: Channels;
  readonly dimmers: Channels;
  /** Its virtual dimmers at full. */
  readonly open: Look;
  /** Room for its exact levels, and for those of its dimmers. */
  readonly room: () => [Float64Array, Float64Array];
  readonly dimmed: Kept<Float64Array | undefined>;
}

/**
 * Works out the light that pixels are to give. A sink would multiply their virtual dimmers into bytes that are already
 * rounded, so that is done here, and the dimmers go on open.
 */
export class PixelCorrector {
  readonly #walls: readonly Wall[];
  readonly #colors: Channels;
  readonly #all: Channels;
  readonly #range: SlotRange;
  readonly #table?: Float64Array;
  readonly #budget: number;
  readonly #last = new Kept<Stroke[]>();

  /** `budget` is the most that the bytes of all the pixels may add up to. */
  constructor(maps: readonly PixelMap[], gamma: number, budget: number) {
    this.#walls = maps.map((map) => {
      const { slots } = map.layout;
      const [colors, open] = [channelsOf([map]), undrivenOn(newLayout(slots.map(dimmerSlot)))];
      const room = once((): [Float64Array, Float64Array] => [
        new Float64Array(slots.length),
        new Float64Array(slots.length),
      ]);
      return { map, colors, dimmers: colors.dimmers(), open, room, dimmed: new Kept() };
    });
    this.#colors = channelsOf(maps);
    this.#all = this.#colors.with(this.#colors.dimmers());
    this.#range = rangeOfAll(maps.map(({ layout }) => layout));
    this.#table = gamma === 1 ? undefined : gammaTable(gamma);
    this.#budget = budget;
  }

  /** With a `tick`, the levels are dithered. */
  correct(picture: Picture, tick?: number): Picture {
    const corrected = once(() => this.#strokes(picture, tick));
    const strokes = (range = ALL_SLOTS): readonly Stroke[] =>
      touches(this.#range, range) ? corrected() : picture.strokes(range);
    return { strokes, rest: picture.rest };
  }

  /** The channels that an end state must force, now that a dimmer shows in the channels that it dims. */
  ended(layouts: readonly Layout[]): Layout[] {
    // A sink puts forced channels over the newest frame, and parts of two frames could be over the limit together.
    if (this.#budget < Infinity && layouts.some((layout) => this.#all.overlaps(layout))) {
      return [...new Set([...layouts, ...this.#walls.map(({ map }) => map.layout)])];
    }
    return [...layouts, ...channelsOf(layouts).dimmed().within(this.#colors).layouts()];
  }

  #strokes(picture: Picture, tick?: number): Stroke[] {
    const below = picture.strokes();
    const isOurs = ({ layout }: Stroke): boolean => this.#all.overlaps(layout);
    const [ours, homes] = [below.filter(isOurs), picture.rest?.().home.values().filter(isOurs) ?? []];
    const above = this.#last.get([tick, ...homes, null, ...ours], () => this.#corrected(ours, homes, tick));
    const covered = channelsOf(above);
    return [...below.filter(({ layout }) => !covered.covers(layout)), ...above];
  }

  #corrected(strokes: readonly Stroke[], homes: readonly Stroke[], tick?: number): Stroke[] {
    const hasPartial = strokes.some(({ partial }) => partial);
    const own = hasPartial ? this.#levels(ownStrokes(strokes), homes) : [];
    const levels = this.#levels(strokes, homes, tick);
    const corrected = this.#walls.map(({ map: { layout } }, n): Stroke => {
      const [values, cover] = [levels[n], hasPartial ? coverOn(strokes, layout) : undefined];
      if (!cover) return definedPart(layout, values);
      return subset({ layout, values, partial: { own: own[n], cover } }, (i) => values[i] >= 0);
    });
    return [
      ...corrected,
      ...this.#walls.filter((wall) => dimmersOf(wall, [...homes, ...strokes])).map(({ open }) => open),
    ];
  }

  #levels(strokes: readonly Stroke[], homes: readonly Stroke[], tick?: number): Float64Array[] {
    const isExact = tick === undefined && this.#budget === Infinity;
    const results = this.#walls.map(({ map }) => new Float64Array(map.layout.slots.length));
    const exact = isExact ? results : this.#walls.map(({ room }) => room()[0]);
    const wanted = this.#walls.reduce((sum, wall, n) => {
      const { layout, order } = wall.map;
      const levels = sample(
        strokes.filter((stroke) => wall.colors.overlaps(stroke.layout)),
        layout,
        exact[n],
      );
      return sum + lightInto(exact[n], levels, order, this.#table, dimmersOf(wall, [...homes, ...strokes]));
    }, 0);
    if (isExact) return results;

    // Rounding takes less than 1 from each level, so a frame that is further over the budget than that need not be tried.
    const mayFit = wanted - results.reduce((count, { length }) => count + length, 0) <= this.#budget;
    const draw = (sum: number, { map }: Wall, n: number): number =>
      sum + roundInto(results[n], exact[n], map.order.length, tick);
    if (mayFit && this.#walls.reduce(draw, 0) <= this.#budget) return results;
    exact.forEach((levels, n) => scaleInto(results[n], levels, Math.min(1, this.#budget / wanted)));
    return results;
  }
}

/** The levels of a wall's virtual dimmers, if any of them is below full. */
function dimmersOf({ dimmers, open, room, dimmed }: Wall, shown: readonly Stroke[]): Float64Array | undefined {
  const near = shown.filter(({ layout }) => dimmers.overlaps(layout));
  return dimmed.get(near, () => {
    const levels = near.length > 0 ? sample(near, open.layout, room()[1]) : undefined;
    return levels && hasDimmed(levels) ? levels : undefined;
  });
}
