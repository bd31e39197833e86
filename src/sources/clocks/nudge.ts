/** News of how a beat clock should run. What is left out stays as it is. */
export interface TempoNews {
  /** Beats a minute. */
  readonly perMinute?: number;
  /** How many milliseconds ago a beat fell. */
  readonly sinceBeat?: number;
  /** The number of that beat, if its place in the bar is known. A multiple of 4 starts a bar. */
  readonly beatNumber?: number;
}

/** Beats a minute that are added to the tempo, or taken from it, for some milliseconds. */
export interface Nudge {
  readonly perMinute: number;
  readonly duration: number;
}

export const NO_NUDGE: Nudge = { perMinute: 0, duration: 0 };

/** The least fraction of a beat that a nudge takes. */
const MIN_SPAN = 0.75;
/** The largest fractions of the tempo that a nudge adds and takes away. So the clock never stops or runs backwards. */
const [MAX_FASTER, MAX_SLOWER] = [1, 2 / 3];
const BEATS_PER_BAR = 4;

/**
 * The nudge that takes a clock from a position into step with a beat, by the shorter way, in time for the next. With
 * the number of that beat it meets the bar too, which may take up to three beats.
 */
export function nudgeOnto(position: number, perMinute: number, sinceBeat: number, beatNumber?: number): Nudge {
  if (perMinute === 0) return NO_NUDGE;
  const phase = (sinceBeat * perMinute) / 60_000;
  const cycle = beatNumber === undefined ? 1 : BEATS_PER_BAR;
  const target = ((beatNumber ?? 0) % cycle) + phase;
  // In beats, to the nearest position that is whole cycles from the target. Negative if the clock is ahead.
  const behind = cycle * Math.round((position - target) / cycle) + target - position;
  const span = Math.max(MIN_SPAN, 1 - phase, behind / MAX_FASTER, -behind / MAX_SLOWER);
  return { perMinute: (behind * perMinute) / span, duration: (span * 60_000) / perMinute };
}
