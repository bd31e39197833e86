/** Options of `iteratorState`. */
export interface IteratorOptions {
  /** Milliseconds before each iteration, 1 or more. */
  readonly interval: number;
  /** How many iterations to make. Default `Infinity`. */
  readonly count?: number;
}

/** Where a paced iterator is. It is frozen: each method returns the next state. Times are in milliseconds. */
export interface IteratorState extends Required<IteratorOptions> {
  /** How many have been made. */
  readonly iterations: number;
  readonly isPlaying: boolean;
  readonly isCompleted: boolean;
  /** When the next iteration is due; `undefined` while paused and once completed. */
  readonly dueAt: number | undefined;
  /** While paused, the milliseconds from `play` to the next iteration; otherwise `undefined`. */
  readonly timeLeft: number | undefined;
  /** Makes one iteration if one is due, and otherwise returns this same state. */
  tick(now: number): IteratorState;
  /** Starts, or resumes with what was left of the interval. */
  play(now: number): IteratorState;
  pause(now: number): IteratorState;
  /** Puts off all further iterations by this long. */
  wait(duration: number): IteratorState;
  /** A count already reached completes it. */
  setCount(count: number): IteratorState;
  /** The next iteration is due this long after the last one was. */
  setInterval(interval: number): IteratorState;
}
