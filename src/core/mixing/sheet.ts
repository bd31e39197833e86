import type { Stroke } from '../levels/stroke.js';
import type { UniverseMap } from '../levels/universe-map.js';

/** Who has a channel that several layers drive: the highest level, the last to change it, or the last in the list. */
export type MixRule = 'highest' | 'latest' | 'priority';

/**
 * In a cross-fade the opacities are shares of one whole, so a level that is equal in all of them stands still.
 * In a stack each layer takes the place of those below it, by a cross-fade as far as its opacity. Where that leaves a
 * channel uncovered, what lies below the whole stack shows through.
 */
export type BlendRule = MixRule | 'crossfade' | 'stack';

/** Opacities that add up to this are a whole, whatever the rounding. */
export const WHOLE = 1 - 1e-9;

/** A layer at one instant. */
export interface Sheet {
  readonly strokes: readonly Stroke[];
  /** Above 0. */
  readonly opacity: number;
  /** When it last changed each channel, if the rule needs that. Sheets that are level count in their order. */
  readonly changedAt?: UniverseMap<Float64Array>;
}

/** What a layer has in one universe, with its virtual dimmers. */
export interface PageSheet {
  readonly strokes: Stroke[];
  readonly opacity: number;
  /** By `placeInPage`. */
  readonly changedAt?: Float64Array;
}
