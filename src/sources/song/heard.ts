import { median } from '../../core/median.js';

/** How many readings count. Their median passes over a few that are far out. */
const READINGS = 7;
/** A reading that took more milliseconds than this cannot be timed well, and counts only if there is no other. */
const SLOWEST = 20;

/** What is being heard, from a player's readings of its own position. All times are in milliseconds. */
export class Heard {
  /** When the position was last seen to move. */
  movedAt: number;
  readonly #rate: number;
  /** For each reading: the position that it gives for the time 0. */
  readonly #origins: number[] = [];
  #last: number;

  /** The sound is started from a position at `now`. */
  constructor(from: number, rate: number, now: number) {
    // A player that has yet to start tells the place that it waits at, to within its rounding.
    this.#last = from + 1;
    this.#rate = rate;
    this.movedAt = now;
  }

  add(position: number | undefined, askedAt: number, now: number): void {
    if (position === undefined || position <= this.#last) return;
    this.#last = position;
    this.movedAt = now;
    if (now - askedAt > SLOWEST && this.#origins.length > 0) return;
    if (this.#origins.push(position - ((askedAt + now) / 2) * this.#rate) > READINGS) this.#origins.shift();
  }

  /** `undefined` until it has been heard to play. */
  at(time: number): number | undefined {
    return this.#origins.length === 0 ? undefined : median(this.#origins) + time * this.#rate;
  }
}
