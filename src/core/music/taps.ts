/** Taps closer than this, in ms, are a switch bouncing; further apart, a new count. They span 30 to 600 bpm. */
const [MIN_GAP, MAX_GAP] = [100, 2000];
export const MAX_BPM = 60_000 / MIN_GAP;
/** The tempo is the mean of this many gaps. */
const GAPS = 7;

/** A `bounce` is ignored. A `first` tap starts a new count, and an `odd` one starts it from the tap before. */
type Tap = 'bounce' | 'first' | 'odd' | 'steady';

/** Works out a tempo from the times of taps. */
export class Taps {
  readonly #tolerance: number;
  #last = -Infinity;
  #gaps: number[] = [];

  /** A gap that differs from the mean by more than this share of it is odd. */
  constructor(tolerance: number) {
    this.#tolerance = tolerance;
  }

  /** Absent until a count has two taps. */
  get bpm(): number | undefined {
    return this.#gaps.length > 0 ? 60_000 / this.#meanGap : undefined;
  }

  /** Takes a tap at a time in milliseconds, and tells what kind it was. */
  add(time: number): Tap {
    const gap = time - this.#last;
    if (Math.abs(gap) < MIN_GAP) return 'bounce';
    this.#last = time;
    if (gap < 0 || gap > MAX_GAP) {
      this.#gaps = [];
      return 'first';
    }
    const isOdd = this.#gaps.length > 0 && Math.abs(gap / this.#meanGap - 1) > this.#tolerance;
    this.#gaps = isOdd ? [gap] : [...this.#gaps, gap].slice(-GAPS);
    return isOdd ? 'odd' : 'steady';
  }

  get #meanGap(): number {
    return this.#gaps.reduce((sum, gap) => sum + gap, 0) / this.#gaps.length;
  }
}
