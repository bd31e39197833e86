import { dimmerSlot, FIRST_DIMMER_SLOT, realSlot, type Slot } from '../levels/address.js';
import type { Picture } from '../levels/frame.js';
import { hasSlot, highestSlot, indexFrom, isSameLayout, lowestSlot, type Layout } from '../levels/layout.js';
import { definedPart, type Look } from '../levels/look.js';
import { undrivenOn } from '../levels/rest.js';
import { once } from '../levels/slot-range.js';
import { coverOn, sample } from '../levels/sample.js';
import { ownStrokes, subset, type Stroke } from '../levels/stroke.js';
import type { PixelMap } from '../pixel-map.js';
import { applyDimmers, applyGamma, gammaTable, hasDimmed, roundInto, scaleInto, sumOf } from './pixel-light.js';

/**
 * Works out the light that pixels are to give. A sink would multiply their virtual dimmers into bytes that are already
 * rounded, so that is done here, and the dimmers go on open.
 */
export class PixelCorrector {
  readonly #maps: readonly PixelMap[];
  /** For each map, its virtual dimmers at full. */
  readonly #open: readonly Look[];
  readonly #table?: Float64Array;
  readonly #budget: number;

  /** `budget` is the most that the bytes of all the pixels may add up to. */
  constructor(maps: readonly PixelMap[], gamma: number, budget: number) {
    this.#maps = maps;
    this.#open = maps.map(({ layout }) => undrivenOn({ slots: layout.slots.map(dimmerSlot) }));
    this.#table = gamma === 1 ? undefined : gammaTable(gamma);
    this.#budget = budget;
  }

  /** With a `tick`, the levels are dithered. */
  correct(picture: Picture, tick?: number): Picture {
    const corrected = once(() => this.#strokes(picture, tick));
    const layouts = [...this.#maps, ...this.#open].map(({ layout }) => layout);
    const strokes = (low = -Infinity, high = Infinity): readonly Stroke[] =>
      layouts.some((layout) => touches(layout, low, high)) ? corrected() : picture.strokes(low, high);
    return { strokes, rest: picture.rest };
  }

  /** The channels that an end state must force, now that a dimmer shows in the channels that it dims. */
  ended(layouts: readonly Layout[]): Layout[] {
    const isOurs = (slot: Slot): boolean => this.#maps.some(({ layout }) => hasSlot(layout, slot));
    // A sink puts forced channels over the newest frame, and parts of two frames could be over the limit together.
    if (this.#budget < Infinity && layouts.some(({ slots }) => slots.some((slot) => isOurs(realSlot(slot))))) {
      return [...new Set([...layouts, ...this.#maps.map(({ layout }) => layout)])];
    }
    const dimmed = layouts.map((layout) => ({
      slots: layout.slots.subarray(indexFrom(layout, FIRST_DIMMER_SLOT)).map(realSlot).filter(isOurs),
    }));
    return [...layouts, ...dimmed.filter(({ slots }) => slots.length > 0)];
  }

  #strokes(picture: Picture, tick?: number): Stroke[] {
    const [below, rest] = [picture.strokes(), picture.rest?.() ?? []];
    const dimmers = this.#dimmersOf([...rest, ...below]);
    const levels = this.#levels(below, dimmers, tick);
    const hasPartial = below.some(({ partial }) => partial);
    const own = hasPartial ? this.#levels(ownStrokes(below), this.#dimmersOf([...rest, ...ownStrokes(below)])) : [];
    const strokes = this.#maps.map(({ layout }, n): Stroke => {
      const [values, cover] = [levels[n], coverOn(below, layout)];
      if (!cover) return definedPart(layout, values);
      const stroke = { layout, values, partial: { own: own[n], cover } };
      return values.includes(NaN) ? subset(stroke, (i) => values[i] >= 0) : stroke;
    });
    const above = [...strokes, ...this.#open.filter((_, n) => dimmers[n])];
    return [...below.filter(({ layout }) => !above.some((stroke) => isSameLayout(stroke.layout, layout))), ...above];
  }

  /** For each map, the levels of its virtual dimmers, if any of them is below full. */
  #dimmersOf(shown: readonly Stroke[]): (Float64Array | undefined)[] {
    return this.#open.map(({ layout }) => {
      const near = strokesNear(shown, layout);
      const levels = near.length > 0 ? sample(near, layout) : undefined;
      return levels && hasDimmed(levels) ? levels : undefined;
    });
  }

  #levels(strokes: readonly Stroke[], dimmers: readonly (Float64Array | undefined)[], tick?: number): Float64Array[] {
    const exact = this.#maps.map(({ layout, order }, n) => {
      const levels = sample(strokesNear(strokes, layout), layout).slice();
      if (this.#table) applyGamma(levels, order, this.#table);
      if (dimmers[n]) applyDimmers(levels, dimmers[n]);
      return levels;
    });
    if (tick === undefined && this.#budget === Infinity) return exact;

    const whole = exact.map(({ length }) => new Float64Array(length));
    const drawn = this.#maps.reduce((sum, { order }, n) => sum + roundInto(whole[n], exact[n], order.length, tick), 0);
    if (drawn <= this.#budget) return whole;
    const factor = Math.min(1, this.#budget / exact.reduce((sum, levels) => sum + sumOf(levels), 0));
    exact.forEach((levels, n) => scaleInto(whole[n], levels, factor));
    return whole;
  }
}

function touches(layout: Layout, low: Slot, high: Slot): boolean {
  return lowestSlot(layout) <= high && highestSlot(layout) >= low;
}

/** Sampling is quick if the top stroke has the very layout, so others are left out where they cannot matter. */
function strokesNear(strokes: readonly Stroke[], layout: Layout): Stroke[] {
  return strokes.filter((stroke) => touches(stroke.layout, lowestSlot(layout), highestSlot(layout)));
}
