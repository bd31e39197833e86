/** News of how a beat clock should run. What is left out stays as it is. */
export interface TempoNews {
  /** Beats a minute. */
  readonly perMinute?: number;
  /** How many milliseconds ago a beat fell. */
  readonly sinceBeat?: number;
}

/** Beats a minute that are added to the tempo, or taken from it, for some milliseconds. */
export interface Nudge {
  readonly perMinute: number;
  readonly duration: number;
}

export const NO_NUDGE: Nudge = { perMinute: 0, duration: 0 };

/** The least share of a beat that a nudge takes. It makes up half a beat at most, so the clock never stops or turns. */
const MIN_SPAN = 0.75;

/** The nudge that takes a clock from a position into step with a beat, by the shorter way, in time for the next. */
export function nudgeOnto(position: number, perMinute: number, sinceBeat: number): Nudge {
  if (perMinute === 0) return NO_NUDGE;
  const phase = (sinceBeat * perMinute) / 60_000;
  const behind = Math.round(position - phase) + phase - position;
  const span = Math.max(MIN_SPAN, 1 - phase);
  return { perMinute: (behind * perMinute) / span, duration: (span * 60_000) / perMinute };
}
