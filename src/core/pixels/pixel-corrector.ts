import { Kept } from '../kept.js';
import { dimmerSlot } from '../levels/address.js';
import { ByteLook } from '../levels/byte-look.js';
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
import { correctBytes, evenLevelOf, gammaTable, hasDimmed, lightInto, roundInto, scaleInto } from './pixel-light.js';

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
  readonly #covered = new Kept<Channels>();

  /** `budget` is the most that the bytes of all the pixels may add up to. */
  constructor(maps: readonly PixelMap[], gamma: number, budget: number) {
    this.#walls = maps.map((map) => {
      const { slots } = map.layout;
      const colors = channelsOf([map]);
      const open = undrivenOn(newLayout(slots.map(dimmerSlot)));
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
    const ours = below.filter(isOurs);
    const homes = picture.rest?.().home.values().filter(isOurs) ?? [];
    const above = this.#last.get([tick, ...homes, null, ...ours], () => this.#corrected(ours, homes, tick));
    const covered = this.#covered.get(
      above.map(({ layout }) => layout),
      () => channelsOf(above),
    );
    return [...below.filter(({ layout }) => !covered.covers(layout)), ...above];
  }

  #corrected(strokes: readonly Stroke[], homes: readonly Stroke[], tick?: number): Stroke[] {
    const dimmers = this.#walls.map((wall) => dimmersOf(wall, [...homes, ...strokes]));
    const colors = this.#walls.map(({ colors }) => strokes.filter(({ layout }) => colors.overlaps(layout)));
    const open = this.#walls.filter((_, n) => dimmers[n]).map((wall) => wall.open);
    const pictures = tick === undefined ? this.#correctedPictures(colors, dimmers) : undefined;
    if (pictures) return [...pictures, ...open];

    const levels = this.#levels(colors, dimmers, tick);
    if (!strokes.some(({ partial }) => partial)) {
      return [...this.#walls.map(({ map }, n) => definedPart(map.layout, levels[n])), ...open];
    }
    const ownDimmers = this.#walls.map(({ open: { layout } }) => sample(ownStrokes([...homes, ...strokes]), layout));
    const own = this.#levels(colors.map(ownStrokes), ownDimmers);
    const partials = this.#walls.map(({ map: { layout } }, n) => {
      const values = levels[n];
      const cover = coverOn(colors[n], layout);
      return subset({ layout, values, partial: cover && { own: own[n], cover } }, (i) => values[i] >= 0);
    });
    return [...partials, ...open];
  }

  /** Video comes as bytes. With a limit on current the result is bytes too, and a table of 256 does for each wall. */
  #correctedPictures(
    colors: readonly Stroke[][],
    dimmers: readonly (Float64Array | undefined)[],
  ): Stroke[] | undefined {
    const pictures = this.#walls.map(({ map }, n) => {
      const top = colors[n].at(-1);
      const dimmer = dimmers[n] ? evenLevelOf(dimmers[n]) : 255;
      const fits = top instanceof ByteLook && top.layout === map.layout && map.order.length === 3 && dimmer >= 0;
      return fits && this.#budget < Infinity ? { bytes: top.bytes, dimmer } : undefined;
    });
    if (!pictures.every((picture) => picture !== undefined)) return undefined;
    return correctBytes(pictures, this.#table, this.#budget).map(
      (bytes, n) => new ByteLook(this.#walls[n].map.layout, bytes),
    );
  }

  #levels(colors: readonly Stroke[][], dimmers: readonly (Float64Array | undefined)[], tick?: number): Float64Array[] {
    const isExact = tick === undefined && this.#budget === Infinity;
    const results = this.#walls.map(({ map }) => new Float64Array(map.layout.slots.length));
    const exact = isExact ? results : this.#walls.map(({ room }) => room()[0]);
    const wanted = this.#walls.reduce((sum, { map }, n) => {
      return sum + lightInto(exact[n], sample(colors[n], map.layout, exact[n]), map.order, this.#table, dimmers[n]);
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
