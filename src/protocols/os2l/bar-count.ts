/** Beats in the longest loop that is shorter than a bar. */
const SHORT_LOOP = 3;

/**
 * Tells which numbers of a DJ program's beats show where the bars are. In a loop of under a bar they do not: each lap
 * would put the bar line somewhere else, and a clock that chased it would never be on the beat.
 */
export class BarCount {
  /** The last number that was believed. In a short loop, that is its last beat. */
  #reached = NaN;

  /** The number of a beat, if bars can be counted from it. */
  read(position: unknown): number | undefined {
    if (typeof position !== 'number' || !Number.isSafeInteger(position)) return undefined;
    const isLooping = position <= this.#reached && position > this.#reached - SHORT_LOOP;
    if (isLooping) return undefined;
    this.#reached = position;
    return position;
  }
}
