import { FLOOR } from './ltc-filters.js';

/** In seconds. Long beside a bit, and short enough to follow a fader. */
const PEAK_DECAY = 0.005;

/** What counts as the pulse of an edge. */
export interface EdgeRule {
  /** The fraction of the recent peak that a pulse must reach. */
  readonly threshold: number;
  /** Whether upward and downward pulses are held against one peak, or each way against its own. */
  readonly peak: 'shared' | 'own';
  /** Whether a pulse is placed at its highest point, or where it reaches the threshold. */
  readonly place: 'top' | 'onset';
}

/** Finds pulses that go upwards and downwards in turn, whatever their level. */
export class EdgeFinder {
  readonly #rule: EdgeRule;
  readonly #decay: number;
  #count = 0;
  #last = 0;
  #upwardPeak = 0;
  #downwardPeak = 0;
  /** The pulse in progress: which way it goes, where it began, and its highest point so far. */
  #direction = 0;
  #onset = 0;
  #top = 0;
  #topAt = 0;
  /** The values on each side of that point, which place it between samples. */
  #before = 0;
  #after = 0;

  constructor(sampleRate: number, rule: EdgeRule) {
    this.#rule = rule;
    this.#decay = Math.exp(-1 / (sampleRate * PEAK_DECAY));
  }

  /** Takes the next value. If that begins a pulse, gives the place of the one before, in samples from the first. */
  next(value: number): number | undefined {
    const size = Math.abs(value);
    const isShared = this.#rule.peak === 'shared';
    this.#upwardPeak = Math.max(isShared ? size : value, this.#upwardPeak * this.#decay, FLOOR);
    this.#downwardPeak = Math.max(isShared ? size : -value, this.#downwardPeak * this.#decay, FLOOR);
    if (this.#count === this.#topAt + 1) this.#after = value * this.#direction;

    const excess = size - this.#rule.threshold * (value > 0 ? this.#upwardPeak : this.#downwardPeak);
    const isTurn = value * this.#direction <= 0 && excess > 0;
    const ended = isTurn && this.#direction !== 0 ? this.#place() : undefined;
    if (isTurn) {
      this.#direction = Math.sign(value);
      this.#onset = this.#count - Math.min(1, excess / Math.abs(value - this.#last));
    }
    if (isTurn || value * this.#direction > this.#top) {
      this.#top = size;
      this.#topAt = this.#count;
      this.#before = this.#last * this.#direction;
    }
    this.#last = value;
    this.#count++;
    return ended;
  }

  #place(): number {
    if (this.#rule.place === 'onset') return this.#onset;
    const between = (this.#after - this.#before) / (2 * (2 * this.#top - this.#before - this.#after));
    return this.#topAt + (Math.abs(between) <= 0.5 ? between : 0);
  }
}
