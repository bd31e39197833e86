import { bare, indexOf, isFine, isSameLayout, otherHalf, type Layout } from '../levels/layout.js';
import type { Look } from '../levels/look.js';
import { levelFor, shareOf } from '../levels/part.js';
import { coverOn, sample } from '../levels/sample.js';
import { ownStrokes, type Stroke } from '../levels/stroke.js';
import type { Chart } from './chart.js';
import { highestOf, lastOf, latestOf } from './opaque.js';
import { overRest } from './over-rest.js';
import { Pile, type Column } from './pile.js';

/** Who has a channel that several layers drive: the highest level, the last to change it, or the last in the list. */
export type MixRule = 'highest' | 'latest' | 'priority';

/** In a cross-fade the opacities are shares of one whole, so a level that is equal in all of them stands still. */
export type BlendRule = MixRule | 'crossfade';

/** A layer at one instant. */
export interface Sheet {
  readonly strokes: readonly Stroke[];
  /** Above 0. */
  readonly opacity: number;
  /** When it last changed each channel, if the rule needs that. */
  readonly changedAt?: readonly Look[];
}

/** Blends layers into one stroke. Values are whole, so the bytes of a 16-bit pair always come from one number. */
export class Blender {
  readonly #rule: BlendRule;
  readonly #chart: Chart;
  /** Room for each layer's values. A new array for each layer of each frame costs more than the mixing. */
  readonly #scratch: Float64Array[] = [];

  constructor(rule: BlendRule, chart: Chart) {
    this.#rule = rule;
    this.#chart = chart;
  }

  get needsChanges(): boolean {
    return this.#rule === 'latest' || (this.#rule === 'highest' && this.#chart.hasRig);
  }

  /** `slots` has every channel of the sheets. `beneath` is the rest that the layers themselves know of. */
  blend(sheets: readonly Sheet[], slots: Layout, beneath: readonly Look[] = []): Stroke {
    const chart = this.#chart;
    const traits = chart.traitsOf(slots);
    const { layout } = traits;
    const isOpaque = !sheets.some(isSheer);
    const rest = beneath.length > 0 && !isOpaque ? chart.restOn(layout, beneath) : traits.rest;
    const columns = this.#columns(sheets, layout, rest);
    const asShares = layout.parts ? columns.map((column) => withShares(column, layout)) : columns;
    const isHighest = this.#rule === 'highest' ? traits.isIntensity : undefined;
    if (isOpaque && this.#rule !== 'crossfade') {
      const values = this.#winners(asShares, rest.length, isHighest);
      if (layout.parts) this.#restoreParts(values, columns, layout, rest);
      return { layout, values };
    }

    const pile = new Pile(layout);
    if (this.needsChanges) pile.layByChange(asShares, isHighest);
    else for (const column of asShares) pile.lay(column, this.#rule);
    const { own, cover } = pile;
    const values = isOpaque ? own : overRest(pile, asShares, traits, layout.parts ? toShares(rest, layout) : rest);
    for (const levels of new Set([own, values])) if (layout.parts) this.#restoreParts(levels, columns, layout, rest);
    // With no rig, an opacity only scales: the mix still covers whatever lies below it.
    const showsThrough = chart.hasRig || this.#rule === 'crossfade' || columns.some((column) => column.cover);
    return showsThrough && !isOpaque ? { layout, values, partial: { own, cover } } : { layout, values };
  }

  #winners(columns: readonly Column[], size: number, isHighest?: Uint8Array): Float64Array {
    if (this.needsChanges) return latestOf(columns, this.#room(columns.length, size), isHighest);
    return (this.#rule === 'highest' ? highestOf : lastOf)(columns, size);
  }

  #columns(sheets: readonly Sheet[], layout: Layout, rest: Float64Array): Column[] {
    this.#scratch.length = Math.min(this.#scratch.length, sheets.length + 1);
    const splitsPairs = ({ strokes }: Sheet): boolean =>
      !!layout.pairs && !(strokes.length === 1 && isSameLayout(strokes[0].layout, layout));
    // A layer that drives one byte of a pair leaves the other as the layers below have it.
    const below =
      (this.#rule !== 'highest' || this.needsChanges) && sheets.some(splitsPairs) ? rest.slice() : undefined;
    return sheets.map((sheet, n) => {
      const { strokes, opacity, changedAt } = sheet;
      const levels = sample(ownStrokes(strokes), layout, this.#room(n, rest.length), below);
      if (below && n + 1 < sheets.length)
        for (let i = 0; i < below.length; i++) if (levels[i] >= 0) below[i] = levels[i];
      const whole = (numbers?: Float64Array): Float64Array | undefined =>
        numbers && splitsPairs(sheet) ? byPair(numbers, layout) : numbers;
      const times = changedAt && this.needsChanges ? sample(changedAt, bare(layout)) : undefined;
      return { levels, opacity, cover: whole(coverOn(strokes, layout)), changedAt: whole(times) };
    });
  }

  #room(n: number, size: number): Float64Array {
    if (!(this.#scratch[n]?.length >= size)) this.#scratch[n] = new Float64Array(size);
    return this.#scratch[n].subarray(0, size);
  }

  /** Turns shares back into levels. An effect stays if it comes from the layer that gives the light. */
  #restoreParts(shares: Float64Array, columns: readonly Column[], layout: Layout, rest: Float64Array): void {
    for (const [slot, part] of layout.parts!) {
      const i = indexOf(layout, slot);
      if (i < 0) continue;
      let level = rest[i];
      for (const { levels } of columns) {
        const least = this.#rule === 'highest' ? shareOf(part, level) : Math.min(shareOf(part, level), 1e-9);
        if (levels[i] >= 0 && shareOf(part, levels[i]) >= least) level = levels[i];
      }
      shares[i] = levelFor(part, shares[i], level);
    }
  }
}

export function isSheer({ strokes, opacity }: Sheet): boolean {
  return opacity < 1 || strokes.some(({ partial }) => partial);
}

/** A dimmer that is part of a channel is blended as a share of its light, so that it stays within that part. */
function withShares(column: Column, layout: Layout): Column {
  return { ...column, levels: toShares(column.levels, layout) };
}

function toShares(levels: Float64Array, layout: Layout): Float64Array {
  const shares = levels.slice();
  for (const [slot, part] of layout.parts!) {
    const i = indexOf(layout, slot);
    if (levels[i] >= 0) shares[i] = shareOf(part, levels[i]);
  }
  return shares;
}

/** Gives both halves of each pair the greater of their two numbers. */
function byPair(numbers: Float64Array, layout: Layout): Float64Array {
  const joined = numbers.slice();
  layout.pairs?.forEach((pair, i) => {
    if (pair === 0 || isFine(pair)) return;
    const other = pair >> 1 === 1 ? i + 1 : indexOf(layout, otherHalf(layout.slots[i], pair));
    joined[i] = joined[other] = numbers[other] > numbers[i] || Number.isNaN(numbers[i]) ? numbers[other] : numbers[i];
  });
  return joined;
}
